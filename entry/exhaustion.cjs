#!/usr/bin/env node
require("node:module").enableCompileCache?.();

let main;
try {
  ({ main } = require("./built.cjs")("cli/main.cjs"));
} catch (error) {
  console.error(error.message);
  process.exit(2);
}
// A task that waits for the native compiler is stopped by a throw, which costs V8 half as much inside a microtask.
queueMicrotask(() => {
  process.exitCode = main(process.argv.slice(2), process.cwd());
});
