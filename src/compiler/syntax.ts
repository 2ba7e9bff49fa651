import type ts from "typescript";

export type Node = ts.Node;
export type Kind = keyof typeof ts.SyntaxKind;

type Guarded<Name, Otherwise> = Name extends keyof typeof ts
  ? (typeof ts)[Name] extends ((node: Node) => node is infer Found extends Node)
    ? Found
    : Otherwise
  : Otherwise;

/** The interface of a kind of node, taken from the classic compiler's guard for it. */
export type NodeOf<K extends Kind> = K extends Kind
  ? Guarded<
      `is${K}`,
      Guarded<`is${K}Node`, Guarded<`is${K}Declaration`, Node & { readonly kind: (typeof ts.SyntaxKind)[K] }>>
    >
  : never;

type TypeFlagTable = Readonly<Record<keyof typeof ts.TypeFlags, number>>;

/** Each version of the compiler numbers its kinds and flags in its own way, so the engine goes by their names. */
export interface Numbering {
  readonly kinds: readonly Kind[];
  readonly typeFlags: TypeFlagTable;
}

export function numberingOf(syntaxKinds: object, typeFlags: object): Numbering {
  const kinds: Kind[] = [];
  for (const [name, value] of Object.entries(syntaxKinds)) {
    if (typeof value === "number" && !/^(?:First|Last)/.test(name)) kinds[value] ??= name as Kind;
  }
  return { kinds, typeFlags: typeFlags as TypeFlagTable };
}

let kinds: readonly Kind[] = [];
export let TypeFlags: TypeFlagTable;

/** Says whose nodes and types come next. A check is synchronous and reads one program, so one numbering holds throughout. */
export function useNumbering(numbering: Numbering): void {
  ({ kinds, typeFlags: TypeFlags } = numbering);
}

export const kindOf = (node: Node): Kind => kindNamed(node.kind);
export const kindNamed = (kind: number): Kind => kinds[kind] ?? "Unknown";

export function is<K extends Kind>(node: Node | undefined, kind: K): node is NodeOf<K> {
  return node !== undefined && kinds[node.kind] === kind;
}

/** Makes a guard for several kinds. */
export function anyKind<const K extends Kind>(...wanted: K[]): (node: Node | undefined) => node is NodeOf<K> {
  const names = new Set<Kind>(wanted);
  // A guard runs on most nodes of a file, and a table by number is quicker than a set of names.
  let tabled: readonly Kind[] | undefined;
  let isWanted: readonly boolean[] = [];
  return (node): node is NodeOf<K> => {
    if (tabled !== kinds) isWanted = Array.from((tabled = kinds), (kind) => names.has(kind));
    return node !== undefined && isWanted[node.kind] === true;
  };
}
