import { fileURLToPath } from "node:url";
import type { Linter } from "eslint";
import {
  CHANGES,
  changesConfig,
  flatPreset,
  overridesOf,
  oxlintConfig,
  PRESETS,
  settingsFor,
  TYPESCRIPT_FILES,
  type PresetName,
} from "./configs/presets.js";
import { componentPreset, setup } from "./configs/setup.js";
import { installedAt, name, version } from "./manifest.js";
import type { Plugin } from "./plugin-type.cjs";
import { RULES } from "./rules/index.js";

const plugin = {
  meta: { name, version, namespace: "exhaustion" },
  rules: Object.fromEntries(RULES.map((rule) => [rule.name, rule])),
} as unknown as Plugin;

const entry = fileURLToPath(installedAt("entry/index.js"));
const parser = fileURLToPath(installedAt("dist/configs/parser.cjs"));
const legacyPreset = (preset: PresetName): Linter.LegacyConfig => ({
  plugins: ["exhaustion"],
  overrides: overridesOf(preset, { parser }),
});

plugin.configs = {
  recommended: flatPreset("recommended", plugin),
  strict: flatPreset("strict", plugin),
  all: flatPreset("all", plugin),
  changes: changesConfig(plugin),
  setup,
  vue: componentPreset("vue", plugin),
  svelte: componentPreset("svelte", plugin),
  "recommended-legacy": legacyPreset("recommended"),
  "strict-legacy": legacyPreset("strict"),
  "all-legacy": legacyPreset("all"),
  "changes-legacy": {
    plugins: ["exhaustion"],
    overrides: [{ files: TYPESCRIPT_FILES, settings: settingsFor(CHANGES), rules: CHANGES }],
  },
  "changes-oxlint": oxlintConfig(CHANGES, entry),
  "recommended-oxlint": oxlintConfig(PRESETS.recommended, entry),
  "strict-oxlint": oxlintConfig(PRESETS.strict, entry),
  "all-oxlint": oxlintConfig(PRESETS.all, entry),
};

export default plugin;
