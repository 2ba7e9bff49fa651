// The enumerations that are types.
import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { memoize } from "../../memo.js";
import { isText, keyOf } from "../../syntax/nodes.js";
import { rangeOf, textOf } from "../../syntax/text.js";
import type { Item } from "../enumeration.js";
import { allOf, areDistinct, itemAt, type EnumerationReader } from "./items.js";

/** These take the names of fields, or some cases of another union. */
const SELECTORS = new Set(["Pick", "Omit", "Exclude", "Extract"]);

function selects(node: Node): boolean {
  const { parent } = node;
  if (is(parent, "IndexedAccessType")) return parent.indexType === node;
  const name = is(parent, "TypeReference")
    ? parent.typeName
    : is(parent, "ExpressionWithTypeArguments")
      ? parent.expression
      : undefined;
  const { typeArguments } = parent as { typeArguments?: readonly Node[] };
  return (
    name !== undefined && typeArguments?.[0] !== node && (SELECTORS.has(textOf(name)) || /Pick|Omit/.test(textOf(name)))
  );
}

const objectTypesIn = memoize((file: ts.SourceFile) => {
  const named = file.statements.flatMap((node): [string, Node][] => {
    if (is(node, "InterfaceDeclaration")) return [[node.name.text, node]];
    return is(node, "TypeAliasDeclaration") ? [[node.name.text, node.type]] : [];
  });
  return new Map(named);
});

function referenceIn(member: Node): string | undefined {
  if (is(member, "TypeReference"))
    return is(member.typeName, "Identifier") ? member.typeName.text : member.typeName.right.text;
  // A generator for OpenAPI writes `components["schemas"]["Cat"]`.
  return is(member, "IndexedAccessType") ? itemAt(member.indexType)?.word : undefined;
}

/** The fields of a variant that hold one word, where its own file says so. */
function wordsOfVariant(member: Node, isNamed = false): [key: string, item: Item | undefined][] {
  if (is(member, "ParenthesizedType")) return wordsOfVariant(member.type, isNamed);
  if (is(member, "IntersectionType")) return member.types.flatMap((part) => wordsOfVariant(part, isNamed));
  if (is(member, "TypeLiteral") || is(member, "InterfaceDeclaration"))
    return member.members.flatMap((field): [string, Item | undefined][] =>
      is(field, "PropertySignature") && itemAt(field.type) ? [[keyOf(field) ?? "", itemAt(field.type)]] : [],
    );
  const declared =
    isNamed || !is(member, "TypeReference")
      ? undefined
      : objectTypesIn(member.getSourceFile()).get(textOf(member.typeName));
  return declared ? wordsOfVariant(declared, true) : [];
}

export const readUnion: EnumerationReader = (node) => {
  if (!is(node, "UnionType") || selects(node)) return undefined;
  const variants = node.types.map((member) => new Map(wordsOfVariant(member)));
  const tagged = variants.filter(({ size }) => size > 0);
  const isTag = (key: string): boolean => {
    const tags = allOf(
      tagged.map((words) => words.get(key)),
      1,
    );
    return tags !== undefined && areDistinct(tags);
  };
  const tag = [...(tagged[0]?.keys() ?? [])].find(isTag) ?? "";
  const items = node.types.flatMap((member, index): Item | [] => {
    const range = rangeOf(member);
    const reference = referenceIn(member);
    const word = variants[index]?.get(tag)?.word ?? reference;
    return (
      itemAt(member) ??
      (word === undefined ? [] : { word, alias: reference, kind: "reference", range, wordRange: range, node: member })
    );
  });
  const isNamed =
    is(node.parent, "TypeAliasDeclaration") || items.some(({ kind, word, alias }) => kind === "text" || word !== alias);
  // `User | Guest` in an annotation declares nothing.
  return items.length > 1 ? { form: "Union", items, declares: isNamed } : undefined;
};

export const readEnum: EnumerationReader = (node) => {
  if (!is(node, "EnumDeclaration")) return undefined;
  const items = node.members.map((member): Item => {
    const { initializer: value, name } = member;
    const alias = keyOf(member) ?? "";
    const own = { alias, range: rangeOf(member), node: member };
    return isText(value)
      ? { ...own, word: value.text, kind: "text", wordRange: rangeOf(value) }
      : { ...own, word: alias, kind: "member", wordRange: rangeOf(name) };
  });
  return { form: "Enum", items, declares: true };
};

/** A declaration file has a tuple where its source had a list under `as const`. */
export const readTuple: EnumerationReader = (node) => {
  const items = is(node, "TupleType") ? allOf(node.elements.map((element) => itemAt(element))) : undefined;
  return items && { form: "List", items, declares: true };
};
