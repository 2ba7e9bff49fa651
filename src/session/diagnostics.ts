import type { Finding } from "../checks/findings.js";
import { attempt } from "../checks/unchecked.js";
import type { Flow } from "../flow/index.js";
import { placeKeyOf } from "../report/baseline/accept.js";
import { filled, messagesOf, templateOf, type SuggestionId } from "../report/messages.js";
import { asOneEdit, type Edit } from "../report/suggestions/edits.js";
import { effectOf } from "../report/suggestions/effects.js";
import { suggestionsFor } from "../report/suggestions/suggest.js";
import { wordingOf, type UserCode } from "../report/wording.js";
import { Lines, rangeOf, textOf, type Range } from "../syntax/text.js";
import { directiveOver } from "./directives.js";
import { shownRangeOf, type Parsed } from "./parsed.js";
import type { Diagnostic, RuleRequest } from "./results.js";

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
  const { file, document } = parsed;
  const [start, end] = finding.range ?? rangeOf(finding.node);
  const shown = shownRangeOf(finding, parsed);
  if (!shown || (code === "005" && document.isInTemplate(finding.node))) return undefined;
  const shift = shown[0] - start;
  const { text } = document;
  const lines = document.lines();
  const source: UserCode = {
    lineOf: (node) => lines.positionOf((document.rangeOf(node, rangeOf(node)) ?? shown)[0]).line,
    textOf: (node) => document.sourceOf(textOf(node)),
  };
  const wording = attempt(finding.node, flow, () => wordingOf(finding, flow, source));
  if (!wording) return undefined;

  const offers = suggests ? attempt(finding.node, flow, () => suggestionsFor(finding, flow)) : undefined;
  const edits = Object.entries(offers ?? {}).flatMap(([id, parts]: [string, readonly Edit[] | undefined]) => {
    if (!parts) return [];
    const edit = asOneEdit(parts, file.text);
    // An edit is offered only if all the code from it to the report is as the user wrote it.
    const [from, to] = [Math.min(edit.range[0], start), Math.max(edit.range[1], end)];
    if (file.text.slice(from, to) !== text.slice(from + shift, to + shift)) return [];
    const messageId = id as SuggestionId;
    const range: Range = [edit.range[0] + shift, edit.range[1] + shift];
    const data = { effect: effectOf(messageId, finding) };
    return [{ messageId, data, title: filled(messagesOf(code)[messageId], data), range, text: edit.text }];
  });
  const directive = directiveOver(finding, ruleId, parsed);
  const { whole, summary, heading } = templateOf(code, wording.messageId);
  return {
    ruleId,
    code,
    severity,
    ...wording,
    message: filled(whole, wording.data),
    summary: filled(summary, wording.data),
    ...(heading && { heading }),
    ...locationIn(lines, shown[0]),
    end: lines.positionOf(Math.min(shown[1], text.length)),
    place: placeKeyOf(finding),
    edits,
    ...(directive && { justification: directive.justification }),
  };
}
