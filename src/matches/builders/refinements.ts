import type { Refinement, Test } from "../../patterns/test.js";
import type { Primitive, Value } from "../../types/cases.js";

type Amount = number | bigint;
const isAmount = (value: Value): value is Amount => typeof value === "number" || typeof value === "bigint";

const ON_TEXT = new Map<string, (text: string, argument: string) => boolean>([
  ["startsWith", (text, start) => text.startsWith(start)],
  ["endsWith", (text, end) => text.endsWith(end)],
  ["includes", (text, part) => text.includes(part)],
]);
const ON_LENGTH = new Map<string, (length: number, limit: number) => boolean>([
  ["length", (length, limit) => length === limit],
  ["minLength", (length, limit) => length >= limit],
  ["maxLength", (length, limit) => length <= limit],
]);
const ON_AMOUNT = new Map<string, (amount: Amount, first: Amount, second: Amount) => boolean>([
  ["gt", (amount, limit) => amount > limit],
  ["gte", (amount, limit) => amount >= limit],
  ["lt", (amount, limit) => amount < limit],
  ["lte", (amount, limit) => amount <= limit],
  ["between", (amount, low, high) => low <= amount && amount <= high],
  ["positive", (amount) => amount > 0],
  ["negative", (amount) => amount < 0],
  ["int", (amount) => Number.isInteger(amount)],
  ["finite", (amount) => Number.isFinite(amount)],
]);

/** A check such as `startsWith("a")` or `gt(0)`, if its name and its arguments are known. */
export function refinement(primitive: Primitive, name: string, given: readonly Value[]): Test | undefined {
  const passes = primitive === "string" ? textCheck(name, given[0]) : amountCheck(name, given);
  if (!passes) return undefined;
  const id = JSON.stringify([primitive, name, ...given.map((value) => (isAmount(value) ? value.toString() : value))]);
  return { kind: "refinement", primitive, id, passes, passesTemplate: templateCheck(name, given[0]) };
}

function textCheck(name: string, argument: Value): Refinement["passes"] | undefined {
  const onText = ON_TEXT.get(name);
  const onLength = ON_LENGTH.get(name);
  if (onText && typeof argument === "string") return (value) => typeof value === "string" && onText(value, argument);
  if (!onLength || typeof argument !== "number") return undefined;
  return (value) => typeof value === "string" && onLength(value.length, argument);
}

function amountCheck(name: string, given: readonly Value[]): Refinement["passes"] | undefined {
  const onAmount = ON_AMOUNT.get(name);
  if (!onAmount || !given.every(isAmount)) return undefined;
  return (value) => isAmount(value) && onAmount(value, given[0] ?? 0, given[1] ?? 0);
}

/** Every `user-${string}` starts with "user", and none with "admin". */
function templateCheck(name: string, argument: Value): Refinement["passesTemplate"] {
  const onText = ON_TEXT.get(name);
  if (!onText || typeof argument !== "string") return undefined;
  if (name === "includes") return (texts) => texts.some((text) => text.includes(argument)) || undefined;
  return (texts) => {
    const fixed = texts.at(name === "startsWith" ? 0 : -1) ?? "";
    return onText(fixed, argument) || (onText(argument, fixed) ? undefined : false);
  };
}
