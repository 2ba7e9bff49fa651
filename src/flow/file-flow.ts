import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { Budget, spend } from "../coverage/budget.js";
import { cached, lazy, memoize } from "../memo.js";
import { isFunction, type FunctionNode } from "../syntax/functions.js";
import { skipWrappers } from "../syntax/nodes.js";
import type { Spaces } from "../types/spaces.js";
import { bindTarget } from "./bindings.js";
import { walkBody } from "./bodies.js";
import { containerOf, isHandler, isInlined, iteratingCallOf } from "./containers.js";
import { branchOn, evaluate } from "./expressions.js";
import type { Flow } from "./flow.js";
import { runFunction } from "./functions.js";
import { argumentsFor } from "./lists.js";
import { DEEPEST_CALL, NOWHERE, type Body, type FlowNode, type Place, type State, type Summary } from "./model.js";
import { Reachability } from "./reachability.js";
import { runStatement } from "./statements.js";
import { Store, Versions, type Closure } from "./store.js";
import { summarize } from "./summarize.js";
import { Walk, type Fork, type Trace } from "./walk.js";

class Walker extends Walk {
  run(statement: Node): void {
    spend(1);
    runStatement(statement, this);
  }
  value(expression: Node): Place {
    spend(1);
    return evaluate(expression, this);
  }
  branch(condition: Node): Fork {
    return branchOn(condition, this);
  }
  bind(target: Node, value: Place): void {
    bindTarget(target, value, this);
  }
}

// Each depth has flows of its own, so that what is known of a function does not depend on who asked first.
const deeperFlowsOf = memoize<Spaces, [], Map<ts.SourceFile, FileFlow[]>>(() => new Map());

export class FileFlow implements Flow {
  /** A walk serves every rule, so it is charged to none of them. */
  private readonly budget: Budget;
  private readonly trace: Trace = { places: new Map(), states: new Map(), ends: new Map() };
  private readonly versions = new Versions();
  private readonly walks = new Map<Node, Walk>();
  /** Why the walk of a container broke off. What it had found is not the whole truth, so every question gets that error. */
  private readonly failures = new Map<Node, unknown>();
  private readonly bodies = new Map<Node, Body>();
  private readonly summaries = new Map<Node, Summary>();
  private readonly reachability = new Map<Node, Reachability>();

  constructor(
    readonly file: ts.SourceFile,
    readonly spaces: Spaces,
    private readonly depth = 0,
  ) {
    this.budget = new Budget(file.end);
  }

  placeOf(outer: Node): Place {
    const node = skipWrappers(outer);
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

  summaryOf(written: FunctionNode): Summary | undefined {
    const deeper = isInlined(written) || written.asteriskToken ? undefined : this.flowOfCallee(written);
    return deeper && cached(deeper.summaries, written, () => summarize(written, deeper, () => deeper.bodyOf(written)));
  }

  flowOfCallee(written: FunctionNode): FileFlow | undefined {
    if (this.depth >= DEEPEST_CALL) return undefined;
    const file = written.getSourceFile();
    const flows = cached(deeperFlowsOf(this.spaces), file, (): FileFlow[] => []);
    return (flows[this.depth] ??= new FileFlow(file, this.spaces, this.depth + 1));
  }

  private bodyOf(written: FunctionNode): Body {
    this.walkOf(written);
    return this.bodies.get(written) as Body;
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
        if (isFunction(container) && this.depth > 0) this.bodies.set(container, walkBody(container, walk));
        else if (isFunction(container)) runFunction(container, this.argumentsOf(container, walk), walk);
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
