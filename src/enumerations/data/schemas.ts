// The enums of Prisma, GraphQL, protobuf and SQL.
import { createRequire } from "node:module";
import type * as graphql from "graphql/language/index.js";
import type * as protobuf from "protobufjs";
import { cached } from "../../memo.js";
import type { Range } from "../../syntax/text.js";
import { Unparsable, type Enumeration, type Item } from "../enumeration.js";

const load = createRequire(import.meta.url);

/** A text with some of its parts turned to spaces, so that all offsets stay. What the first group takes is kept. */
const blanked = (text: string, pattern: RegExp): string =>
  text.replace(pattern, (whole, kept: string | undefined) => kept ?? whole.replace(/[^\r\n]/g, " "));

const rangeAt = (start: number, text: string): Range => [start, start + text.length];

/** No kept parser of Prisma's language runs on Node 20, and an enum has one value to a line. */
export function enumerationsInPrisma(written: string): Enumeration[] {
  const text = blanked(written, /("(?:\\.|[^"\\\n])*")|\/\/.*|\/\*[^]*?\*\//g);
  return Array.from(
    text.matchAll(/^([ \t]*enum\s+(\w+)\s*\{)([^{}]*)(\}?)/gm),
    ({ index, 0: whole, 1: head = "", 2: name = "", 3: body = "", 4: end }) => {
      if (!end) throw new Unparsable(`the enum ${name} is not closed`);
      const values = body
        .replace(/@@.*/g, (attribute) => " ".repeat(attribute.length))
        .matchAll(/([\p{L}_][\p{L}\p{N}_-]*)(?:[ \t]*@map\(\s*(?:name:\s*)?"([^"]*)"\s*\))?(?:[ \t]*@.*)?/gu);
      const items = Array.from(values, ({ index: at, 0: line, 1: word = "", 2: alias }): Item => {
        const start = index + head.length + at;
        return { word, alias, kind: "text", range: rangeAt(start, line), wordRange: rangeAt(start, word) };
      });
      return { form: "Enum", name, range: rangeAt(index, whole), items, declares: true };
    },
  );
}

function parsed<Tree>(parse: () => Tree): Tree {
  try {
    return parse();
  } catch (cause) {
    throw new Unparsable((cause as Error).message.replace(/\.$/, ""), { cause });
  }
}

/** Its enums and unions, and for each interface the types that implement it. */
export function enumerationsInGraphql(text: string): Enumeration[] {
  const { parse, Kind } = load("graphql/language/index.js") as typeof graphql;
  const { definitions } = /^(?:\s|#.*)*$/.test(text) ? { definitions: [] } : parsed(() => parse(text));
  const rangeOf = ({ loc }: graphql.ASTNode): Range => [loc?.start ?? 0, loc?.end ?? 0];
  const itemOf = (name: graphql.NameNode, kind: Item["kind"]): Item => ({
    word: name.value,
    kind,
    range: rangeOf(name),
    wordRange: rangeOf(name),
  });
  const byName = new Map<string, Enumeration & { items: Item[] }>();
  const add = (name: graphql.NameNode, form: "Enum" | "Union", items: readonly Item[]): void =>
    void cached(byName, name.value, () => ({
      form,
      name: name.value,
      range: rangeOf(name),
      items: [],
      declares: true,
    })).items.push(...items);
  for (const node of definitions) {
    if (node.kind === Kind.ENUM_TYPE_DEFINITION || node.kind === Kind.ENUM_TYPE_EXTENSION)
      add(
        node.name,
        "Enum",
        (node.values ?? []).map(({ name }) => itemOf(name, "text")),
      );
    if (node.kind === Kind.UNION_TYPE_DEFINITION || node.kind === Kind.UNION_TYPE_EXTENSION)
      add(
        node.name,
        "Union",
        (node.types ?? []).map(({ name }) => itemOf(name, "reference")),
      );
    if (node.kind === Kind.OBJECT_TYPE_DEFINITION)
      for (const { name } of node.interfaces ?? []) add(name, "Union", [itemOf(node.name, "reference")]);
  }
  return [...byName.values()];
}

/** Its enums, and the fields of each `oneof`. */
export function enumerationsInProtobuf(text: string): Enumeration[] {
  const { parse, Enum, OneOf, Type, Namespace } = load("protobufjs") as typeof protobuf;
  const pending: protobuf.ReflectionObject[] = [parsed(() => parse(text, { keepCase: true })).root];
  const found: Enumeration[] = [];
  for (const node of pending) {
    if (node instanceof Namespace) pending.push(...node.nestedArray, ...(node instanceof Type ? node.oneofsArray : []));
    const words = node instanceof Enum ? Object.keys(node.values) : node instanceof OneOf ? node.oneof : [];
    // The parser keeps no positions.
    const start = words.length > 0 ? text.search(new RegExp(`\\b(?:enum|oneof)\\s+${node.name}\\b`)) : -1;
    if (start < 0) continue;
    // By convention each value starts with its enum's name, which some generators drop.
    const prefix = `${node.name.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toUpperCase()}_`;
    const items = words.map((word): Item => {
      const range = rangeAt(text.indexOf(word, start), word);
      return {
        word,
        alias: word.startsWith(prefix) ? word.slice(prefix.length) : undefined,
        kind: "reference",
        range,
        wordRange: range,
      };
    });
    const name = [node.parent instanceof Type ? node.parent.name : [], node.name].flat().join(".");
    found.push({
      form: node instanceof Enum ? "Enum" : "Union",
      name,
      range: [start, items.at(-1)?.range[1] ?? start],
      items,
      declares: true,
    });
  }
  return found;
}

const SQL_TEXT = "'(?:''|[^'])*'";
const SQL_LIST = new RegExp(
  `(?:\\btype\\s+([\\w."]+)\\s+as\\s+enum|\\benum|\\bin|\\barray)\\s*[([](?:\\s*${SQL_TEXT}(?:::[\\w ]+)?\\s*,?)+[)\\]]`,
  "gi",
);
const SQL_ADDITION = new RegExp(
  `\\balter\\s+type\\s+([\\w."]+)\\s+add\\s+value\\s+(?:if\\s+not\\s+exists\\s+)?${SQL_TEXT}`,
  "gi",
);

/** The lists of every dialect: `CREATE TYPE … AS ENUM`, a column's `ENUM(…)`, and `IN (…)`. They declare no union of the code. */
export function enumerationsInSql(written: string): Enumeration[] {
  const text = blanked(written, new RegExp(`(${SQL_TEXT})|--.*|/\\*[^]*?\\*/`, "g"));
  const read = (pattern: RegExp, form: Enumeration["form"]): Enumeration[] =>
    Array.from(text.matchAll(pattern), ({ index, 0: whole, 1: name = "" }) => {
      const items = Array.from(whole.matchAll(new RegExp(SQL_TEXT, "g")), ({ index: at, 0: literal }): Item => {
        const range = rangeAt(index + at, literal);
        return { word: literal.slice(1, -1).replaceAll("''", "'"), kind: "text", range, wordRange: range };
      });
      return {
        form,
        name: name.replaceAll('"', "").replace(/^public\./, ""),
        range: rangeAt(index, whole),
        items,
        declares: false,
      };
    });
  return [...read(SQL_LIST, "SQL list"), ...read(SQL_ADDITION, "SQL addition")];
}
