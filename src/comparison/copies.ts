// Whether an enumeration is a copy of a union: first by its words alone, and then by what its types say.
import { keyOfUnion } from "../identity/union-trails.js";
import type { Tie, TiedType } from "../copies/ties.js";
import { folded, type Enumeration, type EnumerationForm, type Spellings } from "../enumerations/enumeration.js";
import { casesNamedBy, PART_FORMS, type Growth, type MendedPart } from "./growths.js";

/** Two common words go together by chance, and three seldom do. */
const FEWEST_UNTIED = 3;
const FEWEST_FOR_FIELD = 5;
/** Of fewer cases, one that is left out is most likely left out on purpose. */
const FEWEST_BUT_ONE = 5;

export interface Likeness {
  /** It names every old case, all but one, one of two, or the same ones as a list that was mended. */
  readonly extent: "whole" | "but one" | "two-way" | "part";
  readonly form: EnumerationForm;
  readonly name: string;
  readonly named: readonly Spellings[];
  /** Its words that are no cases of the union. */
  readonly others: readonly string[];
  readonly missing: readonly Spellings[];
  readonly twin?: MendedPart;
}

/** These spell a set out for themselves, so no type can tie them to another. */
export const standsAlone = (form: EnumerationForm): boolean => /^(?:Union|Enum|Schema|Data|SQL)/.test(form);

export function likenessOf(
  enumeration: Pick<Enumeration, "form" | "name" | "items">,
  { kept, gained, retired, parts }: Growth,
): Likeness | undefined {
  const { form, name } = enumeration;
  const found = casesNamedBy(enumeration, [...kept, ...gained]);
  const named = found.named.filter((which) => kept.includes(which));
  const others = found.others.filter((word) => !retired.includes(word));
  const missing = gained.filter((which) => !found.named.includes(which));
  const own = { form, name, named, others, missing };
  if (gained.length > 0 && missing.length === 0) return undefined;
  if (form === "Two-way test")
    return kept.length === 2 && named.length === 1 ? { ...own, extent: "two-way" } : undefined;
  if (named.length === kept.length) return standsAlone(form) && !isExact(own) ? undefined : { ...own, extent: "whole" };
  if (standsAlone(form) || others.length > 0) return undefined;
  const twin = parts.find(
    (part) => part.named.length === named.length && part.named.every((each) => named.includes(each)),
  );
  const lacked = missing.filter((which) => twin?.added.includes(which));
  if (PART_FORMS.includes(form) && lacked.length > 0) return { ...own, extent: "part", twin, missing: lacked };
  return kept.length >= FEWEST_BUT_ONE && named.length === kept.length - 1 ? { ...own, extent: "but one" } : undefined;
}

const isExact = ({ named, others }: Pick<Likeness, "named" | "others">): boolean =>
  named.length >= FEWEST_UNTIED && others.length === 0;

const has = ({ words }: TiedType, which: Spellings): boolean => which.some((word) => words.includes(word));

/** Another union may always have had the case that this one has only now gained. */
export function isNamedAmong(unions: TiedType["unions"], { union, names }: Pick<Growth, "union" | "names">): boolean {
  const keys = new Set(names.map(({ file, name }) => keyOfUnion({ file, name: name.split(".")[0] ?? "" })));
  // Generated and built code has the name that the union has in its source.
  const ownName = union.kind === "type" ? folded(union.name.split(".").at(-1)) : undefined;
  return unions.length === 0 || unions.some((each) => keys.has(keyOfUnion(each)) || folded(each.name) === ownName);
}

/** The words of the last part of a name, in the singular. */
const wordsOfName = (name: string): string[] =>
  (name.split(".").findLast((part) => !["enum", "[]"].includes(part)) ?? "")
    .split(/(?<=[a-z\d])(?=[A-Z])|[^a-zA-Z\d]+/)
    .map((word) => word.toLowerCase().replace(/e?s$|e$/, ""));

/** Whether the name of an enumeration has the last word of the union's. */
export const isNamedLike = ({ name }: Likeness, { union }: Growth): boolean =>
  wordsOfName(name).includes(wordsOfName(union.name).at(-1) ?? "");

/** A few words that only the type of one field or parameter spells out are its own affair, unless a name says otherwise. */
function isAkin(likeness: Likeness, growth: Growth): boolean {
  const { union, kept } = growth;
  const isField = union.kind !== "type" && union.name.includes(".");
  return !isField || kept.length >= FEWEST_FOR_FIELD || isNamedLike(likeness, growth);
}

function isTheUnion(type: TiedType, { others }: Likeness, growth: Growth): boolean {
  const known = new Set([...growth.kept, ...growth.gained, others].flat());
  const beyond = type.cases.filter((which) => !which.some((word) => known.has(word)));
  return beyond.length === 0 && growth.kept.every((which) => has(type, which)) && isNamedAmong(type.unions, growth);
}

/**
 * The new cases that an enumeration ought to have, or `undefined` if it is no copy. Without a `tie`, no type is known of it.
 * `isIndexed` says whether some code looks a key up in it.
 */
export function casesLacking(
  likeness: Likeness,
  growth: Growth,
  tie: Tie | undefined,
  isIndexed: () => boolean,
): readonly Spellings[] | undefined {
  const { extent, form, named } = likeness;
  if (standsAlone(form)) return isAkin(likeness, growth) ? likeness.missing : undefined;
  if (tie?.site === "match" || (tie?.site === "list" && extent !== "part")) return undefined;
  const type = tie?.types.find((each) => named.every((which) => has(each, which)));
  const missing = likeness.missing.filter((which) => !type || has(type, which));
  if (type?.isEnforced || type?.isIgnored || (missing.length === 0 && likeness.missing.length > 0)) return undefined;
  const isTied = type !== undefined && isTheUnion(type, likeness, growth);
  switch (extent) {
    case "whole": {
      const isTable = (): boolean => !form.startsWith("Table") || (tie?.isTable ?? isIndexed());
      return isTied || (isExact(likeness) && isAkin(likeness, growth) && isTable()) ? missing : undefined;
    }
    case "but one":
      return isTied && type.by !== "type" ? missing : undefined;
    case "two-way":
    case "part":
      return isTied ? missing : undefined;
  }
}
