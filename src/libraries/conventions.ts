// Names that mean the same in every library, and in the Results that people write themselves.
import type { Accessor, Side } from "./library.js";
import { LIBRARIES, ON_FAILURE, ON_SUCCESS } from "./table.js";

/** Guards are spelled alike everywhere. They count only on a value that is known to be a Result or an Option. */
export const GUARDS: ReadonlyMap<string, Side> = new Map([
  ...["isOk", "isSuccess", "isRight", "isSome", "isJust"].map((name) => [name, "success"] as const),
  ...["isErr", "isError", "isFailure", "isLeft", "isNone", "isNothing"].map((name) => [name, "failure"] as const),
]);

/** Checks that are true on one side only, though not for all of it. */
export const IMPLIES_SIDE: ReadonlyMap<string, Side> = new Map([
  ...["exists", "contains", "elem", "includes"].map((name) => [name, "success"] as const),
  ...["containsErr", "hasFails", "hasDies", "hasInterrupts", "isInterrupted"].map((name) => [name, "failure"] as const),
]);

/** Calls that change or show a payload, and leave it on its side. */
export const KEEPS_SIDE: ReadonlySet<string> = new Set([
  ...["map", "mapErr", "mapError", "mapLeft", "mapBoth", "bimap"],
  ...["inspect", "inspectErr", "andTee", "orTee"],
]);

/** Calls that give the payload of one side, and `null`, `undefined` or the other payload on the other. */
export const NULLABLE_ACCESSORS: ReadonlyMap<string, Side> = new Map([
  ...["toNullable", "toNull", "toUndefined", "getOrNull", "getOrUndefined"].map((name) => [name, "success"] as const),
  ...["extract", "extractNullable", "into", "unwrapUnchecked"].map((name) => [name, "success"] as const),
  ["errorOrNull", "failure"],
]);

/** The throwing accessors of a hand-written Result. Any argument but `expect`'s message is taken for a default. */
export const HAND_WRITTEN_ACCESSORS: Readonly<Record<string, Accessor>> = {
  unwrap: { ...ON_SUCCESS, safeWith: 1 },
  unwrapErr: { ...ON_FAILURE, safeWith: 1 },
  expect: ON_SUCCESS,
  expectErr: ON_FAILURE,
  getOrThrow: ON_SUCCESS,
};

/** A class with one of each is a Result. */
export const WRAPPER_METHODS = [
  ["unwrap", "getOrThrow"],
  ["isOk", "isSuccess"],
  ["isErr", "isError", "isFailure"],
];

/** A function of the project's own with such a name is an accessor, if it throws unless its value is on one side. */
export const OWN_ACCESSOR = /[uU]nwrap|OrThrow/;

/** The functions that take a handler for each case in a Result that someone wrote themselves. */
export const HAND_WRITTEN_MATCHERS: ReadonlySet<string> = new Set(["match", "switch"]);

export const MATCHER_NAMES: ReadonlySet<string> = new Set([
  ...HAND_WRITTEN_MATCHERS,
  ...LIBRARIES.flatMap(({ matchers }) => Object.keys(matchers ?? {})),
]);

/** A library has one object for the side that holds nothing. */
export const EMPTY_SIDES: ReadonlySet<string> = new Set(["None", "none", "Nothing"]);

/** TanStack Query, in each of its frameworks, also hands what this gives to `onSuccess` and `data`. */
export const isMutation = ({ name, package: home }: { name: string; package: string | undefined }): boolean =>
  name === "mutateAsync" && /^@tanstack\/[\w-]*query|^react-query$/.test(home ?? "");

/** What a Result calls a method, an option or a parameter that takes a handler of its error. */
export const ERROR_SLOT = /[eE]rr|[fF]ail|Left|[rR]eject|^orElse|^orTee|^catch|^recover/;

/** The properties that hold an error. */
export const ERROR_PROPERTY = /(?:[eE]rr|[eE]rror|[fF]ailure|^left|^cause|^reason)$/;
