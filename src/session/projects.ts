import { isDeepStrictEqual } from "node:util";
import { Configs } from "../compiler/configs.js";
import { Compilers } from "../compiler/load.js";
import {
  folderOf,
  isCode,
  type Compiler,
  type CompilerKind,
  type Project,
  type ProjectConfig,
  type ProjectSource,
} from "../compiler/project.js";
import { isScript } from "../extensions.js";
import { readText, stampOf, UserError } from "../input.js";
import { componentsOf, type Component } from "./components/components.js";
import { Inputs } from "./inputs.js";
import type { Memory } from "./memory.js";

/**
 * An editor does not tell a linter that a file was closed without being saved. So its unsaved text stands in for the
 * disk's only this long after it was last linted.
 */
const UNSAVED_FOR = 60_000;

export interface OpenProject {
  readonly source: ProjectSource;
  readonly compiler: Compiler;
  readonly project: Project;
  /** Its config, and then those that it refers to. */
  readonly configs: readonly ProjectConfig[];
  readonly inputs: Inputs;
  readonly components: ReadonlyMap<string, Component>;
}

export interface ProjectOptions {
  readonly compiler?: CompilerKind;
  /** A program that was closed costs seconds to open again, and an open one holds hundreds of megabytes. */
  readonly mostOpen: number;
  /** Whether files may change while it runs. */
  readonly isLive: boolean;
  /** With a memory, a file is checked again only if a change can affect it. */
  readonly memory?: Memory;
  /** Texts that stand in for those on the disk, as they were at an earlier commit. Their files need not exist. */
  readonly overlay?: ReadonlyMap<string, string>;
}

/** The name by which a project's compiler knows a file. */
export const nameIn = ({ components }: OpenProject, file: string): string => components.get(file)?.virtual ?? file;

/** The programs that are open, kept in step with the disk and with an editor's unsaved texts. */
export class Projects {
  readonly compilers: Compilers;
  configs: Configs;
  private readonly open = new Map<string, OpenProject>();
  private readonly unsaved = new Map<string, { text: string; stamp: string; givenAt: number }>();

  constructor(private readonly options: ProjectOptions) {
    this.compilers = new Compilers(options.compiler);
    this.configs = new Configs(this.compilers);
  }

  all(): OpenProject[] {
    return [...this.open.values()];
  }

  get(source: ProjectSource): OpenProject {
    const key = JSON.stringify(source);
    const known = this.open.get(key);
    this.open.delete(key);
    const [oldest] = this.open.values();
    if (oldest && this.open.size >= this.options.mostOpen) this.close(oldest);
    const entry = known ?? this.opened(source);
    this.open.set(key, entry);
    return entry;
  }

  private opened(source: ProjectSource): OpenProject {
    const readAt = Date.now();
    const compiler = this.compilers.at(folderOf(source));
    const configs = this.configsOf(source);
    const components = componentsOf(source, this.configs, this.options.overlay);
    const added = new Set([...components.values()].flatMap(({ virtual, helpers }) => [virtual, ...helpers]));
    for (const file of this.options.overlay?.keys() ?? [])
      if (isScript(file) && !stampOf(file) && this.configs.ownerByFolder(file) === source) added.add(file);
    const project = compiler.open(source, this.textsFor([], components), [...added]);
    const inputs = new Inputs(this.options.isLive);
    if (this.options.isLive || this.options.memory) inputs.note([...project.fileNames(), ...components.keys()], readAt);
    return { source, compiler, project, configs, inputs, components };
  }

  private configsOf(source: ProjectSource): ProjectConfig[] {
    return typeof source === "string"
      ? Array.from(this.configs.family(source), (config) => this.configs.read(config))
      : [];
  }

  /** The native compiler keeps a text that it was given, so a changed file always comes with its text. */
  private textsFor(changed: readonly string[], components: OpenProject["components"]): Map<string, string> {
    return new Map([
      ...(this.options.overlay ?? []),
      ...[...components.values()].map(({ virtual, code }) => [virtual, code] as const),
      ...changed.map((name) => [name, readText(name) ?? ""] as const),
      ...[...this.unsaved].map(([name, { text }]) => [name, text] as const),
    ]);
  }

  private reread({ project, inputs, components }: OpenProject, changed: readonly string[]): void {
    if (changed.length === 0) return;
    const readAt = Date.now();
    project.update(changed, this.textsFor(changed, components));
    inputs.note([...project.fileNames(), ...changed], readAt);
  }

  /** Gives the programs the text that an editor has for a file. */
  setText(name: string, text: string): void {
    const before = this.unsaved.get(name)?.text;
    const saved = readText(name);
    if (text === saved) this.unsaved.delete(name);
    else this.unsaved.set(name, { text, stamp: stampOf(name), givenAt: Date.now() });
    if (text === (before ?? saved)) return;
    for (const entry of this.all()) if (entry.inputs.files.has(name)) this.reread(entry, [name]);
  }

  /** Looks at the disk. An unsaved text ends when its file is saved or changed. */
  refresh(): void {
    const ended = [...this.unsaved]
      .filter(([name, { stamp, givenAt }]) => stampOf(name) !== stamp || Date.now() - givenAt > UNSAVED_FOR)
      .map(([name]) => name);
    for (const name of ended) this.unsaved.delete(name);
    this.configs = new Configs(this.compilers);
    for (const entry of this.all()) {
      const own = ended.filter((name) => entry.inputs.files.has(name));
      const changed =
        this.isDefinedAsBefore(entry) && own.every((name) => stampOf(name)) ? entry.inputs.takeChanges() : undefined;
      if (changed?.every(isCode)) this.reread(entry, [...new Set([...changed, ...own])]);
      else this.close(entry);
    }
  }

  private isDefinedAsBefore({ source, configs }: OpenProject): boolean {
    try {
      return isDeepStrictEqual(this.configsOf(source), configs);
    } catch (error) {
      // Whoever asks for the project next gets the error.
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  close({ source, compiler, project }: OpenProject): void {
    this.open.delete(JSON.stringify(source));
    project.close();
    // Only the end of its process makes the native compiler give back its memory at once.
    if (!this.all().some((other) => other.compiler === compiler)) compiler.stop();
  }

  /** It also serves after a compiler's process has died. */
  closeAll(): void {
    this.compilers.stop();
    this.open.clear();
  }
}
