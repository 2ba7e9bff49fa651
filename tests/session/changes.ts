// A small monorepo, and seeded changes to it. Each can alter the reports of a file that it does not touch.
import fs from "node:fs";
import { Folder, TSCONFIG } from "../support/folder.ts";

const OPTIONS = JSON.parse(TSCONFIG).compilerOptions;
const switchOn = (head, type) => `${head}\nexport function pick(value: ${type}) { switch (value) { case "s": } }\n`;
const importing = (source) => switchOn(`import type { Size } from "${source}";`, "Size");
const union = (member) => `export type Size = "s" | "${member}";\n`;
const base = (options) =>
  JSON.stringify({ compilerOptions: { ...OPTIONS, paths: { "@/*": ["../app/*"] }, ...options } });

const helper = (test) => `export function refuse(value: string) { if (${test}) throw new Error(); }`;

const FILES = {
  "configs/base.json": base(),
  "tsconfig.json": '{ "extends": "./configs/base.json", "include": ["app"], "references": [{ "path": "lib" }] }',
  "lib/tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, composite: true, outDir: "out" } }),
  "lib/size.ts": union("lib"),
  "lib/own.ts": importing("./size.js"),
  "app/size.ts": union("m"),
  "app/barrel.ts": 'export * from "./size.js";',
  "app/shade/index.ts": union("folder"),
  "app/open.ts": "export interface Open { s: 1; m: 1 }",
  "app/env.d.ts": 'type Wide = "s" | "m";',
  "app/seed.ts": union("seed"),
  "app/direct.ts": importing("./size.js"),
  "app/indirect.ts": importing("@/barrel"),
  "app/shadowed.ts": importing("./shade"),
  "app/referring.ts": importing("../lib/size.js"),
  "app/generated.ts": importing("../made/size.js"),
  "app/installed.ts": importing("sizes"),
  "app/late.ts": importing("@late/sizes"),
  "app/round-trip.ts": importing("mirror"),
  "app/inline.ts": switchOn("", 'import("./size.js").Size'),
  "app/global.ts": switchOn("", "Wide"),
  "app/declared.ts": switchOn('import "./seed.js";', "Declared"),
  "app/augmented.ts": switchOn('import type { Open } from "./open.js";', "keyof Open"),
  "app/window.ts":
    'import type { Size } from "./barrel.js";\ntype Own = Size;\ndeclare global { interface Window { chosen: Own } }',
  "app/relayed.d.ts": 'type Relayed = Window["chosen"];',
  "app/far.ts": switchOn("", "Relayed"),
  "app/nullable.ts": switchOn("", '"s" | undefined'),
  "app/helper.ts": helper('value === "m"'),
  "app/helped.ts": `import { refuse } from "./helper.js";
export function pick(value: "s" | "m") { refuse(value); switch (value) { case "s": } }`,
  "tool.ts": importing("./app/size.js"),
  "node_modules/sizes/package.json": '{ "name": "sizes", "types": "index.d.ts" }',
  "node_modules/sizes/index.d.ts": union("installed"),
  "node_modules/sizes/other.d.ts": union("other"),
  "node_modules/mirror/index.d.ts": 'export type { Size } from "@/seed";',
};

export const monorepo = () => new Folder(FILES);

const writing = (name, textOf) => (folder, word) => folder.write({ [name]: textOf(word) });
const toggling = (name, textOf) => (folder, word) =>
  fs.existsSync(folder.path(name)) ? fs.rmSync(folder.path(name)) : folder.write({ [name]: textOf(word) });
const alternating = (name, first, second) => (folder) =>
  folder.write({ [name]: folder.read(name) === first ? second : first });

export const CHANGES = {
  "a union grows": writing("app/size.ts", union),
  "a helper's body changes, and its type does not": alternating(
    "app/helper.ts",
    helper("false"),
    FILES["app/helper.ts"],
  ),
  "a file is half written": writing("app/size.ts", () => 'export type Size = "s" | ('),
  "a leaf is edited": writing("app/direct.ts", (word) => `// ${word}\n\n${importing("./size.js")}`),
  "an import leads elsewhere": alternating("app/barrel.ts", 'export * from "./seed.js";', FILES["app/barrel.ts"]),
  "a file hides a folder": toggling("app/shade.ts", union),
  "a file in a new folder": toggling("app/new/deep/added.ts", () => importing("../../size.js")),
  "a file is renamed"(folder) {
    const [from, to] = ["app/inline.ts", "app/renamed.ts"]
      .map((name) => folder.path(name))
      .sort((name) => (fs.existsSync(name) ? -1 : 1));
    fs.renameSync(from, to);
  },
  "a global type grows": writing("app/env.d.ts", (word) => `type Wide = "s" | "${word}";`),
  "a module declares a global": toggling(
    "app/globals/more.ts",
    () => 'import type { Size } from "../size.js";\ndeclare global { type Declared = Size }',
  ),
  "a module is augmented": toggling(
    "app/more.ts",
    (word) => `export {};\ndeclare module "./open.js" { interface Open { ${word}: 1 } }`,
  ),
  "a referenced project changes": writing("lib/size.ts", union),
  "a file outside the project is generated": toggling("made/size.ts", union),
  "a package is upgraded": writing("node_modules/sizes/index.d.ts", union),
  "a package names other types": alternating(
    "node_modules/sizes/package.json",
    '{ "name": "sizes", "types": "other.d.ts" }',
    FILES["node_modules/sizes/package.json"],
  ),
  "a package is installed": toggling("node_modules/@late/sizes/index.d.ts", union),
  "a file that a package imports changes": writing("app/seed.ts", union),
  "an extended config changes": alternating("configs/base.json", base({ strict: false }), base()),
  "the configuration changes": alternating(
    "package.json",
    '{ "type": "module", "exhaustion": { "rules": { "exhaustion/exhaustive-match": "warn" } } }',
    '{ "type": "module" }',
  ),
  "the baseline changes": toggling("exhaustion-baseline.json", () =>
    JSON.stringify({
      version: 1,
      files: {
        "app/global.ts": [{ in: "pick", on: "value", code: "001", cases: ['"m"'] }],
        "app/nullable.ts": [{ in: "pick", on: "value", code: "001", cases: ["undefined"] }],
      },
    }),
  ),
};
