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

export const install = blockUnder("Install", "sh").trim();
export const firstRun = "npx exhaustion";
export const baseline = "npx exhaustion baseline";
export const ciStep = blockUnder("When a pull request adds a case", "yaml").split("- run:").at(-1).trim();
export const codeScanning = /- run: (npx exhaustion.*)/.exec(blockUnder("GitHub", "yaml", "docs/ci-and-editors.md"))[1];
export const gitlabJob = blockUnder("GitLab", "yaml", "docs/ci-and-editors.md");
export const monorepo = blockUnder("Monorepos", "sh", "docs/command.md").trim().split("\n");

const CONFIGURATION = "docs/configuration.md";
export const existing = blockUnder("Install", "js");
export const whole = blockUnder("Without typescript-eslint", "js", CONFIGURATION);
export const eslintrc = blockUnder("ESLint 8.57", "json", CONFIGURATION);
export const components = blockUnder("Vue and Svelte", "js", CONFIGURATION);
export const oxlintrc = blockUnder("oxlint", "json", CONFIGURATION);

export const commonJs = whole
  .replace(/import (.*) from (.*);/g, "const $1 = require($2);")
  .replace("export default", "module.exports =");

/** A config with more entries at its end. */
export const extended = (config, ...entries) =>
  config.replace(/,?(?: \/\/.*)?\s*\]\);\s*$/, `, ${entries.join(", ")}]);\n`);

const [, backend] = /`(.*EXPERIMENTAL_backend.*)`/.exec(fs.readFileSync(path.join(REPOSITORY, CONFIGURATION), "utf8"));
export const nativeBackend = extended(whole, backend);
