// Which places of one file a change has broken, and because of which events.
import { placeFrom } from "../copies/reports.js";
import { folded } from "../enumerations/enumeration.js";
import { wordsOfId, type CaseId } from "../identity/case-ids.js";
import type { UnionEvent } from "../identity/unions.js";
import { groupBy, memoize } from "../memo.js";
import type { Selection } from "../verdicts/reports.js";
import type { FileResult, Located } from "../verdicts/results.js";
import { eventBehind, isWidened, lackOf, selectionOf, severityAt, type Lack } from "./breakages.js";
import type { Change } from "./change.js";
import type { ForgottenSite } from "./forgotten.js";
import { notesOf, type Earlier } from "./old-selves.js";
import { trailsOf, type Fault, type Survey, type Trail } from "./places.js";

/** What became of a union, where no event tells: an installed one, or one that is inferred. */
interface Growth {
  readonly name: string;
  readonly file?: string;
}

export type Cause = UnionEvent | Growth;

export interface Judgement {
  /** With those of its notes that are new. */
  readonly result: FileResult;
  readonly faults: readonly Selection[];
  readonly sites: readonly ForgottenSite[];
  /** By the id of a fault or a site. */
  readonly causes: ReadonlyMap<string, readonly Cause[]>;
  /** The faults that are reported less loudly than in a plain run, or not at all, each with its old self. */
  readonly excused: ReadonlyMap<Fault, Fault>;
}

const gainersIn = memoize((events: readonly UnionEvent[]) => {
  const pairs = events.flatMap((event) =>
    event.gained.flatMap(({ words, id }) =>
      [...words, ...wordsOfId(id)].map((word) => ({ word: folded(word), event })),
    ),
  );
  const byWord = groupBy(pairs, ({ word }) => word);
  return (word: string): UnionEvent[] => (byWord.get(word) ?? []).map(({ event }) => event);
});

/** A lack without the cases that may be left out, and with what brought the others. */
interface Explained {
  readonly lack: Lack;
  readonly fresh: readonly CaseId[];
  readonly causes: readonly Cause[];
  readonly trail: Trail | undefined;
}

function explained(lack: Lack, trail: Trail | undefined, events: readonly UnionEvent[]): Explained {
  const { site, old } = lack;
  const all = lack.cases.map((id) => ({ id, event: eventBehind(id, site, trail, gainersIn(events)) }));
  const wanted = all.filter(
    ({ id, event }) =>
      !event?.optional.some(({ words }) => wordsOfId(id).some((own) => words.map(folded).includes(folded(own)))),
  );
  const known = [...new Set(wanted.flatMap(({ event }) => event ?? []))];
  const name = site.typeName === old.typeName ? site.typeName : undefined;
  const growth = name === undefined ? [] : [{ name, file: trail?.names.find((each) => each.name === name)?.file }];
  return {
    lack: { ...lack, cases: wanted.map(({ id }) => id) },
    fresh: lack.cases,
    causes: known.length > 0 ? known : growth,
    trail,
  };
}

/** The notes that the base did not have. A file whose syntax was wrong there too only goes unchecked. */
export function withNewNotes(result: FileResult, old: FileResult | undefined): FileResult {
  const keyOf = ({ message, sourceLine }: Located): string => `${message}\n${sourceLine.trim()}`;
  const olds = groupBy(old ? notesOf(old) : [], keyOf);
  const isNew = (note: Located): boolean => olds.get(keyOf(note))?.pop() === undefined;
  const { syntaxError, commentErrors, unusedDirectives, diagnostics, unchecked } = result;
  const isOldError = syntaxError !== undefined && old?.syntaxError !== undefined;
  return {
    ...result,
    syntaxError: isOldError ? undefined : syntaxError,
    commentErrors: commentErrors.filter(isNew),
    unusedDirectives: unusedDirectives.filter(isNew),
    diagnostics: diagnostics.filter(isNew),
    unchecked: [...unchecked, ...(isOldError ? [{ line: syntaxError.start.line, obstacle: "syntax" } as const] : [])],
  };
}

function forgottenSiteOf(
  { lack, causes: [cause], trail }: Explained,
  { rules }: Survey,
  change: Change,
): ForgottenSite | [] {
  const { site, cases } = lack;
  const severity = severityAt(site, lack.severity, rules);
  const { table } = trail ?? {};
  if (
    severity === 0 ||
    cases.length === 0 ||
    (table && table.file !== site.file && change.copies().isToldAt(table.file, table.offset))
  )
    return [];
  const { name, file, line }: { name?: string; file?: string; line?: number } =
    cause && "union" in cause ? cause.union : (cause ?? {});
  const declaredAt = file === undefined ? undefined : placeFrom(change.inputs.difference.top, { file, line });
  const union = declaredAt === undefined ? undefined : { name: name || (site.typeName ?? "a union"), declaredAt };
  return { id: site.id, focus: site.focus, severity, cases, union };
}

function judgementOf(survey: Survey, earlier: Earlier, lacks: readonly Explained[], change: Change): Judgement {
  const { result, rules } = survey;
  const byMatch = new Map(lacks.map((each) => [each.lack.site.match, each]));
  const causes = new Map(lacks.map((each) => [each.lack.site.id, each.causes]));
  const excused = new Map<Fault, Fault>();
  const faults = survey.faults.flatMap((fault) => {
    const old = earlier.oldSelfOf(fault);
    const own = fault.omitted.length > 0 ? byMatch.get(fault.match) : undefined;
    const selection = selectionOf(fault, old, { lack: own?.lack, fresh: own?.fresh ?? [] }, rules, change.renames);
    if (old && (selection?.severity ?? 0) < fault.severity) excused.set(fault, old);
    if (own) causes.set(fault.id, own.causes);
    return selection ?? [];
  });
  const faulty = new Set(survey.faults.flatMap(({ match, omitted }) => (omitted.length > 0 ? [match] : [])));
  const widened = survey.sites.flatMap((site): ForgottenSite | [] => {
    const old = earlier.oldSelfOf(site);
    const severity = old && isWidened(site, old) ? Math.min(1, severityAt(site, 1, rules)) : 0;
    return severity > 0 ? { id: site.id, focus: site.focus, severity, isWidened: true } : [];
  });
  const sites = lacks
    .filter(({ lack }) => !faulty.has(lack.site.match))
    .flatMap((each) => forgottenSiteOf(each, survey, change));
  const uncompared = [...excused].filter((pair) => pair.some(({ isCutOff }) => isCutOff));
  const unchecked = [
    ...result.unchecked,
    ...uncompared.map(([{ line }]) => ({ line, obstacle: "many cases" }) as const),
  ];
  return {
    result: withNewNotes({ ...result, unchecked }, earlier.resultOf(result.file)),
    faults,
    sites: [...sites, ...widened],
    causes,
    excused,
  };
}

export function judgementsOf(today: readonly Survey[], earlier: Earlier, change: Change): Judgement[] {
  const lacks = today.flatMap(({ sites }) =>
    sites.flatMap((site) => {
      const old = earlier.oldSelfOf(site);
      return (old && lackOf(site, old, change.renames)) ?? [];
    }),
  );
  const faulty = new Set(today.flatMap(({ faults }) => faults.map(({ file, match }) => `${file}#${String(match)}`)));
  const mayBeTold = ({ site, severity }: Lack): boolean =>
    severity > 0 || faulty.has(`${site.file}#${String(site.match)}`);
  const told = lacks.filter(mayBeTold);
  const trails = trailsOf(
    told.map(({ site }) => site),
    change.now.snapshot,
    change.now.setup,
  );
  const byFile = groupBy(
    told.map((lack) => explained(lack, trails.get(lack.site), change.events)),
    ({ lack }) => lack.site.file,
  );
  return today.map((survey) => judgementOf(survey, earlier, byFile.get(survey.result.file) ?? [], change));
}
