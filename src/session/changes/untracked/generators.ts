// What tells which tracked file some ignored code was made from.
import path from "node:path";
import { folded, spellingsOf, Unparsable, type Enumeration } from "../../../enumerations/enumeration.js";
import { enumerationsIn, type Parse } from "../../../enumerations/read.js";
import { globFor, hasExtension, isDeclarationFile, isSearched, isSource, TYPESCRIPT } from "../../../extensions.js";
import type { Difference } from "../../../files/difference.js";
import { Search } from "../../../files/search.js";
import { lazy } from "../../../memo.js";
import { paths } from "../../../paths.js";
import type { Omission } from "../omissions.js";
import { mayBeSchema } from "../spellings.js";

/** Tells whether a text has one of some words, however a generator may have spelled it. */
export function looseSearchFor(words: readonly string[]): (text: string) => boolean {
  const sources = new Set(words.map((word) => Array.from(folded(word)).join("[\\W_]?")).filter(Boolean));
  const pattern = new RegExp(`(?<![a-z\\d])(?:${[...sources].join("|")})(?![a-z\\d])`, "i");
  return (text) => sources.size > 0 && pattern.test(text);
}

const BUILD_FOLDER = /(?:^|\/)(?:dist|build|lib|out|types|esm|cjs)[\w.-]*\//;
const stemOf = (file: string): string => path.basename(file).replace(/\..*/, "");

/** Whether a declaration file may be the build of a source in the package at `root`. */
export const isBuildOutput = (output: string, source: string, root: string): boolean =>
  BUILD_FOLDER.test(paths.relative(root, output)) || stemOf(output) === stemOf(source);

/** What the generators for each kind of schema leave in their output. */
const SIGNATURES: readonly (readonly [schema: RegExp, output: RegExp])[] = [
  [/\.prisma$/, /prisma/i],
  [/\.(?:graphqls?|gql)$/, /graphql|__typename/i],
  [/\.proto$/, /protoc|protobuf/i],
  [/\.(?:jsonc?|ya?ml)$/, /openapi|swagger|json.schema/i],
];

/** Of two schemas with the same cases, the one with the higher score is what an output was made from. */
export function generatorScoreOf(
  schema: { file: string; name: string },
  output: { file: string; text: string; name: string },
): number {
  const isOfItsKind = SIGNATURES.some(
    ([kind, signature]) => kind.test(schema.file) && signature.test(output.file + output.text),
  );
  const hasItsName = folded(output.name).includes(folded(schema.name.split(".").at(-1)));
  return (isSource(schema.file) ? -1 : 0) + 2 * Number(isOfItsKind) + Number(hasItsName);
}

/** Every tracked schema as it is now. They are read only once some output has to be explained. */
export class TrackedSchemas {
  private readonly all: () => { file: string; text: string; enumerations: () => readonly Enumeration[] }[];

  constructor({ tracked, changed, now }: Difference, parse: Parse) {
    const read = (file: string, text: string): readonly Enumeration[] => {
      try {
        return enumerationsIn(file, text, parse).filter(({ declares }) => declares);
      } catch (error) {
        if (error instanceof Unparsable) return [];
        throw error;
      }
    };
    this.all = lazy(() =>
      [...new Set([...tracked, ...changed])].flatMap((file) => {
        const text = isSearched(file) && !isSource(file) ? now.read(file) : undefined;
        return text !== undefined && mayBeSchema(file, text)
          ? { file, text, enumerations: lazy(() => read(file, text)) }
          : [];
      }),
    );
  }

  /** The unions that have the items of an enumeration, or all but one, which output that is out of date still lacks or has. */
  withItems({ items }: Enumeration, slack = 0): { file: string; name: string }[] {
    const mentions = looseSearchFor(items.slice(0, 2).flatMap(spellingsOf));
    const own = new Set(items.flatMap(spellingsOf).map(folded));
    const isAlike = (other: Enumeration): boolean => {
      const shared = other.items.filter((item) => spellingsOf(item).some((each) => own.has(folded(each)))).length;
      return shared > 1 && Math.max(items.length, other.items.length) - shared <= slack;
    };
    return this.all().flatMap(({ file, text, enumerations }) =>
      mentions(text)
        ? enumerations()
            .filter(isAlike)
            .map(({ name }) => ({ file, name }))
        : [],
    );
  }
}

/** A folder of generated code may be large, and a few of its files tell where it comes from. */
const MOST_FILES = 20;
const DECLARES_UNION = /["']\s*\|\s*["']|\benum\b|\bas const\b/;

/** The ignored TypeScript that tracked code uses, that has unions, and that no tracked schema or source accounts for. */
export function unexplainedOutputs(difference: Difference, schemas: TrackedSchemas, parse: Parse): Omission[] {
  const { now, ignoredRoots, isMentioned } = difference;
  return ignoredRoots().flatMap((root): Omission | [] => {
    const name = path.basename(root);
    if (name.startsWith(".") || name === "node_modules") return [];
    const files = now.isFolder(root)
      ? new Search(now, root, false).glob(root, `**/*.${globFor(TYPESCRIPT)}`).sort()
      : [root].filter((file) => hasExtension(file, TYPESCRIPT));
    const isBuilt = BUILD_FOLDER.test(`${name}/`) && files.every(isDeclarationFile);
    if (files.length === 0 || isBuilt || !isMentioned(now.isFolder(root) ? name : stemOf(name))) return [];
    let [count, hasUnions] = [0, false];
    for (const file of files) {
      const text = now.read(file) ?? "";
      if (!DECLARES_UNION.test(text) || ++count > MOST_FILES) continue;
      const unions = enumerationsIn(file, text, parse).filter(
        ({ declares, items }) => declares && items.length > 1 && items.every(({ kind }) => kind !== "reference"),
      );
      if (unions.some((union) => schemas.withItems(union, 1).length > 0)) return [];
      hasUnions ||= unions.length > 0;
    }
    return hasUnions ? { kind: "generated", file: root } : [];
  });
}
