// A place that a change has left behind, in words.
import type { EnumerationForm } from "../enumerations/enumeration.js";
import { cutTo, fitted, LONGEST_MESSAGE } from "./fitting.js";
import { filled, templateOf, type ReportId } from "./messages.js";
import type { Wording } from "./wording.js";

const LONGEST_NAME = 40;
const LONGEST_PATH = 56;
const MOST_LISTED = 10;
const MOST_OTHERS = 3;

export const FORM_NAMES: Readonly<Record<EnumerationForm, string>> = {
  Union: "Union",
  Enum: "Enum",
  Schema: "Schema",
  List: "List",
  Options: "List of options",
  "Table keys": "Table",
  "Table values": "Table",
  Switch: "Switch",
  Condition: "Condition",
  "Two-way test": "Test",
  "Data list": "List",
  "Data keys": "Table",
  "SQL list": "List in SQL",
  Parts: "List",
};

export interface Forgotten {
  readonly messageId: ReportId<"006">;
  readonly form: string;
  readonly union: string;
  /** A path as a reader knows it, with a line. */
  readonly declaredAt?: string;
  /** The files that hold the same copy, or the old names of renamed cases. */
  readonly others?: readonly string[];
  readonly matched?: readonly string[];
  readonly cases: readonly string[];
}

export function wordingOfForgotten({
  messageId,
  form,
  union,
  declaredAt,
  others,
  matched,
  cases,
}: Forgotten): Wording & { readonly message: string; readonly headline: string; readonly heading?: string } {
  const { whole, headline, heading } = templateOf("006", messageId);
  const slots = {
    form,
    union: cutTo(union, LONGEST_NAME),
    ...(declaredAt !== undefined && { declaredAt: cutTo(declaredAt, LONGEST_PATH) }),
    ...(others && { others: fitted(others, 0, MOST_OTHERS, LONGEST_PATH) }),
  };
  const room = LONGEST_MESSAGE - filled(whole, { ...slots, cases: "" }).length;
  const data = { ...slots, cases: fitted(cases, 0, MOST_LISTED, room) };
  const texts = { message: filled(whole, data), headline: filled(headline, data), heading };
  return { messageId, data, subject: union, matched, missing: cases, ...texts };
}
