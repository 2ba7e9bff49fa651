import { is, type Node } from "../compiler/syntax.js";
import { spend } from "../coverage/budget.js";
import { contains, isMember, keyOf, walkUpOuterExpressions, skipOuterExpressions } from "../syntax/nodes.js";
import { isBinary } from "../syntax/operators.js";
import { variableOf } from "../syntax/scopes.js";
import { baseOf, writesIn, type Write } from "../syntax/writes.js";
import type { Carried } from "./accumulators.js";
import { ownerOfThis } from "./containers.js";
import { ELEMENTS, type Cell, type Place, type State } from "./model.js";
import type { Walk } from "./walk.js";

/** The value of a name or a member here, without running it. */
function peek(reference: Node, walk: Walk): Place | undefined {
  const node = skipOuterExpressions(reference);
  if (is(node, "Identifier") || is(node, "ThisKeyword")) return walk.store.named(walk.state, node);
  const key = isMember(node) ? keyOf(node) : undefined;
  const owner = isMember(node) && key !== undefined ? peek(node.expression, walk) : undefined;
  return owner && key !== undefined ? walk.store.member(walk.state, owner, key, node) : undefined;
}

function cellOf({ target, isList }: Write, walk: Walk): Cell | undefined {
  const node = skipOuterExpressions(target);
  const variable = isList ? undefined : variableOf(node);
  if (variable) return walk.store.variable(variable);
  const owner = isList ? peek(node, walk) : isMember(node) ? peek(node.expression, walk) : undefined;
  const key = isList ? ELEMENTS : keyOf(node);
  return owner && key !== undefined ? walk.store.property(owner, key) : undefined;
}

function depthOf(reference: Node): number {
  const node = skipOuterExpressions(reference);
  return isMember(node) ? 1 + depthOf(node.expression) : 0;
}

/** Gives a new value to each cell that some code writes and that outlives it. An object comes before its properties. */
function renew(code: Node, walk: Walk, next: (old: Place, cell: Cell, write: Write) => Place | undefined): void {
  const outlives = ({ target }: Write): boolean => {
    const base = baseOf(target);
    const home = is(base, "ThisKeyword") ? ownerOfThis(base) : variableOf(base);
    const header = is(code, "ForStatement") ? code.initializer : undefined;
    return !home || !contains(code, home) || (header !== undefined && contains(header, home));
  };
  const rank = ({ target, isList }: Write): number => depthOf(target) + Number(isList);
  const writes = writesIn(code).filter(outlives);
  for (const write of writes.sort((left, right) => rank(left) - rank(right))) {
    spend(1);
    const cell = cellOf(write, walk);
    const old = cell && walk.store.read(walk.state, cell);
    const place = old && next(old, cell, write);
    if (place) walk.write(cell, place);
  }
}

/** Opens a loop. What it writes is either as before, or as one of the states given to the returned function left it. */
export function enterLoop(loop: Node, walk: Walk): (end: State) => Carried[] {
  const { state } = walk;
  const carried = new Map<Cell, Carried>();
  renew(loop, walk, (old, cell, { target, isList }) => {
    if (carried.has(cell)) return undefined;
    const place = walk.fresh(old.node, { sources: [{ place: old, state }], isCarried: true });
    carried.set(cell, { place, list: isList ? peek(target, walk) : undefined });
    return place;
  });
  return (end) => {
    for (const [cell, head] of carried) {
      const place = walk.store.read(end, cell);
      if (place) head.place.root.sources?.push({ place, state: end });
    }
    return [...carried.values()];
  };
}

/** A function that is called here, or handed to a call, may have made its writes. */
export function allowForWritesOf(callback: Node, walk: Walk): void {
  renew(callback, walk, (old, _, { target, isList }) => {
    const { parent } = walkUpOuterExpressions(target);
    const node = !isList && isBinary(parent, "=") ? parent.right : undefined;
    return walk.oneOf(target, [old, walk.fresh(target, { node })]);
  });
}
