import type { Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import type { Scrutinee } from "../matches/scrutinees.js";
import { lazy } from "../memo.js";
import type { Witness, WitnessList } from "../patterns/witnesses.js";
import { casesLike, typeOf } from "../types/cases.js";
import { fieldsInOrder, nameOf } from "./names.js";
import { compareKeys, declarationsInOrder, ranksIn } from "./order.js";

function rankOf({ space, cases: [which] }: Witness, sources: readonly Node[], flow: Flow): number {
  if (!which) return 0;
  const ranks = ranksIn(space, sources, flow.spaces);
  return ranks.get(which) ?? ranks.get(casesLike(which, space)[0] ?? which) ?? 0;
}

function fieldRanksOf(witness: Witness, sources: readonly Node[], flow: Flow): number[] {
  const [which] = witness.cases;
  return fieldsInOrder(witness).flatMap(([key, field]) => {
    const property = which && typeof key === "string" ? typeOf(which)?.getProperty(key) : undefined;
    const nearest = [...(declarationsInOrder(property) ?? []), ...sources];
    // A tag's value need only be placed among those of its own variant.
    const own = which && key === witness.tag ? { ...field, space: which.field(key) } : field;
    // `["a", _]` comes before `[_, "x"]`.
    return [Number(key) || 0, rankOf(own, nearest, flow), ...fieldRanksOf(field, nearest, flow)];
  });
}

/** Witnesses in declaration order. */
export function sorted(witnesses: readonly Witness[], scrutinee: Scrutinee, flow: Flow): Witness[] {
  if (witnesses.length < 2) return [...witnesses];
  const nodes = [scrutinee.node, ...[...(scrutinee.match.subject.parts?.values() ?? [])].map(({ node }) => node)];
  const sources = nodes.flatMap((node) => declarationsInOrder(flow.spaces.origins.symbolAt(node)) ?? [node]);
  flow.spaces.each(witnesses, (witness) => nameOf(witness, flow.spaces));
  const keyed = witnesses.map((witness) => ({
    witness,
    key: [Number(witness.space !== scrutinee.space), rankOf(witness, sources, flow)],
    fields: lazy(() => fieldRanksOf(witness, sources, flow)),
    name: lazy(() => nameOf(witness, flow.spaces)),
  }));
  keyed.sort(
    (left, right) =>
      compareKeys(left.key, right.key) ||
      compareKeys(left.fields(), right.fields()) ||
      compareKeys([left.name()], [right.name()]),
  );
  return keyed.map(({ witness }) => witness);
}

export const namesInOrder = ({ witnesses }: WitnessList, scrutinee: Scrutinee, flow: Flow): string[] => [
  ...new Set(sorted(witnesses, scrutinee, flow).map((witness) => nameOf(witness, flow.spaces))),
];
