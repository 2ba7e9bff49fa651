// On a rule's page, the first block declares what the others use. A comment that starts with a code expects a report on
// its own line, or on the next if it stands alone.
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import plugin from "../src/index.ts";
import { checkMarked } from "./support/check.ts";
import { exampleCopy } from "./support/consumer.ts";
import { Folder } from "./support/folder.ts";
import { committed, GROWN, withSize } from "./support/history.ts";
import { faultsIn } from "./support/marks.js";
import { Project } from "./support/project.ts";

const rules = Object.keys(plugin.rules);
const project = new Project();

const marked = (code) =>
  code.replace(/^ *(\/\/ EXHAUSTION.*)\n(.*)/gm, "$2 $1").replace(/\/\/ EXHAUSTION(\d{3}):?(?: …)?/g, "//! $1");

test.each(rules.filter((rule) => rule !== "no-forgotten-case"))(
  "the examples for %s are reported as they say",
  (rule) => {
    const page = fs.readFileSync(new URL(plugin.rules[rule].meta.docs.url), "utf8");
    const [prelude, ...examples] = [...page.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);
    expect(new Set(examples.map((code) => code.includes("EXHAUSTION")))).toEqual(new Set([true, false]));
    for (const code of examples) {
      const options =
        /^\/\/ options: (.*)/
          .exec(code)
          ?.slice(1)
          .map((json) => JSON.parse(json)) ?? [];
      const only = Object.fromEntries(rules.map((name) => [name, name === rule ? ["error", ...options] : "off"]));
      checkMarked(project, marked(prelude + code), { rules: only });
    }
  },
);

test("the examples for no-forgotten-case are reported as they say", () => {
  const blocks = fs.readFileSync("docs/rules/no-forgotten-case.md", "utf8").matchAll(/```ts\n(.*?)```/gs);
  const [wrong, right] = Array.from(blocks, ([, code]) => withSize(marked(code)));
  const folder = committed({ "a.ts": wrong });
  for (const text of [wrong, right]) {
    folder.write({ "size.ts": GROWN, "a.ts": text });
    const reports = folder
      .oxlint("changes")
      .map((row) => ({ line: Number(row.split(":")[1]), message: row.replace(/\S+ /, "") }));
    expect(faultsIn(text, reports)).toEqual([]);
  }
});

test("the README's first example is reported as it says", () => {
  const [, code] = /```ts\n(.*?)```/s.exec(fs.readFileSync("README.md", "utf8"));
  const types = `${fs.readFileSync("examples/http-client/src/result.ts", "utf8")}
    interface User { name: string }
    interface ResponseError { kind: "response"; status: number }
    interface ExceptionError { kind: "exception" }
    type HttpError = ResponseError | ExceptionError;`;
  const message = code.match(/(?<=\/\/ ).*/g).join(" ");
  const [{ messages }] = JSON.parse(new Folder({ "a.ts": `${types}\n${code}` }).run("--format", "json").stdout);
  expect(messages.map((each) => each.message)).toEqual([message]);
});

test("the comments on the page about accepting a report do what it says", () => {
  const page = fs.readFileSync("docs/accepting.md", "utf8");
  const [partial, declaration, exhaustive] = Array.from(page.matchAll(/```ts\n(.*?)```/gs), ([, code]) => code);
  checkMarked(project, `declare const size: "s" | "xl";\n${partial} case "s": }`);
  checkMarked(project, `type Size = "s" | "m" | "l";\n${marked(exhaustive)}`);
  const list = 'export const SIZES: Size[] = ["s", "m"];';
  const folder = committed({ "a.ts": `type Size = "s" | "m";\n${list}` });
  const statusWith = (text) => (folder.write({ "a.ts": text + list }), folder.run("--since", "HEAD").status);
  expect([declaration, declaration.replace("@partial", "")].map(statusWith)).toEqual([0, 1]);
});

/** The blocks that start with a file's name, which may be diffs, and those that show a run. */
function storyOf(page) {
  return Array.from(
    fs.readFileSync(page, "utf8").matchAll(/```(\w+)\n ?(?:\/\/ (?=\w+\.ts\n)|\$ npx exhaustion )(.*)\n([^]*?)```/g),
    ([, kind, title, text]) => ({ kind, title, text }),
  );
}

const without = (sign, diff) => diff.replace(new RegExp(`^[${sign}].*\n`, "gm"), "").replace(/^./gm, "");

test.each(["README.md", "docs/changes.md", "docs/accepting.md"])("the example of %s runs as it says", (page) => {
  const blocks = storyOf(page);
  const files = blocks.flatMap(({ kind, title, text }) =>
    kind === "console" ? [] : [[title, kind === "diff" ? without("+", text) : text]],
  );
  const folder = new Folder({ ".gitignore": "node_modules", ...Object.fromEntries(files) }).commit();
  folder.git("switch", "-c", "topic");
  expect(blocks.at(-1).kind).toBe("console");
  for (const { kind, title, text } of blocks) {
    if (kind === "diff") folder.write({ [title]: without("-", text) });
    if (kind === "console") expect.soft(folder.run(...title.split(" ")).stdout).toBe(text);
  }
});

test("every link in the installed package leads to a file and a heading", () => {
  const { project: folder, remove } = exampleCopy();
  onTestFinished(remove);
  const root = path.join(folder, "node_modules/eslint-plugin-exhaustion");
  const anchorsIn = (file) =>
    [...fs.readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const pages = fs.readdirSync(root, { recursive: true }).filter((name) => name.endsWith(".md"));
  expect(pages).toContain("README.md");
  for (const page of pages.map((name) => path.join(root, name))) {
    for (const [link, target, anchor] of fs.readFileSync(page, "utf8").matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const file = target ? path.join(path.dirname(page), target) : page;
      expect(fs.existsSync(file) && (!anchor || anchorsIn(file).includes(anchor)), `${page}: ${link}`).toBe(true);
    }
  }
});
