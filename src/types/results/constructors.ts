import { is, TypeFlags, type Node } from "../../compiler/syntax.js";
import { parameterTypeOf } from "../../compiler/type-kinds.js";
import type { Side } from "../../libraries/library.js";
import { calleeOf, receiverOf } from "../../syntax/calls.js";
import { skipWrappers, skipOuterExpressions } from "../../syntax/nodes.js";
import { isImported } from "../../syntax/scopes.js";
import { returnsOf } from "../../syntax/statements.js";
import { baseOf } from "../../syntax/writes.js";
import { libraryOf, likelyNameOf, signaturesOf } from "../callees.js";
import { implementationOf } from "../implementations.js";
import type { Spaces } from "../spaces.js";
import { loneSideOf } from "./containers.js";
import { markOfWord } from "./marks.js";

const VERBS = new Map<string, Side>([
  ["of", "success"],
  ["succeed", "success"],
  ["fail", "failure"],
]);

/** The side of a Result that is built on the spot. `Option.some(1)` has the type of any Option, but is never None. */
export function builtSideOf(expression: Node, spaces: Spaces): Side | undefined {
  const call = skipOuterExpressions(expression);
  if (!is(call, "CallExpression")) return undefined;
  const callee = calleeOf(call);
  const written = implementationOf(callee, spaces);
  const returned = written ? returnsOf(written) : [];
  const [only, ...others] = new Set(returned.flatMap((value) => sidesGivenBy(value, spaces)));
  if (only && others.length === 0) return only;
  const name = likelyNameOf(callee, spaces) ?? "";
  const side = VERBS.get(name) ?? markOfWord(name)?.side;
  const receiver = receiverOf(call);
  // `result.ok()` turns a Result into an Option that may well be empty.
  if (!side || (receiver && call.arguments.length === 0 && !isImported(baseOf(receiver)))) return undefined;
  const library = libraryOf(callee, spaces);
  if (library) return name !== "of" || library.buildsWithOf ? side : undefined;

  // A function that takes a value of any type at all has nothing to check it by.
  const type = parameterTypeOf(signaturesOf(call, spaces)[0], 0, spaces.checker);
  const takesAnything = type !== undefined && (type.flags & TypeFlags.TypeParameter) !== 0;
  const hasOneWayOut =
    returned.length <= 1 && !returned.some((value) => is(skipWrappers(value), "ConditionalExpression"));
  return takesAnything && hasOneWayOut && (name !== "of" || written) ? side : undefined;
}

/** The side of each case that a returned value can be. A chain of calls is not typed, since that can take long. */
function sidesGivenBy(returned: Node, spaces: Spaces): (Side | undefined)[] {
  const value = skipOuterExpressions(returned);
  const isChain = is(value, "CallExpression") && is(baseOf(value.expression), "CallExpression");
  return isChain ? [undefined] : spaces.at(value).cases.map((which) => loneSideOf(which));
}
