import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { LIBRARIES } from "../../src/types/libraries/table.ts";
import { checkMarked } from "../support/check.ts";
import { Project } from "../support/project.ts";

const INSTALLED = { effect: ["effect", "effect3"] };

function declarationsOf(name) {
  const root = path.resolve("node_modules", name);
  const files = fs.readdirSync(root, { recursive: true }).filter((file) => /\.d\.m?ts$/.test(file));
  return new Set(files.flatMap((file) => fs.readFileSync(path.join(root, file), "utf8").match(/[\w$]+/g) ?? []));
}

test.each(LIBRARIES.map((library) => [library.package, library]))("%s declares every name in its row", (name, row) => {
  const declared = (INSTALLED[name] ?? [name]).map(declarationsOf);
  const types = (row.containers ?? []).flatMap(({ wrapper, variants }) =>
    wrapper ? [wrapper] : variants.flatMap(({ label, declaredAs }) => declaredAs ?? [label]),
  );
  const members = [row.inspectsError, row.safeToDrop, row.lazy, Object.keys({ ...row.accessors, ...row.matchers })];
  const names = [...types, ...members.flatMap((list) => list ?? [])];
  expect(names.filter((each) => !declared.some((words) => words.has(each)))).toEqual([]);
});

test("the libraries page gives each library with the version that is tested", () => {
  const page = fs.readFileSync("docs/libraries.md", "utf8");
  for (const name of [...LIBRARIES.map((library) => library.package), "effect3", "ts-pattern"]) {
    const manifest = JSON.parse(fs.readFileSync(`node_modules/${name}/package.json`, "utf8"));
    expect(page).toContain(`${manifest.name} ${manifest.version}`);
  }
});

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "exhaustion-layout-")));
afterAll(() => fs.rmSync(root, { recursive: true }));

test.each([
  ["an npm alias", "outcomes", "node_modules/outcomes"],
  ["pnpm's store", "neverthrow", "node_modules/.pnpm/neverthrow@8.2.0/node_modules/neverthrow"],
])("a library is known in %s", (_, name, folder) => {
  fs.cpSync("node_modules/neverthrow", path.join(root, folder), { recursive: true });
  const link = path.join(root, "node_modules", name);
  if (!fs.existsSync(link)) fs.symlinkSync(path.join(root, folder), link);
  const text = `import type { Result } from "${name}"; declare const r: Result<1, 2>; r._unsafeUnwrap(); //! 003 Err<2>`;
  checkMarked(new Project({ main: path.join(root, "main.ts") }), text);
});

test("a file called lib.ts is not taken for the language's own", () => {
  const files = { "lib.ts": "export declare function match<R>(size: 1 | 2, on: { 1?: () => R; 2?: () => R }): R;" };
  const text =
    'import { match } from "./lib.js"; export const f = (n: 1 | 2) => match(n, { 1: () => 0 }); //! 001 Missing: 2';
  checkMarked(new Project({ files }), text);
});
