import path from "node:path";
import v8 from "node:v8";
import type { PresetName } from "../configs/presets.js";
import { baselineEntriesOf, Session, type FileRequest, type FileResult } from "../session/index.js";
import type { Arguments } from "./arguments.js";
import { Configurations, rulesFor } from "./configuration.js";
import { printable } from "./formats/text.js";
import { Progress } from "./progress.js";
import { targetsFor, type Targets } from "./targets.js";

/** One pass over the files that the arguments name, with the configuration as it is at its start. */
export class Run {
  readonly configurations: Configurations;
  readonly targets: Targets;
  readonly files: readonly string[];

  constructor(
    readonly given: Arguments,
    private readonly session: Session,
    readonly cwd: string,
  ) {
    this.configurations = new Configurations(cwd);
    this.targets = targetsFor(given, session.configs, this.configurations);
    this.files = this.targets.batches.flatMap(({ files }) => files);
  }

  notes(): string[] {
    return this.targets.unlisted.map(
      (folder) =>
        `The folder ${printable(path.relative(this.cwd, folder))} could not be listed, so its files went unchecked.`,
    );
  }

  /** Goes through the projects one after another. */
  check(wants: FileRequest["wants"], presetFor: (file: string) => PresetName): FileResult[] {
    const { configurations, session } = this;
    const progress = new Progress(this.files.length);
    const requestFor = (file: string): FileRequest => ({
      file,
      rules: rulesFor(file, presetFor(file), configurations.of(file)),
      settings: configurations.of(file).settings,
      baseline: baselineEntriesOf(file, configurations.baselineOf(file)),
      wants,
    });
    try {
      return this.targets.batches.flatMap(({ source, files }) => {
        // Inlining makes V8's optimizer take a core from the native compiler for longer than a short run earns back.
        if (session.compilerOf(source) === "native") v8.setFlagsFromString("--no-turbo-inlining");
        return Array.from(session.check(source, files.map(requestFor)), (result) => {
          progress.step(path.relative(this.cwd, result.file));
          return result;
        });
      });
    } finally {
      progress.clear();
    }
  }
}
