import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { LIBRARIES } from "../../src/libraries/table.ts";
import { checkMarked } from "../support/check.ts";
import { CASES, markedFiles } from "../support/marks.js";
import { Project } from "../support/project.ts";

const INSTALLED = { effect: ["effect", "effect3"] };

/** The types that a package declares, each with the files that do so. */
function typesIn(name) {
  const root = path.resolve("node_modules", name);
  const files = fs.readdirSync(root, { recursive: true }).filter((file) => /\.d\.m?ts$/.test(file));
  const DECLARATION = /^\s*(?:(?:export|declare|default|abstract) )*(?:class|interface|type) (\w+)(?:\$\d+)?[ <]/gm;
  return files.flatMap((file) =>
    [...fs.readFileSync(path.join(root, file), "utf8").matchAll(DECLARATION)].map(([, type]) => ({
      type,
      module: path.basename(file).split(".")[0],
    })),
  );
}

// The functions of a row are run in run-time.test.ts.
test.each(LIBRARIES.map((library) => [library.package, library]))(
  "%s declares the types of its row, and has a marked file",
  (name, row) => {
    const declared = (INSTALLED[name] ?? [name]).flatMap(typesIn);
    const wanted = (row.containers ?? []).flatMap(({ wrapper, variants, module }) =>
      [wrapper ?? [], ...variants.map(({ label, declaredAs }) => declaredAs ?? (wrapper ? [] : label))]
        .flat()
        .map((type) => ({ type, module })),
    );
    const isDeclared = ({ type, module }) =>
      declared.some((each) => each.type === type && (module ?? each.module) === each.module);
    expect([...wanted, ...(row.lazy ?? []).map((type) => ({ type }))].filter((each) => !isDeclared(each))).toEqual([]);
    const imports = (file) => fs.readFileSync(path.join(CASES, file), "utf8").includes(`from "${name}`);
    expect(markedFiles().some(imports)).toBe(true);
  },
);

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
