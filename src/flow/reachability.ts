import type { Node } from "../compiler/syntax.js";
import { Budget } from "../coverage/budget.js";
import { regionsOf } from "../coverage/region.js";
import { cached } from "../memo.js";
import { isInhabited } from "../patterns/inhabited.js";
import { unlessUndecided } from "../patterns/lowerer.js";
import type { Region } from "../patterns/regions.js";
import { ANY, atPath } from "../patterns/test.js";
import { listingOf } from "../patterns/witnesses.js";
import { isReference, uncast, wrapped } from "../syntax/nodes.js";
import { initializerOf, isConstant } from "../syntax/scopes.js";
import { isObject, isSameCase, type Pattern, type Space } from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import type { Flow } from "./flow.js";
import type { Judge, Place, Point, State } from "./model.js";
import { lineageOf } from "./places.js";
import { Solver } from "./solver.js";
import { factOf } from "./walk.js";

/** A check on one field of a union tells about its other fields, so questions start from the outermost union. */
export function outermostUnion(place: Place, spaceAt: (node: Node) => Space): Place {
  const isUnionAt = ({ node }: Place): boolean => {
    const { cases, isTop } = spaceAt(node);
    return !isTop && cases.filter(isObject).length > 1;
  };
  return lineageOf(place).slice(1).findLast(isUnionAt) ?? place;
}

const ASKS_ONLY: Judge = { isReached: () => true, isEmpty: () => false };

/** Tells which points of a unit some path gets to. It looks no further down than it is asked about. */
export class Reachability {
  private readonly reached = new Set<Point>();
  private settled = 0;
  private isBusy = false;

  constructor(
    private readonly points: readonly Point[],
    private readonly flow: Flow,
  ) {}

  has(point: Point): boolean {
    if (point.horizon > this.settled && !this.isBusy) {
      this.isBusy = true;
      try {
        this.settle(this.points.slice(this.settled, point.horizon));
        this.settled = point.horizon;
      } finally {
        this.isBusy = false;
      }
    }
    return this.reached.has(point);
  }

  /** A loop can open paths above its end, so this goes round until none opens. */
  private settle(points: readonly Point[]): void {
    const { reached, flow } = this;
    // A first pass only asks its questions, so that they go to the compiler together.
    flow.spaces.each(
      points.filter(({ ends }) => ends),
      ({ ends }) => ends?.(ASKS_ONLY),
    );
    for (let before = -1; before < reached.size;) {
      before = reached.size;
      const judge = judgeFor(flow);
      for (const point of points) {
        const isEntered = point.before.length === 0 || point.before.some((other) => reached.has(other));
        if (isEntered && !reached.has(point) && !point.ends?.(judge)) reached.add(point);
      }
    }
  }
}

/** A `const` copy is declared with the type that its value had been narrowed to, so the original's type counts. */
function originalOf(node: Node): Node {
  const source = initializerOf(node);
  const declaration = source && wrapped(source).parent;
  const isCopy =
    source && isReference(source) && source.end <= node.pos && isConstant(declaration) && !declaration.type;
  return isCopy ? originalOf(source) : node;
}

function judgeFor(flow: Flow): Judge {
  const { spaces } = flow;
  const isReached = (point: Point): boolean => flow.isReached(point);
  const solvers = new Map<Space, Solver>();
  const isEmpty = (place: Place, state: State, beyondType: boolean): boolean => {
    const fact = factOf(state, place);
    const spaceAt = (node: Node): Space => (beyondType ? spaces.declaredAt(originalOf(node)) : spaces.at(node));
    const subject = outermostUnion(place, spaceAt);
    const space = spaceAt(subject.node);
    if (fact?.kind !== "test" || space.isTop === true || isWidened(place, spaces)) return false;
    const solver = cached(solvers, space, () => new Solver(space, spaces, isReached, { doubtTypeGuards: true }));
    const hasValues = (region: Region): boolean =>
      beyondType || listingOf([region]).witnesses.some((each) => isInhabited(each, spaces));
    const takesNone = (pattern: Pattern): boolean => !regionsOf(pattern, space, new Budget()).some(hasValues);
    if (!takesNone(solver.valuesAt(subject, state))) return false;
    // A check for what the type rules out is written because the type may be wrong.
    return !beyondType || !takesNone(solver.lower(atPath(place.path.slice(subject.path.length), fact.test() ?? ANY)));
  };
  return { isReached, isEmpty: (...given) => unlessUndecided(() => isEmpty(...given)) ?? false };
}

/** `token as Token` says that the value may have changed since it was narrowed. */
export function isWidened({ cast }: Place, spaces: Spaces): boolean {
  if (!cast) return false;
  const before = spaces.at(uncast(cast.node)).cases;
  return spaces.at(cast.node).cases.some((which) => !before.some((other) => isSameCase(which, other)));
}
