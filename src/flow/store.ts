import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { cached } from "../memo.js";
import { isMember, keyOf, skipOuterExpressions } from "../syntax/nodes.js";
import { isReassigned, isWritten, usesOf, variableOf, type Variable } from "../syntax/scopes.js";
import { textOf } from "../syntax/text.js";
import { baseOf, nameWritten, writesByName, type Write } from "../syntax/writes.js";
import { containerOf, mayComeLater, ownerOfThis } from "./containers.js";
import {
  ELEMENTS,
  type Cell,
  type Effects,
  type Memory,
  type Path,
  type Place,
  type State,
  type Version,
} from "./model.js";
import { lookUp } from "./persistent-map.js";
import { idOf, placeAt, seenAt } from "./places.js";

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

  create(container: Node, at: Node, details: Omit<Version, "id" | "container"> = {}): Place {
    const { node, sources, isCarried, isEachSource, elements, iteration } = details;
    return placeAt({ id: this.nextId(), container, node, sources, isCarried, isEachSource, elements, iteration }, at);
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
export const indexKeyOf = (index: Place): string => `${INDEX}${idOf(index)}]`;

/** The variables and properties that one container reads and writes. */
export class Store implements Memory {
  private readonly cells = new Map<Variable | string, Cell>();
  /** The keys of the properties that have cells, for each object. */
  private readonly keys = new Map<string, string[]>();
  /** The cells of properties, by the value that they are part of. */
  private readonly parts = new Map<Version, { readonly path: Path; readonly key: string }[]>();
  private readonly file: ts.SourceFile;

  constructor(
    private readonly container: Node,
    private readonly versions: Versions,
    private readonly closure?: Closure,
  ) {
    this.file = container.getSourceFile();
  }

  read(state: State, cell: Cell): Place | undefined {
    return lookUp(state.cells, cell.id)?.place ?? cell.initial;
  }

  /** The value of a name or of `this`. */
  named(state: State, node: Node): Place {
    const variable = variableOf(node);
    const held = variable && isReassigned(variable) ? this.read(state, this.variable(variable)) : undefined;
    return seenAt(held ?? this.fixed(variable, node), node);
  }

  private fixed(variable: Variable | undefined, node: Node): Place {
    const { versions } = this;
    const owner = is(node, "ThisKeyword") ? ownerOfThis(node) : undefined;
    return cached(versions.fixed, owner ?? variable ?? keyOf(node) ?? textOf(node), () =>
      versions.create(owner ?? (variable ? containerOf(variable) : this.file), node),
    );
  }

  variable(variable: Variable): Cell {
    return cached(this.cells, variable, () => {
      const { closure, container, versions } = this;
      if (!closure || containerOf(variable) === container) return { id: versions.nextId() };
      const isStale =
        usesOf(variable).some((use) => isWritten(use) && mayComeLater(use, container)) && closure.runsLater();
      const kept = isStale ? undefined : closure.store.read(closure.state, closure.store.variable(variable));
      return { id: versions.nextId(), initial: kept ?? versions.create(container, variable) };
    });
  }

  member(state: State, owner: Place, key: string, node: Node): Place {
    const mayBeWritten = key.startsWith("[") || writesByName(this.file).has(key);
    const held = mayBeWritten ? this.read(state, this.property(owner, key)) : undefined;
    if (!held) return placeAt(owner.root, node, [...owner.path, key], owner.cast, owner, key);
    if (key.startsWith("[")) return seenAt(held, node);
    return placeAt(held.root, node, held.path, held.cast ?? owner.cast, owner, key);
  }

  property(owner: Place, key: string): Cell {
    const { root, path } = owner;
    return cached(this.cells, JSON.stringify([root.id, path, key]), () => {
      const { closure, container, versions } = this;
      const id = versions.nextId();
      cached(this.parts, root, () => []).push({ path, key });
      if (!key.startsWith(INDEX)) cached(this.keys, indexKeyOf(owner), (): string[] => []).push(key);
      if (closure && root.container !== container) {
        const isStale =
          this.writesTo(owner, key).some(({ target }) => mayComeLater(target, container)) && closure.runsLater();
        const kept = isStale ? undefined : closure.store.read(closure.state, closure.store.property(owner, key));
        return { id, initial: kept ?? versions.create(container, owner.node) };
      }
      if (key.startsWith(INDEX)) return { id, initial: versions.create(container, owner.node) };
      const made = key === ELEMENTS && path.length === 0 ? root.elements : undefined;
      return { id, initial: made ?? placeAt(root, owner.node, [...path, key]) };
    });
  }

  /** The last few properties of an object that hold versions of their own, and so do not share its facts. */
  writtenParts(state: State, owner: Place, most: number): [key: string, place: Place][] {
    const keys = this.keys.size > 0 ? (this.keys.get(indexKeyOf(owner)) ?? []) : [];
    return keys.slice(-most).flatMap((key): [string, Place][] => {
      const place = this.read(state, this.property(owner, key));
      return place && place.root !== owner.root ? [[key, place]] : [];
    });
  }

  /** A property that starts with a version of its own may be tested, and that leaves no fact on its object. */
  effectsOn(root: Version, end: State): Effects {
    const parts = (this.parts.get(root) ?? []).map(({ path, key }) => ({
      path: [...path, key],
      cell: this.cells.get(JSON.stringify([root.id, path, key])),
    }));
    return {
      writes: parts.filter(({ cell }) => cell && lookUp(end.cells, cell.id)).map(({ path }) => path),
      tests: parts.filter(({ cell }) => cell?.initial?.root !== root).map(({ path }) => path),
    };
  }

  /** A write counts if it goes through the same name. Like the compiler, we do not guess at aliases. */
  private writesTo(owner: Place, key: string): readonly Write[] {
    const isList = key.startsWith("[");
    const writes = writesByName(this.file).get(isList ? nameWritten(owner.node) : key) ?? [];
    const nameOf = (node: Node): Node | string => variableOf(baseOf(node)) ?? textOf(baseOf(node));
    return writes.filter(({ target, isList: addsElement }) =>
      isList
        ? addsElement
        : !addsElement && isMember(skipOuterExpressions(target)) && nameOf(target) === nameOf(owner.node),
    );
  }
}
