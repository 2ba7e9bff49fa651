import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isErrorUnion } from "../findings/errors.js";
import { symbolOf } from "../linting/callees.js";
import type { LintedFile } from "../linting/file.js";
import { loneSideOf, PAYLOAD_NAMES, sidesOf } from "../results/containers.js";
import { ts } from "../support/typescript.js";
import { isCast, keyOf, lastNameIn, uncast, wrapped, type Cast, type Node } from "../syntax/nodes.js";
import { declares, isNullish, isObject, isUnit, soleUnit, type ObjectCase, type Space } from "../unions/cases.js";
import { ancestorsOf, isClass } from "../unions/hierarchies.js";
import type { Spaces } from "../unions/spaces.js";
import { dataKeysOf } from "../unions/tags.js";
import type { Opening } from "./proof.js";

const SOUNDS_LIKE_ERROR = /(?:^e|[eE]rr|[eE]rror|[fF]ailure|^left|^cause|^reason)$/;
const SOUNDS_LIKE_VARIANT = /\b(?:Ok|Err|Some|Just|Right|Left)\b|Success|Failure/;
const COMMON_TAGS = ["kind", "type", "_tag", "tag", "code"];
const NAMED_TYPES = new Set([T.TSTypeReference, T.TSIntersectionType, T.TSUnionType, T.TSTypeLiteral, T.TSImportType]);
const LITERALS = new Set([
  T.ObjectExpression,
  T.ArrayExpression,
  T.Literal,
  T.NewExpression,
  T.ArrowFunctionExpression,
]);

/** A cast of a Result or an error union to some of its variants, or to `any` in order to read one's field. */
export function castAt(node: Cast, file: LintedFile): Opening | undefined {
  const { parent } = wrapped(node);
  const value = uncast(node);
  const target = file.sourceCode.getText(node.typeAnnotation);
  if ((parent && isCast(parent)) || LITERALS.has(value.type) || target === "const") return undefined;
  // Casts are everywhere and a value's type is costly, so the target is looked at first.
  const name = lastNameIn(value);
  const soundsLikeError = name.type === T.Identifier && SOUNDS_LIKE_ERROR.test(name.name);
  if (!soundsLikeError && !SOUNDS_LIKE_VARIANT.test(target) && isPlain(value, node, file)) {
    return undefined;
  }
  const fits =
    node.typeAnnotation.type === T.TSAnyKeyword
      ? fitsReads(node, soundsLikeError, file)
      : fitsTarget(node.typeAnnotation, soundsLikeError, file);
  if (!fits) return undefined;

  const space = file.spaceOf(value);
  const variants = space.cases.filter(isObject);
  const wrong = variants.filter((which) => !fits(which));
  if (wrong.length === 0 || space.isTop) return undefined;
  const place = file.places.of(value);
  const declared = file.declaredSpaceOf(value);
  const whole = [space, declared].find(
    (each) => !each.isTop && (sidesOf(each, file.spaces) ?? isErrorUnion(each, place, file)),
  );
  // A cast to something else altogether is no unwrapping.
  if (!whole || ![...variants, ...whole.cases.filter(isObject)].some(fits)) return undefined;
  return { kind: "cast", node, space, place, wrong, library: sidesOf(whole, file.spaces)?.library };
}

/** Whether a value's declaration shows that it is neither a Result nor an error. */
function isPlain(value: Node, { typeAnnotation }: Cast, file: LintedFile): boolean {
  if (!NAMED_TYPES.has(typeAnnotation.type) || file.spaces.settings.resultTypes.length > 0) return false;
  const isOutcome = (space: Space): boolean =>
    space.cases.some((which) => isObject(which) && which.role) ||
    !!sidesOf(space, file.spaces) ||
    isErrorUnion(space, undefined, file);
  const isPayload = PAYLOAD_NAMES.has(file.places.of(value).path.at(-1) ?? "");
  return (
    !isPayload && file.outlines.of(file.tsNodeOf(value))?.some((type) => isOutcome(file.spaces.of(type))) === false
  );
}

type Fit = (which: ObjectCase) => boolean;

function fitsReads(node: Cast, soundsLikeError: boolean, file: LintedFile): Fit | undefined {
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
  if (parent?.type === T.MemberExpression && parent.object === node) return [keyOf(parent) ?? ""];
  if (parent?.type !== T.VariableDeclarator || parent.id.type !== T.ObjectPattern) return [];
  return parent.id.properties.flatMap((property) => (property.type === T.Property ? (keyOf(property) ?? []) : []));
}

function fitsTarget(annotation: Node, soundsLikeError: boolean, file: LintedFile): Fit | undefined {
  if (!NAMED_TYPES.has(annotation.type) || isComputed(annotation, file)) return undefined;
  const type = file.checker.getTypeFromTypeNode(file.tsNodeOf(annotation) as ts.TypeNode);
  if (type.flags & ts.TypeFlags.TypeVariable) return undefined;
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
