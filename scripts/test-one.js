// npm run test:one -- <part of a path>. Runs the marked files or the test files that it fits.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

const [part] = process.argv.slice(2).map((text) => text.replace(/^(?:\.\/)?tests\/(?:fixtures\/cases\/)?/, ""));
if (!part) {
  console.error("Name a test file or a fixture, as in: npm run test:one -- flow/lists");
  process.exit(2);
}
const isTestFile = fs
  .readdirSync("tests", { recursive: true })
  .some((name) => name.endsWith(".test.ts") && name.includes(part));
const filter = isTestFile ? [part] : ["checks/cases", "--testNamePattern", part];
// Some tests run the command and the packed plugin, so those are built first.
const steps = [...(isTestFile ? [["scripts/build.js"]] : []), ["node_modules/vitest/vitest.mjs", "run", ...filter]];
process.exitCode = Number(steps.some((args) => spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0));
