import fs from "node:fs";
import path from "node:path";
import v8 from "node:v8";
import type { PresetName } from "../configs/presets.js";
import { cached, groupBy } from "../memo.js";
import { foldersAbove } from "../paths.js";
import {
  baselineEntriesOf,
  converterFor,
  Session,
  type FileRequest,
  type FileResult,
  type ProjectSource,
} from "../session/index.js";
import type { Arguments } from "./arguments.js";
import { Configurations, rulesFor } from "./configuration.js";
import { counted, shownPath } from "./formats/text.js";
import { Progress } from "./progress.js";
import { targetsFor, type Targets } from "./targets.js";

/** One pass over the files that the arguments name, with the configuration as it is at its start. */
export class Run {
  readonly configurations: Configurations;
  readonly targets: Targets;
  readonly files: readonly string[];
  /** The projects that it has needed. */
  readonly opened: ProjectSource[] = [];

  constructor(
    readonly given: Arguments,
    readonly session: Session,
    readonly cwd: string,
  ) {
    this.configurations = new Configurations(cwd);
    this.targets = targetsFor(given, session.configs, this.configurations);
    this.files = [...this.targets.owners.keys()];
  }

  /** The preset that the arguments name, or else the configuration where the command runs. */
  get preset(): PresetName | undefined {
    return this.given.preset ?? this.configurations.of(path.join(this.cwd, "file")).preset;
  }

  presetOf(file: string): PresetName {
    return this.given.preset ?? this.configurations.of(file).preset ?? "recommended";
  }

  rulesAt(file: string, preset = this.presetOf(file)): Pick<FileRequest, "file" | "rules" | "settings"> {
    const configuration = this.configurations.of(file);
    return { file, rules: rulesFor(file, preset, configuration), settings: configuration.settings };
  }

  requestFor(file: string, wants: FileRequest["wants"], preset?: PresetName): FileRequest {
    return {
      ...this.rulesAt(file, preset),
      baseline: baselineEntriesOf(file, this.configurations.baselineOf(file)),
      wants,
    };
  }

  notes(): string[] {
    const { unlisted, unconverted, skipped } = this.targets;
    return [
      ...unlisted.map(
        (folder) => `The folder ${shownPath(folder, this.cwd)} could not be listed, so its files went unchecked.`,
      ),
      ...Array.from(
        unconverted,
        ([name, { length }]) =>
          `${counted(length, "component")} went unchecked; run \`npm install --save-dev ${name}\`.`,
      ),
      ...(skipped > 0
        ? [`Skipped ${counted(skipped, "named file")} that ${skipped === 1 ? "is" : "are"} ignored or not TypeScript.`]
        : []),
    ];
  }

  /**
   * The files by the program that gives them their types. Only an open program can tell whether it imports a file that no
   * config lists, so that is asked when its turn comes.
   */
  private *batches(): Generator<readonly [ProjectSource, readonly string[]]> {
    const { session } = this;
    const byConfig = new Map<string, string[]>();
    const unowned = new Set<string>();
    for (const [file, owner] of this.targets.owners) {
      if (owner === undefined) unowned.add(file);
      for (const config of owner === undefined ? session.configs.neighboursOf(file) : [owner])
        cached(byConfig, config, () => []).push(file);
    }
    for (const [config, files] of byConfig) {
      const isOwn = (file: string): boolean =>
        this.targets.owners.get(file)
          ? !converterFor(file) || session.has(config, file)
          : unowned.has(file) && session.has(config, file) && unowned.delete(file);
      yield [config, files.filter(isOwn)];
    }
    const isPackage = (folder: string): boolean => fs.existsSync(path.join(folder, "package.json"));
    for (const files of groupBy(unowned, (file) => foldersAbove(file).find(isPackage)).values()) yield [files, files];
  }

  /** Goes through the projects one after another. `pick` chooses among the files of each. */
  check(
    requestFor: (file: string) => FileRequest,
    pick = (_: ProjectSource, files: readonly string[]): readonly string[] => files,
  ): FileResult[] {
    const { session } = this;
    const progress = new Progress(this.files.length);
    try {
      const results: FileResult[] = [];
      for (const [source, files] of this.batches()) {
        this.opened.push(source);
        // Inlining makes V8's optimizer take a core from the native compiler for longer than a short run earns back.
        if (session.compilerOf(source) === "native") v8.setFlagsFromString("--no-turbo-inlining");
        for (const result of session.check(source, pick(source, files).map(requestFor))) {
          progress.step(path.relative(this.cwd, result.file));
          results.push(this.given.reportUnusedDisableDirectives ? result : { ...result, unusedDirectives: [] });
        }
      }
      return results;
    } finally {
      progress.clear();
    }
  }
}
