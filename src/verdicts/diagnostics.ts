import type { Finding } from "../checks/findings.js";
import { attempt, attemptExtra } from "../checks/unchecked.js";
import { is, type Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { anchorOf } from "../identity/anchors.js";
import { keyOfCase } from "../identity/case-ids.js";
import { idOfFinding, idOfMatch } from "../identity/records.js";
import type { Arm } from "../matches/match.js";
import type { Document } from "../program/documents.js";
import { shownRangeOf, type Parsed } from "../program/parsed.js";
import type { RuleRequest } from "../program/requests.js";
import { filled, messagesOf, templateOf, type Code, type SuggestionId } from "../report/messages.js";
import { asOneEdit, type Edit } from "../report/suggestions/edits.js";
import { effectOf } from "../report/suggestions/effects.js";
import { addPartial } from "../report/suggestions/partial.js";
import { suggestionsFor } from "../report/suggestions/suggest.js";
import { wordingOf, type UserCode } from "../report/wording.js";
import { omittedBy } from "../suppressions/baseline/entries.js";
import { directiveAt } from "../suppressions/directives.js";
import { partialsIn } from "../suppressions/partials.js";
import { isFunction } from "../syntax/functions.js";
import { placeForComment } from "../syntax/partials.js";
import { statementsIn } from "../syntax/statements.js";
import { rangeOf, textOf, type Lines, type Range } from "../syntax/text.js";
import type { Diagnostic, Extras, Located } from "./results.js";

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
  listed: readonly string[],
  { file, document }: Parsed,
  flow: Flow,
): Diagnostic["edits"] {
  const [start, end] = finding.range ?? rangeOf(finding.node);
  const shift = shown[0] - start;
  const isListed = "cases" in finding && finding.cases.more === 0;
  const comment = isListed && addPartial(listed, placeForComment(finding.match.start ?? finding.match.node), file.text);
  const offers = {
    ...attemptExtra(finding.node, () => suggestionsFor(finding, flow)),
    addPartial: comment ? [comment] : undefined,
  };
  return Object.entries(offers).flatMap(([id, parts]: [string, readonly Edit[] | undefined]) => {
    if (!parts) return [];
    const edit = asOneEdit(parts, file.text);
    // An edit is offered only if all the code from it to the report is as the user wrote it.
    const from = Math.min(edit.range[0], start);
    const to = Math.max(edit.range[1], end);
    if (file.text.slice(from, to) !== document.text.slice(from + shift, to + shift)) return [];
    const messageId = id as SuggestionId;
    const range: Range = [edit.range[0] + shift, edit.range[1] + shift];
    const data = { effect: effectOf(messageId, finding) };
    return [{ messageId, data, title: filled(messagesOf(code)[messageId], data), range, text: edit.text }];
  });
}

function firstCodeOf({ body, node }: Arm): Node | undefined {
  const code = isFunction(body) ? body.body : (body ?? node);
  const [first] = (code && statementsIn(code)) ?? [];
  return is(first, "Block") ? (first.statements[0] ?? first) : (first ?? code);
}

export function malformedPartialsIn(document: Document, { ruleId, code, severity }: RuleRequest): Diagnostic[] {
  const messageId = "malformedPartial";
  const { whole: message, headline } = templateOf(code, messageId);
  const own = {
    ruleId,
    code,
    severity,
    messageId,
    data: {},
    subject: "@partial",
    message,
    headline,
    edits: [],
  } as const;
  return partialsIn(document)
    .filter(({ cases, range }) => !cases && !directiveAt(range[0], ruleId, document))
    .map(({ range }) => ({
      ...own,
      id: String(range),
      ...locationIn(document.lines(), range[0]),
      end: document.lines().positionOf(range[1]),
    }));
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
  const directive = directiveAt(shown[0], ruleId, document);
  const body = finding.kind === "hidden" ? firstCodeOf(finding.arm) : undefined;
  const [reached] = (body && document.rangeOf(body, rangeOf(body))) ?? [];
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
    ...("match" in finding && { site: idOfMatch(finding.match) }),
    ...(reached !== undefined && { reaches: locationIn(lines, reached) }),
    ...(identities && { identity: { ...anchorOf(finding), omitted: omittedBy(finding, flow).map(keyOfCase).sort() } }),
    edits: suggestions ? editsOf(finding, shown, code, wording.missing ?? wording.hidden ?? [], parsed, flow) : [],
    ...(directive && { justification: directive.justification }),
  };
}
