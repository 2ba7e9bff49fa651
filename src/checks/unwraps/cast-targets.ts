import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { symbolOf } from "../../types/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { loneSideOf, PAYLOAD_NAMES } from "../../types/results/containers.js";
import { ts } from "../../compiler/typescript.js";
import { keyOf, wrapped, type Cast, type Node } from "../../syntax/nodes.js";
import { isAssignedTo } from "../../syntax/writes.js";
import { declares, isNullish, isObject, isUnit, soleUnit, type ObjectCase } from "../../types/cases.js";
import { ancestorsOf, isClass } from "../../types/hierarchies.js";
import type { Spaces } from "../../types/spaces.js";
import { dataKeysOf } from "../../types/tags.js";

const COMMON_TAGS = ["kind", "type", "_tag", "tag", "code"];

/** Whether a variant is one that the cast takes the value to be. */
type Fit = (which: ObjectCase) => boolean;

export function fitsReads(node: Cast, soundsLikeError: boolean, file: LintedFile): Fit | undefined {
  const { parent } = wrapped(node);
  const name = parent?.type === T.VariableDeclarator && parent.id.type === T.Identifier ? parent.id : undefined;
  const uses = name ? (file.places.variableOf(name)?.references.map(({ identifier }) => identifier) ?? []) : [node];
  const keys = uses.flatMap(keysReadFrom).filter((key) => soundsLikeError || PAYLOAD_NAMES.has(key));
  const [key] = keys;
  // Reading both sides is a check of its own kind.
  if (key === undefined || keys.some((other) => other !== key)) return undefined;
  return (which) => declares(which, key) && !which.field(key).cases.every(isNullish);
}

function keysReadFrom(use: Node): string[] {
  const node = wrapped(use);
  const { parent } = node;
  if (parent?.type === T.MemberExpression && parent.object === node)
    return isAssignedTo(parent) ? [] : [keyOf(parent) ?? ""];
  if (parent?.type !== T.VariableDeclarator || parent.id.type !== T.ObjectPattern) return [];
  return parent.id.properties.flatMap((property) => (property.type === T.Property ? (keyOf(property) ?? []) : []));
}

/** The type that a cast names, unless it plainly is no variant. */
export function targetOf(annotation: Node, file: LintedFile): ts.Type | undefined {
  if (isComputed(annotation, file)) return undefined;
  const type = file.checker.getTypeFromTypeNode(file.tsNodeOf(annotation) as ts.TypeNode);
  return type.flags & ts.TypeFlags.TypeVariable ? undefined : type;
}

export function fitsTarget(
  type: ts.Type,
  annotation: Node,
  soundsLikeError: boolean,
  file: LintedFile,
): Fit | undefined {
  const space = file.spaces.of(type);
  const targets = space.cases.filter((which) => !isNullish(which));
  if (space.isTop || targets.length === 0 || !targets.every(isObject)) return undefined;
  const isVariant = (which: ObjectCase): boolean =>
    loneSideOf(which) !== undefined ||
    (which.type !== undefined && isClass(which.type)) ||
    COMMON_TAGS.some((key) => declares(which, key) && soleUnit(which.field(key))) ||
    (annotation.type === T.TSTypeLiteral && dataKeysOf(which).some((key) => PAYLOAD_NAMES.has(key)));
  const isWorthALook = soundsLikeError || file.spaces.settings.resultTypes.length > 0 || targets.every(isVariant);
  return isWorthALook ? (which) => targets.some((target) => isVariantOf(which, target, file.spaces)) : undefined;
}

/** A conditional type is costly to work out, and but for `Extract` and `Exclude` is no way to name a variant. */
function isComputed(annotation: Node, file: LintedFile): boolean {
  const name = annotation.type === T.TSTypeReference ? annotation.typeName : undefined;
  const symbol = name && symbolOf(name.type === T.TSQualifiedName ? name.right : name, file);
  const body = symbol?.declarations?.find(ts.isTypeAliasDeclaration)?.type;
  return (
    body !== undefined &&
    ts.isConditionalTypeNode(body) &&
    !/Extract|Exclude|Ok|Err|Success|Failure/.test(symbol?.name ?? "")
  );
}

/** Whether `target` is this variant, with whatever payload. */
function isVariantOf(which: ObjectCase, target: ObjectCase, { checker }: Spaces): boolean {
  if (which.role && target.role) return which.role.variant.side === target.role.variant.side;
  if (!which.type || !target.type) return true;
  if (isClass(which.type) && isClass(target.type)) {
    const [own, wanted] = [[...ancestorsOf(which.type, checker)], [...ancestorsOf(target.type, checker)]];
    return own.some((symbol) => symbol === wanted[0]) || wanted.some((symbol) => symbol === own[0]);
  }
  const tags = dataKeysOf(target).filter(
    (key) => declares(which, key) && soleUnit(target.field(key))?.value !== undefined,
  );
  const agrees = (key: string): boolean =>
    which.field(key).cases.some((value) => !isUnit(value) || value.value === soleUnit(target.field(key))?.value);
  if (tags.length > 0) return tags.every(agrees);
  if (which.type.getSymbol() === target.type.getSymbol() || checker.isTypeAssignableTo(which.type, target.type))
    return true;
  return loneSideOf(target) !== undefined && loneSideOf(target) === loneSideOf(which);
}
