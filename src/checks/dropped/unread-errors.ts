import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import type { Side } from "../../libraries/library.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { callOf, keyOf, memberOn, recast, wrapped } from "../../syntax/nodes.js";
import { isExported, usesOf } from "../../syntax/scopes.js";
import { soleUnit } from "../../types/cases.js";
import { PAYLOAD_NAMES, payloadKeyOf, sidesOf } from "../../types/results/containers.js";
import { markOfWord } from "../../types/results/marks.js";
import type { Finding } from "../findings.js";
import { Losses } from "./losses.js";

// A reply such as `{ data, error }` lets code take the data without asking whether there was an error.

/** What else of a reply shows that it failed. */
const SHOWS_FAILURE = new Set(["status", "statusText", "response"]);

/** The calls whose value is taken apart at once, or kept in a constant. */
export const repliesIn = (file: ts.SourceFile): Node[] =>
  nodesOfKinds(file, "CallExpression")
    .map((call) => (is(recast(call).parent, "AwaitExpression") ? recast(call).parent : call))
    .filter((node) => keysReadOf(node)?.some((key) => PAYLOAD_NAMES.has(key)));

/** The properties that are read of a value, or `undefined` if it is used in any other way. */
function keysReadOf(value: Node): string[] | undefined {
  const member = memberOn(value);
  if (member) return callOf(member) ? undefined : [keyOf(member) ?? ""];
  const { parent } = wrapped(value);
  const name = is(parent, "VariableDeclaration") ? parent.name : undefined;
  if (is(name, "ObjectBindingPattern"))
    return name.elements.some(({ dotDotDotToken }) => dotDotDotToken)
      ? undefined
      : name.elements.map((each) => keyOf(each) ?? "");
  if (!is(name, "Identifier") || is(value, "Identifier") || isExported(name)) return undefined;
  const reads = usesOf(name).map(keysReadOf);
  return reads.every((keys) => keys !== undefined) ? reads.flat() : undefined;
}

export function unreadErrorAt(node: Node, losses: Losses, { spaces }: Flow): Finding[] {
  const failures = losses.lostIn(node);
  if (failures?.space !== spaces.at(node)) return [];
  const variants = [...(sidesOf(failures.space, spaces)?.variants ?? [])];
  const payloadKeysOf = (wanted: Side): unknown[] =>
    variants.filter(([, side]) => side === wanted).map(([which]) => payloadKeyOf(which, spaces));
  const keys = keysReadOf(node) ?? [];
  const isData = (key: string): boolean => payloadKeysOf("success").includes(key);
  const showsFailure = (key: string): boolean =>
    key === "" ||
    payloadKeysOf("failure").includes(key) ||
    SHOWS_FAILURE.has(key) ||
    markOfWord(key) !== undefined ||
    variants.every(([which]) => soleUnit(which.field(key)));
  const isUnread = keys.some(isData) && keys.every((key) => isData(key) || !showsFailure(key));
  return isUnread ? [{ kind: "unreadError", node, subject: node, failures }] : [];
}
