import type { Node } from "../../compiler/syntax.js";
import { accessorAt, getterAt, librariesWithGetters, mayBeAccessor, type Flow, type Unwrap } from "../../flow/index.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { isCast, walkUpWrappers, type Member } from "../../syntax/nodes.js";
import { tasksAt, type Finding, type Task } from "../findings.js";
import { assertionAt } from "./assertions.js";
import { castAt } from "./casts.js";
import { risksFromWrites, risksOf } from "./proof.js";

/** 003: the Results and Options that are opened where they may be on the wrong side. */
export function findUnsafeUnwraps(flow: Flow): Task[] {
  const { file } = flow;
  const parts: Node[] = [];
  for (const call of nodesOfKinds(file, "CallExpression")) {
    if (mayBeAccessor(call.expression, flow)) parts.push(call.expression);
    for (const argument of call.arguments) if (mayBeAccessor(argument, flow)) parts.push(argument);
  }
  const assertions = nodesOfKinds(file, "NonNullExpression").filter((node) => !isCast(walkUpWrappers(node).parent));
  const casts = nodesOfKinds(file, "AsExpression", "TypeAssertionExpression");
  const members = (): readonly Member[] => nodesOfKinds(file, "PropertyAccessExpression", "ElementAccessExpression");
  return [
    ...tasksAt(parts, (part) => findingsAt(accessorAt(part, flow), flow)),
    ...tasksAt(casts, (node) => findingsAt(castAt(node, flow) ?? assertionAt(node, flow), flow)),
    ...tasksAt(assertions, (node) => findingsAt(assertionAt(node, flow), flow)),
    ...librariesWithGetters(flow).flatMap((library) =>
      tasksAt(members(), (node) => findingsAt(getterAt(node, library, flow), flow)),
    ),
  ];
}

function findingsAt(unwrap: Unwrap | undefined, flow: Flow): Finding[] {
  const risks = !unwrap ? [] : unwrap.wrong.length > 0 ? risksOf(unwrap, flow) : risksFromWrites(unwrap, flow);
  return unwrap && risks.length > 0 ? [{ kind: "unwrap", node: unwrap.node, subject: unwrap.at, unwrap, risks }] : [];
}
