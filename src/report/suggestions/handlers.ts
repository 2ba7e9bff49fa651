import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isFunctionValue } from "../../matches/conditions/predicates.js";
import type { Witness } from "../../patterns/witnesses.js";
import { keysIn } from "../../matches/calls/keys.js";
import { uncast, type Node } from "../../syntax/nodes.js";
import { isUnit } from "../../types/cases.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { additionsTo, entriesFor, innerOf, type Entry, type Table } from "./handler-keys.js";
import type { Writer } from "./writer.js";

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
