import { memoize } from "../memo.js";
import { ts, tsutils } from "../compiler/typescript.js";

interface Subclass {
  readonly type: ts.Type;
  readonly typeArguments?: ReadonlyMap<ts.Type, ts.Type>;
}

function abstractClassOf(type: ts.Type): ts.ClassDeclaration | undefined {
  const symbol = type.getSymbol();
  // The class's own type, `typeof Shape`, has the same symbol as its instances.
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Class) || !tsutils.isTypeReference(type)) return undefined;
  const declaration = symbol.declarations?.find(ts.isClassDeclaration);
  return tsutils.includesModifier(declaration?.modifiers?.filter(ts.isModifier), ts.SyntaxKind.AbstractKeyword)
    ? declaration
    : undefined;
}

function isClosed(type: ts.Type, checker: ts.TypeChecker): boolean {
  const isPrivateConstructor = (member: ts.ClassElement): boolean =>
    ts.isConstructorDeclaration(member) &&
    tsutils.includesModifier(member.modifiers?.filter(ts.isModifier), ts.SyntaxKind.PrivateKeyword);
  const declaration = abstractClassOf(type);
  if (!declaration) return false;
  return (
    declaration.members.some(isPrivateConstructor) ||
    type.symbol.getJsDocTags(checker).some(({ name }) => name === "closed")
  );
}

/** The subclasses that make up a closed hierarchy, or else the type itself. */
export function subclassesOf(type: ts.Type, checker: ts.TypeChecker): readonly Subclass[] {
  return isClosed(type, checker) ? leavesBelow({ type }, checker, new Set()) : [{ type }];
}

function leavesBelow(base: Subclass, checker: ts.TypeChecker, seen: Set<ts.Symbol>): readonly Subclass[] {
  const declaration = abstractClassOf(base.type);
  if (!declaration || seen.has(base.type.symbol)) return [base];
  seen.add(base.type.symbol);
  const actual = typeArgumentsOf(base.type, checker).map((argument) => base.typeArguments?.get(argument) ?? argument);
  const below = derivedClassesIn(declaration.getSourceFile()).flatMap((node) => {
    const type = checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(node).symbol);
    const parent = type.getBaseTypes()?.find((candidate) => candidate.getSymbol() === base.type.symbol);
    if (!parent) return [];
    const pairs = typeArgumentsOf(parent, checker).map((given, index) => [given, actual[index] ?? given] as const);
    // `class Count extends Expression<number>` is no case of `Expression<string>`.
    const fits = pairs.every(
      ([given, wanted]) =>
        (given.flags | wanted.flags) & (ts.TypeFlags.Instantiable | ts.TypeFlags.Object) ||
        checker.isTypeAssignableTo(given, wanted),
    );
    const typeArguments = new Map(pairs.filter(([given]) => given.flags & ts.TypeFlags.TypeParameter));
    return fits ? leavesBelow({ type, typeArguments }, checker, seen) : [];
  });
  return below.length > 0 ? below : [base];
}

/** A reference's type arguments, without the `this` type that the checker appends. */
export function typeArgumentsOf(type: ts.Type, checker: ts.TypeChecker): readonly ts.Type[] {
  if (!tsutils.isTypeReference(type)) return [];
  return checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
}

const derivedClassesIn = memoize((file: ts.SourceFile): readonly ts.ClassLikeDeclaration[] => {
  const found: ts.ClassLikeDeclaration[] = [];
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isClassLike(node) && node.heritageClauses?.length) found.push(node);
    node.forEachChild((child) => void pending.push(child));
  }
  return found.sort((first, second) => first.pos - second.pos);
});

/** The declarations of a type and of all that it extends. `instanceof` goes by these, not by shape. */
export const ancestorsOf = memoize((type: ts.Type, checker: ts.TypeChecker): ReadonlySet<ts.Symbol> => {
  const found = new Set<ts.Symbol>();
  const pending = [type];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const symbol = next.getSymbol();
    if (next.isIntersection()) pending.push(...next.types);
    else if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) && !found.has(symbol)) {
      if (tsutils.isObjectType(next) && next.objectFlags & ts.ObjectFlags.Anonymous) continue;
      found.add(symbol);
      pending.push(...(checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? []));
    }
  }
  return found;
});

export function isClass(type: ts.Type): boolean {
  return tsutils.intersectionConstituents(type).some((part) => (part.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class);
}

/** The closed base class that a subclass belongs to, even where the value was narrowed to the subclass. */
export function closedBaseOf(type: ts.Type, checker: ts.TypeChecker): ts.Type | undefined {
  return [...ancestorsOf(type, checker)]
    .map((symbol) => checker.getDeclaredTypeOfSymbol(symbol))
    .find((ancestor) => isClosed(ancestor, checker));
}
