// The data of the flow analysis. docs/architecture.md shows them at work.

import type { Node } from "../compiler/syntax.js";
import type { Test } from "../patterns/test.js";
import type { Cast } from "../syntax/nodes.js";
import type { PersistentMap } from "./persistent-map.js";

/** One value at one time. A variable that is assigned to three times holds three versions. */
export interface Version {
  readonly id: number;
  /** The function, or the file, in which it comes to be. */
  readonly container: Node;
  /** The expression that gave it, or the declaration that received it. */
  readonly node?: Node;
  /** Where paths meet, it is one of these. */
  readonly sources?: Source[];
  /** Its sources include the end of a loop's body, which the walk has yet to reach. */
  readonly isCarried?: true;
  /** It stands for the elements of a literal, so what holds of them all holds of each of its sources. */
  readonly isEachSource?: true;
  /** What a list held when it was made. */
  elements?: Place;
  /** It is the answer of `some`, `filter` or the like, or a flag or a list that a loop fills to the same end. */
  iteration?: Iteration;
}

export type Path = readonly string[];

/** A version, or a property path into one. Two references are the same value if their root and path are the same. */
export interface Place {
  readonly root: Version;
  readonly path: Path;
  /** Has the value's type. */
  readonly node: Node;
  /** The object that it was read from, and the property. */
  readonly parent?: Place;
  readonly key?: string;
  /** The last cast that it went through, and what was known of the root until then. */
  readonly cast?: { readonly node: Cast; readonly fact: Fact | undefined };
}

/** A value together with what was known when it was handed on. */
export interface Source {
  readonly place: Place;
  readonly state: State;
}

/** A pass over a list, and what is known of an element that the callback accepted or refused. */
export interface Iteration {
  readonly method: string;
  readonly list: Place;
  readonly elements: Place;
  readonly element: Place;
  readonly passed: State;
  readonly failed: State;
}

/** A value that a check hands to a function or a getter. */
export interface OpaqueCall {
  readonly place: Place;
  /** It stands in the check itself, and not in an earlier call whose answer is checked. */
  readonly isDirect: boolean;
  /** Its answer is compared with a label, as in `switch (areaOf(event))`, so only some cases get through. */
  readonly isComparedWithLabel?: boolean;
  /** Whether we cannot tell what is asked of the value. */
  readonly isOpaque: () => boolean;
}

/** What is known of one version. Tests need types, so they wait until somebody asks. */
export type Fact =
  | { readonly kind: "test"; readonly path: Path; readonly test: () => Test | undefined; readonly before?: Fact }
  /** All that is known of another value holds of this one. */
  | { readonly kind: "copy"; readonly path: Path; readonly source: Source; readonly before?: Fact }
  | { readonly kind: "opaque call"; readonly opaqueCall: OpaqueCall; readonly holds: boolean; readonly before?: Fact }
  | SummaryFact
  | { readonly kind: "both"; readonly facts: readonly (Fact | undefined)[] }
  | {
      readonly kind: "either";
      readonly join: Join;
      readonly ways: readonly { readonly fact: Fact | undefined; readonly flowNode: FlowNode }[];
    };

/** What a function is given: an argument by its position, its `this`, or a variable that it captures. */
export type Input = number | "this" | Node;

/** How a call came back: with a truthy or a falsy answer, or at all. */
export type Outcome = boolean | "returned";

/** A function's body as its callers see it. */
export interface Body {
  readonly entry: State;
  exit(outcome: Outcome): State;
  /** What the function calls an input in a state. `undefined` if it takes it in a way that we do not follow. */
  placeOf(input: Input, state: State): Place | undefined;
  /** What it does to the properties of a value that hold versions of their own. */
  effectsOfCells(root: Version): Effects;
}

/** The paths of an input that a function may write to, and those that it tests. */
export interface Effects {
  readonly writes: readonly Path[];
  readonly tests: readonly Path[];
}

/** The record of a function, which all of its callers share. */
export interface Summary {
  neverReturns(): boolean;
  /** `undefined` if it takes the input in a way that we do not follow. */
  effectsOn(input: Input): Effects | undefined;
  body(): Body;
}

/** A value has been through a function, so what that function's own facts say of it holds. */
export interface SummaryFact {
  readonly kind: "summary";
  readonly path: Path;
  readonly summary: () => Summary | undefined;
  readonly input: Input;
  /** The property of the input that holds the value, where it was written there and so is a version of its own. */
  readonly key?: string;
  readonly outcome: Outcome;
  readonly before?: Fact;
}

/** Where two paths meet. The flow nodes of its container that come after it have this index or a greater one. */
export interface Join {
  readonly container: Node;
  readonly index: number;
}

/** Which of the two ways a path came by, at each of some joins. */
export type PathCondition = ReadonlyMap<Join, number>;

/** A node of the flow graph. It is reached if one before it is, unless the path `ends` on the way. */
export interface FlowNode {
  readonly container?: Node;
  /** A flow node comes after those that lead to it. */
  readonly index: number;
  readonly antecedents: readonly FlowNode[];
  readonly ends?: (queries: FlowQueries) => boolean;
}

/** What the end of a path may depend on. */
export interface FlowQueries {
  readonly isReached: (flowNode: FlowNode) => boolean;
  /** Whether no value of the type is left at a place. With `beyondType`, the type alone must not be the reason. */
  isEmpty(place: Place, state: State, beyondType: boolean): boolean;
}

/** A variable or a property that is written to. */
export interface Cell {
  readonly id: number;
  /** What it holds before the first write. A variable of this function has nothing. */
  readonly initial?: Place;
}

export interface Memory {
  /** The value of a property in a state. */
  member(state: State, owner: Place, key: string, node: Node): Place;
}

/** All that is known at one flow node of a function. */
export interface State {
  readonly flowNode: FlowNode;
  readonly facts: PersistentMap<Fact>;
  readonly cells: PersistentMap<{ readonly cell: Cell; readonly place: Place }>;
  readonly memory: Memory;
}

/** Follows a `return`, a `break` or the like. */
export const NOWHERE: FlowNode = { container: undefined, index: 0, antecedents: [], ends: undefined };

/** Stands in a path for every element of a list. */
export const ELEMENTS = "[]";

/** Says that a value is `undefined` because there is none, as after a search that failed. */
export const MISSING: Test = { kind: "value", value: undefined };

/** How many calls deep a summary looks. It ends recursion too. */
export const DEEPEST_CALL = 3;
