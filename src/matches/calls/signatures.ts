import { SymbolFlags, type Signature, type TsSymbol, type Type } from "../../compiler/checker.js";
import { is } from "../../compiler/syntax.js";
import { callSignaturesOf } from "../../compiler/type-kinds.js";
import type { Flow } from "../../flow/index.js";
import { lazy } from "../../memo.js";
import { calleeOf, type Call } from "../../syntax/calls.js";
import { signaturesOf } from "../../types/callees.js";
import { namedCase, type NamedCase } from "../../types/cases.js";
import { markOfName } from "../../types/results/marks.js";
import { typeTextOf } from "../../types/type-text.js";

/** A case that only a matcher's signature tells of: one parameter or property that takes a handler. */
export interface Slot {
  readonly name: string;
  readonly which: NamedCase;
  readonly isOptional: boolean;
}

const handlerTypeOf = (symbol: TsSymbol, { spaces }: Flow): Signature | undefined =>
  callSignaturesOf(spaces.checker.getTypeOfSymbol(symbol))[0];

/** One slot a symbol, if there are two or more and each takes a handler. */
export function slotsOf(symbols: readonly TsSymbol[], showsTypes: boolean, flow: Flow): Slot[] | undefined {
  if (symbols.length < 2 || !symbols.every((symbol) => handlerTypeOf(symbol, flow))) return undefined;
  const { spaces } = flow;
  const { checker } = spaces;
  const textFor = (type: Type): string => typeTextOf(type, spaces);
  return symbols.map((symbol) => {
    const { name, valueDeclaration: declaration } = symbol;
    const given = handlerTypeOf(symbol, flow)?.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)) ?? [];
    const label = lazy(() => (showsTypes ? `${name}(${given.map(textFor).join(", ")})` : name));
    const isOptional =
      declaration && is(declaration, "Parameter")
        ? (declaration.questionToken ?? declaration.initializer) !== undefined
        : (symbol.flags & SymbolFlags.Optional) !== 0;
    const payload = given[0] && { space: spaces.of(given[0]) };
    return { name, isOptional, which: namedCase(label, { slot: name, side: markOfName(name)?.side, payload }) };
  });
}

/** The parameters that a call is checked against, with the types that they have there. */
export function parametersOf(call: Call, flow: Flow): readonly TsSymbol[] {
  const signatures = signaturesOf(call, flow.spaces);
  const [first] = signatures;
  const isEnough = flow.spaces.takesShortcuts && signatures.length === 1 && !is(calleeOf(call), "Identifier");
  if (!first || isEnough) return first?.parameters ?? [];
  return flow.spaces.checker.getResolvedSignature(call)?.parameters ?? [];
}
