import { is, type Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { memoize } from "../memo.js";
import { tableBehind } from "../patterns/tables.js";
import { ANY, isUnreadable, partsOf } from "../patterns/test.js";
import { isFunction } from "../syntax/functions.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import { marksIn, type ExhaustiveMark } from "../syntax/marks.js";
import { ancestorOf, descendantsOf } from "../syntax/nodes.js";
import { isBinary } from "../syntax/operators.js";
import { isNullish, isUnit } from "../types/cases.js";
import { goesByValue } from "./analysis.js";
import { isIgnoredMatch } from "./cases.js";
import { EVERY_FORM, matchAt } from "./forms.js";
import type { Match } from "./match.js";
import { readCopy, spaceNamed, unitsOf } from "./named.js";
import { chainAround, isBranching, readChain } from "./statements/chains.js";
import { readList, readTable } from "./tables/lists.js";
import { isClosedSet, readLookup } from "./tables/lookups.js";

/** Why an `@exhaustive` comment cannot be honoured. */
export type Uncheckable =
  | "nothing"
  | "noChain"
  | "openTable"
  | "unresolved"
  | "openType"
  | "ignored"
  | "variableLabel"
  | "spread"
  | "variableElement"
  | "openList"
  | "unknownName"
  | "openName"
  | "noCopy";

/** What an `@exhaustive` comment asks for: matches as they are written, or else the reason why there is none. */
export interface Marked {
  readonly mark: ExhaustiveMark;
  readonly matches: readonly Match[];
  readonly reason?: Uncheckable;
}

export const markedIn = memoize((flow: Flow): readonly Marked[] =>
  marksIn(flow.file).map((mark) => {
    const own = checkable(mark.target ? matchesUnder(mark.target, flow) : "nothing", flow);
    // A match on a closed union has its type already.
    const isMatch = typeof own !== "string" && own.some(({ layout }) => layout?.kind !== "table");
    const copy = isMatch ? undefined : copyUnder(mark, flow);
    const found = copy === undefined ? own : checkable(copy, flow);
    return typeof found === "string" ? { mark, matches: [], reason: found } : { mark, matches: found };
  }),
);

type Found = readonly Match[] | Uncheckable;

const checkable = (found: Found, flow: Flow): Found =>
  typeof found === "string" ? found : (found.map((match) => obstacleTo(match, flow)).find(Boolean) ?? found);

/** A word without a capital that names no union is taken for a remark. */
function copyUnder({ name, host, target }: ExhaustiveMark, flow: Flow): Found | undefined {
  if (name === undefined) return undefined;
  const space = spaceNamed(name, host, flow.spaces);
  if (!space || unitsOf(space).units.length === 0) {
    if (/^\p{Ll}/u.test(name)) return undefined;
    return space && !space.isUnresolved ? "openName" : "unknownName";
  }
  const copy = target && readCopy(target, space, flow);
  return copy ? [copy] : "noCopy";
}

export const isMarkedMatch = (match: Match, flow: Flow): boolean =>
  markedIn(flow).some(({ matches }) => matches.includes(match));

/** The match as the mark wants it read: a catch-all covers no case. */
export const asMarked = (match: Match): Match => ({
  ...match,
  arms: match.arms.filter(({ catchAll, test }) => !catchAll && test !== ANY),
  demands: match.demands === "nothing" && match.form === "Lookup" ? "nothing" : "known cases",
  isMarked: true,
});

function matchesUnder(target: Node, flow: Flow): Found {
  for (const node of descendantsOf(target)) {
    const chain = isBranching(node) ? chainAround(node, flow) : undefined;
    const match = chain ? readChain(chain, flow) : matchAt(node, flow, EVERY_FORM);
    if (match) return [match];
    if (node === target && (isBranching(node) || is(node, "SwitchStatement"))) return "noChain";
    const holder = ancestorOf(node, (outer): boolean => outer === target || isFunction(outer));
    if (holder !== target || isFunction(target)) continue;
    if (is(node, "ArrayLiteralExpression") && !node.elements.some((element) => isBinary(element, "&&"))) {
      const list = readList(node, flow);
      return typeof list === "string" ? (lookupsOf(node, flow) ?? list) : [list];
    }
    if (is(node, "ObjectLiteralExpression")) {
      const table = readTable(node, flow);
      return table ? [table] : (lookupsOf(node, flow) ?? "openTable");
    }
    const isLookup = is(node, "ElementAccessExpression") && tableBehind(node.expression, flow.spaces);
    if (isLookup && isClosedSet(flow.spaces.at(node.argumentExpression))) return [];
  }
  return "nothing";
}

function lookupsOf(table: Node, flow: Flow): Match[] | undefined {
  const lookups = nodesOfKinds(flow.file, "ElementAccessExpression", "CallExpression")
    .toSorted((left, right) => left.pos - right.pos)
    .flatMap((node) => readLookup(node, flow) ?? [])
    .filter(({ layout }) => layout?.kind === "table" && layout.node === table);
  return lookups.length > 0 ? lookups : undefined;
}

function obstacleTo(match: Match, flow: Flow): Uncheckable | undefined {
  const { cases, isTop, isUnresolved } = match.subject.space();
  if (isUnresolved) return "unresolved";
  const isOpen = goesByValue(match)
    ? !cases.some((which) => isUnit(which) && !isNullish(which))
    : cases.length === 1 && cases[0]?.kind === "open";
  if (isTop === true || (isOpen && cases.length > 0)) return "openType";
  if (isIgnoredMatch(match, flow)) return "ignored";
  return match.arms.some(({ test }) => partsOf(test).some(isUnreadable)) ? "variableLabel" : undefined;
}
