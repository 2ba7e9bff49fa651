// The enumerations of a file, each with its place.
import { enumerationsInCode } from "../enumerations/code/index.js";
import { keyOfItems, Unparsable, type Enumeration } from "../enumerations/enumeration.js";
import { enumerationsInData } from "../enumerations/read.js";
import { isScript, isSearched, isSource, testFilesWith } from "../extensions.js";
import type { Anchored } from "../identity/old-places.js";
import { memoize } from "../memo.js";
import { isInPackage, paths } from "../paths.js";
import { linesOfText, type FileText } from "../program/texts.js";

export interface Listing extends Enumeration, Anchored {
  readonly source: FileText;
}

/** Why a file's enumerations are not known. */
export type UnreadFile =
  | { readonly kind: "large"; readonly file: string }
  | { readonly kind: "unreadable"; readonly file: string; readonly reason: string };

/** In characters. The largest descriptions of public APIs have about half as many. */
export const LARGEST_FILE = 20_000_000;

export const listingOf = (enumeration: Enumeration, source: FileText): Listing => ({
  ...enumeration,
  source,
  file: source.file,
  in: enumeration.name,
  on: enumeration.form,
  text: keyOfItems(enumeration),
});

export const lineOf = ({ source, range }: Listing): number => linesOfText(source).positionOf(range[0]).line;

const readingOf = memoize((source: FileText): readonly Listing[] | UnreadFile => {
  const { file, text, tree } = source;
  if (text.length > LARGEST_FILE) return { kind: "large", file };
  try {
    const enumerations = isSource(file) ? enumerationsInCode(tree()) : enumerationsInData(file, text);
    return enumerations.map((each) => listingOf(each, source));
  } catch (error) {
    if (error instanceof RangeError) return { kind: "unreadable", file, reason: "it is nested too deeply" };
    if (error instanceof Unparsable) return { kind: "unreadable", file, reason: error.message };
    throw error;
  }
});

/** Reads files, and notes those that cannot be read. */
export class Listings {
  readonly unreadable = new Map<string, UnreadFile>();

  of(source: FileText): readonly Listing[] {
    const reading = readingOf(source);
    if (!("kind" in reading)) return reading;
    this.unreadable.set(source.file, reading);
    return [];
  }
}

const isTest = paths.matcher([
  ...testFilesWith("*"),
  "**/{stories,.storybook,fixtures,__fixtures__,__mocks__,__snapshots__}/**",
  "**/*.{stories,test-d}.*",
]);

/** It goes by the path from the `top` of the repository, so that the name of a folder above that cannot matter. */
export function roleOf(file: string, top: string): "source" | "migration" | undefined {
  const name = paths.relative(top, file);
  if (!isSearched(file) || isInPackage(`/${name}`) || isTest(name)) return undefined;
  if (file.endsWith(".sql")) return "migration";
  // Beside migrations lie only their generator's snapshots, which are history.
  if (migrationsFolderOf(name) === undefined) return /[_.-]snapshot[\w.-]*\.json$/.test(name) ? undefined : "source";
  return isScript(file) ? "migration" : undefined;
}

/** The nearest folder of migrations on a relative path. */
export function migrationsFolderOf(name: string): string | undefined {
  const folders = name.split("/").slice(0, -1);
  // A folder `migration` may hold a feature's code, so there the file has to be numbered.
  const pattern = /\/\d[^/]*$/.test(name) ? /^(?:\w+[-_])?migrations?$/i : /^(?:\w+[-_])?migrations$/i;
  const index = folders.findLastIndex((folder) => pattern.test(folder));
  return index < 0 ? undefined : folders.slice(0, index + 1).join("/");
}
