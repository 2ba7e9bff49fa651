// What the `@partial` comments of a file accept.
import type { Finding } from "../checks/findings.js";
import { caseIdOf, casesAmong, singleCasesOf, traitsIn, type CaseId } from "../identity/case-ids.js";
import { attempt } from "../checks/unchecked.js";
import type { Node } from "../compiler/syntax.js";
import { enumerationsInCode } from "../enumerations/code/index.js";
import { spellingsOf } from "../enumerations/enumeration.js";
import type { Flow } from "../flow/index.js";
import type { Cases } from "../matches/cases.js";
import { nestedCoverageOf } from "../matches/nesting.js";
import { memoize } from "../memo.js";
import type { Witness } from "../patterns/witnesses.js";
import { withoutTypeArguments } from "../report/fitting.js";
import { nameOf } from "../report/names.js";
import {
  accepts,
  hostsOf,
  PARTIAL_TAG,
  partialsAmong,
  wordsOfCase,
  type NamedCase,
  type PartialComment,
} from "../syntax/partials.js";
import { rangeOf } from "../syntax/text.js";
import type { Document } from "../program/documents.js";

export const partialsIn = memoize((document: Document): readonly PartialComment[] => {
  if (!document.text.includes("@partial")) return [];
  const comments = new Map(document.commentsWith(PARTIAL_TAG).map((comment) => [comment.start, comment]));
  return partialsAmong([...comments.values()], document.text, document.lines());
});

/** Those that are about the line of one of some offsets. */
export function partialsAt(offsets: readonly number[], document: Document): PartialComment[] {
  const all = partialsIn(document);
  const lines = new Set(all.length > 0 ? offsets.map((offset) => document.lines().positionOf(offset).line) : []);
  return all.filter(({ line }) => lines.has(line));
}

const partialsOver = (nodes: readonly Node[], document: Document): PartialComment[] =>
  partialsAt(
    nodes.flatMap((node) => document.rangeOf(node, rangeOf(node))?.[0] ?? []),
    document,
  );

/** A comment may stand above a match, above one of its arms, or above the table that a lookup reads. */
function partialsOverFinding(finding: Finding, document: Document): PartialComment[] {
  if (
    partialsIn(document).length === 0 ||
    !["missing", "hidden", "redundant"].includes(finding.kind) ||
    !("match" in finding)
  )
    return [];
  const { node, start, layout, arms } = finding.match;
  const table = layout?.kind === "table" ? layout.node : undefined;
  const hosts = [node, start, table].flatMap((each) => (each ? hostsOf(each) : []));
  const own = partialsOver([...hosts, ...arms.flatMap((arm) => arm.node ?? [])], document);
  const [offset] = document.rangeOf(finding.node, finding.range ?? rangeOf(finding.node)) ?? [];
  return [...new Set([...own, ...partialsAt(offset === undefined ? [] : [offset], document)])];
}

/** Each single case, as a comment may name it. */
function namedCasesOf(
  { match, cases }: Extract<Finding, { cases: Cases }>,
  flow: Flow,
): (NamedCase & { id: CaseId })[] {
  const { spaces } = flow;
  // A message words a nested match from the outer one.
  const namesOf = (witness: Witness): string[] =>
    [witness, ...nestedCoverageOf(match, { witnesses: [witness], more: 0 }, flow).listed.witnesses].map((each) =>
      nameOf(each, spaces),
    );
  return cases.witnesses.flatMap((whole) =>
    singleCasesOf(whole, spaces).map((witness) => {
      const id = caseIdOf(witness, spaces);
      const names = namesOf(witness);
      const words = [...names.map(withoutTypeArguments), ...traitsIn(id)].flatMap(wordsOfCase);
      return { id, names: [...names, ...namesOf(whole)], words };
    }),
  );
}

/** A finding without the cases that the comments above it accept. */
export function withoutAccepted(finding: Finding, document: Document, flow: Flow): Finding | undefined {
  const partials = partialsOverFinding(finding, document);
  if (partials.some(({ cases }) => cases?.length === 0)) return undefined;
  if (partials.length === 0 || !("cases" in finding)) return finding;
  return attempt(finding.node, flow, () => {
    const all = namedCasesOf(finding, flow);
    const left = all.filter((which) => !partials.some((partial) => accepts(partial, which)));
    if (left.length === all.length) return finding;
    const cases = casesAmong(
      finding.cases,
      left.map(({ id }) => id),
      flow.spaces,
    );
    return cases && { ...finding, cases: { ...cases, more: finding.cases.more } };
  });
}

/** The comments that accept nothing which the code below them leaves out, whether or not a rule would report that. */
export function unusedPartialsIn(sites: readonly Finding[], document: Document, flow: Flow): PartialComment[] {
  const used = new Set<PartialComment>();
  const overSites = new Set<PartialComment>();
  // A switch on `any` can only be a copy.
  for (const site of sites.filter((each) => !("match" in each && each.match.subject.space().isTop)))
    for (const partial of partialsOverFinding(site, document)) {
      const cases = "cases" in site ? attempt(site.node, flow, () => namedCasesOf(site, flow)) : [];
      const hasCatchAll = "match" in site && site.match.arms.some(({ catchAll }) => catchAll);
      overSites.add(partial);
      if ((cases?.some((which) => accepts(partial, which)) ?? true) || (hasCatchAll && partial.cases?.length === 0))
        used.add(partial);
    }
  const enumerations = enumerationsInCode(flow.file);
  // One at a case of a union's declaration speaks to the change that adds that case.
  const declared = enumerations.flatMap(({ declares, items }) =>
    declares ? items.flatMap(({ node }) => node ?? []) : [],
  );
  for (const partial of partialsOver(declared, document)) if (partial.cases?.length === 0) used.add(partial);
  // Only a change tells which union a copy is of, so any case that it does not name will do.
  for (const { node, items } of enumerations)
    for (const partial of node ? partialsOver(hostsOf(node), document) : []) {
      const named = items.flatMap(spellingsOf);
      const namesAll =
        partial.cases?.length && partial.cases.every((words) => words.some((word) => named.includes(word)));
      if (!overSites.has(partial) && !namesAll) used.add(partial);
    }
  return partialsIn(document).filter((partial) => partial.cases && !used.has(partial));
}
