import type { Flow } from "../flow/index.js";
import { analysisOf, goesByValue } from "../matches/analysis.js";
import { isIgnoredMatch, possibleCasesIn, type Cases } from "../matches/cases.js";
import type { Arm, Match } from "../matches/match.js";
import type { NestedCoverage } from "../matches/nesting.js";
import { scrutineeOf } from "../matches/scrutinees.js";
import { errorKeyOf, isErrorUnion } from "../patterns/errors.js";
import { Unreadable } from "../patterns/lowerer.js";
import { fieldsBesideTag, layersOf, type Region, type RegionTest } from "../patterns/regions.js";
import { NULLISH, partsOf, type Test } from "../patterns/test.js";
import { isChoice, isSplit, type Witness } from "../patterns/witnesses.js";
import { isNullish, isUnit, objectsIn, type Space } from "../types/cases.js";
import { sideIn, sidesOf } from "../types/results/containers.js";

const isOpen = ({ space, cases }: Region): boolean => space.isTop === true || cases.some(({ kind }) => kind === "open");
const leavesOf = (witness: Witness): Witness[] => layersOf(witness).filter(({ fields }) => fields.size === 0);

/** The known cases that only a catch-all takes. A case that a guard or a literal touches needs one, and is not hidden. */
export function hiddenBy(arm: Arm, match: Match, flow: Flow, counts: RegionTest = () => true): Cases | undefined {
  const { spaces } = flow;
  const space = match.subject.space();
  if (space.isUnresolved) throw new Unreadable();
  if (space.isTop) return undefined;
  const { regions: reaching, isPartial } = analysisOf(match, flow).reaching(arm, "possibly");
  if (goesByValue(match) && reaching.some(({ cases }) => !cases.every(isUnit))) return undefined;
  const isKnown = (region: Region): boolean =>
    isChoice(region) && !isSplit(region) && !layersOf(region).slice(1).some(isOpen);
  const regions = reaching.filter((region) => isKnown(region) && counts(region));
  const hidden = possibleCasesIn({ regions, isPartial }, match, flow);

  const isOption = (own: Space): boolean => sidesOf(own, spaces)?.kind === "option";
  // These never gain a case, so a catch-all is just another way to name them.
  const isNone = ({ space: own, cases }: Witness): boolean =>
    cases.every((which) => isNullish(which) || (isOption(own) && sideIn(own, which, spaces) === "failure"));
  const isFlag = ({ cases }: Witness): boolean =>
    cases.every((which) => isUnit(which) && typeof which.value === "boolean");
  // A boolean that is the tag of a union stands for a variant, and there may come to be more of those.
  const isOfFlags = (witness: Witness): boolean =>
    witness.tag === undefined &&
    leavesOf(witness).every(isFlag) &&
    layersOf(witness).every((layer) => objectsIn(layer.space).length < 2);
  const known = hidden?.witnesses.filter((witness) => !leavesOf(witness).some(isNone)) ?? [];
  const [only, another] = known;
  const isOneFlag = only && !another && only.tag === undefined && leavesOf(only).filter(isFlag).length === 1;
  return isOneFlag || known.every(isOfFlags) ? undefined : hidden;
}

/** Whether the other arms leave a catch-all nothing to take. */
export function isRedundant(arm: Arm, match: Match, flow: Flow): boolean {
  const { cases, isTop } = match.subject.space();
  if (isTop === true || cases.length === 0) return false;
  // An `isEmail(text): text is string` takes fewer values than it claims.
  const { regions } = analysisOf(match, flow, { doubtTypeGuards: true }).reaching(arm);
  return regions.length === 0 && !isIgnoredMatch(match, flow);
}

/** Whether what is hidden is a side of a Result or an Option, or a variant of an error union. */
export function hidesSideOrError({ listed }: NestedCoverage, match: Match, flow: Flow): boolean {
  const { spaces } = flow;
  const { space, node, place } = scrutineeOf(match, flow);
  const isSideOrError = (witness: Witness, isError: boolean): boolean => {
    const inner = fieldsBesideTag(witness);
    if (inner.length > 0)
      return inner.some(([key, field]) => isSideOrError(field, key === errorKeyOf(witness, spaces)));
    const kind = sidesOf(witness.space, spaces)?.kind;
    return isError || kind === "result" || kind === "option" || isErrorUnion(witness.space, spaces);
  };
  const isWholeCase = listed.witnesses.every((witness) => fieldsBesideTag(witness).length === 0);
  const isError = (own: Space): boolean => isErrorUnion(own, spaces, place?.parent?.node, place?.key);
  if (isWholeCase && [space, spaces.declaredAt(node)].some(isError)) return true;
  return listed.witnesses.some((witness) => isSideOrError(witness, false));
}

/** The paths on which a pattern names something. A wildcard, `P.nonNullable` and "any string" name nothing. */
function pathsNamedBy(test: Test, path = ""): string[] {
  if (test.kind === "and" || test.kind === "or") return test.tests.flatMap((part) => pathsNamedBy(part, path));
  if (test.kind === "shape") return test.fields.flatMap((field) => pathsNamedBy(field.test, `${path}/${field.key}`));
  if (test.kind === "array" && !test.rest)
    return test.leading.flatMap((part, index) => pathsNamedBy(part, `${path}/${String(index)}`));
  const isBlank =
    test.kind === "any" ||
    (test.kind === "not" && test.test === NULLISH) ||
    (test.kind === "typeof" && test.name === "string");
  return isBlank ? [] : [`${path}/`];
}

/** What an arm takes without naming it, of an inner union that earlier arms split by case. */
export function restTakenBy(arm: Arm, match: Match, flow: Flow): Cases | undefined {
  const index = match.arms.indexOf(arm);
  const own = pathsNamedBy(arm.test);
  const isUnnamed = (path: string): boolean => !own.some((named) => named.startsWith(path));
  if (partsOf(arm.test).some(({ kind }) => kind === "guard" || kind === "where")) return undefined;
  const split = match.arms.slice(0, index).flatMap(({ test }, at) => {
    const paths = pathsNamedBy(test).filter(isUnnamed);
    const analysis = paths.length > 0 ? analysisOf(match, flow) : undefined;
    return analysis?.overlaps(index, at) && analysis.includes(index, at) ? paths : [];
  });
  const isPinned = ({ space, cases, fields }: Region, path: string): boolean =>
    (cases.length < space.cases.length &&
      isUnnamed(`${path}/`) &&
      split.some((named) => named.startsWith(`${path}/`))) ||
    [...fields].some(([key, field]) => typeof key === "string" && isPinned(field, `${path}/${key}`));
  return split.length > 0 ? hiddenBy(arm, match, flow, (region) => isPinned(region, "")) : undefined;
}
