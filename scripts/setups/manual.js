// The commands and configs that the set-ups try come from the manual's own code blocks, so that the two cannot drift.
import fs from "node:fs";
import path from "node:path";
import { REPOSITORY } from "./consumer.js";

function blockUnder(heading, language, page = "README.md") {
  const [, section] = fs.readFileSync(path.join(REPOSITORY, page), "utf8").split(new RegExp(`^#+ ${heading}\n`, "m"));
  const [, code] = new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(section ?? "") ?? [];
  if (!code) throw new Error(`${page} has no ${language} block under "${heading}"`);
  return code;
}

export const [install, firstRun] = blockUnder("Install and run", "sh").trim().split("\n");
export const baseline = blockUnder("Adopt it with a baseline", "sh").trim();
export const ciStep = blockUnder("Run it in CI", "yaml").split("- run:").at(-1).trim();
export const codeScanning = /- run: (npx exhaustion.*)/.exec(blockUnder("GitHub", "yaml", "docs/ci-and-editors.md"))[1];
export const gitlabJob = blockUnder("GitLab", "yaml", "docs/ci-and-editors.md");
export const monorepo = blockUnder("Monorepos", "sh", "docs/command.md").trim().split("\n");

export const existing = blockUnder("Add it to ESLint", "js");
export const whole = blockUnder("Without a parser for TypeScript", "js");
export const eslintrc = blockUnder("With ESLint 8.57", "json");
export const components = blockUnder("With Vue or Svelte", "js");
export const oxlintrc = blockUnder("Add it to oxlint", "json");
export const nativeBackend = blockUnder("TypeScript 7", "js", "docs/troubleshooting.md");

export const commonJs = whole
  .replace(/import (.*) from (.*);/g, "const $1 = require($2);")
  .replace("export default", "module.exports =");

/** A config with more entries at its end. */
export const extended = (config, ...entries) =>
  config.replace(/,?(?: \/\/.*)?\s*\]\);\s*$/, `, ${entries.join(", ")}]);\n`);
