import { complement, intersection, union } from "../coverage/algebra.js";
import { spend } from "../coverage/budget.js";
import {
  alternativesFor,
  ANYTHING,
  fieldOf,
  isWhole,
  NOTHING,
  patternOf,
  WHOLE,
  withFields,
} from "../coverage/pattern.js";
import { covers, type Bounds } from "../coverage/usefulness.js";
import { cached } from "../memo.js";
import { unitCase, type Case, type Key, type Pattern, type Space } from "../types/cases.js";
import { admitsPrimitives, typeofName } from "../types/objects.js";
import type { Spaces } from "../types/spaces.js";
import { lowerArray, lowerEntries } from "./collections.js";
import { Unreadable, type Alternatives, type Bound, type LoweringOptions, type Lowerer } from "./lowerer.js";
import { lowerRefinement, lowerTruthy, lowerValue } from "./primitives.js";
import { lowerShape } from "./shapes.js";
import { GUARD, partsOf, SAME_AS_ANOTHER, type Test } from "./test.js";
import { lowerInstance, lowerTypeGuard } from "./type-tests.js";

const YES = unitCase(true);
const YES_OR_NO: Space = { cases: [YES, unitCase(false)], splits: "question" };
const ANSWERED_YES = patternOf<Case>([[YES, WHOLE]]);

const opposite = (bound: Bound): Bound => (bound === "surely" ? "possibly" : "surely");

type TestOfCases = Exclude<Test, { kind: "any" | "claim" | "asked" | "guard" }>;

interface Lowered {
  readonly pattern: Pattern;
  readonly isRounded: boolean;
}

/** Turns tests into patterns over a space. Patterns can be compared only if one lowering made them all. */
export class Lowering implements Lowerer {
  /** The variants of a recursive type have fields of the same type, and share what is asked of those. */
  private readonly lowered = {
    surely: new Map<Test, Map<Space, Lowered>>(),
    possibly: new Map<Test, Map<Space, Lowered>>(),
  };
  private readonly interned = new Map<string, Map<unknown, unknown>>();
  private parts: readonly Test[] | undefined;
  private doubts = 0;

  /** `tests` are all that will be lowered: together they decide which literals and lengths are told apart. */
  constructor(
    readonly spaces: Spaces,
    private readonly tests: readonly Test[],
    readonly options: LoweringOptions = {},
  ) {}

  allParts(): readonly Test[] {
    return (this.parts ??= this.tests.flatMap((test) => partsOf(test)));
  }

  bounds(test: Test, space: Space): Bounds<Case> {
    const before = this.doubts;
    const surely = this.lower(test, space, "surely");
    return { surely, possibly: this.doubts === before ? surely : this.lower(test, space, "possibly") };
  }

  lower(test: Test, space: Space, bound: Bound): Pattern {
    if (test.kind === "any") return ANYTHING;
    if (test.kind === "claim") return this.options.doubtTypeGuards ? this.lower(GUARD, space, bound) : ANYTHING;
    if (test.kind === "asked") {
      if (!this.options.needsProof) return this.lower(test.test, space, bound);
      if (test.id === undefined) return this.lower(GUARD, space, bound);
      const yes = this.questions([test.id]);
      return patternOf(space.cases.map((which) => [which, yes]));
    }
    if (test.kind === "guard") {
      const isTrusted =
        test === SAME_AS_ANOTHER ? this.options.payloadsAreTruthy : test.unreadable && this.options.trustUnreadable;
      const rounding = isTrusted ? opposite(bound) : bound;
      return isWhole(this.verdict(undefined, rounding)) ? ANYTHING : NOTHING;
    }
    if (space.isUnresolved) throw new Unreadable();
    const before = this.doubts;
    const bySpace = cached(this.lowered[bound], test, () => new Map<Space, Lowered>());
    const { pattern, isRounded } = cached(bySpace, space, () => ({
      pattern: simplified(this.lowerOnCases(test, space, bound), space),
      isRounded: this.doubts > before,
    }));
    spend(1);
    if (isRounded) this.doubts++;
    return pattern;
  }

  private lowerOnCases(test: TestOfCases, space: Space, bound: Bound): Pattern {
    const each = (alternativesOf: (which: Case) => Alternatives): Pattern =>
      patternOf(space.cases.map((which) => [which, alternativesOf(which)]));
    const lowerAll = (tests: readonly Test[]): Pattern[] => tests.map((inner) => this.lower(inner, space, bound));
    switch (test.kind) {
      case "or":
        return union(lowerAll(test.tests));
      case "and":
        return lowerAll(test.tests).reduce(intersection, ANYTHING);
      case "not":
        return complement(this.lower(test.test, space, opposite(bound)));
      case "predicate": {
        const body = this.lower(test.test, space, bound);
        if (this.options.splitsByPredicates) return body;
        return each((which) => {
          const alternatives = alternativesFor(body, which);
          return alternatives.length === 0 || isWhole(alternatives) ? alternatives : this.verdict(undefined, bound);
        });
      }
      case "value":
        return lowerValue(test.value, space, this);
      case "shape":
        return lowerShape(test, space, bound, this);
      case "type":
        return lowerTypeGuard(test.type, space, bound, this);
      case "truthy":
        return each((which) => lowerTruthy(which, bound, this));
      case "typeof":
        return each((which) => {
          const isUnsure =
            this.options.doubtTypeGuards && test.name !== "undefined" && admitsPrimitives(which, this.spaces);
          return this.verdict(isUnsure ? undefined : typeofName(which, this.spaces) === test.name, bound);
        });
      case "instance":
        return each((which) => lowerInstance(test, which, bound, this));
      case "array":
        return each((which) => lowerArray(test, which, bound, this));
      case "entries":
        return each((which) => lowerEntries(test, which, bound, this));
      case "refinement":
        return each((which) => lowerRefinement(test, which, bound, this));
      case "where":
        return each((which) => {
          const alternatives = this.verdict(test.holds(which), bound);
          if (!test.payload || alternatives.length === 0) return alternatives;
          const key = test.payload.keyOf(which);
          if (key === undefined) return this.verdict(undefined, bound);
          return withFields([[key, this.lower(test.payload.test, fieldOf(which, key), bound)]]);
        });
    }
  }

  verdict(holds: boolean | undefined, bound: Bound): Alternatives {
    if (holds === undefined) this.doubts++;
    return (holds ?? bound === "possibly") ? WHOLE : [];
  }

  intern<T>(table: string, id: unknown, create: () => T): T {
    const known = cached(this.interned, table, () => new Map<unknown, unknown>());
    return cached(known, id, create) as T;
  }

  questions(ids: readonly unknown[]): Alternatives {
    return withFields(ids.map((id) => [this.intern<Key>("question", id, () => ({ space: YES_OR_NO })), ANSWERED_YES]));
  }

  covers(test: Test, space: Space): boolean {
    return covers(space, [this.lower(test, space, "surely")]);
  }
}

/** Spots the patterns that take all or none of a space, so that a variant's own tag leaves no question behind. */
function simplified(pattern: Pattern, space: Space): Pattern {
  if (pattern.mentions.size < space.cases.length || space.cases.length === 0) return pattern;
  const entries = space.cases.map((which) => [which, alternativesFor(pattern, which)] as const);
  return entries.every(([, alternatives]) => isWhole(alternatives)) ? ANYTHING : patternOf(entries);
}
