import { allOf, anyOf, CLAIM, is, type Test } from "../lowering/test.js";
import { ts } from "../support/typescript.js";
import { isObject, isUnit, type Case, type ObjectCase } from "../unions/cases.js";
import type { Spaces } from "../unions/spaces.js";
import { dataKeysOf } from "../unions/tags.js";

const isWord = (which: Case): boolean =>
  which.kind === "open" ? which.texts !== undefined : isUnit(which) && typeof which.value === "string";

function tagsOf(variant: ObjectCase): Test | undefined {
  const oneOf = (which: Case): Test[] => {
    if (isUnit(which)) return [is(which.value)];
    return which.kind === "open" && which.type ? [{ kind: "type", type: which.type }] : [];
  };
  const fields = dataKeysOf(variant)
    .map((key) => ({ key, cases: variant.field(key).cases }))
    .filter(({ cases }) => cases.length > 0 && (cases.every(isWord) || (cases.length === 1 && cases.every(isUnit))));
  if (!fields.some(({ cases }) => cases.every(isWord))) return undefined;
  return {
    kind: "shape",
    access: "read",
    fields: fields.map(({ key, cases }) => ({ key, test: anyOf(cases.flatMap(oneOf)) })),
  };
}

/**
 * A guard such as `isLoaded<T>(state: State<T>): state is Loaded<T>` cannot know its `T` at run time, so it goes by the
 * tags of the variants that it claims. Reading those spares inferring `T`, which can take longer than all else.
 */
export function genericGuardOf(signature: ts.Signature | undefined, spaces: Spaces): Test | undefined {
  const isGeneric = signature?.typeParameters?.length && signature.parameters.length === 1;
  const predicate = isGeneric ? spaces.checker.getTypePredicateOfSignature(signature) : undefined;
  const cases =
    predicate?.type && predicate.parameterIndex === 0 && !isAssertion(predicate) ? spaces.of(predicate.type).cases : [];
  const tests = cases.flatMap((which) => (isObject(which) && !which.role ? (tagsOf(which) ?? []) : []));
  return cases.length > 0 && tests.length === cases.length ? allOf([anyOf(tests), CLAIM]) : undefined;
}

export const isAssertion = ({ kind }: ts.TypePredicate): boolean =>
  kind === ts.TypePredicateKind.AssertsThis || kind === ts.TypePredicateKind.AssertsIdentifier;
