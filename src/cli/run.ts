import path from "node:path";
import v8 from "node:v8";
import type { PresetName } from "../configs/presets.js";
import { isComponent } from "../extensions.js";
import { unlessRefused } from "../input.js";
import { groupBy, lazy, memoize, memoizeByName } from "../memo.js";
import {
  loadBaseline,
  type Configs,
  type FileOptions,
  type MissingConverter,
  type Scope,
  type Session,
  type Setup,
} from "../session/index.js";
import type { Arguments } from "./arguments.js";
import { Configurations, rulesFor } from "./configuration.js";
import { counted, printable, shownPath, someOf } from "./formats/text.js";
import { Progress } from "./progress.js";
import { configsNamedBy, fateOf, targetsFor, type Targets } from "./targets.js";

const adviceOn = ({ wanted, unfit }: MissingConverter): string =>
  `${unfit === undefined ? "" : ` because ${printable(unfit)} is not supported`}; run \`npm install --save-dev ${wanted}\``;

/** One pass over the files that the arguments name, with the configuration as it is at its start. */
export class Run {
  readonly configurations: Configurations;
  readonly targets: Targets;
  readonly files: readonly string[];

  constructor(
    readonly given: Arguments,
    readonly session: Session,
    readonly cwd: string,
  ) {
    this.configurations = new Configurations(cwd, session.configs.files);
    this.targets = targetsFor(given, session.configs, this.configurations);
    this.files = [...this.targets.owners.keys()];
  }

  /** The preset that the arguments name, or else the configuration where the command runs. */
  get preset(): PresetName | undefined {
    return this.given.preset ?? this.configurations.of(path.join(this.cwd, "file")).preset;
  }

  presetOf(file: string, configurations = this.configurations): PresetName {
    return this.given.preset ?? configurations.of(file).preset ?? "recommended";
  }

  optionsOf(file: string, preset = this.presetOf(file), configurations = this.configurations): FileOptions {
    const configuration = configurations.of(file);
    const rules = rulesFor(file, preset, configuration);
    return { rules, settings: configuration.settings, baseline: configurations.baselineOf(file) };
  }

  /** What the same arguments would have meant at a base. Where that had a broken configuration, today's stands in. */
  readonly setupAt = memoize((configs: Configs): Setup => {
    const { given, cwd, targets } = this;
    const configurations = new Configurations(cwd, configs.files);
    const named = lazy(() => unlessRefused(() => configsNamedBy(given, configs, cwd)) ?? []);
    const fateAt = memoizeByName((file) =>
      unlessRefused(() => (configs.files.isFile(file) ? fateOf(file, named(), configs, configurations) : undefined)),
    );
    // A hook names the files of a commit one by one, and so not the old name of one that has moved.
    const namesOnlyFiles =
      given.paths.length > 0 && given.paths.every((each) => this.session.configs.files.isFile(path.resolve(cwd, each)));
    const isNamed = (file: string): boolean =>
      given.paths.length === 0 && named().length > 0 && !isComponent(file)
        ? named().some((config) => configs.nameIn(config, file))
        : namesOnlyFiles || targets.covers(file);
    const optionsAt = (file: string): FileOptions => {
      const options = this.optionsOf(file, this.presetOf(file, configurations), configurations);
      if (options.baseline !== undefined) loadBaseline(options.baseline, configs.files);
      return options;
    };
    return {
      optionsOf: (file) => unlessRefused(() => optionsAt(file)) ?? { ...this.optionsOf(file), baseline: undefined },
      isChecked: (file) => fateAt(file)?.kind === "checked" && isNamed(file),
      ownerOf: (file) => named().find((config) => configs.nameIn(config, file)),
    };
  });

  /** Without paths, copies are sought in the whole repository, since a schema or a migration seldom lies beside the code. */
  private isSearched(file: string): boolean {
    return this.given.paths.length === 0 || this.targets.covers(file);
  }

  notes(): string[] {
    const { unlisted, unconverted, untyped, skipped } = this.targets;
    return [
      ...unlisted.map(
        (folder) => `The folder ${shownPath(folder, this.cwd)} could not be listed, so its files went unchecked.`,
      ),
      ...Array.from(
        groupBy(unconverted.values(), adviceOn),
        ([advice, { length }]) => `${counted(length, "component")} went unchecked${advice}.`,
      ),
      ...(untyped.size > 0
        ? [
            `${counted(untyped.size, "component")} in JavaScript went unchecked (${someOf(Array.from(untyped, (file) => shownPath(file, this.cwd)).sort(), 3)}); add lang="ts" to the script, or turn on \`checkJs\`.`,
          ]
        : []),
      ...(skipped > 0
        ? [`Skipped ${counted(skipped, "named file")} that ${skipped === 1 ? "is" : "are"} ignored or not TypeScript.`]
        : []),
    ];
  }

  /** Asks the session about the files, and shows the progress meanwhile. */
  ask<Answer>(question: (scope: Scope) => Answer, optionsOf = (file: string) => this.optionsOf(file)): Answer {
    const progress = new Progress(this.files.length);
    try {
      return question({
        files: this.files,
        optionsOf,
        ownerOf: (file) => this.targets.owners.get(file),
        isChecked: (file) => this.targets.owners.has(file),
        isIgnored: (file) => this.configurations.of(file).ignores(file),
        isSearched: (file) => this.isSearched(file),
        onStart(compiler) {
          // Inlining makes V8's optimizer take a core from the native compiler for longer than a short run earns back.
          if (compiler === "native") v8.setFlagsFromString("--no-turbo-inlining");
        },
        onChecked: (file) => {
          progress.step(path.relative(this.cwd, file));
        },
      });
    } finally {
      progress.clear();
    }
  }
}
