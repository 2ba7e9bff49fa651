// The declarations of a file that may give a union its cases, found by syntax alone.
import type ts from "typescript";
import { anyKind, is, kindNamed, type Node } from "../compiler/syntax.js";
import { ENUM_MAKERS, UNION_MAKERS } from "../libraries/schemas.js";
import { memoize } from "../memo.js";
import { calledNameOf } from "../syntax/calls.js";
import { isFunction } from "../syntax/functions.js";
import { ancestorOf, childrenOf, hasModifier, keyOf, skipOuterExpressions, skipParentheses } from "../syntax/nodes.js";
import { fullTextOf, textOf } from "../syntax/text.js";

export interface Declaration {
  /**
   * - `type`: an alias, an enum or an abstract class.
   * - `inline`: a union, a `keyof` or an indexed access that has no name.
   * - `constants`: a list or an object under `as const`, and `schema` a call that is given a union's values.
   * - `variants`: a call that is given a schema for each case.
   * - `value`: a variable, a property, a parameter or a function, whose type may be or hold a union.
   * - `import`: a name that comes from another file.
   * - `name`: whatever else has a name that others may mention.
   */
  readonly kind: "type" | "inline" | "constants" | "schema" | "variants" | "value" | "import" | "name";
  readonly node: Node;
  /** Its name, after those of the declarations around it. */
  readonly name: string;
  /** The code that decides its cases. Of a function without a return type, that is only what it `returns`. */
  readonly code: Node;
  readonly returns?: readonly Node[];
}

const isHolder = anyKind("VariableDeclaration", "Parameter", "PropertySignature", "PropertyDeclaration");
const isSpecifier = anyKind("ImportSpecifier", "ExportSpecifier");
const isScope = anyKind(
  "InterfaceDeclaration",
  "ClassDeclaration",
  "ModuleDeclaration",
  "PropertyAssignment",
  "MethodSignature",
  "BindingElement",
);
const isOpaqueValue = anyKind("CallExpression", "NewExpression", "AwaitExpression");

const isDerived = (node: Node): boolean =>
  (is(node, "TypeOperator") && kindNamed(node.operator) === "KeyOfKeyword") ||
  (is(node, "IndexedAccessType") && !is(node.indexType, "LiteralType"));

type Reading = Pick<Declaration, "kind" | "code">;

function readingOfHolder(node: Node & { readonly type?: Node; readonly initializer?: Node }): Reading {
  if (node.type) return { kind: "value", code: node.type };
  const value = node.initializer && skipOuterExpressions(node.initializer);
  // What a call gives is decided where the callee is declared.
  return value && !isFunction(value) && !isOpaqueValue(value)
    ? { kind: "value", code: value }
    : { kind: "name", code: node };
}

function readingOf(node: Node): Reading | undefined {
  if (is(node, "TypeAliasDeclaration"))
    return { kind: is(node.type, "TypeLiteral") ? "name" : "type", code: node.type };
  if (is(node, "EnumDeclaration")) return { kind: "type", code: node };
  // Its subclasses may be anywhere in the file.
  if (is(node, "ClassDeclaration") && hasModifier(node, "AbstractKeyword"))
    return { kind: "type", code: node.getSourceFile() };
  if (isHolder(node)) return readingOfHolder(node);
  if (isFunction(node)) return { kind: "value", code: node.type ?? node.body ?? node };
  if (isSpecifier(node))
    return {
      kind: "import",
      code: ancestorOf(node, anyKind("ImportDeclaration", "ExportDeclaration"))?.moduleSpecifier ?? node,
    };
  if (isScope(node)) return { kind: "name", code: node };
  if (is(node, "UnionType") || isDerived(node))
    return is(node.parent, "TypeAliasDeclaration") ? undefined : { kind: "inline", code: node };
  if (is(node, "AsExpression") && textOf(node.type) === "const")
    return { kind: "constants", code: skipParentheses(node.expression) };
  const callee = is(node, "CallExpression") ? calledNameOf(node) : undefined;
  if (is(callee, "Identifier") && ENUM_MAKERS.has(callee.text)) return { kind: "schema", code: node };
  return is(callee, "Identifier") && UNION_MAKERS.has(callee.text) ? { kind: "variants", code: node } : undefined;
}

const isMarkup = anyKind("JsxElement", "JsxSelfClosingElement", "JsxFragment");

/** The declarations in a statement at a file's top. */
export const declarationsIn = memoize((statement: Node): readonly Declaration[] => {
  const found: Declaration[] = [];
  const pending: { node: Node; outerName: string; returns?: Node[] }[] = [{ node: statement, outerName: "" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, outerName } = next;
    const reading = readingOf(node);
    const name = reading ? [outerName, keyOf(node)].filter(Boolean).join(".") : outerName;
    const returns = isFunction(node) ? [] : next.returns;
    const given = is(node, "ReturnStatement") ? node.expression : is(node, "ArrowFunction") ? node.body : undefined;
    if (given && !is(given, "Block") && !isMarkup(skipParentheses(given))) returns?.push(given);
    if (reading) {
      const isInferred = isFunction(node) && !node.type;
      found.push({ ...reading, node, name, ...(isInferred && { returns }) });
    }
    for (const child of childrenOf(node).reverse())
      if (!is(child, "Identifier")) pending.push({ node: child, outerName: name, returns });
  }
  return found;
});

export const decidingTextOf = ({ code, returns = [code] }: Declaration): string =>
  returns.map((node) => fullTextOf(node)).join();

/** The files that a file passes on whole. */
export const reexportsIn = ({ statements }: ts.SourceFile): string[] =>
  statements.flatMap((node) =>
    is(node, "ExportDeclaration") && !node.exportClause && node.moduleSpecifier
      ? textOf(node.moduleSpecifier).slice(1, -1)
      : [],
  );
