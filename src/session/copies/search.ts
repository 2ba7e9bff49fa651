// Seeks the copies of some unions in many files: by their text, then by their syntax, and last by their types.
import path from "node:path";
import type { Tie } from "../../copies/ties.js";
import { casesLacking, isNamedLike, standsAlone } from "../../comparison/copies.js";
import { isSameGrowth, type Growth } from "../../comparison/growths.js";
import { Unparsable, type Enumeration, type Spellings } from "../../enumerations/enumeration.js";
import { enumerationsIn, type Parse } from "../../enumerations/read.js";
import { hasExtension, isSearched as isOfSearchedKind, isSource, JAVASCRIPT, testFilesWith } from "../../extensions.js";
import type { Files } from "../../files/files.js";
import { groupBy } from "../../memo.js";
import { isInPackage, paths } from "../../paths.js";
import { wordsIn } from "../../syntax/text.js";
import type { Settings } from "../../types/settings.js";
import { namesDeclaration } from "../../types/specifiers.js";
import type { Omission } from "../changes/omissions.js";
import type { TiesRequest } from "../questions/ties.js";
import { candidatesAmong, indexes, searchFor, type Candidate } from "./candidates.js";
import { isMigration, withAdditions } from "./migrations.js";

/** A larger file is data or generated, and parsing it would cost more than all the rest. */
const LARGEST = 1_000_000;

/** For each place of a part that was mended. */
const MOST_LEFT = 2;

/** Strangers to a union are a crowd if they are more than so many, and more than so many for each other copy. */
const MOST_STRANGERS = 10;
const MOST_STRANGERS_FOR_EACH = 3;

export interface Copy extends Candidate {
  readonly missing: readonly Spellings[];
  /** The other files that hold it under the same path, as translations do. */
  readonly others: readonly string[];
}

export interface SearchArea {
  readonly view: Pick<Files, "read">;
  readonly files: () => readonly string[];
  /** Whether a copy in one of them is of interest. The others may still bear on it. */
  readonly isSearched: (file: string) => boolean;
  readonly parse: Parse;
  readonly settingsOf: (file: string) => Settings;
  /** Whether the change has brought an enumeration, whose author then knew of the new case. */
  readonly isNew?: (candidate: Candidate) => boolean;
}

const isTest = paths.matcher([
  ...testFilesWith("*"),
  "**/{e2e,stories,.storybook,fixtures,__fixtures__,__mocks__,__snapshots__}/**",
  "**/*.{stories,e2e,e2e-spec,test-d}.*",
]);

/** `top` is the repository's. */
export const isTestData = (file: string, top: string): boolean => isTest(paths.relative(top, file));

/** Those of some files that may hold a copy. */
export const searchedAmong = (files: readonly string[], top: string): string[] =>
  [...new Set(files)].filter((file) => isOfSearchedKind(file) && !isInPackage(file) && !isTestData(file, top));

/** The copy that the others of a group follow: the latest migration, or the English text. */
function primaryOf(group: readonly Copy[]): Copy | undefined {
  const sorted = group.toSorted((left, right) => left.file.localeCompare(right.file, "en", { numeric: true }));
  if (sorted.every(({ file }) => isMigration(file))) return sorted.at(-1);
  return sorted.find(({ file }) => /\/en(?:[-_]US)?[./]/.test(file)) ?? sorted[0];
}

export class CopySearch {
  readonly growths: Growth[] = [];
  readonly omissions = new Map<string, Omission>();
  readonly candidates: Candidate[] = [];
  /** By file and key. A file that was asked about has an entry. */
  private readonly ties = new Map<string, Record<string, Tie | undefined>>();
  /** The new cases that some migration names. */
  private readonly migrated = new Set<Spellings>();

  constructor(private readonly area: SearchArea) {}

  /** Seeks the copies of those that are not known yet. */
  add(growths: readonly Growth[]): void {
    const count = this.growths.length;
    for (const growth of growths)
      if (!this.growths.some((each) => isSameGrowth(each, growth))) this.growths.push(growth);
    const fresh = this.growths.slice(count);
    for (const file of fresh.length > 0 ? this.area.files() : []) this.search(file, fresh);
  }

  private search(file: string, growths: readonly Growth[]): void {
    const { view, isSearched } = this.area;
    const text = (isMigration(file) || isSearched(file) ? view.read(file) : undefined) ?? "";
    if (isMigration(file))
      for (const which of growths.flatMap(({ gained }) => gained))
        if (which.some((word) => text.includes(`'${word}'`) || text.includes(`"${word}"`))) this.migrated.add(which);
    const mentioned = growths.filter((growth) => searchFor(growth)(text) || this.mayBeExtended(file, text, growth));
    if (mentioned.length === 0 || !isSearched(file)) return;
    const { ignoreTypes } = this.area.settingsOf(file);
    const wanted = mentioned.filter(({ names }) => !names.some((name) => namesDeclaration(ignoreTypes, name)));
    const found = candidatesAmong(this.enumerationsOf(file, text, wanted), wanted, { file, text });
    this.candidates.push(...found.filter((each) => !namesDeclaration(ignoreTypes, each) && !this.area.isNew?.(each)));
  }

  private mayBeExtended(file: string, text: string, { kept }: Growth): boolean {
    return (
      file.endsWith(".sql") && /\bas\s+enum\b/i.test(text) && kept.flat().some((word) => text.includes(`'${word}'`))
    );
  }

  private enumerationsOf(file: string, text: string, growths: readonly Growth[]): readonly Enumeration[] {
    const { parse, view, files } = this.area;
    if (growths.length === 0) return [];
    if (text.length > LARGEST) {
      this.omissions.set(file, { kind: "large", file });
      return [];
    }
    try {
      const all = enumerationsIn(file, text, parse, (statement) => growths.some((each) => searchFor(each)(statement)));
      return file.endsWith(".sql") ? withAdditions(all, view, files()) : all;
    } catch (error) {
      if (!(error instanceof Unparsable)) throw error;
      this.omissions.set(file, { kind: "unreadable", file, reason: error.message });
      return [];
    }
  }

  /** Whether a candidate is a copy, or its types may make it one. */
  mayBeCopy(candidate: Candidate): boolean {
    return !standsAlone(candidate.likeness.form) || this.copyOf(candidate) !== undefined;
  }

  /** Those of some files that have a candidate whose types are not known yet. */
  untypedAmong(files: readonly string[]): Map<string, Candidate[]> {
    const own = new Set(files);
    const isUntyped = ({ file, key, likeness }: Candidate): boolean =>
      own.has(file) && !standsAlone(likeness.form) && !(key in (this.ties.get(file) ?? {}));
    return groupBy(this.candidates.filter(isUntyped), ({ file }) => file);
  }

  /** Asks for the types of the candidates in some files of one project. */
  typeIn(files: readonly string[], ask: (requests: readonly TiesRequest[]) => Iterable<Record<string, Tie>>): void {
    const requests = Array.from(this.untypedAmong(files), ([file, some]) => ({
      file,
      settings: this.area.settingsOf(file),
      keys: [...new Set(some.map(({ key }) => key))],
    }));
    const answers = requests.length > 0 ? [...ask(requests)] : [];
    for (const [index, { file, keys }] of requests.entries())
      this.ties.set(file, {
        ...this.ties.get(file),
        ...Object.fromEntries(keys.map((key) => [key, answers[index]?.[key]])),
      });
  }

  /** A part that the change mended in few of its places was most likely left in the others on purpose. */
  private isMostlyLeft({ growth, likeness: { twin } }: Candidate): boolean {
    if (!twin) return false;
    const mended = growth.parts.filter(
      ({ named }) => named.length === twin.named.length && named.every((each) => twin.named.includes(each)),
    );
    return this.candidates.filter(({ likeness }) => likeness.twin === twin).length > MOST_LEFT * mended.length;
  }

  private copyOf(candidate: Candidate): Copy | undefined {
    const { file, key, likeness, growth, holder, isIndexed } = candidate;
    const { view, files } = this.area;
    const tie = this.ties.get(file)?.[key];
    if (this.isMostlyLeft(candidate)) return undefined;
    // A type that was not asked for may be that of another union.
    if (!tie && !standsAlone(likeness.form) && !hasExtension(file, JAVASCRIPT)) return undefined;
    const isLookedUp = (): boolean =>
      isIndexed ||
      (holder !== undefined &&
        [file, ...files()].some((each) => isSource(each) && indexes(view.read(each) ?? "", holder)));
    const lacking = casesLacking(likeness, growth, tie, isLookedUp);
    const missing = lacking?.filter((which) => !isMigration(file) || !this.migrated.has(which));
    return missing && (missing.length > 0 || growth.gained.length === 0)
      ? { ...candidate, missing, others: [] }
      : undefined;
  }

  /** One for each place, with the union that it is most like. */
  all(): Copy[] {
    const all = this.candidates.flatMap((candidate) => this.copyOf(candidate) ?? []);
    const byFit = all.sort((left, right) => left.likeness.others.length - right.likeness.others.length);
    return [...groupBy(byFit, ({ file, range }) => [file, range[0]].join()).values()].flatMap((alike) =>
      alike.slice(0, 1),
    );
  }

  /** The copies that are worth a report, and the unions whose words are too common to say so of all. */
  told(): { copies: Copy[]; omissions: Omission[] } {
    const all = this.grouped();
    const crowds = Array.from(
      groupBy(all, ({ growth }) => growth),
      ([growth, own]) => ({ growth, crowd: this.crowdAmong(own) }),
    );
    const untold = new Set(crowds.flatMap(({ crowd }) => crowd));
    return {
      copies: all.filter((copy) => !untold.has(copy)),
      omissions: crowds.flatMap(({ growth: { union }, crowd }) =>
        crowd.length > 0 ? { kind: "common", name: union.name, files: crowd.map(({ file }) => file) } : [],
      ),
    };
  }

  /** Where many places have a union's words and know nothing of it, as with "input" and "output", it is not their origin. */
  private crowdAmong(copies: readonly Copy[]): Copy[] {
    const strangers = copies.filter(({ file, likeness, growth }) => {
      const words = wordsIn(this.area.view.read(file) ?? "");
      return (
        likeness.extent === "whole" &&
        !isNamedLike(likeness, growth) &&
        !growth.names.some(({ name }) => words.has(name))
      );
    });
    const most = Math.max(MOST_STRANGERS, MOST_STRANGERS_FOR_EACH * (copies.length - strangers.length));
    return strangers.length > most ? strangers : [];
  }

  /** As `all`, with one for the files that hold the same path. */
  private grouped(): Copy[] {
    const groupOf = (copy: Copy): string => {
      const { file, name, range, likeness, missing } = copy;
      const isRepeated =
        !isSource(file) || (likeness.form === "Table keys" && /\/(?:locales?|i18n|lang\w*|translations?)\//.test(file));
      const place = isMigration(file) ? "migration" : isRepeated ? [path.extname(file), name] : [file, range[0]];
      return JSON.stringify([this.growths.indexOf(copy.growth), missing, place]);
    };
    return [...groupBy(this.all(), groupOf).values()].flatMap((group) => {
      const primary = primaryOf(group);
      const isElsewhere = ({ file }: Copy): boolean => file !== primary?.file;
      const others = [...new Set(group.filter(isElsewhere).map(({ file }) => file))];
      const own = primary && isMigration(primary.file) ? [primary] : group.filter((each) => !isElsewhere(each));
      return own.map((each) => ({ ...each, others }));
    });
  }
}
