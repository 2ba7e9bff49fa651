// Finds the old self of each of today's faults and sites.
import { isSource } from "../extensions.js";
import type { Difference } from "../files/difference.js";
import type { Files } from "../files/files.js";
import { keyOfCase, wordsOfId } from "../identity/case-ids.js";
import { newCasesIn, type Renames } from "../identity/old-cases.js";
import { oldSelvesOf, type Evidence } from "../identity/old-places.js";
import { qualifiedNamesIn, type CodeKey } from "../identity/records.js";
import { cached, groupBy, lazy } from "../memo.js";
import { wordCountsIn, wordsIn, type Range } from "../syntax/text.js";
import type { FileRequest, FileResult, Located } from "../verdicts/results.js";
import type { Setup, Snapshot } from "../verdicts/snapshot.js";
import { countsQuestion, placesQuestion, type Place, type PlacesRequest, type Survey } from "./places.js";

/** One state of the code, with what its host has configured. */
export interface State {
  readonly snapshot: Snapshot;
  readonly setup: Setup;
  readonly view: Files;
}

export function surveysOf(
  state: State,
  wanted: readonly (Omit<PlacesRequest, keyof FileRequest> & { file: string })[],
): Survey[] {
  const { snapshot, setup } = state;
  const requests = wanted.map((each) => {
    const request = snapshot.requestFor(each.file, setup.optionsOf(each.file));
    // The entries of a baseline are shared out among all the faults of a file.
    return { ...request, ...each, ...(request.entries.length > 0 && { faultsWithin: undefined }) };
  });
  return Array.from(snapshot.ask(placesQuestion, requests, setup.ownerOf), ([, survey]) => survey);
}

/** What the other state lacks of a place in a changed file. */
interface Absence {
  /** It has less code on this anchor, or only less of this very text. */
  readonly anchor: boolean;
  readonly text: boolean;
  /** It has no such declaration as the one that the place is about. */
  readonly subject: boolean;
}

function codeKeysOf(place: Place): [ofAnchor: CodeKey, ofText: CodeKey] {
  const key = { in: place.in, on: place.on, isMatch: place.match !== undefined };
  return [key, key.isMatch ? key : { ...key, text: place.text }];
}

/** A fault whose code is there on both sides was mended or made there, and has not moved. */
function absencesOf(
  places: readonly Place[],
  own: State,
  other: State,
  changed: (file: string) => boolean,
): Map<Place, Absence> {
  const byFile = groupBy(
    places.filter(({ file }) => changed(file)),
    ({ file }) => file,
  );
  const requests = [...byFile]
    .filter(([file]) => other.view.isFile(file))
    .map(([file, some]) => ({ file, settings: own.setup.optionsOf(file).settings, keys: some.flatMap(codeKeysOf) }));
  const countsIn = ({ snapshot, setup }: State): Map<string, number[]> =>
    new Map(Array.from(snapshot.ask(countsQuestion, requests, setup.ownerOf), ([{ file }, counts]) => [file, counts]));
  const ours = countsIn(own);
  const theirs = countsIn(other);
  function lacksSubject({ declaration }: Place): boolean {
    if (!declaration || !changed(declaration.file)) return false;
    const text = other.snapshot.texts.in(other.view, declaration.file);
    return !text || !qualifiedNamesIn(text.tree()).has(declaration.path);
  }
  const absences = new Map<Place, Absence>();
  for (const [file, some] of byFile)
    for (const [index, place] of some.entries()) {
      const isFewer = (at: number): boolean => (ours.get(file)?.[at] ?? 1) > (theirs.get(file)?.[at] ?? 0);
      absences.set(place, { anchor: isFewer(2 * index), text: isFewer(2 * index + 1), subject: lacksSubject(place) });
    }
  return absences;
}

function distanceOf(now: Place, old: Place): number {
  const own = new Set(now.named.map(keyOfCase));
  const shared = old.named.filter((id) => own.has(keyOfCase(id))).length;
  return own.size + old.named.length - 2 * shared + (now.id === old.id ? 0 : 0.5);
}

function evidenceOf(absences: ReadonlyMap<Place, Absence>, renames: Renames): Evidence<Place, Place> {
  const sharedCount = (now: Place, old: Place): number =>
    now.named.length - newCasesIn(now.named, old.named, { renames }).length;
  const overlaps = (now: Place, old: Place): boolean => old.named.length === 0 || sharedCount(now, old) > 0;
  const differs = (place: Place): boolean => absences.get(place)?.text === true || absences.get(place)?.anchor === true;
  function hasSameSubject(now: Place, old: Place): boolean {
    const { declaration: own } = now;
    const { declaration: other } = old;
    if (!own || !other) return false;
    if (own.file === other.file && own.path === other.path) return true;
    const isInPlace = own.file === other.file || own.file === now.file || own.shape === other.shape;
    return [now, old].every((place) => absences.get(place)?.subject) && isInPlace && own.holds === other.holds;
  }
  return {
    kindOf: (place) => ("code" in place ? place.code : "form" in place && place.form === "List"),
    isOnlyHere: (place) => absences.get(place)?.anchor === true,
    isEdited: (now, old) =>
      now.match === undefined ? differs(now) && differs(old) : now.kind !== "unreachable" || overlaps(now, old),
    overlaps,
    keepsAll: (now, old) =>
      now.match !== undefined && old.match !== undefined && sharedCount(now, old) >= old.named.length,
    isRenamed: (now, old) => (now.match === undefined ? hasSameSubject(now, old) : overlaps(now, old)),
    distance: distanceOf,
  };
}

const placesIn = (surveys: readonly Survey[]): Place[] => surveys.flatMap(({ faults, sites }) => [...faults, ...sites]);

const keyOfPlace = (place: Place): string => JSON.stringify([place.file, place.id, "code" in place && place.code]);

/** A file's notes at the base, and the old self of each of its places. */
export interface Earlier {
  readonly resultOf: (file: string) => FileResult | undefined;
  readonly oldSelfOf: <Kind extends Place>(place: Kind) => Kind | undefined;
}

export const NOTHING_EARLIER: Earlier = { resultOf: () => undefined, oldSelfOf: () => undefined };

export const hasPlaces = ({ result, faults, sites }: Survey): boolean =>
  faults.length + sites.length + notesOf(result).length > 0;

export class OldSelves {
  constructor(
    private readonly now: State,
    private readonly base: State,
    private readonly difference: Difference,
    private readonly renames: Renames,
  ) {}

  private readonly isChanged = (file: string): boolean =>
    this.difference.changed.has(this.difference.base.followed(file));

  private paired(
    today: readonly Survey[],
    earlier: readonly Survey[],
  ): { pairs: Map<Place, Place>; absences: Map<Place, Absence> } {
    const { now, base, isChanged } = this;
    // A fault in a file that a plain run did not check failed nothing.
    const olds = placesIn(earlier).map((place) =>
      "code" in place && !base.setup.isChecked(place.file) ? { ...place, severity: 0 } : place,
    );
    const news = placesIn(today);
    const absences = new Map([...absencesOf(news, now, base, isChanged), ...absencesOf(olds, base, now, isChanged)]);
    return { pairs: oldSelvesOf(news, olds, evidenceOf(absences, this.renames)), absences };
  }

  /** By each word, the changed files that have it less often than they did. */
  private readonly losers = lazy((): Map<string, string[]> => {
    const byWord = new Map<string, string[]>();
    for (const file of [...this.difference.changed].filter(isSource)) {
      const counts = wordCountsIn(this.now.view.read(file));
      for (const [word, count] of wordCountsIn(this.base.view.read(file)))
        if (count > (counts.get(word) ?? 0)) cached(byWord, word, () => []).push(file);
    }
    return byWord;
  });

  /** Asking about every changed file may open many projects, and most new code has come from none. */
  private mayHaveMovedIn({ file, named, on }: Place): boolean {
    const words = wordsIn(named.length > 0 ? named.flatMap(wordsOfId).join() : on);
    return (
      words.size === 0 ||
      [...words].some((word) =>
        this.losers()
          .get(word)
          ?.some((loser) => loser !== file),
      )
    );
  }

  /** Code may have moved between any two changed files, so those are paired all at once, whichever are asked about. */
  private readonly amongChanged = lazy((): Map<string, Place> => {
    const surveysIn = (state: State, isBase: boolean): Survey[] => {
      const files = [...this.difference.changed].filter(
        (file) => state.view.isFile(file) && state.setup.isChecked(file),
      );
      return surveysOf(
        state,
        files.map((file) => ({ file, isBase })),
      );
    };
    const { pairs } = this.paired(surveysIn(this.now, false), surveysIn(this.base, true));
    return new Map(Array.from(pairs, ([place, old]) => [keyOfPlace(place), old]));
  });

  /** The base is asked only about the files that have something to compare, and in one that is the same only where that is. */
  of(today: readonly Survey[]): Earlier {
    const wanted = today.filter((survey) => hasPlaces(survey) && this.base.view.isFile(survey.result.file));
    const earlier = surveysOf(
      this.base,
      wanted.map(({ result, faults, sites }) => {
        const { file } = result;
        const isWhole = this.isChanged(file) || notesOf(result).length > 0;
        const around = (places: readonly Place[]): Range[] | undefined =>
          isWhole ? undefined : places.map(({ focus }) => focus);
        return { file, isBase: true, faultsWithin: around(faults), sitesWithin: sites.length > 0 ? around(sites) : [] };
      }),
    );
    const { pairs, absences } = this.paired(today, earlier);
    const results = new Map(
      earlier.filter(({ result }) => this.base.setup.isChecked(result.file)).map(({ result }) => [result.file, result]),
    );
    const oldSelfOf = (place: Place): Place | undefined =>
      absences.get(place)?.anchor && this.difference.changed.has(place.file) && this.mayHaveMovedIn(place)
        ? this.amongChanged().get(keyOfPlace(place))
        : pairs.get(place);
    return { resultOf: (file) => results.get(file), oldSelfOf: oldSelfOf as Earlier["oldSelfOf"] };
  }
}

/** What is wrong with a file's syntax and its comments. */
export const notesOf = ({ syntaxError, commentErrors, unusedDirectives, diagnostics }: FileResult): Located[] => [
  ...(syntaxError ? [syntaxError] : []),
  ...commentErrors,
  ...unusedDirectives,
  ...diagnostics,
];
