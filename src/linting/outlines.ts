import { cached } from "../memo.js";
import { ts } from "../compiler/typescript.js";
import { definite, membersOf, Steps, type Types } from "./outline-steps.js";

type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

const DEEPEST = 24;
/** The methods of an array that give one of its elements, and those that give some. Overloads would blur that. */
const PICKS = new Set(["find", "findLast", "at", "pop", "shift"]);
const KEEPS = new Set(["filter", "slice", "toSorted", "toReversed"]);

const isVariable = (node: ts.Node): node is Variable =>
  ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);

/**
 * An expression's type going by declarations alone: not narrowed, with type parameters left open and all overloads
 * kept. To type `controller` in `new TransformStream({ transform(chunk, controller) {…} })`, the checker would infer
 * the whole call; to know that `controller.enqueue` returns nothing, its declaration is enough. Use an outline only
 * to rule things out. `undefined` means that the checker has to be asked.
 */
export class Outlines {
  private readonly known = new Map<ts.Node, Types>();
  private readonly steps: Steps;
  private depth = 0;

  /** `nameDeclaring` finds where this file declares a name. ESLint's scopes know, so the checker need not be asked. */
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly nameDeclaring: (use: ts.Identifier) => ts.Node | undefined,
  ) {
    this.steps = new Steps(checker);
  }

  of(node: ts.Node): Types {
    if (this.depth > DEEPEST) return undefined;
    return cached(this.known, node, () => {
      this.depth++;
      const types = definite(this.read(node));
      this.depth--;
      return types;
    });
  }

  signaturesOf({ expression, kind }: ts.CallExpression | ts.NewExpression): ts.Signature[] | undefined {
    const signatures = membersOf(this.of(expression))?.flatMap((type) =>
      kind === ts.SyntaxKind.NewExpression ? type.getConstructSignatures() : type.getCallSignatures(),
    );
    return signatures?.length ? signatures : undefined;
  }

  /** The signatures that a callback is declared to have by whatever it is passed to. */
  expectedOf(callback: ts.Node): ts.Signature[] | undefined {
    return membersOf(this.expectedAt(callback))?.flatMap((type) => type.getCallSignatures());
  }

  private read(node: ts.Node): Types {
    const { checker, steps } = this;
    // In JavaScript, a comment may declare a wider type than the initializer has.
    if (node.flags & ts.NodeFlags.JavaScriptFile) return undefined;
    if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) return this.of(node.expression);
    if (ts.isPropertyAccessExpression(node)) {
      return steps.orUndefined(steps.property(this.of(node.expression), node.name.text), ts.isOptionalChain(node));
    }
    if (ts.isElementAccessExpression(node)) return steps.orUndefined(steps.elements(this.of(node.expression)), true);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken) {
      const [left, right] = [this.of(node.left), this.of(node.right)];
      return left && right && [...left, ...right];
    }
    if (ts.isAwaitExpression(node)) return steps.awaited(this.of(node.expression));
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.returned(node);
    if (ts.isArrayLiteralExpression(node)) {
      const array = checker.resolveName("Array", undefined, ts.SymbolFlags.Interface, false);
      return array && [checker.getDeclaredTypeOfSymbol(array)];
    }
    if (isVariable(node)) return this.declared(node);
    if (ts.isAsExpression(node)) {
      return ts.isConstTypeReference(node.type) ? undefined : [checker.getTypeFromTypeNode(node.type)];
    }
    if (ts.isArrowFunction(node)) {
      // A function that annotates its parameters needs nothing from its context, which typing the node would work out.
      const own = node.parameters.every(({ type }) => type) && checker.getSymbolAtLocation(node.equalsGreaterThanToken);
      return [own ? checker.getTypeOfSymbol(own) : checker.getTypeAtLocation(node)];
    }
    if (node.kind === ts.SyntaxKind.ThisKeyword) return [checker.getTypeAtLocation(node)];
    return ts.isIdentifier(node) ? this.named(node) : undefined;
  }

  private named(node: ts.Identifier): Types {
    const name = this.nameDeclaring(node);
    if (name && name !== node) return this.of(name);
    if (name && isVariable(name.parent)) return this.of(name.parent);
    const symbol = this.checker.getSymbolAtLocation(node);
    return symbol && [this.checker.getTypeOfSymbol(symbol)];
  }

  private returned(call: ts.CallExpression | ts.NewExpression): Types {
    const { expression: callee } = call;
    if (ts.isPropertyAccessExpression(callee) && (PICKS.has(callee.name.text) || KEEPS.has(callee.name.text))) {
      const lists = this.of(callee.expression);
      const elements = this.steps.elements(lists);
      if (elements) return this.steps.orUndefined(PICKS.has(callee.name.text) ? elements : lists, true);
    }
    const types = this.signaturesOf(call)?.map((signature) => signature.getReturnType());
    return this.steps.orUndefined(types, ts.isOptionalChain(call));
  }

  private declared(node: Variable): Types {
    // A default widens a type that is not written out.
    const root = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
    if (!ts.isVariableDeclaration(node) && node.initializer && !root.type) return undefined;
    if (ts.isBindingElement(node)) {
      const name = node.propertyName ?? node.name;
      const isProperty = ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken && ts.isIdentifier(name);
      return isProperty ? this.steps.property(this.of(node.parent.parent), name.text) : undefined;
    }
    if (node.type)
      return this.steps.orUndefined(
        [this.checker.getTypeFromTypeNode(node.type)],
        ts.isParameter(node) && !!node.questionToken,
      );
    if (ts.isParameter(node)) {
      const passed = node.parent.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
      return node.dotDotDotToken ? undefined : this.steps.parameter(this.expectedOf(node.parent), passed.indexOf(node));
    }
    const loop = node.parent.parent;
    if (ts.isForOfStatement(loop)) {
      const elements = this.steps.elements(this.of(loop.expression));
      return loop.awaitModifier ? this.steps.awaited(elements) : elements;
    }
    const given = node.initializer && this.of(node.initializer);
    // `let shelf = Shelf.Top` can hold any shelf.
    const isFixed = node.parent.flags & ts.NodeFlags.Const;
    return isFixed ? given : given?.map((type) => this.checker.getBaseTypeOfLiteralType(type));
  }

  private expectedAt(node: ts.Node): Types {
    const { parent } = node;
    const member = ts.isMethodDeclaration(node) ? node : parent;
    if ((ts.isMethodDeclaration(member) || ts.isPropertyAssignment(member)) && ts.isIdentifier(member.name)) {
      return definite(this.steps.property(this.expectedAt(member.parent), member.name.text));
    }
    if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return undefined;
    const index = parent.arguments?.findIndex((argument) => argument === node) ?? -1;
    return definite(this.steps.parameter(this.signaturesOf(parent), index));
  }
}
