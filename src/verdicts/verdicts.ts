// What the rules find in a file, once its comments and the baseline have had their say.
import path from "node:path";
import type { Finding, Task } from "../checks/findings.js";
import { findSites } from "../checks/sites.js";
import { uncheckedIn } from "../checks/unchecked.js";
import type { Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { cached, memoize } from "../memo.js";
import { isBroken, shownRangeOf, type Parsed } from "../program/parsed.js";
import { uncheckedOf, type Plan } from "../program/question.js";
import type { FileOptions, RuleRequest } from "../program/requests.js";
import type { Code } from "../report/messages.js";
import { acceptanceOf, type Acceptance } from "../suppressions/baseline/accept.js";
import type { Recording } from "../suppressions/baseline/entries.js";
import {
  configuredByComments,
  directiveOver,
  directivesBesides,
  type ConfiguredRules,
  type Directive,
} from "../suppressions/directives.js";
import { partialsIn, unusedPartialsIn, withoutAccepted } from "../suppressions/partials.js";
import { CHECKS } from "./checks.js";
import { locationIn, malformedPartialsIn, syntaxErrorOf } from "./diagnostics.js";
import type { FileRequest, FileResult, Located } from "./results.js";

export interface Verdict extends Acceptance {
  readonly rule: RuleRequest;
  readonly recording: Recording;
  readonly findings: readonly Finding[];
  /** Those that no disable comment covers, and the comments that cover the others. */
  readonly enabled: readonly Finding[];
  readonly directives: readonly Directive[];
}

/** For each match that is too complex, the rule that says so. It is said once. */
const firstToGiveUp = memoize<Flow, [], Map<Node, Code>>(() => new Map());

export function verdictOf(
  rule: RuleRequest,
  found: readonly Finding[],
  request: FileRequest,
  parsed: Parsed,
  flow: Flow,
): Verdict {
  const { code, ruleId } = rule;
  const { document } = parsed;
  const isShown = (finding: Finding): boolean =>
    shownRangeOf(finding, parsed) !== undefined && !(code === "005" && document.isInTemplate(finding.node));
  const isRepeat = ({ kind, node }: Finding): boolean =>
    kind === "tooComplex" && cached(firstToGiveUp(flow), node, () => code) !== code;
  const findings = found
    .filter((finding) => isShown(finding) && !isRepeat(finding))
    .flatMap((finding) => withoutAccepted(finding, document, flow) ?? []);
  const directives = findings.map((finding) => directiveOver(finding, ruleId, parsed));
  // A fault under a disable comment is left to the comment, which would otherwise be called unused.
  const enabled = findings.filter((_, index) => !directives[index]);
  const recording = { code, flow, folder: path.dirname(request.baseline ?? request.file) };
  const acceptance = acceptanceOf(findings, enabled, request.entries, recording);
  return {
    ...acceptance,
    rule,
    recording,
    findings,
    enabled,
    directives: directives.filter((each) => each !== undefined),
  };
}

/** The rules as they are set for a file, by its own comments too. */
export const rulesIn = (
  { rules }: FileOptions,
  { document, configure }: Pick<Parsed, "document" | "configure">,
): ConfiguredRules => (configure ? configuredByComments(rules, document, configure) : { rules, errors: [] });

/** Runs the rules that are on. `answer` gets their verdicts, and the file's result without the reports of those. */
export function planOfRules<Answer>(
  request: FileRequest,
  parsed: Parsed,
  flow: Flow,
  answer: (verdicts: readonly Verdict[], resultOf: () => FileResult) => Answer,
  isWanted: (node: Node) => boolean = () => true,
): Plan<Answer> {
  const { syntaxError, unread = [], document, configure } = parsed;
  const { rules: all, errors } = rulesIn(request, parsed);
  const rules = isBroken(parsed) ? [] : all.filter(({ severity }) => severity > 0);
  const located = (message: string, offset: number): Located => ({ message, ...locationIn(document.lines(), offset) });

  const tellsUnusedPartials = configure !== undefined && partialsIn(document).length > 0;

  function resultOf(verdicts: readonly Verdict[], sites: readonly Finding[]): FileResult {
    const used = verdicts.flatMap(({ directives }) => directives);
    // What went unchecked may be just what a comment is for.
    const isWhole = !syntaxError && unread.length + uncheckedIn(flow).size === 0;
    const unused = isWhole ? directivesBesides(used, document) : [];
    const partials = isWhole && tellsUnusedPartials ? unusedPartialsIn(sites, document, flow) : [];
    return {
      file: request.file,
      syntaxError: syntaxErrorOf(parsed),
      commentErrors: errors.map(({ text, offset }) => located(text, offset)),
      diagnostics: rules.flatMap((rule) => (rule.code === "001" ? malformedPartialsIn(document, rule) : [])),
      unusedDirectives: [
        ...unused.map(({ tool, rule = "", start }) =>
          located(`Unused ${tool}-disable directive (no problems were reported from '${rule}').`, start),
        ),
        ...partials.map(({ range }) =>
          located("Unused @partial comment (the code below it leaves out none of its cases).", range[0]),
        ),
      ],
      unchecked: uncheckedOf(parsed, flow),
      accepted: verdicts.reduce((sum, { accepted }) => sum + accepted, 0),
      stale: verdicts.reduce((sum, { stale }) => sum + stale, 0),
    };
  }

  const searchOf =
    ({ code, options }: RuleRequest) =>
    (): Task[] =>
      CHECKS[code](flow, options).filter(({ node }) => isWanted(node));
  return {
    searches: [() => (tellsUnusedPartials ? findSites(flow) : []), ...rules.map(searchOf)],
    answer([sites = [], ...found]) {
      const verdicts = rules.map((rule, index) => verdictOf(rule, found[index] ?? [], request, parsed, flow));
      return answer(verdicts, () => resultOf(verdicts, sites));
    },
  };
}
