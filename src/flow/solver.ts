import { is, type Node } from "../compiler/syntax.js";
import { intersection } from "../coverage/algebra.js";
import { spend } from "../coverage/budget.js";
import { bounded, joined } from "../coverage/hull.js";
import { ANYTHING, NOTHING } from "../coverage/pattern.js";
import { cached } from "../memo.js";
import type { LoweringOptions } from "../patterns/lowerer.js";
import { Lowering } from "../patterns/lowering.js";
import { onSide } from "../patterns/side-tests.js";
import { atPath, type Test } from "../patterns/test.js";
import { isConstant } from "../syntax/scopes.js";
import { casesLike, isObject, type Case, type Pattern, type Space } from "../types/cases.js";
import { builtSideOf } from "../types/results/constructors.js";
import type { Spaces } from "../types/spaces.js";
import {
  ELEMENTS,
  MISSING,
  type Fact,
  type FlowNode,
  type OpaqueCall,
  type Path,
  type PathCondition,
  type Place,
  type Source,
  type State,
  type SummaryFact,
  type Version,
} from "./model.js";
import { precedes, startsWith } from "./places.js";
import { factOf } from "./walk.js";

/** `node = node.next` in a loop asks about ever longer paths. Past this many, a value may be anything. */
const MOST_PATHS = 8;
const STEPS_PER_TERM = 20;

/** One equation: the values that get through a fact, given those that get through the facts before it. */
interface Term {
  readonly expand: () => { readonly inputs: readonly Term[]; readonly meet: boolean; readonly own?: Pattern };
  equation?: ReturnType<Term["expand"]>;
  value: Pattern;
  isSolved: boolean;
}

const constantTerm = (value: Pattern): Term => ({ expand: () => ({ inputs: [], meet: true }), value, isSolved: true });

/** Takes one outcome of every opaque call on a value for proof. `path` leads to it from the place that is solved for. */
export interface Assumption {
  readonly holds: boolean | "labelled";
  readonly path: Path;
}

/** What sets one question apart from the plain one. */
export interface SolverOptions extends LoweringOptions {
  /** A place that was cast: what was known of it before the cast is set aside. */
  readonly since?: Place;
  readonly assumption?: Assumption;
  /**
   * Calls are followed only where this is given. It is the length of the path from which the value is read anew, since a
   * function that writes to `this.entry` does not change a copy that was taken before.
   */
  readonly readFrom?: number;
}

/** The call that a solver has followed into its function. */
interface Caller {
  /** The value as the function gets it, and what the caller knows of it. */
  readonly given: Place;
  readonly known: Term;
  /** The way from the space that is solved for down to that value. */
  readonly prefix: readonly string[];
}

/** Works out which values of one space a place can have. This is the one walk over the facts, for every caller. */
export class Solver {
  private readonly terms = new Map<Fact | Version, Map<string, Term>>();

  constructor(
    private readonly space: Space,
    private readonly spaces: Spaces,
    private readonly isReached: (flowNode: FlowNode) => boolean,
    private readonly options: SolverOptions,
    private readonly lowering = new Lowering(spaces, [], options),
    private readonly restriction?: { readonly pathCondition: PathCondition; readonly main: Solver },
    private readonly caller?: Caller,
  ) {}

  /** The same question for the paths that meet a path condition. */
  along(pathCondition: PathCondition, isReached: (flowNode: FlowNode) => boolean): Solver {
    return new Solver(this.space, this.spaces, isReached, this.options, this.lowering, { pathCondition, main: this });
  }

  lower(test: Test): Pattern {
    return this.lowering.lower(atPath(this.caller?.prefix ?? [], test), this.space, "possibly");
  }

  valuesAt(place: Place, state: State): Pattern {
    const goal = this.termFor(place.root, place.path, factOf(state, place));
    const order = unsolvedBelow(goal);
    const users = new Map<Term, Term[]>();
    for (const term of order)
      for (const input of term.equation?.inputs ?? []) cached(users, input, () => []).push(term);
    // In a loop a term depends on itself. All start empty and grow until none does.
    const pending = new Set(order);
    while (pending.size > 0) {
      spend(order.length);
      for (const term of order) {
        if (!pending.delete(term)) continue;
        const value = joined(term.value, valueFrom(term));
        if (value !== term.value) for (const user of users.get(term) ?? []) pending.add(user);
        term.value = value;
      }
    }
    for (const term of order) term.isSolved = true;
    return goal.value;
  }

  private termFor(root: Version, path: Path, fact: Fact | undefined): Term {
    const { restriction, caller } = this;
    const { since } = this.options;
    if (!fact && root === caller?.given.root && path.join() === caller.given.path.join()) return caller.known;
    if (restriction && (!fact || (fact.kind === "either" && precedes(fact.join, restriction.pathCondition))))
      return restriction.main.termFor(root, path, fact);
    if (root === since?.root && (!fact || fact === since.cast?.fact)) return constantTerm(ANYTHING);
    const byPath = cached(this.terms, fact ?? root, () => new Map<string, Term>());
    const expand: Term["expand"] = () => (fact ? this.through(fact, root, path) : this.atStart(root, path));
    return cached(byPath, JSON.stringify(path), () => ({ expand, value: NOTHING, isSolved: false }));
  }

  private through(fact: Fact, root: Version, path: Path): ReturnType<Term["expand"]> {
    const term = (other: Fact | undefined): Term => this.termFor(root, path, other);
    switch (fact.kind) {
      case "both":
        return { meet: true, inputs: fact.facts.map(term) };
      case "either": {
        const taken = this.restriction?.pathCondition.get(fact.join);
        const ways = fact.ways.filter(({ flowNode }, side) => (taken ?? side) === side && this.isReached(flowNode));
        return { meet: false, inputs: ways.map((way) => term(way.fact)) };
      }
      case "opaque call": {
        const { assumption } = this.options;
        const isProof = assumption && proves(fact, assumption.holds, [...path, ...assumption.path]);
        return { meet: true, inputs: [term(fact.before)], own: isProof ? NOTHING : undefined };
      }
      case "summary":
        return { meet: true, inputs: this.throughCall(fact, path, term(fact.before)) };
      case "copy": {
        // The other value may be from an earlier round of a loop, which took a path of its own.
        const solver = this.restriction?.main ?? this;
        const alike = startsWith(path, fact.path) ? [solver.from(fact.source, path.slice(fact.path.length))] : [];
        return { meet: true, inputs: [term(fact.before), ...alike] };
      }
      case "test": {
        const below = startsWith(fact.path, path) ? fact.path.slice(path.length) : undefined;
        const test = below && !below.includes(ELEMENTS) ? fact.test() : undefined;
        // The fields of a search that found nothing have no values either.
        const isMissing = !below && startsWith(path, fact.path) && fact.test() === MISSING;
        const own = below && test ? this.lower(atPath(below, test)) : isMissing ? this.lower(MISSING) : undefined;
        return { meet: true, inputs: [term(fact.before)], own };
      }
    }
  }

  /** Solves for the value inside the function that it was given to, from what is known of it before the call. */
  private throughCall(fact: SummaryFact, path: Path, known: Term): Term[] {
    const { readFrom, assumption } = this.options;
    const below = fact.path.slice(path.length);
    const isRelated = startsWith(path, fact.path) || (startsWith(fact.path, path) && !below.includes(ELEMENTS));
    const summary = isRelated && readFrom !== undefined ? fact.summary() : undefined;
    if (!summary || readFrom === undefined) return [known];
    const { entry } = summary;
    const state = summary.exit(fact.outcome);
    const [first, last] = [summary.placeOf(fact.input, entry), summary.placeOf(fact.input, state)];
    if (!first || !last) return [known];
    const inside = [...(fact.key === undefined ? [] : [fact.key]), ...path.slice(fact.path.length)];
    const seesWrites =
      fact.outcome === "returned" && below.length === 0 && readFrom <= (fact.key === undefined ? fact.path.length : -1);
    const isAssumed = assumption && (startsWith(assumption.path, below) || startsWith(below, assumption.path));
    const options = {
      readFrom: seesWrites ? -1 : Infinity,
      assumption: isAssumed ? { ...assumption, path: assumption.path.slice(below.length) } : undefined,
    };
    const prefix = [...(this.caller?.prefix ?? []), ...below];
    const caller = { given: placeBelow(first, inside, entry), known, prefix };
    const { isReached } = this.restriction?.main ?? this;
    const callee = new Solver(this.space, this.spaces, isReached, options, this.lowering, undefined, caller);
    const after = callee.from({ place: last, state }, inside);
    return seesWrites ? [after] : [known, after];
  }

  private atStart({ sources, node }: Version, path: Path): ReturnType<Term["expand"]> {
    if (sources) return { meet: false, inputs: sources.map((source) => this.from(source, path)) };
    const test =
      node && path.length === 0 && !this.caller?.prefix.length ? givenBy(node, this.space, this.spaces) : undefined;
    return { meet: true, inputs: [], own: test && this.lower(test) };
  }

  private from({ place: whole, state }: Source, path: Path): Term {
    if (!this.isReached(state.flowNode)) return constantTerm(NOTHING);
    const isLong = path.length > 0 && whole.path.length + path.length > 1;
    if (isLong && whole.root.sources && (this.terms.get(whole.root)?.size ?? 0) > MOST_PATHS)
      return constantTerm(ANYTHING);
    const place = placeBelow(whole, path, state);
    return this.termFor(place.root, place.path, factOf(state, place));
  }
}

const placeBelow = (whole: Place, path: Path, state: State): Place =>
  path.reduce((owner, key) => state.memory.member(state, owner, key, owner.node), whole);

function proves({ opaqueCall, holds }: Fact & { kind: "opaque call" }, when: Assumption["holds"], path: Path): boolean {
  const isLabelled = holds && opaqueCall.isComparedWithLabel === true && opaqueCall.place.path.length === path.length;
  return (when === "labelled" ? isLabelled : holds === when) && sees(opaqueCall, path);
}

/** Whether a call is given a value, a part of it or what holds it. An earlier call may take an object for any reason. */
function sees({ place, isDirect, isOpaque }: OpaqueCall, path: Path): boolean {
  const isAtHolder = startsWith(path, place.path) && (isDirect || /^(?:\[|\d+$)/.test(path[place.path.length] ?? ""));
  return (isAtHolder || startsWith(place.path, path)) && isOpaque();
}

/** The terms that a goal needs, each after its inputs. A long function is too deep for recursion. */
function unsolvedBelow(goal: Term): Term[] {
  const order: Term[] = [];
  const seen = new Set<Term>();
  const pending = [{ term: goal, isDone: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { term, isDone } = next;
    if (isDone) order.push(term);
    if (term.isSolved || seen.has(term)) continue;
    seen.add(term);
    spend(STEPS_PER_TERM);
    pending.push({ term, isDone: true });
    for (const input of (term.equation ??= term.expand()).inputs) pending.push({ term: input, isDone: false });
  }
  return order;
}

function valueFrom({ equation }: Term): Pattern {
  const values = equation?.inputs.map(({ value }) => value) ?? [];
  if (!equation?.meet) return values.reduce(joined, NOTHING);
  const met = values.reduce(intersection, equation.own ?? ANYTHING);
  return values.includes(met) ? met : bounded(met);
}

/** What an expression says of its own value: that it builds one side of a Result, or has a narrower type. */
function givenBy(node: Node, space: Space, spaces: Spaces): Test | undefined {
  const side = space.cases.some(isObject) ? builtSideOf(node, spaces) : undefined;
  if (side) return onSide(side);
  // `const mode: Mode = "fast"` is a setting that someone will change.
  if (space.isTop === true || (isConstant(node.parent) && node.parent.type)) return undefined;
  const own = spaces.at(is(node, "Parameter") ? node.name : node);
  const { cases, isTop } = own;
  const isKnown = (which: Case): boolean => casesLike(which, space).length > 0;
  const isNarrower = !isTop && cases.length > 0 && cases.length < space.cases.length && cases.every(isKnown);
  return isNarrower ? { kind: "where", holds: (which) => casesLike(which, own).length > 0 } : undefined;
}
