import type { Plugin } from "./plugin-type.cjs";

// Both entry points must give the same object, or ESLint refuses a config that reaches the plugin both ways.
// eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the CommonJS entry point
const { default: plugin } = require("./index.js") as { default: Plugin };

// For `require(…).default`, which is what compilers make of a default import.
export = Object.defineProperty(plugin, "default", { value: plugin });
