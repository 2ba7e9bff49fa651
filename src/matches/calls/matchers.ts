import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { HAND_WRITTEN_MATCHERS, MATCHER_NAMES } from "../../libraries/conventions.js";
import type { Side } from "../../libraries/library.js";
import { entryOf, libraryNamed } from "../../libraries/table.js";
import { argumentsOf, calleeOf, type Call } from "../../syntax/calls.js";
import { isFunction } from "../../syntax/functions.js";
import { keyOf, literalIn, valueOf } from "../../syntax/nodes.js";
import { isListed, libraryOf, likelyNameOf, mayBeRename, originOf, writtenNameOf } from "../../types/callees.js";
import { markOfName } from "../../types/results/marks.js";
import type { Form } from "../form.js";
import type { Match } from "../match.js";
import { readHandlers } from "./handlers.js";
import { readPositional, readSides } from "./positional.js";

/** A call that is given its handlers, in an object or one by one. */
export const matcherCallForm: Form<"CallExpression"> = {
  kinds: ["CallExpression"],
  mayStartAt: mayBeMatcherCall,
  isFaultless: hasBothSides,
  read: readMatcherCall,
};

const looksLikeHandlers = (argument: Node): boolean =>
  is(argument, "ObjectLiteralExpression")
    ? argument.properties.some((property) => isFunction(valueOf(property)))
    : isFunction(argument);

function mayBeMatcherCall(call: Call, { file, spaces }: Flow): boolean {
  const callee = calleeOf(call);
  return (
    spaces.settings.matchFunctions.length > 0 ||
    MATCHER_NAMES.has(writtenNameOf(callee, file) ?? "") ||
    isCurriedMatcher(callee) ||
    (mayBeRename(callee, file) && call.arguments.some(looksLikeHandlers))
  );
}

const isCurriedMatcher = (callee: Node): callee is Call =>
  is(callee, "CallExpression") &&
  (callee.arguments.length === 0 ||
    (callee.arguments.length === 1 && HAND_WRITTEN_MATCHERS.has(String(writtenNameOf(callee.expression)))));

/** A library's own `match` with a function for each side has nothing to report, and so its value need not be typed. */
function hasBothSides(call: Call, { spaces }: Flow): boolean {
  const last = call.arguments.at(-1);
  if (!last || writtenNameOf(call.expression) !== "match") return false;
  const isSide = (property: Node, side: Side): boolean =>
    isFunction(valueOf(property)) && markOfName(keyOf(property) ?? "")?.side === side;
  const properties = is(last, "ObjectLiteralExpression") ? last.properties : [];
  const isPair =
    (properties.length === 2 &&
      (["success", "failure"] as const).every((side) => properties.some((each) => isSide(each, side)))) ||
    (call.arguments.length === 2 && call.arguments.every(isFunction));
  const matcher = isPair ? entryOf(libraryOf(call.expression, spaces)?.matchers, "match") : undefined;
  return matcher !== undefined && !(matcher.form === "handlers" && matcher.chains);
}

function readMatcherCall(call: Call, flow: Flow): Match | undefined {
  const { spaces } = flow;
  // Effect's `typeTags<T>()({ … })` names its function one call earlier.
  const outer = calleeOf(call);
  const callee = isCurriedMatcher(outer) ? calleeOf(outer) : outer;
  const isInHouse = isListed(callee, "matchFunctions", spaces);
  const given = argumentsOf(call);
  const likelyName = given.some(looksLikeHandlers) ? likelyNameOf(callee, spaces) : writtenNameOf(callee);
  if (!isInHouse && !MATCHER_NAMES.has(likelyName ?? "")) return undefined;
  const isPlain = (argument: Node): boolean =>
    literalIn(argument) !== undefined || is(argument, "RegularExpressionLiteral");
  if (given.some((argument) => is(argument, "SpreadElement")) || given.every(isPlain)) return undefined;

  const origin = originOf(callee, spaces);
  const name = origin?.name ?? "";
  const library = libraryNamed(origin?.package);
  const takesValueFirst = isCurriedMatcher(outer) && outer.arguments.length > 0;
  if (takesValueFirst)
    return library || origin?.isBuiltIn ? undefined : readHandlers(call, { form: "handlers" }, false, flow);
  if (library && !isInHouse) {
    const matcher = entryOf(library.matchers, name);
    // With one handler, `unwrap(onOk)` is a throwing accessor.
    if (!matcher || given.length < (entryOf(library.accessors, name)?.safeWith ?? 0)) return undefined;
    return matcher.form === "handlers" ? readHandlers(call, matcher, true, flow) : readSides(call, matcher.order, flow);
  }
  if (!isInHouse && (!HAND_WRITTEN_MATCHERS.has(name) || origin?.isBuiltIn)) return undefined;
  return readHandlers(call, { form: "handlers" }, false, flow) ?? readPositional(call, flow);
}
