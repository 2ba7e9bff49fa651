import type { Finding } from "../../checks/findings.js";
import { is, type Node } from "../../compiler/syntax.js";
import type { Enumeration } from "../../enumerations/enumeration.js";
import type { Flow } from "../../flow/index.js";
import { analysisOf } from "../../matches/analysis.js";
import type { Cases } from "../../matches/cases.js";
import type { Layout, Match } from "../../matches/match.js";
import { unitsOf } from "../../matches/named.js";
import { scrutineeOf } from "../../matches/scrutinees.js";
import { isSplit, witnessListOf, type Witness } from "../../patterns/witnesses.js";
import { isFunction } from "../../syntax/functions.js";
import { descendantsOf, isCast, isMember, isReference } from "../../syntax/nodes.js";
import { isEquality } from "../../syntax/operators.js";
import { isUnit, type UnitCase } from "../../types/cases.js";
import { wordsOfUnit } from "../../types/type-text.js";
import { sorted } from "../lists.js";
import type { SuggestionId } from "../messages.js";
import { addBranches } from "./branches.js";
import { admitsNewArms } from "./chain-limits.js";
import { addArms, spellOutOtherwise } from "./chains.js";
import { suggestionsForDropped } from "./dropped.js";
import { unlessUnwritable, unwritable, type Edit } from "./edits.js";
import { addEntries, spellOutFallback } from "./entries.js";
import { guardBefore } from "./guards.js";
import { addHandlers } from "./handlers.js";
import { addItems } from "./items.js";
import { addCases, insertClauses, listIgnored, spellOutDefault } from "./switches.js";
import { spellOutWildcard } from "./wildcard-keys.js";
import { Writer } from "./writer.js";

type Write<Found> = (finding: Found, layout: Layout, writer: Writer) => Edit[];
type OnMatch = Finding & { match: Match };
type Offers = { readonly [Id in SuggestionId]?: readonly Edit[] };

/** The edits of each suggestion that can be offered for a finding. */
export function suggestionsFor(finding: Finding, flow: Flow): Offers {
  switch (finding.kind) {
    case "missing":
      return { addMissing: written(finding, flow, addMissing), listIgnored: written(finding, flow, listMissing) };
    case "hidden":
      return { spellOut: written(finding, flow, spellOut) };
    case "noDefault":
      return { addDefault: written(finding, flow, addDefault) };
    case "dropped":
      return suggestionsForDropped(finding, flow.spaces);
    case "redundant":
    case "tooComplex":
    case "truthy":
    case "uncheckable":
    case "unreachable":
    case "unreadError":
    case "unseen":
      return {};
    case "unwrap":
      return { addGuard: guardBefore(finding.unwrap, finding.risks, flow) };
  }
}

const isCutOff = (finding: Finding): boolean => "cases" in finding && finding.cases.more > 0;

/** The edits of a suggestion for a finding on a match, with the imports that they need. */
function written<Found extends OnMatch>(finding: Found, flow: Flow, write: Write<Found>): Edit[] | undefined {
  const { match } = finding;
  const labels = match.arms.flatMap(({ node, catchAll }) => (node && !catchAll ? [node] : []));
  const { layout } = match;
  if (!layout || isCutOff(finding)) return undefined;
  const isPlain = layout.kind === "switch" && layout.labels === "values";
  const parts = labels.flatMap((label) => descendantsOf(label, (node) => !isFunction(node)));
  const isExample = (node: Node): boolean =>
    (isMember(node) || is(node, "Identifier")) &&
    (labels.includes(node) ||
      (is(node.parent, "PropertyAssignment") && node.parent.initializer === node) ||
      (isEquality(node.parent) && node.parent.right === node && is(node, "Identifier")));
  const examples = isPlain ? labels : parts.filter(isExample);
  const writer = new Writer(layout.kind === "table" ? layout.node : match.node, examples, flow);
  return unlessUnwritable(() => [...write(finding, layout, writer), ...writer.imports.edits()]);
}

/** The cases in the terms that the arms are written in, in declaration order. */
function asWritten({ own, witnesses }: Cases, match: Match, flow: Flow): Witness[] {
  const scrutinee = scrutineeOf(match, flow);
  return sorted(scrutinee.tag === undefined ? witnesses : own, scrutinee, flow);
}

function addMissing({ cases, match }: Finding & { kind: "missing" }, layout: Layout, writer: Writer): Edit[] {
  const { flow } = writer;
  if (layout.kind === "switch") return addCases(cases, layout, match, writer);
  const witnesses = asWritten(cases, match, flow);
  if (layout.kind === "items") return addToCopy(witnesses, layout.enumeration, match, flow);
  if (layout.kind === "handlers") return addHandlers(witnesses, layout.node, writer);
  if (layout.kind === "branches") return addBranches(witnesses, layout.last, match, writer);
  if (layout.kind === "table") return addEntries(witnesses, layout.node, writer);
  // A last handler that reads its argument would be left with `never`.
  const isKept = !match.isMarked && (!match.asserted || isCast(match.asserted) || isReference(match.asserted));
  return isKept && admitsNewArms(match.arms, witnesses, flow.spaces)
    ? addArms(witnesses, layout, writer)
    : unwritable();
}

function addToCopy(witnesses: readonly Witness[], enumeration: Enumeration, match: Match, flow: Flow): Edit[] {
  const space = match.subject.space();
  const { tag, units } = unitsOf(space);
  const wordsOf = (some: readonly UnitCase[]): string[][] => some.map((unit) => wordsOfUnit(unit, flow.spaces));
  const missing = witnesses.flatMap(({ cases, fields }) =>
    tag === undefined ? cases : (fields.get(tag)?.cases ?? cases.flatMap((which) => which.field(tag).cases)),
  );
  const caseOf = ({ word }: { word: string }): string[] | undefined =>
    wordsOf(units).find((words) => words.includes(word));
  return [addItems(wordsOf(missing.filter(isUnit)), enumeration, caseOf, flow.file.text) ?? unwritable()];
}

const listMissing: Write<Finding & { kind: "missing" }> = ({ cases, match }, layout, writer) =>
  layout.kind === "switch" ? listIgnored(cases, layout, match, writer) : unwritable();

function addDefault(_: Finding, layout: Layout, writer: Writer): Edit[] {
  const lines = ["default:", ...writer.style.indented([`break${writer.style.semicolon}`])];
  return layout.kind === "switch" ? [insertClauses(lines, layout.node, writer)] : unwritable();
}

function spellOut(finding: Finding & { kind: "hidden" }, layout: Layout, writer: Writer): Edit[] {
  const { cases, arm, match, allowRedundant } = finding;
  const { flow } = writer;
  if (!arm.catchAll || layout.kind === "branches" || layout.kind === "items") unwritable();
  if (layout.kind === "table") return spellOutFallback(asWritten(cases, match, flow), layout.node, arm, writer);
  // The catch-all has to stay while anything but the hidden cases gets to it.
  const reaching = analysisOf(match, flow).reaching(arm);
  const isWhole = !reaching.regions.some(isSplit) && witnessListOf(reaching).witnesses.length === cases.own.length;
  const keeps = allowRedundant || !isWhole;
  if (layout.kind === "switch") return spellOutDefault(cases, layout, match, keeps, writer);
  const witnesses = asWritten(cases, match, flow);
  if (layout.kind === "builder") {
    if (!admitsNewArms(match.arms, witnesses, flow.spaces)) unwritable();
    return spellOutOtherwise(witnesses, arm, layout, { keeps, isWhole }, writer);
  }
  if (layout.wildcardWins && match.arms.length > 1) unwritable();
  return spellOutWildcard(witnesses, arm, layout.node, keeps && !layout.wildcardWins, writer);
}
