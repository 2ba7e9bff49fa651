import { is, type Node } from "../../compiler/syntax.js";
import { predicateTestOf, type Flow } from "../../flow/index.js";
import { EFFECT_MATCH } from "../../libraries/builders.js";
import { anyOf } from "../../patterns/test.js";
import { equalTo, instanceOf } from "../../patterns/values.js";
import { isFunctionValue } from "../../types/callees.js";
import { constantTestOf, type Dialect } from "./structure.js";

/** The declared name of something from Effect's `Match` module. */
export function matchMemberNamed(node: Node, { spaces }: Flow): string | undefined {
  const origin = spaces.origins.ofValue(node);
  return origin?.package === EFFECT_MATCH.package && origin.module === EFFECT_MATCH.module ? origin.name : undefined;
}

export const EFFECT: Dialect = {
  special(node, { flow }) {
    const given = is(node, "CallExpression") ? node.arguments : undefined;
    const name = matchMemberNamed(is(node, "CallExpression") ? node.expression : node, flow) ?? "";
    if (given && name === "is") return anyOf(given.map((argument) => equalTo(argument, flow.spaces)));
    if (given?.[0] && name.startsWith("instanceOf")) return instanceOf(given[0], flow.spaces);
    const constant = constantTestOf(EFFECT_MATCH.constants, name);
    return constant ?? (isFunctionValue(node, flow.spaces) ? predicateTestOf(node, flow) : undefined);
  },
};
