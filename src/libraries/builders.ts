// The libraries in which a match is built arm by arm, or from patterns. Their readers are in matches/builders/.

/** What a ready-made pattern asks: nothing, whether the value is there, or its `typeof`. */
export type PatternConstant =
  keyof typeof BY_TYPEOF | "any" | "null" | "undefined" | "nullish" | "present" | "record" | "nonEmptyString";

const BY_TYPEOF = {
  string: "string",
  number: "number",
  bigint: "bigint",
  boolean: "boolean",
  symbol: "symbol",
} as const;

export type Constants = Readonly<Record<string, PatternConstant>>;

export const TS_PATTERN = {
  package: "ts-pattern",
  start: "match",
  arms: ["with", "when"],
  /** They stand between arms, and change only types. */
  neutral: ["returnType", "narrow"],
  finishers: ["exhaustive", "run", "otherwise"],
  constants: {
    ...BY_TYPEOF,
    _: "any",
    any: "any",
    unknown: "any",
    nullish: "nullish",
    nonNullable: "present",
  } as Constants,
};

/** `Result.P.Ok(pattern)` and `Option.P.None` are ts-pattern's object patterns on these keys. */
export const BOXED_PATTERNS = { package: "@swan-io/boxed", tag: "tag", payload: "value", payloads: { Error: "error" } };

export const EFFECT_MATCH = {
  package: "effect",
  module: "match",
  starts: ["value", "type", "fn"],
  /** These end a match, and hand back what it leaves. */
  partial: ["option", "either", "result"],
  tag: "_tag",
  /** How the names of the steps that take a handler start. */
  steps: ["when", "not", "tag", "discriminator", "literals", "orElse"],
  constants: {
    ...BY_TYPEOF,
    any: "any",
    _null: "null",
    _undefined: "undefined",
    defined: "present",
    record: "record",
    nonEmptyString: "nonEmptyString",
  } as Constants,
};

export const OXIDE_CHAIN = { package: "oxide.ts", defaults: ["_", "Default"], variants: ["Ok", "Err", "Some", "None"] };

export const RESULT_BUILDER = {
  package: "typescript-result",
  start: "match",
  arm: "when",
  fallback: "else",
  finisher: "run",
};

/** The methods of a ts-pattern chain after its start. */
export const CHAIN_METHODS: readonly string[] = [...TS_PATTERN.arms, ...TS_PATTERN.neutral, ...TS_PATTERN.finishers];

/** Whether a function is called like a step of a builder. */
export const isBuilderStep = (name: string): boolean =>
  CHAIN_METHODS.includes(name) ||
  [...EFFECT_MATCH.steps, RESULT_BUILDER.fallback].some((start) => name.startsWith(start));
