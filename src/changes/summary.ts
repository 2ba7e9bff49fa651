// A whole comparison, as the command reports it.
import type { UnreadFile } from "../copies/listings.js";
import type { UnionCase } from "../identity/unions.js";
import { UserError } from "../input.js";
import { groupBy } from "../memo.js";
import { paths } from "../paths.js";
import type { Extras, FileResult } from "../verdicts/results.js";
import { Change, type ChangeInputs } from "./change.js";
import { Comparison, type Outcome } from "./comparison.js";
import type { Outdated } from "./past/outputs.js";
import type { Unsettled } from "./past/past.js";

/** What happened to a union, with the cases by their names. */
export interface ChangeEvent {
  readonly union?: string;
  readonly declaredAt?: { readonly file: string; readonly line?: number };
  /** It is worth naming even if no place lacks a case: it is a type, and no copy that was mended with another. */
  readonly isProminent: boolean;
  readonly gained: readonly string[];
  readonly lost: readonly string[];
  readonly renamed: readonly (readonly [old: string, now: string])[];
  /** The reports that come of it, each by its file and the `id` of its diagnostic. */
  readonly reports: readonly { readonly file: string; readonly id: string }[];
}

/** Something that a comparison could not take in. */
export type Omission =
  | UnreadFile
  /** A package of another version than the base's where --upgrades is off, or of another than the lock file's. */
  | { readonly kind: "upgraded" | "uninstalled"; readonly name: string };

export interface Changes {
  /** Of the files that the change can affect, with what it broke. */
  readonly results: readonly FileResult[];
  readonly events: readonly ChangeEvent[];
  readonly omissions: readonly Omission[];
  /** How many reports may be old, and the inputs whose past would tell. */
  readonly doubts: { readonly count: number; readonly inputs: readonly Unsettled[] };
  /** The earlier versions that were compared, if they were asked for and some package has been upgraded. */
  readonly fetched?: readonly string[];
}

const namesOf = (cases: readonly UnionCase[]): string[] => [...new Set(cases.map(({ name }) => name))];

function eventsIn(outcomes: readonly Outcome[], change: Change): ChangeEvent[] {
  const all = outcomes.flatMap(({ result: { file, diagnostics }, causes }) =>
    diagnostics.flatMap((diagnostic) =>
      (causes.get(diagnostic.id) ?? []).map((cause) => ({ file, diagnostic, cause })),
    ),
  );
  const reportsOf = (some: typeof all = []): ChangeEvent["reports"] =>
    some.map(({ file, diagnostic }) => ({ file, id: diagnostic.id }));
  const byCause = groupBy(all, ({ cause }) => ("union" in cause ? cause.union : JSON.stringify(cause)));
  const followers = new Set([...change.leaders().values()].flat());
  const leaders = change.leaders();
  const declared = change.events.map((event): ChangeEvent => {
    const { union, gained, lost, renamed } = event;
    return {
      union: union.name || undefined,
      declaredAt: { file: union.file, line: union.line },
      isProminent:
        !followers.has(event) && [event, ...(leaders.get(event) ?? [])].some((each) => each.union.kind === "type"),
      gained: namesOf(gained),
      lost: namesOf(lost),
      renamed: renamed.flatMap(([old, now]) => (old.name === now.name ? [] : [[old.name, now.name] as const])),
      reports: reportsOf(byCause.get(union)),
    };
  });
  const inferred = [...byCause.values()].flatMap((own): ChangeEvent | [] => {
    const cause = own[0]?.cause;
    if (!cause || "union" in cause) return [];
    const gained = [...new Set(own.flatMap(({ diagnostic }) => diagnostic.missing ?? diagnostic.hidden ?? []))];
    const declaredAt = cause.file === undefined ? undefined : { file: cause.file };
    return {
      union: cause.name,
      declaredAt,
      isProminent: false,
      gained,
      lost: [],
      renamed: [],
      reports: reportsOf(own),
    };
  });
  return [...declared, ...inferred];
}

function refuseOutdated({ file, event: { union, gained } }: Outdated, top: string): never {
  const shown = (name: string): string => paths.relative(top, name);
  const cases = namesOf(gained).slice(0, 10).join(", ");
  throw new UserError(
    `${shown(file)} lacks ${cases}, which ${union.name} has gained in ${shown(union.file)}; generate or build again.`,
  );
}

export interface SummaryOptions {
  /** Whether copies are sought in a file, which need not be one that is checked. */
  readonly isSearched: (file: string) => boolean;
  readonly onChecked?: (file: string) => void;
  readonly extras: Extras;
}

export function changesOf(inputs: ChangeInputs, { isSearched, onChecked, extras }: SummaryOptions): Changes {
  const change = new Change(inputs);
  const { now, setup, packageCache } = inputs;
  const comparison = new Comparison(change);
  const copies = change.copies();
  const searched = change.leaders().size > 0 ? change.area().files().filter(isSearched) : [];
  const reached = new Set(inputs.files().filter((file) => change.reaches(file)));
  const outcomes: Outcome[] = [];
  for (const [source, files] of now.batches(
    new Set([...reached, ...searched.filter((file) => copies.needsTypes(file))]),
    setup.ownerOf,
  )) {
    // A project that refers to another reads its sources, and not its build.
    const outdated = change.outdated.find(({ file }) => files.length > 0 && now.projects.get(source).has(file));
    if (outdated) refuseOutdated(outdated, inputs.difference.top);
    copies.typeIn(files);
    outcomes.push(
      ...comparison.compare(
        files.filter((file) => reached.has(file)),
        source,
        extras,
      ),
    );
    for (const file of files) onChecked?.(file);
  }
  const all = comparison.withCopies(outcomes, searched, extras);

  const { upgrades, past, listings } = change;
  const upgraded = [...past.upgraded().values()].filter(({ earlier }) => earlier);
  const fetched = [...upgrades.fetched.values()].map(
    ({ name, earlier }) => `${name}@${String(earlier?.release.version)}`,
  );
  return {
    results: all.map(({ result }) => result),
    events: eventsIn(all, change),
    omissions: [
      ...listings.unreadable.values(),
      ...(packageCache === undefined ? upgraded : []).map(({ name }): Omission => ({ kind: "upgraded", name })),
      ...Array.from(upgrades.uninstalled, (name): Omission => ({ kind: "uninstalled", name })),
    ],
    doubts: { count: comparison.doubts.count, inputs: [...comparison.doubts.inputs.values()] },
    fetched: packageCache !== undefined && upgraded.length + fetched.length > 0 ? fetched : undefined,
  };
}
