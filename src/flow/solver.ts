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
  type Input,
  type OpaqueCall,
  type Path,
  type PathCondition,
  type Place,
  type Source,
  type State,
  type Summary,
  type SummaryFact,
  type Version,
} from "./model.js";
import { precedes, startsWith } from "./places.js";
import { Relevance } from "./relevance.js";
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

/** Where a solver works that another has started: in a called function, or on a value that a part is a copy of. */
interface Inside {
  /** The value as a function gets it, and what is taken to be known of it there. */
  readonly given?: { readonly place: Place; readonly values: Pattern };
  /** The way from the space that is solved for down to that value. */
  readonly prefix: readonly string[];
}

/** What a function does to a value, whoever calls it: the values that get through, and those that it puts there itself. */
interface Transfer {
  readonly passing: Term;
  readonly written?: Term;
}

/** What the solvers of one question have in common. */
interface Shared {
  readonly lowering: Lowering;
  readonly transfers: Map<Summary, Map<Input, Map<string, Transfer>>>;
}

const overlap = (one: Path, other: Path): boolean => startsWith(one, other) || startsWith(other, one);

/** Works out which values of one space a place can have. This is the one walk over the facts, for every caller. */
export class Solver {
  private readonly terms = new Map<Fact | Version, Map<string, Term>>();
  private readonly relevance = new Relevance((fact) => this.bearsOnParts(fact));
  private readonly ofParts = new Map<string, Solver>();

  constructor(
    private readonly space: Space,
    private readonly spaces: Spaces,
    private readonly isReached: (flowNode: FlowNode) => boolean,
    private readonly options: SolverOptions,
    private readonly shared: Shared = {
      lowering: new Lowering(spaces, [], options),
      transfers: new Map(),
    },
    private readonly restriction?: { readonly pathCondition: PathCondition; readonly main: Solver },
    private readonly inside?: Inside,
  ) {}

  /** The same question for the paths that meet a path condition. */
  along(pathCondition: PathCondition, isReached: (flowNode: FlowNode) => boolean): Solver {
    return new Solver(this.space, this.spaces, isReached, this.options, this.shared, { pathCondition, main: this });
  }

  lower(test: Test): Pattern {
    return this.shared.lowering.lower(atPath(this.inside?.prefix ?? [], test), this.space, "possibly");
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

  private termFor(root: Version, path: Path, latest: Fact | undefined): Term {
    const { restriction, relevance, spaces } = this;
    const { since } = this.options;
    const [key] = spaces.takesShortcuts && root !== since?.root ? path : [];
    const fact = latest && key !== undefined ? (restriction?.main.relevance ?? relevance).factOn(key, latest) : latest;
    const given = this.inside?.given;
    if (!fact && root === given?.place.root && path.join() === given.place.path.join())
      return constantTerm(given.values);
    if (restriction && (!fact || (fact.kind === "either" && precedes(fact.join, restriction.pathCondition))))
      return restriction.main.termFor(root, path, fact);
    if (root === since?.root && (!fact || fact === since.cast?.fact)) return constantTerm(ANYTHING);
    const byPath = cached(this.terms, fact ?? root, () => new Map<string, Term>());
    const expand: Term["expand"] = () => (fact ? this.through(fact, root, path) : this.atStart(root, path));
    return cached(byPath, JSON.stringify(path), () => ({ expand, value: NOTHING, isSolved: false }));
  }

  private bearsOnParts(fact: Fact): boolean {
    const { assumption, readFrom } = this.options;
    switch (fact.kind) {
      case "test":
        return fact.test() === MISSING;
      case "opaque call":
        return assumption !== undefined && fact.opaqueCall.isOpaque();
      case "summary": {
        const summary = readFrom === undefined ? undefined : fact.summary();
        const { writes = [], tests = [] } = summary?.effectsOn(fact.input) ?? {};
        return writes.length + tests.length > 0 || summary?.neverReturns() === true;
      }
      case "copy":
      case "both":
      case "either":
        return true;
    }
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
        return this.throughCall(fact, path, term(fact.before));
      case "copy": {
        // The other value may be from an earlier round of a loop, which took a path of its own.
        const solver = this.restriction?.main ?? this;
        const below = startsWith(fact.path, path) ? fact.path.slice(path.length) : undefined;
        const ofPart = below?.length && !below.includes(ELEMENTS) ? [solver.ofPart(below).from(fact.source, [])] : [];
        const alike = startsWith(path, fact.path) ? [solver.from(fact.source, path.slice(fact.path.length))] : ofPart;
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

  /** A solver whose tests are about a part of this one's value. */
  private ofPart(below: Path): Solver {
    const inside = { prefix: [...(this.inside?.prefix ?? []), ...below] };
    const { space, spaces, isReached, shared } = this;
    return cached(
      this.ofParts,
      JSON.stringify(below),
      () => new Solver(space, spaces, isReached, {}, shared, undefined, inside),
    );
  }

  private throughCall(fact: SummaryFact, path: Path, known: Term): ReturnType<Term["expand"]> {
    const { passing, written } = this.transferOf(fact, path) ?? {};
    const kept = { meet: true, inputs: passing ? [known, passing] : [known] };
    return written ? { meet: false, inputs: [{ expand: () => kept, value: NOTHING, isSolved: false }, written] } : kept;
  }

  /** There is none if the call neither writes nor tests the value. */
  private transferOf(fact: SummaryFact, path: Path): Transfer | undefined {
    const { readFrom, assumption } = this.options;
    const { input, key, outcome } = fact;
    const below = fact.path.slice(path.length);
    const isRelated = overlap(path, fact.path) && !below.includes(ELEMENTS);
    const summary = isRelated && readFrom !== undefined ? fact.summary() : undefined;
    const effects = summary?.effectsOn(input);
    if (!summary || !effects || readFrom === undefined) return undefined;
    const within = [...(key === undefined ? [] : [key]), ...path.slice(fact.path.length)];
    const touches = (paths: readonly Path[]): boolean =>
      !this.spaces.takesShortcuts || paths.some((each) => overlap(each, within));
    const isReadAnew =
      outcome === "returned" && below.length === 0 && readFrom <= (key === undefined ? fact.path.length : -1);
    const seesWrites = isReadAnew && touches(effects.writes);
    if (!touches(effects.tests) && !touches(effects.writes) && !summary.neverReturns()) return undefined;

    const isAssumed = assumption && overlap(assumption.path, below);
    const options = {
      readFrom: seesWrites ? -1 : Infinity,
      assumption: isAssumed ? { ...assumption, path: assumption.path.slice(below.length) } : undefined,
    };
    const prefix = [...(this.inside?.prefix ?? []), ...below];
    const termFrom = (values: Pattern): Term => {
      const body = summary.body();
      const state = body.exit(outcome);
      const first = body.placeOf(input, body.entry);
      const last = body.placeOf(input, state);
      if (!first || !last) return constantTerm(values);
      const inside = { given: { place: placeBelow(first, within, body.entry), values }, prefix };
      const { space, spaces, isReached, shared } = this.restriction?.main ?? this;
      return new Solver(space, spaces, isReached, options, shared, undefined, inside).from(
        { place: last, state },
        within,
      );
    };
    const ofInput = cached(
      cached(this.shared.transfers, summary, () => new Map<Input, Map<string, Transfer>>()),
      input,
      () => new Map<string, Transfer>(),
    );
    return cached(ofInput, JSON.stringify([outcome, within, prefix, options]), () => ({
      passing: termFrom(ANYTHING),
      written: seesWrites ? termFrom(NOTHING) : undefined,
    }));
  }

  private atStart({ sources, node }: Version, path: Path): ReturnType<Term["expand"]> {
    if (sources) return { meet: false, inputs: sources.map((source) => this.from(source, path)) };
    const test =
      node && path.length === 0 && !this.inside?.prefix.length ? givenBy(node, this.space, this.spaces) : undefined;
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
