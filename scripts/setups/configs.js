// The config files that the set-ups try. They are written as the manual tells users to write them.
const IMPORTS = `import exhaustion from "eslint-plugin-exhaustion";
import { defineConfig } from "eslint/config";
`;
const WHOLE = `defineConfig({ plugins: { exhaustion }, extends: ["exhaustion/setup", "exhaustion/recommended"] })`;

export const whole = `${IMPORTS}export default ${WHOLE};`;

export const commonJs = `const exhaustion = require("eslint-plugin-exhaustion");
const { defineConfig } = require("eslint/config");
module.exports = ${WHOLE};`;

export const besideTypescriptEslint = (parserOptions) => `${IMPORTS}import tseslint from "typescript-eslint";
export default defineConfig(
  tseslint.configs.recommendedTypeChecked,
  { languageOptions: { parserOptions: ${JSON.stringify(parserOptions)} } },
  exhaustion.configs.recommended,
  { files: ["**/strict.ts"], extends: [exhaustion.configs.strict] },
);`;

export const otherFiles = `${IMPORTS}import svelte from "svelte-eslint-parser";
import tseslint from "typescript-eslint";
import vue from "vue-eslint-parser";
const [{ plugins, rules }] = exhaustion.configs.recommended;
const parserOptions = { parser: tseslint.parser, projectService: true, extraFileExtensions: [".vue", ".svelte"] };
export default defineConfig(
  { files: ["**/*.{ts,tsx,js,vue,svelte}"], plugins, rules, languageOptions: { parser: tseslint.parser, parserOptions } },
  { files: ["**/*.vue"], languageOptions: { parser: vue } },
  { files: ["**/*.svelte"], languageOptions: { parser: svelte } },
);`;
