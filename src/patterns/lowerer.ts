import type * as coverage from "../coverage/pattern.js";
import type { Case, Pattern, Space } from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import type { Test } from "./test.js";

/** Which way to round what cannot be known: to the values that surely pass, or to all that possibly do. */
export type Bound = "surely" | "possibly";
export type Alternatives = coverage.Alternatives<Case>;

export interface LoweringOptions {
  /** `if (error)` is taken as the check that it is meant to be, though an error could be `""`. */
  readonly payloadsAreTruthy?: boolean;
  /** `isEmail(text): text is string` does not take every string, whatever its signature says. */
  readonly doubtTypeGuards?: boolean;
  /** Equal types do not show that two guards, classes or labels ask the same. */
  readonly needsProof?: boolean;
  /** A pattern that cannot be read gets the benefit of the doubt. */
  readonly trustUnreadable?: boolean;
  /** A predicate takes just the values that its body asks for, and not whole cases alone. */
  readonly splitsByPredicates?: boolean;
}

/** A test looked into a type that failed to resolve, or compared values that are not known. */
export class Unreadable extends Error {}

/** Runs a question that only sharpens an answer, and can be done without. */
export function unlessUnreadable<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** What the lowering of one kind of test may ask of the lowering as a whole. */
export interface Lowerer {
  readonly spaces: Spaces;
  readonly options: LoweringOptions;
  lower(test: Test, space: Space, bound: Bound): Pattern;
  covers(test: Test, space: Space): boolean;
  /** A case taken whole or not at all; `undefined` is rounded as `bound` says. */
  verdict(holds: boolean | undefined, bound: Bound): Alternatives;
  /** The part of a case that answers yes to questions that its type leaves open. Equal ids get equal answers. */
  questions(ids: readonly unknown[]): Alternatives;
  intern<T>(table: string, id: unknown, create: () => T): T;
  allParts(): readonly Test[];
}
