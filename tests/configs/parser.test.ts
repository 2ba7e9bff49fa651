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
  expect(lint(folder, "--fix", "a.ts")).toEqual([
    expect.stringMatching(/could not be loaded.*install this package again/),
  ]);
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

/** Runs a script under `CI=true` that has `eslint`, which lints with `setup`, and `parser`. */
function hostOnCi(script) {
  const start = `import fs from "node:fs";
    import { ESLint } from "eslint";
    import plugin from "eslint-plugin-exhaustion";
    const eslint = new ESLint();
    const { parser } = plugin.configs.setup[0].languageOptions;`;
  const files = { "size.ts": SIZE, "pick.ts": GAP, "eslint.config.js": configWith("{}"), "host.js": start + script };
  const folder = new Folder(files, ["typescript", "eslint"]);
  folder.env.CI = "true";
  const { stdout, stderr } = folder.node("host.js");
  expect(stderr).toBe("");
  return stdout.trim();
}

test("under CI=true, a process that lints again has the types of today's files", () => {
  const script = `await eslint.lintFiles(["*.ts"]);
    fs.writeFileSync("size.ts", 'export type Size = "s" | "xl";');
    await eslint.lintFiles(["size.ts"]);
    const [{ messages }] = await eslint.lintFiles(["pick.ts"]);
    console.log(messages[0].message);`;
  expect(hostOnCi(script)).toMatch(/Missing: "xl"$/);
});

test("under CI=true, a single run keeps its one program, though a rule parses an import again", () => {
  const script = `const parse = (name, options) =>
      parser.parseForESLint(fs.readFileSync(name, "utf8"), { filePath: fs.realpathSync(name), ...options });
    const first = parse("pick.ts", { projectService: true });
    parse("pick.ts", {});
    parse("size.ts", {});
    console.log(parse("size.ts", { projectService: true }).services.program === first.services.program);`;
  expect(hostOnCi(script)).toBe("true");
});
