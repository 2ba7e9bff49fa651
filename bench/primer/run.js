import path from "node:path";
import { parseArgs } from "node:util";
import { CODE_BASES } from "./code-bases.js";
import { compare } from "./compare.js";
import { measureUnions } from "./hear.js";
import { measureHosts } from "./hosts.js";
import { measureIncremental } from "./incremental.js";
import { buildPlugin, installCodeBase, installTools } from "./install.js";

const USAGE = `Usage:
  npm run primer -- [code bases…] [--before REV] [--after REV] [--preset all] [--compiler native]
  npm run primer -- [code bases…] --hosts | --incremental | --unions [--after REV] [--rounds 1]
  npm run primer -- --hosts --application FOLDER[:SOURCES] …

Before is HEAD and after is the work tree, unless you name others. The code bases are:
  ${CODE_BASES.map(({ name }) => name).join(", ")}`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    before: { type: "string", default: "HEAD" },
    after: { type: "string" },
    preset: { type: "string", default: "all" },
    compiler: { type: "string", default: "native" },
    application: { type: "string", multiple: true },
    hosts: { type: "boolean" },
    incremental: { type: "boolean" },
    unions: { type: "boolean" },
    rounds: { type: "string", default: "1" },
    help: { type: "boolean" },
  },
});
const chosen = CODE_BASES.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
if (values.help || chosen.length < new Set(positionals).size || !(Number(values.rounds) >= 1)) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}

installTools();
const applicationAt = ([folder, sources = "."]) => ({
  name: path.basename(folder),
  project: path.resolve(folder),
  sources,
});
const codeBases =
  values.application?.map((given) => applicationAt(given.split(":"))) ??
  chosen.map((codeBase) => ({ name: codeBase.name, ...installCodeBase(codeBase) }));
const after = buildPlugin(values.after);
if (values.hosts) await measureHosts(after, codeBases, Number(values.rounds));
else if (values.incremental) await measureIncremental(after, codeBases, Number(values.rounds));
else if (values.unions) await measureUnions(after, codeBases);
else {
  const options = ["--preset", values.preset, "--compiler", values.compiler];
  const isSound = await compare({ before: buildPlugin(values.before), after }, codeBases, options);
  process.exitCode = Number(!isSound);
}
