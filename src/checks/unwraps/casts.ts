import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isErrorUnion } from "../../patterns/errors.js";
import type { LintedFile } from "../../linting/file.js";
import { sidesOf } from "../../types/results/containers.js";
import { isCast, lastNameIn, uncast, wrapped, type Cast } from "../../syntax/nodes.js";
import { isObject } from "../../types/cases.js";
import { fitsReads, fitsTarget, targetOf } from "./cast-targets.js";
import { isPlain } from "./plain-values.js";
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
  const type = NAMED_TYPES.has(node.typeAnnotation.type) ? targetOf(node.typeAnnotation, file) : undefined;
  if (!reads && !type) return undefined;
  if (!soundsLikeError && !SOUNDS_LIKE_VARIANT.test(target) && isPlain(value, file)) return undefined;
  const fits = type ? fitsTarget(type, node.typeAnnotation, soundsLikeError, file) : reads;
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
