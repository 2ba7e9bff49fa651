// A function's flow graph and facts as text, for tests and for debugging.
import { is, type Node } from "../compiler/syntax.js";
import { cached } from "../memo.js";
import type { Test } from "../patterns/test.js";
import { isFunction } from "../syntax/functions.js";
import { descendantsOf } from "../syntax/nodes.js";
import { variableOf } from "../syntax/scopes.js";
import { isStatement } from "../syntax/statements.js";
import { linesOf, textOf } from "../syntax/text.js";
import { valueTextOf } from "../types/type-text.js";
import { isInlined } from "./containers.js";
import type { Flow } from "./flow.js";
import { NOWHERE, type Fact, type FlowNode, type Place } from "./model.js";
import { factOf } from "./walk.js";

function textOfTest(test: Test): string {
  if (test.kind === "value") return valueTextOf(test.value);
  if (test.kind === "not") return `not ${textOfTest(test.test)}`;
  if ("test" in test) return textOfTest(test.test);
  return "tests" in test ? `(${test.tests.map(textOfTest).join(` ${test.kind} `)})` : test.kind;
}

/** Lists each statement with its flow node and the facts about the names in it, and then those nodes and facts. */
export function printFlow(code: Node, flow: Flow): string {
  const flowNodes = new Set<FlowNode>();
  const facts = new Map<Fact, string>();
  const versions = new Map<number, string>();
  const nameOfNode = (node: FlowNode): string =>
    node === NOWHERE ? "nowhere" : (flowNodes.add(node), `n${String(node.index)}`);
  const nameOfFact = (fact: Fact | undefined): string =>
    fact ? cached(facts, fact, () => `f${String(facts.size)}`) : "none";
  const nameOfPlace = ({ root, path }: Place): string =>
    [cached(versions, root.id, () => `v${String(versions.size)}`), ...path].join(".");

  const textOfFact = (fact: Fact): string => {
    if (fact.kind === "both") return fact.facts.map(nameOfFact).join(" and ");
    if (fact.kind === "either")
      return fact.ways.map((way) => `${nameOfFact(way.fact)} at ${nameOfNode(way.flowNode)}`).join(" or ");
    const after = fact.before ? `, after ${nameOfFact(fact.before)}` : "";
    if (fact.kind === "opaque call") return `an opaque call gave ${String(fact.holds)}${after}`;
    if (fact.kind === "summary")
      return `a call that was given it ${fact.outcome === "returned" ? "returned" : `gave ${String(fact.outcome)}`}${after}`;
    const test = fact.kind === "test" ? fact.test() : undefined;
    const claim =
      fact.kind === "copy" ? `like ${nameOfPlace(fact.source.place)}` : test ? textOfTest(test) : "anything";
    return `${["it", ...fact.path].join(".")} is ${claim}${after}`;
  };

  const runsHere = (node: Node): boolean => node === code || !isFunction(node) || isInlined(node);
  const lines = descendantsOf(code, runsHere)
    .filter(isStatement)
    .map((statement) => {
      const state = flow.stateAt(statement);
      const [head = ""] = textOf(statement).split("\n");
      const names = descendantsOf(statement, runsHere).filter(
        (node) =>
          variableOf(node) && node.end <= statement.getStart() + head.length && !is(node.parent, "FunctionDeclaration"),
      );
      const known = names.map(
        (name) =>
          `${textOf(name)} = ${nameOfPlace(flow.placeOf(name))}: ${nameOfFact(factOf(state, flow.placeOf(name)))}`,
      );
      const { line } = linesOf(flow.file).positionOf(statement.getStart());
      return [`${String(line)}: ${head}`, nameOfNode(state.flowNode), ...new Set(known)].join(" | ");
    });
  // Both lists grow while they are gone through.
  for (const [fact, name] of facts) lines.push(`${name}: ${textOfFact(fact)}`);
  for (const node of flowNodes) node.antecedents.forEach(nameOfNode);
  for (const node of [...flowNodes].sort((left, right) => left.index - right.index)) {
    const from = node.antecedents.map(nameOfNode).join(", ") || "start";
    lines.push(`${nameOfNode(node)} <- ${from}${flow.isReached(node) ? "" : " (not reached)"}`);
  }
  return lines.join("\n");
}
