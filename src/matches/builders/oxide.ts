import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { predicateTestOf, type Flow } from "../../flow/index.js";
import { OXIDE_CHAIN } from "../../libraries/builders.js";
import { withPayload } from "../../patterns/side-tests.js";
import { allOf, ANY, ANY_ARRAY, not, UNREADABLE, type Test } from "../../patterns/test.js";
import { isFunctionValue, nameFrom } from "../../types/callees.js";
import { isObject } from "../../types/cases.js";
import { resolved } from "../../types/constants.js";
import { GETS_VALUE, type Arm } from "../match.js";
import { PatternReader, type Dialect } from "./structure.js";

const oxideNameOf = (node: Node, { spaces }: Flow): string | undefined => nameFrom(OXIDE_CHAIN.package, node, spaces);

/** `_` and `Default` match anything as a condition, and throw as a handler. */
export const isOxideDefault = (node: Node, flow: Flow): boolean =>
  OXIDE_CHAIN.defaults.includes(oxideNameOf(node, flow) ?? "");

const dialect = (runsPredicates: boolean): Dialect => ({
  special(node, { flow }) {
    if (isOxideDefault(node, flow)) return ANY;
    const call = is(node, "CallExpression") ? node : undefined;
    const label = oxideNameOf(call?.expression ?? node, flow);
    if (label === undefined)
      return runsPredicates && isFunctionValue(node, flow.spaces) ? predicateTestOf(node, flow) : undefined;
    if (!OXIDE_CHAIN.variants.includes(label)) return UNREADABLE;
    // Inside `Ok(…)` a function is compared, not called.
    const payload = call ? new PatternReader(flow, dialect(false)).read(call.arguments[0]) : ANY;
    return withPayload((which) => isObject(which) && which.role?.variant.label === label, payload, flow.spaces);
  },
});

/** Reads `[[condition, result], …, fallback]`. */
export function readOxideChain(chain: ts.ArrayLiteralExpression, flow: Flow): Arm[] {
  return chain.elements.flatMap((element): Arm[] => {
    const branch = resolved(element, flow.spaces.origins);
    if (isOxideDefault(branch, flow)) return [];
    if (!is(branch, "ArrayLiteralExpression")) {
      if (!isFunctionValue(branch, flow.spaces)) return [{ node: undefined, test: UNREADABLE }];
      return [{ node: element, test: ANY, body: element, catchAll: "written" }];
    }
    const [condition, result] = branch.elements;
    const read = new PatternReader(flow, dialect(true)).read(condition);
    const test: Test = read.kind === "shape" ? allOf([read, not(ANY_ARRAY)]) : read;
    const catchAll = test === ANY ? "written" : undefined;
    return [{ node: condition, test, body: result, bindings: GETS_VALUE, catchAll }];
  });
}
