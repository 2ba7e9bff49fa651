import type { Node } from "../compiler/syntax.js";
import { fieldOf } from "../coverage/pattern.js";
import type { Flow } from "../flow/index.js";
import { subjectOfMatch, type Match } from "../matches/match.js";
import type { Account } from "../matches/nesting.js";
import type { View } from "../matches/views.js";
import { errorKeyOf } from "../patterns/errors.js";
import { regionOf } from "../patterns/regions.js";
import type { Witness } from "../patterns/witnesses.js";
import { textOf } from "../syntax/text.js";
import { unionNamesOf } from "../types/aliases.js";
import { declares, isObject, withoutNullish, type Space } from "../types/cases.js";
import { declaredName } from "../types/origin.js";
import { sidesOf } from "../types/results/containers.js";
import type { Spaces } from "../types/spaces.js";
import { shortTextOf } from "../types/type-text.js";
import { cutTo, fitted, LONGEST_MESSAGE } from "./fitting.js";
import { namesInOrder } from "./lists.js";
import { nameOf } from "./names.js";

const LONGEST_TEXT = 60;
const MOST_LISTED = 10;
const MOST_MATCHED = 3;
/** No template has more fixed text than this. */
const TEMPLATE = 76;

/** A piece of the user's code, on one line and cut short. */
export const excerptOf = (node: Node): string => cutTo(textOf(node).replace(/[\s\u0085]+/g, " "), LONGEST_TEXT);

function unionNameOf(space: Space, spaces: Spaces): string | undefined {
  const { cases } = withoutNullish(space);
  const containers = new Set(cases.map((which) => (isObject(which) ? which.role?.container.name : undefined)));
  const [container] = containers;
  if (container !== undefined && containers.size === 1) return container;
  const symbol = unionNamesOf(space, spaces).at(-1);
  return symbol && !["Array", "ReadonlyArray"].includes(symbol.name)
    ? cutTo(declaredName(symbol), LONGEST_TEXT)
    : undefined;
}

/** Narrowing drops a union's name, or leaves one variant's. This is the union as declared, where that has more cases. */
function widerThan(space: Space, node: Node, spaces: Spaces): Space | undefined {
  const declared = spaces.declaredAt(node);
  return !declared.isTop && declared.cases.length > space.cases.length ? declared : undefined;
}

export function titleOf({ space, node, match }: View, { spaces }: Flow): string {
  const wider = space.type && space.type === spaces.at(node).type ? widerThan(space, node, spaces) : undefined;
  return (
    (wider && unionNameOf(wider, spaces)) ??
    unionNameOf(space, spaces) ??
    unionNameOf(match.subject.space(), spaces) ??
    excerptOf(subjectOfMatch(match))
  );
}

export interface Wording<Slot extends string> {
  readonly data: Readonly<Record<Slot, string>>;
  readonly listed: readonly string[];
}

/** What is missing or hidden gets its room first, and what is matched has the rest. */
export function wordingOf(match: Match, account: Account, flow: Flow): Wording<"form" | "union" | "matched" | "cases"> {
  const { view } = account;
  const union = titleOf(view, flow);
  const listed = namesInOrder(account.listed, view, flow);
  const matched = namesInOrder(account.matched, view, flow).filter((name) => !listed.includes(name));
  const room = LONGEST_MESSAGE - TEMPLATE - union.length;
  const cases = fitted(listed, account.listed.more, MOST_LISTED, room - (matched.length > 0 ? 40 : 0));
  const left = Math.min(room - cases.length, room - 30);
  return {
    data: { form: match.form, union, matched: fitted(matched, account.matched.more, MOST_MATCHED, left), cases },
    listed,
  };
}

/** What a Result is called, and some of its cases, outside any match. `taken` is the room that other slots need. */
export function wordingOfValue(
  space: Space,
  node: Node | undefined,
  witnesses: readonly Witness[],
  spaces: Spaces,
  taken: number,
): Wording<"union" | "cases"> {
  const wider = (node && widerThan(space, node, spaces)) ?? space;
  const union = unionNameOf(wider, spaces) ?? (sidesOf(wider, spaces) || !node ? "Result" : "this value");
  const spelledOut = witnesses.flatMap((witness) => withWideErrorSpelledOut(witness, spaces));
  const listed = [...new Set(spelledOut.map((witness) => nameOf({ ...witness, space: wider }, spaces)))].sort();
  return {
    data: { union, cases: fitted(listed, 0, MOST_LISTED, LONGEST_MESSAGE - TEMPLATE - 10 - union.length - taken) },
    listed,
  };
}

/** An error type that is too wide to print goes by its variants. */
function withWideErrorSpelledOut(witness: Witness, spaces: Spaces): Witness[] {
  const [which] = witness.cases;
  // A reply with nothing but an optional error would go by its own name, which says nothing.
  const isReply =
    which &&
    !sidesOf(witness.space, spaces) &&
    witness.space.cases.filter(isObject).length === 1 &&
    declares(which, "error");
  const key = isReply ? "error" : errorKeyOf(witness, spaces);
  if (!which || key === undefined) return [witness];
  const errors = withoutNullish(fieldOf(which, key));
  const isWide =
    errors.type && !errors.isTop && errors.cases.length > 0 && shortTextOf(errors.type, spaces, 1) === undefined;
  return isWide || isReply
    ? errors.cases.map((error) => ({ ...witness, fields: new Map([[key, regionOf(errors, [error])]]) }))
    : [witness];
}

/** `"a" on line 3`, for each arm that shadows another. */
export function shadowsText(arms: readonly Node[], lineOf: (node: Node) => number): string {
  const names = new Set(arms.map((node) => `${excerptOf(node)} on line ${String(lineOf(node))}`));
  return fitted([...names], 0, MOST_MATCHED, LONGEST_MESSAGE - TEMPLATE - LONGEST_TEXT);
}
