import { PredicateKind, type Signature, type TypePredicate } from "../compiler/checker.js";
import { TypeFlags } from "../compiler/syntax.js";
import { propertiesOf, unionPartsOf } from "../compiler/type-kinds.js";
import { memoize } from "../memo.js";
import { isObject, isUnit, type Case, type ObjectCase } from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import { dataKeysOf } from "../types/tags.js";
import { allOf, anyOf, CLAIM, equals, withProperties, type Test } from "./test.js";

const isWord = (which: Case): boolean =>
  which.kind === "open" ? which.texts !== undefined : isUnit(which) && typeof which.value === "string";

/** A field that depends on a type parameter is no tag, and working out its bound is slow. */
function isGeneric({ type }: ObjectCase, key: string, { checker }: Spaces): boolean {
  const property = type && propertiesOf(type).get(key);
  const parts = property ? unionPartsOf(checker.getTypeOfSymbol(property)) : [];
  return parts.some(({ flags }) => flags & TypeFlags.InstantiableNonPrimitive);
}

function tagsOf(variant: ObjectCase, spaces: Spaces): Test | undefined {
  const testsFor = (which: Case): Test[] => {
    if (isUnit(which)) return [equals(which.value)];
    return which.kind === "open" && which.type ? [{ kind: "type", type: which.type }] : [];
  };
  const fields = spaces
    .each(dataKeysOf(variant), (key) => ({
      key,
      cases: isGeneric(variant, key, spaces) ? [] : variant.field(key).cases,
    }))
    .filter(({ cases }) => cases.length > 0 && (cases.every(isWord) || (cases.length === 1 && cases.every(isUnit))));
  if (!fields.some(({ cases }) => cases.every(isWord))) return undefined;
  return withProperties(fields.map(({ key, cases }) => ({ key, test: anyOf(cases.flatMap(testsFor)) })));
}

/**
 * A guard such as `isLoaded<T>(state: State<T>): state is Loaded<T>` cannot know its `T` at run time, so it goes by the
 * tags of the variants that it claims. Reading those spares inferring `T`, which can take longer than all else.
 */
export const genericGuardOf = memoize((signature: Signature, spaces: Spaces): Test | undefined => {
  const takesOnlyValue = signature.typeParameters?.length && signature.parameters.length === 1;
  const predicate = takesOnlyValue ? spaces.checker.getTypePredicateOfSignature(signature) : undefined;
  const cases =
    predicate?.type && predicate.parameterIndex === 0 && !isAssertion(predicate) ? spaces.of(predicate.type).cases : [];
  const tests = spaces
    .each(cases, (which) => (isObject(which) && !which.role ? (tagsOf(which, spaces) ?? []) : []))
    .flat();
  return cases.length > 0 && tests.length === cases.length ? allOf([anyOf(tests), CLAIM]) : undefined;
});

export const isAssertion = ({ kind }: TypePredicate): boolean =>
  kind === PredicateKind.AssertsThis || kind === PredicateKind.AssertsIdentifier;
