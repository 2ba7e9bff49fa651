import type { Account } from "../matches/nesting.js";
import type { View } from "../matches/views.js";
import type { Witness } from "../patterns/witnesses.js";
import { declaredName } from "../types/origin.js";
import type { LintedFile } from "../linting/file.js";
import type { Match } from "../matches/match.js";
import { sidesOf } from "../types/results/containers.js";
import type { Node } from "../syntax/nodes.js";
import { unionNamesOf } from "../types/aliases.js";
import { isObject, withoutNullish, type Space } from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import { listOf, shortened } from "./lists.js";
import { nameOf } from "./names.js";

const LONGEST_TEXT = 60;

/** A piece of the user's code, on one line and cut short. */
export function excerptOf(node: Node, file: LintedFile): string {
  const letters = Array.from(file.sourceCode.getText(node).replace(/[\s\u0085]+/g, " "));
  return letters.length > LONGEST_TEXT ? `${letters.slice(0, LONGEST_TEXT - 1).join("")}…` : letters.join("");
}

function unionNameOf(space: Space, spaces: Spaces): string | undefined {
  const { cases } = withoutNullish(space);
  const containers = new Set(cases.map((which) => (isObject(which) ? which.role?.container.name : undefined)));
  const [container] = containers;
  if (container !== undefined && containers.size === 1) return container;
  const symbol = unionNamesOf(space, spaces).at(-1);
  return symbol && !["Array", "ReadonlyArray"].includes(symbol.name) ? declaredName(symbol) : undefined;
}

/** Narrowing drops a union's name, or leaves one variant's. This is the union as declared, where that has more cases. */
function widerThan(space: Space, node: Node, file: LintedFile): Space | undefined {
  const declared = file.declaredSpaceOf(node);
  return !declared.isTop && declared.cases.length > space.cases.length ? declared : undefined;
}

export function titleOf({ space, node, match }: View, file: LintedFile): string {
  const { spaces } = file;
  const wider = space.type && space.type === file.spaceOf(node).type ? widerThan(space, node, file) : undefined;
  return (
    (wider && unionNameOf(wider, spaces)) ??
    unionNameOf(space, spaces) ??
    unionNameOf(match.subject.space(), spaces) ??
    excerptOf(match.subject.node, file)
  );
}

export type Wording = Readonly<Record<"form" | "union" | "matched" | "cases", string>>;

export function wordingOf(match: Match, { view, matched, listed }: Account, file: LintedFile): Wording {
  return {
    form: match.form,
    union: titleOf(view, file),
    matched: listOf(matched, view, file),
    cases: listOf(listed, view, file),
  };
}

/** What a Result is called, and some of its cases, outside any match. */
export function wordingOfValue(
  space: Space,
  node: Node | undefined,
  witnesses: readonly Witness[],
  file: LintedFile,
): Pick<Wording, "union" | "cases"> {
  const wider = (node && widerThan(space, node, file)) ?? space;
  const names = new Set(witnesses.map((witness) => nameOf(witness, file.spaces)));
  const fallback = sidesOf(wider, file.spaces) ? "Result" : "this value";
  return { union: unionNameOf(wider, file.spaces) ?? fallback, cases: shortened([...names].sort(), 0) };
}
