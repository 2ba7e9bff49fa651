import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { isSamePlace, perFlow, type Flow } from "../../flow/index.js";
import { memoize } from "../../memo.js";
import { isFilledLater, tableBehind } from "../../patterns/tables.js";
import { ANY } from "../../patterns/test.js";
import { methodNameOf, receiverOf, type Call } from "../../syntax/calls.js";
import { isFunction } from "../../syntax/functions.js";
import {
  ancestorOf,
  descendantsOf,
  isCast,
  isMember,
  literalIn,
  walkUpOuterExpressions,
  skipOuterExpressions,
  walkUpWrappers,
} from "../../syntax/nodes.js";
import { isBinary } from "../../syntax/operators.js";
import { isWritten } from "../../syntax/scopes.js";
import { textOf } from "../../syntax/text.js";
import { ABSENT, isObject, isUnit, ONLY_ABSENT, withoutNullish, type Space } from "../../types/cases.js";
import { keyTextOf } from "../calls/keys.js";
import type { Form } from "../form.js";
import type { Arm, Match } from "../match.js";
import { subjectAt } from "../subjects.js";
import { goesOnTo } from "./misses.js";

type Lookup = Call | ts.ElementAccessExpression;

const mayBeLookup = (node: Node): node is Lookup =>
  is(node, "ElementAccessExpression") || (is(node, "CallExpression") && methodNameOf(node) === "get");

/** Reads `TABLE[x]` and `map.get(x)`, where the table is a literal that nothing writes to. */
const readAlone = perFlow((node: Lookup, flow: Flow): Match | undefined => {
  const { spaces } = flow;
  const isGet = is(node, "CallExpression");
  const owner = isGet ? (methodNameOf(node) === "get" ? receiverOf(node) : undefined) : node.expression;
  const index = isGet ? node.arguments[0] : node.argumentExpression;
  if (!owner || !index || literalIn(skipOuterExpressions(index)) || isWritten(node)) return undefined;
  const table = tableBehind(owner, flow.spaces);
  if (!table?.entries.length || is(table.node, "ArrayLiteralExpression") !== isGet || isFilledLater(owner, table.node))
    return undefined;

  // `x as keyof typeof TABLE` only silences the compiler.
  const key = [skipOuterExpressions(index), index].find((each) => isClosedSet(spaces.at(each)));
  if (!key) return undefined;
  const subject = subjectAt(key, flow);
  const isForced = key !== index || isForcedLiteral(table.node);
  if (!isGet && !isForced && isCheckedByCompiler(spaces.at(owner), subject.space())) return undefined;

  const arms: Arm[] = table.entries.map((test) => ({ node: undefined, test }));
  const guard = fallbackOf(node) ? undefined : guardOf(node, owner, index);
  const fallback = guard ?? fallbackOf(node);
  if (fallback) arms.push({ node: fallback, test: ANY, catchAll: "fallback" });
  const layout = table.node.getSourceFile() === flow.file ? ({ kind: "table", node: table.node } as const) : undefined;
  return { form: "Lookup", node: key, subject, arms, demands: "known cases", layout, table: table.node, start: guard };
});

/** A lookup whose misses go to another table leaves the rest to that one, which counts the keys of both. */
export const readLookup = perFlow((node: Lookup, flow: Flow): Match | undefined => {
  const match = readAlone(node, flow);
  if (!match) return undefined;
  const { place } = match.subject;
  const scope = ancestorOf(node, isFunction) ?? flow.file;
  const others = lookupsWithin(scope).flatMap((other) => {
    const isRelated = goesOnTo(other, node) || goesOnTo(node, other);
    const read = isRelated ? readAlone(other, flow) : undefined;
    return read?.subject.place && place && isSamePlace(read.subject.place, place) ? [{ other, read }] : [];
  });
  const entriesOf = ({ arms }: Match): Arm[] => arms.filter(({ catchAll }) => !catchAll);
  if (others.some(({ other }) => other.pos > node.pos))
    return { ...match, arms: [...entriesOf(match), { node: undefined, test: ANY }] };
  if (others.length === 0) return match;
  return { ...match, arms: [...others.flatMap(({ read }) => entriesOf(read)), ...match.arms] };
});

const lookupsWithin = memoize((scope: Node) =>
  descendantsOf(scope, (node) => node === scope || !isFunction(node)).filter(mayBeLookup),
);

export const lookupForm: Form<"CallExpression" | "ElementAccessExpression"> = {
  kinds: ["CallExpression", "ElementAccessExpression"],
  option: "lookups",
  mayStartAt: mayBeLookup,
  read: readLookup,
};

export const isClosedSet = (space: Space): boolean =>
  !space.isTop && space.cases.every(isUnit) && withoutNullish(space).cases.length > 0;

export function isForcedLiteral(literal: Node): boolean {
  const { parent } = walkUpWrappers(literal);
  return isCast(parent) && (textOf(parent.type) !== "const" || isForcedLiteral(parent));
}

/** Where no key is optional and no index signature lets one through, a missing key is the compiler's error already. */
export const isCheckedByCompiler = (table: Space, keys: Space): boolean =>
  table.cases.filter(isObject).every((which) =>
    keys.cases.filter(isUnit).every(({ value }) => {
      const field = which.field(keyTextOf(value) ?? "");
      return field === ONLY_ABSENT || !field.cases.includes(ABSENT);
    }),
  );

function fallbackOf(lookup: Node): Node | undefined {
  const node = walkUpOuterExpressions(lookup);
  const { parent } = node;
  if (isBinary(parent, "??", "||")) return parent.left === node ? parent.right : fallbackOf(parent);
  const goesOn = (isMember(parent) || is(parent, "CallExpression")) && parent.expression === node;
  const isOptional = goesOn && (parent.questionDotToken ?? (isMember(node) && node.questionDotToken));
  return isOptional ? fallbackOf(parent) : undefined;
}

/** `x in TABLE` or `map.has(x)` in the same function sends the other keys elsewhere. */
function guardOf(lookup: Node, owner: Node, index: Node): Node | undefined {
  const scope = ancestorOf(lookup, isFunction) ?? lookup.getSourceFile();
  const idOfPair = (parts: readonly Node[]): string =>
    String(parts.map((part) => textOf(skipOuterExpressions(part))).sort());
  const wanted = idOfPair([owner, index]);
  return descendantsOf(scope).find((node) => {
    if (isBinary(node, "in")) return idOfPair([node.left, node.right]) === wanted;
    const isHas = is(node, "CallExpression") && /^has(?:Own|OwnProperty)?$/.test(methodNameOf(node) ?? "");
    return isHas && idOfPair([receiverOf(node) ?? node, ...node.arguments].slice(-2)) === wanted;
  });
}
