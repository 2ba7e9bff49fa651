import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { Linter } from "eslint";
import { flatPreset, overridesOf, type PresetName } from "./configs/presets.js";
import { componentPreset, setup } from "./configs/setup.js";
import type { Plugin } from "./plugin-type.cjs";
import { ruleModuleOf } from "./rules/deliver.js";
import { RULES } from "./rules/index.js";

const { name, version } = createRequire(import.meta.url)("../package.json") as { name: string; version: string };

const plugin = {
  meta: { name, version, namespace: "exhaustion" },
  rules: Object.fromEntries(RULES.map((rule) => [rule.name, ruleModuleOf(rule)])),
} as Plugin;

const parser = fileURLToPath(new URL("configs/parser.js", import.meta.url));
const legacyPreset = (preset: PresetName): Linter.LegacyConfig => ({
  plugins: ["exhaustion"],
  overrides: overridesOf(preset, { parser }),
});

plugin.configs = {
  recommended: flatPreset("recommended", plugin),
  strict: flatPreset("strict", plugin),
  all: flatPreset("all", plugin),
  setup,
  vue: componentPreset("vue", plugin),
  svelte: componentPreset("svelte", plugin),
  "recommended-legacy": legacyPreset("recommended"),
  "strict-legacy": legacyPreset("strict"),
  "all-legacy": legacyPreset("all"),
};

export default plugin;
