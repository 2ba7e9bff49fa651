import fs from "node:fs";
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
    const { stdout, stderr } = folder.run("--compiler", compiler);
    expect(stdout).toContain("No problems in 2 files.");
    expect(stderr).toMatch(/^2 components in JavaScript went unchecked \(A\.svelte, B\.vue\); add lang="ts"/);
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
    expect(folder.run("--compiler", compiler).stdout).toMatch(/\n1 script went unchecked .*\(Page\.astro:11\)/);
    folder.write({ "size.ts": SIZE.replace(' | "l"', "") });
    expect(folder.command("--cache", "--compiler", compiler)).toEqual([]);
  });

  test("a template's call of an imported function is known by its package", () => {
    const component = `<script setup lang="ts">
import { match, P } from "ts-pattern";
defineProps<{ size: "s" | "m" | "l" }>();
</script>
<template>
  <b>{{ match(size).with("s", "m", () => 1).run() }}</b>
  <b>{{ match(size).with("s", () => 1).with(P.union("m", "l"), () => 2).run() }}</b>
</template>`;
    const folder = new Folder({ "Tag.vue": component }, [...PACKAGES, "ts-pattern"]);
    expect(folder.command("--compiler", compiler)).toEqual([expect.stringMatching(/^Tag.vue:6:.*Missing: "l"$/)]);
  });

  test("a handler that is written in a template can drop a Result, and the template itself takes one", () => {
    const script = '<script lang="ts">import { err } from "neverthrow"; const save = () => err("full");</script>';
    const files = {
      "Save.svelte": `${script}\n{save()}\n<b onclick={() => { save(); }}></b>`,
      "Save.vue": `${script.replace("lang", "setup lang")}\n<template>{{ save() }}\n<b @click="() => { save(); }" /></template>`,
    };
    expect(new Folder(files, PACKAGES).command("--compiler", compiler)).toEqual([
      expect.stringMatching(/^Save.svelte:3:21 EXHAUSTION005/),
      expect.stringMatching(/^Save.vue:3:20 EXHAUSTION005/),
    ]);
  });

  test.each([
    ["a bundler", { compilerOptions: { module: "preserve" } }],
    ["NodeNext", { compilerOptions: { module: "nodenext" } }],
    ["content mappers", { contentMappers: [{ package: "mapper", extensions: [".svelte"] }] }],
  ])("under %s, a component and a module of the same stem are each imported by their own name", (_, config) => {
    const pick = (type) => `export function pick(value: ${type}) { switch (value) { case "s": } }\n`;
    const files = {
      "tsconfig.json": JSON.stringify({ extends: "./base.json", ...config }),
      "base.json": TSCONFIG,
      "node_modules/mapper/package.json": JSON.stringify({
        name: "mapper",
        version: "1.0.0",
        typescript: { contentMapper: { exec: ["node", "mapper.js"] } },
      }),
      "cart.svelte": `<script module lang="ts">\nexport type Shown = "s" | "shown";\n${pick("Shown")}</script>`,
      "cart.svelte.ts": `export type Kept = "s" | "kept";\n${pick("Kept")}`,
      "Tag.svelte": '<script module lang="ts">export type Tone = "s" | "tone";</script>',
      "kept.ts": pick('import("./cart.svelte.js").Kept'),
      "shown.ts": pick('import("./cart.svelte").Shown'),
      "tone.ts": pick('import("./Tag.svelte").Tone'),
    };
    const rows = new Folder(files, PACKAGES).command("--compiler", compiler);
    expect(rows.map((row) => row.replace(/:.*Missing:/, ""))).toEqual([
      'cart.svelte.ts "kept"',
      'cart.svelte "shown"',
      'kept.ts "kept"',
      'shown.ts "shown"',
      'tone.ts "tone"',
    ]);
  });

  test("a component belongs to the project whose patterns name it, wherever that project's config lies", () => {
    const project = (include, target) =>
      JSON.stringify({ extends: "../base.json", compilerOptions: { paths: { "~/*": [target] } }, include });
    const files = {
      "base.json": TSCONFIG,
      "tsconfig.json": '{ "files": [], "references": [{ "path": ".made/server.json" }, { "path": ".made/app.json" }] }',
      ".made/server.json": project(["../server", "../*.ts"], "../server/*"),
      ".made/app.json": project(["../app/**/*"], "../app/*"),
      "server/size.ts": "export type Size = string;",
      "root.ts": "export {};",
      "app/size.ts": SIZE,
      "app/pages/Tag.vue": `<script setup lang="ts">\nconst size = {} as import("~/size").Size;\nswitch (size) { case "s": case "m": }\n</script>`,
    };
    const folder = new Folder(files, PACKAGES);
    for (const args of [[], ["--project", ".made/app.json"]])
      expect(folder.command("--compiler", compiler, ...args).map(gistOf)).toEqual([
        'app/pages/Tag.vue:3:9 001 Switch on Size is; Missing: "l"',
      ]);
  });

  test("SvelteKit's exports have the types of their names, and a suggestion fits the text as it is written", () => {
    const event = '(event: { size: import("./size.js").Size }) => unknown';
    const gap = 'switch (size) { case "s": case "m": }';
    const files = {
      "size.ts": SIZE,
      "node_modules/@sveltejs/kit/package.json": '{ "name": "@sveltejs/kit", "version": "2.0.0" }',
      "node_modules/@sveltejs/kit/index.d.ts": `export type Handle = ${event.replace("./", "../../../")};`,
      "$types.d.ts": `export type PageServerLoad = ${event};\nexport type Actions = Record<string, PageServerLoad>;`,
      "+page.server.ts": `export function load({ size }) { ${gap} }\nexport const actions = { save: ({ size }) => { ${gap} } };`,
      "hooks.server.ts": `export const handle = ({ size }) => { ${gap} };\nexport const other = ({ size }) => { ${gap} };`,
    };
    const folder = new Folder(files, PACKAGES);
    expect(folder.command("--compiler", compiler).map(gistOf)).toEqual([
      '+page.server.ts:1:42 001 Switch on Size is; Missing: "l"',
      '+page.server.ts:2:56 001 Switch on Size is; Missing: "l"',
      'hooks.server.ts:1:47 001 Switch on Size is; Missing: "l"',
    ]);
    const [{ source, messages }] = JSON.parse(
      folder.run("-f", "json", "--compiler", compiler, "hooks.server.ts").stdout,
    );
    const { range, text } = messages[0].suggestions[0].fix;
    folder.write({ "hooks.server.ts": source.slice(0, range[0]) + text + source.slice(range[1]) });
    expect(folder.command("--compiler", compiler, "hooks.server.ts")).toEqual([]);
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

test("a mistake in a script, or one that Svelte's parser finds, is a syntax error", () => {
  const files = {
    "Bad.svelte": '<script lang="ts"></script>\n{#if}',
    "Open.vue": '<script setup lang="ts">\nconst size = ;\n</script>\n<template><b /></template>',
  };
  expect(new Folder(files, PACKAGES).command()).toEqual([
    expect.stringMatching(/^Bad\.svelte:2:\d+ Parsing error/),
    "Open.vue:2:14 Parsing error: Expression expected.",
  ]);
});

test("beside a template in Pug the script is checked, and the template is counted", () => {
  const script = `<script lang="ts">\n${IMPORT}\nswitch ({} as Size) { case "s": case "m": }\n</script>\n`;
  const text = `${script}<template lang="pug">\n  b(title="a < b") { it's\n</template>\n`;
  const folder = new Folder({ "size.ts": SIZE, "Pug.svelte": text, "Pug.vue": text }, PACKAGES);
  expect(folder.command().map(gistOf)).toEqual(
    ["svelte", "vue"].map((extension) => `Pug.${extension}:3:9 001 Switch on Size is; Missing: "l"`),
  );
  expect(folder.run().stdout).toMatch(/\n2 templates went unchecked .* \(Pug\.svelte:5, Pug\.vue:5\)/);
});

test.each([
  ["is not installed", undefined, "", "; run `npm install --save-dev svelte2tsx`."],
  [
    "is too old",
    "0.5.23",
    "",
    " because svelte2tsx 0.5.23 is not supported; run `npm install --save-dev svelte2tsx@0.7`.",
  ],
  ["throws", "0.7.0", 'throw new Error("No.");', " because the converter failed"],
  ["makes bad code", "0.7.0", 'return { code: "let (", map: { mappings: "" } };', " because the converter failed"],
])("a component whose converter %s is counted, and not blamed", (_, version, body, reason) => {
  const converter = {
    "node_modules/svelte2tsx/package.json": JSON.stringify({ name: "svelte2tsx", version }),
    "node_modules/svelte2tsx/index.js": `exports.svelte2tsx = () => { ${body} };`,
  };
  const { status, stdout, stderr } = new Folder({ "Tag.svelte": FILES["Tag.svelte"], ...(version && converter) }).run();
  expect([status, stdout + stderr]).toEqual([0, expect.stringContaining(`1 component went unchecked${reason}`)]);
});

test("a baseline has no names of a converter's making, and one that was stored with them still holds", () => {
  const save = `<script setup lang="ts">import { price } from "./price.js";</script>\n<template>{{ price()._unsafeUnwrap() }}</template>`;
  const price = 'export declare function price(): import("neverthrow").Result<1, "free">;';
  const folder = new Folder({ ...FILES, "Save.vue": save, "price.ts": price }, PACKAGES);
  const args = ["--preset", "strict", "Tag.vue", "Tag.svelte", "Save.vue"];
  const stored = fs.readFileSync("tests/fixtures/baselines/components-version-1.json", "utf8");
  expect(stored).toMatch(/\$\$render[^]*__VLS_ctx/);
  folder.write({ "exhaustion-baseline.json": stored });
  expect(folder.run(...args).stdout).toContain("No problems in 3 files.\nThe baseline has 7 accepted and 0 stale.");
  folder.run("baseline", ...args);
  expect(folder.read("exhaustion-baseline.json")).not.toMatch(/__VLS|\$\$/);
  expect(folder.run(...args).stdout).toContain("7 accepted and 0 stale");
});
