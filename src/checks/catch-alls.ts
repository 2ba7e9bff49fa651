import { is, type Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import type { FormFilter } from "../matches/forms.js";
import { isMarkedMatch } from "../matches/marked.js";
import { subjectOfMatch, type Arm, type Match } from "../matches/match.js";
import { nestedCoverageOf } from "../matches/nesting.js";
import { withRest } from "../matches/rest.js";
import { isStatement } from "../syntax/statements.js";
import { rangeOf, type Range } from "../syntax/text.js";
import { eachMatch } from "./each-match.js";
import type { Finding, Task } from "./findings.js";
import { hiddenBy, hidesSideOrError, isRedundant, restTakenBy } from "./hidden-cases.js";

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
      return (isWanted ? catchAllAt(arm, match, flow, options) : undefined) ?? [];
    });
  });
}

export function catchAllAt(arm: Arm, match: Match, flow: Flow, options: CatchAllOptions): Finding | undefined {
  const { node } = arm;
  if (!node) return undefined;
  const { maxHidden, allowRedundant = true } = options;
  const range = keywordOf(arm, node);
  const subject = subjectOfMatch(match);

  const all = arm.catchAll ? hiddenBy(arm, match, flow) : restTakenBy(arm, match, flow);
  if (!all) {
    if (allowRedundant || arm.catchAll !== "written" || !isRedundant(arm, match, flow)) return undefined;
    return { kind: "redundant", node, range, subject, match };
  }
  const count = all.own.length + all.more;
  const isImplied = arm.catchAll === "else" && count < 2;
  const isTolerated =
    count > (maxHidden ?? Infinity) && !hidesSideOrError(nestedCoverageOf(match, all, flow), match, flow);
  const exemption = isImplied ? "one case" : isTolerated ? "many cases" : undefined;
  return { kind: "hidden", node, range, subject, match, cases: all, arm, allowRedundant, exemption };
}

/** The `default` or `else` alone, not all the code that follows it. */
function keywordOf({ catchAll }: Arm, node: Node): Range | undefined {
  const { parent } = node;
  const { text } = node.getSourceFile();
  if (is(node, "DefaultClause")) return [node.getStart(), node.getStart() + "default".length];
  if (catchAll === "else" && is(parent, "ConditionalExpression")) return rangeOf(parent.colonToken);
  if (catchAll === "else" && is(parent, "IfStatement")) return [node.pos - "else".length, node.pos];
  const lineEnd = isStatement(node) ? text.slice(node.getStart(), node.end).search(/[\r\n]/) : -1;
  return lineEnd < 0 ? undefined : [node.getStart(), node.getStart() + lineEnd];
}
