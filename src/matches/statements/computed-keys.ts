import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { spend } from "../../coverage/budget.js";
import { canOccurAt, type Flow } from "../../flow/index.js";
import { regionOf } from "../../patterns/regions.js";
import { skipOuterExpressions } from "../../syntax/nodes.js";
import { initializerOf } from "../../syntax/scopes.js";
import { indexOf, isUnit, openCase, unitCase, type Space } from "../../types/cases.js";
import { admitsPrimitives, typeofName } from "../../types/objects.js";
import { keyTextOf } from "../calls/keys.js";
import { combinationsOf } from "../subjects.js";

const ANY_STRING: Space = { cases: [openCase("string")] };
/** The compiler gives up on a template type at 100,000 members, and nobody writes this many labels. */
const MOST_KEYS = 10_000;

/** The strings that `typeof x` or a template can be. The checker says "any of eight" and "any string". */
export function computedKeysOf(discriminant: Node, flow: Flow): (() => Space) | undefined {
  const own = skipOuterExpressions(discriminant);
  const source = skipOuterExpressions(initializerOf(own) ?? own);
  if (!is(source, "TypeOfExpression") && !is(source, "TemplateExpression")) return undefined;
  return () => {
    const keys = is(source, "TemplateExpression")
      ? templateKeysOf(source, flow)
      : typeofKeysOf(source.expression, flow);
    if (!keys) return ANY_STRING;
    // A constant that holds the key may have been narrowed since.
    const narrowed = source === own ? undefined : indexOf(flow.spaces.at(own));
    const isLeft = (key: string | undefined): boolean =>
      !narrowed || narrowed.others.length > 0 || narrowed.units.has(key);
    return { cases: [...new Set(keys)].filter(isLeft).map((key) => unitCase(key)) };
  };
}

function typeofKeysOf(operand: Node, flow: Flow): (string | undefined)[] | undefined {
  const { spaces } = flow;
  const space = spaces.at(operand);
  if (space.isTop === true || space.cases.some((which) => admitsPrimitives(which, spaces))) return undefined;
  const canOccur = canOccurAt(operand, flow.placeOf(operand), flow);
  const names = new Set<string | undefined>();
  for (const which of space.cases) {
    const name = typeofName(which, spaces);
    if (!names.has(name) && canOccur(regionOf(space, [which]))) names.add(name);
  }
  return [...names];
}

function templateKeysOf({ head, templateSpans }: ts.TemplateExpression, flow: Flow): string[] | undefined {
  const keys: string[] = [];
  const values = templateSpans.map(({ expression }) => expression);
  for (const row of combinationsOf(values, flow)) {
    let starts = [head.text];
    for (const [index, { cases }] of row.entries()) {
      if (!cases.every(isUnit) || starts.length * cases.length > MOST_KEYS) return undefined;
      const texts = cases.map(({ value }) => keyTextOf(value));
      if (texts.includes(undefined)) return undefined;
      const after = templateSpans[index]?.literal.text ?? "";
      spend(starts.length * texts.length);
      starts = starts.flatMap((start) => texts.map((text = "") => start + text + after));
    }
    keys.push(...starts);
  }
  return keys;
}
