// JSON and YAML, which are read into one kind of tree. Their parsers are loaded when they are first needed.
import { createRequire } from "node:module";
import type * as jsonc from "jsonc-parser";
import type * as yaml from "yaml";
import type { Range } from "../../syntax/text.js";
import { Unparsable, type Enumeration, type Item } from "../enumeration.js";

const load = createRequire(import.meta.url);

interface Tree {
  readonly range: Range;
  readonly text?: string;
  readonly elements?: readonly Tree[];
  readonly members?: readonly (readonly [key: Tree, value: Tree])[];
  readonly isNull?: boolean;
}

function treeOfJson({ type, offset, length, value, children = [] }: jsonc.Node): Tree {
  const range = [offset, offset + length] as const;
  if (type === "array") return { range, elements: children.map(treeOfJson) };
  if (type !== "object") return { range, text: typeof value === "string" ? value : undefined, isNull: type === "null" };
  const members = children.flatMap(({ children: [key, own] = [] }) =>
    key && own ? [[treeOfJson(key), treeOfJson(own)] as const] : [],
  );
  return { range, members };
}

function parseJson(text: string): Tree[] {
  const { parseTree, printParseErrorCode } = load("jsonc-parser") as typeof jsonc;
  const errors: jsonc.ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) throw new Unparsable(printParseErrorCode(errors[0].error));
  return root ? [treeOfJson(root)] : [];
}

function parseYaml(text: string): Tree[] {
  const { parseAllDocuments, isMap, isSeq, isScalar, isNode } = load("yaml") as typeof yaml;
  function treeOf(node: unknown): Tree {
    const [start = 0, end = 0] = (isNode(node) ? node.range : undefined) ?? [];
    const range = [start, end] as const;
    if (isSeq(node)) return { range, elements: node.items.map(treeOf) };
    if (isMap(node)) return { range, members: node.items.map(({ key, value }) => [treeOf(key), treeOf(value)]) };
    return isScalar(node)
      ? { range, text: typeof node.value === "string" ? node.value : undefined, isNull: node.value === null }
      : { range };
  }
  return parseAllDocuments(text, { uniqueKeys: false }).map(({ errors: [error], contents }) => {
    if (error) throw new Unparsable(error.message.split("\n")[0]?.replace(/:$/, ""));
    return treeOf(contents);
  });
}

const itemOf = ({ text, range }: Tree, whole = range): Item | undefined =>
  text === undefined ? undefined : { word: text, kind: "text", range: whole, wordRange: range };

const valueAt = ({ members }: Tree, key: string): Tree | undefined => members?.find(([{ text }]) => text === key)?.[1];

/** One choice of a `oneOf`: a constant, a reference to a schema, or an object whose first constant is its tag. */
function choiceOf(choice: Tree): Item | undefined {
  const constantOf = (schema: Tree): Tree | undefined => {
    const [only, another] = valueAt(schema, "enum")?.elements ?? [];
    return valueAt(schema, "const") ?? (another ? undefined : only);
  };
  const constant = constantOf(choice);
  if (constant) return itemOf(constant, choice.range);
  const tag = valueAt(choice, "properties")?.members?.flatMap(([, schema]) => constantOf(schema) ?? [])[0];
  const word =
    tag?.text ??
    valueAt(choice, "$ref")
      ?.text?.split("/")
      .at(-1)
      ?.replace(/\.\w+$/, "");
  return word === undefined ? undefined : { word, kind: "reference", range: choice.range, wordRange: choice.range };
}

const isWhole = (items: readonly (Item | undefined)[]): items is Item[] =>
  items.length > 0 && !items.includes(undefined);

/** The lists of words in a list: its elements, the choices of a schema, or one field of its records. */
function listsIn(elements: readonly Tree[], key: string): (readonly (Item | undefined)[])[] {
  const present = elements.filter((each) => !each.isNull && valueAt(each, "type")?.text !== "null");
  if (key === "oneOf" || key === "anyOf") return [present.map(choiceOf)];
  const fieldOf = (record: Tree, name = ""): Item | undefined => itemOf(valueAt(record, name) ?? record, record.range);
  return (
    present[0]?.members?.map(([{ text }]) => present.map((record) => fieldOf(record, text))) ?? [
      present.map((each) => itemOf(each)),
    ]
  );
}

/** The keys of these are the names of fields. */
const FIELD_HOLDERS = new Set(["properties", "required"]);

function enumerationsIn(roots: readonly Tree[]): Enumeration[] {
  const found: Enumeration[] = [];
  const pending = roots.map((tree) => ({ tree, path: [] as string[], start: tree.range[0] }));
  for (const { tree, path, start } of pending) {
    const { elements, members } = tree;
    const key = path.at(-1) ?? "";
    const lists = elements
      ? listsIn(elements, key)
      : [members?.map(([name, { range }]) => itemOf(name, [name.range[0], range[1]])) ?? []];
    const declares = elements !== undefined && ["enum", "oneOf", "anyOf"].includes(key);
    for (const items of FIELD_HOLDERS.has(key) ? [] : lists)
      if (isWhole(items) && (declares || items.length > 1))
        found.push({
          form: elements ? "Data list" : "Data keys",
          name: (declares ? path.slice(0, -1) : path).join("."),
          range: [start, tree.range[1]],
          items,
          declares,
        });
    for (const each of elements ?? [])
      if (each.text === undefined) pending.push({ tree: each, path: [...path, "[]"], start: each.range[0] });
    for (const [name, value] of members ?? [])
      if (value.text === undefined)
        pending.push({ tree: value, path: [...path, name.text ?? ""], start: name.range[0] });
  }
  return found;
}

export const enumerationsInJson = (text: string): Enumeration[] => enumerationsIn(parseJson(text));
export const enumerationsInYaml = (text: string): Enumeration[] => enumerationsIn(parseYaml(text));
