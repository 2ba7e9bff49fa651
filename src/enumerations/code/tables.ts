// The keys and the values of an object, or of its type.
import type ts from "typescript";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { memoize } from "../../memo.js";
import { keyOf, valueOf, walkUpOuterExpressions } from "../../syntax/nodes.js";
import { rangeOf } from "../../syntax/text.js";
import { folded, type Item } from "../enumeration.js";
import { allOf, areDistinct, itemAt, type EnumerationReader, type Reading } from "./items.js";

const hasMembers = anyKind("TypeLiteral", "InterfaceDeclaration");

/** The names that a file makes a type of, by the operator that it uses. */
const typedNamesIn = memoize(({ text }: ts.SourceFile) => {
  const namesAfter = (pattern: RegExp): Set<string | undefined> =>
    new Set(Array.from(text.matchAll(pattern), ([, name]) => name));
  return {
    keys: namesAfter(/\bkeyof\s+(?:typeof\s+)?([\w$]+)(?![\w$]|\s*\])/g),
    whole: namesAfter(/(?<!\bkeyof\s+)\btypeof\s+([\w$]+)/g),
    schemas: namesAfter(/\b(?:nativeEnum|enum_?|Enums?)\(\s*([\w$]+)\s*\)/g),
  };
});

/** The name of the variable or type that is a literal. */
export function holderOf(literal: Node): string | undefined {
  const { parent } = walkUpOuterExpressions(literal);
  if (is(literal, "InterfaceDeclaration")) return literal.name.text;
  if (is(parent, "CallExpression") && keyOf(parent.expression) === "freeze") return holderOf(parent);
  return is(parent, "VariableDeclaration") || is(parent, "TypeAliasDeclaration") ? keyOf(parent) : undefined;
}

/** Whether its file makes a union of a literal's values, as `(typeof SIZES)[number]` and `z.enum(SIZES)` do. */
export function isMadeIntoType(literal: Node): boolean {
  const [name, { whole, schemas }] = [holderOf(literal), typedNamesIn(literal.getSourceFile())];
  return name !== undefined && (whole.has(name) || schemas.has(name));
}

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
  const isEnum = isMadeIntoType(node) || (isMirrored && !(is(parent, "VariableDeclaration") && parent.type));
  if (values && areDistinct(values) && isEnum)
    return {
      form: "Enum",
      items: values,
      declares: isMadeIntoType(node) || (!isType && is(parent, "VariableDeclaration")),
    };
  const keys = allOf(members.map(keyItemOf));
  const isKeyed = typedNamesIn(node.getSourceFile()).keys.has(holderOf(node) ?? "");
  const readings: Reading[] = [];
  // The keys of an interface are the names of fields, unless its values are all of one kind, which takes types to see.
  if (keys && (!isType || isKeyed)) readings.push({ form: "Table keys", items: keys, declares: isKeyed });
  if (values && !isType)
    readings.push({ form: "Table values", items: values.map((item) => ({ ...item, alias: undefined })) });
  return readings;
};
