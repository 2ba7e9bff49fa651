import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { LintedFile } from "../../linting/file.js";
import { markOfName } from "../../types/results/marks.js";
import { lazy } from "../../memo.js";
import { ts } from "../../compiler/typescript.js";
import type { Call } from "../../syntax/nodes.js";
import { namedCase, type NamedCase } from "../../types/cases.js";
import { typeTextOf } from "../../types/type-text.js";

/** A case that only a matcher's signature tells of: one parameter or property that takes a handler. */
export interface Slot {
  readonly name: string;
  readonly which: NamedCase;
  readonly isOptional: boolean;
}

const handlerTypeOf = (symbol: ts.Symbol, { checker }: LintedFile): ts.Signature | undefined =>
  checker.getTypeOfSymbol(symbol).getNonNullableType().getCallSignatures()[0];

/** One slot a symbol, if there are two or more and each takes a handler. */
export function slotsOf(symbols: readonly ts.Symbol[], showsTypes: boolean, file: LintedFile): Slot[] | undefined {
  if (symbols.length < 2 || !symbols.every((symbol) => handlerTypeOf(symbol, file))) return undefined;
  const { checker, spaces } = file;
  return symbols.map((symbol) => {
    const { name, valueDeclaration: declaration } = symbol;
    const given = handlerTypeOf(symbol, file)?.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)) ?? [];
    const label = lazy(() =>
      showsTypes ? `${name}(${given.map((type) => typeTextOf(type, spaces)).join(", ")})` : name,
    );
    const isOptional =
      declaration && ts.isParameter(declaration)
        ? (declaration.questionToken ?? declaration.initializer) !== undefined
        : (symbol.flags & ts.SymbolFlags.Optional) !== 0;
    const payload = given[0] && { space: spaces.of(given[0]) };
    return { name, isOptional, which: namedCase(label, { side: markOfName(name)?.side, payload }) };
  });
}

/** The parameters that a call is checked against, with the types that they have there. */
export function parametersOf(call: Call, file: LintedFile): readonly ts.Symbol[] {
  const signatures = file.typeOf(call.callee).getNonNullableType().getCallSignatures();
  const [first] = signatures;
  const isEnough = signatures.length === 1 && call.callee.type !== T.Identifier;
  if (!first || isEnough) return first?.parameters ?? [];
  return file.checker.getResolvedSignature(file.tsNodeOf(call) as ts.CallExpression)?.parameters ?? [];
}
