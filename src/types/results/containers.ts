import type { Type } from "../../compiler/checker.js";
import { is, type Node } from "../../compiler/syntax.js";
import { isNeverType } from "../../compiler/type-kinds.js";
import type { Container, Library, Side } from "../../libraries/library.js";
import { LIBRARIES, libraryNamed } from "../../libraries/table.js";
import { memoize } from "../../memo.js";
import { aliasedBy, unionNamesOf } from "../aliases.js";
import { declares, isNullish, isObject, soleUnit, type Case, type Key, type ObjectCase, type Space } from "../cases.js";
import { closedBaseOf } from "../hierarchies.js";
import { declaredName } from "../origin.js";
import type { Spaces } from "../spaces.js";
import { dataKeysOf } from "../tags.js";
import { isSnapshot, MARKINGS, nameBeside, namesMishap, slotOfPair, type Mark } from "./marks.js";

/** A space that is a Result or an Option, beside any `null` or `undefined`. */
export interface Sides {
  readonly kind: Container["kind"];
  readonly library: Library | undefined;
  readonly variants: ReadonlyMap<Case, Side | undefined>;
}

const PAYLOAD_KEYS: Readonly<Record<Side, readonly string[]>> = {
  success: ["value", "data", "right", "output", "result", "val"],
  failure: ["error", "left", "err", "issues", "errors", "failure", "reason", "cause"],
};

/** The properties worth a second look when code reads them past the compiler. */
export const PAYLOAD_NAMES: ReadonlySet<string> = new Set([...Object.values(PAYLOAD_KEYS).flat(), "success"]);

export const sidesOf = memoize((space: Space, spaces: Spaces): Sides | undefined => {
  const present = space.cases.filter((which) => !isNullish(which));
  const [first] = present;
  if (!first || space.isTop || !present.every(isObject)) return undefined;
  const role = isObject(first) ? first.role : undefined;
  if (role && present.every((which) => which.role?.container.name === role.container.name)) {
    const variants = new Map(present.map((which) => [which, which.role?.variant.side]));
    return { kind: role.container.kind, library: role.library, variants };
  }
  const found = byShape(present, spaces) ?? bySetting(space, present, spaces);
  const library = found && present.map((which) => declaringLibrary(which, spaces)).find(Boolean);
  return found && !library?.lookAlike ? { ...found, library } : undefined;
});

function declaringLibrary({ type }: ObjectCase, spaces: Spaces): Library | undefined {
  return libraryNamed(spaces.origins.ofSymbol(type?.aliasSymbol ?? type?.getSymbol())?.package);
}

function byShape(variants: readonly ObjectCase[], spaces: Spaces): Omit<Sides, "library"> | undefined {
  if (variants.length < 2) return undefined;
  const settled = new Map(variants.map((which) => [which, settledSideOf(which)]));
  // `Promise.allSettled` is how a caller says that failures do not matter, so this is no Result to hold on to.
  if (![...settled.values()].includes(undefined)) return { kind: "state", variants: settled };
  const isHierarchy = variants.every(({ type }) => type && closedBaseOf(type, spaces.checker));
  for (const markOf of MARKINGS) {
    const marks = new Map(variants.map((which) => [which, markOf(which)]));
    const isWhole = isHierarchy || variants.every((which) => marks.get(which));
    const kind = isWhole ? containerKindOf(marks) : hasSeveralFailures(marks) ? "result" : undefined;
    if (kind && isSnapshot(variants)) return undefined;
    // A third case, such as `BadIdea` beside `Success` and `Failure`, is one more way to fail.
    if (kind) return { kind, variants: new Map([...marks].map(([which, mark]) => [which, mark?.side ?? "failure"])) };
  }
  return undefined;
}

/** One success beside variants that are all named after what went wrong. Toasts are called so too, but all hold the same. */
function hasSeveralFailures(marks: ReadonlyMap<ObjectCase, Mark | undefined>): boolean {
  const [success, another] = [...marks].flatMap(([which, mark]) => (mark?.side === "success" ? [{ which, mark }] : []));
  if (!success || another || !["ok", "success"].includes(success.mark.word)) return false;
  const others = [...marks.keys()].filter((which) => which !== success.which);
  const names = others.map((which) => nameBeside(which, success.mark));
  const keysOf = (which: ObjectCase): string => String(dataKeysOf(which).toSorted());
  const isAlike = others.every((which) => keysOf(which) === keysOf(success.which));
  return !isAlike && names.every((name) => name !== undefined && namesMishap(name));
}

function settledSideOf({ type }: ObjectCase): Side | undefined {
  const name = type?.getSymbol()?.name;
  return name === "PromiseFulfilledResult" ? "success" : name === "PromiseRejectedResult" ? "failure" : undefined;
}

function containerKindOf(marks: ReadonlyMap<ObjectCase, Mark | undefined>): Container["kind"] | undefined {
  const marked = (...words: string[]): ObjectCase[] =>
    [...marks].filter(([, mark]) => words.includes(mark?.word ?? "")).map(([which]) => which);
  const has = (...words: string[]): boolean => marked(...words).length > 0;
  const carry = (word: string, keys: readonly string[]): boolean =>
    has(word) && marked(word).every((which) => keys.some((key) => declares(which, key)));
  if (has("some", "just") || has("none", "nothing")) {
    const isOption =
      marks.size === 2 && has("none", "nothing") && (carry("some", ["value"]) || carry("just", ["value"]));
    return isOption ? "option" : undefined;
  }
  // Directions and toasts are called left, right, success and error too, but carry no such payload.
  if (has("left", "right")) return carry("left", ["left", "value", "error"]) && has("right") ? "result" : undefined;
  const fails = has("err", "failure") || (has("ok") ? has("error") : carry("error", ["error"]));
  return has("ok", "success") && fails ? "result" : undefined;
}

/** For a union in `resultTypes` that no word marks, the variant that is declared first is the success. */
function bySetting(space: Space, variants: readonly ObjectCase[], spaces: Spaces): Omit<Sides, "library"> | undefined {
  if (spaces.settings.resultTypes.length === 0) return undefined;
  const names = unionNamesOf(space, spaces);
  if (!names.some((name) => spaces.isListed(name, "resultTypes"))) return undefined;
  const body = aliasedBy(names.at(-1));
  const leading = body && is(body, "UnionType") ? body.types[0] : undefined;
  const symbol = leading && spaces.checker.getTypeFromTypeNode(leading).getSymbol();
  const success =
    variants.find((which) => loneSideOf(which) === "success") ??
    variants.find(({ type }) => type?.getSymbol() === symbol) ??
    variants[0];
  const sides = new Map<Case, Side>(variants.map((which) => [which, which === success ? "success" : "failure"]));
  return { kind: "result", variants: sides };
}

/** The side that a variant would be on, seen apart from its union, as it is after narrowing. */
export const loneSideOf = memoize((which: Case): Side | undefined => {
  if (which.kind === "named") return which.side;
  if (!isObject(which)) return undefined;
  if (which.role) return which.role.variant.side;
  return settledSideOf(which) ?? MARKINGS.map((markOf) => markOf(which)).find(Boolean)?.side;
});

export const sideIn = (space: Space, which: Case, spaces: Spaces): Side | undefined =>
  which.kind === "named" ? which.side : sidesOf(space, spaces)?.variants.get(which);

/** The field that holds a variant's value or error. Where a library keeps it private, the key brings its own space. */
export const payloadKeyOf = memoize((which: Case, spaces: Spaces): Key | undefined => {
  if (which.kind === "named") return which.payload;
  if (!isObject(which)) return undefined;
  const { role } = which;
  if (role?.container.alwaysFallible && role.holds && isNeverType(role.holds)) return undefined;
  if (role?.holds) return { space: spaces.of(role.holds) };
  if (role) return role.variant.payload;
  const slot = slotOfPair(which);
  if (slot !== undefined) return slot;
  const side = loneSideOf(which);
  const known = side && PAYLOAD_KEYS[side].find((key) => declares(which, key));
  if (known) return known;
  const isData = (key: string): boolean => !soleUnit(which.field(key)) && !which.field(key).cases.every(isNullish);
  const keys = dataKeysOf(which).filter(isData);
  return keys.length === 1 ? keys[0] : undefined;
});

/** The Result that a promise or a lazy wrapper ends in, or else the space itself. */
export function settledSpaceOf(type: Type, spaces: Spaces): Space {
  const own = spaces.of(type);
  if (sidesOf(own, spaces)?.kind === "result" || !own.cases.some(isObject) || own.isTop) return own;
  const present = type.getNonNullableType();
  const produced = isLazy(present, spaces) ? (present.getCallSignatures()[0]?.getReturnType() ?? present) : present;
  return spaces.of(spaces.checker.getAwaitedType(produced) ?? produced);
}

const LAZY_NAMES = new Set(LIBRARIES.flatMap(({ lazy = [] }) => lazy));

export function isLazy(type: Type, spaces: Spaces): boolean {
  const symbol = type.getSymbol();
  const origin = symbol && LAZY_NAMES.has(declaredName(symbol)) ? spaces.origins.ofSymbol(symbol) : undefined;
  return origin !== undefined && (libraryNamed(origin.package)?.lazy?.includes(origin.name) ?? false);
}

/** The property that code reads a variant's payload from. */
export function payloadNameOf(which: Case, spaces: Spaces): string | undefined {
  const key = isObject(which) && which.role ? which.role.variant.payload : payloadKeyOf(which, spaces);
  return typeof key === "string" ? key : undefined;
}

/** As `sidesOf`, for a value. Narrowed to one variant, a hand-written Result no longer has the shape of one. */
export const sidesAt = (value: Node, spaces: Spaces): Sides | undefined =>
  sidesOf(spaces.at(value), spaces) ?? sidesOf(spaces.declaredAt(value), spaces);

export const variantsOn = (side: Side | undefined, sides: Sides | undefined): Case[] =>
  [...(sides?.variants ?? [])].flatMap(([which, own]) => (side && own === side ? [which] : []));

export const isOffSide = (which: Case, side: Side | undefined, { variants }: Sides): boolean =>
  variants.has(which) && variants.get(which) !== side;
