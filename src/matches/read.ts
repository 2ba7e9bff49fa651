import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { perFlow, type Flow } from "../flow/flow.js";
import { memoize } from "../memo.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import { calleeOf, isBinary, methodNameOf, recast, type Call } from "../syntax/nodes.js";
import { writtenNameOf } from "../types/callees.js";
import { MATCHER_NAMES, mayBeMatcherCall, readMatcherCall } from "./calls/matchers.js";
import { readEffectMatch } from "./libraries/effect.js";
import { readResultBuilder } from "./libraries/result-builder.js";
import { LINKS, readTsPattern } from "./libraries/ts-pattern.js";
import type { Match } from "./match.js";
import { chainAt, hasNeighbour, isBranching, readChain, type Chain } from "./statements/chains.js";
import { siblingChainAround } from "./statements/siblings.js";
import { readSwitch } from "./statements/switch.js";
import { readLookup } from "./tables/lookups.js";

const CALL_READERS = [readTsPattern, readResultBuilder, readEffectMatch, readMatcherCall];
const CHAIN_ENDS = new Set([...LINKS, "pipe"]);

export const matchOfSwitch = perFlow<ts.SwitchStatement, Match | undefined>(readSwitch);

const readCall = perFlow((node: Call, flow) =>
  CALL_READERS.reduce<Match | undefined>((match, read) => match ?? read(node, flow), undefined),
);

/** This sifts every call in a file, so it looks at syntax alone. */
function mayBeMatchCall(node: Call, { file, spaces }: Flow): boolean {
  const name = writtenNameOf(node.expression, file) ?? "";
  return (
    !spaces.takesShortcuts ||
    spaces.settings.matchFunctions.length > 0 ||
    CHAIN_ENDS.has(name) ||
    mayBeMatcherCall(node, name, file)
  );
}

export const matchOfCall = (node: Call, flow: Flow): Match | undefined =>
  mayBeMatchCall(node, flow) ? readCall(node, flow) : undefined;

/** The nodes of the forms that are always read. Three rules go through them. */
const usualStartsIn = memoize((flow: Flow): readonly Node[] => [
  ...nodesOfKinds(flow.file, "SwitchStatement"),
  ...nodesOfKinds(flow.file, "CallExpression").filter((call) => mayBeMatchCall(call, flow)),
  ...nodesOfKinds(flow.file, "IfStatement", "ConditionalExpression").filter(
    (node) => !flow.spaces.takesShortcuts || hasNeighbour(node),
  ),
]);

/** The nodes at which `matchAt` is worth calling. */
export function matchStartsIn(flow: Flow, { lookups, runs }: Wants): Node[] {
  const { file } = flow;
  const tables = lookups ? nodesOfKinds(file, "CallExpression", "ElementAccessExpression") : [];
  const conditions = runs ? nodesOfKinds(file, "BinaryExpression") : [];
  return [
    ...new Set([
      ...usualStartsIn(flow),
      ...tables.filter((node) => !is(node, "CallExpression") || methodNameOf(node) === "get"),
      ...conditions.filter((node) => isBinary(node, "&&")),
    ]),
  ];
}

/** The forms that a caller wants, beside switches and calls. Reading one takes types, so it says so first. */
export interface Wants {
  readonly chain: (chain: Chain) => boolean;
  readonly runs?: boolean;
  readonly lookups?: boolean;
}

/** The match that starts at a node. */
export function matchAt(node: Node, flow: Flow, wants: Wants): Match | undefined {
  if (is(node, "SwitchStatement")) return matchOfSwitch(node, flow);
  if (is(node, "CallExpression"))
    return matchOfCall(node, flow) ?? (wants.lookups ? readLookup(node, flow) : undefined);
  if (is(node, "ElementAccessExpression")) return wants.lookups ? readLookup(node, flow) : undefined;
  const isSibling = wants.runs === true && isBinary(node, "&&");
  const chain = isBranching(node)
    ? chainAt(node, flow, wants.runs === true)
    : isSibling
      ? siblingChainAround(node, flow)
      : undefined;
  return chain?.rungs[0]?.node === node && wants.chain(chain) ? readChain(chain, flow) : undefined;
}

const STEP_NAMES = /^(?:when|not|tag|discriminator|literals|orElse|else)/;

/** Whether a function is handed to something that is called like a matcher. To be wrong here only keeps a report back. */
export function isHandler(node: Node): boolean {
  let given = is(node, "MethodDeclaration") ? node.parent : recast(node);
  while (is(given.parent, "PropertyAssignment") || is(given.parent, "ObjectLiteralExpression")) given = given.parent;
  const call = given.parent;
  if (!is(call, "CallExpression")) return false;
  const callee = calleeOf(call);
  const name = writtenNameOf(is(callee, "CallExpression") ? callee.expression : callee) ?? "";
  return LINKS.has(name) || MATCHER_NAMES.has(name) || STEP_NAMES.test(name);
}
