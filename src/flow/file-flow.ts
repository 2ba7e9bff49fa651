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
import { NOWHERE, type Place, type Point, type State } from "./model.js";
import { Reachability } from "./reachability.js";
import { runStatement } from "./statements.js";
import { Store, Versions, type Closure } from "./store.js";
import { isHandler, scanCallOf, unitOf } from "./units.js";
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
  /** Why the walk of a unit broke off. What it had found is not the whole truth, so every question gets that error. */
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
    if (!places.has(node) || this.failures.size > 0) this.walkOf(unitOf(node));
    return cached(places, node, () => this.versions.create(unitOf(node), node, {}));
  }

  stateAt(node: Node): State {
    const walk = this.walkOf(unitOf(node));
    for (let outer = node; outer !== walk.unit; outer = outer.parent) {
      const state = this.trace.states.get(outer);
      if (state) return state;
    }
    return { point: walk.entry, facts: undefined, cells: undefined, memory: walk.store };
  }

  isReached(point: Point): boolean {
    const { unit } = point;
    if (!unit) return false;
    return cached(this.reachability, unit, () => new Reachability(this)).has(point);
  }

  leaves(node: Node): boolean {
    const end = this.endOf(node);
    return end !== undefined && !this.isReached(end.point);
  }

  jumpsAway(node: Node): boolean {
    return this.endOf(node)?.point === NOWHERE;
  }

  private endOf(node: Node): State | undefined {
    this.walkOf(unitOf(node));
    return this.trace.ends.get(node);
  }

  private walkOf(unit: Node): Walk {
    if (this.failures.has(unit)) throw this.failures.get(unit);
    const known = this.walks.get(unit);
    if (known) return known;
    const closure = is(unit, "SourceFile") ? undefined : this.closureOf(unit);
    const store = new Store(unit, this.versions, closure);
    const walk = new Walker(unit, this, this.trace, this.versions, store, closure?.state);
    this.walks.set(unit, walk);
    try {
      this.budget.run(walk, () => {
        if (isFunction(unit)) runFunction(unit, this.argumentsOf(unit, walk), walk);
        else if (is(unit, "PropertyDeclaration") && unit.initializer) walk.value(unit.initializer);
        else walk.run(is(unit, "ClassStaticBlockDeclaration") ? unit.body : unit);
      });
    } catch (error) {
      this.failures.set(unit, error);
      throw error;
    }
    return walk;
  }

  private closureOf(unit: Node): Closure {
    const { store } = this.walkOf(unitOf(unit));
    return { store, state: this.stateAt(unit), runsLater: lazy(() => !isHandler(unit)) };
  }

  /** An `async` callback of a list is a unit of its own, and still gets the list's elements. */
  private argumentsOf(unit: Node, walk: Walk): readonly (Place | undefined)[] {
    const call = scanCallOf(unit);
    const scan = call && this.placeOf(call).root.scan;
    return scan ? argumentsFor(scan.method, scan.element, walk) : [];
  }
}
