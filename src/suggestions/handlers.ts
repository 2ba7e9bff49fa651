import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isFunctionValue } from "../conditions/predicates.js";
import type { Witness } from "../findings/witnesses.js";
import { keyTextOf, pickBy } from "../matches/calls/keys.js";
import type { Arm } from "../matches/match.js";
import { cached } from "../support/memo.js";
import { tsutils } from "../support/typescript.js";
import { isFunction, keyOf, uncast, type Node } from "../syntax/nodes.js";
import { isReference } from "../syntax/places.js";
import { isObject, isSameCase, isUnit, withoutNullish } from "../unions/cases.js";
import { ownTagOf } from "../unions/tags.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { isOnlyPassedOn } from "./later-code.js";
import type { Writer } from "./writer.js";

type Table = TSESTree.ObjectExpression;

/** A handler to add. Its lines follow the key directly, as in `: () => …`. */
interface Entry {
  readonly key: string;
  readonly witnesses: readonly Witness[];
  /** The type that the matcher expects under this key. */
  readonly expected: ts.Type | undefined;
}

const keysIn = (type: ts.Type | undefined): ts.Symbol[] =>
  type ? tsutils.unionConstituents(type.getNonNullableType()).flatMap((part) => part.getProperties()) : [];

const innerOf = ({ fields, tag }: Witness): Witness[] =>
  [...fields].flatMap(([key, field]) => (key === tag ? [] : [field]));

/** The keys that would handle some witnesses: those that the matcher's type offers, or else their tags. */
function entriesFor(
  witnesses: readonly Witness[],
  expected: ts.Type | undefined,
  { file }: Writer,
): Entry[] | undefined {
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
      .filter(({ name }) => pickBy(name, space, file.spaces)?.cases.includes(which))
      .map(({ name }) => name);
    const keys =
      byValue.length > 0 && (byType.length === 0 || byValue.every((key) => byType.includes(key)))
        ? byValue
        : byType.slice(0, 1);
    if (keys.length === 0) return undefined;
    for (const key of keys) {
      const symbol = offered.find(({ name }) => name === key);
      const type = symbol && file.checker.getTypeOfSymbol(symbol);
      cached(entries, key, () => ({ key, witnesses: [], expected: type })).witnesses.push(witness);
    }
  }
  return [...entries.values()];
}

/** The entries to add to a table and to the tables that are already nested in it. */
function additionsTo(table: Table, witnesses: readonly Witness[], writer: Writer): Map<Table, Entry[]> {
  const { file } = writer;
  const expected = file.checker.getContextualType(file.tsNodeOf(table) as ts.Expression);
  const written = table.properties.filter((property) => property.type === T.Property);
  // A type that offers nothing but what is written was inferred from it, and says nothing of other keys.
  const isInferred = keysIn(expected).every(({ name }) => written.some((property) => keyOf(property) === name));
  const additions = new Map<Table, Entry[]>();
  for (const entry of entriesFor(witnesses, expected, writer) ?? unwritable()) {
    const existing = written.find((property) => keyOf(property) === entry.key);
    const nested = existing && uncast(existing.value);
    if (nested?.type === T.ObjectExpression) {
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
  properties.some(({ type }) => type === T.SpreadElement) &&
  witnesses.some((witness) => innerOf(witness).some(({ space }) => space.cases.length > witnesses.length));

function append(table: Table, entries: readonly (readonly string[])[], { style, file }: Writer): Edit[] {
  const { sourceCode } = file;
  const last = table.properties.at(-1);
  const comma = last && sourceCode.getTokenAfter(last);
  const hasComma = comma?.value === ",";
  if (!last || !style.startsLine(last)) {
    const text = entries
      .map((lines) =>
        lines
          .map((line) => line.trim())
          .join(" ")
          .replace(/, }$/, " }"),
      )
      .join(", ");
    return [last ? insertion(last.range[1], `, ${text}`) : insertion(table.range[0] + 1, ` ${text} `)];
  }
  const lines = entries.flatMap((entry, index) =>
    hasComma || index < entries.length - 1 ? entry.with(-1, `${entry.at(-1) ?? ""},`) : entry,
  );
  const { offset } = style.endOf(hasComma ? comma : last);
  const text = style.lines(lines, style.indentOf(last));
  if (hasComma || offset === last.range[1]) return [insertion(offset, hasComma ? text : `,${text}`)];
  return [insertion(last.range[1], ","), insertion(offset, text)];
}

function throwingEntry({ key, witnesses, expected }: Entry, writer: Writer): string[] {
  const { style } = writer;
  const inner = witnesses.flatMap(innerOf);
  const nested =
    inner.length === witnesses.length && keysIn(expected).length > 0 ? entriesFor(inner, expected, writer) : undefined;
  if (nested?.every((entry) => entry.expected)) {
    const lines = nested
      .map((entry) => throwingEntry(entry, writer))
      .flatMap((entry) => entry.with(-1, `${entry.at(-1) ?? ""},`));
    return [`${style.key(key)}: {`, ...style.indented(lines), "}"];
  }
  const [first = unwritable()] = witnesses;
  const witness = witnesses.length > 1 ? { ...first, fields: new Map() } : first;
  return [`${style.key(key)}: () => {`, ...style.indented([writer.throwFor(witness)]), "}"];
}

export function addHandlers(witnesses: readonly Witness[], table: Table, writer: Writer): Edit[] {
  // A table of plain values has no place for a `throw`.
  const isPlain = (property: Node): boolean =>
    property.type === T.Property &&
    uncast(property.value).type !== T.ObjectExpression &&
    !isFunctionValue(writer.file.tsNodeOf(property.value), writer.file);
  if (witnesses.every(({ cases }) => cases.every(isUnit)) && table.properties.some(isPlain)) unwritable();
  return [...additionsTo(table, witnesses, writer)].flatMap(([target, entries]) =>
    append(
      target,
      entries.map((entry) => throwingEntry(entry, writer)),
      writer,
    ),
  );
}

/** Gives each hidden case a copy of the wildcard's handler. */
export function spellOutWildcard(
  witnesses: readonly Witness[],
  arm: Arm,
  root: Table,
  keeps: boolean,
  writer: Writer,
): Edit[] {
  const { style, file } = writer;
  const wildcard = arm.node?.parent;
  if (wildcard?.type !== T.Property || wildcard.parent.type !== T.ObjectExpression || wildcard.computed) unwritable();
  const { value, key, shorthand } = wildcard;
  if (!isFunction(value) && !isReference(value)) unwritable();
  const handler = shorthand
    ? `: ${file.sourceCode.getText(value)}`
    : file.sourceCode.text.slice(key.range[1], wildcard.range[1]);
  const modifiers = file.sourceCode.text.slice(wildcard.range[0], key.range[0]);
  const additions = additionsTo(root, witnesses, writer);
  const copiesFor = (entries: readonly Entry[]): string[] =>
    entries.map((entry) =>
      getsTheSame(value, entry, writer) ? modifiers + style.key(entry.key) + handler : unwritable(),
    );

  const own = copiesFor(additions.get(wildcard.parent) ?? []);
  const others = [...additions].filter(([table]) => table !== wildcard.parent);
  if (!keeps && own.length === 0) unwritable();
  const separator = `,${style.startsLine(wildcard) ? style.lines([""], style.indentOf(wildcard)) : " "}`;
  const text = own.map((copy) => copy + separator).join("");
  return [
    keeps ? insertion(wildcard.range[0], text) : { range: wildcard.range, text: own.join(separator) },
    ...others.map(([table, entries]) => insertion(table.range[0] + 1, ` ${copiesFor(entries).join(", ")},`)),
  ];
}

/** A handler that reads its argument can be copied only where the new key hands it the variant, as the wildcard does. */
function getsTheSame(handler: Node, { witnesses, expected }: Entry, { file }: Writer): boolean {
  const parameters = isFunction(handler) ? handler.params : file.typeOf(handler).getCallSignatures()[0]?.parameters;
  if (parameters?.length === 0) return true;
  const [parameter] =
    (expected ? tsutils.unionConstituents(expected) : []).flatMap((type) => type.getCallSignatures())[0]?.parameters ??
    [];
  const given = parameter ? file.spaces.of(file.checker.getTypeOfSymbol(parameter)).cases : [];
  const [which] = witnesses[0]?.cases ?? [];
  const [own] = isFunction(handler) ? handler.params : [];
  // Narrower than before, the parameter might no longer have what the handler asks of it.
  const isOpaque = own?.type !== T.Identifier || !!own.typeAnnotation || isOnlyPassedOn(own, file);
  // Under the remapped keys of a generic type, the compiler infers no parameter. A sibling that relies on it shows that it does.
  const isInferred = (node: Node): boolean =>
    isFunction(node) && node.params.some((each) => !("typeAnnotation" in each && each.typeAnnotation));
  const siblings = handler.parent?.parent?.type === T.ObjectExpression ? handler.parent.parent.properties : [];
  const isTyped =
    !isInferred(handler) ||
    siblings.some((each) => each.type === T.Property && each.value !== handler && isInferred(each.value));
  return (
    isOpaque && isTyped && which !== undefined && isObject(which) && given.some((other) => isSameCase(which, other))
  );
}
