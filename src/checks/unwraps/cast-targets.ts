import { is, TypeFlags, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { keyOf, memberOn, walkUpWrappers, type Cast } from "../../syntax/nodes.js";
import { isWritten, usesOfValue } from "../../syntax/scopes.js";
import { declares, isNullish, isObject, isUnit, soleUnit, type ObjectCase } from "../../types/cases.js";
import { ancestorsOf, isClass } from "../../types/hierarchies.js";
import { loneSideOf, PAYLOAD_NAMES } from "../../types/results/containers.js";
import type { Spaces } from "../../types/spaces.js";
import { dataKeysOf } from "../../types/tags.js";

const COMMON_TAGS = ["kind", "type", "_tag", "tag", "code"];

/** Whether a variant is one that the cast takes the value to be. */
type Fit = (which: ObjectCase) => boolean;

export function fitsReads(node: Cast, isErrorLike: boolean): Fit | undefined {
  const keys = usesOfValue(node)
    .flatMap(keysReadFrom)
    .filter((key) => isErrorLike || PAYLOAD_NAMES.has(key));
  const [key] = keys;
  // Reading both sides is a check of its own kind.
  if (key === undefined || keys.some((other) => other !== key)) return undefined;
  return (which) => declares(which, key) && !which.field(key).cases.every(isNullish);
}

function keysReadFrom(use: Node): string[] {
  const member = memberOn(use);
  if (member) return isWritten(member) ? [] : [keyOf(member) ?? ""];
  const { parent } = walkUpWrappers(use);
  const pattern = is(parent, "VariableDeclaration") ? parent.name : undefined;
  return is(pattern, "ObjectBindingPattern") ? pattern.elements.flatMap((element) => keyOf(element) ?? []) : [];
}

export function fitsTarget(annotation: Node, isErrorLike: boolean, flow: Flow): Fit | undefined {
  const type = flow.spaces.checker.getTypeFromTypeNode(annotation);
  if (type.flags & TypeFlags.TypeVariable) return undefined;
  const space = flow.spaces.of(type);
  const targets = space.cases.filter((which) => !isNullish(which));
  if (space.isTop || targets.length === 0 || !targets.every(isObject)) return undefined;
  const isVariant = (which: ObjectCase): boolean =>
    loneSideOf(which) !== undefined ||
    (which.type !== undefined && isClass(which.type)) ||
    COMMON_TAGS.some((key) => declares(which, key) && soleUnit(which.field(key))) ||
    (is(annotation, "TypeLiteral") && dataKeysOf(which).some((key) => PAYLOAD_NAMES.has(key)));
  const mayBeUnwrap = isErrorLike || flow.spaces.settings.resultTypes.length > 0 || targets.every(isVariant);
  return mayBeUnwrap ? (which) => targets.some((target) => isVariantOf(which, target, flow.spaces)) : undefined;
}

/** Whether `target` is this variant, with whatever payload. */
function isVariantOf(which: ObjectCase, target: ObjectCase, { checker }: Spaces): boolean {
  if (which.role && target.role) return which.role.variant.side === target.role.variant.side;
  if (!which.type || !target.type) return true;
  if (isClass(which.type) && isClass(target.type)) {
    const own = [...ancestorsOf(which.type, checker)];
    const wanted = [...ancestorsOf(target.type, checker)];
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
