import { createRequire } from "node:module";
import { recommended, strict } from "./configs/presets.js";
import { setup } from "./configs/setup.js";
import type { Plugin } from "./plugin-type.cjs";
import { rules } from "./rules/index.js";

const { name, version } = createRequire(import.meta.url)("../package.json") as { name: string; version: string };

const plugin: Plugin = {
  meta: { name, version, namespace: "exhaustion" },
  // typescript-eslint's rule type differs from ESLint's own only in how it describes the context.
  rules: rules as unknown as Plugin["rules"],
  configs: { recommended: [], strict: [], setup },
};
plugin.configs.recommended = recommended(plugin);
plugin.configs.strict = strict(plugin);

export default plugin;
