// Which of today's reports are new, given the reports and the places of an earlier state of the code.
import { isDeepStrictEqual } from "node:util";
import { cached } from "../memo.js";
import { paired, type Placed } from "../report/baseline/pairing.js";
import { fitted, LONGEST_MESSAGE, withoutTypeArguments } from "../report/fitting.js";
import { MOST_LISTED } from "../report/wording.js";
import type { Diagnostic, FileResult } from "./results.js";

export interface Change extends FileResult {
  /** For each of its diagnostics that a union's growth has caused, the cases that the union gained, without type arguments. */
  readonly gains: ReadonlyMap<Diagnostic, readonly string[]>;
}

interface Item extends Placed {
  readonly diagnostic: Diagnostic;
}

const leftOutOf = ({ missing, hidden }: Diagnostic): readonly string[] => missing ?? hidden ?? [];
/** Type arguments change when other unions grow. */
const namesOf = (names: readonly string[] = []): string[] => names.map(withoutTypeArguments);

function itemsOf(results: readonly FileResult[], list: "places" | "diagnostics"): Item[] {
  return results.flatMap(({ file, [list]: all = [] }) =>
    all.map((diagnostic) => {
      const { place, matched, failures, code, data } = diagnostic;
      const cases = [...namesOf(matched), ...namesOf(failures)].map((name) => name.replace(/ on line \d+$/, ""));
      const kind = list === "places" ? String(data.form === "List") : code;
      const known = cases.length > 0 ? cases : namesOf(leftOutOf(diagnostic)).slice(0, 1);
      return { diagnostic, file, ...place, kind, cases: known };
    }),
  );
}

/**
 * What a place leaves out now and did not before. A case that has only been renamed takes the place of one that is
 * gone. `whole` also has the cases that a baseline accepts.
 */
function newCasesOf(now: Diagnostic, old: Diagnostic, whole = now): string[] {
  const [before, named] = [new Set(namesOf(leftOutOf(old))), new Set(namesOf(old.matched))];
  const current = new Set(namesOf([...leftOutOf(whole), ...(now.matched ?? [])]));
  let gone = [...before].filter((name) => !current.has(name)).length;
  return leftOutOf(now).filter((name) => {
    const brief = withoutTypeArguments(name);
    return !before.has(brief) && (named.has(brief) || gone-- <= 0);
  });
}

/** The same report about some of its cases alone. */
function narrowed(diagnostic: Diagnostic, cases: readonly string[]): Diagnostic {
  const { summary, heading = "", missing } = diagnostic;
  const head = `${summary}; ${heading}: `;
  const text = fitted(cases, 0, MOST_LISTED, LONGEST_MESSAGE - head.length);
  return {
    ...diagnostic,
    [missing ? "missing" : "hidden"]: cases,
    isCutOff: false,
    data: { ...diagnostic.data, cases: text },
    message: head + text,
  };
}

/** The base has not listed the places of the statements that it passed over, so they must not be paired with others. */
function withoutSkipped(now: FileResult, before: FileResult | undefined): FileResult {
  const old = new Set(before?.quiet);
  const skipped = new Set<string | undefined>(now.quiet?.filter((digest) => old.has(digest)));
  return { ...now, places: now.places?.filter(({ statement }) => !skipped.has(statement)) };
}

export function changesBetween(before: readonly FileResult[], current: readonly FileResult[]): Change[] {
  const oldFiles = new Map(before.map((result) => [result.file, result]));
  const now = current.map((result) => withoutSkipped(result, oldFiles.get(result.file)));
  const followed = (list: "places" | "diagnostics"): Map<Diagnostic, Diagnostic> => {
    const pairs = paired(itemsOf(now, list), itemsOf(before, list), 3);
    return new Map(Array.from(pairs, ([item, old]) => [item.diagnostic, old.diagnostic]));
  };
  const [oldPlaces, oldReports] = [followed("places"), followed("diagnostics")];
  // A place may leave out more because less is ruled out before it. A union's case is new only if no place knew of it.
  const known = new Map<string, Set<string>>();
  for (const place of before.flatMap(({ places = [] }) => places))
    for (const name of namesOf([...leftOutOf(place), ...(place.matched ?? []), ...place.declared]))
      cached(known, place.subject, () => new Set()).add(name);

  return now.map((result) => {
    const gains = new Map<Diagnostic, readonly string[]>();
    const gainedAt = (place: Diagnostic | undefined): string[] => {
      const old = place && oldPlaces.get(place);
      if (!place || !old) return [];
      return newCasesOf(place, old).filter((name) => !known.get(old.subject)?.has(withoutTypeArguments(name)));
    };
    const places = new Map(result.places?.map((place) => [JSON.stringify([place.code, place.start]), place]));
    const told = (diagnostic: Diagnostic, cases: readonly string[], place: Diagnostic | undefined): Diagnostic[] => {
      if (cases.length === 0) return [];
      const report = narrowed(diagnostic, cases);
      const gained = gainedAt(place).filter((name) => cases.includes(name));
      gains.set(report, namesOf(gained));
      return [report];
    };
    const faults = result.diagnostics.flatMap((diagnostic) => {
      const id = JSON.stringify([diagnostic.code, diagnostic.start]);
      const place = places.get(id);
      places.delete(id);
      const oldPlace = place && oldPlaces.get(place);
      const old = oldReports.get(diagnostic) ?? (oldPlace?.code === diagnostic.code ? oldPlace : undefined);
      if (leftOutOf(diagnostic).length === 0) return oldReports.has(diagnostic) ? [] : [diagnostic];
      return told(diagnostic, old ? newCasesOf(diagnostic, old, place) : leftOutOf(diagnostic), place);
    });
    const silent = [...places.values()].flatMap((place) => {
      const old = oldPlaces.get(place);
      // A list may name some cases on purpose, unless it named them all.
      const isMeant = place.data.form !== "List" || (old && leftOutOf(old).length === 0);
      const isHere = (fault: Diagnostic): boolean =>
        isDeepStrictEqual(fault.place, place.place) && fault.data.form === place.data.form;
      const isTold = faults.some((fault) => isHere(fault) && fault.code !== place.code);
      return isMeant && !isTold && !place.isAccepted ? told(place, gainedAt(place), place) : [];
    });
    return { ...result, diagnostics: [...faults, ...silent], gains };
  });
}
