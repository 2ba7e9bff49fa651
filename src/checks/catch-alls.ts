import { is, kindOf, type Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { isMarkedMatch } from "../matches/marked.js";
import { subjectOfMatch, type Arm, type Match } from "../matches/match.js";
import { accountOf } from "../matches/nesting.js";
import type { FormFilter } from "../matches/forms.js";
import { withRest } from "../matches/rest.js";
import { spellOutHiddenCases } from "../report/suggestions/suggest.js";
import { wordingOf } from "../report/wording.js";
import { rangeOf, type Range } from "../syntax/text.js";
import { eachMatch } from "./each-match.js";
import { namesOfCases, newAmong, plainFinding, type Description, type Finding, type Task } from "./findings.js";
import { hiddenBy, hidesAnOutcome, isRedundant, restTakenBy } from "./hidden-cases.js";

export interface CatchAllOptions {
  readonly maxHidden?: number | null;
  readonly allowRedundant?: boolean;
  readonly checkImplicit?: boolean;
  readonly checkRuns?: boolean;
  readonly checkLookups?: boolean;
}

/** 002: the catch-alls that hide known cases, or that would hide the next one. */
export function findCatchAlls(flow: Flow, options: CatchAllOptions): Task[] {
  const { checkImplicit = false, checkRuns, checkLookups } = options;
  const filter: FormFilter = {
    chain: ({ last, isRun }) => !!last && (isRun ?? checkImplicit),
    runs: checkRuns,
    lookups: checkLookups,
  };
  return eachMatch(flow, filter, (written) => {
    if (isMarkedMatch(written, flow)) return [];
    const match = withRest(written, flow);
    return match.arms.flatMap((arm) => {
      const isWanted = arm.catchAll ? arm.catchAll !== "omitted" || checkImplicit : match.form === "Match";
      return (arm.node && isWanted ? findingAt(arm, arm.node, match, flow, options) : undefined) ?? [];
    });
  });
}

function findingAt(arm: Arm, node: Node, match: Match, flow: Flow, options: CatchAllOptions): Finding | undefined {
  const { maxHidden, allowRedundant = true } = options;
  const range = keywordOf(arm, node);

  const all = arm.catchAll ? hiddenBy(arm, match, flow) : restTakenBy(arm, match, flow);
  if (!all) {
    if (allowRedundant || arm.catchAll !== "written" || !isRedundant(arm, match, flow)) return undefined;
    const data = (): Description["data"] =>
      wordingOf(match, accountOf(match, { witnesses: [], more: 0 }, flow), flow).data;
    return plainFinding(
      node,
      subjectOfMatch(match),
      "redundant",
      () => ({ messageId: "redundant", data: data() }),
      range,
    );
  }
  const count = all.own.length + all.more;
  const isImplied = arm.catchAll === "else" && count < 2;
  const isTolerated = count > (maxHidden ?? Infinity) && !hidesAnOutcome(accountOf(match, all, flow), match, flow);
  const describe: Finding["describe"] = (occasion) => {
    // A catch-all that the baseline knows is told of a new case, however many it hides by then.
    const hidden = isImplied || (isTolerated && !occasion.accepted) ? undefined : newAmong(all, occasion, flow.spaces);
    if (!hidden) return undefined;
    const { data, listed } = wordingOf(match, accountOf(match, hidden, flow), flow);
    const suggest: Description["suggest"] = () => ({
      spellOut: spellOutHiddenCases(hidden, arm, match, allowRedundant, flow),
    });
    return { messageId: data.matched ? "hidden" : "hiddenAll", data, listed, suggest };
  };
  const standing = isImplied ? "noted" : isTolerated ? "tolerated" : undefined;
  return {
    node,
    range,
    subject: subjectOfMatch(match),
    cases: () => namesOfCases(all, flow.spaces),
    standing,
    describe,
  };
}

/** The `default` or `else` alone, not all the code that follows it. */
function keywordOf({ catchAll }: Arm, node: Node): Range | undefined {
  const { parent } = node;
  const { text } = node.getSourceFile();
  if (is(node, "DefaultClause")) return [node.getStart(), node.getStart() + "default".length];
  if (catchAll === "else" && is(parent, "ConditionalExpression")) return rangeOf(parent.colonToken);
  if (catchAll === "else" && is(parent, "IfStatement")) return [node.pos - "else".length, node.pos];
  const lineEnd = kindOf(node).endsWith("Statement") ? text.slice(node.getStart(), node.end).search(/[\r\n]/) : -1;
  return lineEnd < 0 ? undefined : [node.getStart(), node.getStart() + lineEnd];
}
