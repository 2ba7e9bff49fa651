import type { ESLint, Linter } from "eslint";
import { COMPONENTS, globFor, JAVASCRIPT, testFilesWith, TYPESCRIPT } from "../extensions.js";
import { fingerprintOf } from "../session/index.js";
import type { Plugin, Rules } from "../plugin-type.cjs";

export const TYPESCRIPT_FILES = TYPESCRIPT.map((extension) => `**/*.${extension}`);

const TEST_FILES = testFilesWith(globFor(TYPESCRIPT));

/** An unwrap that throws is a fair way for a test to fail, and a set-up call that fails shows in the test itself. */
export const IN_TESTS: Rules = {
  "exhaustion/no-unsafe-unwrap": "off",
  "exhaustion/no-floating-result": "off",
};

const recommended: Rules = {
  "exhaustion/exhaustive-match": "error",
  "exhaustion/no-catch-all": "warn",
  "exhaustion/no-unsafe-unwrap": "error",
  "exhaustion/no-unreachable-case": "error",
  "exhaustion/no-floating-result": "error",
};

const EVERY_CATCH_ALL = { maxHidden: null, allowRedundant: false, checkImplicit: true };
const NEW_FORMS = { checkRuns: true, checkLookups: true };

const strict: Rules = {
  ...recommended,
  "exhaustion/exhaustive-match": ["error", { checkIfChains: true }],
  "exhaustion/no-catch-all": ["error", EVERY_CATCH_ALL],
};

export const CHANGES: Rules = { "exhaustion/no-forgotten-case": "warn" };

const all: Rules = {
  ...strict,
  ...CHANGES,
  "exhaustion/exhaustive-match": ["error", { checkIfChains: true, ...NEW_FORMS }],
  "exhaustion/no-catch-all": ["error", { ...EVERY_CATCH_ALL, ...NEW_FORMS }],
  "exhaustion/no-floating-result": [
    "error",
    { checkUnreadErrors: true, checkTruthTests: true, checkFlaggedReplies: true, checkMutations: true },
  ],
};

/** From the mildest to the strictest. */
export const PRESETS = { recommended, strict, all };
export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

const UNIONS = { "exhaustion/unions": fingerprintOf("unions") };
const BRANCH = { ...UNIONS, "exhaustion/base": fingerprintOf("base") };

/** They make `eslint --cache` start afresh when a union has changed. */
export const settingsFor = (rules: Rules): Record<string, unknown> =>
  "exhaustion/no-forgotten-case" in rules ? BRANCH : UNIONS;

export const flatPreset = (name: PresetName, exhaustion: ESLint.Plugin): Linter.Config[] => [
  {
    name: `exhaustion/${name}`,
    files: TYPESCRIPT_FILES,
    plugins: { exhaustion },
    settings: settingsFor(PRESETS[name]),
    rules: PRESETS[name],
  },
  { name: `exhaustion/${name}/tests`, files: TEST_FILES, rules: IN_TESTS },
  // A later `{ rules }` with no `files` is for every file, so the plugin has to be known for every file.
  // `**/*` makes ESLint read no more files, and keeps the shape that programs expect of each entry.
  { name: "exhaustion/plugin", files: ["**/*"], plugins: { exhaustion }, rules: {} },
];

export const changesConfig = (exhaustion: ESLint.Plugin): Linter.Config[] => [
  { name: "exhaustion/changes", files: TYPESCRIPT_FILES, plugins: { exhaustion }, settings: BRANCH, rules: CHANGES },
];

/** In oxlint an override wins over the user's top-level `rules`, so the overrides only say where the rules are off. */
export const oxlintConfig = (rules: Rules, plugin: string): Plugin["configs"]["all-oxlint"] => ({
  jsPlugins: [plugin],
  rules,
  overrides: [
    {
      files: [`**/*.${globFor(JAVASCRIPT, COMPONENTS)}`],
      rules: Object.fromEntries(Object.keys(rules).map((rule) => [rule, "off"] as const)),
    },
    { files: TEST_FILES, rules: IN_TESTS },
  ],
});

/** A preset as `.eslintrc` takes it. */
export const overridesOf = (name: PresetName, extra: object): Linter.ConfigOverride[] => [
  { files: TYPESCRIPT_FILES, settings: settingsFor(PRESETS[name]), rules: PRESETS[name], ...extra },
  { files: TEST_FILES, rules: IN_TESTS },
];

export const isAtLeast = (preset: PresetName, other = "recommended"): boolean =>
  PRESET_NAMES.indexOf(preset) >= PRESET_NAMES.indexOf(other as PresetName);

export const presetNamed = (name: unknown): PresetName | undefined => PRESET_NAMES.find((each) => each === name);
