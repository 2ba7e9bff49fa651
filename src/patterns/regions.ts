import { spend } from "../coverage/budget.js";
import { fieldOf } from "../coverage/pattern.js";
import { casesLike, isSameCase, type Case, type Key, type Space } from "../types/cases.js";
import { payloadKeyOf } from "../types/results/containers.js";
import type { Spaces } from "../types/spaces.js";

/** Stands in a path for whichever field holds a variant's payload. */
export const PAYLOAD = Symbol("payload");
export type Step = Key | typeof PAYLOAD;

export const keyAt = (step: Step, which: Case, spaces: Spaces): Key | undefined =>
  step === PAYLOAD ? payloadKeyOf(which, spaces) : step;

/** The algorithm's region, in the terms of this layer. */
export interface Region {
  readonly space: Space;
  readonly cases: readonly Case[];
  readonly fields: ReadonlyMap<Key, Region>;
  /** The property that the match goes by, where it looks at a tag and not at the variant itself. */
  readonly tag?: string;
}

export type RegionTest = (region: Region) => boolean;

/** Some regions, which with `isPartial` are only the first of too many to list. */
export interface Regions {
  readonly regions: readonly Region[];
  readonly isPartial: boolean;
}

export const allRegionsOf = (lists: readonly Regions[]): Regions => ({
  regions: lists.flatMap(({ regions }) => regions),
  isPartial: lists.some(({ isPartial }) => isPartial),
});

const NO_FIELDS: Region["fields"] = new Map();

export function regionOf(space: Space, cases: readonly Case[] = space.cases, tag?: string): Region {
  return { space, cases, fields: NO_FIELDS, tag };
}

export function withField({ space, cases, fields, tag }: Region, key: Key, field: Region): Region {
  return { space, cases, fields: new Map(fields).set(key, field), tag };
}

/** A region and all the regions of its fields. */
export function layersOf(region: Region): Region[] {
  const layers = [region];
  for (const { fields } of layers) layers.push(...fields.values());
  return layers;
}

/** The part of `outer` in which the value at `path` lies in `inner`. It is empty where the two do not meet. */
export function graft(outer: Region, path: readonly Step[], inner: Region, spaces: Spaces): Region[] {
  const [step, ...rest] = path;
  if (step === undefined) return [meet(outer, inner)].filter((region) => region !== undefined);
  spend(outer.cases.length * (1 + outer.fields.size));
  return outer.cases.flatMap((which) => {
    const key = keyAt(step, which, spaces);
    if (key === undefined) return [];
    const parts = graft(outer.fields.get(key) ?? regionOf(fieldOf(which, key)), rest, inner, spaces);
    return parts.map((field) => withField({ ...outer, cases: [which] }, key, field));
  });
}

function meet(outer: Region, inner: Region): Region | undefined {
  const [only, another] = inner.cases;
  const isLookedUp = only && !another && outer.cases === outer.space.cases;
  spend(outer.fields.size + (isLookedUp ? 1 : outer.cases.length * inner.cases.length));
  const cases = isLookedUp
    ? casesLike(only, outer.space)
    : outer.cases.filter((which) => inner.cases.some((other) => isSameCase(which, other)));
  const fields = new Map(outer.fields);
  for (const [key, field] of inner.fields) {
    const own = fields.get(key);
    const both = own ? meet(own, field) : field;
    if (!both) return undefined;
    fields.set(key, both);
  }
  return cases.length > 0 ? { space: outer.space, cases, fields, tag: inner.tag ?? outer.tag } : undefined;
}

export const fieldsBesideTag = ({ fields, tag }: Region): [Key, Region][] => [...fields].filter(([key]) => key !== tag);
