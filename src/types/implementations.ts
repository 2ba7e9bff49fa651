// The one place that decides whether a function's body can be trusted to be the one that runs.
import type ts from "typescript";
import { SymbolFlags, type TsSymbol } from "../compiler/checker.js";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { isDeclarationFile } from "../extensions.js";
import { memoize } from "../memo.js";
import { isFunction, parametersIn, type FunctionNode } from "../syntax/functions.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import {
  ancestorOf,
  descendantsOf,
  hasModifier,
  isClassLike,
  keyOf,
  skipOuterExpressions,
  walkUpOuterExpressions,
} from "../syntax/nodes.js";
import { isConstant, isReassigned, namesIn, usesOf } from "../syntax/scopes.js";
import { textOf } from "../syntax/text.js";
import { writesByName } from "../syntax/writes.js";
import { libraryOf } from "./callees.js";
import { ancestorsOf } from "./hierarchies.js";
import type { Spaces } from "./spaces.js";

const holdsValue = anyKind("PropertyDeclaration", "PropertyAssignment");

/** The member of a class or an object that a function is, or is the first value of. */
function memberOf(written: FunctionNode): Node | undefined {
  const { parent } = walkUpOuterExpressions(written);
  if (holdsValue(parent)) return parent;
  return is(written, "MethodDeclaration") || is(written, "GetAccessor") ? written : undefined;
}

function isWrittenIn(file: ts.SourceFile, member: Node, { origins }: Spaces): boolean {
  const writes = writesByName(file).get(keyOf(member)) ?? [];
  // `this.check = this.check.bind(this)` leaves it what it is.
  const isBinding = (target: Node): boolean => textOf(target.parent).includes(`${textOf(target)}.bind(`);
  const declares = (symbol: TsSymbol | undefined): boolean => symbol?.declarations?.includes(member) === true;
  return writes.some(({ target, isList }) => !isList && !isBinding(target) && declares(origins.symbolAt(target)));
}

function isOverriddenIn(file: ts.SourceFile, member: Node, spaces: Spaces): boolean {
  const { parent: owner } = member;
  const symbolOf = (node: Node): TsSymbol | undefined => spaces.typeOf(node).getSymbol();
  const overrides = (other: ts.ClassLikeDeclaration): boolean =>
    other !== owner &&
    other.heritageClauses !== undefined &&
    other.members.some((each) => keyOf(each) === keyOf(member)) &&
    [...ancestorsOf(spaces.typeOf(other), spaces.checker)].some((ancestor) => ancestor === symbolOf(owner));
  return isClassLike(owner) && nodesOfKinds(file, "ClassDeclaration", "ClassExpression").some(overrides);
}

/** `accept: () => true` looks at nothing that it is given. It is there to be replaced, and any file may do that. */
const isPlaceholder = memoize((written: FunctionNode, member: Node): boolean => {
  const isFixed =
    hasModifier(member, "PrivateKeyword") ||
    hasModifier(member, "ReadonlyKeyword") ||
    keyOf(member)?.startsWith("#") === true ||
    ancestorOf(member, (outer) => is(outer, "AsExpression") && textOf(outer.type) === "const") !== undefined;
  const parameters = namesIn(parametersIn(written));
  const actsAlone = (): boolean =>
    descendantsOf(written.body ?? written).some(
      (node) => is(node, "ThrowStatement") || is(node, "CallExpression") || is(node, "ThisKeyword"),
    );
  return !isFixed && parameters.length > 0 && parameters.every((name) => usesOf(name).length === 0) && !actsAlone();
});

/** Only the function's own file and the caller's are searched, since a verdict depends on no file but the imported ones. */
function mayBeReplaced(written: FunctionNode, callee: Node, spaces: Spaces): boolean {
  if (hasModifier(written, "Decorator")) return true;
  if (is(written, "FunctionDeclaration")) return written.name !== undefined && isReassigned(written.name);
  const member = memberOf(written);
  if (!member) return false;
  const isSuper = is(callee, "PropertyAccessExpression") && is(callee.expression, "SuperKeyword");
  const files = [...new Set([written.getSourceFile(), callee.getSourceFile()])];
  const isReplacedIn = (file: ts.SourceFile): boolean =>
    isWrittenIn(file, member, spaces) || isOverriddenIn(file, member, spaces);
  return !isSuper && (isPlaceholder(written, member) || files.some(isReplacedIn));
}

/** The one function of the program that a callee or a getter runs. What a library does is in its table instead. */
export function implementationOf(callee: Node, spaces: Spaces): FunctionNode | undefined {
  const { origins, checker } = spaces;
  const node = skipOuterExpressions(callee);
  if (isFunction(node)) return node;
  const symbol = origins.symbolOf(node);
  const hasCode = symbol && !checker.filesOf(symbol).every(isDeclarationFile);
  if (!hasCode || libraryOf(node, spaces)) return undefined;
  const [only, another] = (symbol.declarations ?? [])
    .map((each) => (isConstant(each) || holdsValue(each) ? each.initializer : each))
    .map((each) => each && skipOuterExpressions(each))
    .filter(isFunction)
    .filter((each) => each.body && !is(each, "SetAccessor"));
  return only && !another && !mayBeReplaced(only, node, spaces) ? only : undefined;
}

/** A function keeps its own type through `useCallback`, a hook or a factory, and that type knows where it was written. */
export function functionOfType(callee: Node, spaces: Spaces): FunctionNode | undefined {
  const symbol = spaces.typeOf(callee).getSymbol();
  const hasCode =
    symbol && symbol.flags & SymbolFlags.Function && !spaces.checker.filesOf(symbol).every(isDeclarationFile);
  const [only, another] = (hasCode ? symbol.declarations : undefined) ?? [];
  return isFunction(only) && only.body && !another && !mayBeReplaced(only, callee, spaces) ? only : undefined;
}

/** As `implementationOf`, where the answer may call an arm dead. Then a subclass in any other file counts too. */
export function certainImplementationOf(callee: Node, spaces: Spaces): FunctionNode | undefined {
  const written = implementationOf(callee, spaces);
  return is(written, "MethodDeclaration") ? undefined : written;
}
