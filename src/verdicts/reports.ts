import type { Finding } from "../checks/findings.js";
import { findSites } from "../checks/sites.js";
import { byPosition, diagnosticOf } from "./diagnostics.js";
import type { Extras, FileRequest, FileResult } from "./results.js";
import type { Question } from "../program/question.js";
import { planOfRules } from "./verdicts.js";
import { selected, warningsOf, type Selection } from "../session/questions/warnings.js";

export interface ReportRequest extends FileRequest, Extras {
  /** The findings and sites to report, if not every fault. */
  readonly only?: readonly Selection[];
}

/** The reports of a file, in words. */
export const reportsQuestion: Question<ReportRequest, FileResult> = {
  name: "reports",
  plan(request, parsed, flow) {
    const { only } = request;
    const wantedSites = only?.filter(({ isSite }) => isSite) ?? [];
    const wantedFaults = only?.filter(({ isSite }) => !isSite);
    let sites: readonly Finding[] = [];

    const { searches, answer } = planOfRules(request, parsed, flow, (verdicts, resultOf) => {
      const all = verdicts.flatMap(({ rule, faults }) => [
        ...(wantedFaults ? selected(faults, wantedFaults, flow) : faults).flatMap(
          (fault) => diagnosticOf(fault, rule, parsed, flow, request) ?? [],
        ),
        ...(sites.length > 0 ? warningsOf(rule, { sites, selections: wantedSites }, request, parsed, flow) : []),
      ]);
      // A converter may copy a piece of a template more than once.
      const distinct = new Map(
        all.toReversed().map((each) => [JSON.stringify([each.message, each.start, each.end]), each]),
      );
      const result = resultOf();
      const diagnostics = [...(only ? [] : result.diagnostics), ...[...distinct.values()].reverse()];
      return { ...result, diagnostics: diagnostics.sort(byPosition) };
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
