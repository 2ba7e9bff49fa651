import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { Budget, spend } from "../coverage/budget.js";
import { cached, lazy } from "../memo.js";
import { bare, isFunction } from "../syntax/nodes.js";
import type { Spaces } from "../types/spaces.js";
import { bindTarget } from "./bindings.js";
import { branchOn, evaluate } from "./expressions.js";
import type { Flow } from "./flow.js";
import { runFunction } from "./functions.js";
import { argumentsFor } from "./lists.js";
import { NOWHERE, type Place, type FlowNode, type State } from "./model.js";
import { Reachability } from "./reachability.js";
import { runStatement } from "./statements.js";
import { Store, Versions, type Closure } from "./store.js";
import { isHandler, iteratingCallOf, containerOf } from "./containers.js";
import { Walk, type Outcomes, type Trace } from "./walk.js";

class Walker extends Walk {
  run(statement: Node): void {
    spend(1);
    runStatement(statement, this);
  }
  value(expression: Node): Place {
    spend(1);
    return evaluate(expression, this);
  }
  branch(condition: Node): Outcomes {
    return branchOn(condition, this);
  }
  bind(target: Node, value: Place): void {
    bindTarget(target, value, this);
  }
}

export class FileFlow implements Flow {
  readonly budget: Budget;
  private readonly trace: Trace = { places: new Map(), states: new Map(), ends: new Map() };
  private readonly versions = new Versions();
  private readonly walks = new Map<Node, Walk>();
  /** Why the walk of a container broke off. What it had found is not the whole truth, so every question gets that error. */
  private readonly failures = new Map<Node, unknown>();
  private readonly reachability = new Map<Node, Reachability>();

  constructor(
    readonly file: ts.SourceFile,
    readonly spaces: Spaces,
  ) {
    this.budget = new Budget(file.end);
  }

  placeOf(outer: Node): Place {
    const node = bare(outer);
    const { places } = this.trace;
    if (!places.has(node) || this.failures.size > 0) this.walkOf(containerOf(node));
    return cached(places, node, () => this.versions.create(containerOf(node), node, {}));
  }

  stateAt(node: Node): State {
    const walk = this.walkOf(containerOf(node));
    for (let outer = node; outer !== walk.container; outer = outer.parent) {
      const state = this.trace.states.get(outer);
      if (state) return state;
    }
    return { flowNode: walk.entry, facts: undefined, cells: undefined, memory: walk.store };
  }

  isReached(flowNode: FlowNode): boolean {
    const { container } = flowNode;
    if (!container) return false;
    return cached(this.reachability, container, () => new Reachability(this)).has(flowNode);
  }

  leaves(node: Node): boolean {
    const end = this.endOf(node);
    return end !== undefined && !this.isReached(end.flowNode);
  }

  jumpsAway(node: Node): boolean {
    return this.endOf(node)?.flowNode === NOWHERE;
  }

  private endOf(node: Node): State | undefined {
    this.walkOf(containerOf(node));
    return this.trace.ends.get(node);
  }

  private walkOf(container: Node): Walk {
    if (this.failures.has(container)) throw this.failures.get(container);
    const known = this.walks.get(container);
    if (known) return known;
    const closure = is(container, "SourceFile") ? undefined : this.closureOf(container);
    const store = new Store(container, this.versions, closure);
    const walk = new Walker(container, this, this.trace, this.versions, store, closure?.state);
    this.walks.set(container, walk);
    try {
      this.budget.run(walk, () => {
        if (isFunction(container)) runFunction(container, this.argumentsOf(container, walk), walk);
        else if (is(container, "PropertyDeclaration") && container.initializer) walk.value(container.initializer);
        else walk.run(is(container, "ClassStaticBlockDeclaration") ? container.body : container);
      });
    } catch (error) {
      this.failures.set(container, error);
      throw error;
    }
    return walk;
  }

  private closureOf(container: Node): Closure {
    const { store } = this.walkOf(containerOf(container));
    return { store, state: this.stateAt(container), runsLater: lazy(() => !isHandler(container)) };
  }

  /** An `async` callback of a list is a container of its own, and still gets the list's elements. */
  private argumentsOf(container: Node, walk: Walk): readonly (Place | undefined)[] {
    const call = iteratingCallOf(container);
    const iteration = call && this.placeOf(call).root.iteration;
    return iteration ? argumentsFor(iteration.method, iteration.element, walk) : [];
  }
}
