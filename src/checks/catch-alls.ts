import type { LintedFile } from "../linting/file.js";
import type { Arm, Match } from "../matches/match.js";
import { sidesOf } from "../types/results/containers.js";
import { isNullish, isUnit } from "../types/cases.js";
import { analysisOf, goesByValue } from "../matches/analysis.js";
import { isIgnoredMatch, possibleCasesIn, type Cases } from "../matches/cases.js";
import { isPlainlyComplete } from "./completeness.js";
import { errorKeyOf, isErrorUnion } from "../patterns/errors.js";
import type { Account } from "../matches/nesting.js";
import { layersOf, type Region } from "../patterns/regions.js";
import { viewOf } from "../matches/views.js";
import { isChoice, isSplit, type Witness } from "../patterns/witnesses.js";

const isOpen = ({ space, cases }: Region): boolean => space.isTop === true || cases.some(({ kind }) => kind === "open");
const leavesOf = (witness: Witness): Witness[] => layersOf(witness).filter(({ fields }) => fields.size === 0);

/** The known cases that only a catch-all takes. A case that a guard or a literal touches needs one, and is not hidden. */
export function hiddenBy(arm: Arm, match: Match, file: LintedFile): Cases | undefined {
  if (isPlainlyComplete(match, file) || match.subject.space().isTop) return undefined;
  const reaching = analysisOf(match, file).reaching(arm, "possibly");
  const isNeeded = ({ cases }: Region): boolean => !cases.every(isUnit);
  if (goesByValue(match) && reaching.some(isNeeded)) return undefined;
  const isKnown = (region: Region): boolean =>
    isChoice(region) && !isSplit(region) && !layersOf(region).slice(1).some(isOpen);
  const hidden = possibleCasesIn(reaching.filter(isKnown), match, file);
  const isBlank = (witness: Witness): boolean => leavesOf(witness).some(({ cases }) => cases.every(isNullish));
  return hidden?.own.every(isBlank) ? undefined : hidden;
}

/** Whether the other arms leave a catch-all nothing to take. */
export function isRedundant(arm: Arm, match: Match, file: LintedFile): boolean {
  const { cases, isTop } = match.subject.space();
  if (isTop === true || cases.length === 0) return false;
  // An `isEmail(text): text is string` takes fewer values than it claims.
  return analysisOf(match, file, { doubtTypeGuards: true }).reaching(arm).length === 0 && !isIgnoredMatch(match, file);
}

/** Whether what is hidden is a side of a Result or an Option, or a variant of an error union. */
export function hidesAnOutcome({ listed }: Account, match: Match, file: LintedFile): boolean {
  const { spaces } = file;
  const own = viewOf(match, file);
  const isOutcome = (witness: Witness, isError: boolean): boolean => {
    const inner = [...witness.fields].filter(([key]) => key !== witness.tag);
    if (inner.length > 0) return inner.some(([key, field]) => isOutcome(field, key === errorKeyOf(witness, spaces)));
    const kind = sidesOf(witness.space, spaces)?.kind;
    return isError || kind === "result" || kind === "option" || isErrorUnion(witness.space, undefined, file);
  };
  const isWhole = listed.witnesses.every(({ fields, tag }) => [...fields.keys()].every((key) => key === tag));
  if (isWhole && [own.space, file.declaredSpaceOf(own.node)].some((space) => isErrorUnion(space, own.place, file)))
    return true;
  return listed.witnesses.some((witness) => isOutcome(witness, false));
}
