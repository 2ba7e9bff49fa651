#!/usr/bin/env node
require("node:module").enableCompileCache?.();

let main;
try {
  ({ main } = require("./built.cjs")("cli/main.js"));
} catch (error) {
  console.error(error.message);
  process.exit(2);
}
process.exitCode = main(process.argv.slice(2), process.cwd());
