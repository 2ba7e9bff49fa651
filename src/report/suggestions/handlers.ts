import { is, type Node } from "../../compiler/syntax.js";
import { keysIn } from "../../matches/calls/keys.js";
import type { Witness } from "../../patterns/witnesses.js";
import { skipOuterExpressions, valueOf } from "../../syntax/nodes.js";
import { tokenAfter } from "../../syntax/text.js";
import { isFunctionValue } from "../../types/callees.js";
import { isUnit } from "../../types/cases.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { additionsTo, entriesFor, innerOf, type Entry, type Table } from "./handler-keys.js";
import type { Style } from "./style.js";
import type { Writer } from "./writer.js";

const withComma = (lines: string[]): string[] => lines.with(-1, `${lines.at(-1) ?? ""},`);

function onOneLine(lines: string[]): string {
  const text = lines.map((line) => line.trim()).join(" ");
  return text.replace(/, }$/, " }");
}

/** Adds entries, each given as its lines, after the last part of an object or a list. */
export function append(table: Node, parts: readonly Node[], entries: readonly string[][], style: Style): Edit[] {
  const last = parts.at(-1);
  const comma = tokenAfter(style.text, last?.end ?? 0);
  const hasComma = style.text[comma] === ",";
  if (!last || !style.startsLine(last)) {
    const text = entries.map(onOneLine).join(", ");
    return [last ? insertion(last.end, `, ${text}`) : insertion(table.getStart() + 1, ` ${text} `)];
  }
  const lines = entries.flatMap((entry, index) => (hasComma || index < entries.length - 1 ? withComma(entry) : entry));
  const offset = style.endOf(hasComma ? comma + 1 : last.end);
  const text = style.lines(lines, style.indentOf(last));
  if (hasComma || offset === last.end) return [insertion(offset, hasComma ? text : `,${text}`)];
  return [insertion(last.end, ","), insertion(offset, text)];
}

function throwingEntry({ key, witnesses, expected }: Entry, writer: Writer): string[] {
  const { style } = writer;
  const inner = witnesses.flatMap(innerOf);
  const nested =
    inner.length === witnesses.length && keysIn(expected).length > 0
      ? entriesFor(inner, expected, writer.flow)
      : undefined;
  if (nested?.every((entry) => entry.expected)) {
    const lines = nested.flatMap((entry) => withComma(throwingEntry(entry, writer)));
    return [`${style.key(key)}: {`, ...style.indented(lines), "}"];
  }
  const [first = unwritable()] = witnesses;
  const witness = witnesses.length > 1 ? { ...first, fields: new Map() } : first;
  return [`${style.key(key)}: () => {`, ...style.indented([writer.throwFor(witness)]), "}"];
}

export function addHandlers(witnesses: readonly Witness[], table: Table, writer: Writer): Edit[] {
  // A table of plain values has no place for a `throw`.
  const isPlain = (property: Node): boolean =>
    !is(property, "SpreadAssignment") &&
    !is(skipOuterExpressions(valueOf(property)), "ObjectLiteralExpression") &&
    !isFunctionValue(valueOf(property), writer.flow.spaces);
  if (witnesses.every(({ cases }) => cases.every(isUnit)) && table.properties.some(isPlain)) unwritable();
  return [...additionsTo(table, witnesses, writer)].flatMap(([target, entries]) => {
    const texts = entries.map((entry) => throwingEntry(entry, writer));
    return append(target, target.properties, texts, writer.style);
  });
}
