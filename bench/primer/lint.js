// One cold run of typed ESLint, in a process of its own: node lint.js <project> <sources> [the plugin's folder]
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";

const [cwd, sources, plugin] = process.argv.slice(2);

// Like our rule, the peer should take a `default` as the end of the matter.
const peers = {
  plugins: { peer: tseslint.plugin },
  rules: {
    "peer/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    "peer/no-floating-promises": "error",
  },
};
const rules = plugin ? (await import(`${plugin}/entry/index.js`)).default.configs.recommended : peers;
const typed = {
  files: ["**/*.{ts,tsx}"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } },
};
const eslint = new ESLint({
  cwd,
  allowInlineConfig: false,
  overrideConfigFile: true,
  overrideConfig: [{ ignores: ["**/*.d.ts"] }, typed, rules].flat(),
});
const messages = (await eslint.lintFiles([`${sources}/**/*.{ts,tsx}`])).flatMap((result) => result.messages);
// An application has a few files that no config includes.
const fatal = messages.find(({ fatal, message }) => fatal && !message.includes("project service"));
if (fatal) throw new Error(fatal.message);
console.log(messages.filter(({ ruleId }) => ruleId).length);
