// The keys and the values of an object, or of its type.
import type ts from "typescript";
import { anyKind, is, kindNamed, type Node } from "../../compiler/syntax.js";
import { memoize } from "../../memo.js";
import { calledNameOf } from "../../syntax/calls.js";
import { keyOf, valueOf, walkUpOuterExpressions } from "../../syntax/nodes.js";
import { rangeOf, textOf } from "../../syntax/text.js";
import { folded, type Item } from "../enumeration.js";
import { allOf, areDistinct, itemAt, type EnumerationReader, type Reading } from "./items.js";

const hasMembers = anyKind("TypeLiteral", "InterfaceDeclaration");

const SCHEMAS_OF_CONSTANTS = new Set(["nativeEnum", "enum", "enum_", "Enum", "Enums"]);

const isKeyof = (node: Node): boolean => is(node, "TypeOperator") && kindNamed(node.operator) === "KeyOfKeyword";

/** The names of which a file takes the keys for a type, and those of which it takes the values. */
const typedNamesIn = memoize((file: ts.SourceFile) => {
  const keys = new Set<string>();
  const values = new Set<string>();
  const pending: Node[] = [file];
  for (const node of pending) {
    node.forEachChild((child) => void pending.push(child));
    const name = is(node, "TypeQuery") ? node.exprName : is(node, "TypeReference") ? node.typeName : undefined;
    // In `T[keyof T]` the keys only lead to the values.
    if (name && isKeyof(node.parent) && !is(node.parent.parent, "IndexedAccessType")) keys.add(textOf(name));
    else if (name && is(node, "TypeQuery") && !isKeyof(node.parent)) values.add(textOf(name));
    if (!is(node, "CallExpression") || node.arguments.length !== 1) continue;
    const [given] = node.arguments;
    if (is(given, "Identifier") && SCHEMAS_OF_CONSTANTS.has(textOf(calledNameOf(node)))) values.add(given.text);
  }
  return { keys, values };
});

/** The name of the variable or type that is a literal. An object may pass through a call such as `Object.freeze`. */
export function holderOf(literal: Node): string | undefined {
  if (is(literal, "InterfaceDeclaration")) return literal.name.text;
  const { parent } = walkUpOuterExpressions(literal);
  if (is(parent, "CallExpression") && parent.arguments.length === 1)
    return is(literal, "ObjectLiteralExpression") || keyOf(parent.expression) === "freeze"
      ? variableOf(parent)
      : undefined;
  return variableOf(literal);
}

function variableOf(value: Node): string | undefined {
  const { parent } = walkUpOuterExpressions(value);
  return is(parent, "VariableDeclaration") || is(parent, "TypeAliasDeclaration") ? keyOf(parent) : undefined;
}

/** The holder of a literal that is sure to have the literal's own type. */
function ownHolderOf(literal: Node): string | undefined {
  const { parent } = walkUpOuterExpressions(literal);
  return is(parent, "CallExpression") && keyOf(parent.expression) !== "freeze" ? undefined : holderOf(literal);
}

function isTypedBy(literal: Node, part: "keys" | "values"): boolean {
  const name = ownHolderOf(literal);
  return name !== undefined && typedNamesIn(literal.getSourceFile())[part].has(name);
}

/** Whether its file makes a union of a literal's values, as `(typeof SIZES)[number]` and `z.enum(SIZES)` do. */
export const isMadeIntoType = (literal: Node): boolean => isTypedBy(literal, "values");

function keyItemOf(member: Node): Item | undefined {
  const { name } = member as { name?: Node };
  if (is(name, "ComputedPropertyName")) return itemAt(name.expression, member);
  const word = keyOf(member);
  return name && word !== undefined
    ? { word, kind: "text", range: rangeOf(member), wordRange: rangeOf(name), node: name }
    : undefined;
}

function valueItemOf(member: Node): Item | undefined {
  const item = itemAt(is(member, "PropertySignature") ? member.type : valueOf(member), member);
  return item?.kind === "text" ? { ...item, alias: keyOf(member) } : item;
}

export const readTable: EnumerationReader = (node) => {
  const isType = hasMembers(node);
  const members: readonly Node[] = isType ? node.members : is(node, "ObjectLiteralExpression") ? node.properties : [];
  if (members.length < 2) return undefined;
  const values = allOf(members.map(valueItemOf));
  const isMirrored = values?.every(({ word, alias }) => folded(word) === folded(alias) && !word.includes(" ")) === true;
  const { parent } = walkUpOuterExpressions(node);
  // `{ SMALL: "small" }` stands in for an enum, unless an annotation makes it a table of labels.
  const isEnum =
    (values && isMadeIntoType(node)) || (isMirrored && !(is(parent, "VariableDeclaration") && parent.type));
  if (values && areDistinct(values) && isEnum)
    return {
      form: "Enum",
      items: values,
      declares: isMadeIntoType(node) || (!isType && is(parent, "VariableDeclaration")),
    };
  const keys = allOf(members.map(keyItemOf));
  const isKeyed = isTypedBy(node, "keys");
  const readings: Reading[] = [];
  // The keys of an interface are the names of fields, unless its values are all of one kind, which takes types to see.
  if (keys && (!isType || isKeyed)) readings.push({ form: "Table keys", items: keys, declares: isKeyed });
  if (values && !isType)
    readings.push({ form: "Table values", items: values.map((item) => ({ ...item, alias: undefined })) });
  return readings;
};
