import { AST_NODE_TYPES as T, TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Library } from "../libraries/library.js";
import type { Origin } from "../libraries/origin.js";
import type { Settings } from "../libraries/settings.js";
import { libraryNamed } from "../libraries/table.js";
import { lazy, memoize } from "../support/memo.js";
import { bare, callOf, keyOf, lastNameIn, receiverOf, wrapped, type Call, type Node } from "../syntax/nodes.js";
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

interface Rename {
  /** The name on the other side of the import or the `=`. */
  readonly written: string | undefined;
  readonly declared: () => string | undefined;
}

const renamesIn = memoize((file: LintedFile): ReadonlyMap<string, Rename> => {
  const { DefinitionType, ScopeType } = TSESLint.Scope;
  const scope = file.sourceCode.scopeManager?.scopes.slice(0, 2).find(({ type }) => type === ScopeType.module);
  const renames = new Map<string, Rename>();
  for (const { name, defs } of scope?.variables ?? []) {
    const [definition] = defs;
    const source = definition?.type === DefinitionType.Variable ? definition.node.init : undefined;
    if (!definition || !(definition.type === DefinitionType.ImportBinding || (source && isReference(source)))) continue;
    const { parent } = definition.name;
    const key = parent.type === T.Property ? parent.key : undefined;
    const other = parent.type === T.ImportSpecifier ? parent.imported : (key ?? (source && lastNameIn(source)));
    renames.set(name, {
      written: other?.type === T.Identifier ? other.name : undefined,
      declared: lazy(() => originOf(definition.name, file)?.name),
    });
  }
  return renames;
});

/** The name that a function has where this file takes it from. It needs no checker, so it can sift every call. */
export function writtenNameOf(node: Node, file: LintedFile): string | undefined {
  const inner = bare(node);
  if (inner.type === T.MemberExpression) return keyOf(inner);
  return inner.type === T.Identifier ? (renamesIn(file).get(inner.name)?.written ?? inner.name) : undefined;
}

/** As `writtenNameOf`, but also through re-exports under another name. It resolves imports, though no types. */
export function likelyNameOf(node: Node, file: LintedFile): string | undefined {
  const inner = bare(node);
  return (
    (inner.type === T.Identifier ? renamesIn(file).get(inner.name)?.declared() : undefined) ??
    writtenNameOf(inner, file)
  );
}

/** The value and the steps of `pipe(value, ...steps)` or `value.pipe(...steps)`. */
export function pipelineOf(call: Call, file: LintedFile): readonly Node[] | undefined {
  if (writtenNameOf(call.callee, file) !== "pipe") return undefined;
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
