import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";

export type Node = TSESTree.Node;
export type Call = TSESTree.CallExpression;
export type Cast = TSESTree.TSAsExpression | TSESTree.TSTypeAssertion;
export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionExpression | TSESTree.FunctionDeclaration;

export const isFunction = (node: Node | undefined): node is FunctionNode =>
  node?.type === T.ArrowFunctionExpression ||
  node?.type === T.FunctionExpression ||
  node?.type === T.FunctionDeclaration;

export const isCast = (node: Node): node is Cast => node.type === T.TSAsExpression || node.type === T.TSTypeAssertion;

type Wrapper =
  | TSESTree.ChainExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSInstantiationExpression;

const isWrapper = (node: Node): node is Wrapper =>
  node.type === T.ChainExpression ||
  node.type === T.TSNonNullExpression ||
  node.type === T.TSSatisfiesExpression ||
  node.type === T.TSInstantiationExpression;

/** The expression without what changes neither its value nor its variants. */
export function bare(node: Node): Node {
  return isWrapper(node) ? bare(node.expression) : node;
}

export function uncast(node: Node): Node {
  return isWrapper(node) || isCast(node) ? uncast(node.expression) : node;
}

/** The reverse of `bare`. */
export function wrapped(node: Node): Node {
  return node.parent && isWrapper(node.parent) ? wrapped(node.parent) : node;
}

export const contains = (outer: Node, inner: Node): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

export function keyOf(node: TSESTree.MemberExpression | TSESTree.Property): string | undefined {
  const key = node.type === T.MemberExpression ? node.property : node.key;
  if (key.type === T.Literal) return String(key.value);
  return key.type === T.Identifier && !node.computed ? key.name : undefined;
}

/** The last name in `a.b.name`, which is where a report about a call goes. */
export function lastNameIn(node: Node): Node {
  const inner = bare(node);
  return inner.type === T.MemberExpression ? inner.property : inner;
}

export function receiverOf({ callee }: Call): Node | undefined {
  const inner = bare(callee);
  return inner.type === T.MemberExpression ? inner.object : undefined;
}

export function methodNameOf({ callee }: Call): string | undefined {
  const inner = bare(callee);
  return inner.type === T.MemberExpression ? keyOf(inner) : undefined;
}

/** The call that `node` is the callee of. */
export function callOf(node: Node): Call | undefined {
  const callee = wrapped(node);
  return callee.parent?.type === T.CallExpression && callee.parent.callee === callee ? callee.parent : undefined;
}

/** The call that `node` is the receiver of. */
export function methodCallOn(node: Node): Call | undefined {
  const receiver = wrapped(node);
  const { parent } = receiver;
  return parent?.type === T.MemberExpression && parent.object === receiver ? callOf(parent) : undefined;
}

/** The expression that a function does nothing but return. */
export function returnedBy({ body, async, generator }: FunctionNode): Node | undefined {
  if (async || generator) return undefined;
  if (body.type !== T.BlockStatement) return body;
  const [only] = body.body;
  return body.body.length === 1 && only?.type === T.ReturnStatement ? (only.argument ?? undefined) : undefined;
}

/** The statements that a node runs in turn, if it is a block of some kind. */
export function statementsIn(node: Node): readonly Node[] | undefined {
  if (node.type === T.SwitchCase) return node.consequent;
  const isBlock =
    node.type === T.BlockStatement ||
    node.type === T.Program ||
    node.type === T.StaticBlock ||
    node.type === T.TSModuleBlock;
  return isBlock ? node.body : undefined;
}

/** A file's top-level statements. In a Svelte component they stand inside the script elements. */
export function topLevelOf({ body }: TSESTree.Program): readonly Node[] {
  const scriptOf = (node: { type: string; body?: unknown }): Node[] | undefined =>
    node.type === "SvelteScriptElement" ? (node.body as Node[]) : undefined;
  const isMarkup = ({ type }: Node): boolean => type.startsWith("Svelte");
  return body.some(isMarkup) ? body.flatMap((node) => scriptOf(node) ?? (isMarkup(node) ? [] : [node])) : body;
}

export const importsOf = (program: TSESTree.Program): TSESTree.ImportDeclaration[] =>
  topLevelOf(program).filter((node) => node.type === T.ImportDeclaration);

const isNode = (value: unknown): value is Node =>
  typeof value === "object" && value !== null && typeof (value as { type?: unknown }).type === "string";
const NOT_CHILDREN = new Set(["parent", "tokens", "comments", "range", "loc"]);

/** A node and what is inside it, without recursion. It does not look into the nodes that `enters` refuses. */
export function descendantsOf(root: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const found = [root];
  for (const node of found) {
    if (!enters(node)) continue;
    for (const key of Object.keys(node)) {
      const value: unknown = NOT_CHILDREN.has(key) ? undefined : node[key as keyof Node];
      if (isNode(value)) found.push(value);
      else if (Array.isArray(value)) for (const child of value) if (isNode(child)) found.push(child);
    }
  }
  return found;
}
