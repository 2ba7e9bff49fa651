import type * as api from "@typescript/native/sync";
import { cached, memoize } from "../memo.js";
import type { Checker, Signature, TsSymbol, Type } from "./checker.js";
import { nativeObjects, rawSignature, rawSymbol, rawType } from "./native-objects.js";
import type { RoundTrips } from "./round-trips.js";
import type { Node } from "./syntax.js";

type RawNode = Parameters<api.Project["checker"]["getTypeFromTypeNode"]>[0];

/** The two compilers' trees have the same shape wherever the engine looks. */
const rawNode = (node: Node): RawNode => node as unknown as RawNode;

/** The checker of TypeScript 7.1, which runs in a process of its own. */
export function nativeChecker(
  project: api.Project,
  trips: RoundTrips,
  given: Pick<Checker, "numbering" | "files">,
): Checker {
  const { checker } = project;

  const { ask, each, type, symbol, signature, someType, someSymbol } = nativeObjects(project, trips);
  const itself = <Value>(value: Value): Value => value;
  const intrinsic = (request: () => Iterable<unknown, api.Type, never>): (() => Type) =>
    ask(request, type).bind(undefined, project);
  const isAssignableTo = memoize((target: Type) =>
    ask((source: Type) => checker.isTypeAssignableTo.gen(rawType(source), rawType(target)), itself),
  );
  const nameAt = memoize<Node, [], Map<string, (node: Node) => TsSymbol | undefined>>(() => new Map());
  return {
    ...given,
    options: project.program.getCompilerOptions(),
    directory: project.currentDirectory,
    runAll: (tasks) => trips.runAll(tasks),
    filesOf: (own) => rawSymbol(own).declarations.map(({ path }) => path),

    getTypeAtLocation: ask((node: Node) => checker.getTypeAtLocation.gen(rawNode(node)), type),
    getTypeFromTypeNode: ask((node: Node) => checker.getTypeFromTypeNode.gen(rawNode(node)), type),
    getContextualType: ask((node: Node) => checker.getContextualType.gen(node as never), someType),
    getSymbolAtLocation: ask((node: Node) => checker.getSymbolAtLocation.gen(rawNode(node)), someSymbol),
    resolveName(name, location, meaning: api.SymbolFlags, excludeGlobals) {
      const question = (): ((node: Node) => TsSymbol | undefined) =>
        ask((node: Node) => checker.resolveName.gen(name, meaning, rawNode(node), excludeGlobals), someSymbol);
      return cached(nameAt(location), `${name} ${String(meaning)}`, question)(location);
    },
    getShorthandAssignmentValueSymbol: ask(
      (node: Node) => checker.getShorthandAssignmentValueSymbol.gen(rawNode(node)),
      someSymbol,
    ),
    getResolvedSignature: ask((node: Node) => checker.getResolvedSignature.gen(rawNode(node)), signature),
    getTypePredicateOfSignature: ask(
      (own: Signature) => checker.getTypePredicateOfSignature.gen(rawSignature(own)),
      (predicate) =>
        predicate && { kind: predicate.kind, parameterIndex: predicate.parameterIndex, type: someType(predicate.type) },
    ),
    getAliasedSymbol: ask((own: TsSymbol) => checker.getAliasedSymbol.gen(rawSymbol(own)), symbol),
    getExportsOfModule: ask((own: TsSymbol) => checker.getExportsOfModule.gen(rawSymbol(own)), each(symbol)),
    getTypeOfSymbol: ask((own: TsSymbol) => checker.getTypeOfSymbol.gen(rawSymbol(own)), type),
    getDeclaredTypeOfSymbol: ask((own: TsSymbol) => checker.getDeclaredTypeOfSymbol.gen(rawSymbol(own)), type),
    getTypeArguments: ask((own: Type) => checker.getTypeArguments.gen(rawType(own) as api.TypeReference), each(type)),
    getAwaitedType: ask((own: Type) => checker.getAwaitedType.gen(rawType(own)), someType),
    getBaseConstraintOfType: ask((own: Type) => checker.getBaseConstraintOfType.gen(rawType(own)), someType),
    getBaseTypeOfLiteralType: ask((own: Type) => checker.getBaseTypeOfLiteralType.gen(rawType(own)), type),
    getStringType: intrinsic(() => checker.getStringType.gen()),
    getNumberType: intrinsic(() => checker.getNumberType.gen()),
    getUndefinedType: intrinsic(() => checker.getUndefinedType.gen()),
    isArrayType: ask((own: Type) => checker.isArrayType.gen(rawType(own)), itself),
    isTypeAssignableTo: (source, target) => isAssignableTo(target)(source),
    typeToString: ask((own: Type) => checker.typeToString.gen(rawType(own)), itself),
  };
}
