// An old site of which the preset says nothing gets a warning for a new case.
import type { Finding } from "../../checks/findings.js";
import { attempt } from "../../checks/unchecked.js";
import type { Breakage } from "../../comparison/compare.js";
import type { Flow } from "../../flow/index.js";
import { casesAmong } from "../../identity/case-ids.js";
import { idOfFinding } from "../../identity/records.js";
import type { Parsed } from "../../program/parsed.js";
import type { RuleRequest } from "../../program/requests.js";
import { diagnosticOf } from "../../verdicts/diagnostics.js";
import type { Diagnostic, Extras, FileRequest } from "../../verdicts/results.js";
import { verdictOf } from "../../verdicts/verdicts.js";

export type Selection = Pick<Breakage, "id" | "isSite" | "cases">;

/** Those of some findings that are selected, each with the selected cases alone. */
export function selected(findings: readonly Finding[], selections: readonly Selection[], flow: Flow): Finding[] {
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

/** The warnings that one rule has for the selected sites. A comment or the baseline may accept those too. */
export function warningsOf(
  rule: RuleRequest,
  { sites, selections }: { readonly sites: readonly Finding[]; readonly selections: readonly Selection[] },
  request: FileRequest & Extras,
  parsed: Parsed,
  flow: Flow,
): Diagnostic[] {
  const own = sites.flatMap((site) =>
    site.kind === KINDS_OF_SITE[rule.code] ? { ...site, exemption: undefined } : [],
  );
  const { faults } = verdictOf(rule, own, request, parsed, flow);
  return selected(faults, selections, flow).flatMap(
    (site) => diagnosticOf(site, { ...rule, severity: 1 }, parsed, flow, { ...request, isAtFirstTest: true }) ?? [],
  );
}
