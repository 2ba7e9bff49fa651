// What two builds of the plugin report on the code bases, and what it costs them.
import path from "node:path";
import { measured, printTable, ratio, seconds, whole } from "../measure.js";

const COSTLIEST = 10;

const run = (plugin, project, options, env) =>
  measured(project, [path.join(plugin, "entry/exhaustion.cjs"), "--format", "json", ...options], env);

/** This takes a run of its own, since files that are timed cannot share their round trips. */
async function costliestFilesIn({ name, project }, plugin, options) {
  const { errors } = await run(plugin, project, options, { TIMING: String(COSTLIEST) });
  return [...errors.matchAll(/^ *(\d+) ms {2}(.*)/gm)].map(([, ms, file]) => ({ ms: Number(ms), name, file }));
}

async function check(plugin, { name, project }, options) {
  const { status, time, memory, output, errors } = await run(plugin, project, options);
  const hasCrashed = (status !== 0 && status !== 1) || !output.startsWith("[");
  const reports = JSON.parse(hasCrashed ? "[]" : output).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, message, messageId, suggestions = [] }) => ({
      text: `${name} ${path.relative(project, filePath)}:${line}:${column} ${message}`,
      edits: JSON.stringify(suggestions),
      isTooComplex: messageId === "tooComplex",
    })),
  );
  return {
    time,
    memory,
    reports,
    crash: hasCrashed ? `${name} ended with ${status}: ${errors}` : undefined,
    limits: [
      ...reports.filter(({ isTooComplex }) => isTooComplex).map(({ text }) => text),
      ...(errors.match(/^.* went unchecked (?!because a type).*/gm) ?? []).map((line) => `${name} ${line}`),
    ],
  };
}

function differencesOf(before, after) {
  const [old, now] = [before, after].map(({ reports }) => new Map(reports.map(({ text, edits }) => [text, edits])));
  return [
    ...[...old.keys()].filter((text) => !now.has(text)).map((text) => `- ${text}`),
    ...[...now.keys()].filter((text) => !old.has(text)).map((text) => `+ ${text}`),
    ...[...now].filter(([text, edits]) => (old.get(text) ?? edits) !== edits).map(([text]) => `~ ${text}`),
  ];
}

function printList(title, lines) {
  console.log(`\n## ${title}\n\n${lines.length > 0 ? lines.join("\n") : "None."}`);
}

/** Gives `true` if the later build got through every code base with no crash and within its limits. */
export async function compare(plugins, codeBases, options) {
  const rows = [];
  for (const codeBase of codeBases) {
    console.error(`Checking ${codeBase.name}`);
    const before = await check(plugins.before, codeBase, options);
    const after = await check(plugins.after, codeBase, options);
    rows.push({ ...codeBase, before, after, files: await costliestFilesIn(codeBase, plugins.after, options) });
  }
  printList(
    "Reports that went (-), came (+) or have other suggestions (~)",
    rows.flatMap(({ before, after }) => differencesOf(before, after)),
  );
  for (const side of ["before", "after"]) {
    printList(
      `Crashes and spent budgets, ${side}`,
      rows.flatMap((row) => row[side].crash ?? row[side].limits),
    );
  }
  printTable(
    "Code bases",
    ["Code base", "Lines", "Reports", "CPU before, s", "CPU after, s", "Ratio", "Memory after, MiB"],
    rows.map(({ name, lines, before, after }) => [
      name,
      whole(lines),
      after.reports.length,
      seconds(before.time),
      seconds(after.time),
      ratio(after.time, before.time),
      whole(after.memory),
    ]),
  );
  const files = rows.flatMap((row) => row.files).sort((left, right) => right.ms - left.ms);
  printTable(
    "The costliest files, after",
    ["File", "Checks, ms"],
    files.slice(0, COSTLIEST).map(({ name, file, ms }) => [`${name} ${file}`, whole(ms)]),
  );
  return rows.every(({ after }) => !after.crash && after.limits.length === 0);
}
