// The enums of Prisma's schema. No kept parser of its language runs on Node 20.
import type { Range } from "../../syntax/text.js";
import { Unparsable, type Enumeration, type Item } from "../enumeration.js";
import { isMark, LIKE_C, tokensIn, type Token } from "./tokens.js";

/** A member with its value and its attributes. */
type Member = [name: Token, ...rest: Token[]];

/** A member ends where a word follows that is neither an attribute's name nor inside its brackets. */
function membersAmong(body: readonly Token[]): Member[] {
  const members: Member[] = [];
  let current: Token[] = [];
  let depth = 0;
  for (const [index, token] of body.entries()) {
    const previous = body[index - 1];
    const isJoined = previous?.kind === "mark" && "@.=-".includes(previous.value);
    if (depth === 0 && isMark(token, "@") && isMark(body[index + 1], "@")) current = [];
    if (depth === 0 && token.kind === "word" && !isJoined) {
      const member: Member = [token];
      members.push(member);
      current = member;
    } else current.push(token);
    depth += Number(isMark(token, "(")) - Number(isMark(token, ")"));
  }
  return members;
}

/** `Small @map("s")` is known by its name, and Prisma 8's `Small = "s"` by its value. */
function itemOf([name, ...rest]: Member): Item {
  const range: Range = [name.range[0], (rest.at(-1) ?? name).range[1]];
  const [sign, value] = rest;
  if (isMark(sign, "=") && value?.kind === "text")
    return { word: value.value, alias: name.value, kind: "text", range, wordRange: value.range };
  const isMapped = rest.some((token) => token.kind === "word" && token.value === "map");
  const alias = isMapped ? rest.find(({ kind }) => kind === "text")?.value : undefined;
  return { word: name.value, alias, kind: "text", range, wordRange: name.range };
}

export function enumerationsInPrisma(text: string): Enumeration[] {
  const found: Enumeration[] = [];
  let head: Token[] = [];
  let body: Token[] | undefined;
  for (const token of tokensIn(text, LIKE_C)) {
    const [keyword, name] = head.slice(-2);
    const isEnum = keyword?.value === "enum" && name !== undefined;
    if (isMark(token, "{")) {
      if (body && isEnum) break;
      body = [];
    } else if (body && isMark(token, "}")) {
      const range: Range | undefined = keyword && [keyword.range[0], token.range[1]];
      if (isEnum && range)
        found.push({ form: "Enum", name: name.value, range, items: membersAmong(body).map(itemOf), declares: true });
      head = [];
      body = undefined;
    } else (body ?? head).push(token);
  }
  if (body && head.at(-2)?.value === "enum")
    throw new Unparsable(`the enum ${String(head.at(-1)?.value)} is not closed`);
  return found;
}
