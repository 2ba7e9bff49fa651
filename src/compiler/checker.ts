// All that the engine may ask of a compiler. The names are the classic compiler's, so its objects fit as they are, and
// the native adapter answers each from TypeScript 7.1's own API.

import type { Files } from "../files/files.js";
import type { Node, Numbering } from "./syntax.js";

export interface Type {
  readonly flags: number;
  readonly aliasSymbol?: TsSymbol;
  readonly aliasTypeArguments?: readonly Type[];
  /** Of a union or an intersection. */
  readonly types?: readonly Type[];
  readonly value?: string | number | bigint | { readonly negative: boolean; readonly base10Value: string };
  /** The fixed parts of a template type. */
  readonly texts?: readonly string[];
  readonly intrinsicName?: string;
  /** Of a unique symbol: the name of the property that it is the key of. */
  readonly escapedName?: unknown;
  readonly objectFlags?: number;
  readonly target?: Type;
  readonly typeParameters?: readonly unknown[];
  readonly elementFlags?: readonly number[];
  getSymbol(): TsSymbol | undefined;
  getProperties(): readonly TsSymbol[];
  getProperty(name: string): TsSymbol | undefined;
  getCallSignatures(): readonly Signature[];
  getConstructSignatures(): readonly Signature[];
  getStringIndexType(): Type | undefined;
  getNumberIndexType(): Type | undefined;
  getNonNullableType(): Type;
  getBaseTypes(): readonly Type[] | undefined;
}

export interface TsSymbol {
  readonly name: string;
  readonly flags: number;
  /** On the native compiler, a declaration comes with its whole file. */
  readonly declarations?: readonly Node[];
  readonly valueDeclaration?: Node;
}

export interface Signature {
  readonly parameters: readonly TsSymbol[];
  readonly typeParameters?: readonly unknown[];
  getReturnType(): Type;
}

export interface TypePredicate {
  readonly kind: number;
  readonly parameterIndex: number | undefined;
  readonly type: Type | undefined;
}

interface CompilerOptions {
  readonly exactOptionalPropertyTypes?: boolean;
  readonly allowUnreachableCode?: boolean;
  readonly isolatedModules?: boolean;
  readonly verbatimModuleSyntax?: boolean;
}

export interface Checker {
  readonly numbering: Numbering;
  readonly options: CompilerOptions;
  /** Where relative paths in the settings start. */
  readonly directory: string;
  /** The view that its program was read through. */
  readonly files: Files;
  /** Runs tasks that ask questions, so that they share round trips. A task may be stopped at a question and run again. */
  runAll<Answer>(tasks: readonly (() => Answer)[]): Answer[];
  /** The files that declare a symbol, without loading them. */
  filesOf(symbol: TsSymbol): readonly string[];
  getTypeAtLocation(node: Node): Type;
  getTypeFromTypeNode(node: Node): Type;
  getContextualType(node: Node): Type | undefined;
  getSymbolAtLocation(node: Node): TsSymbol | undefined;
  resolveName(name: string, location: Node, meaning: number, excludeGlobals: boolean): TsSymbol | undefined;
  getShorthandAssignmentValueSymbol(node: Node): TsSymbol | undefined;
  getResolvedSignature(node: Node): Signature | undefined;
  getTypePredicateOfSignature(signature: Signature): TypePredicate | undefined;
  getAliasedSymbol(symbol: TsSymbol): TsSymbol;
  getExportsOfModule(symbol: TsSymbol): readonly TsSymbol[];
  getTypeOfSymbol(symbol: TsSymbol): Type;
  getDeclaredTypeOfSymbol(symbol: TsSymbol): Type;
  getTypeArguments(type: Type): readonly Type[];
  getAwaitedType(type: Type): Type | undefined;
  getBaseConstraintOfType(type: Type): Type | undefined;
  getBaseTypeOfLiteralType(type: Type): Type;
  getStringType(): Type;
  getNumberType(): Type;
  getUndefinedType(): Type;
  isArrayType(type: Type): boolean;
  isTypeAssignableTo(source: Type, target: Type): boolean;
  typeToString(type: Type): string;
}

// These flags are the same in every supported version.
export const SymbolFlags = {
  Variable: 3,
  EnumMember: 8,
  Function: 16,
  Class: 32,
  Interface: 64,
  ConstEnum: 128,
  Enum: 384,
  Namespace: 1920,
  Method: 8192,
  GetAccessor: 32768,
  Type: 788968,
  Alias: 2097152,
  Optional: 16777216,
} as const;
export const ObjectFlags = { Reference: 4, Tuple: 8, Anonymous: 16, Mapped: 32, ObjectLiteral: 128 } as const;
export const ElementFlags = { Required: 1, Variadic: 8, Variable: 12 } as const;
export const PredicateKind = { This: 0, Identifier: 1, AssertsThis: 2, AssertsIdentifier: 3 } as const;
