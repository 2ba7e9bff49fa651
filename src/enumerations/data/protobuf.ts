// The enums of protobuf, and the fields of each `oneof`.
import { Unparsable, type Enumeration, type Item } from "../enumeration.js";
import { isMark, LIKE_C, tokensIn, type Token } from "./tokens.js";

interface Block {
  /** The two words before its brace, such as `enum Size`. */
  readonly head: readonly Token[];
  /** The names that it gives a number. */
  readonly numbered: Token[];
}

function enumerationOf({ head: [keyword, name], numbered }: Block, outer: Block | undefined): Enumeration | undefined {
  const last = numbered.at(-1);
  if (!keyword || !name || !last || !["enum", "oneof"].includes(keyword.value)) return undefined;
  // By convention each value starts with its enum's name, which some generators drop.
  const prefix = `${name.value.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toUpperCase()}_`;
  const items = numbered.map(({ value, range }): Item => ({
    word: value,
    alias: value.startsWith(prefix) ? value.slice(prefix.length) : undefined,
    kind: "reference",
    range,
    wordRange: range,
  }));
  return {
    form: keyword.value === "enum" ? "Enum" : "Union",
    name: [outer?.head[1]?.value ?? [], name.value].flat().join("."),
    range: [keyword.range[0], last.range[1]],
    items,
    declares: true,
  };
}

export function enumerationsInProtobuf(text: string): Enumeration[] {
  const found: Enumeration[] = [];
  const open: Block[] = [];
  let statement: Token[] = [];
  for (const token of tokensIn(text, { ...LIKE_C, quotes: { '"': "text", "'": "text" } })) {
    if (isMark(token, "{")) open.push({ head: statement.slice(-2), numbered: [] });
    else if (isMark(token, "}")) {
      const block = open.pop();
      if (!block) throw new Unparsable("a brace closes nothing");
      const enumeration = enumerationOf(block, open.at(-1));
      if (enumeration) found.push(enumeration);
    } else if (!isMark(token, ";")) {
      const name = statement.at(-1);
      const isFirstSign = isMark(token, "=") && !statement.some((each) => isMark(each, "=") || isMark(each, "["));
      if (isFirstSign && name?.kind === "word" && statement[0]?.value !== "option") open.at(-1)?.numbered.push(name);
      // Only the start of a statement says what it is.
      if (statement.length < 100) statement.push(token);
      continue;
    }
    statement = [];
  }
  if (open.length > 0) throw new Unparsable("a brace is not closed");
  return found;
}
