import { is, type Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { analysisOf } from "../matches/analysis.js";
import type { Match } from "../matches/match.js";
import { scrutineeOf } from "../matches/scrutinees.js";
import { memoize } from "../memo.js";
import { layersOf, regionOf } from "../patterns/regions.js";
import { witnessListOf } from "../patterns/witnesses.js";
import { aliasedBy, unionNamesOf } from "../types/aliases.js";
import type { Space } from "../types/cases.js";
import { declaredName, isLibFile } from "../types/origin.js";
import { Spaces } from "../types/spaces.js";
import { nameOf } from "./names.js";

/** These give some of the cases of their first argument, or of its tag. */
const PICKS_CASES = new Set(["Exclude", "Extract", "NonNullable", "Readonly"]);

/** The declared unions that a match goes through, each as `file#name`: its value's, those within it, and those it is cut from. */
export function unionsOf(match: Match, flow: Flow): string[] {
  const { spaces } = flow;
  const { origins, checker } = spaces;
  const scrutinee = scrutineeOf(match, flow);
  const nodes = [scrutinee.node, match.subject.node];
  const layers = analysisOf(match, flow);
  const within = match.arms.flatMap((_, index) =>
    witnessListOf(layers.takenBy(index, "possibly")).witnesses.flatMap(layersOf),
  );
  const declared = nodes.map((node) => spaces.declaredAt(node));
  const own = new Set([scrutinee.space, match.subject.space(), ...declared, ...within.map(({ space }) => space)]);
  const symbols = new Set([...own].flatMap((space) => unionNamesOf(space, spaces)));
  const follow = (type: Node | undefined): void => {
    if (is(type, "UnionType")) type.types.forEach(follow);
    else if (is(type, "IndexedAccessType")) follow(type.objectType);
    else if (is(type, "ParenthesizedType")) follow(type.type);
    if (!is(type, "TypeReference")) return;
    const symbol = origins.symbolOf(is(type.typeName, "Identifier") ? type.typeName : type.typeName.right);
    if (symbol && PICKS_CASES.has(symbol.name)) follow(type.typeArguments?.[0]);
    else if (symbol) symbols.add(symbol);
  };
  for (const node of nodes) follow((origins.codeOf(origins.symbolAt(node)) as { type?: Node } | undefined)?.type);
  for (const symbol of symbols) if (!checker.filesOf(symbol).some(isLibFile)) follow(aliasedBy(symbol));
  return [...symbols].flatMap((symbol) => checker.filesOf(symbol)[0]?.concat("#", declaredName(symbol)) ?? []);
}

const caseNamesOf = memoize((space: Space, spaces: Spaces): string[] =>
  spaces.each(space.isTop ? [] : space.cases, (which) => nameOf(regionOf(space, [which]), spaces)),
);

/** The cases of a match's value before any narrowing, as messages name them. */
export const declaredCasesOf = (match: Match, flow: Flow): string[] =>
  caseNamesOf(flow.spaces.declaredAt(scrutineeOf(match, flow).node), flow.spaces);
