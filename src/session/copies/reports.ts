import { wordingOfCopy } from "../../report/copies.js";
import { filled, messagesOf, templateOf } from "../../report/messages.js";
import { paths } from "../../paths.js";
import { locationIn } from "../diagnostics.js";
import { directiveAt } from "../directives.js";
import type { Document } from "../documents.js";
import type { Diagnostic, Extras, RuleRequest } from "../results.js";
import { isMigration } from "./migrations.js";
import type { Copy } from "./search.js";

/** `root` is where the paths in its message start. */
export function diagnosticOfCopy(
  copy: Copy,
  { ruleId, code, severity }: RuleRequest,
  document: Document,
  root: string,
  { suggestions, identities }: Extras,
): Diagnostic {
  const { file, key, name, range, growth, likeness, missing, others, nameOf } = copy;
  const placeOf = (at: { file: string; line: number }): string => `${paths.relative(root, at.file)}:${String(at.line)}`;
  const wording = wordingOfCopy({
    ...likeness,
    union: growth.union.name || "a union",
    declaredAt: placeOf(growth.union),
    matched: likeness.named.map(nameOf),
    missing: missing.map(nameOf),
    twin: likeness.twin && placeOf(likeness.twin),
    others: others.map((other) => paths.relative(root, other)),
  });
  const { whole, headline, heading } = templateOf(code, wording.messageId);
  const location = locationIn(document.lines(), range[0]);
  // A table may be hundreds of lines long, and its first is enough to underline.
  const end = Math.min(range[1], range[0] - location.start.column + location.sourceLine.length);
  const edit = suggestions && !isMigration(file) ? copy.editFor(missing) : undefined;
  const data = { effect: "" };
  const directive = directiveAt(range[0], ruleId, document);
  return {
    id: `${key} ${growth.union.name}`,
    ruleId,
    code,
    severity,
    ...wording,
    message: filled(whole, wording.data),
    headline: filled(headline, wording.data),
    heading,
    ...location,
    end: document.lines().positionOf(end),
    ...(identities && { identity: { in: name, on: growth.union.name, omitted: missing.flat() } }),
    edits: edit ? [{ ...edit, messageId: "addMissing", data, title: filled(messagesOf("006").addMissing, data) }] : [],
    ...(directive && { justification: directive.justification }),
  };
}
