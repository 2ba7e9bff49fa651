// Makes the record of a function. Each part is worked out when it is first asked for, and then kept.
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { spend } from "../coverage/budget.js";
import { cached, lazy } from "../memo.js";
import type { FunctionNode } from "../syntax/functions.js";
import { returnsOf } from "../syntax/statements.js";
import { neverReturns } from "./calls.js";
import type { Flow } from "./flow.js";
import type { Body, Effects, Fact, Input, Path, Summary } from "./model.js";
import { startsWith } from "./places.js";
import { factsBefore, pathOfFact } from "./relevance.js";
import { summaryAt } from "./summaries.js";
import { factOf } from "./walk.js";

/** Past this many paths, a function is taken to touch all of an input. */
const MOST_PATHS = 64;

/** `flow` is that of the function's own file and depth, and `walked` walks the function in it. */
export function summarize(written: FunctionNode, flow: Flow, walked: () => Body): Summary {
  const effects = new Map<Input, Effects | undefined>();
  const mayAlwaysThrow = (): boolean => returnsOf(written).length === 0 && mayEndAbruptly(written.body, flow);
  return {
    body: walked,
    neverReturns: lazy(
      () => is(written.body, "Block") && mayAlwaysThrow() && !flow.isReached(walked().exit("returned").flowNode),
    ),
    effectsOn: (input) => cached(effects, input, () => effectsOn(input, walked())),
  };
}

const hasManyEnds = anyKind("TryStatement", "SwitchStatement");

/** Most functions end in neither a `throw` nor a call of one that does, and are spared the walk. */
function mayEndAbruptly(node: Node | undefined, flow: Flow): boolean {
  if (is(node, "Block")) return mayEndAbruptly(node.statements.at(-1), flow);
  if (is(node, "IfStatement"))
    return mayEndAbruptly(node.elseStatement, flow) && mayEndAbruptly(node.thenStatement, flow);
  if (is(node, "ExpressionStatement") || is(node, "AwaitExpression")) return mayEndAbruptly(node.expression, flow);
  if (is(node, "CallExpression"))
    return neverReturns(node, flow.spaces) || summaryAt(node, flow)?.neverReturns() === true;
  return is(node, "ThrowStatement") || (hasManyEnds(node) && /\bthrow\b/.test(node.getText()));
}

function distinct(paths: readonly Path[]): Path[] {
  const all = [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()];
  return all.length > MOST_PATHS ? [[]] : all;
}

/** What one fact adds, by paths from the root of its value. */
function effectsOfFact(fact: Fact): Effects {
  const path = pathOfFact(fact);
  if (fact.kind !== "summary")
    return { writes: [], tests: path && (fact.kind !== "test" || fact.test()) ? [path] : [] };
  const summary = fact.summary();
  const { writes = [], tests = [] } = summary?.effectsOn(fact.input) ?? {};
  // A property that holds a version of its own is among what the function writes anyway.
  const from = (inner: Path): Path => (fact.key === undefined ? [...fact.path, ...inner] : fact.path);
  return { writes: writes.map(from), tests: [...tests.map(from), ...(summary?.neverReturns() ? [fact.path] : [])] };
}

function effectsOn(input: Input, body: Body): Effects | undefined {
  const exit = body.exit("returned");
  const first = body.placeOf(input, body.entry);
  const last = body.placeOf(input, exit);
  if (!first || !last) return undefined;
  if (first.root !== last.root) return { writes: [[]], tests: [[]] };
  const facts = new Set([factOf(exit, first)]);
  for (const fact of facts) for (const before of fact ? factsBefore(fact) : []) facts.add(before);
  spend(facts.size);
  const all = [body.effectsOfCells(first.root), ...[...facts].flatMap((fact) => (fact ? effectsOfFact(fact) : []))];
  // The input may be a part of a larger value, as a captured constant is.
  const within = (path: Path): Path[] =>
    startsWith(path, first.path) || startsWith(first.path, path) ? [path.slice(first.path.length)] : [];
  return {
    writes: distinct(all.flatMap(({ writes }) => writes.flatMap(within))),
    tests: distinct(all.flatMap(({ tests }) => tests.flatMap(within))),
  };
}
