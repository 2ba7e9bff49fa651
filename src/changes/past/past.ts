// The past of what git does not hold. An input is settled if its source is known and has not changed. The others are
// rebuilt as far as we can, which gives the likely base, and are left empty in the sure one. A fault that the sure base
// does not have may have come with one of them.
import path from "node:path";
import { installedFor } from "../../compiler/installed.js";
import { isComponent, isDeclarationFile } from "../../extensions.js";
import { isHeld, type Difference } from "../../files/difference.js";
import type { UnionEvent } from "../../identity/unions.js";
import { groupBy, lazy } from "../../memo.js";
import { isLibFile, paths } from "../../paths.js";
import type { Texts } from "../../program/texts.js";
import type { Place } from "../places.js";
import type { Imports } from "../reach/imports.js";
import { outlineOf } from "../reach/outline.js";
import type { Reach } from "../reach/reach.js";
import { redirectTo } from "./builds.js";
import { isInstalledBeside } from "./origins.js";
import type { Outputs } from "./outputs.js";
import type { Upgrade, Upgrades } from "./upgrades.js";

/** An input that may have been anything at the base. */
export type Unsettled =
  | { readonly kind: "package"; readonly name: string }
  | { readonly kind: "output" | "submodule"; readonly file: string };

export interface PastInputs {
  readonly difference: Difference;
  readonly outputs: Outputs;
  readonly upgrades: Upgrades;
  readonly imports: () => Imports;
  /** What the tracked edits reach, and a walk that has not started. */
  readonly edited: Reach;
  readonly newReach: () => Reach;
  readonly isChecked: (file: string) => boolean;
  readonly texts: Texts;
}

const stubOf = (file: string): string => (file.endsWith(".json") ? "{}" : isComponent(file) ? "" : "export {};");

export class Past {
  constructor(private readonly inputs: PastInputs) {}

  /** The files of the import graph that git does not hold. */
  readonly unheld = lazy(() =>
    [...this.inputs.imports().files].filter((file) => !isHeld(file, this.inputs.difference)),
  );

  /** Those in the repository that some checked file can see. A config may list many that none imports. */
  private readonly outputsInUse = lazy((): string[] => {
    const { difference, imports, isChecked, texts } = this.inputs;
    const outputs = new Set(this.unheld().filter((file) => !isInstalledBeside(file, difference)));
    const importersOf = (file: string): string[] =>
      (imports().importers.get(file) ?? []).map(({ importer }) => importer);
    const isGlobal = (file: string): boolean => {
      const text = isDeclarationFile(file) ? texts.in(difference.now, file) : undefined;
      return text !== undefined && outlineOf(text).parts.some((part) => part.isGlobal);
    };
    const isStart = (file: string): boolean =>
      isChecked(file) ||
      importersOf(file).some((importer) => !outputs.has(importer)) ||
      (importersOf(file).length === 0 && isGlobal(file));
    const used = new Set([...outputs].filter(isStart));
    const importsOf = groupBy(
      [...outputs].flatMap((file) => importersOf(file).map((importer) => ({ file, importer }))),
      ({ importer }) => importer,
    );
    for (const importer of used) for (const { file } of importsOf.get(importer) ?? []) used.add(file);
    return [...used];
  });

  private readonly doubted = lazy((): Reach => {
    const { outputs, edited, newReach } = this.inputs;
    const reach = newReach();
    const isUnsettled = (file: string): boolean =>
      !outputs.isSettled(file) || (outputs.originOf(file)?.kind === "build" && edited.changesExportsOf(file));
    for (const file of this.outputsInUse().filter(isUnsettled)) reach.addUnsettled(file);
    for (const [file, { isNew }] of this.upgraded())
      if (isNew ?? !this.inputs.upgrades.bearOn(file)) reach.addUnsettled(file);
    return reach;
  });

  /** That of the installed package which has a file. The compiler's own library is no package's. */
  upgradeAt(file: string): Upgrade | undefined {
    const { difference, upgrades } = this.inputs;
    return isInstalledBeside(file, difference) && !/\/lib\/lib\.[\w.]*d\.ts$/.test(file)
      ? upgrades.at(file)
      : undefined;
  }

  /** The files of upgraded packages that are imported directly. */
  readonly upgraded = lazy(
    () =>
      new Map(this.unheld().flatMap((file) => [this.upgradeAt(file) ?? []].flat().map((upgrade) => [file, upgrade]))),
  );

  /** Whether an input that is not settled may have a say in a file's types. */
  isDoubted(file: string): boolean {
    return this.inputs.upgrades.bearOn(file) || this.doubted().has(file);
  }

  private readonly unsettledOutputs = lazy(() =>
    this.outputsInUse().filter((file) => !this.inputs.outputs.isSettled(file)),
  );

  /** Whether the schemas show that a fault on generated code was there at the base. */
  vouchesFor(old: Place): boolean {
    return this.inputs.outputs.vouchFor(old, this.unsettledOutputs());
  }

  /** The source that a build may stand in for, if the build may have changed. */
  private twinOf(file: string, hasChanged: (file: string) => boolean): string | undefined {
    const origin = this.inputs.outputs.originOf(file);
    return origin?.kind === "build" && hasChanged(file) ? origin.twin : undefined;
  }

  /** The outputs that probably had another text, with that. A linter has no faults to prove, and need not ask what `isDoubted`. */
  rebuild(events: readonly UnionEvent[], heedsDoubts: boolean): ReturnType<Outputs["rebuild"]> {
    const { outputs, edited } = this.inputs;
    if (!heedsDoubts && !edited.hasRetyped && events.length === 0) return { texts: new Map(), outdated: [] };
    const hasChanged = (file: string): boolean =>
      edited.changesExportsOf(file) || (heedsDoubts && this.isDoubted(file));
    const { texts, outdated } = outputs.rebuild(events.length > 0 ? this.outputsInUse() : [], events);
    for (const file of this.outputsInUse()) {
      const twin = this.twinOf(file, hasChanged);
      if (twin !== undefined) texts.set(file, redirectTo(twin, file));
    }
    return { texts, outdated };
  }

  private unsettledAt(file: string): Unsettled | undefined {
    const { outputs, upgrades, difference } = this.inputs;
    // Only the DOM's declarations have unions that grow, and without the language's no type would be known.
    if (isLibFile(file))
      return !file.includes("/lib.es") && upgrades.hasNameLike(/^typescript$/)
        ? { kind: "package", name: "typescript" }
        : undefined;
    const upgrade = this.upgradeAt(file);
    if (upgrade) return upgrades.fetched.has(upgrade.folder) ? undefined : { kind: "package", name: upgrade.name };
    const origin = difference.now.isFile(file) ? outputs.originOf(file) : undefined;
    const isUnsettled =
      origin?.kind === "build" ? origin.twin === undefined && this.isDoubted(file) : !outputs.isSettled(file);
    if (!origin || !isUnsettled) return undefined;
    return origin.kind === "submodule" ? { kind: "submodule", file: origin.folder } : { kind: "output", file };
  }

  /** Those of a program's files that are not settled, each with a text that declares nothing. */
  stubsAmong(names: readonly string[], folder: string): { texts: Map<string, string>; inputs: Map<string, Unsettled> } {
    const inputs = new Map(
      names.flatMap((file) => [this.unsettledAt(file) ?? []].flat().map((input) => [file, input])),
    );
    // The native compiler is shown the project's own library under the name of its own.
    const libraries = path.join(installedFor(folder, "typescript")?.manifest ?? folder, "../lib");
    const files = [...inputs.keys()].flatMap((file) =>
      isLibFile(file) ? [file, paths.posix(path.join(libraries, path.basename(file)))] : file,
    );
    return { texts: new Map(files.map((file) => [file, stubOf(file)])), inputs };
  }
}
