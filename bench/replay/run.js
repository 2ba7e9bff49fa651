// Runs `--since` on each of a clone's commits, as its CI would have.
import { execSync } from "node:child_process";
import path from "node:path";
import { parseArgs } from "node:util";
import { measured, median, printTable, ratio, seconds } from "../measure.js";
import { buildPlugin, installTools } from "../primer/install.js";
import { cloneAt } from "./clone.js";
import { fateOf } from "./fate.js";
import { screened } from "./screen.js";

const USAGE = `Usage: npm run replay -- CLONE [commits…] [--last 20] [--plain-every 5] [--events] [--prepare COMMAND] [--plugin REV] [-- options…]

It checks out each commit in the clone, which must have TypeScript and its other packages installed, and puts the clone
back afterwards. --prepare runs a shell command after each checkout, such as a generator. --plain-every says how often a
plain run is measured, and 0 means never. --plugin builds another commit than the work tree. The options after -- go to
the command. --events replays only the commits that change the declaration of a union.`;

const cut = process.argv.includes("--") ? process.argv.indexOf("--") : undefined;
const options = cut === undefined ? [] : process.argv.slice(cut + 1);
const { values, positionals } = parseArgs({
  args: process.argv.slice(2, cut),
  allowPositionals: true,
  options: {
    last: { type: "string", default: "20" },
    "plain-every": { type: "string", default: "5" },
    prepare: { type: "string" },
    plugin: { type: "string" },
    events: { type: "boolean" },
    help: { type: "boolean" },
  },
});
const [folder, ...named] = positionals;
const last = Number(values.last);
const plainEvery = Number(values["plain-every"]);
if (values.help || !folder || !(last >= 1) || !(plainEvery >= 0)) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}

const clone = cloneAt(path.resolve(process.env.INIT_CWD ?? ".", folder));
const all = named.length > 0 ? named.map(clone.resolve) : clone.lastCommits(last);
const commits = values.events ? await screened(all, clone) : all;
installTools();
const command = path.join(buildPlugin(values.plugin), "entry/exhaustion.cjs");
const run = (...args) => measured(clone.folder, [command, "--format", "json", ...args]);
/** A run that could not check the code ends early, so its time says nothing. */
const timeOf = ({ status, time }) => (status === 0 || status === 1 ? time : undefined);

const KINDS = { ordinary: "ordinary", event: "a union gained a case", failed: "the run failed" };
function kindOf(result) {
  if (timeOf(result) === undefined) return KINDS.failed;
  return / gained /.test(result.errors) ? KINDS.event : KINDS.ordinary;
}

async function replay(commit, plainTime) {
  const result = await run("--since", `${commit}~1`, ...options);
  const { status, output, errors } = result;
  const time = timeOf(result);
  const reports = JSON.parse(output || "[]").flatMap(({ filePath, messages }) =>
    messages.map((message) => ({ ...message, file: path.relative(clone.folder, filePath) })),
  );
  const fates = reports.map((report) => fateOf(report, commit, clone));
  const cost = time && plainTime ? `, ${ratio(time, plainTime)} a plain run` : "";
  console.log(`\n${clone.subjectOf(commit)}\n  ${seconds(result.time)} s${cost}, exit ${status}`);
  for (const note of errors.split("\n").filter((line) => line && !line.includes("a type did not resolve")))
    console.log(`  ${note}`);
  for (const [index, { file, line, message, severity }] of reports.entries())
    console.log(
      `  - ${file}:${line} ${severity === 2 ? "error" : "warning"} ${message}${fates[index] ? ` (${fates[index]})` : ""}`,
    );
  const mended = fates.filter((fate) => fate?.startsWith("mended")).length;
  return {
    share: time / plainTime,
    kind: kindOf(result),
    reports: reports.length,
    mended,
  };
}

const rows = [];
try {
  let plainTime;
  for (const [index, commit] of commits.entries()) {
    clone.checkOut(commit);
    if (values.prepare) execSync(values.prepare, { cwd: clone.folder, stdio: "pipe" });
    if (index % plainEvery === 0) plainTime = timeOf(await run(...options.filter((each) => each !== "--upgrades")));
    rows.push(await replay(commit, plainTime));
  }
} finally {
  clone.restore();
}

const sum = (some, key) => some.reduce((total, row) => total + row[key], 0);
const summaryOf = (title) => {
  const some = rows.filter(({ kind }) => kind === title);
  const shares = some.map(({ share }) => share).filter(Number.isFinite);
  const costs = [median(shares), Math.max(...shares)].map((share) => (shares.length > 0 ? ratio(share, 1) : ""));
  return [title, some.length, sum(some, "reports"), sum(some, "mended"), ...costs];
};
printTable(
  path.basename(clone.folder),
  ["Commits", "Count", "Reports", "Mended later", "CPU beside a plain run, median", "At most"],
  Object.values(KINDS).map(summaryOf),
);
process.exitCode = Number(rows.some(({ kind }) => kind === KINDS.failed));
