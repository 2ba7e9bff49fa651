// ESLint without typed linting, in a process of its own: node lint.js <configs> [--cache] [--no-settings] [--keystrokes N]
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { cache: { type: "boolean" }, "no-settings": { type: "boolean" }, keystrokes: { type: "string" } },
});
const load = createRequire(path.resolve("file"));
const configs = positionals.flatMap((name) => load("eslint-plugin-exhaustion").configs[name]);
const eslint = new (load("eslint").ESLint)({
  cache: values.cache ?? false,
  cacheLocation: path.resolve(`../cache-${Boolean(values["no-settings"])}`),
  overrideConfigFile: true,
  overrideConfig: [
    { files: ["**/*.ts"], languageOptions: { parser: load("typescript-eslint").parser } },
    ...configs.map((config) => (values["no-settings"] ? { ...config, settings: {} } : config)),
  ],
});

if (values.keystrokes) {
  const filePath = "src/file1.ts";
  const times = [];
  for (let count = 0; count < Number(values.keystrokes); count++) {
    const start = performance.now();
    await eslint.lintText(`${fs.readFileSync(filePath, "utf8")}\nexport const typed = ${count};`, { filePath });
    times.push(performance.now() - start);
  }
  console.log(JSON.stringify(times));
} else await eslint.lintFiles("src");
