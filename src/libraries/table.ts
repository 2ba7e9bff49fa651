import type { Accessor, Container, Library, Matcher, Side, Variant } from "./library.js";

const variantOn =
  (side: Side, payload: string) =>
  (label: string, details: Omit<Variant, "label" | "side"> = { payload }): Variant => ({ label, side, ...details });
const success = variantOn("success", "value");
const failure = variantOn("failure", "error");

const RESULT: Container = { name: "Result", kind: "result", variants: [success("Ok"), failure("Err")] };
const OPTION: Container = { name: "Option", kind: "option", variants: [success("Some"), failure("None", {})] };
const EITHER: Container = {
  name: "Either",
  kind: "result",
  module: "Either",
  variants: [failure("Left", { payload: "left" }), success("Right", { payload: "right" })],
};
export const WRAPPED_RESULT: Container = {
  ...RESULT,
  variants: [success("Ok", { argument: 0 }), failure("Err", { argument: 1 })],
};
const WRAPPED_OPTION: Container = {
  ...OPTION,
  variants: [success("Some", { argument: 0, declaredAs: ["Some"] }), failure("None", {})],
};

/** ts-results and its fork declare `Ok` as `OkImpl`, and so on. */
const implemented = (value: string, error: string): Container[] =>
  [
    { ...RESULT, variants: [success("Ok", { payload: value }), failure("Err", { payload: error })] },
    { ...OPTION, variants: [success("Some", { payload: value }), failure("None", {})] },
  ].map((one) => ({ ...one, variants: one.variants.map((own) => ({ ...own, declaredAs: [`${own.label}Impl`] })) }));

export const ON_SUCCESS: Accessor = { needs: "success" };
export const ON_FAILURE: Accessor = { needs: "failure" };
const RUST_STYLE = { unwrap: ON_SUCCESS, expect: ON_SUCCESS, unwrapErr: ON_FAILURE, expectErr: ON_FAILURE };
const notOn = (...throwsOn: (null | undefined)[]): Accessor => ({ needs: "success", throwsOn });

const each = <Entry>(entry: Entry, ...names: string[]): Record<string, Entry> =>
  Object.fromEntries(names.map((name) => [name, entry]));
const HANDLERS: Matcher = { form: "handlers" };
const SUCCESS_FIRST: Matcher = { form: "positional", order: ["success", "failure"] };
const FAILURE_FIRST: Matcher = { form: "positional", order: ["failure", "success"] };

export const LIBRARIES: readonly Library[] = [
  {
    package: "neverthrow",
    containers: [RESULT],
    accessors: { _unsafeUnwrap: ON_SUCCESS, _unsafeUnwrapErr: ON_FAILURE },
    alternative: "use match or unwrapOr",
    matchers: { match: SUCCESS_FIRST },
    inspectsError: ["orTee"],
  },
  {
    package: "true-myth",
    containers: [
      RESULT,
      { name: "Maybe", kind: "option", variants: [success("Just"), failure("Nothing", {})] },
      {
        name: "Task",
        kind: "state",
        variants: [
          { label: "Pending", isTransient: true },
          success("Resolved"),
          failure("Rejected", { payload: "reason" }),
        ],
      },
    ],
    accessors: {
      unwrap: ON_SUCCESS,
      unwrapErr: ON_FAILURE,
      value: { ...ON_SUCCESS, getter: true },
      error: { ...ON_FAILURE, getter: true },
      reason: { ...ON_FAILURE, getter: true },
    },
    alternative: "use match, unwrapOr or unwrapOrElse",
    matchers: { match: HANDLERS },
    inspectsError: ["inspectErr", "inspectRejected"],
  },
  {
    package: "ts-results-es",
    containers: implemented("value", "error"),
    accessors: RUST_STYLE,
    alternative: "use unwrapOr, unwrapOrElse or mapOrElse",
    matchers: { mapOrElse: FAILURE_FIRST },
  },
  {
    package: "ts-results",
    containers: implemented("val", "val"),
    accessors: { unwrap: ON_SUCCESS, expect: ON_SUCCESS },
    alternative: "use unwrapOr",
  },
  {
    package: "@mobily/ts-belt",
    containers: [{ ...RESULT, variants: [success("Ok", { payload: "_0" }), failure("Error", { payload: "_0" })] }],
    accessors: { getExn: ON_SUCCESS },
    accessorsByModule: { option: { getExn: notOn(undefined) } },
    alternative: "use match or getWithDefault",
    inspectsError: ["tapError"],
  },
  {
    package: "oxide.ts",
    containers: [
      { ...WRAPPED_RESULT, wrapper: "ResultType" },
      { ...WRAPPED_OPTION, wrapper: "OptionType" },
    ],
    accessors: RUST_STYLE,
    alternative: "use match, unwrapOr or unwrapOrElse",
    matchers: { match: { form: "handlers", chains: true }, compile: { form: "handlers", chains: true } },
  },
  {
    package: "effect",
    containers: [
      {
        ...RESULT,
        module: "Result",
        variants: [success("Success", { payload: "success" }), failure("Failure", { payload: "failure" })],
      },
      EITHER,
      { ...OPTION, module: "Option" },
      {
        name: "Exit",
        kind: "result",
        module: "Exit",
        variants: [success("Success"), failure("Failure", { argument: 1 })],
        alwaysFallible: true,
      },
      {
        name: "AsyncResult",
        kind: "state",
        module: "AsyncResult",
        variants: [{ label: "Initial" }, success("Success"), failure("Failure", { argument: 1 })],
        alwaysFallible: true,
      },
    ],
    accessors: { getOrThrow: ON_SUCCESS, getOrThrowWith: ON_SUCCESS },
    accessorsByModule: { undefinedor: { getOrThrow: notOn(undefined), getOrThrowWith: notOn(undefined) } },
    safeToDrop: ["interrupt", "interruptAs"],
    buildsWithOf: true,
    alternative: "use match or getOrElse",
    matchers: { match: HANDLERS, $match: HANDLERS, matchOrElse: HANDLERS, valueTags: HANDLERS, typeTags: HANDLERS },
  },
  {
    package: "fp-ts",
    containers: [EITHER, { ...OPTION, module: "Option" }],
    alternative: "use match or getOrElse",
    matchers: each(FAILURE_FIRST, "match", "matchW", "matchE", "matchEW", "fold", "foldW"),
    inspectsError: ["tapError", "orElseFirst", "orElseFirstW", "orElseFirstIOK"],
    lazy: ["TaskEither", "IOEither", "ReaderTaskEither", "ReaderEither"],
    buildsWithOf: true,
  },
  {
    package: "purify-ts",
    containers: [
      {
        name: "Either",
        kind: "result",
        wrapper: "Either",
        variants: [failure("Left", { argument: 0 }), success("Right", { argument: 1 })],
      },
      {
        name: "Maybe",
        kind: "option",
        wrapper: "Maybe",
        variants: [
          success("Just", { argument: 0, declaredAs: ["AlwaysJust"] }),
          failure("Nothing", { declaredAs: ["Nothing"] }),
        ],
      },
    ],
    accessors: { unsafeCoerce: ON_SUCCESS },
    alternative: "use caseOf or orDefault",
    matchers: { caseOf: { form: "handlers", wildcardWins: true } },
    inspectsError: ["ifLeft"],
    lazy: ["EitherAsync"],
    buildsWithOf: true,
  },
  {
    package: "@swan-io/boxed",
    containers: [
      { ...RESULT, variants: [success("Ok"), failure("Error")] },
      OPTION,
      {
        name: "AsyncData",
        kind: "state",
        variants: [{ label: "Done", payload: "value" }, { label: "Loading" }, { label: "NotAsked" }],
      },
    ],
    accessors: { resultToPromise: ON_SUCCESS },
    alternative: "use match or getOr",
    matchers: { match: HANDLERS },
    inspectsError: ["tapError", "tap"],
  },
  {
    package: "option-t",
    containers: [
      { ...RESULT, variants: [success("Ok", { payload: "val" }), failure("Err", { payload: "err" })] },
      { ...OPTION, variants: [success("Some", { payload: "val" }), failure("None", {})] },
      {
        name: "ClassicResult",
        kind: "result",
        variants: [success("ClassicOk", { argument: 0 }), failure("ClassicErr", { argument: 1 })],
      },
      {
        name: "ClassicOption",
        kind: "option",
        variants: [success("ClassicSome", { argument: 0 }), failure("ClassicNone", {})],
      },
    ],
    accessors: {
      ...RUST_STYLE,
      ...each(
        ON_SUCCESS,
        "unwrapOk",
        "expectOk",
        "unwrapSome",
        "expectSome",
        "unwrapOrThrow",
        "unwrapOrThrowForResult",
      ),
      ...each(ON_SUCCESS, "unwrapOrThrowWithAssertErrorForResult", "unwrapOrThrowUnknownDirectlyForResult"),
      ...each(notOn(null), "unwrapNullable", "expectNotNull"),
      ...each(notOn(undefined), "unwrapUndefinable", "expectNotUndefined"),
      ...each(notOn(null, undefined), "unwrapMaybe", "expectNotNullOrUndefined"),
    },
    alternative: "use an unwrapOr or mapOrElse function",
    matchers: { mapOrElse: FAILURE_FIRST, mapOrElseForResult: FAILURE_FIRST, mapOrElseForOption: FAILURE_FIRST },
    inspectsError: ["inspectErrForResult", "inspectBothForResult"],
  },
  {
    package: "better-result",
    containers: [RESULT],
    accessors: { unwrap: ON_SUCCESS },
    alternative: "use match or unwrapOr",
    matchers: { match: HANDLERS, matchError: HANDLERS, matchErrorPartial: { form: "handlers", partial: true } },
    inspectsError: ["tapError", "tapErrorAsync", "tapBoth", "tapBothAsync"],
  },
  {
    package: "typescript-result",
    containers: [
      {
        ...RESULT,
        wrapper: "Result",
        variants: [
          success("Ok", { argument: 0, payload: "value" }),
          failure("Error", { argument: 1, payload: "error" }),
        ],
      },
    ],
    accessors: { getOrThrow: ON_SUCCESS, assertOk: ON_SUCCESS, assertError: ON_FAILURE },
    alternative: "use fold, getOrElse or getOrDefault",
    matchers: { fold: SUCCESS_FIRST },
    inspectsError: ["onFailure"],
  },
  {
    package: "@badrap/result",
    containers: [RESULT],
    accessors: { unwrap: { ...ON_SUCCESS, safeWith: 2 } },
    alternative: "use unwrap(onOk, onErr)",
    matchers: { unwrap: SUCCESS_FIRST },
  },
  {
    package: "@praha/byethrow",
    containers: [{ ...RESULT, variants: [success("Success"), failure("Failure")] }],
    accessors: {
      unwrap: { ...ON_SUCCESS, safeWith: 1 },
      unwrapError: { ...ON_FAILURE, safeWith: 1 },
      assertSuccess: ON_SUCCESS,
      assertFailure: ON_FAILURE,
    },
    alternative: "pass a default value",
    inspectsError: ["inspectError"],
  },
  {
    package: "@sapphire/result",
    containers: [
      { ...WRAPPED_RESULT, wrapper: "Result", flagArgument: 2 },
      { ...WRAPPED_OPTION, wrapper: "Option", flagArgument: 1 },
    ],
    accessors: { ...RUST_STYLE, unwrapRaw: ON_SUCCESS },
    alternative: "use match, unwrapOr or unwrapOrElse",
    matchers: { match: HANDLERS },
    inspectsError: ["inspectErr", "inspectErrAsync"],
  },
  { package: "zod", alternative: "use parse, which throws the issues" },
  { package: "valibot", alternative: "use parse, which throws the issues" },
  { package: "openapi-fetch", alternative: "handle error", alwaysFallible: true },
  {
    package: "@supabase/postgrest-js",
    alternative: "use throwOnError",
    queries: {
      types: ["PostgrestBuilder", "PostgrestFilterBuilder", "PostgrestTransformBuilder"],
      throwsWith: "throwOnError",
    },
  },
  { package: "@reduxjs/toolkit", lookAlike: true },
];

const BY_PACKAGE = new Map(LIBRARIES.map((library) => [library.package, library]));

export function libraryNamed(name: string | undefined): Library | undefined {
  return name === undefined ? undefined : BY_PACKAGE.get(name);
}

/** Reads a row's entry by a name from the user's code, which may well be `constructor`. */
export function entryOf<T>(entries: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return entries && Object.hasOwn(entries, name) ? entries[name] : undefined;
}
