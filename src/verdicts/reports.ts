import type { Finding } from "../checks/findings.js";
import { attempt } from "../checks/unchecked.js";
import type { Flow } from "../flow/index.js";
import { casesAmong, type CaseId } from "../identity/case-ids.js";
import { idOfFinding } from "../identity/records.js";
import { groupBy } from "../memo.js";
import type { Question } from "../program/question.js";
import { byPosition, diagnosticOf } from "./diagnostics.js";
import type { Diagnostic, Extras, FileRequest, FileResult } from "./results.js";
import { planOfRules } from "./verdicts.js";

/** A finding that a comparison has picked. */
export interface Selection {
  readonly id: string;
  readonly severity: number;
  /** The cases to name, if not all that it omits. */
  readonly cases?: readonly CaseId[];
}

/** Those of some findings that are selected, each with the selected cases alone. */
export function selected<Picked extends Selection>(
  findings: readonly Finding[],
  selections: readonly Picked[],
  flow: Flow,
): (readonly [Finding, Picked])[] {
  const byId = new Map(selections.map((selection) => [selection.id, selection]));
  return findings.flatMap((finding) => {
    const selection = byId.get(idOfFinding(finding));
    const ids = selection?.cases;
    if (!ids || !("cases" in finding)) return selection ? [[finding, selection] as const] : [];
    const cases = attempt(finding.node, flow, () => casesAmong(finding.cases, ids, flow.spaces));
    return cases ? [[{ ...finding, cases }, selection] as const] : [];
  });
}

export interface ReportRequest extends FileRequest, Extras {
  /** The faults to report, if not all. */
  readonly only?: readonly Selection[];
}

/** A converter may copy a piece of a template more than once. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const alike = groupBy(diagnostics, ({ message, start, end }) => JSON.stringify([message, start, end]));
  return [...alike.values()].flatMap((all) => all.slice(0, 1));
}

/** The reports of a file, in words. */
export const reportsQuestion: Question<ReportRequest, FileResult> = {
  name: "reports",
  plan: (request, parsed, flow) =>
    planOfRules(request, parsed, flow, (verdicts, resultOf) => {
      const { only } = request;
      const all = verdicts.flatMap(({ rule, faults }) => {
        const wanted = only ? selected(faults, only, flow) : faults.map((fault) => [fault, rule] as const);
        return wanted.flatMap(
          ([fault, { severity }]) => diagnosticOf(fault, { ...rule, severity }, parsed, flow, request) ?? [],
        );
      });
      const result = resultOf();
      return { ...result, diagnostics: [...(only ? [] : result.diagnostics), ...distinct(all)].sort(byPosition) };
    }),
};
