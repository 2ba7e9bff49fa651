// A function may test 300 flags of one object. A question about one of them goes straight to the facts on that one.
import { spend } from "../coverage/budget.js";
import { cached } from "../memo.js";
import type { Fact, Path } from "./model.js";
import { lookUp, mergedMaps, withEntry, type PersistentMap } from "./persistent-map.js";

/** For each property of a value, the latest fact that bears on it. `whole` bears on all those that have no entry. */
interface Latest {
  readonly whole: Fact | undefined;
  readonly byKey: PersistentMap<Fact>;
}

const NONE: Latest = { whole: undefined, byKey: undefined };

export function factsBefore(fact: Fact): readonly (Fact | undefined)[] {
  if (fact.kind === "either") return fact.ways.map((way) => way.fact);
  return fact.kind === "both" ? fact.facts : [fact.before];
}

/** The part of its value that a fact is about, unless it only combines others. */
export function pathOfFact(fact: Fact): Path | undefined {
  if (fact.kind === "either" || fact.kind === "both") return undefined;
  return fact.kind === "opaque call" ? fact.opaqueCall.place.path : fact.path;
}

export class Relevance {
  private readonly latest = new Map<Fact | undefined, Latest>([[undefined, NONE]]);
  private readonly ids = new Map<string, number>();

  /** `bearsOnParts` says whether a fact on a whole value may say something of its properties. */
  constructor(private readonly bearsOnParts: (fact: Fact) => boolean) {}

  private idOf(key: string): number {
    return cached(this.ids, key, () => this.ids.size);
  }

  /** The latest of a fact and those before it that says something of a property. */
  factOn(key: string, fact: Fact): Fact | undefined {
    // A long function is too deep for recursion.
    const pending = [fact];
    for (let next = pending.at(-1); next; next = pending.at(-1)) {
      const unknown = factsBefore(next).filter((each) => each !== undefined && !this.latest.has(each)) as Fact[];
      if (unknown.length > 0) pending.push(...unknown);
      else cached(this.latest, pending.pop(), () => this.after(next));
    }
    const { whole, byKey } = this.latest.get(fact) ?? NONE;
    return lookUp(byKey, this.idOf(key)) ?? whole;
  }

  private after(fact: Fact): Latest {
    spend(1);
    const [first = NONE, second = first] = factsBefore(fact).map((each) => this.latest.get(each));
    if (fact.kind === "either" && first.whole === second.whole)
      return { whole: first.whole, byKey: mergedMaps(first.byKey, second.byKey, () => fact) };
    const [key] = pathOfFact(fact) ?? [];
    if (key !== undefined) return { whole: first.whole, byKey: withEntry(first.byKey, this.idOf(key), fact) };
    return this.bearsOnParts(fact) ? { whole: fact, byKey: undefined } : first;
  }
}
