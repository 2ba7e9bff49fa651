// ESLint's `--cache` keeps a file's result until that file or the config changes. A fingerprint in the config makes it
// start afresh once a union has changed in any file.
import { isDeepStrictEqual } from "node:util";
import { mayDeclare } from "../changes/events/edits.js";
import { outlineOf } from "../changes/reach/outline.js";
import { Compilers } from "../compiler/load.js";
import { Listings } from "../copies/listings.js";
import { hasExtension, isLockFile, isSearched, TYPESCRIPT } from "../extensions.js";
import { DISK, type Files } from "../files/files.js";
import { Repository } from "../files/git.js";
import { Search } from "../files/search.js";
import { digestsOf } from "../identity/anchors.js";
import { codeOf, digestOf, isRecord, stampOf, unlessRefused } from "../input.js";
import { version } from "../manifest.js";
import { isInPackage, paths } from "../paths.js";
import { cachePathFor } from "../program/cache.js";
import { Texts, type FileText } from "../program/texts.js";
import { replaceText } from "../replace-file.js";
import { Branch } from "./branch.js";

/** ESLint asks once for each distinct config of a run. */
const HOLDS_FOR = 2000;

/** By file, a version of it and the digest of that version's unions. */
type Known = Record<string, readonly [version: string, digest: string]>;

const decidesWhole = (file: string): boolean =>
  isLockFile(file) || /\/(?:[jt]sconfig[^/]*\.json|exhaustion-baseline\.json)$/.test(file);

function digestOfUnions(source: FileText, listings: Listings): string {
  const { file, text } = source;
  if (decidesWhole(file)) return digestOf(text);
  const spelled = mayDeclare(source) ? listings.of(source).filter(({ declares }) => declares) : [];
  const aliases =
    hasExtension(file, TYPESCRIPT) && text.includes("type ")
      ? outlineOf(source).parts.filter(({ alias }) => alias)
      : [];
  const derived = aliases.map(({ range }) => {
    const statement = source.tree().statements.find(({ pos }) => pos === range[0]);
    return statement && digestsOf([statement]).text;
  });
  const all = [...spelled.map(({ name, text: words }) => [name, words].join()), ...derived];
  return all.length > 0 ? digestOf(all.join()) : "";
}

/** Works out digests, and keeps them between runs, so that a warm run parses only the files that have changed. */
class Digests {
  private readonly known: Known;
  private readonly used: Known = {};
  private readonly compilers = new Compilers();
  private readonly texts = new Texts(this.compilers);
  private readonly listings = new Listings();

  constructor(private readonly store: string) {
    const stored = DISK.readJson(store);
    this.known = isRecord(stored) && stored.version === version ? (stored.known as Known) : {};
  }

  of(file: string, fileVersion: string, view: Files, key = file): string {
    const [knownVersion, knownDigest] = this.known[key] ?? [];
    const read = (): string => {
      const text = this.texts.in(view, file);
      return text ? digestOfUnions(text, this.listings) : "";
    };
    const digest = knownVersion === fileVersion && knownDigest !== undefined ? knownDigest : read();
    this.used[key] = [fileVersion, digest];
    return digest;
  }

  close(): void {
    this.compilers.stop();
    // Outside `node_modules` it would be one more file for git to ignore.
    if (!isInPackage(paths.posix(this.store)) || isDeepStrictEqual(this.known, this.used)) return;
    try {
      replaceText(this.store, () => JSON.stringify({ version, known: this.used }));
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
    }
  }
}

const isWanted = (file: string): boolean => (isSearched(file) && !file.endsWith(".sql")) || isLockFile(file);

function ofWorkTree(digests: Digests, cwd: string): string[] {
  const repository = Repository.tryAt(cwd);
  const files = repository
    ? [...repository.index().files, ...repository.untrackedFiles()]
    : new Search(DISK, cwd, true).glob(cwd, "**/*");
  return files.filter(isWanted).map((file) => digests.of(file, stampOf(file), DISK));
}

/** The unions that a branch has changed, as they were. Once it is merged, there are none. */
function ofBase(digests: Digests, cwd: string): string[] {
  const difference = new Branch(cwd, undefined).difference(new Map());
  return [...(difference?.changed ?? [])].filter(isWanted).flatMap((file) => {
    const before = difference && digests.of(file, difference.commit, difference.base, `base ${file}`);
    return before === undefined || before === digests.of(file, stampOf(file), DISK) ? [] : `${before}.`;
  });
}

const PARTS = { unions: ofWorkTree, base: ofBase };

/** A value for ESLint's `settings`, which costs nothing until ESLint turns it into JSON. */
export function fingerprintOf(part: keyof typeof PARTS): { toJSON(): string } {
  let latest: { readonly at: number; readonly digest: string } | undefined;
  function compute(cwd: string): string {
    const digests = new Digests(`${cachePathFor(cwd)}.${part}`);
    try {
      // What cannot be read keeps no result.
      return digestOf(
        unlessRefused(() => PARTS[part](digests, cwd).filter(Boolean).sort().join()) ?? String(Date.now()),
      );
    } finally {
      digests.close();
    }
  }
  return {
    toJSON() {
      if (!latest || performance.now() - latest.at > HOLDS_FOR)
        latest = { digest: compute(process.cwd()), at: performance.now() };
      return latest.digest;
    },
  };
}
