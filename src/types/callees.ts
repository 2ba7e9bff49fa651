import { AST_NODE_TYPES as T, TSESLint, type TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Library } from "./libraries/library.js";
import { declaredName, type Origin } from "./origin.js";
import type { Settings } from "./settings.js";
import { libraryNamed } from "./libraries/table.js";
import { bare, callOf, keyOf, lastNameIn, receiverOf, wrapped, type Call, type Node } from "../syntax/nodes.js";
import { isReference } from "../flow/places.js";
import type { LintedFile } from "../linting/file.js";
import { perFile } from "../linting/per-file.js";

export const symbolOf = (node: Node, file: LintedFile): ts.Symbol | undefined =>
  file.spaces.origins.symbolOf(file.tsNodeOf(bare(node)));

export const originOf = (node: Node, file: LintedFile): Origin | undefined =>
  file.spaces.origins.ofSymbol(symbolOf(node, file));

export const libraryOf = (node: Node, file: LintedFile): Library | undefined =>
  libraryNamed(originOf(node, file)?.package);

export const isListed = (node: Node, setting: keyof Settings, file: LintedFile): boolean =>
  file.spaces.settings[setting].length > 0 && isReference(node) && file.spaces.isListed(symbolOf(node, file), setting);

/** Where a name is declared, if it is an import or a top-level alias and so may stand for another name. */
function renameOf({ name }: TSESTree.Identifier, { sourceCode }: LintedFile): TSESTree.Identifier | undefined {
  const { DefinitionType, ScopeType } = TSESLint.Scope;
  const scope = sourceCode.scopeManager?.scopes[1];
  const definition = scope?.type === ScopeType.module ? scope.set.get(name)?.defs[0] : undefined;
  if (definition?.type === DefinitionType.ImportBinding) return definition.name;
  const isAlias =
    definition?.type === DefinitionType.Variable && definition.node.init && isReference(definition.node.init);
  return isAlias ? definition.name : undefined;
}

/** The name that a function has where this file takes it from. It needs no checker, so it can sift every call. */
export function writtenNameOf(node: Node, file: LintedFile): string | undefined {
  const inner = bare(node);
  if (inner.type === T.MemberExpression) return keyOf(inner);
  if (inner.type !== T.Identifier) return undefined;
  const parent = renameOf(inner, file)?.parent;
  if (parent?.type === T.Property) return keyOf(parent);
  const source =
    parent?.type === T.ImportSpecifier ? parent.imported : parent?.type === T.VariableDeclarator && parent.init;
  const other = source && lastNameIn(source);
  return other && other.type === T.Identifier ? other.name : inner.name;
}

const declaredNameAt = perFile((name: Node, file) => {
  const symbol = symbolOf(name, file);
  return symbol && !file.checker.isUnknownSymbol(symbol) ? declaredName(symbol) : undefined;
});

/** As `writtenNameOf`, but also through re-exports under another name. It resolves imports, though no types. */
export function likelyNameOf(node: Node, file: LintedFile): string | undefined {
  const inner = bare(node);
  const rename = inner.type === T.Identifier ? renameOf(inner, file) : undefined;
  return (rename && declaredNameAt(rename, file)) ?? writtenNameOf(inner, file);
}

export const isImported = (node: Node, file: LintedFile): boolean =>
  node.type === T.Identifier &&
  file.places.variableOf(node)?.defs[0]?.type === TSESLint.Scope.DefinitionType.ImportBinding;

/** The value and the steps of `pipe(value, ...steps)` or `value.pipe(...steps)`. */
export function pipelineOf(call: Call, file: LintedFile): readonly Node[] | undefined {
  if (writtenNameOf(call.callee, file) !== "pipe") return undefined;
  const receiver = receiverOf(call);
  return receiver && !isImported(receiver, file) ? [receiver, ...call.arguments] : call.arguments;
}

/** The expression that a function value is applied to, as in `step(value)` and `pipe(value, step)`. */
export function inputOf(step: Node, file: LintedFile): Node | undefined {
  const call = callOf(step);
  if (call) return call.arguments[0];
  const node = wrapped(step);
  const pipeline = node.parent?.type === T.CallExpression ? pipelineOf(node.parent, file) : undefined;
  return pipeline?.[1] === node ? pipeline[0] : undefined;
}

/** The type that a function value is given, where no expression stands for it. */
export function inputTypeOf(step: Node, file: LintedFile): ts.Type | undefined {
  const node = wrapped(step);
  const { parent } = node;
  const { checker } = file;
  const firstParameterOf = (type: ts.Type | undefined): ts.Type | undefined => {
    const parameter = type?.getNonNullableType().getCallSignatures()[0]?.parameters[0];
    return parameter && checker.getTypeOfSymbol(parameter);
  };
  if (parent?.type !== T.CallExpression) return firstParameterOf(file.typeOf(step));
  const signature = checker.getResolvedSignature(file.tsNodeOf(parent) as ts.CallExpression);
  const parameter = signature?.parameters[parent.arguments.findIndex((argument) => argument === node)];
  return firstParameterOf(parameter && checker.getTypeOfSymbol(parameter));
}
