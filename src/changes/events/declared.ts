// A declaration as a union. Where it spells all its cases out it is read by its syntax, and otherwise by the compiler.
import type ts from "typescript";
import { attemptExtra } from "../../checks/unchecked.js";
import { is, kindNamed, type Node } from "../../compiler/syntax.js";
import { lineOf, type Listing } from "../../copies/listings.js";
import { holderOf } from "../../enumerations/code/tables.js";
import type { Flow } from "../../flow/index.js";
import { caseOfItem, casesOfSpace, withOwnWords, type Union } from "../../identity/unions.js";
import type { Parsed } from "../../program/parsed.js";
import type { Question, Request } from "../../program/question.js";
import { childrenOf, contains, hasModifier } from "../../syntax/nodes.js";
import { namesDeclaredBy } from "../../syntax/statements.js";
import { rangeOf, textOf } from "../../syntax/text.js";
import { isObject, isUnit } from "../../types/cases.js";

const isAlias = (node: Node | undefined): node is ts.TypeAliasDeclaration => is(node, "TypeAliasDeclaration");

function kindOfUnion({ form, name, node }: Listing): Union["kind"] {
  if (form === "SQL list") return "constants";
  if (!node || is(node, "EnumDeclaration") || isAlias(node.parent)) return "type";
  return form === "Union" || name.includes(".") ? "inline" : "constants";
}

function exportOf({ form, name, node, items }: Listing): Union["exportedAs"] {
  const statement = node?.getSourceFile().statements.find((each) => contains(each, node));
  if (!node || !statement || !hasModifier(statement, "ExportKeyword") || !namesDeclaredBy(statement).includes(name))
    return undefined;
  if (items.some(({ kind }) => kind !== "text")) return undefined;
  if (is(node, "EnumDeclaration")) return "enum";
  if (form === "Union") return node.parent === statement && isSpelledOut(node, items) ? "type" : undefined;
  const { parent } = node;
  return form === "List" && is(parent, "AsExpression") && textOf(parent.type) === "const" && holderOf(node) === name
    ? "list"
    : undefined;
}

const isSpelledOut = (node: Node, items: Listing["items"]): boolean =>
  !is(node, "UnionType") || (node.types.length === items.length && items.every(({ kind }) => kind === "text"));

/** The name of the alias that an enumeration is the body of, and whether it says all of that alias's cases. */
export function aliasAround({
  node,
  source,
  items,
  name,
}: Listing): { name: string; isSpelledOut: boolean } | undefined {
  if (node) source.tree();
  return node && is(node, "UnionType") && isAlias(node.parent)
    ? { name, isSpelledOut: isSpelledOut(node, items) }
    : undefined;
}

export function unionOfListing(listing: Listing): Union {
  const { file, name, form, items, node, source } = listing;
  if (node) source.tree();
  const distinctItems = new Map(items.map((item) => [item.word, item]));
  return {
    file,
    name,
    line: lineOf(listing),
    kind: kindOfUnion(listing),
    cases: withOwnWords(Array.from(distinctItems.values(), (item) => caseOfItem(item, listing))),
    exportedAs: exportOf(listing),
    madeOf: [],
    namesFields: form === "Table keys" && !is(node, "ObjectLiteralExpression"),
  };
}

function unionOfAlias(node: ts.TypeAliasDeclaration, file: string, { document }: Parsed, { spaces }: Flow): Union {
  const space = spaces.of(spaces.checker.getTypeFromTypeNode(node.type));
  const parts: Node[] = [node.type];
  for (const part of parts) parts.push(...childrenOf(part));
  const takesKeys = (part: Node): boolean =>
    is(part, "TypeOperator") && kindNamed(part.operator) === "KeyOfKeyword" && !is(part.type, "TypeQuery");
  const isOfLiterals =
    !space.isTop &&
    space.cases.every((which) => isUnit(which) && typeof which.value === "string" && !which.type?.getSymbol());
  return {
    file,
    name: node.name.text,
    line: document.lines().positionOf(document.rangeOf(node, rangeOf(node))?.[0] ?? 0).line,
    kind: "type",
    // One object is no union, and naming it would cost a look at all its fields.
    cases: space.isTop || (space.cases.length < 2 && space.cases.some(isObject)) ? [] : casesOfSpace(space, spaces),
    exportedAs: isOfLiterals && hasModifier(node, "ExportKeyword") ? "type" : undefined,
    madeOf: parts.flatMap((part) => (is(part, "Identifier") ? part.text : [])),
    namesFields: parts.some(takesKeys) && !parts.some((part) => is(part, "IndexedAccessType")),
  };
}

/** The aliases of some names at a file's top, by their types. */
export const aliasesQuestion: Question<Request & { readonly names: readonly string[] }, Union[]> = {
  name: "aliases",
  plan: ({ file, names }, parsed, flow) => ({
    searches: [],
    answer() {
      const wanted = new Set(names);
      const aliases = Array.from(flow.file.statements)
        .filter(isAlias)
        .filter(({ name }) => wanted.has(name.text));
      return flow.spaces
        .each(aliases, (node) => attemptExtra(node, () => unionOfAlias(node, file, parsed, flow)) ?? [])
        .flat();
    },
  }),
};
