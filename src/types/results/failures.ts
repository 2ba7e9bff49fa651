import { fieldOf } from "../../coverage/pattern.js";
import { declaredName } from "../origin.js";
import { cached, memoize } from "../../memo.js";
import { ts, tsutils } from "../../compiler/typescript.js";
import { isIgnored, variantSymbolOf } from "../aliases.js";
import { isObject, isUnit, withoutNullish, type Case, type Space } from "../cases.js";
import { typeArgumentsOf } from "../hierarchies.js";
import type { Spaces } from "../spaces.js";
import { isLazy, payloadKeyOf, sidesOf } from "./containers.js";
import { MARKINGS, markOfWord } from "./marks.js";

/** The ways in which a Result can fail that would be lost with it. */
export interface Failures {
  readonly space: Space;
  readonly cases: readonly Case[];
}

const DEEPEST = 4;

/** A type, and what it holds as a promise, a lazy wrapper or an array. */
function contentsOf(type: ts.Type, spaces: Spaces): ts.Type[] {
  const { checker } = spaces;
  const innerOf = (part: ts.Type): readonly ts.Type[] => {
    if (!(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
    if (checker.isArrayType(part) || checker.isTupleType(part)) return typeArgumentsOf(part, checker);
    if (part.getProperty("then")) return [checker.getAwaitedType(part) ?? part].filter((awaited) => awaited !== part);
    return isLazy(part, spaces) ? part.getCallSignatures().map((signature) => signature.getReturnType()) : [];
  };
  const found = [type];
  for (let depth = 0, layer = found; depth < DEEPEST && layer.length > 0; depth++) {
    layer = layer.flatMap((outer) => tsutils.unionConstituents(outer).flatMap(innerOf));
    found.push(...layer);
  }
  return found;
}

const holdersIn = memoize<Spaces, [], Map<ts.Type, boolean>>(() => new Map());

const openPartsAmong = (contents: readonly ts.Type[]): ts.Type[] =>
  contents
    .flatMap((inner) => tsutils.unionConstituents(inner))
    .filter(({ flags }) => flags & ts.TypeFlags.InstantiableNonPrimitive);

/** The type parameters, and the types computed from them, that stand where a Result could. */
export const openPartsOf = (type: ts.Type, spaces: Spaces): ts.Type[] => openPartsAmong(contentsOf(type, spaces));

/** Whether a declared return type can turn out to hold a Result once its type parameters are filled in. */
export function mayHoldResult(type: ts.Type, spaces: Spaces): boolean {
  return cached(holdersIn(spaces), type, () => {
    const contents = contentsOf(type, spaces);
    return openPartsAmong(contents).length > 0 || contents.some((inner) => failingSideOf(inner, spaces));
  });
}

export function failuresIn(type: ts.Type, spaces: Spaces): Failures | undefined {
  for (const inner of contentsOf(type, spaces)) {
    const failures = failingSideOf(inner, spaces);
    if (!failures || isIgnored(failures.space, spaces)) continue;
    const isAlways = sidesOf(failures.space, spaces)?.library?.alwaysFallible;
    const cases = failures.cases.filter((which) => isAlways ?? carriesError(which, spaces));
    if (cases.length > 0) return { ...failures, cases };
  }
  return undefined;
}

function failingSideOf(type: ts.Type, spaces: Spaces): Failures | undefined {
  const space = spaces.of(type);
  const sides = sidesOf(space, spaces);
  if (!sides) return isLoneFailure(space) ? { space, cases: withoutNullish(space).cases } : undefined;
  const cases = [...sides.variants].flatMap(([which, side]) => (side === "failure" ? [which] : []));
  return sides.kind === "result" ? { space, cases } : undefined;
}

/** What a hand-written `err(…)` returns. Without its other half, it has to be both named and marked as one. */
function isLoneFailure(space: Space): boolean {
  const [which, other] = withoutNullish(space).cases;
  const symbol = which && !other && isObject(which) && which.type ? variantSymbolOf(which.type) : undefined;
  if (!symbol || !which || !isObject(which) || markOfWord(declaredName(symbol))?.side !== "failure") return false;
  return MARKINGS.filter((markOf) => markOf(which)?.side === "failure").length > 1;
}

/** An error of type `never` cannot happen, and one of type `void` has been dealt with, as by `mapErr(log)`. */
function carriesError(which: Case, spaces: Spaces): boolean {
  const key = payloadKeyOf(which, spaces);
  return key === undefined || !fieldOf(which, key).cases.every((error) => isUnit(error) && error.value === undefined);
}
