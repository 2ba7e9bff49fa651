import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { entryOf, LIBRARIES, libraryNamed } from "../../libraries/table.js";
import { isListed, likelyNameOf, originOf } from "../../linting/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { bare, type Call } from "../../syntax/nodes.js";
import type { Match } from "../match.js";
import { readHandlers } from "./handlers.js";
import { readPositional, readSides } from "./positional.js";

const HAND_WRITTEN = new Set(["match", "switch"]);
const NAMES = new Set([...HAND_WRITTEN, ...LIBRARIES.flatMap(({ matchers }) => Object.keys(matchers ?? {}))]);

/** Reads a call that is given its handlers, in an object or one by one. */
export function readMatcherCall(call: Call, file: LintedFile): Match | undefined {
  // Effect's `typeTags<T>()({ … })` names its function one call earlier.
  const outer = bare(call.callee);
  const callee = outer.type === T.CallExpression && outer.arguments.length === 0 ? outer.callee : outer;
  const isInHouse = isListed(callee, "matchFunctions", file);
  if (!isInHouse && !NAMES.has(likelyNameOf(callee, file) ?? "")) return undefined;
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
  if (!isInHouse && (!HAND_WRITTEN.has(name) || origin?.module === "lib")) return undefined;
  return readHandlers(call, { form: "handlers" }, false, file) ?? readPositional(call, file);
}
