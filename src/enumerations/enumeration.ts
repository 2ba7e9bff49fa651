// An enumeration is any spelling of a set of constants: a union, a list, a schema, the labels of a switch, a list in JSON.
import type { Node } from "../compiler/syntax.js";
import type { Range } from "../syntax/text.js";

export interface Item {
  /** Its value, or else its name. */
  readonly word: string;
  /** Its name in an enum, its key in a table, the type of a variant, or what a schema maps it to. */
  readonly alias?: string;
  /** It is written as a `text`, as a `member` of an enum, or as a `reference` to a type. */
  readonly kind: "text" | "member" | "reference";
  /** The whole element, and where in that its word stands. */
  readonly range: Range;
  readonly wordRange: Range;
  readonly node?: Node;
}

export type EnumerationForm =
  | "Union"
  | "Enum"
  | "Schema"
  | "List"
  | "Options"
  | "Table keys"
  | "Table values"
  | "Switch"
  | "Condition"
  | "Two-way test"
  | "Data list"
  | "Data keys"
  | "SQL list"
  /** Lists side by side, which share the cases out among them. */
  | "Parts";

export interface Enumeration {
  readonly form: EnumerationForm;
  /** That of its declaration, after those around it. In data, the path to it. */
  readonly name: string;
  readonly range: Range;
  readonly items: readonly Item[];
  /** It declares a union, and does not just name some cases. */
  readonly declares: boolean;
  readonly node?: Node;
  /** The value that a switch or a condition compares with its items. */
  readonly subject?: Node;
}

/** The ways to name one case: its value comes first, and then its name in an enum or its type's. */
export type Spellings = readonly string[];

/** A file whose syntax is wrong. */
export class Unparsable extends Error {}

export const spellingsOf = ({ word, alias }: Item): string[] =>
  alias === undefined || alias === word ? [word] : [word, alias];

/** The same for two enumerations that name the same items. */
export const keyOfItems = ({ items }: Enumeration): string =>
  JSON.stringify([...new Set(items.map(({ word }) => word))].sort());

/** The same for `IN_PROGRESS`, `InProgress` and `in-progress`. */
export const folded = (word = ""): string => word.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
