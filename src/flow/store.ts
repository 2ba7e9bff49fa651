import { is, type Node } from "../compiler/syntax.js";
import { cached } from "../memo.js";
import { isMember, keyOf, uncast } from "../syntax/nodes.js";
import { isReassigned, isWritten, usesOf, variableOf, type Variable } from "../syntax/scopes.js";
import { textOf } from "../syntax/text.js";
import { nameWritten, writesByName, type Write } from "../syntax/writes.js";
import { ELEMENTS, type Cell, type Memory, type Place, type State, type Version } from "./model.js";
import { lookUp } from "./persistent-map.js";
import { placeAt } from "./places.js";
import { mayComeLater, ownerOfThis, unitOf } from "./units.js";

/** Makes the versions of one file, and keeps those that stand for the same value wherever they are read. */
export class Versions {
  /** The variables that are never assigned to again, `this`, and globals by name. */
  readonly fixed = new Map<Node | string, Place>();
  /** The objects that were read as a list of their values, by `indexKeyOf`. */
  readonly records = new Set<string>();
  private count = 0;

  nextId(): number {
    return ++this.count;
  }

  create(unit: Node, at: Node, details: Omit<Version, "id" | "unit"> = {}): Place {
    return placeAt({ id: this.nextId(), unit, ...details }, at);
  }
}

/** Where a function was made. `runsLater` says that what can change may have changed since. */
export interface Closure {
  readonly store: Store;
  readonly state: State;
  readonly runsLater: () => boolean;
}

const INDEX = "[#";

/** The key of `list[index]`, which is the same for the same version of the index. */
export const indexKeyOf = ({ root, path }: Place): string => `${INDEX}${[root.id, ...path].join(".")}]`;

/** The variables and properties that one unit reads and writes. */
export class Store implements Memory {
  private readonly cells = new Map<Variable | string, Cell>();

  constructor(
    private readonly unit: Node,
    private readonly versions: Versions,
    private readonly closure?: Closure,
  ) {}

  read(state: State, cell: Cell): Place | undefined {
    return lookUp(state.cells, cell.id)?.place ?? cell.initial;
  }

  /** The value of a name or of `this`. */
  named(state: State, node: Node): Place {
    const { versions } = this;
    const variable = variableOf(node);
    const fixed = (key: Node | string, unit: Node): Place =>
      cached(versions.fixed, key, () => versions.create(unit, node));
    if (is(node, "ThisKeyword")) return { ...fixed(ownerOfThis(node), ownerOfThis(node)), node };
    if (!variable) return { ...fixed(keyOf(node) ?? textOf(node), node.getSourceFile()), node };
    const held = isReassigned(variable) ? this.read(state, this.variable(variable)) : undefined;
    return { ...(held ?? fixed(variable, unitOf(variable))), node };
  }

  variable(variable: Variable): Cell {
    return cached(this.cells, variable, () => {
      const { closure, unit, versions } = this;
      if (!closure || unitOf(variable) === unit) return { id: versions.nextId() };
      const isStale = usesOf(variable).some((use) => isWritten(use) && mayComeLater(use, unit)) && closure.runsLater();
      const kept = isStale ? undefined : closure.store.read(closure.state, closure.store.variable(variable));
      return { id: versions.nextId(), initial: kept ?? versions.create(unit, variable) };
    });
  }

  member(state: State, owner: Place, key: string, node: Node): Place {
    const mayBeWritten = key.startsWith("[") || writesByName(this.unit.getSourceFile()).has(key);
    const held = mayBeWritten ? this.read(state, this.property(owner, key)) : undefined;
    if (held && key.startsWith("[")) return { ...held, node };
    return { root: owner.root, path: [...owner.path, key], cast: owner.cast, ...held, node, parent: owner, key };
  }

  property(owner: Place, key: string): Cell {
    const { root, path } = owner;
    return cached(this.cells, JSON.stringify([root.id, path, key]), () => {
      const { closure, unit, versions } = this;
      const id = versions.nextId();
      if (closure && root.unit !== unit) {
        const isStale =
          this.writesTo(owner, key).some(({ target }) => mayComeLater(target, unit)) && closure.runsLater();
        const kept = isStale ? undefined : closure.store.read(closure.state, closure.store.property(owner, key));
        return { id, initial: kept ?? versions.create(unit, owner.node) };
      }
      if (key.startsWith(INDEX)) return { id, initial: versions.create(unit, owner.node) };
      const made = key === ELEMENTS && path.length === 0 ? root.elements : undefined;
      return { id, initial: made ?? { root, path: [...path, key], node: owner.node } };
    });
  }

  /** Objects are not told apart here: a write to any property of this name counts. */
  private writesTo(owner: Place, key: string): readonly Write[] {
    const isList = key.startsWith("[");
    const writes = writesByName(this.unit.getSourceFile()).get(isList ? nameWritten(owner.node) : key) ?? [];
    return writes.filter((write) => (isList ? write.isList : !write.isList && isMember(uncast(write.target))));
  }
}
