// Is this the old place? One answer serves findings, enumerations and the entries of a baseline. It goes by anchors and
// by digests of trees, so no comment, layout or line number bears on it.
import type { Anchor } from "./anchors.js";
import { endOfPath, paired, PATH_ENDS, type Round } from "./pairing.js";

/** A place in one state of the code. An entry of a baseline has no digests. */
export interface Anchored extends Anchor {
  readonly file: string;
  /** Of its code, with its names and without. */
  readonly text?: string;
  readonly shape?: string;
}

/** What only the caller knows of its kind of place. */
export interface Evidence<New, Old> {
  /** Places of two kinds are never the same. */
  readonly kindOf?: (place: New | Old) => unknown;
  /** The other state has less code at its anchor. Code that both have was mended or broken there, and has not moved. */
  readonly isOnlyHere: (place: New | Old) => boolean;
  /** Whether two places with one anchor are the same, though their code differs. */
  readonly isEdited: (now: New, old: Old) => boolean;
  /** Whether they have something in common, and whether all of the old one is in the new. */
  readonly overlaps: (now: New, old: Old) => boolean;
  readonly keepsAll?: (now: New, old: Old) => boolean;
  /** Whether what they are on is the same thing under another name. */
  readonly isRenamed: (now: New, old: Old) => boolean;
  readonly distance: (now: New, old: Old) => number;
}

type Key = (place: Anchored) => readonly unknown[];

/** The old self of each place that has one. Each old place is spent once, so mending one cannot excuse another. */
export function oldSelvesOf<New extends Anchored, Old extends Anchored>(
  news: readonly New[],
  olds: readonly Old[],
  { kindOf, isOnlyHere, isEdited, overlaps, keepsAll = () => false, isRenamed, distance }: Evidence<New, Old>,
): Map<New, Old> {
  const stayed = (keyOf: Key, fits?: Round<New, Old>["fits"]): Round<New, Old> => ({
    keyOf: (place) => (keyOf(place).includes(undefined) ? undefined : [kindOf?.(place), ...keyOf(place)]),
    fits,
  });
  const moved = (keyOf: Key, fits?: Round<New, Old>["fits"]): Round<New, Old> => ({
    keyOf: (place) => (isOnlyHere(place) ? stayed(keyOf).keyOf(place) : undefined),
    fits,
  });
  const rounds = [
    stayed((place) => [place.file, place.in, place.on, place.text]),
    stayed((place) => [place.file, place.in, place.on], isEdited),
    // It went into another file.
    ...PATH_ENDS.map((count) => moved((place) => [place.in, place.on, place.text, endOfPath(place.file, count)])),
    ...PATH_ENDS.map((count) => moved((place) => [place.in, place.on, endOfPath(place.file, count)], overlaps)),
    // It went into another declaration, or that was renamed.
    moved((place) => [place.file, place.on, place.text]),
    moved((place) => [place.on, place.text]),
    moved((place) => [place.file, place.on], overlaps),
    // What it is on was renamed.
    moved((place) => [place.file, place.in, place.shape], isRenamed),
    moved((place) => [place.file, place.in], isRenamed),
    // Several of these at once.
    moved((place) => [place.file, place.shape], isRenamed),
    moved((place) => [place.shape], isRenamed),
    moved((place) => [place.on], keepsAll),
    moved((place) => [place.in], keepsAll),
    moved((place) => [place.file], keepsAll),
  ];
  return paired(news, olds, rounds, distance);
}
