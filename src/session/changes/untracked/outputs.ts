// Generated and built code is not in git. Its past is that of the tracked enumeration which has just its cases, so the
// base gets its text without the cases that that one has gained.
import type { DeclaredCase, UnionEvent } from "../../../comparison/events.js";
import { folded, spellingsOf, type Enumeration, type Item } from "../../../enumerations/enumeration.js";
import { enumerationsIn, type Parse } from "../../../enumerations/read.js";
import { isDeclarationFile, isScript, isSource } from "../../../extensions.js";
import type { Difference } from "../../../files/difference.js";
import { quoted } from "../../../input.js";
import { cached, groupBy } from "../../../memo.js";
import { foldersAbove, isOwnFile, paths } from "../../../paths.js";
import type { Omission } from "../omissions.js";
import { generatorScoreOf, isBuildOutput, looseSearchFor, type TrackedSchemas } from "./generators.js";

/** An output as it was. */
export interface EarlierOutput {
  readonly text: string;
  /** What the items that it lacks were, as far as their traits are known. */
  readonly traits: readonly string[] | "any";
  /** For each event that it follows, the names of its own unions. */
  readonly names: readonly (readonly [UnionEvent, string])[];
}

/** Prisma's client and the like are written into `node_modules`, under a name that no registry has. */
const GENERATED_PACKAGE = /\/node_modules\/(?:\.|@generated\/)(?!.*\/node_modules\/)/;

/** Generators add these for the values of later versions. */
const CATCH_ALLS = new Set(["UNRECOGNIZED", "%future added value", "%other"]);

/** Generators change the spelling of a name, and keep a value. So a value counts where there is one. */
function caseOfItem(item: Item, cases: readonly DeclaredCase[]): DeclaredCase | undefined {
  const own = item.kind === "text" ? [item.word] : spellingsOf(item);
  const exact = cases.find(({ spellings = [] }) => spellings.some((each) => own.includes(each)));
  return exact ?? cases.find(({ spellings = [] }) => spellings.some((each) => own.map(folded).includes(folded(each))));
}

/** With the same name, it may have more cases, as when another file extends a GraphQL enum. */
function hasJust({ items, name }: Enumeration, cases: readonly DeclaredCase[], unionName: string): boolean {
  const own = items.filter(({ word }) => !CATCH_ALLS.has(word)).map((item) => caseOfItem(item, cases));
  return (
    new Set(own.filter(Boolean)).size === cases.length &&
    (!own.includes(undefined) || folded(name) === folded(unionName))
  );
}

/** All lines stay where they are. */
function withoutItems(text: string, removals: ReadonlyMap<Item, Enumeration>): string {
  let result = text;
  const byStart = new Map(Array.from(removals, ([{ range }, { form }]) => [range[0], { end: range[1], form }]));
  for (const [start, { end, form }] of [...byStart].sort(([left], [right]) => right - left)) {
    const rest = form === "Union" ? result.slice(end) : result.slice(end).replace(/^(\s*)[,;]/, "$1");
    result =
      result.slice(0, start) +
      (form === "Union" ? "never" : "") +
      result.slice(start, end).replace(/[^\r\n]/g, "") +
      rest;
  }
  return result;
}

const quotedWordsIn = (text = ""): string[] =>
  Array.from(text.matchAll(/(["'`])([\w.:/-]+)\1/g), ([, , word = ""]) => word);

export class Outputs {
  readonly omissions: Omission[] = [];
  private readonly earlier = new Map<string, EarlierOutput | undefined>();
  private readonly growths: readonly UnionEvent[];
  /** By the folder of each package, its sources that have changed. */
  private readonly editedSources: ReadonlyMap<string | undefined, readonly string[]>;

  constructor(
    events: readonly UnionEvent[],
    private readonly difference: Difference,
    private readonly schemas: TrackedSchemas,
    private readonly parse: Parse,
  ) {
    this.growths = events.filter(({ gained }) => gained.length > 0);
    this.editedSources = groupBy([...difference.changed].filter(isScript), (file) => this.packageOf(file));
  }

  private packageOf(file: string): string | undefined {
    return foldersAbove(file).find((folder) => this.difference.now.isFile(`${folder}/package.json`));
  }

  private isOutput(name: string): boolean {
    const { base, tracked, changed, submodules } = this.difference;
    if (!isOwnFile(name)) return GENERATED_PACKAGE.test(name);
    const file = base.followed(name);
    return !tracked.has(file) && !changed.has(file) && !submodules.all.some((folder) => paths.contains(folder, file));
  }

  /** Those of a program's files that were something else at the base. */
  earlierOf(names: readonly string[]): Map<string, EarlierOutput> {
    const outputs =
      this.growths.length + this.editedSources.size > 0
        ? names.filter((name) => isScript(name) && this.isOutput(name))
        : [];
    return new Map(
      outputs.flatMap((name): [string, EarlierOutput][] => {
        const output = cached(this.earlier, name, () => this.read(name));
        return output ? [[name, output]] : [];
      }),
    );
  }

  /** The changed sources that a file may have been built from. */
  private sourcesOf(output: string): readonly string[] {
    const roots = isOwnFile(output) && isDeclarationFile(output) ? foldersAbove(output) : [];
    return roots.flatMap((root) =>
      (this.editedSources.get(root) ?? []).filter((source) => isBuildOutput(output, source, root)),
    );
  }

  /** A type that the compiler inferred has no enumeration in the source. A word that the package did not have is new anyway. */
  private isNewWord(word: string, sources: readonly string[]): boolean {
    const { base, tracked } = this.difference;
    const root = this.packageOf(sources[0] ?? "") ?? "";
    const all = [...tracked, ...sources].filter((file) => isSource(file) && paths.contains(root, file));
    return !all.some((file) => base.read(file)?.includes(word) && quotedWordsIn(base.read(file)).includes(word));
  }

  private read(file: string): EarlierOutput | undefined {
    const { base, now } = this.difference;
    const sources = this.sourcesOf(file);
    const growths = this.growths.filter(
      ({ union }) => union && (!isSource(union.file) || sources.includes(union.file)),
    );
    const added = new Set(
      sources.flatMap((source) => {
        const old = new Set(quotedWordsIn(base.read(source)));
        return quotedWordsIn(now.read(source)).filter((word) => !old.has(word));
      }),
    );
    const words = [
      ...growths.flatMap(({ union }) => union?.cases.flatMap(({ spellings = [] }) => spellings) ?? []),
      ...added,
    ];
    const [text, mentions] = [(words.length > 0 ? now.read(file) : undefined) ?? "", looseSearchFor(words)];
    const enumerations = mentions(text)
      ? enumerationsIn(file, text, this.parse, mentions).filter(
          ({ form, declares }) => declares || form === "Union" || form === "Enum",
        )
      : [];

    const removals = new Map<Item, Enumeration>();
    const names: [UnionEvent, string][] = [];
    for (const enumeration of enumerations) {
      const followed = growths.filter((event) => this.follows(enumeration, event, file, text));
      names.push(...followed.map((event): [UnionEvent, string] => [event, enumeration.name]));
      const isGained = (item: Item): boolean =>
        followed.some(({ union, gained }) => gained.some((which) => which === caseOfItem(item, union?.cases ?? [])));
      const isNew = (item: Item): boolean =>
        isGained(item) || (item.kind === "text" && added.has(item.word) && this.isNewWord(item.word, sources));
      const items = enumeration.items.filter(isNew);
      if (items.length < enumeration.items.length) for (const item of items) removals.set(item, enumeration);
    }
    for (const event of growths)
      if (!names.some(([followed]) => followed === event)) this.noteIfOutdated(enumerations, event, file, text);
    if (removals.size === 0) return undefined;
    const items = [...removals.keys()];
    const traits = items.some(({ kind }) => kind === "reference")
      ? "any"
      : items.flatMap(spellingsOf).flatMap((word) => [word, quoted(word)]);
    return { text: withoutItems(text, removals), traits, names };
  }

  /** A tracked union may also have caught up with one that another schema, which has not changed, always had. */
  private follows(
    enumeration: Enumeration,
    { union }: UnionEvent,
    file: string,
    text: string,
    cases = union?.cases ?? [],
  ): boolean {
    if (!union || !hasJust(enumeration, cases, union.name)) return false;
    const scoreOf = (schema: { file: string; name: string }): number =>
      generatorScoreOf(schema, { file, text, name: enumeration.name });
    const twins = this.schemas
      .withItems(enumeration)
      .filter((twin) => !this.growths.some((each) => each.union?.file === twin.file && each.union.name === twin.name));
    return twins.every((twin) => scoreOf(twin) <= scoreOf(union));
  }

  private noteIfOutdated(enumerations: readonly Enumeration[], event: UnionEvent, file: string, text: string): void {
    const { union, gained, lost, renamed } = event;
    const kept =
      union?.cases.filter((which) => !gained.includes(which) && !renamed.some(([, heir]) => heir === which)) ?? [];
    const before = [...kept, ...lost, ...renamed.map(([old]) => old)];
    if (union && enumerations.some((each) => this.follows(each, event, file, text, before)))
      this.omissions.push({ kind: "outdated", file, source: union.file, cases: gained.map(({ name }) => name) });
  }
}
