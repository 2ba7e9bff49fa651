import { AST_NODE_TYPES as T, TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Library } from "../libraries/library.js";
import type { Origin } from "../libraries/origin.js";
import type { Settings } from "../libraries/settings.js";
import { libraryNamed } from "../libraries/table.js";
import { lazy, memoize } from "../support/memo.js";
import { bare, callOf, keyOf, receiverOf, wrapped, type Call, type Node } from "../syntax/nodes.js";
import { isReference } from "../syntax/places.js";
import type { LintedFile } from "./file.js";

export const symbolOf = (node: Node, file: LintedFile): ts.Symbol | undefined =>
  file.spaces.origins.symbolOf(file.tsNodeOf(bare(node)));

export const originOf = (node: Node, file: LintedFile): Origin | undefined =>
  file.spaces.origins.ofSymbol(symbolOf(node, file));

export const libraryOf = (node: Node, file: LintedFile): Library | undefined =>
  libraryNamed(originOf(node, file)?.package);

export const isListed = (node: Node, setting: keyof Settings, file: LintedFile): boolean =>
  file.spaces.settings[setting].length > 0 && isReference(node) && file.spaces.isListed(symbolOf(node, file), setting);

/** The file's imports and top-level aliases, each with the name that it was declared under. */
const renamesIn = memoize((file: LintedFile): ReadonlyMap<string, () => string | undefined> => {
  const { DefinitionType, ScopeType } = TSESLint.Scope;
  const scope = file.sourceCode.scopeManager?.scopes.slice(0, 2).find(({ type }) => type === ScopeType.module);
  const renames = new Map<string, () => string | undefined>();
  for (const { name, defs } of scope?.variables ?? []) {
    const [definition] = defs;
    const source = definition?.type === DefinitionType.Variable ? definition.node.init : undefined;
    if (definition?.type === DefinitionType.ImportBinding || (definition && source && isReference(source))) {
      renames.set(
        name,
        lazy(() => originOf(definition.name, file)?.name),
      );
    }
  }
  return renames;
});

/** The name that a function probably has where it is declared. It needs no types, so it can sift every call. */
export function likelyNameOf(node: Node, file: LintedFile): string | undefined {
  const inner = bare(node);
  if (inner.type === T.MemberExpression) return keyOf(inner);
  return inner.type === T.Identifier ? (renamesIn(file).get(inner.name)?.() ?? inner.name) : undefined;
}

/** The value and the steps of `pipe(value, ...steps)` or `value.pipe(...steps)`. */
export function pipelineOf(call: Call, file: LintedFile): readonly Node[] | undefined {
  if (likelyNameOf(call.callee, file) !== "pipe") return undefined;
  const receiver = receiverOf(call);
  const variable = receiver?.type === T.Identifier ? file.places.variableOf(receiver) : undefined;
  const isNamespace = variable?.defs[0]?.type === TSESLint.Scope.DefinitionType.ImportBinding;
  return receiver && !isNamespace ? [receiver, ...call.arguments] : call.arguments;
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
