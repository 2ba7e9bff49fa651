// The parser of `setup` is handed to every rule of a project, and to every fixer.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Folder, GAP, GAP_MESSAGE, REPOSITORY, SIZE } from "../support/folder.ts";

const ESLINT = path.join(REPOSITORY, "node_modules/eslint/bin/eslint.js");
const configWith = (entry) => `import plugin from "eslint-plugin-exhaustion";
export default [...plugin.configs.setup, ...plugin.configs.recommended, ${entry}];`;
const OTHERS = '{ files: ["**/*.ts"], rules: { "no-console": "error", "no-trailing-spaces": "error" } }';
const WORKING = "// eslint-disable-next-line no-console\nconsole.log(`two spaces:  \n`);\nexport {};\n";

function lint(folder, ...args) {
  const { stdout, stderr } = folder.node(ESLINT, "--format", "json", ...args);
  expect(stderr).toBe("");
  return JSON.parse(stdout).flatMap(({ messages }) => messages.map(({ message }) => message));
}

test("on TypeScript 7, other rules see the whole file, and ours get the project's types", () => {
  const files = { "a.ts": WORKING, "b.ts": "export const = ;", "c.ts": "console.log();", "pick.ts": GAP };
  const folder = new Folder({ ...files, "size.ts": SIZE, "eslint.config.js": configWith(OTHERS) }, []);
  fs.symlinkSync(path.join(REPOSITORY, "node_modules/@typescript/native"), folder.path("node_modules/typescript"));
  expect(lint(folder, "--fix")).toEqual([
    expect.stringMatching(/^Parsing error/),
    "Unexpected console statement.",
    GAP_MESSAGE,
  ]);
  expect(folder.read("a.ts")).toBe(WORKING);
});

test("where the real parser cannot be loaded, it refuses and says what to install", () => {
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(REPOSITORY, "package.json"), "utf8"));
  const others = Object.keys(dependencies).filter(
    (name) => !["typescript", "@typescript-eslint/parser"].includes(name),
  );
  const folder = new Folder({ "a.ts": WORKING, "eslint.config.js": configWith(OTHERS) }, others);
  const installed = folder.path("node_modules/eslint-plugin-exhaustion");
  fs.unlinkSync(installed);
  for (const part of ["package.json", "entry", "dist"])
    fs.cpSync(path.join(REPOSITORY, part), path.join(installed, part), { recursive: true });
  expect(lint(folder, "--fix", "a.ts")).toEqual([expect.stringMatching(/could not be loaded.*npm install/)]);
  expect(folder.read("a.ts")).toBe(WORKING);
});

test.each(["typescript", "@typescript/native"])("with %s, a processor's code blocks are checked", (compiler) => {
  const processor = `{ files: ["**/*.md"], processor: {
    preprocess: (text) => text.split("~~~").map((block) => ({ text: block, filename: "block.ts" })),
    postprocess: (lists) => lists.flat(),
  } }`;
  const files = { "guide.md": `${GAP}~~~${GAP}`, "size.ts": SIZE, "eslint.config.js": configWith(processor) };
  const folder = new Folder(files, [compiler]);
  expect(lint(folder, "guide.md")).toEqual([GAP_MESSAGE, GAP_MESSAGE]);
  const alone = { "guide.md": `${SIZE}${GAP.replace(/^import.*/, "")}`, "eslint.config.js": configWith(processor) };
  expect(lint(new Folder(alone, [compiler]), "guide.md"), "where the config has no file").toEqual([GAP_MESSAGE]);
});
