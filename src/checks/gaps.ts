import type { Flow } from "../flow/index.js";
import { UserError } from "../input.js";
import { analysisOf, goesByValue, type Analysis } from "../matches/analysis.js";
import { isIgnoredMatch, possibleCasesIn, type Cases } from "../matches/cases.js";
import type { FormFilter } from "../matches/forms.js";
import { asMarked, isMarkedMatch, markedIn } from "../matches/marked.js";
import { hasConditions, subjectOfMatch, type Match } from "../matches/match.js";
import { withRest } from "../matches/rest.js";
import { Unreadable } from "../patterns/lowerer.js";
import type { Region } from "../patterns/regions.js";
import { ANY } from "../patterns/test.js";
import { isChoice, isSplit } from "../patterns/witnesses.js";
import { skipOuterExpressions } from "../syntax/nodes.js";
import { defaultOf } from "../syntax/statements.js";
import { commentsAt } from "../syntax/text.js";
import { isNullish, isUnit } from "../types/cases.js";
import { eachMatch, checkWithinBudget } from "./each-match.js";
import type { Finding, Task } from "./findings.js";

export interface GapOptions {
  readonly checkIfChains?: boolean;
  readonly checkRuns?: boolean;
  readonly checkLookups?: boolean;
  readonly requireDefaultForNonUnion?: boolean;
  readonly defaultCaseCommentPattern?: string;
}

/** 001: the matches that lack a case, and the `@exhaustive` comments that cannot be honoured. */
export function findGaps(flow: Flow, options: GapOptions): Task[] {
  const pattern = commentPatternOf(options);
  const check = (match: Match): Finding[] => {
    const gaps = gapsIn(match, flow);
    if (!gaps && !(options.requireDefaultForNonUnion && lacksDefault(match, flow))) return [];
    const whole = { node: match.node, subject: subjectOfMatch(match), match };
    return [gaps ? { kind: "missing", cases: gaps, ...whole } : { kind: "noDefault", ...whole }];
  };
  const filter: FormFilter = {
    chain: ({ asserted, last, isRun }) => !!asserted || (!last && (isRun ?? options.checkIfChains === true)),
    runs: options.checkRuns,
    lookups: options.checkLookups,
  };
  const unmarked = eachMatch(flow, filter, (match) => {
    if (isMarkedMatch(match, flow) || (pattern && hasDefaultComment(match, pattern))) return [];
    return check(match.arms.some(({ catchAll }) => catchAll) ? match : withRest(match, flow));
  });
  const marked = (): Finding[] =>
    markedIn(flow).flatMap(({ mark, matches, reason }): Finding[] => {
      if (reason === undefined) return matches.flatMap((match) => checkWithinBudget(asMarked(match), flow, check));
      return [{ kind: "uncheckable", node: mark.host, range: mark.range, subject: mark.host, reason }];
    });
  return [...unmarked, { node: flow.file, run: marked }];
}

export function commentPatternOf({ defaultCaseCommentPattern: source }: GapOptions): RegExp | undefined {
  try {
    return source === undefined ? undefined : new RegExp(source, "u");
  } catch {
    throw new UserError(`The option defaultCaseCommentPattern is not a valid regular expression: ${source ?? ""}`);
  }
}

function hasDefaultComment({ layout }: Match, pattern: RegExp): boolean {
  if (layout?.kind !== "switch") return false;
  const { caseBlock } = layout.node;
  const end = caseBlock.clauses.at(-1)?.end ?? caseBlock.getStart() + 1;
  const comment = commentsAt(caseBlock.getSourceFile().text, end).at(-1);
  return comment !== undefined && pattern.test(comment.value.trim());
}

/** The cases that a match ought to have an arm for, and has none. */
export function gapsIn(match: Match, flow: Flow): Cases | undefined {
  if (match.demands === "nothing" || match.arms.some(({ test }) => test === ANY)) return undefined;
  const space = match.subject.space();
  if (space.isUnresolved) throw new Unreadable();
  if (space.isTop && match.demands !== "everything") return undefined;
  const analysis = analysisOf(match, flow, { trustUnreadable: true });
  const { regions: unmatched, isPartial } = analysis.unmatched();
  const regions =
    match.demands === "everything" ? unmatched : unmatched.flatMap((region) => knownPartOf(region, match));
  if ((regions.length === 0 && !isPartial) || onlySplitsOneCase(match, analysis, unmatched)) return undefined;
  // Predicates such as `n < 10` and `n >= 10` each take part of a case, and between them all of it.
  const exact = analysisOf(match, flow, { trustUnreadable: true, splitsByPredicates: true });
  if (exact !== analysis && !isPartial && exact.unmatched().regions.length === 0) return undefined;
  // The compiler has proved the assertion by narrowing that we do not follow, or the assertion failed to resolve.
  const asserted = match.asserted && flow.spaces.at(skipOuterExpressions(match.asserted));
  if (asserted && (asserted.cases.length === 0 || asserted.isUnresolved)) return undefined;
  const gaps = possibleCasesIn({ regions, isPartial }, match, flow);
  // `else if (value !== undefined)` leaves out the missing value on purpose.
  const isOptional = match.form === "If chain" && !match.asserted && !match.isMarked;
  return isOptional && gaps?.own.every(({ cases }) => cases.every(isNullish)) ? undefined : gaps;
}

/** Conditions that pick subtypes out of one case, as of the `Element` in `Element | null`, are not about the union. */
function onlySplitsOneCase(match: Match, analysis: Analysis, unmatched: readonly Region[]): boolean {
  const { arms, asserted, isMarked } = match;
  if (!hasConditions(match) || asserted || isMarked) return false;
  const taken = arms.flatMap((_, index) => analysis.takenBy(index, "possibly").regions);
  const [only, another] = new Set(taken.flatMap(({ cases }) => cases));
  if (!only || another) return false;
  return unmatched.some((region) => region.cases.includes(only) && (region.fields.size === 0 || isSplit(region)));
}

/** A form that does not throw is asked only for what can be listed. */
function knownPartOf(region: Region, match: Match): Region[] {
  // The rest of `string` after "a", or of `Error` after `TypeError`.
  if ([...region.fields.values()].some(({ space }) => space.splits && space.splits !== "length")) return [];
  // A report has to name something narrower than the value itself.
  const isWholeValue =
    region.space.cases.length === 1 && (isSplit(region) || (region.fields.size === 0 && match.form !== "Switch"));
  if (!goesByValue(match)) return !isWholeValue && (isChoice(region) || !isSplit(region)) ? [region] : [];
  const isClosed = region.space.cases.every(isUnit);
  const cases = region.cases.filter((which) => isUnit(which) && (isClosed || !isNullish(which)));
  return cases.length > 0 ? [{ ...region, cases }] : [];
}

/** Whether a switch on values that cannot all be listed has no `default`. */
function lacksDefault(match: Match, flow: Flow): boolean {
  const { layout, subject } = match;
  if (layout?.kind !== "switch" || layout.labels !== "values" || defaultOf(layout.node)) return false;
  const { cases, isUnresolved } = subject.space();
  if (isUnresolved || cases.every(isUnit)) return false;
  return !flow.spaces.at(subject.node).cases.every(isUnit) && !isIgnoredMatch(match, flow);
}
