// Compiles and bundles the source, and writes the presets for oxlint. In a fresh clone it installs the tools first.
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "..");
const dist = path.join(root, "dist");
// Both compilers are installed here and either may own `.bin/tsc`, so one is named.
const tsc = path.join(root, "node_modules/@typescript/native/bin/tsc");
// `npm pack` prints the tarball's name, and nothing else may get in the way of that.
const options = { cwd: root, stdio: ["ignore", process.stderr, process.stderr] };

if (!fs.existsSync(tsc)) execSync("npm ci --ignore-scripts --include=dev --no-dry-run", options);
fs.rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, [tsc], options);

const { CHANGES, PRESETS, oxlintConfig } = await import("../dist/configs/presets.js");
fs.mkdirSync(path.join(dist, "oxlint"));
for (const [name, rules] of Object.entries({ ...PRESETS, changes: CHANGES })) {
  const config = oxlintConfig(rules, "../../entry/index.js");
  fs.writeFileSync(path.join(dist, "oxlint", `${name}.json`), `${JSON.stringify(config, undefined, 2)}\n`);
}

// Node starts a few large modules sooner than many small ones, and calls within one cost less. They are CommonJS, since
// Yarn's Plug'n'Play lets nothing `require` an ES module.
const { dependencies } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
const parts = fs.readdirSync(path.join(root, "src/bundled")).map((file) => `bundled/${path.parse(file).name}`);
const entries = ["index", "cli/main", "configs/parser", ...parts.filter((name) => name !== "bundled/index")];
const { noticesFor } = await import("./notices.js");
const { rolldown } = await import("rolldown");
const bundle = await rolldown({
  input: Object.fromEntries(entries.map((name) => [name, path.join(dist, `${name}.js`)])),
  platform: "node",
  // The native client asks for `import.meta.resolve` only where it is not told its program.
  checks: { emptyImportMeta: false },
  external: (id) => isBuiltin(id) || Object.keys(dependencies).some((name) => `${id}/`.startsWith(`${name}/`)),
});
const { output } = await bundle.generate({
  format: "cjs",
  strict: true,
  exports: "named",
  entryFileNames: "[name].cjs",
  chunkFileNames: "shared-[name].cjs",
  topLevelVar: true,
  // Node reads every byte at each start, so comments go. Names and lines stay, for stack traces.
  minify: { compress: false, mangle: false, codegen: { removeWhitespace: false } },
  comments: { legal: true, annotation: false, jsdoc: false },
});
const SHIPPED = ["oxlint", "index.d.ts", "index.d.cts", "plugin-type.d.cts"];
for (const file of fs.readdirSync(dist))
  if (!SHIPPED.includes(file)) fs.rmSync(path.join(dist, file), { recursive: true });
for (const { fileName, code } of output) {
  fs.mkdirSync(path.dirname(path.join(dist, fileName)), { recursive: true });
  fs.writeFileSync(path.join(dist, fileName), code);
}
fs.writeFileSync(path.join(dist, "NOTICES.txt"), noticesFor(output.flatMap(({ moduleIds }) => moduleIds)));
