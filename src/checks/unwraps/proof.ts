import { fieldOf } from "../../coverage/pattern.js";
import type { Flow, Unwrap } from "../../flow/index.js";
import { possibilityAt } from "../../matches/enclosing.js";
import { isInhabited } from "../../patterns/inhabited.js";
import { regionOf } from "../../patterns/regions.js";
import { onSide, withPayload } from "../../patterns/side-tests.js";
import { allOf, anyOf, atPath, not, TRUTHY, type Test } from "../../patterns/test.js";
import type { Witness } from "../../patterns/witnesses.js";
import { isMember, skipOuterExpressions } from "../../syntax/nodes.js";
import { isIgnored } from "../../types/aliases.js";
import { casesLike, declares, type Case, type Space } from "../../types/cases.js";
import { loneSideOf, payloadKeyOf, sidesOf } from "../../types/results/containers.js";
import type { Spaces } from "../../types/spaces.js";

/** The wrong cases that no check rules out. The unwrap is safe if there is none. */
export function risksOf({ at, space, place, wrong, library }: Unwrap, flow: Flow): Witness[] {
  const { spaces } = flow;
  const risks = wrong
    .map((which) => regionOf(space, [which]))
    .filter((witness) => library?.alwaysFallible ?? isInhabited(witness, spaces));
  if (risks.length === 0 || isIgnored(space, spaces)) return [];
  if (!place) return flow.isReached(flow.stateAt(at).flowNode) ? risks : [];
  if (spaces.settings.ignoreTypes.length > 0 && isIgnored(spaces.declaredAt(place.node), spaces)) return [];
  const question = { space, ofResult: lawsOf(space, spaces) };
  const isPossible = possibilityAt(at, place, flow, question);
  const open = risks.filter(isPossible);
  const mayBeRight = (): boolean =>
    space.cases.some((which) => !wrong.includes(which) && isPossible(regionOf(space, [which])));
  // An opaque call may mean "it is fine" by either outcome. What is left both ways was not checked.
  const isOpaquelyChecked = (provenWhen: boolean): boolean =>
    !open.some(possibilityAt(at, place, flow, { ...question, provenWhen }));
  return open.length > 0 && mayBeRight() && [true, false].some(isOpaquelyChecked) ? [] : open;
}

/** The compiler keeps a field narrowed across a call. These are the wrong cases that such a call has put there. */
export function risksFromWrites(unwrap: Unwrap, flow: Flow): Witness[] {
  const { spaces } = flow;
  const { at, place } = unwrap;
  if (!place || !isMember(skipOuterExpressions(at))) return [];
  const space = spaces.declaredAt(skipOuterExpressions(at));
  const variants = [...(sidesOf(space, spaces)?.variants ?? [])];
  const needs = variants.find(([which]) => casesLike(which, unwrap.space).length > 0)?.[1];
  const wrong = needs ? variants.filter(([, side]) => side !== needs).map(([which]) => which) : [];
  const risks = risksOf({ ...unwrap, space, wrong }, flow);
  const question = { space, ofResult: lawsOf(space, spaces), ignoresWrites: true } as const;
  return risks.length > 0 && !risks.some(possibilityAt(at, place, flow, question)) ? risks : [];
}

/** What holds of every Result though its type does not say so. */
function lawsOf({ cases }: Space, spaces: Spaces): Test {
  const success = onSide("success");
  const failure = onSide("failure");
  // A client that hands over its `response` fills in the data if that is `ok`, and the error if not.
  const hasResponse = cases.every((which) =>
    which.field("response").cases.some((response) => declares(response, "ok")),
  );
  const flag = hasResponse ? atPath(["response", "ok"], TRUTHY) : undefined;
  const isUntyped = (which: Case): boolean => {
    const key = loneSideOf(which) === "failure" ? payloadKeyOf(which, spaces) : undefined;
    return key !== undefined && (fieldOf(which, key) as Space).isTop === true;
  };
  // An error of type `any` is still an error.
  const hasError = not(withPayload(isUntyped, not(TRUTHY), spaces));
  return flag ? allOf([hasError, anyOf([allOf([flag, success]), allOf([not(flag), failure])])]) : hasError;
}
