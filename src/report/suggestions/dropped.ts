// The suggestions for a Result that nobody takes.
import type { Start } from "../../checks/dropped/idle.js";
import type { Finding } from "../../checks/findings.js";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { isFunction } from "../../syntax/functions.js";
import { ancestorOf, isCast } from "../../syntax/nodes.js";
import { returnsOf, siblingOf } from "../../syntax/statements.js";
import { builtSideOf } from "../../types/results/constructors.js";
import { failuresIn } from "../../types/results/failures.js";
import type { Spaces } from "../../types/spaces.js";
import { insertion, type Edit } from "./edits.js";

type Dropped = Extract<Finding, { kind: "dropped" }>;

function markedVoid(node: Node): Edit[] {
  // `void` binds more tightly than `as` and `yield`.
  const isLoose = isCast(node) || is(node, "SatisfiesExpression") || is(node, "YieldExpression");
  return isLoose
    ? [insertion(node.getStart(), "void ("), insertion(node.end, ")")]
    : [insertion(node.getStart(), "void ")];
}

const takesSuffix = anyKind("CallExpression", "Identifier", "PropertyAccessExpression");

function started(
  { node, ignoreVoid }: Dropped,
  { isCalled, isAwaited, throwsWith, isPossible }: Start,
): Edit[] | undefined {
  if (!isPossible || !takesSuffix(node)) return undefined;
  const { parent } = node;
  const isVoid = is(parent, "VoidExpression");
  if (throwsWith !== undefined) {
    const keyword = isVoid ? ([parent.getStart(), parent.getStart() + "void".length] as const) : undefined;
    return [
      keyword ? { range: keyword, text: "await" } : insertion(node.getStart(), "await "),
      insertion(node.end, `.${throwsWith}()`),
    ];
  }
  const before = `${isVoid ? "" : "void "}${isAwaited ? "(await " : ""}`;
  const after = `${isCalled ? "()" : ""}${isAwaited ? ")" : ""}`;
  return ignoreVoid ? [insertion(node.getStart(), before), insertion(node.end, after)] : undefined;
}

/** `err("empty");` at the end of a block, in a function whose Result can have that error. */
function isMeantToBeReturned(node: Node, spaces: Spaces): boolean {
  const { checker } = spaces;
  const scope = ancestorOf(node, isFunction);
  if (!scope || scope.asteriskToken || !is(node.parent, "ExpressionStatement") || siblingOf(node.parent, 1))
    return false;
  if (builtSideOf(node, spaces) !== "failure") return false;
  if (!scope.type)
    return returnsOf(scope).some((value) => builtSideOf(value, spaces) ?? failuresIn(spaces.typeOf(value), spaces));
  const declared = checker.getTypeFromTypeNode(scope.type);
  const isAsync = scope.modifiers?.some((each) => is(each, "AsyncKeyword")) === true;
  const wanted = (isAsync ? checker.getAwaitedType(declared) : undefined) ?? declared;
  return failuresIn(wanted, spaces) !== undefined && checker.isTypeAssignableTo(spaces.typeOf(node), wanted);
}

export function suggestionsForDropped(
  finding: Dropped,
  spaces: Spaces,
): Partial<Record<"markVoid" | "addReturn" | "run", Edit[]>> {
  const { node, start, ignoreVoid, canMark } = finding;
  if (start) return { run: started(finding, start) };
  if (isMeantToBeReturned(node, spaces)) return { addReturn: [insertion(node.getStart(), "return ")] };
  return { markVoid: ignoreVoid && canMark ? markedVoid(node) : undefined };
}
