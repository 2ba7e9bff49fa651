// Which file gets an entry whose declaration has left its own. The answer does not depend on which files are being
// checked, so one entry is spent once in every host.
import path from "node:path";
import { keyOfCase } from "../../identity/case-ids.js";
import { endOfPath, paired, PATH_ENDS } from "../../identity/pairing.js";
import type { Files } from "../../files/files.js";
import { Search } from "../../files/search.js";
import { cached, groupBy, lazy } from "../../memo.js";
import { paths } from "../../paths.js";
import { wordsIn } from "../../syntax/text.js";
import { keyOfAnchor } from "./entries.js";
import { leftOutBeside, loadBaseline, nameInBaseline } from "./file.js";
import type { Baseline, BaselineEntry, OfferedEntry } from "./format.js";

/** What it takes a compiler to know of a file. */
export interface Inspector {
  /** Whether it may have a declaration of this path. */
  declares(file: string, declarationPath: string): boolean;
  /** The entries that the strictest rules would record for it. */
  entriesOf(files: readonly string[]): ReadonlyMap<string, readonly BaselineEntry[]>;
}

/** One fault, and the file that has or had it. */
interface Claim {
  readonly file: string;
  readonly entry: BaselineEntry;
}

const keyOf = (entry: BaselineEntry): string => `${entry.code}\n${keyOfAnchor(entry)}`;
const wordsOf = (entry: BaselineEntry): string[] => [...wordsIn(`${entry.in} ${entry.on}`)];

const claimsOf = (file: string, entries: readonly BaselineEntry[], most: number): Claim[] =>
  entries.flatMap((entry) =>
    Array.from({ length: Math.min(entry.count ?? 1, most) }, () => ({
      file,
      entry: entry.count ? { ...entry, count: 1 } : entry,
    })),
  );

/** More faults on one anchor than this are not followed into other files one by one. */
const MOST_OF_ONE_ENTRY = 1000;

/** The homes and heirs that alone have some end of a path, as after a folder was renamed. */
function pairedByPath(homes: readonly string[], heirs: readonly string[]): Map<string, string> {
  const pairs = new Map<string, string>();
  for (const count of PATH_ENDS) {
    const taken = new Set(pairs.values());
    const open = groupBy(
      heirs.filter((heir) => !taken.has(heir)),
      (file) => endOfPath(file, count),
    );
    for (const [end, [home, rival]] of groupBy(
      homes.filter((each) => !pairs.has(each)),
      (file) => endOfPath(file, count),
    )) {
      const [heir, another] = open.get(end) ?? [];
      if (home !== undefined && heir !== undefined && rival === undefined && another === undefined)
        pairs.set(home, heir);
    }
  }
  return pairs;
}

/** The heirs of one baseline's entries, as the files are at one time. */
export class Heirs {
  private readonly folder: string;

  constructor(
    private readonly baselineFile: string,
    private readonly files: Files,
    private readonly inspector: Inspector,
  ) {
    this.folder = paths.posix(path.dirname(baselineFile));
  }

  private entriesByFile(): Baseline["files"] {
    return loadBaseline(this.baselineFile, this.files).files;
  }

  /** The entries whose files no longer have the first name in their anchors. */
  private readonly orphans = lazy((): Claim[] => {
    const leftOut = lazy(() => leftOutBeside(this.baselineFile));
    return [...this.entriesByFile()].flatMap(([name, entries]) => {
      const file = path.posix.join(this.folder, name);
      const text = this.files.read(file);
      if (text === undefined && leftOut().has(file)) return [];
      const words = wordsIn(text);
      return entries
        .filter(
          (entry) =>
            !wordsOf(entry)
              .slice(0, 1)
              .every((word) => words.has(word)),
        )
        .map((entry) => ({ file, entry }));
    });
  });

  private readonly firstWords = lazy(() => new Set(this.orphans().flatMap(({ entry }) => wordsOf(entry).slice(0, 1))));

  /** For each word of an orphan, the source files that have it. */
  private filesByWord(): Map<string, Set<string>> {
    const byWord = new Map(
      this.orphans().flatMap(({ entry }) => wordsOf(entry).map((word) => [word, new Set<string>()] as const)),
    );
    for (const file of new Search(this.files, this.folder, true).filesAt(".").sort())
      for (const word of wordsIn(this.files.read(file))) byWord.get(word)?.add(file);
    return byWord;
  }

  private ownEntriesOf(file: string): readonly BaselineEntry[] {
    return this.entriesByFile().get(nameInBaseline(file, this.baselineFile, this.files)) ?? [];
  }

  private candidatesFor(
    entry: BaselineEntry,
    homeCount: number,
    byWord: ReadonlyMap<string, ReadonlySet<string>>,
  ): string[] {
    const [fewest = [], ...others] = wordsOf(entry)
      .map((word) => byWord.get(word) ?? new Set<string>())
      .sort((left, right) => left.size - right.size);
    const isFree = (file: string): boolean => !this.ownEntriesOf(file).some((own) => keyOf(own) === keyOf(entry));
    const all = [...fewest].filter((file) => others.every((some) => some.has(file)) && isFree(file));
    // Its callers have its name too.
    return all.length > homeCount && entry.in !== ""
      ? all.filter((file) => this.inspector.declares(file, entry.in))
      : all;
  }

  private readonly inheritance = lazy((): Map<string, OfferedEntry[]> => {
    const inherited = new Map<string, OfferedEntry[]>();
    const give = (heir: string, entry: BaselineEntry): void =>
      void cached(inherited, heir, () => []).push({ ...entry, isInherited: true });
    const byWord = this.filesByWord();
    const contested: Claim[] = [];
    const rivals: Set<string> = new Set();
    for (const group of groupBy(this.orphans(), ({ entry }) => keyOf(entry)).values()) {
      const homes = [...new Set(group.map(({ file }) => file))];
      const candidates = group[0] ? this.candidatesFor(group[0].entry, homes.length, byWord) : [];
      const heirOf = pairedByPath(homes, candidates);
      const taken = new Set(heirOf.values());
      for (const { file, entry } of group) {
        const heir = heirOf.get(file);
        if (heir === undefined) contested.push(...claimsOf(file, [entry], MOST_OF_ONE_ENTRY));
        else give(heir, entry);
      }
      if (heirOf.size < homes.length) for (const file of candidates) if (!taken.has(file)) rivals.add(file);
    }
    for (const [{ file }, { entry }] of this.settled(contested, [...rivals].sort())) give(file, entry);
    return inherited;
  });

  /** Where paths do not tell, an entry goes to the first of the files that really have its fault. */
  private settled(orphans: readonly Claim[], rivals: readonly string[]): Map<Claim, Claim> {
    const claims = [...this.inspector.entriesOf(rivals)].flatMap(([file, entries]) => {
      const own = new Set(this.ownEntriesOf(file).map(keyOf));
      return claimsOf(
        file,
        entries.filter((entry) => !own.has(keyOf(entry))),
        MOST_OF_ONE_ENTRY,
      );
    });
    const casesOf = ({ entry }: Claim): string[] | undefined => entry.omits?.map(keyOfCase).sort();
    const rounds = [casesOf, () => undefined].flatMap((detailOf) =>
      PATH_ENDS.map((count) => ({
        keyOf: (claim: Claim) => [keyOf(claim.entry), detailOf(claim), endOfPath(claim.file, count)],
      })),
    );
    return paired(claims, orphans, rounds);
  }

  /** A file's own entries, and those that it has inherited. */
  entriesFor(file: string, text?: string): readonly OfferedEntry[] {
    const wanted = this.firstWords();
    const mayInherit = wanted.size > 0 && [...wordsIn(text ?? this.files.read(file))].some((word) => wanted.has(word));
    return [...this.ownEntriesOf(file), ...((mayInherit ? this.inheritance().get(file) : undefined) ?? [])];
  }
}
