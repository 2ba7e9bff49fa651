// The marked sources that the set-ups check.
import fs from "node:fs";
import path from "node:path";
import { CASES, markedFiles, presetOf } from "../../tests/support/marks.js";
import * as manual from "./manual.js";

const filesIn = (folder, names) =>
  Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
const picked = (files, wanted) =>
  Object.fromEntries(Object.entries(files).filter(([name, text]) => wanted(name, text)));
export const extra = (...names) => ({
  ...filesIn(CASES, ["shop.ts"]),
  ...filesIn(path.join(CASES, "../setups"), names),
});
export const ALL = picked(
  filesIn(CASES, ["shop.ts", "barrel.ts", ...markedFiles()]),
  (_, text) => presetOf(text) === "recommended",
);
export const BASIC = picked(ALL, (name) =>
  /^[^/]*$|^statements\/(?:nesting|classes|closed)|unwraps\/flow|flow\/(?:rest|versions)|marked|neverthrow/.test(name),
);
export const LIBRARIES = new Set(
  Object.values(ALL).flatMap((text) =>
    [...text.matchAll(/from "(@[\w-]+\/[\w-]+|\w[\w.-]*)/g)].map(([, name]) => name),
  ),
);

export function lint(
  project,
  { sources = BASIC, config = manual.whole, name = "eslint.config.js", line, ...rest } = {},
) {
  project.reset({ sources, files: { [name]: config, ".oxlintrc.json": manual.oxlintrc }, ...rest });
  return project.check(sources, line);
}

export const inSrc = (sources) =>
  Object.fromEntries(Object.entries(sources).map(([name, text]) => [`src/${name}`, text]));
