import { SymbolFlags, type TsSymbol } from "../compiler/checker.js";
import { is, type Node } from "../compiler/syntax.js";
import { isIntersection } from "../compiler/type-kinds.js";
import { spend } from "../coverage/budget.js";
import { cached, memoize } from "../memo.js";
import { childrenOf, isClassLike, keyOf, literalIn } from "../syntax/nodes.js";
import { isNullish, isObject, isUnit, typeOf, type Case, type Space } from "../types/cases.js";
import { isLibFile, unaliased } from "../types/origin.js";
import type { Spaces } from "../types/spaces.js";
import { unitTextOf } from "../types/type-text.js";

// The checker keeps a union's members in the order in which it first met them anywhere, and each compiler has its own.
// So the order is read from the source: from the declarations that the value's type is written in.

const MOST_NODES = 1_000;

/** The members of `Promise` and `URL` lead far and never to the user's cases, and the DOM's file is slow to fetch. */
const isBuiltInInterface = (symbol: TsSymbol, { checker }: Spaces): boolean =>
  (symbol.flags & SymbolFlags.Interface) !== 0 && checker.filesOf(symbol).some(isLibFile);

/** What stands for a case in the source: its declaration, or else its built-in symbol or its value. */
function tracesOf(which: Case, spaces: Spaces): unknown[] {
  const type = typeOf(which);
  const declarations = [
    type?.aliasSymbol,
    ...(isIntersection(type) ? type.types.slice(0, 1) : [type]).map((part) => part?.getSymbol()),
  ].flatMap<unknown>((symbol) =>
    symbol && isBuiltInInterface(symbol, spaces) ? [symbol] : (symbol?.declarations?.[0] ?? []),
  );
  return isUnit(which) ? [...declarations, which.value] : declarations;
}

/** Reads depth first, but looks into the members of objects only once it has seen all that stands beside them. */
function crawl(starts: readonly Node[], cases: readonly Case[], spaces: Spaces): { order: Case[]; startsRead: number } {
  const wanted = new Map<unknown, Case[]>();
  for (const which of cases) for (const trace of tracesOf(which, spaces)) cached(wanted, trace, () => []).push(which);
  const [found, asKeys] = [new Set<Case>(), new Set<Case>()];
  const see = (trace: unknown, into = found): void => wanted.get(trace)?.forEach((which) => into.add(which));
  const traceable = new Set([...wanted.values()].flat()).size;
  // `null` and `undefined` go last wherever they are written.
  for (const which of cases) if (isNullish(which)) found.add(which);
  let startsRead = 0;
  const inOrder = (): ReturnType<typeof crawl> => ({ order: [...new Set([...found, ...asKeys])], startsRead });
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
      if (is(node, "PropertySignature") || is(node, "PropertyAssignment")) see(keyOf(node) ?? null, asKeys);
      const symbol = is(node, "Identifier") && unaliased(spaces.checker.getSymbolAtLocation(node), spaces.checker);
      if (symbol && isBuiltInInterface(symbol, spaces)) see(symbol);
      else if (symbol) pending.push(...(symbol.declarations ?? []).toReversed());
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
  if (declaration && which.kind !== "open") return [1, declaration.getSourceFile().fileName, declaration.pos];
  if (!isUnit(which)) return [4, which.kind === "open" ? which.primitive : (typeOf(which)?.getSymbol()?.name ?? "")];
  if (typeof which.value === "boolean") return [2, which.value ? 0 : 1];
  return typeof which.value === "number" ? [2, which.value] : [3, unitTextOf(which, spaces)];
}

export function compareKeys(left: readonly (string | number)[], right: readonly (string | number)[]): number {
  const at = left.findIndex((part, index) => part !== right[index]);
  const [first, second] = [left[at], right[at]];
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
  const { order, startsRead } = crawl([...own, ...sources], cases, spaces);
  const listed = new Set(order);
  const others = cases
    .filter((which) => !listed.has(which))
    .map((which) => ({ which, key: fallbackKeyOf(which, spaces) }))
    .sort((left, right) => compareKeys(left.key, right.key));
  const all = [...listed, ...others.map(({ which }) => which)];
  const lastRankOf = (which: Case): number => all.length + Number(isUnit(which) && which.value === undefined);
  const ranks = new Map(all.map((which, index) => [which, isNullish(which) ? lastRankOf(which) : index]));
  // Instances of one declaration have no order of their own, and are left to be sorted by name.
  const firsts = new Map<unknown, number>();
  for (const [which, rank] of ranks) {
    const [trace] = isObject(which) ? tracesOf(which, spaces) : [];
    const wrapped = isObject(which) && which.role?.container.wrapper ? which.role : undefined;
    const first = trace && !wrapped ? cached(firsts, trace, () => rank) : rank;
    ranks.set(which, wrapped ? wrapped.container.variants.indexOf(wrapped.variant) : first);
  }
  // Where the union's own declaration has settled the order, it is the same for every value.
  known.set(startsRead <= own.length ? space : sources[0], ranks);
  return ranks;
}
