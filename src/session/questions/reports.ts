import type { Finding } from "../../checks/findings.js";
import { casesAmong } from "../../checks/identity/case-ids.js";
import { idOfFinding } from "../../checks/identity/records.js";
import { findSites } from "../../checks/sites.js";
import { attempt } from "../../checks/unchecked.js";
import type { Breakage } from "../../comparison/compare.js";
import type { Flow } from "../../flow/index.js";
import { byPosition, diagnosticOf } from "../diagnostics.js";
import type { Diagnostic, Extras, FileRequest, FileResult, RuleRequest } from "../results.js";
import type { Question } from "./question.js";
import { planOfRules, verdictOf } from "./verdicts.js";

type Selection = Pick<Breakage, "id" | "isSite" | "cases">;

export interface ReportRequest extends FileRequest, Extras {
  /** The findings and sites to report, if not every fault. */
  readonly only?: readonly Selection[];
}

/** Those of some findings that are selected, each with the selected cases alone. */
function selected(findings: readonly Finding[], selections: readonly Selection[], flow: Flow): Finding[] {
  const byId = new Map(selections.map((selection) => [selection.id, selection]));
  return findings.flatMap((finding) => {
    const selection = byId.get(idOfFinding(finding));
    const ids = selection?.cases;
    if (!ids || !("cases" in finding)) return selection ? finding : [];
    const cases = attempt(finding.node, flow, () => casesAmong(finding.cases, ids, flow.spaces));
    return cases ? { ...finding, cases } : [];
  });
}

const KINDS_OF_SITE: Partial<Record<RuleRequest["code"], Finding["kind"]>> = { "001": "missing", "002": "hidden" };

/** The reports of a file, in words. */
export const reportsQuestion: Question<ReportRequest, FileResult> = {
  name: "reports",
  plan(request, parsed, flow) {
    const { only } = request;
    const wantedSites = only?.filter(({ isSite }) => isSite) ?? [];
    let sites: readonly Finding[] = [];

    /** A site of which the preset says nothing gets a warning, and the baseline may accept that too. */
    function warningsOf(rule: RuleRequest): Diagnostic[] {
      const own = sites.flatMap((site) =>
        site.kind === KINDS_OF_SITE[rule.code] ? { ...site, exemption: undefined } : [],
      );
      const { faults } = verdictOf(rule, own, request, parsed, flow);
      return selected(faults, wantedSites, flow).flatMap(
        (site) => diagnosticOf(site, { ...rule, severity: 1 }, parsed, flow, request) ?? [],
      );
    }

    const { searches, answer } = planOfRules(request, parsed, flow, (verdicts, resultOf) => {
      const all = verdicts.flatMap(({ rule, faults }) => [
        ...(only
          ? selected(
              faults,
              only.filter(({ isSite }) => !isSite),
              flow,
            )
          : faults
        ).flatMap((fault) => diagnosticOf(fault, rule, parsed, flow, request) ?? []),
        ...(sites.length > 0 ? warningsOf(rule) : []),
      ]);
      // A converter may copy a piece of a template more than once.
      const distinct = new Map(
        all.toReversed().map((each) => [JSON.stringify([each.message, each.start, each.end]), each]),
      );
      return { ...resultOf(), diagnostics: [...distinct.values()].reverse().sort(byPosition) };
    });
    return {
      searches: [() => (wantedSites.length > 0 ? findSites(flow) : []), ...searches],
      answer([found = [], ...ofRules]) {
        sites = found;
        return answer(ofRules);
      },
    };
  },
};
