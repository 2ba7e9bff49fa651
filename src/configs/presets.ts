import type { ESLint, Linter } from "eslint";

export const TYPESCRIPT_FILES = ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"];

const EXTENSIONS = "{ts,tsx,mts,cts}";
/** An unwrap that throws is a fair way for a test to fail. */
const TEST_FILES = [`**/*.{test,spec}.${EXTENSIONS}`, `**/{test,tests,__tests__}/**/*.${EXTENSIONS}`];

const RECOMMENDED: Linter.RulesRecord = {
  "exhaustion/exhaustive-match": "error",
  "exhaustion/no-catch-all": "warn",
  "exhaustion/no-unsafe-unwrap": "error",
  "exhaustion/no-unreachable-case": "error",
  "exhaustion/no-floating-result": "error",
};

const STRICT: Linter.RulesRecord = {
  ...RECOMMENDED,
  "exhaustion/exhaustive-match": ["error", { checkIfChains: true }],
  "exhaustion/no-catch-all": ["error", { maxHidden: null, allowRedundant: false, checkImplicit: true }],
};

function preset(name: string, rules: Linter.RulesRecord, exhaustion: ESLint.Plugin): Linter.Config[] {
  return [
    { name: `exhaustion/${name}`, files: TYPESCRIPT_FILES, plugins: { exhaustion }, rules },
    { name: `exhaustion/${name}/tests`, files: TEST_FILES, rules: { "exhaustion/no-unsafe-unwrap": "off" } },
  ];
}

export const recommended = (plugin: ESLint.Plugin): Linter.Config[] => preset("recommended", RECOMMENDED, plugin);
export const strict = (plugin: ESLint.Plugin): Linter.Config[] => preset("strict", STRICT, plugin);
