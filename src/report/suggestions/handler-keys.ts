import type ts from "typescript";
import type { Type } from "../../compiler/checker.js";
import { is } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { isKeyFor, keysIn, keyTextOf, pickBy } from "../../matches/calls/keys.js";
import { cached } from "../../memo.js";
import { fieldsBesideTag } from "../../patterns/regions.js";
import type { Witness } from "../../patterns/witnesses.js";
import { keyOf, skipOuterExpressions, valueOf } from "../../syntax/nodes.js";
import { isUnit, withoutNullish } from "../../types/cases.js";
import { ownTagOf } from "../../types/tags.js";
import { unwritable } from "./edits.js";
import type { Writer } from "./writer.js";

export type Table = ts.ObjectLiteralExpression;

/** A handler to add, and the cases that it is for. */
export interface Entry {
  readonly key: string;
  readonly witnesses: readonly Witness[];
  /** The type that the matcher expects under this key. */
  readonly expected: Type | undefined;
}

export const innerOf = (witness: Witness): Witness[] => fieldsBesideTag(witness).map(([, field]) => field);

/** The keys that would handle some witnesses: those that the matcher's type offers, or else their tags. */
export function entriesFor(witnesses: readonly Witness[], expected: Type | undefined, flow: Flow): Entry[] | undefined {
  const offered = keysIn(expected);
  const entries = new Map<string, Entry & { witnesses: Witness[] }>();
  for (const witness of witnesses) {
    const [which] = witness.cases;
    const space = withoutNullish(witness.space);
    if (!which) return undefined;
    const tag = ownTagOf(which, space);
    const values = (tag === undefined ? [which] : (witness.fields.get(tag) ?? which.field(tag)).cases).filter(isUnit);
    const byValue = values.flatMap(({ value }) => keyTextOf(value) ?? []);
    const byType = offered
      .filter(({ name }) => pickBy(name, space, flow.spaces)?.cases.includes(which))
      .map(({ name }) => name)
      // `ok` and `some` both name a success. The variant's own name comes first, in any compiler's order.
      .sort((left, right) => Number(isKeyFor(which, right)) - Number(isKeyFor(which, left)) || (left < right ? -1 : 1));
    const keys =
      byValue.length > 0 && (byType.length === 0 || byValue.every((key) => byType.includes(key)))
        ? byValue
        : byType.slice(0, 1);
    if (keys.length === 0) return undefined;
    for (const key of keys) {
      const symbol = offered.find(({ name }) => name === key);
      const type = symbol && flow.spaces.checker.getTypeOfSymbol(symbol);
      cached(entries, key, () => ({ key, witnesses: [], expected: type })).witnesses.push(witness);
    }
  }
  return [...entries.values()];
}

/** The entries to add to a table and to the tables that are already nested in it. */
export function additionsTo(table: Table, witnesses: readonly Witness[], writer: Writer): Map<Table, Entry[]> {
  const { flow } = writer;
  const expected = flow.spaces.checker.getContextualType(table);
  const written = table.properties.filter((property) => !is(property, "SpreadAssignment"));
  // A type that offers nothing but what is written was inferred from it, and says nothing of other keys.
  const isInferred = keysIn(expected).every(({ name }) => written.some((property) => keyOf(property) === name));
  const additions = new Map<Table, Entry[]>();
  for (const entry of entriesFor(witnesses, expected, flow) ?? unwritable()) {
    const existing = written.find((property) => keyOf(property) === entry.key);
    const nested = existing && skipOuterExpressions(valueOf(existing));
    if (is(nested, "ObjectLiteralExpression")) {
      for (const [inner, entries] of additionsTo(nested, entry.witnesses.flatMap(innerOf), writer))
        additions.set(inner, entries);
    } else if (existing !== undefined || !(entry.expected ?? isInferred) || isSpreadOver(table, entry)) {
      unwritable();
    } else {
      cached(additions, table, () => []).push(entry);
    }
  }
  return additions;
}

/** A new key for a case that is partly handled would override the handlers that a spread brings in. */
const isSpreadOver = ({ properties }: Table, { witnesses }: Entry): boolean =>
  properties.some((property) => is(property, "SpreadAssignment")) &&
  witnesses.some((witness) => innerOf(witness).some(({ space }) => space.cases.length > witnesses.length));
