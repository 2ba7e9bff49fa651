import type { TsSymbol, Type } from "../../compiler/checker.js";
import { unionPartsOf } from "../../compiler/type-kinds.js";
import { cached, memoize } from "../../memo.js";
import { anyOf, atPath, equals, oneOf, where, type Test } from "../../patterns/test.js";
import { variantSymbolOf } from "../../types/aliases.js";
import { isObject, isSymbolValue, isUnit, soleUnit, type Case, type Space, type Value } from "../../types/cases.js";
import { declaredName } from "../../types/origin.js";
import { sidesOf, variantsOn } from "../../types/results/containers.js";
import { markOfWord } from "../../types/results/marks.js";
import type { Spaces } from "../../types/spaces.js";
import { dataKeysOf, tagIndexOf, tagKeysOf } from "../../types/tags.js";

/** What one key of a handler object stands for. */
export interface Picked {
  readonly cases: readonly Case[];
  readonly test: Test;
}

export const WILDCARD_KEYS = new Set(["_", "default", "otherwise", "fallback", "else", "orElse"]);

/** The keys that the type of a handler object offers. */
export const keysIn = (type: Type | undefined): TsSymbol[] =>
  type ? unionPartsOf(type.getNonNullableType()).flatMap((part) => part.getProperties()) : [];

export const keyTextOf = (value: Value): string | undefined => (isSymbolValue(value) ? undefined : String(value));
const loosely = (name: string): string =>
  name
    .replace(/^on(?=[A-Z])/, "")
    .toLowerCase()
    .replace(/[-_ ]/g, "");

function namesOf(which: Case): (string | undefined)[] {
  if (which.kind === "named") return [which.name()];
  if (isUnit(which)) return [keyTextOf(which.value), which.type?.getSymbol()?.name];
  if (!isObject(which)) return [];
  const symbol = which.type && variantSymbolOf(which.type);
  const tags = dataKeysOf(which).filter((key) => /(?:kind|type|tag|variant|status|state)$/i.test(key));
  return [
    which.role?.variant.label ?? (symbol && declaredName(symbol)),
    ...tags.flatMap((key) => soleUnit(which.field(key)) ?? []).flatMap(namesOf),
  ];
}

export const isKeyFor = (which: Case, key: string): boolean =>
  namesOf(which).some((name) => name !== undefined && loosely(name) === loosely(key));

const byName = memoize((space: Space): { exact: Map<string, Case[]>; loose: Map<string, Case[]> } => {
  const exact = new Map<string, Case[]>();
  const loose = new Map<string, Case[]>();
  for (const which of space.cases) {
    for (const name of namesOf(which).filter((each) => each !== undefined)) {
      cached(exact, name, () => []).push(which);
      cached(loose, loosely(name), () => []).push(which);
    }
  }
  return { exact, loose };
});

/** A key names a tag's value, a variant (`Ok`, `ok`, `onOk`), or one side of a Result. */
export function pickBy(key: string, space: Space, spaces: Spaces): Picked | undefined {
  for (const tag of tagKeysOf(space)) {
    const { variants } = tagIndexOf(space, tag);
    const values = [key, Number(key), key === "true"].filter((value) => String(value) === key && variants.has(value));
    const cases = values.flatMap((value) => variants.get(value) ?? []);
    if (cases.length > 0) return { cases, test: atPath([tag], anyOf(values.map(equals))) };
  }
  const { exact, loose } = byName(space);
  const side = markOfWord(loosely(key))?.side;
  const onSide = (): Case[] => variantsOn(side, sidesOf(space, spaces));
  const cases = exact.get(key) ?? (WILDCARD_KEYS.has(key) ? [] : (loose.get(loosely(key)) ?? onSide()));
  if (cases.length === 0) return undefined;
  return { cases, test: cases.every(isUnit) ? oneOf(cases) : where((which) => cases.includes(which)) };
}
