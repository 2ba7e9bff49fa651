// One cold run of each host on a project.
import fs from "node:fs";
import path from "node:path";
import { workspace } from "./corpus.js";
import { timed } from "./measure.js";

const installed = (file) => path.join(workspace, "node_modules", file);

export const eslint = (project, configuration) =>
  timed(workspace, "--max-old-space-size=6144", "lint.js", project, configuration);

export const command = (project, ...args) =>
  timed(project, installed("eslint-plugin-exhaustion/entry/exhaustion.cjs"), ...args);

export const tsc = (project, name = "typescript") =>
  timed(project, "--max-old-space-size=4096", installed(`${name}/bin/tsc`), "-p", ".", "--pretty", "false");

function oxlint(project, config, ...args) {
  fs.writeFileSync(
    path.join(project, ".oxlintrc.json"),
    JSON.stringify({ categories: { correctness: "off" }, ...config }),
  );
  return timed(project, installed("oxlint/bin/oxlint"), "--format", "json", ...args, "src");
}

export const oxlintWithOurs = (project) =>
  oxlint(project, { extends: [installed("eslint-plugin-exhaustion/dist/oxlint/recommended.json")] });

export function oxlintWithPeers(project) {
  const rules = {
    "typescript/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    "typescript/no-floating-promises": "error",
  };
  return oxlint(project, { rules }, "--type-aware");
}
