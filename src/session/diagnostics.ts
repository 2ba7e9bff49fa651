import { omittedBy } from "../baseline/entries.js";
import type { Finding } from "../checks/findings.js";
import { anchorOf } from "../checks/identity/anchors.js";
import { keyOfCase } from "../checks/identity/case-ids.js";
import { idOfFinding } from "../checks/identity/records.js";
import { attempt, attemptExtra } from "../checks/unchecked.js";
import type { Flow } from "../flow/index.js";
import { filled, messagesOf, templateOf, type Code, type SuggestionId } from "../report/messages.js";
import { asOneEdit, type Edit } from "../report/suggestions/edits.js";
import { effectOf } from "../report/suggestions/effects.js";
import { suggestionsFor } from "../report/suggestions/suggest.js";
import { wordingOf, type UserCode } from "../report/wording.js";
import { rangeOf, textOf, type Lines, type Range } from "../syntax/text.js";
import { directiveOver } from "./directives.js";
import { shownRangeOf, type Parsed } from "./parsed.js";
import type { Diagnostic, Extras, Located, RuleRequest } from "./results.js";

export function locationIn(lines: Lines, offset: number): Pick<Diagnostic, "start" | "sourceLine"> {
  const start = lines.positionOf(offset);
  return { start, sourceLine: lines.textOf(start.line) };
}

export const syntaxErrorOf = ({ syntaxError, document }: Parsed): Located | undefined =>
  syntaxError && { message: `Parsing error: ${syntaxError.text}`, ...locationIn(document.lines(), syntaxError.offset) };

export const byPosition = (left: Located, right: Located): number =>
  left.start.line - right.start.line || left.start.column - right.start.column;

/** `shown` is where the finding stands in the user's text. */
function editsOf(
  finding: Finding,
  shown: Range,
  code: Code,
  { file, document }: Parsed,
  flow: Flow,
): Diagnostic["edits"] {
  const [start, end] = finding.range ?? rangeOf(finding.node);
  const shift = shown[0] - start;
  const offers = attemptExtra(finding.node, () => suggestionsFor(finding, flow));
  return Object.entries(offers ?? {}).flatMap(([id, parts]: [string, readonly Edit[] | undefined]) => {
    if (!parts) return [];
    const edit = asOneEdit(parts, file.text);
    // An edit is offered only if all the code from it to the report is as the user wrote it.
    const [from, to] = [Math.min(edit.range[0], start), Math.max(edit.range[1], end)];
    if (file.text.slice(from, to) !== document.text.slice(from + shift, to + shift)) return [];
    const messageId = id as SuggestionId;
    const range: Range = [edit.range[0] + shift, edit.range[1] + shift];
    const data = { effect: effectOf(messageId, finding) };
    return [{ messageId, data, title: filled(messagesOf(code)[messageId], data), range, text: edit.text }];
  });
}

export function diagnosticOf(
  finding: Finding,
  { ruleId, code, severity }: RuleRequest,
  parsed: Parsed,
  flow: Flow,
  { suggestions, identities }: Extras,
): Diagnostic | undefined {
  const { document } = parsed;
  const shown = shownRangeOf(finding, parsed);
  if (!shown) return undefined;
  const lines = document.lines();
  const source: UserCode = {
    lineOf: (node) => lines.positionOf((document.rangeOf(node, rangeOf(node)) ?? shown)[0]).line,
    textOf: (node) => document.sourceOf(textOf(node)),
  };
  const wording = attempt(finding.node, flow, () => wordingOf(finding, flow, source));
  if (!wording) return undefined;
  const directive = directiveOver(finding, ruleId, parsed);
  const { whole, headline, heading } = templateOf(code, wording.messageId);
  return {
    id: idOfFinding(finding),
    ruleId,
    code,
    severity,
    ...wording,
    message: filled(whole, wording.data),
    headline: filled(headline, wording.data),
    ...(heading && { heading }),
    ...locationIn(lines, shown[0]),
    end: lines.positionOf(Math.min(shown[1], document.text.length)),
    ...(identities && { identity: { ...anchorOf(finding), omitted: omittedBy(finding, flow).map(keyOfCase).sort() } }),
    edits: suggestions ? editsOf(finding, shown, code, parsed, flow) : [],
    ...(directive && { justification: directive.justification }),
  };
}
