import type { ChangeEvent, Diagnostic, FileResult } from "../../session/index.js";
import { counted, printable, shownPath, someOf } from "./text.js";

const MOST_LISTED = 10;

export type EventOf = (file: string, diagnostic: Diagnostic | undefined) => ChangeEvent | undefined;

/** Tells which event a report comes of. Of several, it gives the first. */
export function eventFinderFor(events: readonly ChangeEvent[]): EventOf {
  const byReport = new Map(
    events.toReversed().flatMap((event) => event.reports.map(({ file, id }) => [`${file}#${id}`, event])),
  );
  return (file, diagnostic) => diagnostic && byReport.get(`${file}#${diagnostic.id}`);
}

/** Whether to name an event for which no place is reported. */
export const isWorthNaming = ({ isProminent, gained, lost, renamed }: ChangeEvent): boolean =>
  isProminent && gained.length + lost.length + renamed.length > 0;

/** What happened to each union, and which sites lack its new cases. */
export function eventLinesOf(events: readonly ChangeEvent[], results: readonly FileResult[], cwd: string): string[] {
  const lines = new Map<string, number>();
  for (const { file, diagnostics } of results)
    for (const { id, start, justification } of diagnostics)
      if (justification === undefined) lines.set(`${file}#${id}`, start.line);

  return events.flatMap((event) => {
    const { union, declaredAt, gained, lost, renamed, reports } = event;
    const sites = reports
      .flatMap(({ file, id }) => [lines.get(`${file}#${id}`) ?? []].flat().map((line) => ({ file, line })))
      .sort((left, right) => (left.file === right.file ? left.line - right.line : left.file < right.file ? -1 : 1))
      .map(({ file, line }) => shownPath(file, cwd, line));
    if (sites.length === 0 && !isWorthNaming(event)) return [];
    const at =
      declaredAt && shownPath(declaredAt.file, cwd, ...(declaredAt.line === undefined ? [] : [declaredAt.line]));
    const subject = `${union ? `The union ${union}` : "A union"}${at ? ` (${at})` : ""}`;
    const lack =
      sites.length > 0
        ? `${counted(sites.length, "place lacks", "places lack")}: ${someOf(sites, MOST_LISTED)}`
        : "no place is reported to lack";
    const changes = [
      ...(lost.length > 0 ? [`lost ${someOf(lost, MOST_LISTED)}`] : []),
      ...(renamed.length > 0
        ? [
            `renamed ${someOf(
              renamed.map((pair) => pair.join(" to ")),
              MOST_LISTED,
            )}`,
          ]
        : []),
      ...(gained.length > 0 ? [`gained ${someOf(gained, MOST_LISTED)}, which ${lack}`] : []),
    ];
    const behind =
      gained.length === 0 && sites.length > 0
        ? `, which ${counted(sites.length, "place has", "places have")} not followed: ${someOf(sites, MOST_LISTED)}`
        : "";
    return printable(`${subject} ${changes.join(" and ")}${behind}.`);
  });
}
