import { is, type Node } from "../compiler/syntax.js";
import { spend } from "../coverage/budget.js";
import { cached } from "../memo.js";
import type { Test } from "../patterns/test.js";
import type { Flow } from "./flow.js";
import {
  NOWHERE,
  type Cell,
  type Fact,
  type Place,
  type FlowNode,
  type Source,
  type State,
  type Version,
} from "./model.js";
import { lookUp, mergedMaps, withEntry } from "./persistent-map.js";
import type { Store, Versions } from "./store.js";
import { isFunctionExpression, containerOf } from "./containers.js";

/** Where a jump goes. It gathers the states that arrive there. */
export interface Label {
  readonly states: State[];
  /** How many `finally` blocks were open when it was made. A jump runs the others on its way. */
  readonly depth: number;
  readonly id: number;
}

/** What the walks of a file have found, by node. */
export interface Trace {
  readonly places: Map<Node, Place>;
  readonly states: Map<Node, State>;
  readonly ends: Map<Node, State>;
}

/** A flow node comes with states and facts that are kept, which costs far more than a step of a search. */
const STEPS_PER_FLOW_NODE = 20;

export type Fork = readonly [whenTrue: State, whenFalse: State];

/** One pass through a container in the order in which it runs. It looks at syntax alone, and leaves types for later. */
export abstract class Walk {
  state: State;
  readonly entry: FlowNode;
  /** The jumps that wait for each open `finally`. */
  readonly finalizers: Map<Label, State[]>[] = [];
  readonly exits = new Map<Node, { readonly breaks: Label; readonly continues?: Label }>();
  /** Jumps to labels older than this one are ignored, once they have run the `finally` blocks that are newer. */
  floor: Label | undefined;
  /** How many `finally` blocks the walk is inside. */
  finallyDepth = 0;
  thrown: Label;
  returns: (value: Node | undefined) => void;
  private readonly outside: Label;
  private flowNodeCount = 0;

  constructor(
    readonly container: Node,
    readonly flow: Flow,
    readonly trace: Trace,
    readonly versions: Versions,
    readonly store: Store,
    made: State | undefined,
  ) {
    // A callback that is never made never runs. What a file declares at its top is taken to be made.
    const isCallback = made && isFunctionExpression(container) && !is(containerOf(container), "SourceFile");
    this.entry = this.flowNode([], isCallback ? (queries) => !queries.isReached(made.flowNode) : undefined);
    this.state = { flowNode: this.entry, facts: made?.facts, cells: undefined, memory: store };
    this.thrown = this.outside = this.label();
    const end = this.label();
    this.returns = (value) => {
      if (value) this.value(value);
      this.jump(end);
    };
  }

  abstract run(statement: Node): void;
  abstract value(expression: Node): Place;
  abstract branch(condition: Node): Fork;
  /** Gives a value to a name, a member or a pattern. */
  abstract bind(target: Node, value: Place): void;

  fresh(node: Node, details: Omit<Version, "id" | "container"> = { node }): Place {
    return this.versions.create(this.container, node, details);
  }

  /** A value together with what is known at this point. */
  here(place: Place): Source {
    return { place, state: this.state };
  }

  /** A value that is one of some others. */
  oneOf(node: Node, places: readonly Place[]): Place {
    return this.fresh(node, { sources: places.map((place) => this.here(place)) });
  }

  /** Runs a statement from a state, and gives the state at its end. */
  runFrom(state: State, statement: Node): State {
    this.state = state;
    this.run(statement);
    return this.state;
  }

  write(cell: Cell, place: Place): void {
    const { flowNode, facts, cells, memory } = this.state;
    this.state = { flowNode, facts, cells: withEntry(cells, cell.id, { cell, place }), memory };
  }

  /** The state after a flow node at which the path may turn out to end. */
  endingIf(state: State, ends: FlowNode["ends"]): State {
    return state.flowNode === NOWHERE ? state : changed(state, this.flowNode([state.flowNode], ends), state.facts);
  }

  label(): Label {
    return { states: [], depth: this.finalizers.length, id: this.versions.nextId() };
  }

  /** Notes that control may go to a label from here. */
  send(label: Label, state = this.state): void {
    const { floor } = this;
    if (state.flowNode === NOWHERE || (floor && label.id < floor.id && this.finalizers.length <= floor.depth)) return;
    const finalizer = this.finalizers.length > label.depth ? this.finalizers.at(-1) : undefined;
    const states = finalizer ? cached(finalizer, label, () => []) : label.states;
    if (states.at(-1) !== state && (finalizer !== undefined || label !== this.outside)) states.push(state);
  }

  jump(label: Label): void {
    this.send(label);
    this.state = deadEnd(this.state);
  }

  /** Where paths meet. They are joined in pairs, so that a thousand clauses cost no more than their changes. */
  join(states: readonly State[]): State {
    let layer = states.filter(({ flowNode }) => flowNode !== NOWHERE);
    while (layer.length > 1) {
      layer = layer.flatMap((state, index, all) => (index % 2 === 0 ? this.joinTwo(state, all[index + 1]) : []));
    }
    return layer[0] ?? states[0] ?? deadEnd(this.state);
  }

  private joinTwo(left: State, right = left): State {
    if (left === right) return left;
    const join = { container: this.container, index: this.flowNodeCount };
    const facts = mergedMaps(left.facts, right.facts, (first, second): Fact => ({
      kind: "either",
      join,
      ways: [
        { fact: first, flowNode: left.flowNode },
        { fact: second, flowNode: right.flowNode },
      ],
    }));
    const cells = mergedMaps(left.cells, right.cells, (first, second) => {
      const entry = first ?? second;
      const one = first?.place ?? entry?.cell.initial;
      const other = second?.place ?? entry?.cell.initial;
      if (!entry || !one || !other || one === other) return entry;
      const sources = [
        { place: one, state: left },
        { place: other, state: right },
      ];
      return { cell: entry.cell, place: this.fresh(one.node, { sources }) };
    });
    const flowNode = left.flowNode === right.flowNode ? left.flowNode : this.flowNode([left.flowNode, right.flowNode]);
    return { flowNode, facts, cells, memory: left.memory };
  }

  private flowNode(antecedents: readonly FlowNode[], ends?: FlowNode["ends"]): FlowNode {
    spend(STEPS_PER_FLOW_NODE);
    return { container: this.container, index: this.flowNodeCount++, antecedents, ends };
  }
}

function changed({ cells, memory }: State, flowNode: FlowNode, facts: State["facts"]): State {
  return { flowNode, facts, cells, memory };
}

/** A state that also has what `source` knows and `other` does not. */
export function withFactsOf(state: State, source: State, other: State): State {
  let { facts } = state;
  mergedMaps(source.facts, other.facts, (fact, _, key) => {
    facts = withEntry<Fact>(facts, key, { kind: "both", facts: [lookUp(state.facts, key), fact] });
    return undefined;
  });
  return changed(state, state.flowNode, facts);
}

export const deadEnd = (state: State): State => changed(state, NOWHERE, state.facts);

export const factOf = (state: State, { root }: Place): Fact | undefined => lookUp(state.facts, root.id);

export const withFact = (state: State, { root }: Place, fact: Fact): State =>
  changed(state, state.flowNode, withEntry(state.facts, root.id, fact));

export const withTest = (state: State, place: Place, test: () => Test | undefined): State =>
  withFact(state, place, { kind: "test", path: place.path, test, before: factOf(state, place) });

export function withCopiedFacts(before: State, place: Place, source: Source): State {
  const items = place.root.isEachSource ? (place.root.sources ?? []) : [];
  const state = items.reduce((sum, item) => withCopiedFacts(sum, item.place, source), before);
  return withFact(state, place, { kind: "copy", path: place.path, source, before: factOf(state, place) });
}
