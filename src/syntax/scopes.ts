// Names are resolved here and not by the checker, where each would be a round trip to the native compiler.

import type ts from "typescript";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { groupBy, memoize } from "../memo.js";
import { FUNCTION_KINDS, isFunction } from "./functions.js";
import { identifiersIn, nodesOfKinds } from "./inventory.js";
import {
  ancestorOf,
  descendantsOf,
  hasModifier,
  isBindingPattern,
  isMember,
  isText,
  parentOf,
  walkUpOuterExpressions,
  skipOuterExpressions,
  skipParentheses,
  walkUpWrappers,
} from "./nodes.js";
import { isAssignment, operatorOf } from "./operators.js";
import { statementsIn } from "./statements.js";

/** A variable is known by the name in its declaration. */
export type Variable = ts.Identifier;

const isScope = anyKind(
  "SourceFile",
  "Block",
  "ModuleBlock",
  "CaseBlock",
  "CatchClause",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "ClassExpression",
  ...FUNCTION_KINDS,
);
const declaresName = anyKind(
  "FunctionDeclaration",
  "ClassDeclaration",
  "EnumDeclaration",
  "ModuleDeclaration",
  "ImportEqualsDeclaration",
);

// The flags of `let`, `const` and `using`, which are the same in every supported version.
const BLOCK_SCOPED = 7;
const CONSTANT = 6;

const isVar = (list: Node): list is ts.VariableDeclarationList =>
  is(list, "VariableDeclarationList") && !((list.flags as number) & BLOCK_SCOPED);

export const isConstant = (node: Node | undefined): node is ts.VariableDeclaration & { readonly isConstant: true } =>
  is(node, "VariableDeclaration") && ((node.parent.flags as number) & CONSTANT) !== 0;

/** The names that some declarations bind. */
export function namesIn(declarations: readonly (Node | undefined)[], names: Variable[] = []): Variable[] {
  for (const node of declarations) {
    const named = (node as { name?: Node } | undefined)?.name ?? node;
    if (is(named, "Identifier")) names.push(named);
    else if (is(named, "VariableStatement")) namesIn(named.declarationList.declarations, names);
    else if (isBindingPattern(named) || is(named, "NamedImports")) namesIn(named.elements, names);
    else if (is(named, "VariableDeclarationList")) namesIn(named.declarations, names);
    else if (is(named, "ImportDeclaration"))
      namesIn([named.importClause?.name, named.importClause?.namedBindings], names);
  }
  return names;
}

function declarationsIn(scope: Node): readonly (Node | undefined)[] {
  const hoistedFrom = (body: Node | undefined): Node[] =>
    (body ? varsIn(body.getSourceFile()).get(body) : undefined) ?? [];
  if (isFunction(scope)) {
    const own = is(scope, "FunctionExpression") ? scope.name : undefined;
    return [...scope.parameters, ...hoistedFrom(is(scope.body, "Block") ? scope.body : undefined), own];
  }
  if (is(scope, "ClassExpression")) return [scope.name];
  if (is(scope, "CatchClause")) return [scope.variableDeclaration];
  const { initializer } = scope as { initializer?: Node };
  if (is(initializer, "VariableDeclarationList")) return isVar(initializer) ? [] : [initializer];
  const statements = is(scope, "CaseBlock")
    ? scope.clauses.flatMap((clause) => [...clause.statements])
    : (statementsIn(scope) ?? []);
  const isLexical = (node: Node): boolean =>
    is(node, "VariableStatement") ? !isVar(node.declarationList) : declaresName(node) || is(node, "ImportDeclaration");
  const isTop = is(scope, "SourceFile") || is(scope, "ModuleBlock");
  return [...statements.filter(isLexical), ...(isTop ? hoistedFrom(scope) : [])];
}

/** The `var`s of a file, by the body that they are hoisted to. */
const varsIn = memoize((file: ts.SourceFile): ReadonlyMap<Node | undefined, Node[]> => {
  const isBody = (node: Node): boolean =>
    is(node, "SourceFile") || is(node, "ModuleBlock") || (is(node, "Block") && isFunction(node.parent));
  const lists = nodesOfKinds(file, "VariableDeclarationList").filter(isVar);
  return groupBy(lists, (list) => ancestorOf(list, isBody));
});

/** The variables that a node declares, and the nearest scope around it that declares any. */
interface Scope {
  readonly variables: ReadonlyMap<string, Variable>;
  readonly outer: Scope | undefined;
}

const scopes = new WeakMap<Node, Scope>();

function scopeAt(at: Node): Scope | undefined {
  const unknown: Node[] = [];
  let scope: Scope | undefined;
  for (let node: Node | undefined = at; node && !scope; node = parentOf(node)) {
    if (!isScope(node)) continue;
    scope = scopes.get(node);
    if (!scope) unknown.push(node);
  }
  for (let node = unknown.pop(); node; node = unknown.pop()) {
    const names = namesIn(declarationsIn(node));
    if (names.length > 0 || !scope)
      scope = { variables: new Map(names.reverse().map((name) => [name.text, name])), outer: scope };
    scopes.set(node, scope);
  }
  return scope;
}

/** What a name stands for at some node, if the file declares it. */
export function variableNamed(name: string, at: Node): Variable | undefined {
  for (let scope = scopeAt(at); scope; scope = scope.outer) {
    const found = scope.variables.get(name);
    if (found) return found;
  }
  return undefined;
}

export function variableOf(node: Node): Variable | undefined {
  const name = is(node, "ShorthandPropertyAssignment") ? node.name : node;
  return is(name, "Identifier") ? variableNamed(name.text, name) : undefined;
}

/** Whether an identifier names a variable, and not a property or a label. */
function isUse(name: Node): boolean {
  const parent = name.parent as Node & { name?: Node; propertyName?: Node; label?: Node };
  if (is(parent, "ShorthandPropertyAssignment") || is(parent, "ExportSpecifier")) return true;
  return parent.name !== name && parent.propertyName !== name && parent.label !== name;
}

const identifiersByNameIn = memoize((scope: Node) => groupBy(identifiersIn(scope), ({ text }) => text));

/** The mentions of any variable that has a name, in a function or a file. */
export const usesOfName = (name: string, scope: Node): ts.Identifier[] =>
  identifiersByNameIn(scope).get(name)?.filter(isUse) ?? [];

/** Every mention of a variable but its declaration, in source order. */
export const usesOf = memoize((variable: Variable): readonly ts.Identifier[] => {
  const declaration = is(variable.parent, "FunctionDeclaration") ? variable.parent : variable;
  const scope = ancestorOf(declaration, isFunction) ?? variable.getSourceFile();
  return usesOfName(variable.text, scope).filter((use) => variableOf(use) === variable);
});

export const isReassigned = memoize((variable: Variable): boolean => {
  const { parent } = variable;
  if (isConstant(parent) || isImport(parent)) return false;
  const targets = targetsByName(variable.getSourceFile()).get(variable.text) ?? [];
  return targets.some((target) => variableOf(target) === variable);
});

/** The names and members that a file assigns to, counts up or deletes. */
export const targetsIn = memoize((file: ts.SourceFile): readonly Node[] => {
  const leavesOfTarget = (target: Node): Node[] => {
    const node = skipOuterExpressions(target);
    return is(node, "Identifier") || isMember(node)
      ? [node]
      : descendantsOf(node).filter((part) => (is(part, "Identifier") || isMember(part)) && isWritten(part));
  };
  const assigned = nodesOfKinds(file, "BinaryExpression")
    .filter(isAssignment)
    .map(({ left }) => left);
  const counted = nodesOfKinds(file, "PrefixUnaryExpression", "PostfixUnaryExpression").map(({ operand }) => operand);
  const deleted = nodesOfKinds(file, "DeleteExpression").map(({ expression }) => expression);
  const iterated = nodesOfKinds(file, "ForOfStatement", "ForInStatement").flatMap(({ initializer }) =>
    is(initializer, "VariableDeclarationList") ? [] : initializer,
  );
  return [...assigned, ...counted.filter(isWritten), ...deleted, ...iterated].flatMap(leavesOfTarget);
});

const targetsByName = memoize((file: ts.SourceFile) =>
  groupBy(targetsIn(file), (target) => (is(target, "Identifier") ? target.text : undefined)),
);

/** The expression that a name was given once and for all. */
export function initializerOf(node: Node): Node | undefined {
  const variable = variableOf(node);
  const declaration = variable?.parent;
  if (!variable || !is(declaration, "VariableDeclaration") || !declaration.initializer) return undefined;
  return isConstant(declaration) || !isReassigned(variable) ? skipParentheses(declaration.initializer) : undefined;
}

const isImport = anyKind("ImportSpecifier", "ImportClause", "NamespaceImport", "ImportEqualsDeclaration");

export const isImported = (node: Node): boolean => isImport(variableOf(node)?.parent);

export function isExported(variable: Variable): boolean {
  const { parent } = variable;
  return hasModifier(is(parent, "VariableDeclaration") ? parent.parent.parent : parent, "ExportKeyword");
}

/** Whether an expression is assigned to, counted up or deleted. */
export function isWritten(target: Node): boolean {
  const node = walkUpOuterExpressions(target);
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (is(parent, "ForOfStatement") || is(parent, "ForInStatement")) return parent.initializer === node;
  if (is(parent, "ArrayLiteralExpression")) return isWritten(parent);
  const isPart =
    is(parent, "SpreadElement") ||
    is(parent, "SpreadAssignment") ||
    (is(parent, "PropertyAssignment") && parent.initializer === node) ||
    (is(parent, "ShorthandPropertyAssignment") && parent.name === node);
  if (isPart) return isWritten(parent.parent);
  return is(parent, "DeleteExpression") || ["++", "--"].includes(operatorOf(parent));
}

export const importsIn = memoize((file: ts.SourceFile): readonly ts.ImportDeclaration[] =>
  file.statements.filter((statement) => is(statement, "ImportDeclaration")),
);

export const sourceOf = ({ moduleSpecifier }: ts.ImportDeclaration): string =>
  isText(moduleSpecifier) ? moduleSpecifier.text : "";

/** Where a value is used: the mentions of the variable that it is given to, or else the value itself. */
export function usesOfValue(value: Node): readonly Node[] {
  const { parent } = walkUpWrappers(value);
  return is(parent, "VariableDeclaration") && is(parent.name, "Identifier") ? usesOf(parent.name) : [value];
}
