import { isFunctionValue, predicateTestOf } from "../conditions/predicates.js";
import { equalTo, instanceOf } from "../../patterns/values.js";
import type { LintedFile } from "../../linting/file.js";
import {
  allOf,
  ANY,
  ANY_ARRAY,
  ANY_OBJECT,
  anyOf,
  is,
  isTypeof,
  not,
  NULLISH,
  type Test,
} from "../../patterns/test.js";
import { ts } from "../../compiler/typescript.js";
import type { Dialect } from "./structure.js";

const CONSTANTS = new Map<string, Test>([
  ...["string", "number", "bigint", "boolean", "symbol"].map((name) => [name, isTypeof(name)] as const),
  ["any", ANY],
  ["_null", is(null)],
  ["_undefined", is(undefined)],
  ["defined", not(NULLISH)],
  ["record", allOf([ANY_OBJECT, not(ANY_ARRAY)])],
  ["nonEmptyString", allOf([isTypeof("string"), { kind: "truthy" }])],
]);

/** The declared name of something from Effect's `Match` module. */
export function matchMemberNamed(node: ts.Node, { spaces }: LintedFile): string | undefined {
  const origin = spaces.origins.ofValue(node);
  return origin?.package === "effect" && origin.module === "Match" ? origin.name : undefined;
}

export const EFFECT: Dialect = {
  special(node, { file }) {
    const given = ts.isCallExpression(node) ? node.arguments : undefined;
    const name = matchMemberNamed(ts.isCallExpression(node) ? node.expression : node, file) ?? "";
    if (given && name === "is") return anyOf(given.map((argument) => equalTo(argument, file.spaces)));
    if (given?.[0] && name.startsWith("instanceOf")) return instanceOf(given[0], file.spaces);
    return CONSTANTS.get(name) ?? (isFunctionValue(node, file) ? predicateTestOf(node, file) : undefined);
  },
};
