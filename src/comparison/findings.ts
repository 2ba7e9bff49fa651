// Which of today's findings and sites are those of the base. Two are the same only if something of their own agrees.
import { keyOfCase } from "../identity/case-ids.js";
import type { FindingRecord } from "../identity/records.js";
import { newCasesIn, type Renames } from "../identity/old-cases.js";
import { endOfPath, paired, PATH_ENDS, type Round } from "../identity/pairing.js";

/** A record, with what a look at the other state of its file has shown. */
export type Surveyed<Kind extends FindingRecord = FindingRecord> = Kind & {
  readonly file: string;
  readonly line: number;
  /**
   * What the other state has less often in this declaration: code on this `anchor`, or only this very `text`. A fault
   * whose code is there on both sides was mended or made there, and has not moved.
   */
  readonly surplus?: "anchor" | "text";
  /** The other state has no such declaration as the one that it is about. */
  readonly isAboutOneSided?: boolean;
};

const keysOf = (ids: FindingRecord["named"]): string[] => ids.map(keyOfCase).sort();

function distanceOf(now: FindingRecord, old: FindingRecord): number {
  const [own, others] = [new Set(keysOf(now.named)), new Set(keysOf(old.named))];
  return [...own].filter((key) => !others.has(key)).length + [...others].filter((key) => !own.has(key)).length;
}

/** Whether a value or a callee is the same, or is one that was only renamed. */
function hasSameSubject(now: Surveyed, old: Surveyed): boolean {
  const [own, other] = [now.declaration, old.declaration];
  if (!own || !other) return false;
  if (own.file === other.file && own.path === other.path) return true;
  const isInPlace = own.file === other.file || own.file === now.file || own.shape === other.shape;
  return now.isAboutOneSided === true && old.isAboutOneSided === true && isInPlace && own.holds === other.holds;
}

/** `kindOf` tells apart those that are never the same. */
export function pairedFindings<Item extends Surveyed>(
  news: readonly Item[],
  olds: readonly Item[],
  kindOf: (item: Item) => unknown,
  renames: Renames,
): Map<Item, Item> {
  const sharedCount = (now: Item, old: Item): number =>
    now.named.length - newCasesIn(now.named, old.named, renames).length;
  const sharesCase = (now: Item, old: Item): boolean => old.named.length === 0 || sharedCount(now, old) > 0;
  const keepsCases = (now: Item, old: Item): boolean => sharedCount(now, old) >= old.named.length;
  const isAkin = (now: Item, old: Item): boolean =>
    now.match === undefined ? hasSameSubject(now, old) : sharesCase(now, old);

  const round = (
    keyOf: (item: Item) => unknown[] | undefined,
    fits?: Round<Item, Item>["fits"],
  ): Round<Item, Item> => ({
    keyOf(item) {
      const key = keyOf(item);
      return key && [kindOf(item), ...key];
    },
    fits,
  });
  const moved = (keyOf: (item: Item) => unknown[] | undefined, fits?: Round<Item, Item>["fits"]): Round<Item, Item> =>
    round((item) => (item.surplus === "anchor" ? keyOf(item) : undefined), fits);

  const rounds = [
    round((item) => [item.file, item.in, item.on, item.text, item.id]),
    round((item) => [item.file, item.in, item.on, item.text]),
    // Its arms or its arguments were edited.
    round(
      (item) => (item.match !== undefined || item.surplus ? [item.file, item.in, item.on] : undefined),
      (now, old) => now.kind !== "unreachable" || sharesCase(now, old),
    ),
    // It went into another file.
    ...PATH_ENDS.map((count) => moved((item) => [item.in, item.on, item.text, endOfPath(item.file, count)])),
    ...PATH_ENDS.map((count) => moved((item) => [item.in, item.on, endOfPath(item.file, count)], sharesCase)),
    // It went into another declaration, or that was renamed.
    moved((item) => [item.file, item.on, item.text]),
    moved((item) => [item.on, item.text]),
    moved((item) => [item.file, item.on], sharesCase),
    // What it is about was renamed.
    moved((item) => [item.file, item.in, item.shape], isAkin),
    moved((item) => [item.file, item.in], isAkin),
    // Several of these at once.
    moved((item) => [item.file, item.shape], isAkin),
    moved((item) => [item.shape], isAkin),
    moved((item) => (item.match === undefined ? undefined : [item.on]), keepsCases),
    moved((item) => (item.match === undefined ? undefined : [item.in]), keepsCases),
    moved((item) => (item.match === undefined ? undefined : [item.file]), keepsCases),
  ];
  return paired(news, olds, rounds, distanceOf);
}
