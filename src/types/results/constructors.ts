import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Side } from "../libraries/library.js";
import { likelyNameOf } from "../callees.js";
import type { LintedFile } from "../../linting/file.js";
import { uncast, type Node } from "../../syntax/nodes.js";
import { markOfWord } from "./marks.js";

const VERBS = new Map<string, Side>([
  ["of", "success"],
  ["succeed", "success"],
  ["fail", "failure"],
]);

/** The side of a Result that is built on the spot. `Option.some(1)` has the type of any Option, but is never None. */
export function builtSideOf(expression: Node, file: LintedFile): Side | undefined {
  const node = uncast(file.places.initializerOf(expression) ?? expression);
  // Without an argument, `result.ok()` turns a Result into an Option that may well be empty.
  if (node.type !== T.CallExpression || node.arguments.length === 0) return undefined;
  const name = likelyNameOf(node.callee, file) ?? "";
  return VERBS.get(name) ?? markOfWord(name)?.side;
}
