// What a change has broken: the survey of both states, their comparison, and the reports in words.
import { compare, type Breakage } from "../../comparison/compare.js";
import type { UnionEvent } from "../../comparison/events.js";
import type { ProjectSource } from "../../compiler/project.js";
import type { Parse } from "../../enumerations/read.js";
import type { Difference } from "../../files/difference.js";
import { groupBy } from "../../memo.js";
import { byPosition } from "../../verdicts/diagnostics.js";
import { reportsQuestion } from "../../verdicts/reports.js";
import type { Owners, Reader } from "../../program/reader.js";
import {
  emptyResultOf,
  type Diagnostic,
  type Extras,
  type FileRequest,
  type FileResult,
} from "../../verdicts/results.js";
import { ForgottenCopies, type CopyOptions } from "./copies.js";
import { Events } from "./events.js";
import type { Omission } from "./omissions.js";
import { spellingsBetween } from "./spellings.js";
import { Surveyor, type Readers } from "./survey.js";
import { Untracked } from "./untracked/index.js";

/** What happened to a union, with the cases by their names. */
export interface ChangeEvent {
  readonly union?: string;
  readonly declaredAt?: { readonly file: string; readonly line?: number };
  /** It has a name of its own, as an alias, an enum or a schema has. */
  readonly isNamedType: boolean;
  readonly gained: readonly string[];
  readonly lost: readonly string[];
  readonly renamed: readonly (readonly [old: string, now: string])[];
  /** The reports that lack a gained case, each by its file and the `id` of its diagnostic. */
  readonly lacking: readonly { readonly file: string; readonly id: string; readonly gained: readonly string[] }[];
}

export interface Changes {
  /** Of the files that the change can affect, with what it broke. */
  readonly results: readonly FileResult[];
  readonly events: readonly ChangeEvent[];
  readonly omissions: readonly Omission[];
}

export interface ChangeOptions extends Extras {
  /** Where the earlier versions of packages are kept. Without it, none is fetched. */
  readonly packageCache?: string;
}

export interface ChangeRequest extends ChangeOptions, CopyOptions {
  readonly parse: Parse;
  readonly difference: Difference;
  readonly owners: Owners;
  readonly requestFor: (file: string) => FileRequest;
  readonly onProject: (source: ProjectSource) => void;
  readonly onChecked: (file: string) => void;
}

type Lack = ChangeEvent["lacking"][number] & { readonly event: UnionEvent | undefined };

const lacksOf = ({ file, id, gains }: Breakage): Lack[] =>
  Array.from(
    groupBy(gains, ({ event }) => event),
    ([event, own]) => {
      const gained = new Set(own.flatMap(({ cases }) => cases.map(({ name }) => name)));
      return { event, file, id, gained: [...gained] };
    },
  );

function wordedEvents(events: readonly UnionEvent[], lacks: readonly Lack[]): ChangeEvent[] {
  const byEvent = groupBy(lacks, ({ event }) => event);
  return events.map((event) => {
    const { union, names, gained, lost, renamed } = event;
    const { name, file } = union ?? names[0] ?? {};
    return {
      union: name,
      declaredAt: file === undefined ? undefined : { file, line: union?.line },
      isNamedType: union?.kind === "type",
      gained: [...new Set(gained.map((which) => which.name))],
      lost: [...new Set(lost.map((which) => which.name))],
      renamed: renamed.flatMap(([old, now]) => (old.name === now.name ? [] : [[old.name, now.name] as const])),
      lacking: (byEvent.get(event) ?? []).map((lack) => ({ file: lack.file, id: lack.id, gained: lack.gained })),
    };
  });
}

type Batch = readonly [ProjectSource, readonly string[]];

/** Words the breakages in the files of one project. */
function reportsOf(
  breakages: readonly Breakage[],
  [source, files]: Batch,
  reader: Reader,
  request: ChangeRequest,
): FileResult[] {
  const { requestFor, suggestions, identities } = request;
  const byFile = groupBy(breakages, ({ file }) => file);
  const requests = files.flatMap((file) => {
    const only = byFile.get(file)?.map(({ id, isSite, cases }) => ({ id, isSite, cases }));
    return only ? { ...requestFor(file), suggestions, identities, only } : [];
  });
  return requests.length > 0 ? [...reader.ask(reader.projects.get(source), reportsQuestion, requests)] : [];
}

export function changesOf(readers: Readers, request: ChangeRequest): Changes {
  const { difference, owners, requestFor, onProject, onChecked, parse, packageCache } = request;
  const spellings = spellingsBetween(difference, parse);
  const untracked = new Untracked(spellings.events, difference, parse, packageCache);
  const surveyor = new Surveyor(readers, difference, untracked, requestFor, onChecked);
  const copies = new ForgottenCopies(spellings, readers.now, request);
  const batches: Batch[] = [];
  for (const batch of difference.changed.size > 0 || difference.changesResolution ? readers.now.batches(owners) : []) {
    onProject(batch[0]);
    surveyor.survey(...batch);
    copies.survey(surveyor.events, ...batch);
    batches.push(batch);
  }
  surveyor.surveyStrays();
  const { before, now, results, mayLackEvents } = surveyor;
  const declared = new Events(surveyor.events);
  for (const event of spellings.events) declared.addSpelled(untracked.withFollowers(event));
  const { breakages, uncompared, events } = compare(before, now, declared.all, mayLackEvents);
  for (const { file, line } of uncompared) surveyor.noteUnchecked(file, [{ line, obstacle: "many cases" }]);

  function report(file: string, diagnostics: readonly Diagnostic[]): void {
    const result = results.get(file) ?? emptyResultOf(file);
    results.set(file, { ...result, diagnostics: [...result.diagnostics, ...diagnostics].sort(byPosition) });
  }
  // The last project is still open.
  for (const batch of batches.reverse()) {
    copies.survey(surveyor.events, ...batch);
    for (const { file, diagnostics } of reportsOf(breakages, batch, readers.now, request)) report(file, diagnostics);
  }
  const lacks = breakages.flatMap(lacksOf);
  for (const { file, union, diagnostic } of copies.reports()) {
    report(file, [diagnostic]);
    lacks.push({ event: declared.of(union), file, id: diagnostic.id, gained: diagnostic.missing ?? [] });
  }
  return {
    results: [...results.values()],
    events: wordedEvents(events, lacks),
    omissions: [...spellings.omissions, ...untracked.omissions(), ...copies.omissions()],
  };
}
