// A copy that lacks a case, in words.
import type { Likeness } from "../comparison/copies.js";
import type { EnumerationForm } from "../enumerations/enumeration.js";
import { cutTo, fitted, LONGEST_MESSAGE } from "./fitting.js";
import { filled, templateOf } from "./messages.js";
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
  "SQL addition": "List in SQL",
};

function withCases(messageId: string, slots: Wording["data"], cases: readonly string[]): Wording["data"] {
  const room = LONGEST_MESSAGE - filled(templateOf("006", messageId).whole, { ...slots, cases: "" }).length;
  return { ...slots, cases: fitted(cases, 0, MOST_LISTED, room) };
}

/** Its places are paths as a reader knows them, with a line. */
export interface CopyFacts extends Pick<Likeness, "extent" | "form"> {
  readonly union: string;
  readonly declaredAt: string;
  readonly matched: readonly string[];
  readonly missing: readonly string[];
  /** The part that was mended, and the files that hold the same copy. */
  readonly twin?: string;
  readonly others: readonly string[];
}

export function wordingOfCopy({
  extent,
  form,
  union,
  declaredAt,
  matched,
  missing,
  twin = "",
  others,
}: CopyFacts): Wording {
  const whole = others.length > 0 ? "copies" : "copy";
  const messageId = ({ "two-way": "twoWay", part: "part", "but one": whole, whole } as const)[extent];
  const slots = {
    form: FORM_NAMES[form],
    union: cutTo(union, LONGEST_NAME),
    declaredAt: cutTo(declaredAt, LONGEST_PATH),
    ...(messageId === "part" && { twin: cutTo(twin, LONGEST_PATH) }),
    ...(messageId === "copies" && { others: fitted(others, 0, MOST_OTHERS, LONGEST_PATH) }),
  };
  return { messageId, data: withCases(messageId, slots, missing), subject: union, matched, missing };
}

/** The warning on a site, in the words of a linter that has no summary to name the union in. */
export function wordingOfSite({ data, subject, missing, hidden }: Wording, union: string, declaredAt: string): Wording {
  const listed = missing ?? hidden ?? [];
  const slots = {
    form: data.form ?? "",
    union: cutTo(union, LONGEST_NAME),
    declaredAt: cutTo(declaredAt, LONGEST_PATH),
  };
  return { messageId: "site", data: withCases("site", slots, listed), subject, missing: listed };
}
