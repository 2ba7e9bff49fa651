import { describe, expect, test } from "vitest";
import { Folder, SIZE, TSCONFIG } from "../support/folder.ts";

const COMPILERS = ["typescript", "@typescript/native"];
const PACKAGES = [
  ...COMPILERS,
  "vue",
  "@vue/language-core",
  "svelte",
  "svelte2tsx",
  "@astrojs/astro2tsx",
  "neverthrow",
];
const IMPORT = 'import type { Size } from "./size.js";';
const FILES = {
  "size.ts": SIZE,
  "Tag.vue": `<script setup lang="ts">
${IMPORT}
import { ref } from "vue";
import type { Result } from "neverthrow";
export type Tone = "warm" | "cold";
const props = defineProps<{ size: Size; price: Result<number, "free"> }>();
const tone = ref<Tone | "dull">("warm");
switch (props.size) { case "s": case "m": break; }
</script>
<template>
  <b v-if="size === 's'" @click="tone = 'cold'">{{ price }}</b>
  <b v-else-if="size === 'l'">{{ price._unsafeUnwrap() }}</b>
  <hr />
  <i v-if="tone === 'warm'" /><i v-else-if="tone === 'cold'" />
  <u v-if="price.isOk()">{{ price._unsafeUnwrap() }}</u>
  <!-- eslint-disable-next-line exhaustion/exhaustive-match -->
  <i v-if="size === 's'" /><i v-else-if="size === 'm'" />
</template>
`,
  "Tag.svelte": `<script lang="ts">
  ${IMPORT}
  let { size }: { size: Size } = $props();
  function pick() {
    switch (size) { case "s": case "l": return 1; }
  }
</script>
<p>é😀 {pick()}</p>
{#if size === "s"}S{:else if size === "l"}L{/if}
`,
  "Tag.astro": `---
${IMPORT}
interface Props { size: Size }
// é😀
const { size } = Astro.props as Props;
switch (size) { case "m": case "l": break; }
---
<p>{size === "s" ? <b>S</b> : size === "m" ? "M" : "L"}</p>
`,
  "tone.ts":
    'import type { Tone } from "./Tag.vue";\nexport function f(tone: Tone) { switch (tone) { case "warm": } }\n',
};
const gistOf = (row) => row.replace(/ EXHAUSTION(\d+): (\w+ \w+ \w+ \w+).*; /, " $1 $2; ");

describe.each(["native", "classic"])("on the %s compiler", (compiler) => {
  test("scripts and templates are checked, and reports point into the component", () => {
    expect(new Folder(FILES, PACKAGES).command("--preset", "strict", "--compiler", compiler).map(gistOf)).toEqual([
      'Tag.astro:6:9 001 Switch on Size is; Missing: "s"',
      'Tag.svelte:5:13 001 Switch on Size is; Missing: "m"',
      'Tag.svelte:9:6 001 If chain on Size; Missing: "m"',
      'Tag.vue:11:12 001 If chain on Size; Missing: "m"',
      'Tag.vue:12:40 003 Unchecked _unsafeUnwrap on Result; Throws on: Err<"free">',
      'Tag.vue:14:12 001 If chain on tone; Missing: "dull"',
      'Tag.vue:8:9 001 Switch on Size is; Missing: "l"',
      'tone.ts:2:41 001 Switch on Tone is; Missing: "cold"',
    ]);
  });

  test("a component in JavaScript is checked where the project checks JavaScript", () => {
    const script = '/** @param {"s" | "m"} size */\nfunction pick(size) { switch (size) { case "s": } }';
    const files = {
      "A.svelte": `<script>\n${script}\nlet { a } = $props();</script>`,
      "B.vue": `<script setup>\n${script}</script>`,
      "Plain.svelte": "<b>S</b>",
      "Plain.vue": "<template><b /></template>",
    };
    const folder = new Folder(files, PACKAGES);
    expect(folder.command("--compiler", compiler)).toEqual([]);
    folder.write({ "tsconfig.json": TSCONFIG.replace('"strict"', '"allowJs":true,"checkJs":true,"strict"') });
    expect(folder.command("--compiler", compiler).map(gistOf)).toEqual([
      'A.svelte:3:31 001 Switch on size is; Missing: "m"',
      'B.vue:3:31 001 Switch on size is; Missing: "m"',
    ]);
  });

  test("the scripts that an Astro page sends to the browser are checked, each in its own scope", () => {
    const page = `---
const size = 1;
---
<p>é😀 {size}</p>
<script>
  import { read } from "./read.js";
  const size = await read();
  switch (size) { case "s": case "m": }
</script>
<script>const size = document.title; switch (size) { case "s": }</script>
<script>const size = <string>document.title;</script>
<script is:inline>switch (Math.random() > 0.5) { case true: }</script>
`;
    const files = {
      "size.ts": SIZE,
      "read.ts": `${IMPORT}\nexport declare function read(): Promise<Size>;`,
      "Page.astro": page,
    };
    const folder = new Folder(files, PACKAGES);
    expect(folder.command("--cache", "--compiler", compiler).map(gistOf)).toEqual([
      'Page.astro:8:11 001 Switch on Size is; Missing: "l"',
    ]);
    folder.write({ "size.ts": SIZE.replace(' | "l"', "") });
    expect(folder.command("--cache", "--compiler", compiler)).toEqual([]);
  });

  test("a handler that is written in a template can drop a Result, and the template itself takes one", () => {
    const script = '<script lang="ts">import { err } from "neverthrow"; const save = () => err("full");</script>';
    const folder = new Folder({ "Save.svelte": `${script}\n{save()}\n<b onclick={() => { save(); }}></b>` }, PACKAGES);
    expect(folder.command("--compiler", compiler)).toEqual([expect.stringMatching(/^Save.svelte:3:21 EXHAUSTION005/)]);
  });

  test("the cache follows a component and what it imports", () => {
    const folder = new Folder(FILES, PACKAGES);
    const run = (...args) => folder.command("--compiler", compiler, ...args);
    run("--cache");
    folder.write({ "Tag.vue": `\n${FILES["Tag.vue"].replace('"cold";', '"cold" | "hot";')}` });
    expect(run("--cache")).toEqual(run());
    folder.write({ "size.ts": SIZE.replace('"l"', '"l" | "xl"') });
    expect(run("--cache").filter((row) => row.endsWith('"xl"'))).toHaveLength(3);
  });
});

test("a suggestion edits the script, and none is offered in a template", () => {
  const folder = new Folder(FILES, PACKAGES);
  const results = JSON.parse(
    folder.run("--preset", "strict", "-f", "json", "Tag.vue", "Tag.svelte", "Tag.astro").stdout,
  );
  for (const { filePath, source, messages } of results) {
    const [first, ...others] = messages;
    const { range, text } = first.suggestions[0].fix;
    folder.write({ [filePath.slice(folder.root.length)]: source.slice(0, range[0]) + text + source.slice(range[1]) });
    expect(others.flatMap(({ suggestions = [] }) => suggestions)).toEqual([]);
  }
  expect(folder.command().map((row) => row.replace(/:.* EXHAUSTION(\d+).*/, " $1"))).toEqual([
    "Tag.vue 003",
    "tone.ts 001",
  ]);
});

test("a component that cannot be converted has a syntax error, and one without its converter is counted", () => {
  const broken = new Folder({ "size.ts": SIZE, "Bad.svelte": '<script lang="ts"></script>\n{#if}' }, PACKAGES);
  expect(broken.command()).toEqual([expect.stringMatching(/^Bad\.svelte:2:\d+ Parsing error/)]);
  const { status, stderr } = new Folder({ "Tag.svelte": FILES["Tag.svelte"] }, COMPILERS).run();
  expect([status, stderr]).toEqual([0, "1 component went unchecked; run `npm install --save-dev svelte2tsx`.\n"]);
});
