import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Side } from "../../types/libraries/library.js";
import { entryOf, LIBRARIES, libraryNamed } from "../../types/libraries/table.js";
import { isListed, likelyNameOf, originOf, writtenNameOf } from "../../types/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { markOfName } from "../../types/results/marks.js";
import { bare, isFunction, keyOf, type Call, type Node } from "../../syntax/nodes.js";
import type { Match } from "../match.js";
import { readHandlers } from "./handlers.js";
import { readPositional, readSides } from "./positional.js";

const HAND_WRITTEN = new Set(["match", "switch"]);
const NAMES = new Set([...HAND_WRITTEN, ...LIBRARIES.flatMap(({ matchers }) => Object.keys(matchers ?? {}))]);

const looksLikeHandlers = (argument: Node): boolean =>
  argument.type === T.ObjectExpression
    ? argument.properties.some((property) => property.type === T.Property && isFunction(property.value))
    : isFunction(argument);

export const mayBeMatcherCall = (call: Call, writtenName: string, { spaces }: LintedFile): boolean =>
  NAMES.has(writtenName) ||
  spaces.settings.matchFunctions.length > 0 ||
  (call.callee.type !== T.MemberExpression && call.arguments.some(looksLikeHandlers)) ||
  call.callee.type === T.CallExpression;

/** A library's own `match` with a function for each side has nothing to report, and so its value need not be typed. */
export function hasBothSides(call: Call, file: LintedFile): boolean {
  const last = call.arguments.at(-1);
  if (!last || writtenNameOf(call.callee, file) !== "match") return false;
  const isSide = (property: Node, side: Side): boolean =>
    property.type === T.Property && isFunction(property.value) && markOfName(keyOf(property) ?? "")?.side === side;
  const properties = last.type === T.ObjectExpression ? last.properties : [];
  const isPair =
    (properties.length === 2 &&
      (["success", "failure"] as const).every((side) => properties.some((each) => isSide(each, side)))) ||
    (call.arguments.length === 2 && call.arguments.every(isFunction));
  const origin = isPair ? originOf(call.callee, file) : undefined;
  const matcher = entryOf(libraryNamed(origin?.package)?.matchers, "match");
  return matcher !== undefined && !(matcher.form === "handlers" && matcher.chains);
}

/** Reads a call that is given its handlers, in an object or one by one. */
export function readMatcherCall(call: Call, file: LintedFile): Match | undefined {
  // Effect's `typeTags<T>()({ … })` names its function one call earlier.
  const outer = bare(call.callee);
  const callee = outer.type === T.CallExpression && outer.arguments.length === 0 ? outer.callee : outer;
  const isInHouse = isListed(callee, "matchFunctions", file);
  const nameOf = call.arguments.some(looksLikeHandlers) ? likelyNameOf : writtenNameOf;
  if (!isInHouse && !NAMES.has(nameOf(callee, file) ?? "")) return undefined;
  const { arguments: given } = call;
  if (given.some(({ type }) => type === T.SpreadElement) || given.every(({ type }) => type === T.Literal))
    return undefined;

  const origin = originOf(callee, file);
  const name = origin?.name ?? "";
  const library = libraryNamed(origin?.package);
  if (library && !isInHouse) {
    const matcher = entryOf(library.matchers, name);
    // With one handler, `unwrap(onOk)` is a throwing accessor.
    if (!matcher || given.length < (entryOf(library.accessors, name)?.safeWith ?? 0)) return undefined;
    return matcher.form === "handlers" ? readHandlers(call, matcher, true, file) : readSides(call, matcher.order, file);
  }
  if (!isInHouse && (!HAND_WRITTEN.has(name) || origin?.isBuiltIn)) return undefined;
  return readHandlers(call, { form: "handlers" }, false, file) ?? readPositional(call, file);
}
