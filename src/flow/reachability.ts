import type { Node } from "../compiler/syntax.js";
import { spend } from "../coverage/budget.js";
import { takesSome } from "../coverage/values.js";
import { cached } from "../memo.js";
import { isEmptyCase } from "../patterns/inhabited.js";
import { unlessUnreadable } from "../patterns/lowerer.js";
import { ANY, atPath } from "../patterns/test.js";
import { isReference, skipOuterExpressions, walkUpWrappers } from "../syntax/nodes.js";
import { initializerOf, isConstant } from "../syntax/scopes.js";
import { casesLike, objectsIn, type Case, type Pattern, type Space } from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import type { Flow } from "./flow.js";
import type { FlowQueries, Place, FlowNode, State } from "./model.js";
import { lineageOf } from "./places.js";
import { Solver } from "./solver.js";
import { factOf } from "./walk.js";

/** A check on one field of a union tells about its other fields, so questions start from the outermost union. */
export function outermostUnion(place: Place, spaceAt: (node: Node) => Space): Place {
  const isUnionAt = ({ node }: Place): boolean => {
    const space = spaceAt(node);
    return !space.isTop && objectsIn(space).length > 1;
  };
  return lineageOf(place).slice(1).findLast(isUnionAt) ?? place;
}

const ASKS_ONLY: FlowQueries = { isReached: () => true, isEmpty: () => false };

/** Tells which flow nodes of a container some path gets to. It looks only at those that lead to one it is asked about. */
export class Reachability {
  private readonly reached = new Set<FlowNode>();
  private readonly settled = new Set<FlowNode>();
  /** The flow nodes that are being settled. The end of one path may depend on further flow nodes, which then join them. */
  private open: Set<FlowNode> | undefined;
  /** The solvers serve every question, unless they were told of a flow node that it is not reached, and then it is. */
  private readonly solvers = new Map<Space, Solver>();
  private readonly denied = new Set<FlowNode>();

  constructor(private readonly flow: Flow) {}

  has(flowNode: FlowNode): boolean {
    if (this.open) this.include(flowNode, this.open);
    else if (!this.settled.has(flowNode)) {
      try {
        this.settle(this.include(flowNode, (this.open = new Set())));
      } finally {
        this.open = undefined;
        if ([...this.denied].some((each) => !this.settled.has(each))) this.solvers.clear();
        this.denied.clear();
      }
    }
    return this.reached.has(flowNode);
  }

  private include(goal: FlowNode, open: Set<FlowNode>): Set<FlowNode> {
    const pending = [goal];
    for (let flowNode = pending.pop(); flowNode; flowNode = pending.pop()) {
      if (this.settled.has(flowNode) || open.has(flowNode)) continue;
      open.add(flowNode);
      spend(1);
      pending.push(...flowNode.antecedents);
    }
    return open;
  }

  /** A loop can open paths above its end, so this goes round until none opens. */
  private settle(open: ReadonlySet<FlowNode>): void {
    const { reached, denied, solvers, flow } = this;
    const isReached = (flowNode: FlowNode): boolean => {
      const answer = flow.isReached(flowNode);
      if (!answer && this.open?.has(flowNode)) denied.add(flowNode);
      return answer;
    };
    const queries = queriesFor(flow, isReached, (space) =>
      cached(solvers, space, () => strictSolverFor(space, flow.spaces, isReached)),
    );
    for (let before = -1; before < reached.size + open.size;) {
      before = reached.size + open.size;
      const flowNodes = [...open].filter((flowNode) => !reached.has(flowNode));
      flowNodes.sort((left, right) => left.index - right.index);
      spend(open.size);
      // A first pass only asks its questions, so that they go to the compiler together.
      const ends = flowNodes.flatMap((flowNode) => flowNode.ends ?? []);
      flow.spaces.each(ends, (each) => each(ASKS_ONLY));
      if ([...denied].some((flowNode) => reached.has(flowNode))) {
        solvers.clear();
        denied.clear();
      }
      for (const flowNode of flowNodes) {
        const isEntered = flowNode.antecedents.length === 0 || flowNode.antecedents.some((other) => reached.has(other));
        if (isEntered && !flowNode.ends?.(queries)) reached.add(flowNode);
      }
    }
    for (const flowNode of open) this.settled.add(flowNode);
  }
}

/** A `const` copy is declared with the type that its value had been narrowed to, so the original's type counts. */
function originalOf(node: Node): Node {
  const source = initializerOf(node);
  const declaration = source && walkUpWrappers(source).parent;
  const isCopy =
    source && isReference(source) && source.end <= node.pos && isConstant(declaration) && !declaration.type;
  return isCopy ? originalOf(source) : node;
}

/** A path ends only on proof, so a type guard is not taken at its word. */
export const strictSolverFor = (space: Space, spaces: Spaces, isReached: FlowQueries["isReached"]): Solver =>
  new Solver(space, spaces, isReached, { doubtTypeGuards: true });

export function queriesFor(
  { spaces }: Flow,
  isReached: FlowQueries["isReached"],
  solverFor: (space: Space) => Solver,
): FlowQueries {
  const isEmpty = (place: Place, state: State, beyondType: boolean): boolean => {
    const fact = factOf(state, place);
    const spaceAt = (node: Node): Space => (beyondType ? spaces.declaredAt(originalOf(node)) : spaces.at(node));
    const subject = outermostUnion(place, spaceAt);
    const space = spaceAt(subject.node);
    if (fact?.kind !== "test" || space.isTop === true || isWidened(place, spaces)) return false;
    const solver = solverFor(space);
    const exists = (which: Case): boolean => beyondType || !isEmptyCase(which, spaces);
    const takesNone = (pattern: Pattern): boolean => !takesSome(pattern, space, exists);
    if (!takesNone(solver.valuesAt(subject, state))) return false;
    // A check for what the type rules out is written because the type may be wrong.
    return !beyondType || !takesNone(solver.lower(atPath(place.path.slice(subject.path.length), fact.test() ?? ANY)));
  };
  return { isReached, isEmpty: (...given) => unlessUnreadable(() => isEmpty(...given)) ?? false };
}

/** `token as Token` says that the value may have changed since it was narrowed. */
export function isWidened({ cast }: Place, spaces: Spaces): boolean {
  if (!cast) return false;
  const before = spaces.at(skipOuterExpressions(cast.node));
  return spaces.at(cast.node).cases.some((which) => casesLike(which, before).length === 0);
}
