// What the statements of a text in SQL do to its enums and checks. It knows PostgreSQL, MySQL and SQLite.
import type { Range } from "../../syntax/text.js";
import { isMark, splitAt, tokensIn, type Dialect, type Token } from "./tokens.js";

/** A type or a table, and for a table perhaps one column or one constraint of it. */
export interface SqlTarget {
  readonly owner: string;
  readonly column?: string;
  readonly constraint?: string;
}

export type SqlStep = { readonly target: SqlTarget; readonly range: Range } & (
  | { readonly kind: "set"; readonly words: readonly string[] }
  | { readonly kind: "add value"; readonly word: string }
  | { readonly kind: "rename value"; readonly word: string; readonly to: string }
  | { readonly kind: "rename"; readonly to: string }
  | { readonly kind: "drop" }
);

/** Reads some tokens from the left. */
class Cursor {
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  /** Goes past some keywords, if they come next. */
  takes(...keywords: string[]): boolean {
    const fits = keywords.every((keyword, index) => isKeyword(this.tokens[this.at + index], keyword));
    if (fits) this.at += keywords.length;
    return fits;
  }

  /** A name without its schema, or a text. */
  name(): string {
    if (!this.takes("if", "exists")) this.takes("if", "not", "exists");
    this.takes("only");
    while (isMark(this.tokens[this.at + 1], ".")) this.at += 2;
    return this.tokens[this.at++]?.value ?? "";
  }

  rest(): readonly Token[] {
    return this.tokens.slice(this.at);
  }
}

const isKeyword = (token: Token | undefined, keyword: string): boolean =>
  token?.kind === "word" && token.value.toLowerCase() === keyword;

const rangeOfAll = (tokens: readonly Token[]): Range => [tokens[0]?.range[0] ?? 0, tokens.at(-1)?.range[1] ?? 0];

interface SqlList {
  readonly words: readonly string[];
  readonly range: Range;
  /** The name before `IN` or `= ANY`. */
  readonly subject?: string;
}

/** The texts between the bracket at an index and its end, if each element is one, perhaps with a cast or a prefix. */
function listAt(tokens: readonly Token[], start: number): Omit<SqlList, "subject"> | undefined {
  const words: string[] = [];
  let count = 1;
  let depth = 0;
  for (let at = start, token = tokens[at]; token; token = tokens[++at]) {
    if (token.kind === "text") words.push(token.value);
    if (opensList(tokens, at) && at > start) return undefined;
    if (token.kind !== "mark") continue;
    depth += Number("([".includes(token.value)) - Number(")]".includes(token.value));
    if (depth === 1 && token.value === ",") count++;
    if (depth === 0)
      return words.length === count ? { words, range: rangeOfAll(tokens.slice(start - 1, at + 1)) } : undefined;
  }
  return undefined;
}

const opensList = (tokens: readonly Token[], at: number): boolean =>
  (isMark(tokens[at], "(") || isMark(tokens[at], "[")) &&
  ["enum", "in", "array"].some((word) => isKeyword(tokens[at - 1], word));

const NO_SUBJECTS = new Set(["any", "in", "array", "enum", "text", "character", "varying", "varchar"]);

/** Each `ENUM (…)`, `IN (…)` and `ARRAY[…]` of texts. */
function listsAmong(tokens: readonly Token[]): SqlList[] {
  return tokens.flatMap((_, at) => {
    const list = opensList(tokens, at) ? listAt(tokens, at) : undefined;
    if (!list) return [];
    const names = tokens.slice(Math.max(0, at - 12), at).filter(({ kind }) => kind === "word");
    const subject = names.findLast(({ value }) => !NO_SUBJECTS.has(value.toLowerCase()))?.value;
    return subject?.toLowerCase() === "not" ? [] : { ...list, subject };
  });
}

/** A column or a constraint, as a table's definition or `ADD` has it. */
function stepsOfDefinition(owner: string, tokens: readonly Token[]): SqlStep[] {
  const isLimited = tokens.some((token) => isKeyword(token, "check") || isKeyword(token, "enum"));
  const [list, another] = isLimited ? listsAmong(tokens) : [];
  // A check with two lists relates columns, and does not say what one may hold.
  if (!list?.subject || another) return [];
  const named = tokens.findIndex((token) => isKeyword(token, "constraint"));
  const constraint = named < 0 ? `${owner}_${list.subject}_check` : tokens[named + 1]?.value;
  return [{ kind: "set", target: { owner, column: list.subject, constraint }, words: list.words, range: list.range }];
}

function stepsOfTableAction(owner: string, tokens: readonly Token[]): SqlStep[] {
  const cursor = new Cursor(tokens);
  const range = rangeOfAll(tokens);
  if (cursor.takes("rename", "to")) return [{ kind: "rename", target: { owner }, to: cursor.name(), range }];
  if (cursor.takes("drop", "constraint") || cursor.takes("drop", "check"))
    return [{ kind: "drop", target: { owner, constraint: cursor.name() }, range }];
  const verb = ["rename", "drop", "modify", "change"].find((each) => cursor.takes(each));
  if (verb === undefined) return stepsOfDefinition(owner, tokens);
  cursor.takes("column");
  const target = { owner, column: cursor.name() };
  if (verb === "rename") return cursor.takes("to") ? [{ kind: "rename", target, to: cursor.name(), range }] : [];
  return [{ kind: "drop", target, range }, ...stepsOfDefinition(owner, tokens)];
}

function stepsOfTypeAction(target: SqlTarget, cursor: Cursor, range: Range): SqlStep[] {
  if (cursor.takes("add", "value")) return [{ kind: "add value", target, word: cursor.name(), range }];
  if (cursor.takes("rename", "to")) return [{ kind: "rename", target, to: cursor.name(), range }];
  if (!cursor.takes("rename", "value")) return [];
  const word = cursor.name();
  return cursor.takes("to") ? [{ kind: "rename value", target, word, to: cursor.name(), range }] : [];
}

const isOwnerKind = (token: Token | undefined): boolean =>
  ["type", "table", "domain"].some((kind) => isKeyword(token, kind));

function stepsOfStatement(whole: readonly Token[]): SqlStep[] {
  // It may stand inside a block, as after `DO $$ BEGIN`.
  const isVerb = (token: Token): boolean => ["create", "alter", "drop"].some((verb) => isKeyword(token, verb));
  const start = whole.findIndex((token, at) => isVerb(token) && isOwnerKind(whole[at + 1]));
  const [verb, kind, ...tokens] = start < 0 ? [] : whole.slice(start);
  const range = rangeOfAll(whole.slice(start));
  if (isKeyword(verb, "drop"))
    return splitAt(",", tokens).map((part) => ({ kind: "drop", target: { owner: new Cursor(part).name() }, range }));
  const cursor = new Cursor(tokens);
  const owner = cursor.name();
  if (isKeyword(kind, "table")) {
    if (isKeyword(verb, "alter"))
      return splitAt(",", cursor.rest()).flatMap((action) => stepsOfTableAction(owner, action));
    return splitAt(",", cursor.rest().slice(1)).flatMap((definition) => stepsOfDefinition(owner, definition));
  }
  const [list] = listsAmong(tokens);
  return list
    ? [{ kind: "set", target: { owner }, words: list.words, range }]
    : stepsOfTypeAction({ owner }, cursor, range);
}

/** What follows it undoes the migration. */
const WAY_DOWN = /^--[ \t]*(?:migrate:down|\+goose down|\+migrate down)/im;

function* statementsInSql(whole: string): Generator<Token[]> {
  const text = whole.slice(0, WAY_DOWN.exec(whole)?.index);
  // Only MySQL has backticks, and only there does a backslash take a quote.
  const dialect: Dialect = {
    comment: "--",
    quotes: { "'": "text", '"': "word", "`": "word" },
    hasBackslashes: text.includes("`"),
  };
  const statement: Token[] = [];
  for (const token of tokensIn(text, dialect)) {
    if (!isMark(token, ";")) statement.push(token);
    else yield statement.splice(0);
  }
  yield statement;
}

export function stepsInSql(text: string): SqlStep[] {
  const steps: SqlStep[] = [];
  for (const statement of statementsInSql(text)) for (const step of stepsOfStatement(statement)) steps.push(step);
  return steps;
}

/** The lists of a file of queries. */
export function listsInQueries(text: string): SqlList[] {
  const lists: SqlList[] = [];
  for (const statement of statementsInSql(text)) for (const list of listsAmong(statement)) lists.push(list);
  return lists;
}
