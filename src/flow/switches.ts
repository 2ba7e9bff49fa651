import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { cached, lazy } from "../memo.js";
import { anyOf, GUARD, not } from "../patterns/test.js";
import { skipWrappers, isReference, literalIn } from "../syntax/nodes.js";
import { defaultOf } from "../syntax/statements.js";
import { textOf } from "../syntax/text.js";
import { tested } from "./assumptions.js";
import type { Narrowing } from "./conditions.js";
import type { Place, State } from "./model.js";
import { readEquality } from "./narrowings.js";
import { opaqueCallsIn, withOpaqueCalls } from "./opaque-calls.js";
import { idOf } from "./places.js";
import { deadEnd, withTest, type Walk } from "./walk.js";

export function runSwitch(node: ts.SwitchStatement, walk: Walk): void {
  const { clauses } = node.caseBlock;
  const labelled = clauses.filter((clause) => is(clause, "CaseClause"));
  const place = walk.value(node.expression);
  const isOnConditions = is(skipWrappers(node.expression), "TrueKeyword");
  const entries = new Map<Node, State>();
  const unmatched = isOnConditions
    ? tryConditions(labelled, entries, walk)
    : tryValues(node.expression, place, labelled, entries, walk);

  const breaks = walk.label();
  walk.exits.set(node, { breaks });
  walk.state = deadEnd(unmatched);
  for (const clause of clauses) walk.runFrom(walk.join([entries.get(clause) ?? unmatched, walk.state]), clause);
  const matched = walk.join([walk.state, ...breaks.states]);
  walk.trace.ends.set(node, matched);
  walk.state = defaultOf(node) ? matched : walk.join([matched, unmatched]);
}

function tryConditions(clauses: readonly ts.CaseClause[], entries: Map<Node, State>, walk: Walk): State {
  for (const clause of clauses) {
    const [yes, no] = walk.branch(clause.expression);
    entries.set(clause, yes);
    walk.state = no;
  }
  return walk.state;
}

/** A clause knows its own label and not that the earlier ones failed, which keeps a long switch linear. */
function tryValues(
  discriminant: Node,
  own: Place,
  clauses: readonly ts.CaseClause[],
  entries: Map<Node, State>,
  walk: Walk,
): State {
  const { flow } = walk;
  const opaqueCalls = opaqueCallsIn(discriminant, walk.state, walk, discriminant);
  const operand = isReference(discriminant) ? discriminant : own.node;
  const seen = new Set<string>();
  const refused = new Map<string, { place: Place; tests: Narrowing["test"][] }>();
  for (const clause of clauses) {
    const label = clause.expression;
    walk.value(label);
    const narrowings = readEquality(operand, label, flow, "label");
    const isRepeat = literalIn(label) !== undefined && seen.has(textOf(label));
    seen.add(textOf(label));
    const entry = isRepeat
      ? deadEnd(walk.state)
      : withOpaqueCalls(opaqueCalls, true, tested(narrowings, true, walk.state, walk));
    entries.set(clause, entry);
    for (const { place, test } of narrowings)
      cached(refused, idOf(place), () => ({ place, tests: [] })).tests.push(test);
  }
  return [...refused.values()].reduce((before, { place, tests }) => {
    const noneOf = lazy(() => not(anyOf(tests.map((test) => test() ?? GUARD))));
    const after = withTest(before, place, noneOf);
    return walk.endingIf(after, (queries) => queries.isEmpty(place, after, false));
  }, walk.state);
}
