import { is, type Node } from "../../compiler/syntax.js";
import { isTupleType, unionPartsOf } from "../../compiler/type-kinds.js";
import { keyTextOf } from "../../matches/calls/keys.js";
import type { Arm } from "../../matches/match.js";
import type { LookupTable } from "../../patterns/tables.js";
import type { Witness } from "../../patterns/witnesses.js";
import { isFunction } from "../../syntax/functions.js";
import { literalIn, valueOf } from "../../syntax/nodes.js";
import { textOf } from "../../syntax/text.js";
import { declares, isUnit } from "../../types/cases.js";
import { constantIn } from "../../types/constants.js";
import type { Spaces } from "../../types/spaces.js";
import { unwritable, type Edit } from "./edits.js";
import { append } from "./handlers.js";
import type { Writer } from "./writer.js";

type Literal = LookupTable["node"];
type ValueFor = (witness: Witness) => string;

const partsIn = (table: Literal): readonly Node[] =>
  is(table, "ObjectLiteralExpression") ? table.properties : table.elements;

function entriesWith(valueFor: ValueFor, witnesses: readonly Witness[], table: Literal, writer: Writer): Edit[] {
  const entries = witnesses.map((witness) => {
    const [which] = witness.cases;
    if (!which || !isUnit(which)) unwritable();
    if (is(table, "ArrayLiteralExpression")) return [`[${writer.value(which, false)}, ${valueFor(witness)}]`];
    const isComputed = table.properties.some(({ name }) => is(name, "ComputedPropertyName")) && which.type?.getSymbol();
    const key = isComputed ? `[${writer.value(which)}]` : writer.style.key(keyTextOf(which.value) ?? unwritable());
    return [`${key}: ${valueFor(witness)}`];
  });
  return append(table, partsIn(table), entries, writer.style);
}

/** The values that a table has, or `undefined` for a list of plain values. */
function valuesIn(table: Literal): (Node | undefined)[] | undefined {
  if (is(table, "ObjectLiteralExpression")) return table.properties.map(valueOf);
  const pairs = table.elements.filter((element) => is(element, "ArrayLiteralExpression"));
  return pairs.length > 0 ? pairs.map(({ elements }) => elements[1]) : undefined;
}

/** Adds values to a list, or functions that throw to a table of functions. No other value can be made up. */
export function addEntries(witnesses: readonly Witness[], table: Literal, writer: Writer): Edit[] {
  const values = valuesIn(table);
  if (values) {
    if (values.length === 0 || !values.every(isFunction) || !admitsMore(table, witnesses, writer.flow.spaces))
      unwritable();
    return entriesWith((witness) => `() => { ${writer.throwFor(witness)} }`, witnesses, table, writer);
  }
  const { spaces } = writer.flow;
  const expected = spaces.checker.getContextualType(table);
  const isFixed = expected && unionPartsOf(expected).some(isTupleType);
  if (isFixed === true || !partsIn(table).every((element) => constantIn(element, spaces))) unwritable();
  const units = witnesses.map(({ cases: [which] }) =>
    which && isUnit(which) ? [writer.value(which, false)] : unwritable(),
  );
  return append(table, partsIn(table), units, writer.style);
}

/** Gives each hidden key the value of the fallback, where that is a literal of the table's own kind. */
export function spellOutFallback(witnesses: readonly Witness[], table: Literal, { node }: Arm, writer: Writer): Edit[] {
  const { spaces } = writer.flow;
  const last = valuesIn(table)?.at(-1);
  const expected = node && literalIn(node) && last && spaces.checker.getContextualType(last);
  if (!node || !expected || !spaces.checker.isTypeAssignableTo(spaces.typeOf(node), expected)) unwritable();
  if (!admitsMore(table, witnesses, spaces)) unwritable();
  return entriesWith(() => textOf(node), witnesses, table, writer);
}

/** Whether the table's own type has room for the new keys. */
function admitsMore(table: Literal, witnesses: readonly Witness[], spaces: Spaces): boolean {
  if (is(table, "ArrayLiteralExpression"))
    return is(table.parent, "NewExpression") && table.parent.typeArguments !== undefined;
  const expected = spaces.checker.getContextualType(table);
  const keys = witnesses.flatMap(({ cases }) => cases.filter(isUnit).map(({ value }) => keyTextOf(value) ?? ""));
  return !!expected && keys.every((key) => spaces.of(expected).cases.every((which) => declares(which, key)));
}
