import type { Type } from "../../compiler/checker.js";
import { TypeFlags } from "../../compiler/syntax.js";
import { isTupleType } from "../../compiler/type-kinds.js";
import type { Side } from "../../libraries/library.js";
import { variantSymbolOf } from "../aliases.js";
import {
  ABSENT,
  declares,
  isNullish,
  isUnit,
  soleUnit,
  typeOf,
  type Case,
  type ObjectCase,
  type Space,
} from "../cases.js";
import { declaredName } from "../origin.js";

/** The word that puts a hand-written variant on one side, as in `kind: "err"`, `ok: false` or `class Failure`. */
export interface Mark {
  readonly word: string;
  readonly side: Side;
  /** The property that holds the word, or `"name"` where the variant is called so. */
  readonly by?: string;
}

const SIDES = new Map<string, Side>([
  ...["ok", "success", "right", "some", "just"].map((word) => [word, "success"] as const),
  ...["err", "error", "failure", "left", "none", "nothing"].map((word) => [word, "failure"] as const),
]);
const TAGS = [
  "kind",
  "type",
  "tag",
  "_tag",
  "status",
  "variant",
  "result",
  "outcome",
  "state",
  "_kind",
  "_type",
  "case",
  "code",
  "__typename",
];
const FLAGS = new Map([
  ...["ok", "success", "isOk", "isSuccess", "isRight"].map((key) => [key, true] as const),
  ...["err", "error", "isErr", "isError", "isFailure", "isLeft"].map((key) => [key, false] as const),
]);

export function markOfWord(text: string): Mark | undefined {
  const word = text.toLowerCase();
  const side = SIDES.get(word);
  return side && { word, side };
}

/** Goes by the last word of a name, or else its first: `ParseFailure`, `OkResult`, `onErr`. */
export function markOfName(name: string): Mark | undefined {
  const words = name.split(/(?<=[a-z])(?=[A-Z])|_/);
  return markOfWord(words.at(-1) ?? "") ?? markOfWord(words[0] ?? "");
}

function byTag(which: ObjectCase): Mark | undefined {
  const others = which.type?.getProperties().filter(({ name }) => /(?:kind|type|tag)_*$/i.test(name)) ?? [];
  for (const key of [...TAGS, ...others.map(({ name }) => name)]) {
    const value = declares(which, key) ? soleUnit(which.field(key)) : undefined;
    const member = value?.type?.getSymbol()?.name;
    const mark = markOfWord(typeof value?.value === "string" ? value.value : "") ?? markOfWord(member ?? "");
    if (mark) return { ...mark, by: key };
  }
  return undefined;
}

function byFlag(which: ObjectCase): Mark | undefined {
  for (const [key, meansSuccess] of FLAGS) {
    const value = declares(which, key) ? soleUnit(which.field(key))?.value : undefined;
    if (typeof value === "boolean") return markOfWord(value === meansSuccess ? "ok" : "err");
  }
  return undefined;
}

/** Whether a field holds only `null` or `undefined`. One that is `never` does not. */
function isBlank(which: ObjectCase, key: string): boolean {
  const { cases } = which.field(key);
  return cases.length > 0 && cases.every(isNullish);
}

/** `{ data } | { error }`. The success has no error, or a blank one, whatever the failure has beside its own. */
function byPayload(which: ObjectCase): Mark | undefined {
  const isGiven = (key: string): boolean => declares(which, key) && !which.field(key).cases.includes(ABSENT);
  if (isBlank(which, "error")) return declares(which, "error") || isGiven("data") ? markOfWord("ok") : undefined;
  const isSure = isBlank(which, "data") || !which.field("error").cases.some(isNullish);
  return isGiven("error") && isSure ? markOfWord("err") : undefined;
}

/** `{ ok: boolean; error?: string }`, which says that it has failed without being a union. */
export function isFlaggedReply(which: ObjectCase): boolean {
  const isFlag = (key: string): boolean =>
    declares(which, key) &&
    which.field(key).cases.length === 2 &&
    which.field(key).cases.every((each) => isUnit(each) && typeof each.value === "boolean");
  const errors = declares(which, "error") ? which.field("error").cases : [];
  return errors.some(isNullish) && !errors.every(isNullish) && ["ok", "success"].some(isFlag) && !isSnapshot([which]);
}

const PENDING_FLAGS = ["isPending", "isLoading", "isFetching", "isUninitialized", "isIdle", "loading", "pending"];

/** Whether a union is the state of something that may still be under way, as a query hook gives. */
export function isSnapshot(variants: readonly ObjectCase[]): boolean {
  const allHave = (key: string): boolean => variants.every((which) => declares(which, key));
  const isWaiting = (tag: Case): boolean =>
    isUnit(tag) && typeof tag.value === "string" && /^(?:pending|loading|idle|initial)$/i.test(tag.value);
  return (
    PENDING_FLAGS.some(allHave) ||
    TAGS.filter(allHave).some((key) => variants.some((which) => which.field(key).cases.every(isWaiting)))
  );
}

function byName({ type }: ObjectCase): Mark | undefined {
  const symbol = type && variantSymbolOf(type);
  const mark = symbol && markOfName(declaredName(symbol));
  return mark && { ...mark, by: "name" };
}

/** What a variant has in the place where another has its mark. */
export function nameBeside(which: ObjectCase, { by }: Mark): string | undefined {
  const named = by === "name" ? which.type && variantSymbolOf(which.type) : undefined;
  const tag = by === undefined ? undefined : soleUnit(which.field(by));
  return named ? declaredName(named) : typeof tag?.value === "string" ? tag.value : tag?.type?.getSymbol()?.name;
}

const MISHAPS = [
  ...["fail", "err(?:or|$)", "exception", "crash", "bad", "invalid", "malformed", "mismatch", "unknown", "unexpected"],
  ...["denied", "declined", "reject", "refused", "forbidden", "unauth", "blocked", "locked", "insufficient"],
  ...["conflict", "duplicate", "already", "missing", "gone", "expired", "limit", "exceeded"],
  ...["time.?out", "timed.?out", "offline", "unavailable", "unreachable", "unsupported", "cancel", "abort"],
];
const MISHAP = new RegExp(MISHAPS.join("|"), "i");

/** Whether a variant is called after a way to fail, as `Declined`, `"notFound"` and `"too_large"` are. */
export const namesMishap = (name: string): boolean =>
  MISHAP.test(name) || /^(?:[nN]ot?|[tT]oo|NOT?|TOO)(?:[-_]|(?<=[a-z])[A-Z])/.test(name);

/** The slot of `[value, null]` or `[null, error]` that is not blank. */
export function slotOfPair(which: ObjectCase): string | undefined {
  if (!which.type || !isTupleType(which.type) || which.type.target?.elementFlags?.length !== 2) return undefined;
  const [slot, another] = ["0", "1"].filter((key) => !isBlank(which, key));
  return another === undefined ? slot : undefined;
}

/** In a pair, nothing but its type says which slot is the error. */
function byPair(which: ObjectCase): Mark | undefined {
  const slot = slotOfPair(which);
  if (slot === undefined) return undefined;
  const held = which.field(slot) as Space;
  const isUnknown = ((held.type?.flags ?? 0) & TypeFlags.Unknown) !== 0;
  const isErrorName = (type: Type | undefined): boolean =>
    [type?.aliasSymbol, type?.getSymbol()].some(
      (symbol) => symbol && /Err(?:or)?$|Exception$|Failure$/.test(declaredName(symbol)),
    );
  const isError = (each: Case): boolean =>
    isErrorName(typeOf(each)) || (declares(each, "stack") && declares(each, "message"));
  return markOfWord(isUnknown || isErrorName(held.type) || (!held.isTop && held.cases.every(isError)) ? "err" : "ok");
}

/** The ways to mark a side. A union is a Result only if one of them marks all of it. */
export const MARKINGS: readonly ((which: ObjectCase) => Mark | undefined)[] = [
  byPair,
  byTag,
  byFlag,
  byPayload,
  byName,
];
