// What a row of the usefulness algorithm still asks of a value, and what is left of that once a slot's case is known.
import { spend } from "./budget.js";
import {
  alternativesFor,
  fieldOf,
  type Alternative,
  type Constructor,
  type Key,
  type Pattern,
  type Space,
} from "./pattern.js";

/** The value, or one of its fields. */
export interface Slot<C> {
  readonly id: number;
  readonly space: Space<C>;
  readonly owner?: { readonly slot: Slot<C>; readonly key: Key<C> };
  /** Rows share a slot for each field of each case, which is how they are seen to ask about the same thing. */
  readonly fields: Map<C, Map<Key<C>, Slot<C>>>;
}

/** Each question must hold, and one demand of each clause. */
export interface Demand<C> {
  readonly id: number;
  readonly questions: ReadonlyMap<Slot<C>, Pattern<C>>;
  readonly clauses: readonly (readonly Demand<C>[])[];
}

export const isMet = <C>({ questions, clauses }: Demand<C>): boolean => questions.size + clauses.length === 0;

export function firstSlotOf<C>({ questions, clauses }: Demand<C>): Slot<C> | undefined {
  const [slot] = questions.keys();
  const inner = clauses[0]?.[0];
  return slot ?? (inner && firstSlotOf(inner));
}

/** All that a demand asks about one slot. */
export function patternsAt<C>({ questions, clauses }: Demand<C>, slot: Slot<C>): Pattern<C>[] {
  spend(1);
  const own = questions.get(slot);
  const inner = clauses.flatMap((clause) => clause.flatMap((demand) => patternsAt(demand, slot)));
  return own ? [own, ...inner] : inner;
}

/** Makes the slots and demands of one search. Equal demands are one object, so that equal branches can be told. */
export class Demands<C extends Constructor<C>> {
  readonly root: Slot<C>;
  private readonly demands = new Map<string, Demand<C>>();
  private readonly patternIds = new Map<Pattern<C>, number>();
  private slotCount = 0;

  constructor(space: Space<C>) {
    this.root = { id: 0, space, fields: new Map() };
  }

  of(questions: Demand<C>["questions"], clauses: Demand<C>["clauses"] = []): Demand<C> {
    const { demands, patternIds } = this;
    let key = "";
    for (const [slot, pattern] of questions) {
      if (!patternIds.has(pattern)) patternIds.set(pattern, patternIds.size);
      key += `${String(slot.id)}:${String(patternIds.get(pattern))},`;
    }
    for (const clause of clauses) key += `|${clause.map(({ id }) => id).join()}`;
    spend(1 + questions.size + clauses.length);
    const demand = demands.get(key) ?? { id: demands.size, questions, clauses };
    demands.set(key, demand);
    return demand;
  }

  /** The ways in which a demand can still be met if a slot has a case, or without one a case that nothing mentions. */
  given(demand: Demand<C>, slot: Slot<C>, which: C | undefined): Demand<C>[] {
    const clauses: (readonly Demand<C>[])[] = [];
    spend(1);
    for (const clause of demand.clauses) {
      const ways = clause.flatMap((inner) => this.given(inner, slot, which));
      if (ways.length === 0) return [];
      if (!ways.some(isMet)) clauses.push([...new Set(ways)]);
    }
    const pattern = demand.questions.get(slot);
    if (!pattern) return [demand.clauses.length > 0 ? this.of(demand.questions, clauses) : demand];
    const others = [...demand.questions].filter(([other]) => other !== slot);
    if (which === undefined) return pattern.takesOthers ? [this.of(new Map(others), clauses)] : [];
    return alternativesFor(pattern, which).map((alternative) =>
      this.ofFields(alternative, slot, which, others, clauses),
    );
  }

  private ofFields(
    alternative: Alternative<C>,
    owner: Slot<C>,
    which: C,
    questions: readonly [Slot<C>, Pattern<C>][] = [],
    clauses: Demand<C>["clauses"] = [],
  ): Demand<C> {
    const asked = [...alternative.fields].map(([key, pattern]) => [this.slotOf(owner, which, key), pattern] as const);
    const own = alternative.clauses.map((clause) => clause.map((inner) => this.ofFields(inner, owner, which)));
    return this.of(new Map([...asked, ...questions]), [...own, ...clauses]);
  }

  private slotOf(owner: Slot<C>, which: C, key: Key<C>): Slot<C> {
    const slots = owner.fields.get(which) ?? new Map<Key<C>, Slot<C>>();
    const slot = slots.get(key) ?? {
      id: ++this.slotCount,
      space: fieldOf(which, key),
      owner: { slot: owner, key },
      fields: new Map(),
    };
    owner.fields.set(which, slots.set(key, slot));
    return slot;
  }
}
