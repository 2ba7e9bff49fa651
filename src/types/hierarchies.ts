import type ts from "typescript";
import { ObjectFlags, SymbolFlags, type Checker, type TsSymbol, type Type } from "../compiler/checker.js";
import { is, TypeFlags, type Node } from "../compiler/syntax.js";
import { hasObjectFlag, intersectionPartsOf, isIntersection, isTypeReference } from "../compiler/type-kinds.js";
import { memoize } from "../memo.js";
import { descendantsOf, hasModifier, isClassLike } from "../syntax/nodes.js";
import { commentsBefore, type Comment } from "../syntax/text.js";

interface Subclass {
  readonly type: Type;
  readonly typeArguments?: ReadonlyMap<Type, Type>;
}

function abstractClassOf(type: Type): ts.ClassDeclaration | undefined {
  // The class's own type, `typeof Shape`, has the same symbol as its instances.
  const symbol = isTypeReference(type) ? type.getSymbol() : undefined;
  const declarations = symbol && symbol.flags & SymbolFlags.Class ? symbol.declarations : undefined;
  const declaration = declarations?.find((node) => is(node, "ClassDeclaration"));
  return declaration && hasModifier(declaration, "AbstractKeyword") ? declaration : undefined;
}

function isClosed(type: Type): boolean {
  const declaration = abstractClassOf(type);
  const isPrivate = (member: Node): boolean => is(member, "Constructor") && hasModifier(member, "PrivateKeyword");
  const isTag = ({ value }: Comment): boolean => /^\*(?:[^]*[\s*])?@closed\b/.test(value);
  return !!declaration && (declaration.members.some(isPrivate) || commentsBefore(declaration).some(isTag));
}

/** The subclasses that make up a closed hierarchy, or else the type itself. */
export function subclassesOf(type: Type, checker: Checker): readonly Subclass[] {
  return isClosed(type) ? leavesBelow({ type }, checker, new Set()) : [{ type }];
}

function leavesBelow(base: Subclass, checker: Checker, seen: Set<TsSymbol>): readonly Subclass[] {
  const declaration = abstractClassOf(base.type);
  const symbol = base.type.getSymbol();
  if (!declaration || !symbol || seen.has(symbol)) return [base];
  seen.add(symbol);
  const actual = typeArgumentsOf(base.type, checker).map((argument) => base.typeArguments?.get(argument) ?? argument);
  const below = derivedClassesIn(declaration.getSourceFile()).flatMap((node) => {
    const own = checker.getTypeAtLocation(node).getSymbol();
    const type = own && checker.getDeclaredTypeOfSymbol(own);
    const parent = type?.getBaseTypes()?.find((candidate) => candidate.getSymbol() === symbol);
    if (!type || !parent) return [];
    const pairs = typeArgumentsOf(parent, checker).map((given, index) => [given, actual[index] ?? given] as const);
    // `class Count extends Expression<number>` is no case of `Expression<string>`.
    const fits = pairs.every(
      ([given, wanted]) =>
        (given.flags | wanted.flags) & (TypeFlags.Instantiable | TypeFlags.Object) ||
        checker.isTypeAssignableTo(given, wanted),
    );
    const typeArguments = new Map(pairs.filter(([given]) => given.flags & TypeFlags.TypeParameter));
    return fits ? leavesBelow({ type, typeArguments }, checker, seen) : [];
  });
  return below.length > 0 ? below : [base];
}

/** A reference's type arguments, without the `this` type that the checker appends. */
export function typeArgumentsOf(type: Type, checker: Checker): readonly Type[] {
  if (!isTypeReference(type)) return [];
  return checker.getTypeArguments(type).slice(0, (type.target.elementFlags ?? type.target.typeParameters)?.length ?? 0);
}

const derivedClassesIn = memoize((file: ts.SourceFile): readonly Node[] =>
  descendantsOf(file).filter((node) => isClassLike(node) && node.heritageClauses?.length),
);

/** The declarations of a type and of all that it extends. `instanceof` goes by these, not by shape. */
export const ancestorsOf = memoize((type: Type, checker: Checker): ReadonlySet<TsSymbol> => {
  const found = new Set<TsSymbol>();
  const pending = [type];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const symbol = next.getSymbol();
    if (isIntersection(next)) pending.push(...next.types);
    else if (symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface) && !found.has(symbol)) {
      if (hasObjectFlag(next, ObjectFlags.Anonymous)) continue;
      found.add(symbol);
      pending.push(...(checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? []));
    }
  }
  return found;
});

export function isClass(type: Type): boolean {
  return intersectionPartsOf(type).some((part) => (part.getSymbol()?.flags ?? 0) & SymbolFlags.Class);
}

/** The closed base class that a subclass belongs to, even where the value was narrowed to the subclass. */
export function closedBaseOf(type: Type, checker: Checker): Type | undefined {
  return [...ancestorsOf(type, checker)]
    .map((symbol) => checker.getDeclaredTypeOfSymbol(symbol))
    .find((ancestor) => isClosed(ancestor));
}
