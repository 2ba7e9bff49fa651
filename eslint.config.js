import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import exhaustion from "eslint-plugin-exhaustion";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder may import only from those before it. docs/architecture.md says what they are for. */
const LAYERS = [
  "support",
  "coverage",
  "libraries",
  "syntax",
  "unions",
  "lowering",
  "linting",
  "results",
  "conditions",
  "matches",
  "flow",
  "findings",
  "unwraps",
  "report",
  "suggestions",
  "rules",
  "configs",
];

const oneWayFlow = LAYERS.slice(0, -1).map((layer, index) => {
  const later = LAYERS.slice(index + 1).map((name) => `../**/${name}/*`);
  const outside = layer === "coverage" ? ["typescript", "eslint", "@typescript-eslint/*", "../*"] : [];
  const patterns = [{ group: [...later, ...outside], message: "Imports flow one way." }];
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

export default defineConfig(
  globalIgnores(["dist", "tests/fixtures", "examples/http-client/wrong"]),
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.nodeBuiltin } },
  {
    files: ["**/*.{ts,cts}"],
    extends: [tseslint.configs.strictTypeChecked, exhaustion.configs.strict],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  { files: ["src/rules/*.ts"], extends: [eslintPlugin.configs.recommended] },
  oneWayFlow,
);
