// What a case is, whatever it is called in a message and in whichever program it turns up.
import { SymbolFlags } from "../compiler/checker.js";
import { TypeFlags } from "../compiler/syntax.js";
import { spend } from "../coverage/budget.js";
import { fieldOf } from "../coverage/pattern.js";
import { jsonOf } from "../input.js";
import { casesFrom, type Cases } from "../matches/cases.js";
import { memoize } from "../memo.js";
import { errorKeyOf } from "../patterns/errors.js";
import { regionOf, withField } from "../patterns/regions.js";
import type { Witness } from "../patterns/witnesses.js";
import { variantSymbolOf } from "../types/aliases.js";
import {
  isNullish,
  isObject,
  isUnit,
  objectsIn,
  typeOf,
  type Case,
  type ObjectCase,
  type Space,
  type UnitCase,
} from "../types/cases.js";
import { typeArgumentsOf } from "../types/hierarchies.js";
import { arrayShapeOf } from "../types/objects.js";
import { sideIn } from "../types/results/containers.js";
import type { Spaces } from "../types/spaces.js";
import { dataKeysOf, tagKeysOf } from "../types/tags.js";
import { classNameOf, enumMemberOf, typeTextOf, valueTextOf } from "../types/type-text.js";

/**
 * The traits of a case at each path that it pins down. A trait is a value, a tag's value, the name of a class or of a
 * side, or else the name of a field. `{ ".": ["Err"], ".error": ['"timeout"'] }` is the error with that tag.
 */
export type CaseId = Readonly<Record<string, readonly string[]>>;

export const ROOT = ".";

/** The same for two ids just when they are equal. */
export const keyOfCase = (id: CaseId): string =>
  JSON.stringify(Object.entries(id).sort(([left], [right]) => (left < right ? -1 : 1)));

export const traitsIn = (id: CaseId): string[] => Object.values(id).flat();

/** The compiler's name for a key that is a symbol has a number, which differs from run to run. */
export const withoutSymbolIds = (text: string): string => text.replace(/(?:__|\uFFFD)@([\w$]+)@\d+/g, "[$1]");

/** An object with more fields than this is no variant that stands alone by chance. */
const MOST_FIELDS = 30;

/** The numbers of an enum shift when a member is put between them, so those go by name. */
function traitOfValue({ value, type }: UnitCase, { checker }: Spaces): string {
  const isNumbered = typeof value !== "string" && type && type.flags & TypeFlags.EnumLike;
  return (isNumbered ? enumMemberOf(type, checker)?.name : undefined) ?? valueTextOf(value);
}

const isWord = (which: Case): boolean =>
  isUnit(which) && (typeof which.value === "string" || ((which.type?.flags ?? 0) & TypeFlags.EnumLike) !== 0);

interface Tag {
  readonly key: string;
  readonly values: readonly UnitCase[];
}

/** The tag that a match goes by, or else all that the variant has. */
function tagsOf({ space, fields, tag }: Witness, which: ObjectCase): Tag[] {
  const isAlone = objectsIn(space).length < 2;
  const ownKeys = (): readonly string[] =>
    fields.size > 0 || dataKeysOf(which).length > MOST_FIELDS ? [] : dataKeysOf(which).toSorted();
  const keys = tag === undefined ? (isAlone ? ownKeys() : tagKeysOf(space).toSorted()) : [tag];
  return keys.flatMap((key) => {
    const { cases } = fields.get(key) ?? which.field(key);
    const isTag = key === tag || (isAlone ? cases.length === 1 && cases.every(isWord) : !cases.some(isNullish));
    return isTag && cases.length > 0 && cases.every(isUnit) ? { key, values: cases } : [];
  });
}

/** A word says enough without its key, which may then be renamed. */
function traitOfTag({ key, values: [value] }: Tag, spaces: Spaces): string {
  const trait = value ? traitOfValue(value, spaces) : "";
  return value && isWord(value) ? trait : `${withoutSymbolIds(key)}: ${trait}`;
}

function traitsOfUntagged({ space, fields }: Witness, which: ObjectCase, spaces: Spaces): string[] {
  const isAlone = objectsIn(space).length < 2;
  if (isAlone && fields.size > 0) return [];
  const shape = arrayShapeOf(which, spaces);
  if (shape) return [`[${String(shape.leading.length)}${shape.rest || which.orLonger ? "+" : ""}]`];
  const symbol = which.type && variantSymbolOf(which.type);
  if (!symbol)
    return [
      ...dataKeysOf(which)
        .map((key) => `.${withoutSymbolIds(key)}`)
        .sort(),
      which.shape ?? "object",
    ];
  const hasTwin = objectsIn(space).some(
    (other) => other !== which && other.type && variantSymbolOf(other.type) === symbol,
  );
  const given = which.type.aliasSymbol ? which.type.aliasTypeArguments : typeArgumentsOf(which.type, spaces.checker);
  const name = symbol.flags & SymbolFlags.Class ? classNameOf(symbol) : symbol.name;
  return [name, ...(hasTwin ? (given ?? []).map((type) => `<${typeTextOf(type, spaces)}>`) : [])];
}

/** The traits of a witness's outermost case, and the fields that went into them. */
function layerOf(witness: Witness, spaces: Spaces): { traits: string[]; tags: Tag[] } {
  const [which] = witness.cases;
  if (!which) return { traits: [], tags: [] };
  if (isUnit(which)) return { traits: [traitOfValue(which, spaces)], tags: [] };
  if (which.kind === "open") return { traits: [[which.primitive, ...(which.texts ?? [])].join(" ")], tags: [] };
  if (which.kind === "named") return { traits: [which.slot ?? which.name()], tags: [] };
  if (which.role && witness.tag === undefined) return { traits: [which.role.variant.label], tags: [] };
  const fixed = tagsOf(witness, which).filter(({ values }) => values.length === 1);
  const words = fixed.filter(({ values }) => values.every(isWord));
  const tags = words.length > 0 ? words : fixed;
  const traits = tags.map((tag) => traitOfTag(tag, spaces));
  return { traits: traits.length > 0 ? traits : traitsOfUntagged(witness, which, spaces), tags };
}

export function caseIdOf(witness: Witness, spaces: Spaces): CaseId {
  const id: Record<string, string[]> = {};
  const pending: [path: string, layer: Witness][] = [["", witness]];
  for (const [path, layer] of pending) {
    spend(1);
    const { traits, tags } = layerOf(layer, spaces);
    if (traits.length > 0) (id[path || ROOT] ??= []).push(...traits);
    for (const [key, field] of layer.fields) {
      if (tags.some((tag) => tag.key === key)) continue;
      const step = typeof key === "string" ? withoutSymbolIds(key) : "value";
      pending.push([field.space.splits ? path : `${path}.${step}`, field]);
    }
  }
  return id;
}

/** Every trait by which some match may know a case, since each goes by a tag of its own choice. */
export function possibleTraitsOf(witness: Witness, spaces: Spaces): string[] {
  const [which] = witness.cases;
  const tags = which && isObject(which) && typeOf(which) ? tagsOf(witness, which) : [];
  const ofTags = tags.flatMap((tag) => tag.values.map((value) => traitOfTag({ ...tag, values: [value] }, spaces)));
  return [...new Set([...traitsIn(caseIdOf(witness, spaces)), ...ofTags])];
}

/** A variant whose tag has several values is that many cases. */
function splitByTag(witness: Witness): Witness[] {
  const [which] = witness.cases;
  const tags = which && isObject(which) && (!which.role || witness.tag !== undefined) ? tagsOf(witness, which) : [];
  const words = tags.filter(({ values }) => values.every(isWord));
  const [wide] = words.some(({ values }) => values.length === 1) ? [] : words;
  if (!which || !wide) return [witness];
  const { key, values } = wide;
  return values.map((value) => ({ ...withField(witness, key, regionOf(which.field(key), [value])), tag: key }));
}

const failuresIn = memoize(
  (space: Space, spaces: Spaces): number =>
    space.cases.filter((which) => sideIn(space, which, spaces) === "failure").length,
);

/** An inferred Result has a failing variant for each `return`, and only their errors tell those apart. */
function splitByError(witness: Witness, spaces: Spaces): Witness[] {
  const {
    space,
    cases: [which],
    fields,
    tag,
  } = witness;
  const key =
    tag === undefined && fields.size === 0 && objectsIn(space).length > 2 ? errorKeyOf(witness, spaces) : undefined;
  const errors: Space | undefined =
    which && key !== undefined && failuresIn(space, spaces) > 1 ? fieldOf(which, key) : undefined;
  if (key === undefined || !errors || errors.isTop || errors.cases.length === 0) return [witness];
  return errors.cases.map((error) => withField(witness, key, regionOf(errors, [error])));
}

/** A witness as the cases that it stands for, each of which has one id. */
export function singleCasesOf(witness: Witness, spaces: Spaces): Witness[] {
  return splitByError(witness, spaces)
    .flatMap(splitByTag)
    .flatMap((whole) => {
      let parts = [whole];
      for (const [key, field] of whole.fields) {
        const inner = singleCasesOf(field, spaces);
        spend(parts.length * inner.length);
        if (inner.length > 1) parts = parts.flatMap((part) => inner.map((each) => withField(part, key, each)));
      }
      return parts;
    });
}

export function caseIdsOf(witnesses: readonly Witness[], spaces: Spaces): CaseId[] {
  const ids = spaces
    .each(witnesses, (witness) => singleCasesOf(witness, spaces).map((part) => caseIdOf(part, spaces)))
    .flat();
  return [...new Map(ids.map((id) => [keyOfCase(id), id])).values()];
}

/** The part of some cases that has one of some ids. */
export function casesAmong(cases: Cases, ids: readonly CaseId[], spaces: Spaces): Cases | undefined {
  const keys = new Set(ids.map(keyOfCase));
  const wantedPartsOf = (witness: Witness): Witness[] => {
    const parts = singleCasesOf(witness, spaces);
    const wanted = parts.filter((part) => keys.has(keyOfCase(caseIdOf(part, spaces))));
    return wanted.length === parts.length ? [witness] : wanted;
  };
  return casesFrom(
    cases.items.map(({ own, shown }) => ({ own, shown: shown.flatMap(wantedPartsOf) })),
    0,
  );
}

export const isNullishId = (id: CaseId): boolean => ["null", "undefined"].includes(id[ROOT]?.[0] ?? "");

/** A trait as a list or a schema would spell it. */
export const wordOfTrait = (trait: string): string => (trait.startsWith('"') ? String(jsonOf(trait)) : trait);

export const wordsOfId = (id: CaseId): string[] => traitsIn(id).map(wordOfTrait);

/** Generators add these for the values of later versions, and no code is expected to name them. */
const PLACEHOLDER = /^(?:UNRECOGNIZED|(?:\w+_)?UNSPECIFIED|%future added value|%other)$/;

export const isPlaceholder = (words: readonly string[]): boolean => words.some((word) => PLACEHOLDER.test(word));
