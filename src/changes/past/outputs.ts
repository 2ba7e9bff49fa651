// The files of a repository that git does not hold: generated code, builds and submodules.
import path from "node:path";
import type { Listing } from "../../copies/listings.js";
import { folded } from "../../enumerations/enumeration.js";
import { isDeclarationFile, isInput, isSource } from "../../extensions.js";
import { heldFilesOf, isHeld } from "../../files/difference.js";
import { isPlaceholder, wordsOfId, type CaseId } from "../../identity/case-ids.js";
import { keyOfUnion, type UnionEvent } from "../../identity/unions.js";
import { cached, memoizeByName } from "../../memo.js";
import { isInPackage } from "../../paths.js";
import { wordsIn } from "../../syntax/text.js";
import type { Place } from "../places.js";
import { buildOf } from "./builds.js";
import { namesAddedFile, originOf, type Origin } from "./origins.js";
import { rebuilt } from "./rebuild.js";
import { hasJustCases, Schemas, type SchemaInputs } from "./schemas.js";

export interface OutputInputs extends SchemaInputs {
  /** Whether a package with a name like some generators' has been upgraded. */
  readonly isUpgraded: (signature: RegExp) => boolean;
}

export class Outputs {
  private readonly schemas: Schemas;
  private readonly builds = new Map<string, Set<string>>();

  constructor(private readonly inputs: OutputInputs) {
    this.schemas = new Schemas(inputs);
  }

  /** There is none for a file that git holds. */
  readonly originOf = memoizeByName((file): Origin | undefined =>
    isHeld(file, this.inputs.difference) ? undefined : originOf(file, this.inputs, this.schemas),
  );

  private readonly sourcesIn = memoizeByName((folder) =>
    heldFilesOf(this.inputs.difference).filter((file) => isInput(file) && file.startsWith(`${folder}/`)),
  );

  /** What a file is built from, if it is a build. */
  readonly sourcesOf = (file: string): readonly string[] => {
    const { difference } = this.inputs;
    const build = isInPackage(file) || isHeld(file, difference) ? undefined : buildOf(file, difference);
    const sources = build && (build.twin === undefined ? this.sourcesIn(build.folder) : [build.twin]);
    for (const source of sources ?? []) cached(this.builds, source, () => new Set()).add(file);
    return sources ?? [];
  };

  /** The reverse of `sourcesOf`, among the files that it has been asked about. */
  readonly buildsOf = (source: string): string[] => [...(this.builds.get(source) ?? [])];

  /** A config or a script may change what a package's build makes of the same sources. */
  private readonly hasOtherChanges = memoizeByName((folder): boolean => {
    const { changed, changedUnread } = this.inputs.difference;
    const hasSay = (file: string): boolean =>
      !/\.(?:mdx?|txt|css|svg|png)$/.test(file) &&
      (!isSource(file) || isDeclarationFile(file) || /config|build/.test(path.basename(file)));
    return [...changed, ...changedUnread].some((file) => file.startsWith(`${folder}/`) && hasSay(file));
  });

  /** Whether a file is known to be as it was at the base. Whether a build's sources have changed is for the imports to tell. */
  isSettled(file: string): boolean {
    const origin = this.originOf(file);
    const { difference, isUpgraded } = this.inputs;
    switch (origin?.kind) {
      case "submodule":
        return !difference.submodules.changed.includes(origin.folder);
      case "build":
        return !this.hasOtherChanges(origin.folder);
      case "schema":
        return !origin.formats.some(
          (format) => this.schemas.changesOf(format).length > 0 || isUpgraded(format.signature),
        );
      case "framework":
        return !namesAddedFile(file, difference);
      case "unknown":
        return false;
      case "barrel":
      case "installed":
      case undefined:
        return true;
    }
  }

  /** Each of some outputs that has followed an event, as it was, and those that have not been made again. */
  rebuild(
    files: readonly string[],
    events: readonly UnionEvent[],
  ): { texts: Map<string, string>; outdated: Outdated[] } {
    const { difference, texts } = this.inputs;
    const growths = events.filter(({ gained }) => gained.length > 0);
    const grown = new Set(growths.flatMap(({ names }) => names.map(keyOfUnion)));
    const formatOf = memoizeByName((file) => this.schemas.formatOf(file));
    const all = files.flatMap((file) => {
      const origin = this.originOf(file);
      const formats = origin?.kind === "schema" ? origin.formats : [];
      const isSource = ({ union }: UnionEvent): boolean =>
        origin?.kind === "build"
          ? union.file.startsWith(`${origin.folder}/`)
          : formats.some((format) => format === formatOf(union.file));
      const twinsOf = (cases: readonly (readonly string[])[]): Listing[] =>
        this.schemas
          .oldEnumsWith(cases, formats)
          .filter((old) => hasJustCases(old, cases) && !grown.has(keyOfUnion(old)));
      const own = growths.filter(isSource);
      const text = own.length > 0 ? texts.in(difference.now, file) : undefined;
      return text ? { file, ...rebuilt(text, own, twinsOf) } : [];
    });
    const followed = new Set(all.flatMap((each) => each.followed));
    const outdated = all.flatMap(({ file, missed }) =>
      missed.filter((event) => !followed.has(event)).map((event) => ({ file, event })),
    );
    return { texts: new Map(all.flatMap(({ file, text }) => (text === undefined ? [] : [[file, text]]))), outdated };
  }

  /**
   * Whether the schemas show that a match on generated code had its gap at the base: each case in the gap is the
   * project's own or was in an enum, and neither it nor that enum is named anywhere new.
   */
  vouchFor({ named, omitted }: Place, outputs: readonly string[]): boolean {
    const { schemas } = this;
    const formats = [
      ...new Set(outputs.map(this.originOf).flatMap((origin) => (origin?.kind === "schema" ? origin.formats : []))),
    ];
    const isBare = (word: string): boolean => /(?:^|: )(?:true|false|null|undefined)$/.test(word);
    const wordsOf = (ids: readonly CaseId[]): string[] =>
      ids.flatMap(wordsOfId).filter((word) => !isBare(word) && !isPlaceholder([word]));
    const enumsWith = (word: string): Listing[] => schemas.oldEnumsWith([[folded(word)]], formats);
    const isNew = (word: string, how: "added" | "moved"): boolean =>
      formats.some((format) => schemas.newWordsOf(format)[how].has(folded(word)));
    const isGenerated = (word: string): boolean =>
      outputs.some((file) => this.originOf(file)?.kind === "schema" && this.wordsInOutput(file).has(word));
    const wasThere = (word: string): boolean => {
      const enums = enumsWith(word);
      const isGivenAnew = enums.some(({ name }) => isNew(name.slice(name.lastIndexOf(".") + 1), "moved"));
      return enums.length > 0 ? !isNew(word, "added") && !isGivenAnew : ![...wordsIn(word)].every(isGenerated);
    };
    return (
      // No enum shows whether a field was optional.
      omitted.some((id) => !wordsOfId(id).some(isBare)) &&
      wordsOf([...named, ...omitted]).some((word) => enumsWith(word).length > 0) &&
      wordsOf(omitted).every(wasThere)
    );
  }

  private readonly wordsInOutput = memoizeByName((file) => wordsIn(this.inputs.difference.now.read(file)));
}

/** Output that lacks a case which its schema or its source has gained. */
export interface Outdated {
  readonly file: string;
  readonly event: UnionEvent;
}
