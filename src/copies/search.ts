// Seeks the copies of some unions: by a file's words, then by its enumerations, and last by their types.
import { is } from "../compiler/syntax.js";
import { holderOf } from "../enumerations/code/tables.js";
import type { Enumeration } from "../enumerations/enumeration.js";
import { hasExtension, isSource, JAVASCRIPT } from "../extensions.js";
import type { Files } from "../files/files.js";
import type { UnionEvent } from "../identity/unions.js";
import { cached, groupBy, lazy, memoizeByName } from "../memo.js";
import { walkUpOuterExpressions } from "../syntax/nodes.js";
import { wordsIn } from "../syntax/text.js";
import { namesDeclaration } from "../types/specifiers.js";
import type { Setup, Snapshot } from "../verdicts/snapshot.js";
import { copyOf, standsAlone } from "./belonging.js";
import { candidatesAmong, mayHoldCopy, type Candidate } from "./candidates.js";
import { EventsByWord } from "./likeness.js";
import { roleOf, type Listing, type Listings } from "./listings.js";
import { keyOfEnumeration, lookupsByTableIn, tiesQuestion, type Tie } from "./ties.js";

/** Where copies are sought. */
export interface SearchArea {
  readonly snapshot: Snapshot;
  readonly setup: Setup;
  readonly top: string;
  /** With the texts that are not saved. */
  readonly view: Files;
  /** All files of the repository that git does not ignore. */
  readonly files: () => readonly string[];
  readonly listings: Listings;
  /** The enums and checks that the migrations leave, by the file that last changed each. */
  readonly database: () => ReadonlyMap<string, readonly Listing[]>;
  readonly oldSelfOf: (listing: Listing) => Enumeration | undefined;
  /** Without a base, a copy that has fallen behind cannot be seen to have been exact. */
  readonly takesGaps?: boolean;
}

const keyOfListing = (listing: Listing): string => keyOfEnumeration(listing, listing.items[0]?.wordRange);

const longestPartOf = (word: string): string =>
  [...wordsIn(word)].sort((left, right) => right.length - left.length)[0] ?? word;

export class CopySearch {
  private readonly byWord: EventsByWord;
  private readonly byPartOfWord: EventsByWord;
  private readonly ties = new Map<string, Readonly<Record<string, Tie | undefined>>>();

  constructor(
    private readonly events: readonly UnionEvent[],
    private readonly area: SearchArea,
  ) {
    this.byWord = new EventsByWord(events);
    this.byPartOfWord = new EventsByWord(events, longestPartOf);
  }

  private listingsIn(file: string): readonly Listing[] {
    const { snapshot, view, top, listings, database } = this.area;
    const role = this.events.length > 0 ? roleOf(file, top) : undefined;
    if (role === "migration") return database().get(file) ?? [];
    const text = role && view.read(file);
    if (text === undefined) return [];
    const mayHaveOne = [...this.byPartOfWord.counts(wordsIn(text))].some(([event, named]) =>
      mayHoldCopy(text, named, event),
    );
    return mayHaveOne ? listings.of(snapshot.texts.of(file, text)) : [];
  }

  /** Those of a file that may be copies, as far as can be told without types. */
  readonly candidatesIn = memoizeByName((file): readonly Candidate[] => {
    const all = candidatesAmong(this.listingsIn(file), this.byWord, this.area.oldSelfOf);
    const { ignoreTypes } = all.length > 0 ? this.area.setup.optionsOf(file).settings : { ignoreTypes: [] };
    return all.filter(
      ({ listing, event }) => ![listing, ...event.names].some((name) => namesDeclaration(ignoreTypes, name)),
    );
  });

  needsTypes(file: string): boolean {
    return this.candidatesIn(file).some(({ listing }) => !standsAlone(listing.form)) && this.area.setup.isChecked(file);
  }

  /** Asks for the types of the candidates in some files together. */
  typeIn(files: readonly string[]): void {
    const { snapshot, setup } = this.area;
    const requests = files
      .filter((file) => !this.ties.has(file) && this.needsTypes(file))
      .map((file) => ({
        file,
        settings: setup.optionsOf(file).settings,
        keys: [...new Set(this.candidatesIn(file).map(({ listing }) => keyOfListing(listing)))],
      }));
    for (const [{ file }, ties] of snapshot.ask(tiesQuestion, requests, setup.ownerOf)) this.ties.set(file, ties);
  }

  tieOf({ listing }: Candidate): Tie | undefined {
    this.typeIn([listing.file]);
    return standsAlone(listing.form) ? undefined : this.ties.get(listing.file)?.[keyOfListing(listing)];
  }

  /** By each name that stands before a bracket, the sources that have it there. */
  private readonly filesByIndexedName = lazy(() => {
    const byName = new Map<string, Set<string>>();
    const { view } = this.area;
    for (const file of this.area.files().filter(isSource))
      for (const [name] of view.read(file)?.matchAll(/(?<![\w$])[\w$]+(?=[)!]?(?:\?\.)?\[| as )/g) ?? [])
        cached(byName, name, () => new Set()).add(file);
    return byName;
  });

  private isIndexed({ file, node, declares, source }: Listing): boolean {
    if (!node || declares) return true;
    source.tree();
    const holder = holderOf(node);
    if (holder === undefined) return is(walkUpOuterExpressions(node).parent, "ElementAccessExpression");
    const { snapshot, view } = this.area;
    const looksUp = (other: string): boolean => {
      const text = snapshot.texts.in(view, other);
      return text !== undefined && lookupsByTableIn(text.tree()).has(holder);
    };
    return looksUp(file) || [...(this.filesByIndexedName().get(holder) ?? [])].some(looksUp);
  }

  /** Whether the table at an offset hears of the change itself, so that a lookup in another file need not. */
  isToldAt(file: string, offset: number): boolean {
    const isThere = ({ listing }: Candidate): boolean => listing.range[0] === offset;
    const candidates = this.candidatesIn(file).filter(isThere);
    return (
      candidates.some((each) => this.tieOf(each)?.isSite) ||
      (candidates.length > 0 && this.copiesIn(file).some(isThere))
    );
  }

  /** The copies in a file, each with the union that it is most like. */
  readonly copiesIn = memoizeByName((file): readonly Candidate[] => {
    const copies = this.candidatesIn(file).flatMap((candidate) => {
      const { listing } = candidate;
      const tie = this.tieOf(candidate);
      // A type that is not known may be that of another union.
      if (!tie && !standsAlone(listing.form) && !hasExtension(file, JAVASCRIPT)) return [];
      return copyOf(candidate, tie, () => this.isIndexed(listing), this.area.takesGaps === true) ?? [];
    });
    const lackOf = ({ missing, removed }: Candidate): number => Number(missing.length + removed.length > 0);
    const byFit = copies.sort(
      (left, right) =>
        lackOf(right) - lackOf(left) || right.severity - left.severity || left.others.length - right.others.length,
    );
    const byPlace = groupBy(
      byFit,
      ({ listing }) => `${String(listing.range[0])} ${listing.form === "SQL list" ? listing.name : ""}`,
    );
    return [...byPlace.values()].flatMap((alike) => alike.slice(0, 1));
  });
}
