import path from "node:path";
import type ts from "typescript";
import type { Checker, Signature, Type } from "../compiler/checker.js";
import { anyKind, is, kindOf, type Node } from "../compiler/syntax.js";
import { callSignaturesOf, parameterTypeOf } from "../compiler/type-kinds.js";
import type { Library } from "../libraries/library.js";
import { libraryNamed } from "../libraries/table.js";
import { cached, memoize } from "../memo.js";
import { argumentsOf, callOf, receiverOf, type Call } from "../syntax/calls.js";
import { isFunction } from "../syntax/functions.js";
import { writtenIn } from "../syntax/generated.js";
import { ancestorOf, skipWrappers, isMember, isReference, keyOf, walkUpWrappers } from "../syntax/nodes.js";
import { isConstant, isImported, namesIn, sourceOf, variableOf, type Variable } from "../syntax/scopes.js";
import { nameWritten } from "../syntax/writes.js";
import { declaredName, type Origin } from "./origin.js";
import type { SpecifierSetting } from "./settings.js";
import type { Spaces } from "./spaces.js";

export const originOf = (node: Node, { origins }: Spaces): Origin | undefined => origins.ofValue(skipWrappers(node));

export const libraryOf = (node: Node, spaces: Spaces): Library | undefined =>
  libraryNamed(originOf(node, spaces)?.package);

export const isListed = (node: Node, setting: SpecifierSetting, spaces: Spaces): boolean =>
  spaces.settings[setting].length > 0 &&
  isReference(node) &&
  spaces.isListed(spaces.origins.symbolOf(skipWrappers(node)), setting);

/** Where a name is declared, if it is an import or an alias and so may stand for another name. */
function renameOf(name: Node): Variable | undefined {
  const variable = is(name, "Identifier") ? renamesIn(name.getSourceFile()).get(name.text) : undefined;
  return variable && variableOf(name) === variable ? variable : undefined;
}

/** The imports of a file, and the constants at its top that only give something another name. */
const renamesIn = memoize((file: ts.SourceFile): ReadonlyMap<string, Variable> => {
  const isAlias = (node: Node): boolean =>
    isConstant(node) && node.initializer !== undefined && isReference(node.initializer);
  const declarations = file.statements.flatMap((statement): readonly Node[] => {
    if (is(statement, "VariableStatement")) return statement.declarationList.declarations.filter(isAlias);
    return is(statement, "ImportDeclaration") || is(statement, "ImportEqualsDeclaration") ? [statement] : [];
  });
  return new Map(namesIn(declarations).map((variable) => [variable.text, variable]));
});

/** Whether a node has the name of one of those. This sifts every callee and argument, so it goes by the text alone. */
export const mayBeRename = (node: Node, file: ts.SourceFile): boolean =>
  is(node, "Identifier") && renamesIn(file).has(node.text);

/** The name that a function has where this file takes it from. It needs no checker, so it can sift every call. */
export function writtenNameOf(node: Node, file?: ts.SourceFile): string | undefined {
  const inner = writtenIn(skipWrappers(node));
  if (isMember(inner)) return keyOf(inner);
  if (!is(inner, "Identifier")) return undefined;
  const { text } = inner;
  const variable = renamesIn(file ?? inner.getSourceFile()).get(text);
  const original = variable && originalNameOf(variable);
  // Most imports keep their name, and then it does not matter whether a local name hides one.
  return original !== undefined && original !== text && variableOf(inner) === variable ? original : text;
}

const originalNameOf = memoize(({ parent }: Variable): string | undefined =>
  is(parent, "VariableDeclaration") && parent.initializer ? nameWritten(parent.initializer) : keyOf(parent),
);

/** As `writtenNameOf`, but also through re-exports under another name. It resolves imports, though no types. */
export function likelyNameOf(node: Node, spaces: Spaces): string | undefined {
  const rename = renameOf(skipWrappers(node));
  const symbol = rename && spaces.origins.symbolOf(firstMentionOf(rename, spaces));
  return symbol && symbol.name !== "unknown" ? declaredName(symbol) : writtenNameOf(node);
}

/** What names an import in any file of a package: where it comes from, and what it is called there. */
const importIdOf = memoize((variable: Variable, { origins }: Spaces): string | undefined => {
  const { parent } = variable;
  const declaration = ancestorOf(variable, isImportDeclaration);
  if (!declaration) return undefined;
  const folder = path.dirname(variable.getSourceFile().fileName);
  const source = sourceOf(declaration);
  const from = source.startsWith(".") ? path.join(folder, source) : `${origins.packageIn(folder) ?? folder} ${source}`;
  return `${from} ${is(parent, "ImportSpecifier") ? (keyOf(parent) ?? "") : kindOf(parent)}`;
});

const isImportDeclaration = anyKind("ImportDeclaration");

/**
 * A function that is imported or declared, or a member of a module, is the same wherever it is named. Asking about one
 * mention of it serves all the others.
 */
function firstMentionOf(mention: Node, spaces: Spaces): Node {
  const owner = is(mention, "PropertyAccessExpression") ? mention.expression : mention;
  const variable = spaces.takesShortcuts ? variableOf(owner) : undefined;
  if (!variable) return mention;
  const declaration = variable.parent;
  if (owner !== mention && !is(declaration, "NamespaceImport")) return mention;
  const id = importIdOf(variable, spaces);
  if (id !== undefined && owner === mention) return cached(spaces.mentions, id, () => variable);
  if (id !== undefined) return cached(spaces.mentions, `${id} ${keyOf(mention) ?? ""}`, () => mention);
  const isFixed =
    is(declaration, "FunctionDeclaration") ||
    (isConstant(declaration) && !declaration.type && isFunction(declaration.initializer));
  return isFixed ? variable : mention;
}

export const calleeTypeOf = (callee: Node, spaces: Spaces): Type => spaces.typeOf(firstMentionOf(callee, spaces));

/** The value and the steps of `pipe(value, ...steps)` or `value.pipe(...steps)`. */
export function pipelineOf(call: Call): readonly Node[] | undefined {
  if (writtenNameOf(call.expression) !== "pipe") return undefined;
  const receiver = receiverOf(call);
  return receiver && !isImported(receiver) ? [receiver, ...argumentsOf(call)] : argumentsOf(call);
}

/** The expression that a function value is applied to, as in `step(value)` and `pipe(value, step)`. */
export function inputOf(step: Node): Node | undefined {
  const call = callOf(step);
  if (call) return argumentsOf(call)[0];
  const { parent } = walkUpWrappers(step);
  const [value, first] = (is(parent, "CallExpression") ? pipelineOf(parent) : undefined) ?? [];
  return first && skipWrappers(first) === skipWrappers(step) ? value : undefined;
}

/** The type that a function value is given, where no expression stands for it. */
export function inputTypeOf(step: Node, spaces: Spaces): Type | undefined {
  const node = walkUpWrappers(step);
  const { parent } = node;
  const { checker } = spaces;
  if (!is(parent, "CallExpression")) return firstParameterOf(spaces.typeOf(step), checker);
  const position = parent.arguments.findIndex((argument) => argument === node);
  const callback = parameterTypeOf(checker.getResolvedSignature(parent), position, checker);
  return callback && firstParameterOf(callback, checker);
}

export const firstParameterOf = (callback: Type, checker: Checker): Type | undefined =>
  parameterTypeOf(callSignaturesOf(callback)[0], 0, checker);

export const signaturesOf = (call: Call | ts.NewExpression, spaces: Spaces): readonly Signature[] =>
  is(call, "NewExpression")
    ? spaces.typeOf(call.expression).getConstructSignatures()
    : callSignaturesOf(calleeTypeOf(call.expression, spaces));

/** A function that is written out is known for one without a type query. */
export const isFunctionValue = (node: Node, spaces: Spaces): boolean =>
  isFunction(node) || callSignaturesOf(spaces.typeOf(node)).length > 0;

/** The declared name of something that comes from a package. */
export function nameFrom(name: string, node: Node, { origins }: Spaces): string | undefined {
  const origin = origins.ofValue(node);
  return origin?.package === name ? origin.name : undefined;
}
