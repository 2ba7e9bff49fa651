import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/flow.js";
import { predicateTestOf } from "../../flow/predicates.js";
import {
  allOf,
  ANY,
  ANY_ARRAY,
  ANY_OBJECT,
  anyOf,
  equals,
  isTypeof,
  not,
  NULLISH,
  type Test,
} from "../../patterns/test.js";
import { equalTo, instanceOf } from "../../patterns/values.js";
import { isFunctionValue } from "../../types/callees.js";
import type { Dialect } from "./structure.js";

const CONSTANTS = new Map<string, Test>([
  ...["string", "number", "bigint", "boolean", "symbol"].map((name) => [name, isTypeof(name)] as const),
  ["any", ANY],
  ["_null", equals(null)],
  ["_undefined", equals(undefined)],
  ["defined", not(NULLISH)],
  ["record", allOf([ANY_OBJECT, not(ANY_ARRAY)])],
  ["nonEmptyString", allOf([isTypeof("string"), { kind: "truthy" }])],
]);

/** The declared name of something from Effect's `Match` module. */
export function matchMemberNamed(node: Node, { spaces }: Flow): string | undefined {
  const origin = spaces.origins.ofValue(node);
  return origin?.package === "effect" && origin.module === "match" ? origin.name : undefined;
}

export const EFFECT: Dialect = {
  special(node, { flow }) {
    const given = is(node, "CallExpression") ? node.arguments : undefined;
    const name = matchMemberNamed(is(node, "CallExpression") ? node.expression : node, flow) ?? "";
    if (given && name === "is") return anyOf(given.map((argument) => equalTo(argument, flow.spaces)));
    if (given?.[0] && name.startsWith("instanceOf")) return instanceOf(given[0], flow.spaces);
    return CONSTANTS.get(name) ?? (isFunctionValue(node, flow.spaces) ? predicateTestOf(node, flow) : undefined);
  },
};
