// Both entry points must give the same object, or ESLint refuses a config that reaches the plugin both ways.
const { default: plugin } = require("./built.cjs")("index.cjs");

// For `require(…).default`, which is what compilers make of a default import.
module.exports = Object.defineProperty(plugin, "default", { value: plugin });
