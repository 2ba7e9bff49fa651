import { TooComplex } from "../coverage/budget.js";
import { alternativesFor } from "../coverage/pattern.js";
import { factsAt } from "../flow/facts.js";
import { Annotations } from "../linting/annotations.js";
import type { LintedFile } from "../linting/file.js";
import { perFile } from "../linting/per-file.js";
import { Unreadable } from "../patterns/lowerer.js";
import { Lowering } from "../patterns/lowering.js";
import { ANY } from "../patterns/test.js";
import type { Match } from "../matches/match.js";
import { isUnit, type UnitCase } from "../types/cases.js";

/**
 * Whether each value that a switch's subject is declared to have is a label, or was dealt with on the way there.
 * That spares typing the subject.
 */
export const isPlainlyComplete = perFile((match: Match, file: LintedFile): boolean => {
  const { layout, subject, arms } = match;
  if (layout?.kind !== "switch" || layout.labels !== "values") return false;
  const value = file.tsNodeOf(subject.node);
  const types = new Annotations(file).typesOf(value) ?? file.outlines.of(value);
  const declared = types?.flatMap((type) => file.spaces.of(type).cases);
  if (!declared?.every(isUnit)) return false;
  const labels = new Set(arms.flatMap(({ test }) => (test.kind === "value" ? [test.value] : [])));
  const unlisted = declared.filter((which) => !labels.has(which.value));
  return unlisted.length === 0 || areRuledOut(unlisted, match, file);
});

function areRuledOut(cases: readonly UnitCase[], { node, subject: { place } }: Match, file: LintedFile): boolean {
  const facts = place && !place.isCast ? factsAt(node, place, place, file) : ANY;
  if (facts === ANY) return false;
  try {
    const possible = new Lowering(file.spaces, [facts]).lower(facts, { cases }, "possibly");
    return cases.every((which) => alternativesFor(possible, which).length === 0);
  } catch (error) {
    if (error instanceof Unreadable || error instanceof TooComplex) return false;
    throw error;
  }
}
