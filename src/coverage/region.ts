import type { Budget } from "./budget.js";
import { fieldOf, type Constructor, type Key, type Pattern, type Space } from "./pattern.js";

/** A block of values: some cases of a space, or one case with some of its fields pinned down in turn. */
export interface Region<C> {
  readonly space: Space<C>;
  readonly cases: readonly C[];
  readonly fields: ReadonlyMap<Key<C>, Region<C>>;
}

/** The values that a pattern takes, as regions that follow the way it was written. They may overlap. */
export function regionsOf<C extends Constructor<C>>(pattern: Pattern<C>, space: Space<C>, budget: Budget): Region<C>[] {
  const others = pattern.takesOthers ? space.cases.filter((which) => !pattern.mentions.has(which)) : [];
  const regions: Region<C>[] = others.length > 0 ? [{ space, cases: others, fields: new Map() }] : [];
  for (const [which, alternatives] of pattern.mentions) {
    for (const demands of alternatives) {
      let choices = [new Map<Key<C>, Region<C>>()];
      for (const [key, inner] of demands) {
        const options = regionsOf(inner, fieldOf(which, key), budget);
        budget.spend(choices.length * options.length);
        choices = choices.flatMap((fields) => options.map((option) => new Map(fields).set(key, option)));
      }
      for (const fields of choices) regions.push({ space, cases: [which], fields });
    }
  }
  return regions;
}
