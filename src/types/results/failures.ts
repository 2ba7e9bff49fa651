import { ObjectFlags, type TsSymbol, type Type } from "../../compiler/checker.js";
import { TypeFlags } from "../../compiler/syntax.js";
import {
  callSignaturesOf,
  hasObjectFlag,
  isGeneric,
  isIntersection,
  isTupleType,
  propertyTypeOf,
  unionPartsOf,
} from "../../compiler/type-kinds.js";
import { fieldOf } from "../../coverage/pattern.js";
import { memoize } from "../../memo.js";
import { isInPackage } from "../../paths.js";
import { isIgnored, variantSymbolOf } from "../aliases.js";
import {
  isNullish,
  isObject,
  isUnit,
  typeOf,
  withoutNullish,
  type Case,
  type Key,
  type ObjectCase,
  type Space,
} from "../cases.js";
import { typeArgumentsOf } from "../hierarchies.js";
import { extendsBuiltIn } from "../objects.js";
import { declaredName } from "../origin.js";
import type { Spaces } from "../spaces.js";
import { dataKeysOf } from "../tags.js";
import { keyText } from "../type-text.js";
import { isLazy, loneSideOf, payloadKeyOf, sidesOf, variantsOn } from "./containers.js";
import { isFlaggedReply, MARKINGS, markOfWord } from "./marks.js";

/** The ways in which a Result can fail that would be lost with it. */
export interface Failures {
  readonly space: Space;
  readonly cases: readonly Case[];
}

const DEEPEST = 4;
const HOLDERS = new Set(["Array", "ReadonlyArray", "Promise", "PromiseFulfilledResult"]);
const GENERATORS = new Set(["Generator", "AsyncGenerator"]);

/** What a type holds as a promise, a lazy wrapper, a generator, a list or the value of a Result. */
function heldBy(part: Type, spaces: Spaces): readonly Type[] {
  const { checker } = spaces;
  if (!(part.flags & (TypeFlags.Object | TypeFlags.Intersection))) return [];
  const name = part.getSymbol()?.name ?? "";
  if (isTupleType(part) || HOLDERS.has(name)) return typeArgumentsOf(part, checker);
  if (GENERATORS.has(name)) return typeArgumentsOf(part, checker).slice(0, 1);
  if (part.getProperty("then")) return [checker.getAwaitedType(part) ?? part].filter((awaited) => awaited !== part);
  if (isLazy(part, spaces)) return part.getCallSignatures().map((signature) => signature.getReturnType());
  return spaces.of(part).cases.flatMap((which) => {
    const key = isObject(which) && which.role?.variant.side === "success" ? payloadKeyOf(which, spaces) : undefined;
    return (key === undefined ? undefined : payloadTypeOf(which, key, spaces)) ?? [];
  });
}

function payloadTypeOf(which: Case, key: Key, { checker }: Spaces): Type | undefined {
  const declared = typeof key === "string" ? propertyTypeOf(typeOf(which), key, checker) : undefined;
  return declared ?? (isObject(which) ? which.role?.holds : undefined);
}

const contentsOf = memoize((type: Type, spaces: Spaces): readonly Type[] => {
  const found = [type];
  for (let depth = 0, layer = [type]; depth < DEEPEST && layer.length > 0; depth++) {
    layer = layer.flatMap((outer) => unionPartsOf(outer).flatMap((part) => heldBy(part, spaces)));
    found.push(...layer);
  }
  return found;
});

/** Whether a declared return type can turn out to hold a Result once its type parameters are filled in. */
export function mayHoldResult(type: Type, spaces: Spaces): boolean {
  const mayBeOne = (inner: Type): boolean =>
    unionPartsOf(inner).some(isGeneric) || failingSideOf(inner, spaces, true) !== undefined;
  return contentsOf(type, spaces).some(mayBeOne) || mutationReplyOf(type, spaces) !== undefined;
}

/** As `mayHoldResult`, for what `yield*` makes of a declared type: the value with which its iterator ends. */
export function mayEndInResult(type: Type, spaces: Spaces): boolean {
  const { checker } = spaces;
  const someReturnOf = (method: TsSymbol | undefined, may: (returned: Type) => boolean): boolean => {
    const signatures = method ? callSignaturesOf(checker.getTypeOfSymbol(method)) : [];
    return signatures.length === 0 || signatures.some((signature) => unionPartsOf(signature.getReturnType()).some(may));
  };
  const mayStep = (step: Type): boolean => {
    const name = step.getSymbol()?.name;
    return name === "IteratorReturnResult"
      ? typeArgumentsOf(step, checker).some((value) => mayHoldResult(value, spaces))
      : name !== "IteratorYieldResult";
  };
  const mayIterate = (iterator: Type): boolean =>
    isGeneric(iterator) || someReturnOf(iterator.getProperty("next"), mayStep);
  const isIterator = ({ name }: TsSymbol): boolean => /^\[(?:i|asyncI)terator]$/.test(keyText(name));
  return unionPartsOf(type).some(
    (part) => isGeneric(part) || part.getProperties().some((key) => isIterator(key) && someReturnOf(key, mayIterate)),
  );
}

/** The promise that RTK Query gives for a mutation. The store has the error too, so most code has no need to wait for it. */
export function mutationReplyOf(type: Type, spaces: Spaces): Failures | undefined {
  const reset = isIntersection(type) && type.getProperty("unwrap") ? type.getProperty("reset") : undefined;
  const awaited =
    reset && spaces.origins.ofSymbol(reset)?.package === "@reduxjs/toolkit"
      ? spaces.checker.getAwaitedType(type)
      : undefined;
  const space = awaited && spaces.of(awaited);
  const cases = space?.cases.filter((which) => loneSideOf(which) === "failure") ?? [];
  return space && cases.length > 0 ? { space, cases } : undefined;
}

/** With `takesFlags`, one object with a flag and an optional error counts too. */
export function failuresIn(type: Type, spaces: Spaces, takesFlags = false): Failures | undefined {
  for (const inner of contentsOf(type, spaces)) {
    const failures = failingSideOf(inner, spaces, takesFlags);
    if (!failures || isIgnored(failures.space, spaces)) continue;
    const isAlways = sidesOf(failures.space, spaces)?.library?.alwaysFallible;
    const cases = failures.cases.filter((which) => isAlways ?? carriesError(which, spaces));
    if (cases.length > 0) return { ...failures, cases };
  }
  return undefined;
}

/** A package that gives such a reply mostly throws or redirects on a failure too, as Slack's and Auth.js's do. */
function isOwnFlaggedReply(which: ObjectCase, { checker }: Spaces): boolean {
  const error = isFlaggedReply(which) ? which.type?.getProperty("error") : undefined;
  return error !== undefined && !checker.filesOf(error).some(isInPackage);
}

function failingSideOf(type: Type, spaces: Spaces, takesFlags: boolean): Failures | undefined {
  const mayBeObject = TypeFlags.Object | TypeFlags.Intersection | TypeFlags.Instantiable;
  if (!unionPartsOf(type).some(({ flags }) => flags & mayBeObject)) return undefined;
  const space = spaces.of(type);
  const sides = sidesOf(space, spaces);
  if (!sides) {
    const { cases } = withoutNullish(space);
    const [only] = cases;
    const fails =
      only &&
      cases.length === 1 &&
      isObject(only) &&
      (isLoneFailure(only) || isErrorReply(only, spaces) || (takesFlags && isOwnFlaggedReply(only, spaces)));
    return fails ? { space, cases } : undefined;
  }
  return sides.kind === "result" ? { space, cases: variantsOn("failure", sides) } : undefined;
}

/** What a hand-written `err(…)` returns. Without its other half, it has to be both named and marked as one. */
function isLoneFailure(which: ObjectCase): boolean {
  const symbol = which.type && variantSymbolOf(which.type);
  if (!symbol || markOfWord(declaredName(symbol))?.side !== "failure") return false;
  return MARKINGS.filter((markOf) => markOf(which)?.side === "failure").length > 1;
}

/** `{ error: AuthError | null }`: a reply with nothing to give but whether it failed. */
function isErrorReply(which: ObjectCase, spaces: Spaces): boolean {
  if (!which.type || !hasObjectFlag(which.type, ObjectFlags.Anonymous) || dataKeysOf(which).join() !== "error")
    return false;
  const { cases } = which.field("error");
  const isError = (error: Case): boolean =>
    isObject(error) && !!error.type && extendsBuiltIn(error.type, ["Error"], spaces);
  return cases.some(isNullish) && cases.some(isError);
}

/** An error of type `never` cannot happen, and one of type `void` has been dealt with, as by `mapErr(log)`. */
function carriesError(which: Case, spaces: Spaces): boolean {
  const key = payloadKeyOf(which, spaces);
  return key === undefined || !fieldOf(which, key).cases.every((error) => isUnit(error) && error.value === undefined);
}
