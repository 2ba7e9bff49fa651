// The enumerations of the changed files, each with its old self.
import { roleOf, type Listing, type Listings } from "../../copies/listings.js";
import { databasesOf } from "../../copies/migrations.js";
import { spellingsOf, type Enumeration } from "../../enumerations/enumeration.js";
import { hasExtension, isSearched, isSource, SCHEMAS } from "../../extensions.js";
import { heldFilesOf, type Difference } from "../../files/difference.js";
import type { Files } from "../../files/files.js";
import { oldSelvesOf, type Anchored, type Evidence } from "../../identity/old-places.js";
import { groupBy, lazy, memoize } from "../../memo.js";
import type { FileText, Texts } from "../../program/texts.js";

function sharedCount(one: Enumeration, other: Enumeration): number {
  const spellings = spellingsIn(other);
  return one.items.filter((item) => spellingsOf(item).some((each) => spellings.has(each))).length;
}

const spellingsIn = memoize(({ items }: Enumeration) => new Set(items.flatMap(spellingsOf)));

const keepsMost = (now: Enumeration, old: Enumeration): boolean =>
  sharedCount(old, now) > Math.max(1, old.items.length / 2);

const EVIDENCE: Evidence<Listing, Listing> = {
  // Both sides have all their enumerations listed, so one that is left over has come or gone.
  isOnlyHere: () => true,
  isEdited: (now, old) => (now.declares ? sharedCount(old, now) > 0 : keepsMost(now, old)),
  overlaps: keepsMost,
  isRenamed: keepsMost,
  keepsAll: (now, old) => old.items.length > 2 && sharedCount(old, now) === old.items.length,
  distance: (now, old) => now.items.length + old.items.length - 2 * sharedCount(now, old),
};

interface Pairing {
  readonly oldSelves: ReadonlyMap<Listing, Listing>;
  readonly edited: readonly (readonly [now: Listing, old: Listing])[];
}

function pairingOf(now: readonly Listing[], base: readonly Listing[]): Pairing {
  const oldSelves = oldSelvesOf(now, base, EVIDENCE);
  return { oldSelves, edited: [...oldSelves].filter(([listing, old]) => listing.text !== old.text) };
}

type Sides = readonly [now: readonly Listing[], base: readonly Listing[]];

/** The last pairing that started with an enumeration. It spares a keystroke in code the work on a large description. */
const lastPairings = new WeakMap<Listing, { readonly sides: Sides; readonly pairing: Pairing }>();

function keptPairingOf(...sides: Sides): Pairing {
  const [first] = sides[0];
  const last = first && lastPairings.get(first);
  const isSame = (one: readonly Listing[], other: readonly Listing[] = []): boolean =>
    one.length === other.length && one.every((each, index) => each === other[index]);
  if (last?.sides.every((side, index) => isSame(side, sides[index]))) return last.pairing;
  const pairing = pairingOf(...sides);
  if (first) lastPairings.set(first, { sides, pairing });
  return pairing;
}

export interface EditInputs {
  readonly difference: Difference;
  readonly texts: Texts;
  readonly listings: Listings;
  readonly isIgnored: (file: string) => boolean;
}

export class Edits {
  constructor(private readonly inputs: EditInputs) {}

  private databasesIn(view: Files): Map<string, Listing[]> {
    const { difference, texts, isIgnored } = this.inputs;
    const { top } = difference;
    const files = heldFilesOf(difference).filter((file) => roleOf(file, top) === "migration" && !isIgnored(file));
    return databasesOf(
      files.flatMap((file) => texts.in(view, file) ?? []),
      top,
    );
  }

  private readonly databases = lazy(() => this.databasesIn(this.inputs.difference.now));

  /** By the file that last changed each. */
  readonly database = lazy(() => groupBy([...this.databases().values()].flat(), ({ file }) => file));

  /** An enum of a database is known by its name, whichever migration has changed it last. */
  private readonly inSql = lazy((): Map<Listing, Listing> | undefined => {
    const { base, changed, top } = this.inputs.difference;
    if (![...changed].some((file) => roleOf(file, top) === "migration")) return undefined;
    const anchored = (databases: Map<string, Listing[]>): (Anchored & { listing: Listing })[] =>
      [...databases].flatMap(([folder, all]) => all.map((listing) => ({ ...listing, file: folder, listing })));
    const pairs = oldSelvesOf(anchored(this.databases()), anchored(this.databasesIn(base)), {
      isOnlyHere: () => true,
      isEdited: (now, old) => EVIDENCE.isEdited(now.listing, old.listing),
      overlaps: (now, old) => keepsMost(now.listing, old.listing),
      isRenamed: (now, old) => keepsMost(now.listing, old.listing),
      distance: (now, old) => EVIDENCE.distance(now.listing, old.listing),
    });
    return new Map(Array.from(pairs, ([now, old]) => [now.listing, old.listing]));
  });

  private pairedIn(isWanted: (source: FileText) => boolean): Pairing {
    const { difference, texts, listings, isIgnored } = this.inputs;
    const { base, now, changed, top } = difference;
    const files = [...changed].filter(
      (file) => isSearched(file) && roleOf(file, top) !== "migration" && !isIgnored(file),
    );
    const listingsIn = (view: Files): Listing[] =>
      files.flatMap((file) => {
        const source = texts.in(view, file);
        return source && isWanted(source) ? listings.of(source) : [];
      });
    return keptPairingOf(listingsIn(now), listingsIn(base));
  }

  private readonly inCode = lazy(() => this.pairedIn(({ file }) => isSource(file)));
  private readonly inSchemas = lazy(() => this.pairedIn((source) => !isSource(source.file) && mayDeclare(source)));
  /** Translations and the like are read only once one looks like a copy. */
  private readonly inOtherData = lazy(() => this.pairedIn((source) => !mayDeclare(source)));

  /** Those that may declare a union, each with its old self. */
  pairs(): (readonly [now: Listing, old: Listing])[] {
    return [...this.inCode().oldSelves, ...this.inSchemas().edited, ...(this.inSql() ?? [])];
  }

  readonly oldSelfOf = (listing: Listing): Listing | undefined => {
    if (listing.form === "SQL list") return this.inSql() ? this.inSql()?.get(listing) : listing;
    if (!this.inputs.difference.changed.has(listing.file)) return listing;
    const inData = mayDeclare(listing.source) ? this.inSchemas : this.inOtherData;
    return (isSource(listing.file) ? this.inCode : inData)().oldSelves.get(listing);
  };
}

/** Whether a file is code or a schema, or data that may hold one. */
export const mayDeclare = memoize(
  ({ file, text }: FileText): boolean =>
    isSource(file) || hasExtension(file, SCHEMAS) || /\b(?:enum|oneOf|anyOf)["']?\s*:/.test(text),
);
