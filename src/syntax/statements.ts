import type ts from "typescript";
import { anyKind, is, kindOf, type Node } from "../compiler/syntax.js";
import { memoize } from "../memo.js";
import { isFunction, type FunctionNode } from "./functions.js";
import { descendantsOf, isBindingPattern, isTypeOnly, keyOf } from "./nodes.js";
import { countWhile, textOf } from "./text.js";

export const isLoop = anyKind("WhileStatement", "DoStatement", "ForStatement", "ForInStatement", "ForOfStatement");
export const isClause = anyKind("CaseClause", "DefaultClause");
const isBlock = anyKind("Block", "SourceFile", "ModuleBlock", "CaseClause", "DefaultClause");
export const isStatement = (node: Node): boolean => kindOf(node).endsWith("Statement");

/** The statements that a node runs in turn, if it is a block of some kind. */
export const statementsIn = (node: Node): readonly Node[] | undefined => (isBlock(node) ? node.statements : undefined);

/** The native compiler's lists are linked, so a search in one would walk it at every step. */
const statementArrayOf = memoize((block: Node): readonly Node[] => [...(statementsIn(block) ?? [])]);

/** The statement that stands so many places after another in its block. */
export function siblingOf(statement: Node, distance: number): Node | undefined {
  const statements = statementArrayOf(statement.parent);
  const index = countWhile(statements, ({ pos }) => pos < statement.pos);
  return statements[index] === statement ? statements[index + distance] : undefined;
}

export const defaultOf = ({ caseBlock }: ts.SwitchStatement): ts.DefaultClause | undefined =>
  caseBlock.clauses.find((clause) => is(clause, "DefaultClause"));

/** The branches of an `if` with all its `else if`s, which can be too many to recurse over. */
export function elseIfChainOf(head: ts.IfStatement): { branches: ts.IfStatement[]; last: Node | undefined } {
  const branches: ts.IfStatement[] = [];
  let last: Node | undefined = head;
  for (; is(last, "IfStatement"); last = last.elseStatement) branches.push(last);
  return { branches, last };
}

/** The next few statements that run after one that ends normally, as far as its function, loop or clause goes. */
export function statementsAfter(statement: Node): Node[] {
  const after: Node[] = [];
  for (let next = siblingOf(statement, 1); next && after.length < 20; next = siblingOf(next, 1)) after.push(next);
  const { parent } = statement;
  const goesOn = is(parent, "Block") || is(parent, "IfStatement") || is(parent, "LabeledStatement");
  const code = after.filter((node) => !isFunction(node) && !isTypeOnly(node) && !is(node, "BreakStatement"));
  return goesOn && after.length === 0 ? statementsAfter(parent) : code;
}

/** A clause and those above it that fall into it, in source order. */
export function clausesEntering(clause: ts.CaseOrDefaultClause, leaves: (clause: Node) => boolean): Node[] {
  const { clauses } = clause.parent;
  const end = clauses.indexOf(clause);
  let start = end;
  while (start > 0 && !leaves(clauses[start - 1] ?? clause)) start--;
  return clauses.slice(start, end + 1);
}

const branches = anyKind(
  "IfStatement",
  "SwitchStatement",
  "CaseBlock",
  "TryStatement",
  "CatchClause",
  "LabeledStatement",
  "WithStatement",
);
const holdsStatements = (node: Node): boolean => isBlock(node) || isLoop(node) || branches(node);

/** Every expression that a function can return. */
export function returnsOf({ body }: FunctionNode): Node[] {
  if (!is(body, "Block")) return body ? [body] : [];
  return descendantsOf(body, holdsStatements).flatMap(
    (node) => (is(node, "ReturnStatement") ? node.expression : undefined) ?? [],
  );
}

/** For a hole in a pattern, the native compiler has an element without a name. */
const nameIn = (element: Node): Node[] => [(element as { name?: Node }).name ?? []].flat();

const namesBoundBy = (name: Node): string[] =>
  isBindingPattern(name) ? name.elements.flatMap((each) => nameIn(each).flatMap(namesBoundBy)) : [textOf(name)];

/** The names that a statement at a file's top declares. */
export function namesDeclaredBy(node: Node): string[] {
  if (is(node, "VariableStatement")) return node.declarationList.declarations.flatMap(({ name }) => namesBoundBy(name));
  if (!is(node, "ImportDeclaration")) return [keyOf(node) ?? []].flat().filter((name) => name !== "global");
  const { name, namedBindings } = node.importClause ?? {};
  const bindings = is(namedBindings, "NamedImports") ? namedBindings.elements : [namedBindings ?? []].flat();
  return [name ?? [], bindings.map((each) => each.name)].flat().map(({ text }) => text);
}
