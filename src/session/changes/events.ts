// One event for each union, however many projects and readers have told of it.
import { keyOfUnion, type UnionName } from "../../identity/union-trails.js";
import type { UnionEvent } from "../../comparison/events.js";
import { cached } from "../../memo.js";

interface MergedEvent extends UnionEvent {
  readonly names: UnionName[];
}

const changedTraitsOf = ({ gained, lost, renamed }: UnionEvent): string[] =>
  [...gained, ...lost, ...renamed.flat()].flatMap(({ traits }) => traits);

function areAlike(one: UnionEvent, other: UnionEvent): boolean {
  const traits = new Set(changedTraitsOf(one));
  return changedTraitsOf(other).some((trait) => traits.has(trait));
}

const keysOf = ({ names, union }: UnionEvent): string[] => [
  ...names.map(keyOfUnion),
  ...(union ? [`${union.file}:${String(union.line)}`] : []),
];

/** The syntax knows `keyof typeof TABLE` by its table, and the compiler knows it by its alias. */
const isMadeFrom = (typed: UnionEvent, spelled: UnionEvent): boolean =>
  typed.union?.file === spelled.union?.file &&
  typed.union?.cases.length === spelled.union?.cases.length &&
  areAlike(typed, spelled);

export class Events {
  readonly all: MergedEvent[] = [];
  /** The event that stands for each that was taken in, by its union. */
  private readonly byUnion = new Map<object | undefined, UnionEvent>();
  private readonly byKey = new Map<string, MergedEvent[]>();
  /** Those that the compiler's types do not bear out, or that no project has. */
  private readonly onlySpelled = new Set<UnionEvent>();

  /** Of each project that has the union's file. */
  constructor(typed: readonly UnionEvent[]) {
    for (const event of typed)
      this.merge(
        event,
        this.namesakesOf(event).find((other) => areAlike(event, other)),
      );
  }

  private namesakesOf(event: UnionEvent): MergedEvent[] {
    return keysOf(event).flatMap((key) => this.byKey.get(key) ?? []);
  }

  private merge(event: UnionEvent, known: MergedEvent | undefined): UnionEvent {
    const own = known ?? { ...event, names: [] };
    if (!known) this.all.push(own);
    own.names.push(...event.names);
    this.byUnion.set(event.union, own);
    for (const key of keysOf(event)) cached(this.byKey, key, () => []).push(own);
    return own;
  }

  /** Takes in an event that a file's syntax tells of. */
  addSpelled(event: UnionEvent): void {
    const typed = (others: readonly MergedEvent[]): MergedEvent[] =>
      others.filter((each) => !this.onlySpelled.has(each));
    const namesakes = typed(this.namesakesOf(event));
    const known =
      namesakes.find((other) => areAlike(event, other)) ??
      namesakes.find(({ union }) => union?.name === event.union?.name) ??
      typed(this.all).find((other) => isMadeFrom(other, event));
    const own = this.merge(event, known);
    if (!known) this.onlySpelled.add(own);
  }

  of(union: UnionName): UnionEvent | undefined {
    return this.byUnion.get(union);
  }
}
