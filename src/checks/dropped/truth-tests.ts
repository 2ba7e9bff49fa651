// A Result is an object, so `if (!schema.safeParse(input))` never sees a failure.
import type ts from "typescript";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { isAwaited, walkUpWrappers } from "../../syntax/nodes.js";
import { isBinary, isNegation } from "../../syntax/operators.js";
import { isExported, usesOfValue } from "../../syntax/scopes.js";
import { isObject } from "../../types/cases.js";
import type { Finding } from "../findings.js";
import type { Losses } from "./losses.js";

const hasCondition = anyKind("IfStatement", "WhileStatement", "DoStatement");

function isTestedForTruth(value: Node): boolean {
  const node = walkUpWrappers(value);
  const { parent } = node;
  if (isBinary(parent, "&&", "||")) return (parent.left === node && isBinary(parent, "&&")) || isTestedForTruth(parent);
  return (
    isNegation(parent) || hasCondition(parent) || (is(parent, "ConditionalExpression") && parent.condition === node)
  );
}

/** The calls whose value is only tested for truth, at once or through a constant. */
export function truthTestsIn(file: ts.SourceFile): Node[] {
  const values = nodesOfKinds(file, "CallExpression").map((call) =>
    isAwaited(call) ? walkUpWrappers(call).parent : call,
  );
  return values.filter((value) => {
    const uses = usesOfValue(value);
    const { parent } = walkUpWrappers(value);
    const isShared = is(parent, "VariableDeclaration") && is(parent.name, "Identifier") && isExported(parent.name);
    return uses.length > 0 && uses.every(isTestedForTruth) && !isShared;
  });
}

export function truthTestAt(node: Node, losses: Losses, { spaces }: Flow): Finding[] {
  const failures = losses.lostIn(node);
  const isAlwaysTruthy = failures?.space === spaces.at(node) && failures.space.cases.every(isObject);
  return failures && isAlwaysTruthy ? [{ kind: "truthy", node, subject: node, failures }] : [];
}
