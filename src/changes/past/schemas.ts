// The schemas that git holds, and the generated code that comes from each kind of them.
import path from "node:path";
import type { Listing, Listings } from "../../copies/listings.js";
import { folded, spellingsOf, type Enumeration } from "../../enumerations/enumeration.js";
import { isLockFile, isScript, isSource } from "../../extensions.js";
import { heldFilesOf, isHeld, type Difference } from "../../files/difference.js";
import type { Files } from "../../files/files.js";
import { isPlaceholder } from "../../identity/case-ids.js";
import { isRecord } from "../../input.js";
import { cached, groupBy, memoize } from "../../memo.js";
import { foldersAbove, paths } from "../../paths.js";
import type { FileText, Texts } from "../../program/texts.js";

export interface SchemaFormat {
  readonly isSchema: (file: string, view: Files) => boolean;
  /** What its generators leave in their output, and have in their own names. */
  readonly signature: RegExp;
  /** The mark of a source that has a say in the output too. */
  readonly inCode?: RegExp;
}

const DESCRIPTION_KEY = /(?:\b(?:openapi|swagger|enum|oneOf|anyOf)|\$ref)["']?\s{0,9}:/;

const FORMATS: readonly SchemaFormat[] = [
  { isSchema: (file) => file.endsWith(".prisma"), signature: /prisma/i },
  {
    isSchema: (file) => /\.(?:graphqls?|gql)$/.test(file),
    signature: /graphql|__typename|\bScalars\b/i,
    inCode: /\b(?:gql|graphql)[`(]/,
  },
  { isSchema: (file) => file.endsWith(".proto"), signature: /proto[cb-]|\.proto\b/i },
  {
    isSchema: (file, view) =>
      /\.(?:jsonc?|ya?ml)$/.test(file) && !isLockFile(file) && DESCRIPTION_KEY.test(view.read(file) ?? ""),
    signature: /openapi|swagger|json.schema/i,
  },
];

const isConfig = (file: string): boolean => path.basename(file).includes("config");
const isGeneratorConfig = (file: string): boolean => /codegen|\.gen\./.test(path.basename(file));

/** A generator may get its options from the script that runs it. */
function scriptsNaming({ signature }: SchemaFormat, file: string, view: Files): string {
  const manifest = file.endsWith("/package.json") ? view.readJson(file) : undefined;
  const scripts = isRecord(manifest) && isRecord(manifest.scripts) ? Object.values(manifest.scripts) : [];
  return scripts.filter((script) => signature.test(String(script))).join("\n");
}

/** A generator names itself this early. */
const HEAD = 2000;

export const foldedWordsOf = ({ items }: Pick<Enumeration, "items">): string[][] =>
  items.filter((item) => !isPlaceholder(spellingsOf(item))).map((item) => spellingsOf(item).map(folded));

/** Whether some cases, each with its folded words, are just those of an enumeration. */
export function hasJustCases(enumeration: Pick<Enumeration, "items">, cases: readonly (readonly string[])[]): boolean {
  const own = foldedWordsOf(enumeration);
  const words = new Set(own.flat());
  return own.length === cases.length && cases.every((spellings) => spellings.some((word) => words.has(word)));
}

export interface SchemaInputs {
  readonly difference: Difference;
  readonly texts: Texts;
  readonly listings: Listings;
  readonly isIgnored: (file: string) => boolean;
}

export class Schemas {
  constructor(private readonly inputs: SchemaInputs) {}

  private readonly filesOf = memoize((format: SchemaFormat): string[] => {
    const { base, now, changed } = this.inputs.difference;
    return heldFilesOf(this.inputs.difference).filter(
      (file) => format.isSchema(file, now) || (changed.has(file) && format.isSchema(file, base)),
    );
  });

  formatOf(file: string): SchemaFormat | undefined {
    return FORMATS.find((format) => format.isSchema(file, this.inputs.difference.now));
  }

  /** The changed files that have a say in a format's output: its schemas, the code with queries in it, and its generators' configs. */
  readonly changesOf = memoize((format: SchemaFormat): string[] => {
    const { base, now, changed } = this.inputs.difference;
    const hasSay = (file: string, view: Files): boolean => {
      const mark = isConfig(file) ? format.signature : isSource(file) ? format.inCode : undefined;
      return format.isSchema(file, view) || mark?.test(view.read(file) ?? "") === true;
    };
    return [...changed].filter(
      (file) =>
        isGeneratorConfig(file) ||
        hasSay(file, now) ||
        hasSay(file, base) ||
        scriptsNaming(format, file, now) !== scriptsNaming(format, file, base),
    );
  });

  /** The enums of a format's schemas at the base, by each of their folded words. */
  private readonly oldEnumsOf = memoize((format: SchemaFormat): Map<string, Listing[]> => {
    const { difference, texts, listings, isIgnored } = this.inputs;
    const byWord = new Map<string, Listing[]>();
    for (const file of this.filesOf(format).filter((each) => !isIgnored(each))) {
      const text = texts.in(difference.base, file);
      for (const listing of text ? listings.of(text).filter(({ declares }) => declares) : [])
        for (const word of new Set(foldedWordsOf(listing).flat())) cached(byWord, word, () => []).push(listing);
    }
    return byWord;
  });

  /** The enums of the base that have all of some cases, each of which is given by its folded words. */
  oldEnumsWith(cases: readonly (readonly string[])[], formats: readonly SchemaFormat[]): Listing[] {
    return formats.flatMap((format) => {
      const byWord = this.oldEnumsOf(format);
      const holders = cases.map((words) => words.flatMap((word) => byWord.get(word) ?? []));
      const [fewest = []] = holders.sort((left, right) => left.length - right.length);
      return [...new Set(fewest)].filter((listing) =>
        cases.every((words) => words.some((word) => foldedWordsIn(listing).has(word))),
      );
    });
  }

  /** A generated package names its generator in its manifest. */
  private headOf({ file, text }: FileText): string {
    const { top, now } = this.inputs.difference;
    const manifest = foldersAbove(file)
      .map((folder) => `${folder}/package.json`)
      .find((each) => now.isFile(each));
    const ofManifest =
      manifest === undefined || isHeld(manifest, this.inputs.difference) ? undefined : now.read(manifest);
    return [paths.relative(top, file), text.slice(0, HEAD), ofManifest?.slice(0, HEAD)].join("\n");
  }

  /** The formats that some generated code comes from: by its signature, or because their schemas had all its unions. */
  formatsBehind(output: FileText): SchemaFormat[] {
    const head = this.headOf(output);
    const signed = FORMATS.filter((format) => format.signature.test(head) && this.filesOf(format).length > 0);
    if (signed.length > 0 || !isScript(output.file) || FORMATS.every((format) => this.filesOf(format).length === 0))
      return signed;
    const unions = this.inputs.listings
      .of(output)
      .filter(({ declares, items }) => declares && items.every(({ kind }) => kind !== "reference"));
    // It may have been generated again since, and have more cases.
    const isIn = (union: Listing, format: SchemaFormat): boolean =>
      foldedWordsOf(union)
        .slice(0, 2)
        .flatMap((words) => this.oldEnumsWith([words], [format]))
        .some((old) => foldedWordsOf(old).every((words) => words.some((word) => foldedWordsIn(union).has(word))));
    const formats = unions.map((union) => FORMATS.filter((format) => isIn(union, format)));
    return formats.every(({ length }) => length > 0) ? [...new Set(formats.flat())] : [];
  }

  /** The folded words that a format's files have more often than they did, or after another word. */
  readonly newWordsOf = memoize((format: SchemaFormat): { added: Set<string>; moved: Set<string> } => {
    const { base, now } = this.inputs.difference;
    const risen = (keysOf: (words: readonly string[]) => readonly string[]): string[] => {
      const keysIn = (view: Files): string[] =>
        this.changesOf(format).flatMap((file) =>
          keysOf((view.read(file)?.match(/[\p{L}\p{N}_-]+/gu) ?? []).map(folded)),
        );
      const before = groupBy(keysIn(base), (key) => key);
      return keysIn(now).filter((key) => before.get(key)?.pop() === undefined);
    };
    const pairs = risen((words) => words.slice(1).map((word, index) => `${String(words[index])} ${word}`));
    return {
      added: new Set(risen((words) => words)),
      moved: new Set(pairs.map((pair) => pair.slice(pair.indexOf(" ") + 1))),
    };
  });
}

const foldedWordsIn = memoize((listing: Listing) => new Set(foldedWordsOf(listing).flat()));
