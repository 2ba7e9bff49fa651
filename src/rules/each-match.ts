import type { TSESLint } from "@typescript-eslint/utils";
import { TooComplex } from "../coverage/budget.js";
import type { LintedFile } from "../linting/file.js";
import { Unreadable } from "../patterns/lowerer.js";
import { hasBothSides } from "../matches/calls/matchers.js";
import type { Match } from "../matches/match.js";
import { matchOfCall, matchOfSwitch, mayBeMatch } from "../matches/read.js";
import { chainAt, readChain, type Branching, type Chain } from "../matches/statements/chains.js";
import { excerptOf } from "../report/wording.js";

export const TOO_COMPLEX =
  "{{form}} on {{subject}} is too complex to check; split it into nested matches that each look at fewer values at once";

interface Visitor {
  /** Reading a chain takes types, so a rule says first whether it cares. */
  readonly wantsChain: (chain: Chain) => boolean;
  readonly check: (match: Match) => void;
}

const givenUp = new WeakSet<Match>();

/** Listens for matches in every syntax. One that is too complex is reported once, by the first rule to find it so. */
export function eachMatch(
  context: Pick<TSESLint.RuleContext<"tooComplex", unknown[]>, "report">,
  file: LintedFile,
  { wantsChain, check }: Visitor,
): TSESLint.RuleListener {
  const visit = (match: Match | undefined): void => {
    if (!match || givenUp.has(match)) return;
    try {
      check(match);
    } catch (error) {
      if (error instanceof Unreadable) return;
      if (!(error instanceof TooComplex)) throw error;
      givenUp.add(match);
      const data = { form: match.form, subject: excerptOf(match.subject.node, file) };
      context.report({ node: match.node, messageId: "tooComplex", data });
    }
  };
  const visitChain = (node: Branching): void => {
    const chain = chainAt(node, file);
    if (chain && wantsChain(chain)) visit(readChain(chain, file));
  };
  return {
    SwitchStatement: (node) => {
      visit(matchOfSwitch(node, file));
    },
    CallExpression: (node) => {
      if (mayBeMatch(node, file) && !hasBothSides(node, file)) visit(matchOfCall(node, file));
    },
    IfStatement: visitChain,
    ConditionalExpression: visitChain,
  };
}

export function offered<Id extends string>(
  fixes: Readonly<Partial<Record<Id, TSESLint.ReportFixFunction>>>,
): TSESLint.SuggestionReportDescriptor<Id>[] {
  return Object.entries<TSESLint.ReportFixFunction | undefined>(fixes).flatMap(([id, fix]) =>
    fix ? [{ messageId: id as Id, fix }] : [],
  );
}
