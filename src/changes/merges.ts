// During a merge, what either parent had is old.
import type { Difference } from "../files/difference.js";
import type { FileResult, Located } from "../verdicts/results.js";
import { notesOf } from "./old-selves.js";
import type { Changes } from "./summary.js";

export interface SinceParent {
  readonly changes: Changes;
  readonly difference: Difference;
}

/** The reports that the comparison with the `other` parent has too. A parent that lacks a file has no say in it. */
function confirmed({ changes, difference }: SinceParent, other: SinceParent): FileResult[] {
  const others = new Map(other.changes.results.map((result) => [result.file, result]));
  return changes.results.flatMap((result): FileResult | [] => {
    const { file, syntaxError, commentErrors, unusedDirectives, diagnostics } = result;
    const theirs = others.get(file);
    if (!other.difference.base.isFile(file)) return result;
    if (!theirs || !difference.base.isFile(file)) return [];
    const starts = new Set(notesOf(theirs).map(({ start }) => JSON.stringify(start)));
    const isShared = ({ start }: Located): boolean => starts.has(JSON.stringify(start));
    return {
      ...result,
      syntaxError: theirs.syntaxError && syntaxError,
      commentErrors: commentErrors.filter(isShared),
      unusedDirectives: unusedDirectives.filter(isShared),
      diagnostics: diagnostics.filter(isShared),
    };
  });
}

export function newToBoth(ours: SinceParent, theirs: SinceParent): Changes {
  const results = new Map(
    [...confirmed(theirs, ours), ...confirmed(ours, theirs)].map((result) => [result.file, result]),
  );
  const events = [...ours.changes.events, ...theirs.changes.events].map((event) => ({ ...event, isProminent: false }));
  return { ...ours.changes, results: [...results.values()], events };
}
