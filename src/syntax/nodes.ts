import type ts from "typescript";
import { anyKind, is, kindNamed, kindOf, type Kind, type Node } from "../compiler/syntax.js";
import { memoize } from "../memo.js";
import { countWhile } from "./text.js";

export type Call = ts.CallExpression;
export type Cast = ts.AsExpression | ts.TypeAssertion;
export type Member = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type FunctionNode = ts.FunctionLikeDeclaration;

export const FUNCTION_KINDS = [
  "ArrowFunction",
  "FunctionExpression",
  "FunctionDeclaration",
  "MethodDeclaration",
  "Constructor",
  "GetAccessor",
  "SetAccessor",
] as const;
export const isFunction = anyKind(...FUNCTION_KINDS);
export const isClassLike = anyKind("ClassDeclaration", "ClassExpression");
export const isCast = anyKind("AsExpression", "TypeAssertionExpression");
export const isMember = anyKind("PropertyAccessExpression", "ElementAccessExpression");
export const isLoop = anyKind("WhileStatement", "DoStatement", "ForStatement", "ForInStatement", "ForOfStatement");
export const isClause = anyKind("CaseClause", "DefaultClause");
export const isText = anyKind("StringLiteral", "NoSubstitutionTemplateLiteral");
export const isBindingPattern = anyKind("ObjectBindingPattern", "ArrayBindingPattern");
const isUnary = anyKind("PrefixUnaryExpression", "PostfixUnaryExpression");
const isBlock = anyKind("Block", "SourceFile", "ModuleBlock", "CaseClause", "DefaultClause");
const isWrapper = anyKind(
  "ParenthesizedExpression",
  "NonNullExpression",
  "SatisfiesExpression",
  "ExpressionWithTypeArguments",
);

const TYPE_ONLY_KINDS = [
  "InterfaceDeclaration",
  "TypeAliasDeclaration",
  "ImportDeclaration",
  "TypeParameter",
  "TypeReference",
  "TypeLiteral",
  "TypeQuery",
  "FunctionType",
  "UnionType",
  "IntersectionType",
  "ConditionalType",
  "MappedType",
  "TupleType",
  "TypePredicate",
] as const;

/** Holds no code that runs. */
export const isTypeOnly = anyKind(...TYPE_ONLY_KINDS);
const isLeaf: (node: Node) => boolean = anyKind("Identifier", ...TYPE_ONLY_KINDS);

export const unparenthesized = (node: Node): Node =>
  is(node, "ParenthesizedExpression") ? unparenthesized(node.expression) : node;

/** The expression without what changes neither its value nor its variants. */
export const bare = (node: Node): Node => (isWrapper(node) ? bare(node.expression) : node);
export const uncast = (node: Node): Node => (isWrapper(node) || isCast(node) ? uncast(node.expression) : node);

/** The reverse of `bare`. */
export const wrapped = (node: Node): Node => (isWrapper(node.parent) ? wrapped(node.parent) : node);
/** The reverse of `uncast`. */
export const recast = (node: Node): Node =>
  isWrapper(node.parent) || isCast(node.parent) ? recast(node.parent) : node;

export const isStatement = (node: Node): boolean => kindOf(node).endsWith("Statement");

export const isAwaited = (node: Node): boolean => is(recast(node).parent, "AwaitExpression");

export const parentOf = (node: Node): Node | undefined => node.parent;

export function ancestorOf<Found extends Node>(node: Node, fits: (node: Node) => node is Found): Found | undefined;
export function ancestorOf(node: Node, fits: (node: Node) => boolean): Node | undefined;
export function ancestorOf(node: Node, fits: (node: Node) => boolean): Node | undefined {
  for (let outer = parentOf(node); outer; outer = parentOf(outer)) if (fits(outer)) return outer;
  return undefined;
}

export const contains = (outer: Node, inner: Node): boolean =>
  outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();

const OPERATORS: Partial<Record<Kind, string>> = {
  AmpersandAmpersandToken: "&&",
  BarBarToken: "||",
  QuestionQuestionToken: "??",
  EqualsEqualsEqualsToken: "===",
  ExclamationEqualsEqualsToken: "!==",
  EqualsEqualsToken: "==",
  ExclamationEqualsToken: "!=",
  LessThanToken: "<",
  LessThanEqualsToken: "<=",
  GreaterThanToken: ">",
  GreaterThanEqualsToken: ">=",
  InstanceOfKeyword: "instanceof",
  InKeyword: "in",
  CommaToken: ",",
  EqualsToken: "=",
  AmpersandAmpersandEqualsToken: "&&=",
  BarBarEqualsToken: "||=",
  QuestionQuestionEqualsToken: "??=",
  ExclamationToken: "!",
  MinusToken: "-",
  PlusToken: "+",
  PlusPlusToken: "++",
  MinusMinusToken: "--",
};

/** The operator of a unary or binary expression as it is written. Every arithmetic assignment reads as `+=`. */
export function operatorOf(node: Node | undefined): string {
  if (isUnary(node)) return OPERATORS[kindNamed(node.operator)] ?? "";

  if (!is(node, "BinaryExpression")) return "";
  const kind = kindOf(node.operatorToken);
  return OPERATORS[kind] ?? (kind.endsWith("EqualsToken") ? "+=" : "");
}

type Binary = ts.BinaryExpression & { readonly operatorIsKnown: true };

export const isBinary = (node: Node | undefined, ...operators: string[]): node is Binary =>
  is(node, "BinaryExpression") && operators.includes(operatorOf(node));
export const isAssignment = (node: Node | undefined): node is Binary => isBinary(node, "=", "+=", "&&=", "||=", "??=");
export const isEquality = (node: Node | undefined): node is Binary => isBinary(node, "===", "!==", "==", "!=");
export const isNegation = (node: Node | undefined): node is ts.PrefixUnaryExpression & { readonly negates: true } =>
  is(node, "PrefixUnaryExpression") && operatorOf(node) === "!";

/** `a || b || c` as a flat list, since it can be too long to recurse over. */
export function operandsOf(node: ts.BinaryExpression): Node[] {
  const operator = operatorOf(node);
  const operands: Node[] = [];
  let left: Node = node;
  for (; isBinary(left, operator); left = left.left) operands.push(left.right);
  return [left, ...operands.reverse()];
}

/** Whether an expression stands for something that can be looked at twice. */
export function isReference(node: Node): boolean {
  const inner = bare(node);
  return is(inner, "Identifier") || isMember(inner) || is(inner, "ThisKeyword") || isBinary(inner, "=");
}

export const isUndefined = (node: Node): boolean =>
  (is(node, "Identifier") && node.text === "undefined") || is(node, "VoidExpression");

export type Literal = string | number | bigint | boolean | null | undefined;

export function literalIn(node: Node): { value: Literal } | undefined {
  if (isText(node)) return { value: node.text };
  if (is(node, "NumericLiteral")) return { value: Number(node.text) };
  if (is(node, "BigIntLiteral")) return { value: BigInt(node.text.replace(/[n_]/g, "")) };
  if (is(node, "TrueKeyword")) return { value: true };
  if (is(node, "FalseKeyword")) return { value: false };
  if (is(node, "NullKeyword")) return { value: null };
  if (isUndefined(node)) return { value: undefined };
  if (!is(node, "PrefixUnaryExpression")) return undefined;
  const value = literalIn(node.operand)?.value;
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  if (operatorOf(node) === "-") return { value: value === 0 ? 0 : -value };
  return operatorOf(node) === "+" ? { value } : undefined;
}

/** The key that a member access, a property or a destructured element spells out. */
export function keyOf(node: Node): string | undefined {
  if (is(node, "PropertyAccessExpression")) return node.name.text;
  const { propertyName, name } = node as { propertyName?: Node; name?: Node };
  const key = is(node, "ElementAccessExpression") ? node.argumentExpression : (propertyName ?? name);
  const isPlain = !is(node, "ElementAccessExpression") && (is(key, "Identifier") || is(key, "PrivateIdentifier"));
  if (isPlain) return key.text;
  const inner = is(key, "ComputedPropertyName") ? key.expression : key;
  return isText(inner) || is(inner, "NumericLiteral") ? inner.text : undefined;
}

/** What a member of an object literal holds. A method and a shorthand are their own values. */
export const valueOf = (property: Node): Node => (is(property, "PropertyAssignment") ? property.initializer : property);

/** The last name in `a.b.name`, which is where a report about a call goes. */
export function lastNameIn(node: Node): Node {
  const inner = bare(node);
  if (is(inner, "ElementAccessExpression")) return inner.argumentExpression;
  return is(inner, "PropertyAccessExpression") ? inner.name : inner;
}

export const calleeOf = (call: Call | ts.NewExpression): Node => bare(call.expression);
export const calledNameOf = (call: Call): Node => lastNameIn(calleeOf(call));
export const argumentsOf = (call: Call | ts.NewExpression): Node[] => call.arguments?.map(unparenthesized) ?? [];

export function receiverOf(call: Call): Node | undefined {
  const callee = calleeOf(call);
  return isMember(callee) ? unparenthesized(callee.expression) : undefined;
}

export function methodNameOf(call: Call): string | undefined {
  const callee = calleeOf(call);
  return isMember(callee) ? keyOf(callee) : undefined;
}

/** The call that `node` is the callee of. */
export function callOf(node: Node): Call | undefined {
  const callee = wrapped(node);
  return is(callee.parent, "CallExpression") && callee.parent.expression === callee ? callee.parent : undefined;
}

/** The member access that reads from `node`. */
export function memberOn(node: Node): Member | undefined {
  const owner = wrapped(node);
  return isMember(owner.parent) && owner.parent.expression === owner ? owner.parent : undefined;
}

/** The call that `node` is the receiver of. */
export function methodCallOn(node: Node): Call | undefined {
  const member = memberOn(node);
  return member && callOf(member);
}

export const hasModifier = (node: Node, kind: Kind): boolean =>
  (node as { modifiers?: readonly Node[] }).modifiers?.some((modifier) => is(modifier, kind)) ?? false;

/** Whether a call of the function has run all of it by the time that it returns. */
export const runsThrough = (node: FunctionNode): boolean => !node.asteriskToken && !hasModifier(node, "AsyncKeyword");

/** The parameters that arguments go to. */
export const parametersIn = ({ parameters }: FunctionNode): ts.ParameterDeclaration[] =>
  parameters.filter((parameter) => keyOf(parameter) !== "this");

/** The expression that a function does nothing but return. */
export function returnedBy(node: FunctionNode): Node | undefined {
  const { body } = node;
  if (!runsThrough(node) || !is(body, "Block")) return runsThrough(node) ? body : undefined;
  const [only] = body.statements;
  return body.statements.length === 1 && is(only, "ReturnStatement") ? only.expression : undefined;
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

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** Visits a node and the code inside it in source order, without recursion. It does not look into what `enters` refuses. */
export function visitCode(root: Node, visit: (node: Node) => unknown, enters?: (node: Node) => boolean): void {
  const pending = [root];
  let size = 1;
  const add = (child: Node): void => void (pending[size++] = child);
  while (size > 0) {
    const first = --size;
    const node = pending[first] ?? root;
    visit(node);
    if (isLeaf(node) || enters?.(node) === false) continue;
    node.forEachChild(add);
    // The first child has to end up on top.
    for (let low = first, high = size - 1; low < high; low++, high--) {
      const child = pending[low] ?? root;
      pending[low] = pending[high] ?? root;
      pending[high] = child;
    }
  }
}

export function descendantsOf(root: Node, enters?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  visitCode(root, (node) => found.push(node), enters);
  return found;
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

/** Whether a value is only looked at to see what it is, as in `value !== undefined` and `value?.name`. */
export function isItselfTested(value: Node): boolean {
  const node = wrapped(value);
  const { parent } = node;
  if (isBinary(parent, "&&", "||", "??")) return parent.left === node || isItselfTested(parent);
  if (isMember(parent) || is(parent, "CallExpression"))
    return parent.expression === node && parent.questionDotToken !== undefined;
  if (is(parent, "ConditionalExpression")) return parent.condition === node;
  return testsOperand(parent) || isEquality(parent) || isNegation(parent) || isBinary(parent, "instanceof", "in");
}

const testsOperand = anyKind("IfStatement", "WhileStatement", "TypeOfExpression");
