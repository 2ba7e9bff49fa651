import type ts from "typescript";
import type { Type } from "../../compiler/checker.js";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { callSignaturesOf, isUnion, parameterTypeOf } from "../../compiler/type-kinds.js";
import { endsChain, type Flow } from "../../flow/index.js";
import { isMutation } from "../../libraries/conventions.js";
import { libraryNamed } from "../../libraries/table.js";
import { possibilityAt } from "../../matches/enclosing.js";
import { matchAt } from "../../matches/forms.js";
import { cached, memoize } from "../../memo.js";
import { Unreadable } from "../../patterns/lowerer.js";
import { regionOf } from "../../patterns/regions.js";
import { ANY } from "../../patterns/test.js";
import { argumentsOf, calleeOf, callOf, methodCallOn, receiverOf, type Call } from "../../syntax/calls.js";
import { isFunction, type FunctionNode } from "../../syntax/functions.js";
import {
  childrenOf,
  isMember,
  keyOf,
  literalIn,
  memberOn,
  skipOuterExpressions,
  skipParentheses,
  skipWrappers,
  walkUpWrappers,
} from "../../syntax/nodes.js";
import { isBinary } from "../../syntax/operators.js";
import {
  initializerOf,
  isConstant,
  isExported,
  isImported,
  isWritten,
  usesOf,
  variableOf,
  type Variable,
} from "../../syntax/scopes.js";
import { returnsOf } from "../../syntax/statements.js";
import { ADDS_ELEMENTS } from "../../syntax/writes.js";
import {
  calleeTypeOf,
  firstParameterOf,
  inputTypeOf,
  libraryOf,
  originOf,
  pipelineOf,
  signaturesOf,
} from "../../types/callees.js";
import { functionOfType, implementationOf } from "../../types/implementations.js";
import { builtSideOf } from "../../types/results/constructors.js";
import { isLazy, loneSideOf, sidesOf } from "../../types/results/containers.js";
import {
  failuresIn,
  mayEndInResult,
  mayHoldResult,
  mutationReplyOf,
  type Failures,
} from "../../types/results/failures.js";
import type { Spaces } from "../../types/spaces.js";
import { isSpecified, type Specifier } from "../../types/specifiers.js";
import { callbacksAmong, getsError, onlyBuilds, type Callback } from "./error-callbacks.js";
import { isDealtWith } from "./handling.js";

/** One call that a Result goes through, and what else it is given. */
interface Link {
  readonly callee: Node;
  readonly given: readonly Node[];
}

/** The expressions whose value an expression can have, and those that it evaluates for nothing. */
export function alternativesIn(expression: Node): Node[] {
  const found: Node[] = [];
  const pending = [expression];
  for (const outer of pending) {
    const node = skipOuterExpressions(outer);
    if (isBinary(node, "&&", "||", "??")) pending.push(node.right);
    else if (isBinary(node, ",")) pending.push(node.left, node.right);
    else if (is(node, "ConditionalExpression")) pending.push(node.whenTrue, node.whenFalse);
    else found.push(skipParentheses(outer));
  }
  return found;
}

export const unawaited = (outer: Node): Node => {
  const node = skipOuterExpressions(outer);
  return is(node, "AwaitExpression") ? unawaited(node.expression) : node;
};

/** All that a list starts with or is given later. */
function itemsPutInto(list: Variable, literal: Node): Node[] {
  const later = usesOf(list).flatMap((use): readonly Node[] => {
    const member = memberOn(use);
    const { parent } = walkUpWrappers(member ?? use);
    return (member && callOf(member)?.arguments) ?? (isBinary(parent, "=") ? [parent.right] : []);
  });
  return [...childrenOf(literal), ...later];
}

/** The object that a method is called on, or else the callee. */
const baseOfCall = (call: Call | ts.NewExpression): Node =>
  (is(call, "CallExpression") ? receiverOf(call) : undefined) ?? call.expression;

const givesValue = anyKind("Identifier", "NewExpression", "TaggedTemplateExpression");

const isPrimitiveKeyword = anyKind(
  "VoidKeyword",
  "BooleanKeyword",
  "StringKeyword",
  "NumberKeyword",
  "NeverKeyword",
  "TypePredicate",
);

/** Whether a name is that of a function whose first, and only, declaration says that it returns a primitive. */
function returnsPrimitive(variable: Variable | undefined): boolean {
  const declaration = variable?.parent;
  const written = isConstant(declaration) && !declaration.type ? declaration.initializer : declaration;
  return isFunction(written) && written.body !== undefined && isPrimitiveKeyword(written.type);
}

const someReturn = (may: typeof mayHoldResult) =>
  memoize((callee: Type, spaces: Spaces): boolean =>
    spaces.each(callSignaturesOf(callee), (signature) => may(signature.getReturnType(), spaces)).includes(true),
  );
const mayReturnResult = someReturn(mayHoldResult);
const mayDelegateResult = someReturn(mayEndInResult);

/** Decides whether an error is lost with a value that nobody takes. */
export class Losses {
  private readonly spaces: Spaces;
  /** For each function of this flow that was asked about, whether it deals with every error that it returns. */
  private readonly handlers = new Map<Node, boolean>();

  constructor(
    private readonly flow: Flow,
    private readonly options: { readonly safeCalls: readonly Specifier[]; readonly takesFlags: boolean },
    private readonly ofCallees = new Map<Flow, Losses>(),
  ) {
    this.spaces = flow.spaces;
  }

  /** Resolving a call is costly, and its callee's declared return types mostly show that it need not be done. */
  mayGiveResult(expression: Node): boolean {
    const { spaces } = this;
    const node = unawaited(expression);
    const delegate = is(node, "YieldExpression") && node.asteriskToken ? node.expression : undefined;
    const call = delegate ? skipParentheses(delegate) : node;
    if (spaces.takesShortcuts && is(call, "CallExpression") && returnsPrimitive(variableOf(call.expression)))
      return false;
    if (!is(call, "CallExpression") || endsChain(call) || !spaces.takesShortcuts) return true;
    const callee = calleeTypeOf(call.expression, spaces);
    const signatures = callSignaturesOf(callee);
    if (signatures.length === 0) return isUnion(callee);
    return (delegate ? mayDelegateResult : mayReturnResult)(callee, spaces);
  }

  /** The errors that a function's Result can have. */
  givenBy(callback: Node): Failures | undefined {
    const [signature, overload] = callSignaturesOf(calleeTypeOf(callback, this.spaces));
    const failures = signature && !overload ? this.failuresOf(signature.getReturnType()) : undefined;
    const isLost = failures && !this.isSafe(callback) && !this.takesResult(callback) && !this.handlesErrorIn(callback);
    return isLost ? failures : undefined;
  }

  lostIn(expression: Node): Failures | undefined {
    const { spaces } = this;
    const node = unawaited(expression);
    const alternatives = this.partsOf(node)?.flatMap(alternativesIn);
    if (alternatives) return alternatives.map((part) => this.lostIn(part)).find(Boolean);
    const isCall = is(node, "CallExpression");
    if ((isCall && is(node.expression, "SuperKeyword")) || !this.mayGiveResult(node)) return undefined;
    const isYield = is(node, "YieldExpression") && node.asteriskToken !== undefined;
    if (!isCall && !isYield && !isMember(node) && !givesValue(node)) return undefined;

    const type = spaces.typeOf(node);
    const isAwaited = isCall && node !== skipOuterExpressions(expression);
    const reply = isAwaited ? mutationReplyOf(type, spaces) : undefined;
    if (reply) return this.isSafe(node) ? undefined : reply;
    const failures = this.failuresOf(type);
    if (!failures) return undefined;
    // A lazy wrapper that nothing runs has inspected nothing.
    const isIdle =
      isCall &&
      isLazy(type, spaces) &&
      (node === skipOuterExpressions(expression) || callSignaturesOf(type).length > 0);
    if (isYield) return node.expression && this.isSafe(node.expression) ? undefined : failures;
    return (isIdle ? !this.isSafe(node) : this.isLost(node)) ? failures : undefined;
  }

  /** The values that one is made of or picked from. A ts-pattern chain's are known without typing the chain. */
  private partsOf(node: Node): readonly Node[] | undefined {
    if (is(node, "ArrayLiteralExpression")) return node.elements;
    if (is(node, "SpreadElement")) return [node.expression];
    if (is(node, "ConditionalExpression") || isBinary(node, "&&", "||", "??", ",")) return [node];
    const match = is(node, "CallExpression") && endsChain(node) ? matchAt(node, this.flow) : undefined;
    return match?.layout?.kind === "builder"
      ? match.arms.flatMap(({ body }) => (isFunction(body) ? returnsOf(body) : []))
      : undefined;
  }

  private isLost(outer: Node): boolean {
    const node = unawaited(outer);
    if (is(node, "Identifier")) return this.isLostWith(node);
    // A property is kept by its object.
    if (isMember(node)) return is(unawaited(node.expression), "CallExpression") && this.isLost(node.expression);
    if (!is(node, "CallExpression")) return !is(node, "ArrayLiteralExpression") || this.lostIn(node) !== undefined;

    const { input, links } = this.chainAt(node);
    const failures = input && this.failuresAt(input);
    for (const link of links.toReversed()) {
      const verdict = this.verdictOn(link, failures);
      if (verdict !== undefined) return verdict;
    }
    if (input && (failures ?? sidesOf(this.spaces.at(input), this.spaces))) return this.isLost(input);
    if (links.some((link) => this.isHandledIn(link)) || (input && this.wasGivenResult(input))) return false;
    return input && is(unawaited(input), "CallExpression") ? this.isLost(input) : true;
  }

  /** Whether the Results that a step makes have been dealt with: by its function, or by the callback of a `map`. */
  private isHandledIn({ callee, given }: Link): boolean {
    const passesOn = originOf(callee, this.spaces)?.isBuiltIn === true;
    const sources = passesOn ? callbacksAmong(given, this.spaces).map(({ node }) => node) : [callee];
    return sources.length > 0 && sources.every((source) => this.handlesErrorIn(source));
  }

  private handlesErrorIn(callee: Node): boolean {
    const { flow, options } = this;
    const written = implementationOf(callee, this.spaces) ?? functionOfType(callee, this.spaces);
    const own = written && (isFunction(skipOuterExpressions(callee)) ? flow : flow.flowOfCallee(written));
    if (!written || !own || written.asteriskToken) return false;
    const losses = own === flow ? this : cached(this.ofCallees, own, () => new Losses(own, options, this.ofCallees));
    return cached(losses.handlers, written, () => losses.returnsOnlyHandled(written));
  }

  private returnsOnlyHandled(written: FunctionNode): boolean {
    const { spaces, flow } = this;
    const mayFail = (value: Node): boolean => {
      if (builtSideOf(unawaited(value), spaces) === "success" || literalIn(value)) return false;
      return (
        !is(unawaited(value), "ObjectLiteralExpression") ||
        spaces.at(value).cases.some((which) => loneSideOf(which) !== "success")
      );
    };
    const isHandled = (outer: Node): boolean => {
      const value = unawaited(outer);
      if (is(value, "CallExpression")) return this.failuresAt(value) !== undefined && !this.lostIn(outer);
      const source = initializerOf(value);
      return (
        is(value, "Identifier") &&
        (isDealtWith(value, flow) || (!!source && source.end <= value.pos && isHandled(source)))
      );
    };
    const failing = returnsOf(written).flatMap(alternativesIn).filter(mayFail);
    return failing.length > 0 && failing.every(isHandled);
  }

  /** A builder or an object of the project's own that was handed a Result may deal with its error before it returns it. */
  private wasGivenResult(receiver: Node): boolean {
    const node = unawaited(receiver);
    const variable = variableOf(node);
    const calls = variable ? usesOf(variable).flatMap((use) => methodCallOn(use) ?? []) : [];
    let source = unawaited(initializerOf(node) ?? node);
    for (; is(source, "CallExpression") || is(source, "NewExpression"); source = unawaited(baseOfCall(source))) {
      if (this.takesResultAt(source)) return true;
    }
    return calls.some((call) => call.pos < node.pos && this.takesResultAt(call));
  }

  /** An argument of type `any` fills a parameter for a Result too. One that did not resolve cannot be judged. */
  private takesResultAt(call: Call | ts.NewExpression): boolean {
    const { spaces } = this;
    const { checker } = spaces;
    if (argumentsOf(call).length === 0 || this.isKnown(call.expression)) return false;
    const isForResult = (index: number): boolean =>
      signaturesOf(call, spaces).some((signature) => {
        const declared = parameterTypeOf(signature, index, checker);
        const type = declared && (checker.getBaseConstraintOfType(declared) ?? declared);
        return type !== undefined && this.failuresOf(type) !== undefined;
      });
    return argumentsOf(call).some((argument, index) => {
      if (isFunction(argument) || literalIn(argument)) return false;
      const { isTop, isUnresolved } = spaces.at(argument);
      if (isUnresolved && isForResult(index)) throw new Unreadable();
      return isTop ? isForResult(index) : this.failuresAt(argument) !== undefined;
    });
  }

  /** The value that a call starts from, and the steps that it puts that through. */
  private chainAt(call: Call): { input?: Node; links: Link[] } {
    const linkAt = (step: Node): Link =>
      is(step, "CallExpression") ? { callee: calleeOf(step), given: argumentsOf(step) } : { callee: step, given: [] };
    const [piped, ...steps] = pipelineOf(call) ?? [];
    if (piped) return { input: piped, links: steps.map(skipWrappers).map(linkAt) };
    const callee = calleeOf(call);
    const given = argumentsOf(call);
    const receiver = receiverOf(call);
    const result = given.find((argument) => !isFunction(argument) && this.failuresAt(argument));
    // `map(f)(task)` applies a step, and `task()` runs a lazy wrapper.
    if (is(callee, "CallExpression"))
      return result ? { input: result, links: [linkAt(callee)] } : { input: callee, links: [] };
    if (isLazy(this.spaces.typeOf(callee), this.spaces) && !receiver) return { input: callee, links: [] };
    const isOnResult = receiver && this.failuresAt(receiver);
    const input = !isOnResult && result && this.isKnown(callee) ? result : receiver;
    return { input, links: [{ callee, given: given.filter((argument) => argument !== input) }] };
  }

  /** Whether a step settles the matter: by looking at the error, or by adding one that nothing after it looks at. */
  private verdictOn({ callee, given }: Link, input: Failures | undefined): boolean | undefined {
    const { spaces } = this;
    const isSafeStep = (step: Node): boolean => is(step, "CallExpression") && this.isKnown(callee) && this.isSafe(step);
    if (this.isSafe(callee) || given.some(isSafeStep)) return false;
    const library = libraryOf(callee, spaces);
    if (library?.inspectsError?.includes(originOf(callee, spaces)?.name ?? "")) return false;
    const results = given.filter((argument) => !isFunction(argument) && this.failuresAt(argument));
    const others = given.filter((argument) => !results.includes(argument));
    const callbacks = callbacksAmong(others, spaces);
    const informed = callbacks.filter((callback) => getsError(callback, callee, input, spaces));
    const adds = ({ node }: Callback): boolean =>
      isFunction(node) ? this.losesSome(returnsOf(node)) : this.givenBy(node) !== undefined;
    const getsResult = ({ node }: Callback): boolean =>
      !!this.failuresOf(inputTypeOf(node, spaces) ?? spaces.checker.getUndefinedType());
    if (informed.some((callback) => (getsResult(callback) ? !adds(callback) : !onlyBuilds(callback.node, spaces))))
      return false;
    const isTaken = (): boolean => given.length === 0 && !callOf(callee) && this.takesResult(callee);
    const call = callOf(callee);
    if (!this.isKnown(callee) && (results.length > 0 || isTaken() || (call && this.takesResultAt(call)))) return false;
    return callbacks.some(adds) || results.some((argument) => this.lostIn(argument)) ? true : undefined;
  }

  /** A Result in a variable is lost only if nothing else reads it, and only if it can be a failure here. */
  private isLostWith(name: ts.Identifier): boolean {
    const { flow, spaces } = this;
    const variable = variableOf(name);
    if (!variable || isExported(variable) || isImported(name)) return false;
    const isRead = (use: Node): boolean => {
      const member = memberOn(use);
      const key = (member && keyOf(member)) ?? "";
      const fills = ADDS_ELEMENTS.has(key) || key === "length" || (member && isWritten(member));
      return use !== name && !isWritten(use) && !fills;
    };
    if (usesOf(variable).some(isRead)) return false;
    const source = initializerOf(name);
    const isList = source && is(unawaited(source), "ArrayLiteralExpression");
    if (source && !isList && source.end <= name.pos && this.failuresAt(source) && !this.isLost(source)) return false;
    const items = isList ? itemsPutInto(variable, unawaited(source)) : [];
    if (items.length > 0 && !this.losesSome(items)) return false;
    const failures = this.failuresAt(name);
    if (failures?.space !== spaces.at(name)) return failures !== undefined;
    const isPossible = possibilityAt(name, flow.placeOf(name), flow, { ofResult: ANY });
    return failures.cases.some((which) => isPossible(regionOf(failures.space, [which])));
  }

  private losesSome(values: readonly Node[]): boolean {
    return values.flatMap(alternativesIn).some((value) => this.lostIn(value));
  }

  private failuresOf(type: Type): Failures | undefined {
    return failuresIn(type, this.spaces, this.options.takesFlags);
  }

  private failuresAt(node: Node): Failures | undefined {
    if (literalIn(node)) return undefined;
    return this.failuresOf(this.spaces.typeOf(is(node, "SpreadElement") ? node.expression : node));
  }

  /** The language and the Result libraries pass an error on. Any other function may have dealt with it. */
  private isKnown(callee: Node): boolean {
    const origin = originOf(callee, this.spaces);
    return origin !== undefined && (origin.isBuiltIn || libraryNamed(origin.package) !== undefined);
  }

  private takesResult(callback: Node): boolean {
    const type = firstParameterOf(this.spaces.typeOf(callback), this.spaces.checker);
    return type !== undefined && this.failuresOf(type) !== undefined;
  }

  private isSafe(outer: Node): boolean {
    const { spaces } = this;
    const node = skipOuterExpressions(outer);
    const callee = is(node, "CallExpression") ? calleeOf(node) : node;
    const origin = originOf(callee, spaces);
    if (libraryNamed(origin?.package)?.safeToDrop?.includes(origin?.name ?? "")) return true;
    if (origin && isMutation(origin)) return true;
    if (this.options.safeCalls.length === 0) return false;
    const type = spaces.typeOf(callee);
    return [spaces.origins.symbolOf(callee), type.aliasSymbol, type.getSymbol()].some((symbol) =>
      isSpecified(symbol, this.options.safeCalls, spaces),
    );
  }
}
