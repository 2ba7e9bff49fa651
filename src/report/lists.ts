import type ts from "typescript";
import type { View } from "../matches/views.js";
import type { Listing, Witness } from "../patterns/witnesses.js";
import type { LintedFile } from "../linting/file.js";
import { lazy } from "../memo.js";
import { isSameCase, typeOf } from "../types/cases.js";
import { fieldsInOrder, nameOf } from "./names.js";
import { compareKeys, ranksIn } from "./order.js";

const LONGEST_LIST = 10;

function rankOf({ space, cases: [which] }: Witness, sources: readonly ts.Node[], file: LintedFile): number {
  if (!which) return 0;
  const ranks = ranksIn(space, sources, file.spaces);
  return ranks.get(which) ?? ranks.get(space.cases.find((other) => isSameCase(which, other)) ?? which) ?? 0;
}

function fieldRanksOf(witness: Witness, sources: readonly ts.Node[], file: LintedFile): number[] {
  const [which] = witness.cases;
  return fieldsInOrder(witness).flatMap(([key, field]) => {
    const property = which && typeof key === "string" ? typeOf(which)?.getProperty(key) : undefined;
    const nearest = [...(property?.declarations ?? []), ...sources];
    // A tag's value need only be placed among those of its own variant.
    const own = which && key === witness.tag ? { ...field, space: which.field(key) } : field;
    // `["a", _]` comes before `[_, "x"]`.
    return [Number(key) || 0, rankOf(own, nearest, file), ...fieldRanksOf(field, nearest, file)];
  });
}

/** Witnesses in declaration order. */
export function sorted(witnesses: readonly Witness[], view: View, file: LintedFile): Witness[] {
  if (witnesses.length < 2) return [...witnesses];
  const nodes = [view.node, ...[...(view.match.subject.parts?.values() ?? [])].map(({ node }) => node)];
  const sources = nodes.flatMap((node) => file.symbolAt(node)?.declarations ?? [file.tsNodeOf(node)]);
  const keyed = witnesses.map((witness) => ({
    witness,
    key: [Number(witness.space !== view.space), rankOf(witness, sources, file)],
    fields: lazy(() => fieldRanksOf(witness, sources, file)),
    name: lazy(() => nameOf(witness, file.spaces)),
  }));
  keyed.sort(
    (left, right) =>
      compareKeys(left.key, right.key) ||
      compareKeys(left.fields(), right.fields()) ||
      compareKeys([left.name()], [right.name()]),
  );
  return keyed.map(({ witness }) => witness);
}

export function listOf({ witnesses, more }: Listing, view: View, file: LintedFile): string {
  return shortened([...new Set(sorted(witnesses, view, file).map((witness) => nameOf(witness, file.spaces)))], more);
}

export function shortened(names: readonly string[], more: number): string {
  const left = Math.max(0, names.length - LONGEST_LIST) + more;
  return names.slice(0, LONGEST_LIST).join(", ") + (left > 0 ? ` and ${String(left)} more` : "");
}
