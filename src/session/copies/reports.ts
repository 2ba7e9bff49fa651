import { paths } from "../../paths.js";
import type { Document } from "../../program/documents.js";
import type { RuleRequest } from "../../program/requests.js";
import { wordingOfCopy } from "../../report/copies.js";
import { filled, messagesOf, templateOf } from "../../report/messages.js";
import { addPartial } from "../../report/suggestions/partial.js";
import { directiveAt } from "../../suppressions/directives.js";
import { partialsAt } from "../../suppressions/partials.js";
import { accepts } from "../../syntax/partials.js";
import { locationIn } from "../../verdicts/diagnostics.js";
import type { Diagnostic, Extras } from "../../verdicts/results.js";
import { isMigration } from "./migrations.js";
import type { Copy } from "./search.js";

export const placeFrom = (root: string, { file, line }: { file: string; line: number }): string =>
  `${paths.relative(root, file)}:${String(line)}`;

/** `root` is where the paths in its message start. There is none if comments accept all that it lacks. */
export function diagnosticOfCopy(
  copy: Copy,
  { ruleId, code, severity }: RuleRequest,
  document: Document,
  root: string,
  { suggestions, identities }: Extras,
): Diagnostic | undefined {
  const { file, key, name, range, growth, likeness, others, nameOf, hosts, commentPlace } = copy;
  const partials = partialsAt(hosts, document);
  const missing = copy.missing.filter(
    (words) => !partials.some((each) => accepts(each, { names: [nameOf(words)], words })),
  );
  if (missing.length === 0) return undefined;
  const wording = wordingOfCopy({
    ...likeness,
    union: growth.union.name || "a union",
    declaredAt: placeFrom(root, growth.union),
    matched: likeness.named.map(nameOf),
    missing: missing.map(nameOf),
    twin: likeness.twin && placeFrom(root, likeness.twin),
    others: others.map((other) => paths.relative(root, other)),
  });
  const { whole, headline, heading } = templateOf(code, wording.messageId);
  const location = locationIn(document.lines(), range[0]);
  // A table may be hundreds of lines long, and its first is enough to underline.
  const end = Math.min(range[1], range[0] - location.start.column + location.sourceLine.length);
  const offers = [
    ["addMissing", copy.editFor(missing)],
    ["addPartial", commentPlace && addPartial(missing.map(nameOf), commentPlace, document.text)],
  ] as const;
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
    edits: (suggestions && !isMigration(file) ? offers : []).flatMap(([messageId, edit]) =>
      edit ? { ...edit, messageId, data, title: filled(messagesOf("006")[messageId], data) } : [],
    ),
    ...(directive && { justification: directive.justification }),
  };
}
