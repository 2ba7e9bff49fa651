import { anyKind, is, type Node } from "../../compiler/syntax.js";
import type { Flow, Unwrap } from "../../flow/index.js";
import { ERROR_PROPERTY } from "../../libraries/conventions.js";
import { isErrorUnion } from "../../patterns/errors.js";
import {
  isCast,
  isItselfTested,
  isMember,
  keyOf,
  literalIn,
  memberOn,
  skipOuterExpressions,
  walkUpWrappers,
  type Cast,
} from "../../syntax/nodes.js";
import { mayBeReadFrom } from "../../syntax/relations.js";
import { initializerOf, usesOfValue, variableOf } from "../../syntax/scopes.js";
import { textOf } from "../../syntax/text.js";
import { isObject } from "../../types/cases.js";
import { sidesOf } from "../../types/results/containers.js";
import { fitsReads, fitsTarget } from "./cast-targets.js";

const isNamedType = anyKind("TypeReference", "IntersectionType", "UnionType", "TypeLiteral", "ImportType");
const isMadeHere = anyKind(
  "ObjectLiteralExpression",
  "ArrayLiteralExpression",
  "NewExpression",
  "ArrowFunction",
  "FunctionExpression",
);

/** A cast of a Result or an error union to some of its variants, or to `any` in order to read one's field. */
export function castAt(node: Cast, flow: Flow): Unwrap | undefined {
  const { spaces } = flow;
  const value = skipOuterExpressions(node);
  if (isCast(walkUpWrappers(node).parent) || isMadeHere(value) || literalIn(value) || textOf(node.type) === "const")
    return undefined;

  // Casts are everywhere and a value's type is costly, so the target is looked at first.
  const isErrorLike = mayBeError(value);
  const reads = is(node.type, "AnyKeyword") ? fitsReads(node, isErrorLike) : undefined;
  const fits = isNamedType(node.type) ? fitsTarget(node.type, isErrorLike, flow) : reads;
  if (!fits || isTheCheck(node)) return undefined;

  const space = spaces.at(value);
  const variants = space.cases.filter(isObject);
  if (space.isTop === true || variants.length === 0) return undefined;
  // An error is known by its type's name, or by the Result that it was read from.
  const isResult = (owner: Node): boolean => sidesOf(spaces.declaredAt(owner), spaces) !== undefined;
  const read = !spaces.takesShortcuts || mayBeReadFrom(value, isResult) ? flow.placeOf(value) : undefined;
  const whole = [space, spaces.declaredAt(value)].find(
    (each) => !each.isTop && (sidesOf(each, spaces) ?? isErrorUnion(each, spaces, read?.parent?.node, read?.key)),
  );
  const wrong = whole ? variants.filter((which) => !fits(which)) : [];
  // A cast to something else altogether is no unwrapping.
  if (!whole || wrong.length === 0 || ![...variants, ...whole.cases.filter(isObject)].some(fits)) return undefined;
  const place = flow.placeOf(value);
  return { kind: "cast", node, at: value, space, place, wrong, library: sidesOf(whole, spaces)?.library };
}

/** An error is read from a Result or given as an argument, or else its type is written. */
function mayBeError(value: Node, names = 3): boolean {
  const declaration = isMember(value) ? value : variableOf(value)?.parent;
  if (isMember(declaration) || is(declaration, "BindingElement")) return ERROR_PROPERTY.test(keyOf(declaration) ?? "");
  if (is(declaration, "Parameter") || (is(declaration, "VariableDeclaration") && declaration.type))
    return declaration.type ? isNamedType(declaration.type) : true;
  const source = initializerOf(value);
  return !!source && names > 0 && mayBeError(skipOuterExpressions(source), names - 1);
}

/** The cast only lets code ask whether a property is there, at once or through a constant. */
function isTheCheck(node: Cast): boolean {
  const [first] = usesOfValue(node);
  const member = first && memberOn(first);
  return member !== undefined && isItselfTested(member);
}
