import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Witness } from "../../patterns/witnesses.js";
import type { Arm } from "../../matches/match.js";
import { tsutils } from "../../compiler/typescript.js";
import { isFunction, type Node } from "../../syntax/nodes.js";
import { isReference } from "../../flow/places.js";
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
