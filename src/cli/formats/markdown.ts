// For a reviewer or a coding agent: a section for each union that has changed, and one for the other reports.
import { paths } from "../../paths.js";
import type { ChangeEvent, Diagnostic, FileResult } from "../../session/index.js";
import { isWorthNaming } from "./events.js";
import { reportsIn, withLookAlikes, type Report } from "./messages.js";
import { counted, printable, someOf } from "./text.js";

const WIDEST = 200;
const MOST_LISTED = 10;

const fenceFor = (text: string, fewest: number): string =>
  "`".repeat((text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), fewest));

/** In a code span nothing is Markdown or HTML, and nobody is mentioned. */
function code(written: string): string {
  const text = printable(written);
  const fence = fenceFor(text, 1);
  const space = /^`|`$/.test(text) ? " " : "";
  return text === "" ? "" : fence + space + text + space + fence;
}

function block(lines: readonly string[], indent = ""): string {
  const texts = lines.map(printable);
  const fence = fenceFor(texts.join("\n"), 3);
  return [`${fence}text`, ...texts, fence].map((line) => indent + line).join("\n");
}

const excerptOf = (line: number, text: string): string => `${String(line)} | ${text.trim().slice(0, WIDEST)}`;

const OUTCOMES: Readonly<Record<string, string>> = {
  Switch: "The new case matches no arm, and the code goes on after the switch.",
  "If chain": "The new case passes no test, and the code goes on after them.",
  "Run of &&": "The new case passes no test, so nothing is shown for it.",
  Match: "The new case has no handler.",
  Lookup: "The new case has no entry, so the lookup gives `undefined`.",
  Table: "The new case has no entry.",
  Test: "The new case goes the way of the old one that is not tested.",
  Condition: "The condition does not name the new case.",
};

function outcomeOf({ reaches, data }: Diagnostic): string {
  if (reaches) return `The new case goes to the catch-all on line ${String(reaches.start.line)}.`;
  return OUTCOMES[data.form ?? ""] ?? "The new case is not in it.";
}

function itemOf(
  { report, alike }: { readonly report: Report; readonly alike: readonly Report[] },
  root: string,
  isOfEvent: boolean,
): string {
  const { line, level, message, sourceLine, diagnostic } = report;
  const placeOf = (each: Report): string => code(`${paths.relative(root, each.file)}:${String(each.line)}`);
  const { reaches } = diagnostic ?? {};
  const reached = reaches && reaches.start.line !== line ? [excerptOf(reaches.start.line, reaches.sourceLine)] : [];
  return [
    `- ${placeOf(report)} (${level}): ${code(message)}`,
    block([excerptOf(line, sourceLine), ...reached], "  "),
    ...(isOfEvent && diagnostic ? [`  ${outcomeOf(diagnostic)}`] : []),
    ...(alike.length > 0
      ? [`  ${counted(alike.length, "more place")} look the same: ${alike.map(placeOf).join(", ")}.`]
      : []),
  ].join("\n\n");
}

function headOf({ union, declaredAt, gained, lost, renamed }: ChangeEvent, root: string): string {
  const listed = (verb: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${verb} ${someOf(names, MOST_LISTED)}`] : [];
  const changes = [
    ...listed("gained", gained.map(code)),
    ...listed("lost", lost.map(code)),
    ...listed(
      "renamed",
      renamed.map((pair) => pair.map(code).join(" to ")),
    ),
  ];
  const place = declaredAt && [paths.relative(root, declaredAt.file), declaredAt.line ?? []].flat().join(":");
  const title = `### ${union ? code(union) : "A union"} ${changes.join(" and ")}`;
  return place === undefined ? title : `${title}\n\nIt is declared in ${code(place)}.`;
}

/** It ends early if it would take more than `room` bytes. */
export function markdown(
  results: readonly FileResult[],
  events: readonly ChangeEvent[],
  closing: readonly string[],
  root: string,
  room = Infinity,
): string {
  const reports = reportsIn(results);
  const others = new Set(reports);
  const sections = events.flatMap((event) => {
    const ids = new Set(event.reports.map(({ file, id }) => `${file}#${id}`));
    const own = reports.filter(({ file, diagnostic }) => diagnostic && ids.has(`${file}#${diagnostic.id}`));
    for (const report of own) others.delete(report);
    if (own.length === 0 && !isWorthNaming(event)) return [];
    const none = own.length === 0 && event.gained.length > 0 ? ["No place is reported to lack a new case."] : [];
    return [headOf(event, root), ...none, ...withLookAlikes(own).map((each) => itemOf(each, root, true))];
  });
  const title = others.size > 0 && sections.length > 0 ? ["### Other reports"] : [];
  const all = [
    "## exhaustion",
    block(closing),
    ...sections,
    ...title,
    ...withLookAlikes([...others]).map((each) => itemOf(each, root, false)),
  ];
  let size = 0;
  const kept = all.filter((part) => (size += Buffer.byteLength(part) + 2) <= room);
  return `${[...kept, ...(kept.length < all.length ? ["The log has the rest."] : [])].join("\n\n")}\n`;
}
