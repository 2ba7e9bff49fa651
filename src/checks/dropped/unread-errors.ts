import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import type { Side } from "../../libraries/library.js";
import { callOf } from "../../syntax/calls.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { keyOf, memberOn, skipOuterExpressions, walkUpWrappers } from "../../syntax/nodes.js";
import { initializerOf, isExported, usesOf } from "../../syntax/scopes.js";
import { soleUnit } from "../../types/cases.js";
import { PAYLOAD_NAMES, payloadKeyOf, sidesOf, variantsOn } from "../../types/results/containers.js";
import { markOfWord } from "../../types/results/marks.js";
import type { Finding } from "../findings.js";
import { Losses, unawaited } from "./losses.js";

// A reply such as `{ data, error }` lets code take the data without asking whether there was an error.

/** What else of a reply shows that it failed. */
const SHOWS_FAILURE = new Set(["status", "statusText", "response"]);

/** The calls of whose value a payload is read, at once or through a constant. */
export function repliesIn(file: ts.SourceFile): Node[] {
  const owners = nodesOfKinds(file, "PropertyAccessExpression", "BindingElement")
    .filter((read) => PAYLOAD_NAMES.has(keyOf(read) ?? ""))
    .flatMap((read) => (is(read, "BindingElement") ? (read.parent.parent.initializer ?? []) : read.expression))
    .map((owner) => skipOuterExpressions(initializerOf(owner) ?? owner));
  return [...new Set(owners)].filter((node) => is(unawaited(node), "CallExpression") && keysReadOf(node));
}

/** The properties that are read of a value, or `undefined` if it is used in any other way. */
function keysReadOf(value: Node): string[] | undefined {
  const member = memberOn(value);
  if (member) return callOf(member) ? undefined : [keyOf(member) ?? ""];
  const { parent } = walkUpWrappers(value);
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
  const sides = sidesOf(failures.space, spaces);
  const payloadKeysOf = (side: Side): unknown[] => variantsOn(side, sides).map((which) => payloadKeyOf(which, spaces));
  const keys = keysReadOf(node) ?? [];
  const isData = (key: string): boolean => payloadKeysOf("success").includes(key);
  const showsFailure = (key: string): boolean =>
    key === "" ||
    payloadKeysOf("failure").includes(key) ||
    SHOWS_FAILURE.has(key) ||
    markOfWord(key) !== undefined ||
    [...(sides?.variants.keys() ?? [])].every((which) => soleUnit(which.field(key)));
  const isUnread = keys.some(isData) && keys.every((key) => isData(key) || !showsFailure(key));
  return isUnread ? [{ kind: "unreadError", node, subject: node, failures }] : [];
}
