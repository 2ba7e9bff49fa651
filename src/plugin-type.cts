import type { ESLint, Linter, Rule } from "eslint";

type RuleName =
  | "exhaustive-match"
  | "no-catch-all"
  | "no-unsafe-unwrap"
  | "no-unreachable-case"
  | "no-floating-result"
  | "no-forgotten-case";

type Preset = "recommended" | "strict" | "all" | "changes";

export type Rules = Record<string, "off" | "warn" | "error" | ["error", object]>;

interface OxlintConfig {
  jsPlugins: string[];
  rules: Rules;
  overrides: { files: string[]; rules: Rules }[];
}

/** In ESLint's own types, so that it fits `defineConfig`. Both entry points share it, hence the CommonJS file. */
export interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<RuleName, Rule.RuleModule>;
  configs: Record<Preset | "setup" | "vue" | "svelte", Linter.Config[]> &
    Record<`${Preset}-legacy`, Linter.LegacyConfig> &
    Record<`${Preset}-oxlint`, OxlintConfig>;
}
