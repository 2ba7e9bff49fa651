import { AST_NODE_TYPES as T, type TSESLint } from "@typescript-eslint/utils";
import { analysisOf } from "../../matches/analysis.js";
import type { Cases } from "../../matches/cases.js";
import { viewOf } from "../../matches/views.js";
import { isSplit, listingOf, type Witness } from "../../patterns/witnesses.js";
import type { LintedFile } from "../../linting/file.js";
import type { Arm, Match } from "../../matches/match.js";
import { sorted } from "../lists.js";
import { descendantsOf, isFunction } from "../../syntax/nodes.js";
import { admitsNewArms } from "./chain-limits.js";
import { addArms, spellOutOtherwise } from "./chains.js";
import { Unwritable, unwritable, type Edit } from "./edits.js";
import { addHandlers } from "./handlers.js";
import { addCases, insertClauses, listIgnored, spellOutDefault } from "./switches.js";
import { spellOutWildcard } from "./wildcard-keys.js";
import { Writer } from "./writer.js";

type Fix = TSESLint.ReportFixFunction;

function attempt(match: Match, file: LintedFile, write: (writer: Writer) => Edit[]): Fix | undefined {
  const labels = match.arms.flatMap(({ node, catchAll }) => (node && !catchAll ? [node] : []));
  const isPlain = match.layout?.kind === "switch" && match.layout.labels === "values";
  const parts = isPlain ? labels : labels.flatMap((label) => descendantsOf(label, (node) => !isFunction(node)));
  const examples = parts.filter(
    (node) => isPlain || (node.type === T.MemberExpression && node.parent.type === T.Property),
  );
  const writer = new Writer(match.node, examples, file);
  try {
    const edits = [...write(writer), ...writer.imports.edits()];
    return (fixer) => edits.map(({ range, text }) => fixer.replaceTextRange(range, text));
  } catch (error) {
    if (error instanceof Unwritable) return undefined;
    throw error;
  }
}

/** The cases in the terms that the arms are written in, in declaration order. */
function asWritten({ own, witnesses, more }: Cases, match: Match, file: LintedFile): Witness[] {
  const view = viewOf(match, file);
  return more > 0 ? unwritable() : sorted(view.tag === undefined ? witnesses : own, view, file);
}

export function addMissingCases(cases: Cases, match: Match, file: LintedFile): Fix | undefined {
  const { layout } = match;
  return attempt(match, file, (writer) => {
    if (!layout || cases.more > 0) unwritable();
    if (layout.kind === "switch") return addCases(cases, layout, match, writer);
    const witnesses = asWritten(cases, match, file);
    if (layout.kind === "handlers") return addHandlers(witnesses, layout.node, writer);
    return admitsNewArms(match.arms, witnesses, file.spaces) ? addArms(witnesses, layout, writer) : unwritable();
  });
}

export function listIgnoredCases(cases: Cases, match: Match, file: LintedFile): Fix | undefined {
  const { layout } = match;
  return attempt(match, file, (writer) =>
    layout?.kind === "switch" && cases.more === 0 ? listIgnored(cases, layout, match, writer) : unwritable(),
  );
}

export function addDefault(match: Match, file: LintedFile): Fix | undefined {
  const { layout } = match;
  return attempt(match, file, (writer) => {
    const { style } = writer;
    const lines = ["default:", ...style.indented([`break${style.semicolon}`])];
    return layout?.kind === "switch" ? [insertClauses(lines, layout.node, writer)] : unwritable();
  });
}

export function spellOutHiddenCases(
  cases: Cases,
  arm: Arm,
  match: Match,
  allowRedundant: boolean,
  file: LintedFile,
): Fix | undefined {
  const { layout } = match;
  return attempt(match, file, (writer) => {
    if (!layout || cases.more > 0) unwritable();
    // The catch-all has to stay while anything but the hidden cases gets to it.
    const reaching = analysisOf(match, file).reaching(arm);
    const isWhole = !reaching.some(isSplit) && listingOf(reaching).witnesses.length === cases.own.length;
    const keeps = allowRedundant || !isWhole;
    if (layout.kind === "switch") return spellOutDefault(cases, layout, match, keeps, writer);
    const witnesses = asWritten(cases, match, file);
    if (layout.kind === "ts-pattern") {
      if (!admitsNewArms(match.arms, witnesses, file.spaces)) unwritable();
      return spellOutOtherwise(witnesses, arm, layout, { keeps, isWhole }, writer);
    }
    if (layout.wildcardWins && match.arms.length > 1) unwritable();
    return spellOutWildcard(witnesses, arm, layout.node, keeps && !layout.wildcardWins, writer);
  });
}
