import type * as ts from "typescript";
import type { Node } from "../compiler/syntax.js";
import type { State } from "./model.js";
import { lookUp, mergedMaps } from "./persistent-map.js";
import { withFactsOf, withCopiedFacts, type Label, type Walk } from "./walk.js";

/** A block that is walked for each way out has all the blocks inside it walked as often, so only the outer ones are. */
const DEEPEST_REPEATED = 2;

export function runTry({ tryBlock, catchClause, finallyBlock }: ts.TryStatement, walk: Walk): void {
  const waiting = new Map<Label, State[]>();
  if (finallyBlock) walk.finalizers.push(waiting);
  const outer = walk.thrown;
  const caught = catchClause ? walk.label() : outer;
  const start = walk.state;
  walk.thrown = caught;
  walk.run(tryBlock);
  walk.thrown = outer;
  if (catchClause) {
    const end = walk.state;
    // A `try` without a call is there for something else that throws, such as a getter.
    walk.state = walk.join(caught.states.length > 0 ? caught.states : [start]);
    const name = catchClause.variableDeclaration?.name;
    if (name) walk.bind(name, walk.fresh(name, {}));
    walk.run(catchClause.block);
    walk.state = walk.join([end, walk.state]);
  }
  if (!finallyBlock) return;
  walk.finalizers.pop();
  const run = ++walk.finallyDepth > DEEPEST_REPEATED ? runFinallyOnce : runFinally;
  run(finallyBlock, waiting, walk);
  walk.finallyDepth--;
}

/** Each way out runs the block for itself, so that what is known on one does not blur the others. */
function runFinally(block: Node, waiting: ReadonlyMap<Label, readonly State[]>, walk: Walk): void {
  const completed = walk.state;
  for (const [label, states] of waiting) {
    walk.runFrom(walk.join(states), block);
    walk.jump(label);
  }
  walk.runFrom(completed, block);
  if (waiting.size === 0) return;
  // The last run is the one that questions about the block see, so it takes all the ways at once, and leads nowhere.
  const { state, floor } = walk;
  walk.floor = walk.label();
  walk.runFrom(walk.join([completed, ...[...waiting.values()].flat()]), block);
  Object.assign(walk, { state, floor });
}

/** The block runs once. Each way out then gets back what it knew before, and the values that the block left alone. */
function runFinallyOnce(block: Node, waiting: ReadonlyMap<Label, readonly State[]>, walk: Walk): void {
  const completed = walk.state;
  const ways = [...waiting].map(([label, states]) => ({ label, entry: walk.join(states) }));
  const start = walk.join([completed, ...ways.map(({ entry }) => entry)]);
  const end = walk.runFrom(start, block);
  const resume = (entry: State): void => {
    walk.state = walk.endingIf(withFactsOf(end, entry, start), (queries) => !queries.isReached(entry.flowNode));
    mergedMaps(start.cells, entry.cells, (merged, _, id) => {
      const own = merged && merged === lookUp(end.cells, id) ? walk.store.read(entry, merged.cell) : undefined;
      if (!merged || !own || own === merged.place) return undefined;
      walk.write(merged.cell, own);
      walk.state = withCopiedFacts(walk.state, own, { place: merged.place, state: end });
      return undefined;
    });
  };
  for (const { label, entry } of ways) {
    resume(entry);
    walk.jump(label);
  }
  resume(completed);
}
