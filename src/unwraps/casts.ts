import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isErrorUnion } from "../findings/errors.js";
import type { LintedFile } from "../linting/file.js";
import { PAYLOAD_NAMES, sidesOf } from "../results/containers.js";
import { isCast, lastNameIn, uncast, wrapped, type Cast, type Node } from "../syntax/nodes.js";
import { isObject, type Space } from "../unions/cases.js";
import { fitsReads, fitsTarget } from "./cast-targets.js";
import type { Opening } from "./proof.js";

const SOUNDS_LIKE_ERROR = /(?:^e|[eE]rr|[eE]rror|[fF]ailure|^left|^cause|^reason)$/;
const SOUNDS_LIKE_VARIANT = /\b(?:Ok|Err|Some|Just|Right|Left)\b|Success|Failure/;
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
  // Casts are everywhere and a value's type is costly, so syntax, declarations and the target are looked at first.
  const name = lastNameIn(value);
  const soundsLikeError = name.type === T.Identifier && SOUNDS_LIKE_ERROR.test(name.name);
  const reads = node.typeAnnotation.type === T.TSAnyKeyword ? fitsReads(node, soundsLikeError, file) : undefined;
  if (!reads && !NAMED_TYPES.has(node.typeAnnotation.type)) return undefined;
  if (!soundsLikeError && !SOUNDS_LIKE_VARIANT.test(target) && isPlain(value, file)) return undefined;
  const fits = reads ?? fitsTarget(node.typeAnnotation, soundsLikeError, file);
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
function isPlain(value: Node, file: LintedFile): boolean {
  if (file.spaces.settings.resultTypes.length > 0) return false;
  const isOutcome = (space: Space): boolean =>
    space.cases.some((which) => isObject(which) && which.role) ||
    !!sidesOf(space, file.spaces) ||
    isErrorUnion(space, undefined, file);
  const isPayload = PAYLOAD_NAMES.has(file.places.of(value).path.at(-1) ?? "");
  return (
    !isPayload && file.outlines.of(file.tsNodeOf(value))?.some((type) => isOutcome(file.spaces.of(type))) === false
  );
}
