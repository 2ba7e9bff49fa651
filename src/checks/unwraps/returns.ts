import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isBuiltIn } from "../../types/origin.js";
import type { LintedFile } from "../../linting/file.js";
import { failuresIn, mayHoldResult, openPartsOf } from "../../types/results/failures.js";
import { descendantsOf, isFunction, methodNameOf, type Call, type FunctionNode, type Node } from "../../syntax/nodes.js";
import { TypeArgumentReader } from "./type-arguments.js";

/** The built-in methods that hand on the Results in their first argument, and those that hand on their receiver's. */
export const GATHERS = new Set(["all", "race", "any", "resolve"]);
export const FOLLOWS = new Set(["catch", "finally"]);
/** Those that make new Results. The others, such as `pop` and `sort`, give back ones that are stored. */
const PRODUCES = new Set(["map", "flatMap", "from", "fromAsync", "then", "try", "call", "apply"]);

/** Whether a call may give a Result, going by declarations. Most say outright that they do not, and typing a call is costly. */
export function mayGiveResult(call: Call, file: LintedFile): boolean {
  const { spaces } = file;
  const name = methodNameOf(call);
  const isOfInterest = name === undefined || [GATHERS, FOLLOWS, PRODUCES].some((names) => names.has(name));
  const candidates = (signatures: readonly ts.Signature[]): ts.Signature[] =>
    signatures.filter(
      (signature) =>
        mayHoldResult(signature.getReturnType(), spaces) && (isOfInterest || !isBuiltIn(signature.declaration)),
    );
  const outlined = file.outlines.signaturesOf(file.tsNodeOf(call) as ts.CallExpression);
  const left = outlined && candidates(outlined);
  if (left?.length === 0) return false;
  const isOnlyGeneric = left?.every((signature) => !failuresIn(signature.getReturnType(), spaces));
  if (isOnlyGeneric && callbacksRuleItOut(call, file)) return false;
  if (isOnlyGeneric && left?.every((signature) => argumentsRuleItOut(call, signature, file))) return false;
  return candidates(file.typeOf(call.callee).getNonNullableType().getCallSignatures()).length > 0;
}

/** `check<T>(schema: Schema<T>): Promise<T>` gives no Result for a `Schema<User>`. */
function argumentsRuleItOut(call: Call, signature: ts.Signature, file: LintedFile): boolean {
  // With several type parameters, one may be inferred through the bound of another.
  const [parameter, other] = signature.typeParameters ?? [];
  const isParameter = (type: ts.Type): boolean =>
    (type.aliasSymbol?.name === "Awaited" ? type.aliasTypeArguments?.[0] : type) === parameter;
  if (!parameter || other || !openPartsOf(signature.getReturnType(), file.spaces).every(isParameter)) return false;
  const candidates = new TypeArgumentReader(parameter, file).candidatesIn(call, signature);
  return candidates?.every((type) => !failuresIn(type, file.spaces)) ?? false;
}

/** `retry<T>(task: () => T): T` gives no Result when `task` returns none. */
function callbacksRuleItOut(call: Call, file: LintedFile): boolean {
  const valuesIn = (argument: Node): Node[] =>
    argument.type === T.ObjectExpression
      ? argument.properties.flatMap((property) => (property.type === T.Property ? [property.value] : []))
      : [argument];
  const decides = (callback: FunctionNode): boolean =>
    file.outlines
      .expectedOf(file.tsNodeOf(callback))
      ?.some((each) => mayHoldResult(each.getReturnType(), file.spaces)) ?? false;
  const deciding = call.arguments.flatMap(valuesIn).filter(isFunction).filter(decides);
  return (
    deciding.length > 0 &&
    deciding.length === call.arguments.length &&
    deciding.every((each) => returnsNoResult(each, file))
  );
}

function returnsNoResult({ body, generator }: FunctionNode, file: LintedFile): boolean {
  const values =
    body.type === T.BlockStatement
      ? descendantsOf(body, (node) => !isFunction(node)).flatMap(
          (node) => (node.type === T.ReturnStatement && node.argument) || [],
        )
      : [body];
  const isHarmless = (value: Node): boolean =>
    value.type === T.CallExpression
      ? !mayGiveResult(value, file)
      : file.outlines.of(file.tsNodeOf(value))?.some((type) => mayHoldResult(type, file.spaces)) === false;
  return !generator && values.every(isHarmless);
}
