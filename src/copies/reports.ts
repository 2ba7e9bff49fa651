// A copy that a change has left behind, as a diagnostic.
import path from "node:path";
import type { Spellings, Item } from "../enumerations/enumeration.js";
import { isScript } from "../extensions.js";
import { keyOfUnion, type UnionCase } from "../identity/unions.js";
import { quoted } from "../input.js";
import { groupBy } from "../memo.js";
import { paths } from "../paths.js";
import { documentOfText } from "../program/documents.js";
import { linesOfText } from "../program/texts.js";
import { FORM_NAMES, wordingOfForgotten } from "../report/forgotten.js";
import { filled, messagesOf, type ReportId } from "../report/messages.js";
import { addItems, spelledLike } from "../report/suggestions/items.js";
import { addPartial, type CommentPlace } from "../report/suggestions/partial.js";
import { directiveAt } from "../suppressions/directives.js";
import { placeForComment } from "../syntax/partials.js";
import { locationIn } from "../verdicts/diagnostics.js";
import type { Diagnostic, Extras } from "../verdicts/results.js";
import { rulesIn } from "../verdicts/verdicts.js";
import { ownerOfMembers, type Candidate } from "./candidates.js";
import { caseNamedBy } from "./likeness.js";
import type { Listing } from "./listings.js";
import { severityUnder } from "./measure.js";
import type { SearchArea } from "./search.js";
import { replacementFor } from "./use-union.js";

/** A path from the top of the repository, with a line. */
export const placeFrom = (top: string, { file, line }: { readonly file: string; readonly line?: number }): string =>
  [paths.relative(top, file), line ?? []].flat().join(":");

/** How a copy would write a case. */
export function namerFor({ listing, event }: Pick<Candidate, "listing" | "event">): (which: UnionCase) => string {
  const example = listing.items.findLast((item) => caseNamedBy(item, event));
  const own = example && caseNamedBy(example, event);
  if (listing.node) listing.source.tree();
  const owner = ownerOfMembers(listing);
  const isBare = example?.kind === "member" || (example?.kind === "reference" && example.alias === example.word);
  return ({ words, name }) => {
    const word = (example && own && spelledLike(example.word, own.words, words)) ?? words[0] ?? name;
    return owner === undefined ? (isBare ? word : quoted(word)) : `${owner}.${word}`;
  };
}

const COMMENT_MARKS: readonly (readonly [RegExp, string])[] = [
  [/\.(?:jsonc|prisma|proto)$/, "//"],
  [/\.(?:ya?ml|graphqls?|gql)$/, "#"],
];

/** JSON has no comments, and nobody edits a migration. */
function commentPlaceOf({ node, range, source: { file, text } }: Listing): CommentPlace | undefined {
  if (node) return placeForComment(node);
  const [, mark] = COMMENT_MARKS.find(([kind]) => kind.test(file)) ?? [];
  const lineStart = text.lastIndexOf("\n", range[0]) + 1;
  return mark === undefined
    ? undefined
    : { offset: lineStart + text.slice(lineStart).search(/\S/), style: "line", mark };
}

function editsOfCopy(copy: Candidate, names: readonly string[], area: SearchArea): Diagnostic["edits"] {
  const { listing, event, missing, outdated } = copy;
  const { text } = listing.source;
  const replacement = replacementFor(copy, area);
  if (listing.node) listing.source.tree();
  const wordsOf = (item: Item): Spellings | undefined => caseNamedBy(item, event)?.words;
  const isAddition = missing.length > 0 && outdated.length === 0;
  const place = commentPlaceOf(listing);
  const offers = [
    ["useUnion", replacement?.edit],
    [
      "addMissing",
      isAddition
        ? addItems(
            missing.map(({ words }) => words),
            listing,
            wordsOf,
            text,
          )
        : undefined,
    ],
    ["addPartial", place && addPartial(names, place, text)],
  ] as const;
  return offers.flatMap(([messageId, edit]) => {
    const data = { effect: messageId === "useUnion" && replacement ? replacement.name : "" };
    return edit ? { ...edit, messageId, data, title: filled(messagesOf("006")[messageId], data) } : [];
  });
}

function messageIdOf(
  { listing: { form, declares }, missing, outdated }: Candidate,
  twins: readonly string[],
): ReportId<"006"> {
  if (missing.length === 0) return "removed";
  if (form === "SQL list" && declares) return "migration";
  if (outdated.length > 0) return "renamed";
  if (form === "Parts") return "part";
  if (form === "Two-way test") return "twoWay";
  return twins.length > 0 ? "copies" : "copy";
}

/** A database keeps a value that the code has dropped, since old rows may have it. */
export const isLeftBehind = ({ missing, removed, listing }: Candidate): boolean =>
  missing.length > 0 || (removed.length > 0 && listing.form !== "SQL list");

/** `twins` are the other files that hold the same copy. There is none if the rule is off for its file. */
export function diagnosticOfCopy(
  copy: Candidate,
  twins: readonly string[],
  area: SearchArea,
  extras: Extras,
): Diagnostic | undefined {
  const { listing, event, named, missing, removed, outdated } = copy;
  const { file, range, source } = listing;
  if (isScript(file)) source.tree();
  const document = documentOfText(source);
  const { rules } = rulesIn(area.setup.optionsOf(file), { document, configure: area.snapshot.options.configure });
  const rule = rules.find(({ code, severity }) => code === "006" && severity > 0);
  if (!rule) return undefined;
  const nameInCopy = namerFor(copy);
  const cases = (missing.length > 0 ? missing : removed).map(nameInCopy);
  const messageId = messageIdOf(copy, twins);
  const others =
    messageId === "renamed" ? outdated.map(nameInCopy) : twins.map((twin) => paths.relative(area.top, twin));
  const location = locationIn(document.lines(), range[0]);
  // A table may be hundreds of lines long, and its first is enough to underline.
  const end = Math.min(range[1], range[0] - location.start.column + location.sourceLine.length);
  const directive = directiveAt(range[0], rule.ruleId, document);
  return {
    id: `copy ${String(range[0])} ${listing.name}`,
    ruleId: rule.ruleId,
    code: rule.code,
    severity: severityUnder(rule, copy.severity),
    ...wordingOfForgotten({
      messageId,
      form: FORM_NAMES[listing.form],
      union: event.union.name || "a union",
      declaredAt: placeFrom(area.top, event.union),
      others: others.length > 0 ? others : undefined,
      matched: named.map(nameInCopy),
      cases,
    }),
    ...location,
    end: document.lines().positionOf(end),
    ...(extras.identities && { identity: { in: listing.name, on: event.union.name, omitted: cases } }),
    edits: extras.suggestions && listing.form !== "SQL list" ? editsOfCopy(copy, cases, area) : [],
    ...(directive && { justification: directive.justification }),
  };
}

/** Files of data that hold the same path, as translations do, are one place. The English one stands for the others. */
export function withTwins(copies: readonly Candidate[]): (readonly [Candidate, twins: string[]])[] {
  const placeOf = ({ listing: { file, name, form }, event, missing }: Candidate): string =>
    JSON.stringify(
      form.startsWith("Data")
        ? [path.extname(file), name, keyOfUnion(event.union), missing.map((each) => each.name)]
        : [file],
    );
  return [...groupBy(copies, placeOf).values()].flatMap((group) => {
    const files = [...new Set(group.map(({ listing }) => listing.file))].sort();
    const first = files.find((file) => /(?:\/en(?:[-_]US)?\.\w+|\/en(?:[-_]US)?\/[^/]+)$/.test(file)) ?? files[0];
    const twins = files.filter((file) => file !== first);
    return group.filter(({ listing }) => listing.file === first).map((copy) => [copy, twins] as const);
  });
}

/** The first and the last line of each of some lists side by side. */
export const linesOfParts = ({ parts = [], listing }: Candidate): number[][] =>
  parts.map((range) => range.map((offset) => linesOfText(listing.source).positionOf(offset).line));
