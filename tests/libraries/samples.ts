// One value on each side of every library's containers, and the functions that take them.
import { Result as Badrap } from "@badrap/result";
import { O, R } from "@mobily/ts-belt";
import { Result as Byethrow } from "@praha/byethrow";
import * as sapphire from "@sapphire/result";
import * as boxed from "@swan-io/boxed";
import { Result as Better } from "better-result";
import * as effect from "effect";
import * as AsyncResult from "effect/reactivity/AsyncResult";
import { Either } from "effect3";
import * as FpEither from "fp-ts/lib/Either.js";
import * as FpOption from "fp-ts/lib/Option.js";
import * as neverthrow from "neverthrow";
import * as classicOption from "option-t/classic_option";
import * as classicResult from "option-t/classic_result";
import * as maybe from "option-t/maybe";
import * as nullable from "option-t/nullable";
import * as plainOption from "option-t/plain_option";
import * as plainResult from "option-t/plain_result";
import * as orThrowError from "option-t/plain_result/deprecated/unwrap_or_throw_error";
import * as orThrowUnknown from "option-t/plain_result/deprecated/unwrap_or_throw_unknown";
import { Result as resultNamespace } from "option-t/plain_result/namespace";
import * as undefinable from "option-t/undefinable";
import * as oxide from "oxide.ts";
import * as purify from "purify-ts";
import * as MythMaybe from "true-myth/maybe";
import * as MythResult from "true-myth/result";
import * as MythTask from "true-myth/task";
import * as mythSupport from "true-myth/test-support";
import * as tsResults from "ts-results";
import * as tsResultsEs from "ts-results-es";
import { Result as TsResult } from "typescript-result";

export const VALUE = { is: "value" };
export const ERROR = new Error("failure");

/** `functions` take the value first, or with `isCurried` last and on its own. */
const sample = (container, success, failure, functions = {}, isCurried = false) => ({
  container,
  success,
  failure,
  functions,
  isCurried,
});
const rustStyle = ({ Ok, Err, Some, None }) => [
  sample("Result", Ok(VALUE), Err(ERROR)),
  sample("Option", Some(VALUE), None),
];

export const SAMPLES = {
  neverthrow: [sample("Result", neverthrow.ok(VALUE), neverthrow.err(ERROR))],
  "true-myth": [
    sample("Result", MythResult.ok(VALUE), MythResult.err(ERROR), mythSupport),
    sample("Maybe", MythMaybe.just(VALUE), MythMaybe.nothing()),
    sample("Task", MythTask.resolve(VALUE), MythTask.reject(ERROR)),
  ],
  "ts-results-es": rustStyle(tsResultsEs),
  "ts-results": rustStyle(tsResults),
  "@mobily/ts-belt": [
    sample("Result", R.Ok(VALUE), R.Error(ERROR), R),
    { ...sample(undefined, VALUE, undefined, O), module: "option" },
  ],
  "oxide.ts": rustStyle(oxide),
  effect: [
    sample("Result", effect.Result.succeed(VALUE), effect.Result.fail(ERROR), effect.Result),
    sample("Either", Either.right(VALUE), Either.left(ERROR), Either),
    sample("Option", effect.Option.some(VALUE), effect.Option.none(), effect.Option),
    sample("Exit", effect.Exit.succeed(VALUE), effect.Exit.fail(ERROR), effect.Exit),
    sample("AsyncResult", AsyncResult.success(VALUE), AsyncResult.fail(ERROR), AsyncResult),
    { ...sample(undefined, VALUE, undefined, effect.UndefinedOr), module: "undefinedor" },
  ],
  "fp-ts": [
    sample("Either", FpEither.right(VALUE), FpEither.left(ERROR), FpEither, true),
    sample("Option", FpOption.some(VALUE), FpOption.none, FpOption, true),
  ],
  "purify-ts": [
    sample("Either", purify.Right(VALUE), purify.Left(ERROR)),
    sample("Maybe", purify.Just(VALUE), purify.Nothing),
  ],
  "@swan-io/boxed": [
    sample("Result", boxed.Result.Ok(VALUE), boxed.Result.Error(ERROR), {
      resultToPromise: (result) => boxed.Future.value(result).resultToPromise(),
    }),
    sample("Option", boxed.Option.Some(VALUE), boxed.Option.None()),
  ],
  "option-t": [
    sample("Result", plainResult.createOk(VALUE), plainResult.createErr(ERROR), {
      ...plainResult,
      ...resultNamespace,
      ...orThrowError,
      ...orThrowUnknown,
    }),
    sample("Option", plainOption.createSome(VALUE), plainOption.createNone(), plainOption),
    sample("ClassicResult", classicResult.createClassicOk(VALUE), classicResult.createClassicErr(ERROR)),
    sample("ClassicOption", classicOption.createClassicSome(VALUE), classicOption.createClassicNone()),
    sample(undefined, VALUE, undefined, { ...nullable, ...undefinable, ...maybe }),
  ],
  "better-result": [sample("Result", Better.ok(VALUE), Better.err(ERROR))],
  "typescript-result": [sample("Result", TsResult.ok(VALUE), TsResult.error(ERROR), TsResult)],
  "@badrap/result": [sample("Result", Badrap.ok(VALUE), Badrap.err(ERROR))],
  "@praha/byethrow": [
    sample("Result", Byethrow.succeed(VALUE), Byethrow.fail(ERROR), {
      ...Byethrow,
      inspectError: (result, look) => Byethrow.inspectError(look)(result),
    }),
  ],
  "@sapphire/result": [
    sample("Result", sapphire.Result.ok(VALUE), sapphire.Result.err(ERROR)),
    sample("Option", sapphire.Option.some(VALUE), sapphire.Option.none),
  ],
};

/** Calls a method or a function of a sample on a value. */
export function call({ functions, isCurried }, name, value, ...others) {
  if (typeof value?.[name] === "function") return value[name](...others);
  return isCurried && others.length > 0 ? functions[name](...others)(value) : functions[name](value, ...others);
}

export const offers = ({ success, failure, functions }, name) =>
  [success, failure].every((value) => value && name in value && !(name in functions) && isMethod(value, name)) ||
  typeof functions[name] === "function";

function isMethod(value, name) {
  try {
    return typeof value[name] === "function";
  } catch {
    // It is a getter of the other side.
    return false;
  }
}
