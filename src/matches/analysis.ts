import { complement, intersection } from "../coverage/algebra.js";
import { isNothing, NOTHING } from "../coverage/pattern.js";
import { covers, uncovered, unreached, type Bounds } from "../coverage/usefulness.js";
import { regionsOf } from "../coverage/values.js";
import { perFlow, type Flow } from "../flow/index.js";
import { cached, lazy, memoize } from "../memo.js";
import type { LoweringOptions } from "../patterns/lowerer.js";
import { Lowering } from "../patterns/lowering.js";
import type { Regions } from "../patterns/regions.js";
import { partsOf, type Test } from "../patterns/test.js";
import type { Case, Space } from "../types/cases.js";
import type { Arm, Match } from "./match.js";

/** The arms of one match as patterns, and the questions that the algorithm answers about them. */
export class Analysis {
  private readonly bounds: readonly Bounds<Case>[];

  constructor(
    private readonly arms: readonly Arm[],
    private readonly space: Space,
    flow: Flow,
    options: LoweringOptions = {},
  ) {
    const tests = arms.map(({ test }) => test);
    const lowering = new Lowering(flow.spaces, tests, options);
    this.bounds = tests.map((test) => lowering.bounds(test, space));
  }

  /** The values that may get past every arm. */
  unmatched(): Regions {
    const taken = this.bounds.map(({ surely }) => surely);
    return uncovered(this.space, taken);
  }

  /** The values that may get to an arm and pass its test, or with "possibly" those that no earlier arm so much as touches. */
  reaching(arm: Arm, earlier: keyof Bounds<Case> = "surely"): Regions {
    const index = this.arms.indexOf(arm);
    const own = this.bounds[index];
    const before = this.bounds.slice(0, index).map((bounds) => bounds[earlier]);
    return uncovered(this.space, [complement(own?.possibly ?? NOTHING), ...before]);
  }

  /** The values that an arm's test takes, whatever comes before it. */
  takenBy(index: number, bound: keyof Bounds<Case>): Regions {
    return regionsOf(this.bounds[index]?.[bound] ?? NOTHING, this.space);
  }

  /** Whether the arm at `wide` surely takes all that the arm at `narrow` can. */
  includes(wide: number, narrow: number): boolean {
    const outer = this.bounds[wide];
    const inner = this.bounds[narrow];
    return !!outer && !!inner && covers(this.space, [complement(inner.possibly), outer.surely]);
  }

  overlaps(first: number, second: number): boolean {
    const one = this.bounds[first];
    const other = this.bounds[second];
    return !!one && !!other && !isNothing(intersection(one.surely, other.possibly));
  }

  unreached(): number[] {
    return unreached(this.space, this.bounds);
  }
}

const sharedBy = perFlow((match: Match) => ({
  analyses: new Map<string, Analysis>(),
  kinds: lazy(() => new Set(match.arms.flatMap(({ test }) => partsOf(test)).map(({ kind }) => kind))),
}));

/** The kinds of test that each option of the lowering makes a difference to. */
const BEARS_ON: Record<string, readonly Test["kind"][]> = {
  trustUnreadable: ["guard"],
  doubtTypeGuards: ["type", "claim", "typeof"],
  needsProof: ["asked"],
  splitsByPredicates: ["predicate"],
};

/** The rules share one analysis, unless a lowering option that one of them asks for makes a difference to this match. */
export function analysisOf(match: Match, flow: Flow, options: LoweringOptions = {}): Analysis {
  const { analyses, kinds } = sharedBy(match, flow);
  const matters = ([option, isOn]: [string, unknown]): boolean =>
    !!isOn && (BEARS_ON[option]?.some((kind) => kinds().has(kind)) ?? true);
  const effective = flow.spaces.takesShortcuts ? Object.fromEntries(Object.entries(options).filter(matters)) : options;
  const analyze = (): Analysis => new Analysis(match.arms, match.subject.space(), flow, effective);
  return cached(analyses, JSON.stringify(effective), analyze);
}

const BY_VALUE = new Set(["any", "guard", "asked", "or", "and", "not", "predicate", "value", "truthy"]);

/** Whether the arms only compare the subject with values, as a plain switch does, and never ask what kind of thing it is. */
export const goesByValue = memoize((match: Match): boolean => {
  if (match.layout?.kind === "switch" && match.layout.labels !== "conditions") return match.layout.labels === "values";
  const kinds = match.arms.flatMap(({ test }) => partsOf(test, true)).map(({ kind }) => kind);
  return kinds.every((kind) => BY_VALUE.has(kind)) && (kinds.includes("value") || kinds.includes("truthy"));
});
