import js from "@eslint/js";
import exhaustion from "eslint-plugin-exhaustion";
import { defineConfig, globalIgnores } from "eslint/config";
import regexp from "eslint-plugin-regexp";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder may import only from those before it. docs/architecture.md says what they are for. */
const LAYERS = [
  "bundled",
  "files",
  "packages",
  "libraries",
  "coverage",
  "compiler",
  "syntax",
  "enumerations",
  "types",
  "patterns",
  "flow",
  "matches",
  "checks",
  "report",
  "identity",
  "program",
  "suppressions",
  "verdicts",
  "copies",
  "changes",
  "where",
  "session",
  "rules",
  "configs",
  "cli",
];

const oneWayFlow = LAYERS.map((layer, index) => {
  const later = LAYERS.slice(index + 1).map((name) => `../**/${name}/*`);
  const isHost = index > LAYERS.indexOf("session");
  const engine = LAYERS.slice(LAYERS.indexOf("files") + 1, LAYERS.indexOf("session") + 1).map(
    (name) => `../**/${name}/*`,
  );
  const linters = ["rules", "configs"].includes(layer) ? [] : ["eslint", "@typescript-eslint/*"];
  const patterns = [
    { group: isHost ? [...engine, "!../**/session/index.js"] : [], message: "A host uses session/index.js." },
    { group: layer === "flow" ? [] : ["../**/flow/*", "!../**/flow/index.js"], message: "Use flow/index.js." },
    { group: [...later, ...linters, ...(layer === "coverage" ? ["../*"] : [])], message: "Imports flow one way." },
    {
      group: ["typescript", "@typescript/*", "eslint"],
      allowTypeImports: true,
      message: "Load only the compiler that is used.",
    },
  ].filter(({ group }) => group.length > 0);
  return { files: [`src/${layer}/**`], rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] } };
});

export default defineConfig(
  globalIgnores(["dist", "tests/fixtures", "examples/http-client/wrong"]),
  js.configs.recommended,
  { files: ["**/*.js", "tests/**"], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ["**/*.cjs"], languageOptions: { globals: globals.node } },
  { files: ["tests/**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["{src,examples}/**/*.{ts,cts}"],
    extends: [tseslint.configs.strictTypeChecked, exhaustion.configs.strict],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    // Our patterns run over whatever text users have.
    files: ["src/**/*.ts"],
    plugins: { regexp },
    rules: {
      "regexp/no-super-linear-backtracking": ["error", { report: "potential" }],
      "regexp/no-misleading-capturing-group": "error",
      "regexp/no-dupe-disjunctions": ["error", { reportExponentialBacktracking: "potential" }],
    },
  },
  oneWayFlow,
  { files: ["src/bundled/native-client.ts"], rules: { "@typescript-eslint/no-restricted-imports": "off" } },
);
