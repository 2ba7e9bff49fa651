import type { Finding } from "../checks/findings.js";
import { attempt } from "../checks/unchecked.js";
import type { Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { filled, messagesOf, templateOf, type SuggestionId } from "../report/messages.js";
import { asOneEdit, type Edit } from "../report/suggestions/edits.js";
import { effectOf } from "../report/suggestions/effects.js";
import { suggestionsFor } from "../report/suggestions/suggest.js";
import { wordingOf } from "../report/wording.js";
import { Lines, linesOf, rangeOf, type Range } from "../syntax/text.js";
import { directiveOver } from "./directives.js";
import type { Parsed } from "./parsed.js";
import type { Diagnostic, RuleRequest } from "./results.js";

export const rangeOfFinding = ({ node, range }: Finding): Range => range ?? rangeOf(node);

export function locationIn(lines: Lines, offset: number): Pick<Diagnostic, "start" | "sourceLine"> {
  const start = lines.positionOf(offset);
  return { start, sourceLine: lines.textOf(start.line) };
}

export function diagnosticOf(
  finding: Finding,
  { ruleId, code, severity }: RuleRequest,
  parsed: Parsed,
  flow: Flow,
  suggests: boolean,
): Diagnostic | undefined {
  const { file, original } = parsed;
  const shift = original ? original.shiftOf(finding.node) : 0;
  if (shift === undefined || (finding.kind === "dropped" && original?.isInTemplate(finding.node))) return undefined;
  const { text } = original ?? file;
  const lines = original ? new Lines(text) : linesOf(file);
  const lineOf = (node: Node): number => lines.positionOf(node.getStart() + (original?.shiftOf(node) ?? 0)).line;
  const wording = attempt(finding.node, flow, () => wordingOf(finding, flow, lineOf));
  if (!wording) return undefined;

  const [start, end] = rangeOfFinding(finding);
  const offers = suggests ? attempt(finding.node, flow, () => suggestionsFor(finding, flow)) : undefined;
  const edits = Object.entries(offers ?? {}).flatMap(([id, parts]: [string, readonly Edit[] | undefined]) => {
    if (!parts) return [];
    const edit = asOneEdit(parts, file.text);
    // In a component, an edit is offered only if all the code from it to the report is as the user wrote it.
    const [from, to] = [Math.min(edit.range[0], start), Math.max(edit.range[1], end)];
    if (original && file.text.slice(from, to) !== text.slice(from + shift, to + shift)) return [];
    const messageId = id as SuggestionId;
    const range: Range = [edit.range[0] + shift, edit.range[1] + shift];
    const data = { effect: effectOf(messageId, finding) };
    return [{ messageId, data, title: filled(messagesOf(code)[messageId], data), range, text: edit.text }];
  });
  const { whole, summary, heading } = templateOf(code, wording.messageId);
  return {
    ruleId,
    code,
    severity,
    ...wording,
    message: filled(whole, wording.data),
    summary: filled(summary, wording.data),
    ...(heading && { heading }),
    ...locationIn(lines, start + shift),
    end: lines.positionOf(Math.min(end + shift, text.length)),
    edits,
    ...directiveOver(start, ruleId, file),
  };
}
