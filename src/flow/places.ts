import { AST_NODE_TYPES as T, ASTUtils, TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { cached, memoize } from "../memo.js";
import { bare, isCast, isFunction, keyOf, type Node } from "../syntax/nodes.js";

export type Variable = TSESLint.Scope.Variable;

/** Where a value lives. `result.error`, and `error` after `const { error } = result`, are the same place. */
export interface Place {
  /** Only its identity matters: a variable's name, a destructured pattern, the owner of `this`, or any expression. */
  readonly root: object;
  readonly path: readonly string[];
  /** Has the value's type. */
  readonly node: Node;
  readonly parent?: Place;
  /** The variables that move the place when they are assigned to. */
  readonly variables: readonly Variable[];
  /** It is read through a cast, so its declared type may not be the whole truth. */
  readonly isCast?: true;
}

const startsWith = <Item>(path: readonly Item[], prefix: readonly Item[]): boolean =>
  prefix.length <= path.length && prefix.every((key, index) => key === path[index]);

/** The way from `outer` down to `inner`, if `inner` is part of it. */
export function pathWithin(outer: Place, inner: Place): readonly string[] | undefined {
  const isPart = outer.root === inner.root && startsWith(inner.path, outer.path);
  return isPart ? inner.path.slice(outer.path.length) : undefined;
}

/** A place and those that it is part of, innermost first. */
export function lineageOf(place: Place): Place[] {
  const lineage = [place];
  for (const { parent } of lineage) if (parent) lineage.push(parent);
  return lineage;
}

const isReassigned = memoize((variable: Variable): boolean =>
  variable.references.some((reference) => reference.isWrite() && !reference.init),
);

export const isStable = ({ variables }: Place): boolean => !variables.some((variable) => isReassigned(variable));

export function isReference(node: Node): boolean {
  const inner = bare(node);
  if (inner.type === T.AssignmentExpression) return inner.operator === "=";
  return inner.type === T.Identifier || inner.type === T.MemberExpression || inner.type === T.ThisExpression;
}

const rootAt = (node: Node, root: object = node, variables: readonly Variable[] = []): Place => ({
  root,
  path: [],
  node,
  variables,
});

const childOf = (parent: Place, key: string, node: Node): Place => ({
  ...parent,
  path: [...parent.path, key],
  node,
  parent,
});

export class Places {
  private readonly places = new Map<Node, Place>();
  private readonly computedRoots = new Map<object, Map<object | string, object>>();

  constructor(private readonly sourceCode: Readonly<TSESLint.SourceCode>) {}

  of(expression: Node): Place {
    const node = bare(expression);
    return cached(this.places, node, () => {
      // `const a = b, b = a` must not send us in circles.
      this.places.set(node, rootAt(node));
      if (node.type === T.Identifier) return this.ofName(node);
      if (node.type === T.MemberExpression) return this.ofMember(node);
      if (isCast(node)) return { ...this.of(node.expression), node, isCast: true };
      if (node.type === T.AssignmentExpression && node.operator === "=") return { ...this.of(node.left), node };
      return rootAt(node, node.type === T.ThisExpression ? ownerOfThis(node) : node);
    });
  }

  variableOf(name: TSESTree.Identifier): Variable | undefined {
    return ASTUtils.findVariable(this.sourceCode.getScope(name), name.name) ?? undefined;
  }

  /** The expression that a name was given once and for all. */
  initializerOf(node: Node): Node | undefined {
    const declarator = node.type === T.Identifier ? fixedNameOf(this.variableOf(node))?.parent : undefined;
    return declarator?.type === T.VariableDeclarator ? (declarator.init ?? undefined) : undefined;
  }

  private ofName(node: TSESTree.Identifier): Place {
    const variable = this.variableOf(node);
    if (!variable) return rootAt(node, this.computedRoot(this, node.name));
    const name = fixedNameOf(variable);
    const source = name && this.boundTo(name);
    return source ? { ...source, node } : rootAt(node, variable.identifiers[0] ?? variable, [variable]);
  }

  /** The place that a name or a pattern in a declaration takes its value from. */
  private boundTo(target: Node): Place | undefined {
    const { parent } = target;
    if (parent?.type === T.VariableDeclarator) {
      const source = parent.init && isReference(parent.init) ? this.of(parent.init) : undefined;
      return source && isStable(source) ? source : undefined;
    }
    const pattern = parent?.type === T.Property ? parent.parent : parent;
    let key: string | undefined;
    if (parent?.type === T.Property) key = keyOf(parent);
    if (parent?.type === T.ArrayPattern) key = String(parent.elements.findIndex((element) => element === target));
    return pattern && key !== undefined ? childOf(this.boundTo(pattern) ?? rootAt(pattern), key, target) : undefined;
  }

  private ofMember(node: TSESTree.MemberExpression): Place {
    const owner = this.of(node.object);
    const key = keyOf(node);
    if (key !== undefined) return childOf(owner, key, node);
    // No path leads to `items[index]` or `this.#state`, yet two mentions of one are the same place.
    const { property } = node;
    const index = property.type === T.PrivateIdentifier ? undefined : this.of(property);
    if (index && !isReference(property)) return rootAt(node);
    const id = JSON.stringify([owner.path, index?.path ?? this.sourceCode.getText(property)]);
    const root = this.computedRoot(this.computedRoot(owner.root, id), index?.root ?? "");
    return rootAt(node, root, [...owner.variables, ...(index?.variables ?? [])]);
  }

  private computedRoot(owner: object, id: object | string): object {
    const roots = cached(this.computedRoots, owner, () => new Map<object | string, object>());
    return cached(roots, id, () => ({}));
  }
}

/** Where a variable is declared, if it keeps the value that it gets there. */
function fixedNameOf(variable: Variable | undefined): Node | undefined {
  const [definition] = variable?.defs ?? [];
  const { DefinitionType } = TSESLint.Scope;
  const isValue = definition?.type === DefinitionType.Variable || definition?.type === DefinitionType.Parameter;
  return variable?.defs.length === 1 && isValue && !isReassigned(variable) ? definition.name : undefined;
}

function ownerOfThis(node: Node): Node {
  let owner = node;
  while (
    owner.parent &&
    owner.type !== T.ClassBody &&
    (!isFunction(owner) || owner.type === T.ArrowFunctionExpression)
  ) {
    owner = owner.parent;
  }
  return owner;
}
