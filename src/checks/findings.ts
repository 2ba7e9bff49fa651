import type { Node } from "../compiler/syntax.js";
import { casesFrom, type Cases } from "../matches/cases.js";
import type { Listing, Witness } from "../patterns/witnesses.js";
import { briefNameOf } from "../report/names.js";
import type { Edit } from "../report/suggestions/edits.js";
import type { Range } from "../syntax/text.js";
import type { Spaces } from "../types/spaces.js";

export interface Suggestion {
  readonly messageId: string;
  readonly edits: readonly Edit[];
}

/** What a report says. Its host has the templates, and knows the lines that `lineOf` is asked for. */
export interface Description {
  readonly messageId: string;
  readonly data: Readonly<Record<string, string>>;
  /** The edits of each suggestion that can be offered, by its message id. Not every output shows them. */
  readonly suggest?: () => Readonly<Record<string, readonly Edit[] | undefined>>;
  /** The cases that the message lists, in full, for a host with room for them. */
  readonly listed?: readonly string[];
}

export interface Occasion {
  /** The cases that the baseline accepts here, if it knows the place. */
  readonly accepted?: ReadonlySet<string>;
  readonly lineOf: (node: Node) => number;
}

/** A fault before it is put into words, which costs more than finding it and is not needed for an accepted one. */
export interface Finding {
  readonly node: Node;
  /** The part of the node to underline, if not all of it. */
  readonly range?: Range;
  /** The expression by which the baseline knows it. */
  readonly subject: Node;
  /** For 001 and 002, the names of the cases that are left out. */
  readonly cases?: () => readonly string[];
  /** It is no fault by itself. The baseline records a `noted` one all the same, so that a new case stands alone. */
  readonly standing?: "noted" | "tolerated";
  readonly describe: (occasion: Occasion) => Description | undefined;
}

export const suggestionsOf = ({ suggest }: Description): Suggestion[] =>
  Object.entries(suggest?.() ?? {}).flatMap(([messageId, edits]) => (edits ? [{ messageId, edits }] : []));

export const namesOfCases = ({ witnesses }: Listing, spaces: Spaces): string[] =>
  [...new Set(witnesses.map((witness) => briefNameOf(witness, spaces)))].sort();

/** The cases that are new since the baseline was recorded. */
export function newAmong(cases: Cases, { accepted }: Occasion, spaces: Spaces): Cases | undefined {
  if (!accepted) return cases;
  const isNew = (witness: Witness): boolean => !accepted.has(briefNameOf(witness, spaces));
  return casesFrom(
    cases.items.map(({ own, shown }) => ({ own, shown: shown.filter(isNew) })),
    0,
  );
}

/** A finding of 001 or 002 that lists no case. The baseline has `what` in their place. */
export function plainFinding(
  node: Node,
  subject: Node,
  what: string,
  describe: () => Description,
  range?: Range,
): Finding {
  const name = `(${what})`;
  return {
    node,
    range,
    subject,
    cases: () => [name],
    describe: ({ accepted }) => (accepted?.has(name) ? undefined : describe()),
  };
}

/** The check of one place in a file. Tasks are run together, so that their questions to the compiler can be too. */
export interface Task {
  readonly node: Node;
  readonly run: () => readonly Finding[];
}
