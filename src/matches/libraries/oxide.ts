import { isFunctionValue, predicateTestOf } from "../conditions/predicates.js";
import type { LintedFile } from "../../linting/file.js";
import { allOf, ANY, ANY_ARRAY, not, UNREADABLE, type Test } from "../../patterns/test.js";
import { withPayload } from "../../patterns/side-tests.js";
import { ts } from "../../compiler/typescript.js";
import { resolved } from "../../types/constants.js";
import { isObject } from "../../types/cases.js";
import { GETS_VALUE, type Arm } from "../match.js";
import { PatternReader, type Dialect } from "./structure.js";

function oxideNameOf(node: ts.Node, { spaces }: LintedFile): string | undefined {
  const origin = spaces.origins.ofValue(node);
  return origin?.package === "oxide.ts" ? origin.name : undefined;
}

/** `_` and `Default` match anything as a condition, and throw as a handler. */
export const isOxideDefault = (node: ts.Node, file: LintedFile): boolean =>
  ["_", "Default"].includes(oxideNameOf(node, file) ?? "");

const dialect = (runsPredicates: boolean): Dialect => ({
  special(node, { file }) {
    if (isOxideDefault(node, file)) return ANY;
    const call = ts.isCallExpression(node) ? node : undefined;
    const label = oxideNameOf(call?.expression ?? node, file);
    if (label === undefined)
      return runsPredicates && isFunctionValue(node, file) ? predicateTestOf(node, file) : undefined;
    if (!["Ok", "Err", "Some", "None"].includes(label)) return UNREADABLE;
    // Inside `Ok(…)` a function is compared, not called.
    const payload = call ? new PatternReader(file, dialect(false)).read(call.arguments[0]) : ANY;
    return withPayload((which) => isObject(which) && which.role?.variant.label === label, payload, file.spaces);
  },
});

/** Reads `[[condition, result], …, fallback]`. */
export function readOxideChain(chain: ts.ArrayLiteralExpression, file: LintedFile): Arm[] {
  return chain.elements.flatMap((element): Arm[] => {
    const branch = resolved(element, file.spaces.origins);
    if (isOxideDefault(branch, file)) return [];
    if (!ts.isArrayLiteralExpression(branch)) {
      if (!isFunctionValue(branch, file)) return [{ node: undefined, test: UNREADABLE }];
      return [{ node: file.nodeOf(element), test: ANY, body: file.nodeOf(element), catchAll: "written" }];
    }
    const [condition, result] = branch.elements;
    const read = new PatternReader(file, dialect(true)).read(condition);
    const test: Test = read.kind === "shape" ? allOf([read, not(ANY_ARRAY)]) : read;
    const catchAll = test === ANY ? "written" : undefined;
    return [{ node: file.nodeOf(condition), test, body: file.nodeOf(result), bindings: GETS_VALUE, catchAll }];
  });
}
