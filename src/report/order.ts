import { SymbolFlags, type TsSymbol } from "../compiler/checker.js";
import { is, type Node } from "../compiler/syntax.js";
import { intersectionPartsOf } from "../compiler/type-kinds.js";
import { spend } from "../coverage/budget.js";
import { cached, groupBy, memoize } from "../memo.js";
import { isLibFile } from "../paths.js";
import { childrenOf, isClassLike, keyOf, literalIn } from "../syntax/nodes.js";
import { isNullish, isObject, isUnit, typeOf, type Case, type Space } from "../types/cases.js";
import { unaliased } from "../types/origin.js";
import type { Spaces } from "../types/spaces.js";
import { unitTextOf } from "../types/type-text.js";

// The checker keeps a union's members in the order in which it first met them anywhere, and each compiler has its own.
// So the order is read from the source: from the declarations that the value's type is written in.

const MOST_NODES = 1_000;

/** The members of `Promise` and `URL` lead far and never to the user's cases, and the DOM's file is slow to fetch. */
const isBuiltInInterface = (symbol: TsSymbol, { checker }: Spaces): boolean =>
  (symbol.flags & SymbolFlags.Interface) !== 0 && checker.filesOf(symbol).some(isLibFile);

/** A property of a union has the declarations of all its members, in the compiler's own order. */
export const declarationsInOrder = (symbol: TsSymbol | undefined): Node[] | undefined =>
  symbol?.declarations?.toSorted((left, right) => compareKeys(placeOf(left), placeOf(right)));

const placeOf = (node: Node): [string, number] => [node.getSourceFile().fileName, node.pos];

/** What may stand for a case in the source: a declaration, or else a built-in symbol or a value. */
function tracesOf(which: Case, spaces: Spaces): unknown[] {
  const type = typeOf(which);
  const symbols = type ? [type.aliasSymbol, ...intersectionPartsOf(type).map((part) => part.getSymbol())] : [];
  const declarations = symbols.flatMap<unknown>((symbol) =>
    symbol && isBuiltInInterface(symbol, spaces) ? [symbol] : (symbol?.declarations?.[0] ?? []),
  );
  return [...new Set(isUnit(which) ? [...declarations, which.value] : declarations)];
}

/** The cases that each trace stands for. A case goes by its rarest traces, and not by a base that all of them extend. */
function casesByTrace(cases: readonly Case[], spaces: Spaces): Map<unknown, Case[]> {
  const traces = new Map(cases.map((which) => [which, tracesOf(which, spaces)]));
  const uses = groupBy([...traces.values()].flat(), (trace) => trace);
  const countOf = (trace: unknown): number => uses.get(trace)?.length ?? 0;
  const byTrace = new Map<unknown, Case[]>();
  for (const [which, own] of traces) {
    const fewest = Math.min(...own.map(countOf));
    for (const trace of own) if (countOf(trace) === fewest) cached(byTrace, trace, () => []).push(which);
  }
  return byTrace;
}

interface Crawl {
  /** The cases of one group were met at the same place. A case counts in its first group. */
  readonly groups: readonly (readonly Case[])[];
  readonly startsRead: number;
}

/** Reads depth first, but looks into the members of objects only once it has seen all that stands beside them. */
function crawl(starts: readonly Node[], cases: readonly Case[], spaces: Spaces): Crawl {
  const wanted = casesByTrace(cases, spaces);
  const traceable = new Set([...wanted.values()].flat()).size;
  // `null` and `undefined` go last wherever they are written.
  const found = new Set<Case>(cases.filter(isNullish));
  const groups = new Set<readonly Case[]>();
  const asKeys = new Set<readonly Case[]>();
  const see = (trace: unknown): void => {
    const group = wanted.get(trace);
    if (!group || groups.has(group)) return;
    groups.add(group);
    for (const which of group) found.add(which);
  };
  let startsRead = 0;
  const inOrder = (): Crawl => ({ groups: [...groups, ...asKeys], startsRead });
  const seen = new Set<Node>();
  const later = [...starts];
  for (const [index, start] of later.entries()) {
    const pending = [start];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (found.size >= traceable || seen.size > MOST_NODES + 10 * cases.length) return inOrder();
      if (seen.has(node)) continue;
      startsRead = index + 1;
      spend(1);
      seen.add(node);
      see(node);
      const literal = literalIn(node);
      if (literal) see(literal.value);

      if (is(node, "BooleanKeyword")) for (const value of [true, false]) see(value);
      const named =
        (is(node, "PropertySignature") || is(node, "PropertyAssignment")) && wanted.get(keyOf(node) ?? null);
      if (named) asKeys.add(named);
      const symbol = is(node, "Identifier") && unaliased(spaces.checker.getSymbolAtLocation(node), spaces.checker);
      if (symbol && isBuiltInInterface(symbol, spaces)) see(symbol);
      else if (symbol) pending.push(...(declarationsInOrder(symbol) ?? []).toReversed());
      if (is(node, "TypeAliasDeclaration") || is(node, "InterfaceDeclaration")) resolveNamesIn(node, spaces);
      if (is(node, "TypeLiteral") || is(node, "InterfaceDeclaration") || isClassLike(node)) later.push(...node.members);
      else if (!literal) pending.push(...nextAfter(node).toReversed());
    }
  }
  if (found.size < traceable) startsRead = Infinity;
  return inOrder();
}

/** Asks for all the names in a declaration at once, and not one by one as the crawl gets to them. */
function resolveNamesIn(declaration: Node, spaces: Spaces): void {
  if (isLibFile(declaration.getSourceFile().fileName)) return;
  const nodes = [declaration];
  for (const node of nodes) if (nodes.length < MOST_NODES) nodes.push(...childrenOf(node));
  const names = nodes.flatMap((node) =>
    is(node, "TypeReference") && is(node.typeName, "Identifier") ? [node.typeName] : [],
  );
  spaces.each(names, (name) => unaliased(spaces.checker.getSymbolAtLocation(name), spaces.checker));
}

function nextAfter(node: Node): readonly Node[] {
  if (is(node, "ImportSpecifier")) return [node.name];
  if (is(node, "QualifiedName")) return [node.right];
  if (is(node, "PropertyAccessExpression")) return [node.name];
  if (is(node, "CallExpression")) {
    // Finding a method would mean typing its receiver, which can be a long chain of generic calls.
    const isMethod = is(node.expression, "PropertyAccessExpression") && !is(node.expression.expression, "Identifier");
    return isMethod ? [] : [node.expression, ...node.arguments];
  }
  if (is(node, "EnumMember") || is(node, "SourceFile") || is(node, "ModuleDeclaration")) return [];
  if (is(node, "BindingElement")) return [node.parent.parent];
  if (is(node, "VariableDeclaration") && is(node.parent.parent, "ForOfStatement"))
    return [node.parent.parent.expression];
  const { type, initializer, constraint } = node as { type?: Node; initializer?: Node; constraint?: Node };
  const declared = is(node, "AsExpression") ? undefined : (type ?? initializer ?? constraint);
  if (declared) return [declared];
  return "parameters" in node && (node as { parameters?: unknown }).parameters ? [] : childrenOf(node);
}

/** For the cases that the source does not list, as with a template type or an inferred union. */
function fallbackKeyOf(which: Case, spaces: Spaces): (string | number)[] {
  const declaration = tracesOf(which, spaces).find(
    (trace): trace is Node => typeof trace === "object" && trace !== null && "pos" in trace,
  );
  if (isObject(which) && which.role) return [0, which.role.container.variants.indexOf(which.role.variant)];
  if (declaration && which.kind !== "open") return [1, ...placeOf(declaration)];
  if (!isUnit(which)) return [4, which.kind === "open" ? which.primitive : (typeOf(which)?.getSymbol()?.name ?? "")];
  if (typeof which.value === "boolean") return [2, which.value ? 0 : 1];
  return typeof which.value === "number" ? [2, which.value] : [3, unitTextOf(which, spaces)];
}

export function compareKeys(left: readonly (string | number)[], right: readonly (string | number)[]): number {
  const at = left.findIndex((part, index) => part !== right[index]);
  const first = left[at];
  const second = right[at];
  if (first === undefined || second === undefined) return left.length - right.length;
  return first < second ? -1 : 1;
}

const ranksBySource = memoize<Space, [], Map<Node | Space | undefined, ReadonlyMap<Case, number>>>(() => new Map());

/** The position of each case in declaration order. `sources` are where the value is declared, nearest first. */
export function ranksIn(space: Space, sources: readonly Node[], spaces: Spaces): ReadonlyMap<Case, number> {
  const known = ranksBySource(space);
  const ranked = known.get(space) ?? known.get(sources[0]);
  if (ranked) return ranked;
  const { type, cases } = space;
  const hasOwnOrder =
    cases.length < 2 || cases.every((which) => which.kind === "named" || (isObject(which) && which.members));
  if (hasOwnOrder) {
    const written = new Map(cases.map((which, index) => [which, which.kind === "named" || space.splits ? index : 0]));
    known.set(space, written);
    return written;
  }
  space.each?.((which) => tracesOf(which, spaces));
  const own = (type?.aliasSymbol ?? type?.getSymbol())?.declarations ?? [];
  const { groups, startsRead } = crawl([...own, ...sources], cases, spaces);
  const listed = new Set(groups.flat());
  const others = cases
    .filter((which) => !listed.has(which))
    .map((which) => ({ which, key: fallbackKeyOf(which, spaces) }))
    .sort((left, right) => compareKeys(left.key, right.key));
  const unlisted = Array.from(groupBy(others, ({ key }) => key.join()).values(), (alike) =>
    alike.map(({ which }) => which),
  );
  // The cases of one group share their rank, and are left to be sorted by name.
  const ranks = new Map<Case, number>();
  for (const [rank, group] of [...groups, ...unlisted].entries())
    for (const which of group) cached(ranks, which, () => rank);
  for (const which of cases) {
    const wrapped = isObject(which) && which.role?.container.wrapper ? which.role : undefined;
    if (wrapped) ranks.set(which, wrapped.container.variants.indexOf(wrapped.variant));
    if (isNullish(which))
      ranks.set(which, groups.length + unlisted.length + Number(isUnit(which) && which.value === undefined));
  }
  // Where the union's own declaration has settled the order, it is the same for every value.
  known.set(startsRead <= own.length ? space : sources[0], ranks);
  return ranks;
}
