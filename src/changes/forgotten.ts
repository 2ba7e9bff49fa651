// An old site that lacks a new case, and of which the preset says nothing, as a diagnostic.
import type { Finding } from "../checks/findings.js";
import type { Flow } from "../flow/index.js";
import type { Match } from "../matches/match.js";
import { groupBy } from "../memo.js";
import type { Parsed } from "../program/parsed.js";
import type { Question } from "../program/question.js";
import { wordingOfForgotten } from "../report/forgotten.js";
import { directiveAt, directiveOver } from "../suppressions/directives.js";
import { rangeOf, type Range } from "../syntax/text.js";
import { diagnosticOf, locationIn } from "../verdicts/diagnostics.js";
import { selected, type Selection } from "../verdicts/reports.js";
import type { Diagnostic, Extras, FileRequest } from "../verdicts/results.js";
import { verdictOf } from "../verdicts/verdicts.js";
import { sitesWithin, type Site } from "./places.js";

export interface ForgottenSite extends Selection, Pick<Site, "focus"> {
  readonly isWidened?: boolean;
  /** The union that has grown, and where a reader finds it. */
  readonly union?: { readonly name: string; readonly declaredAt: string };
}

export interface ForgottenRequest extends FileRequest, Extras {
  readonly sites: readonly ForgottenSite[];
}

/** A disable comment or a baseline's entry for one of these answers the report too. */
const RULES_OF_SITES = {
  missing: { ruleId: "exhaustion/exhaustive-match", code: "001", severity: 1, options: {} },
  hidden: { ruleId: "exhaustion/no-catch-all", code: "002", severity: 1, options: {} },
} as const;

/** A report stands at the table if that is in the file, and otherwise at the first test. */
function rangeOfSite({ match, node }: Finding & { match: Match }, { document }: Parsed): Range | undefined {
  const table = match.form === "Lookup" && match.layout?.kind === "table" ? match.layout.node : undefined;
  const first = table ?? match.start ?? match.node;
  const range = document.rangeOf(first, rangeOf(first)) ?? document.rangeOf(node, rangeOf(node));
  const lineEnd = range && table ? document.text.slice(range[0], range[1]).search(/[\r\n]/) : -1;
  return range && lineEnd > 0 ? [range[0], range[0] + lineEnd] : range;
}

function diagnosticOfSite(
  finding: Finding,
  site: ForgottenSite,
  request: ForgottenRequest,
  parsed: Parsed,
  flow: Flow,
): Diagnostic | [] {
  const rule = request.rules.find(({ code }) => code === "006");
  if (!("match" in finding) || !rule) return [];
  const { document } = parsed;
  const own = RULES_OF_SITES[finding.kind === "missing" ? "missing" : "hidden"];
  const plain = diagnosticOf(finding, own, parsed, flow, site.isWidened ? { identities: request.identities } : request);
  const range = rangeOfSite(finding, parsed);
  if (!plain || !range || plain.justification !== undefined || directiveAt(range[0], own.ruleId, document)) return [];
  const { ruleId, code } = rule;
  const directive = directiveAt(range[0], ruleId, document) ?? directiveOver(finding, ruleId, parsed);
  const isHiding = site.union !== undefined && finding.kind === "hidden" && finding.arm.catchAll === "written";
  const wording = wordingOfForgotten({
    messageId: site.isWidened ? "widened" : isHiding ? "hiding" : site.union ? "site" : "value",
    form: finding.match.table ? "Table" : (plain.data.form ?? finding.match.form),
    union: site.union?.name ?? plain.subject,
    declaredAt: site.union?.declaredAt,
    matched: plain.matched,
    cases: site.isWidened ? [] : (plain.missing ?? plain.hidden ?? []),
  });
  return {
    ...plain,
    ...wording,
    ...(isHiding ? { missing: undefined } : { hidden: undefined }),
    ruleId,
    code,
    severity: site.severity,
    ...locationIn(document.lines(), range[0]),
    end: document.lines().positionOf(Math.min(range[1], document.text.length)),
    justification: directive?.justification,
  };
}

export const forgottenQuestion: Question<ForgottenRequest, Diagnostic[]> = {
  name: "forgotten",
  plan: (request, parsed, flow) => ({
    searches: [
      () =>
        sitesWithin(
          request.sites.map(({ focus }) => focus),
          parsed,
          flow,
        ),
    ],
    answer([found = []]) {
      const unaccepted = (["missing", "hidden"] as const).flatMap((kind) => {
        const own = found.flatMap((each) => (each.kind === kind ? { ...each, exemption: undefined } : []));
        return verdictOf(RULES_OF_SITES[kind], own, request, parsed, flow).faults;
      });
      const picked = selected(
        [...unaccepted, ...found.filter(({ kind }) => kind === "redundant")],
        request.sites,
        flow,
      );
      const all = picked.flatMap(([finding, site]) => diagnosticOfSite(finding, site, request, parsed, flow));
      // A table is told once, however often it is read.
      return [...groupBy(all, ({ start }) => JSON.stringify(start)).values()].flatMap((alike) => alike.slice(0, 1));
    },
  }),
};
