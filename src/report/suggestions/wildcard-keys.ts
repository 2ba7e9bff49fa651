import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { parameterTypeOf, unionPartsOf } from "../../compiler/type-kinds.js";
import type { Arm } from "../../matches/match.js";
import type { Witness } from "../../patterns/witnesses.js";
import { isFunction } from "../../syntax/functions.js";
import { ancestorOf, isReference, valueOf } from "../../syntax/nodes.js";
import { rangeOf, textOf } from "../../syntax/text.js";
import { isObject, isSameCase } from "../../types/cases.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { additionsTo, type Entry, type Table } from "./handler-keys.js";
import { isOnlyPassedOn } from "./later-code.js";
import type { Writer } from "./writer.js";

/** Gives each hidden case a copy of the wildcard's handler. */
export function spellOutWildcard(
  witnesses: readonly Witness[],
  arm: Arm,
  root: Table,
  keeps: boolean,
  writer: Writer,
): Edit[] {
  const { style } = writer;
  const key = arm.node ?? unwritable();
  const wildcard = key.parent;
  if (!is(wildcard.parent, "ObjectLiteralExpression") || is(key, "ComputedPropertyName")) unwritable();
  const isShorthand = is(wildcard, "ShorthandPropertyAssignment");
  const value = isShorthand ? key : valueOf(wildcard);
  if (!isFunction(value) && !isReference(value)) unwritable();
  const handler = isShorthand ? `: ${textOf(key)}` : style.text.slice(key.end, wildcard.end);
  const modifiers = style.text.slice(wildcard.getStart(), key.getStart());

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
    keeps ? insertion(wildcard.getStart(), text) : { range: rangeOf(wildcard), text: own.join(separator) },
    ...others.map(([table, entries]) => insertion(table.getStart() + 1, ` ${copiesFor(entries).join(", ")},`)),
  ];
}

/** A handler that reads its argument can be copied only where the new key hands it the variant, as the wildcard does. */
function getsTheSame(handler: Node, { witnesses, expected }: Entry, { flow }: Writer): boolean {
  const parameters = isFunction(handler)
    ? handler.parameters
    : flow.spaces.typeOf(handler).getCallSignatures()[0]?.parameters;
  if (parameters?.length === 0) return true;
  const [signature] = (expected ? unionPartsOf(expected) : []).flatMap((type) => type.getCallSignatures());
  const parameter = parameterTypeOf(signature, 0, flow.spaces.checker);
  const given = parameter ? flow.spaces.of(parameter).cases : [];
  const [which] = witnesses[0]?.cases ?? [];
  const [own] = isFunction(handler) ? handler.parameters : [];
  // Narrower than before, the parameter might no longer have what the handler asks of it.
  const isOpaque = !is(own?.name, "Identifier") || !!own.type || isOnlyPassedOn(own);
  // Under the remapped keys of a generic type, the compiler infers no parameter. A sibling that relies on it shows that it does.
  const isInferred = (node: Node): boolean => isFunction(node) && node.parameters.some(({ type }) => !type);
  const siblings = ancestorOf(handler, anyKind("ObjectLiteralExpression"))?.properties.map(valueOf) ?? [];
  const isTyped = !isInferred(handler) || siblings.some((each) => each !== handler && isInferred(each));
  return isOpaque && isTyped && !!which && isObject(which) && given.some((other) => isSameCase(which, other));
}
