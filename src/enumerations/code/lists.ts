// Lists of words and of records, schemas, and sibling options in JSX.
import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { DEFINITION_TAKERS, ENUM_MAKERS, UNION_MAKERS } from "../../libraries/schemas.js";
import { cached, groupBy } from "../../memo.js";
import { calledNameOf, receiverOf } from "../../syntax/calls.js";
import { isFunction } from "../../syntax/functions.js";
import { childrenOf, keyOf, skipOuterExpressions, valueOf, walkUpOuterExpressions } from "../../syntax/nodes.js";
import { rangeOf, textOf } from "../../syntax/text.js";
import type { Item } from "../enumeration.js";
import { allOf, columnsOf, itemAt, type EnumerationReader } from "./items.js";
import { isMadeIntoType } from "./tables.js";

function calleeNameOf(node: Node): string {
  const name = is(node, "CallExpression") ? calledNameOf(node) : undefined;
  return is(name, "Identifier") ? name.text : "";
}

/** `z.literal("s")` is as good as its word. */
function schemaItemAt(element: Node): Item | undefined {
  const node = skipOuterExpressions(element);
  const isLiteral = is(node, "CallExpression") && node.arguments.length === 1 && ENUM_MAKERS.has(calleeNameOf(node));
  return itemAt(isLiteral ? node.arguments[0] : node, element);
}

/** The literals that a schema's call holds, by the key that each stands under. The outermost of a key counts. */
function literalsInSchema(element: Node): Map<string, Item | undefined> {
  const literals = new Map<string, Item | undefined>();
  const pending = [{ node: element, key: "" }];
  for (const { node, key } of pending) {
    const item = is(node, "CallExpression") ? schemaItemAt(node) : undefined;
    // A variant has more fields, so it is no word that a suggestion could repeat.
    if (item) cached(literals, key, () => ({ ...item, range: rangeOf(element), kind: key ? "reference" : item.kind }));
    if (item || isFunction(node) || is(node, "ArrayLiteralExpression")) continue;
    const inner = is(node, "PropertyAssignment") ? (keyOf(node) ?? key) : key;
    for (const child of childrenOf(node)) pending.push({ node: child, key: inner });
  }
  return literals;
}

/** As `z.null()`, which is no case. */
const isBareCall = (node: Node): boolean =>
  is(node, "CallExpression") && node.arguments.length === 0 && !is(receiverOf(node), "CallExpression");

/** A schema of variants may list their schemas by name. */
function variantAt(node: Node): Item | undefined {
  const range = rangeOf(node);
  return is(node, "Identifier")
    ? { word: node.text, alias: node.text, kind: "reference", range, wordRange: range, node }
    : undefined;
}

/** The words of a record by their keys. A pair has its first. */
function wordsOfRow(element: Node): Map<string, Item | undefined> {
  const node = skipOuterExpressions(element);
  if (is(node, "ArrayLiteralExpression")) return new Map([["0", itemAt(node.elements[0], element)]]);
  if (is(node, "CallExpression")) return literalsInSchema(element);
  const members = is(node, "ObjectLiteralExpression") ? node.properties : [];
  return new Map(members.map((member) => [keyOf(member) ?? "", itemAt(valueOf(member), element)]));
}

/** Whether a list is what a library makes a union of: an argument, or the `enum` among some options. */
function isGivenToSchema(list: Node): boolean {
  const { parent } = walkUpOuterExpressions(list);
  if (is(parent, "PropertyAssignment")) return keyOf(parent) === "enum";
  return ENUM_MAKERS.has(calleeNameOf(parent)) || UNION_MAKERS.has(calleeNameOf(parent));
}

function isConstList(list: Node): boolean {
  const { parent } = list;
  return is(parent, "AsExpression") && textOf(parent.type) === "const";
}

export const readList: EnumerationReader = (node) => {
  if (!is(node, "ArrayLiteralExpression") || node.elements.length < 2) return undefined;
  const isSchema = isGivenToSchema(node);
  const elements = node.elements.filter((element) => !isSchema || !isBareCall(element));
  const items = allOf(elements.map((element) => itemAt(element)));
  const declares = isSchema || isMadeIntoType(node);
  // Members of an enum are some cases of a union that is declared elsewhere.
  if (items?.some(({ kind }) => kind === "member")) return { form: "List", items };
  const isConstant = isConstList(node) && is(walkUpOuterExpressions(node).parent, "VariableDeclaration");
  if (items) return { form: isSchema ? "Schema" : "List", items, declares: declares || isConstant };
  const variants = isSchema ? allOf(elements.map(variantAt)) : undefined;
  if (variants) return { form: "Schema", items: variants, declares };
  const columns = columnsOf(elements.map(wordsOfRow));
  if (isSchema) return columns.slice(0, 1).map(([, column]) => ({ form: "Schema", items: column, declares }));
  return columns.map(([, column], index) => ({
    form: "Options",
    items: column,
    declares: declares && index === 0 && isConstList(node),
  }));
};

/** ArkType has a union in a string: `"'s' | 'm'"`. */
function itemsInDefinition(node: ts.StringLiteral): Item[] | undefined {
  if (!/^\s*(['"])[^'"]*\1(?:\s*\|\s*(['"])[^'"]*\2)+\s*$/.test(node.text)) return undefined;
  const start = node.getStart() + 1;
  return Array.from(
    textOf(node)
      .slice(1, -1)
      .matchAll(/(['"])([^'"]*)\1/g),
    ({ index, 0: whole, 2: word = "" }) => {
      const range = [start + index, start + index + whole.length] as const;
      return { word, kind: "text", range, wordRange: range };
    },
  );
}

function isInDefinition(node: Node): boolean {
  let outer = node.parent;
  while (is(outer, "PropertyAssignment") || is(outer, "ObjectLiteralExpression")) outer = outer.parent;
  return DEFINITION_TAKERS.has(calleeNameOf(outer));
}

/** A schema that takes its words as arguments, or in one string. */
export const readSchema: EnumerationReader = (node) => {
  const name = calleeNameOf(node);
  const given = is(node, "CallExpression") ? node.arguments : [];
  // ts-pattern's `P.union("s", "m")` takes bare words, and is a pattern.
  const takesSchemas = UNION_MAKERS.has(name) && given.every((each) => is(each, "CallExpression"));
  const [[, variants] = []] = takesSchemas
    ? columnsOf(given.filter((each) => !isBareCall(each)).map(literalsInSchema))
    : [];
  const isDefinition = is(node, "StringLiteral") && node.text.includes("|") && isInDefinition(node);
  const items = ENUM_MAKERS.has(name)
    ? allOf(given.map(schemaItemAt))
    : isDefinition
      ? itemsInDefinition(node)
      : variants;
  return items && { form: "Schema", items, declares: true };
};

function wordsOfElement(element: ts.JsxElement | ts.JsxSelfClosingElement): Map<string, Item | undefined> {
  const { attributes } = is(element, "JsxElement") ? element.openingElement : element;
  const entries = attributes.properties.flatMap((attribute): [string, Item | undefined][] => {
    const value = is(attribute, "JsxAttribute") ? attribute.initializer : undefined;
    return [[keyOf(attribute) ?? "", itemAt(is(value, "JsxExpression") ? value.expression : value, element)]];
  });
  return new Map(entries);
}

export const readOptions: EnumerationReader = (node) => {
  if (!is(node, "JsxElement") && !is(node, "JsxFragment")) return undefined;
  const elements = node.children.flatMap((child) =>
    is(child, "JsxElement") || is(child, "JsxSelfClosingElement") ? child : [],
  );
  if (elements.length < 2) return undefined;
  const byTag = groupBy(elements, (element) =>
    textOf((is(element, "JsxElement") ? element.openingElement : element).tagName),
  );
  // An option with an empty value is the one that says "choose".
  const rowsOf = (siblings: typeof elements): Map<string, Item | undefined>[] =>
    siblings.map(wordsOfElement).filter((row) => row.get("value")?.word !== "");
  return [...byTag.values()].flatMap((siblings) =>
    columnsOf(rowsOf(siblings)).map(([, items]) => ({ form: "Options" as const, items, node: siblings[0] })),
  );
};
