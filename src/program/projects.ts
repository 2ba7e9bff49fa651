import { isDeepStrictEqual } from "node:util";
import { Configs } from "../compiler/configs.js";
import type { Compilers } from "../compiler/load.js";
import { isCode, type ProjectSource } from "../compiler/project.js";
import type { Files } from "../files/files.js";
import { stampOf, UserError } from "../input.js";
import { componentNamesOf } from "./components/components.js";
import { familyOf, OpenProject } from "./open-project.js";

/**
 * An editor does not tell a linter that a file was closed without being saved. So its unsaved text stands in for the
 * disk's only this long after it was last linted.
 */
const UNSAVED_FOR = 60_000;

export interface ProjectOptions {
  /** A program that was closed costs seconds to open again, and an open one holds hundreds of megabytes. */
  readonly mostOpen: number;
  /** Whether files may change while it runs. */
  readonly isLive: boolean;
  /** Those of another view, whose trees these share where the files are the same. */
  readonly like?: Projects;
}

/** The programs that are open on one view, kept in step with the disk and with an editor's unsaved texts. */
export class Projects {
  configs: Configs;
  private readonly open = new Map<string, OpenProject>();
  private used = new WeakSet<OpenProject>();
  private readonly unsaved = new Map<string, { text: string; stamp: string; givenAt: number }>();
  /** By project, the files that it was last opened anew for. An import that still finds none of them never will. */
  private readonly arrivals = new Map<string, readonly string[]>();

  constructor(
    readonly compilers: Compilers,
    public files: Files,
    private readonly options: ProjectOptions,
  ) {
    this.configs = new Configs(compilers, files);
  }

  all(): OpenProject[] {
    return [...this.open.values()];
  }

  get isLive(): boolean {
    return this.options.isLive;
  }

  /** The projects of another view, which never changes. They share their trees with these where the files are the same. */
  beside(files: Files): Projects {
    return new Projects(this.compilers, files, { mostOpen: this.options.mostOpen, isLive: false, like: this });
  }

  /** Takes a view that has the same files as the last one, so that the open programs still hold. */
  moveTo(files: Files): void {
    if (files === this.files) return;
    this.files = files;
    this.configs = new Configs(this.compilers, files);
  }

  get(source: ProjectSource): OpenProject {
    const key = JSON.stringify(source);
    const known = this.open.get(key);
    this.open.delete(key);
    const [oldest] = this.open.size >= this.options.mostOpen ? this.open.values() : [];
    // A native program hands the trees that they have in common on to the next one. A classic one only takes up room.
    if (oldest?.project.compiler.kind === "classic") this.close(oldest);
    const entry = known ?? this.opened(source);
    if (oldest?.project.compiler.kind === "native") this.close(oldest);
    this.open.set(key, entry);
    this.used.add(entry);
    return entry;
  }

  private opened(source: ProjectSource): OpenProject {
    const like = this.options.like?.open.get(JSON.stringify(source));
    const open = new OpenProject(source, this.compilers, this.configs, this.editorView(), like);
    if (this.options.isLive) open.inputs.watch([...open.project.fileNames(), ...open.components.keys()]);
    return open;
  }

  unsavedTexts(): Map<string, string> {
    return new Map(Array.from(this.unsaved, ([name, { text }]) => [name, text]));
  }

  private editorView(): Files {
    return this.files.with({ texts: this.unsavedTexts() });
  }

  /** Gives the programs the text that an editor has for a file. */
  setText(name: string, text: string): void {
    const before = this.unsaved.get(name)?.text;
    const saved = this.files.read(name);
    if (text === saved) this.unsaved.delete(name);
    else this.unsaved.set(name, { text, stamp: stampOf(name), givenAt: Date.now() });
    if (text === (before ?? saved)) return;
    for (const open of this.all()) if (open.inputs.has(name)) open.reread([name], this.editorView());
  }

  /**
   * Looks at the disk. An unsaved text ends when its file is saved or changed. To be `thorough` takes the import graph,
   * which one run of a linter is spared.
   */
  refresh(thorough: boolean): void {
    const ended = [...this.unsaved]
      .filter(([name, { stamp, givenAt }]) => stampOf(name) !== stamp || Date.now() - givenAt > UNSAVED_FOR)
      .map(([name]) => name);
    for (const name of ended) this.unsaved.delete(name);
    this.configs = new Configs(this.compilers, this.files);
    for (const open of this.all()) {
      const own = ended.filter((name) => open.inputs.has(name));
      const mayBeKept = this.isDefinedAsBefore(open) && own.every((name) => stampOf(name));
      const changed = mayBeKept ? open.inputs.takeChanges() : undefined;
      if (!changed?.every(isCode)) {
        this.arrivals.delete(JSON.stringify(open.source));
        this.close(open);
        continue;
      }
      open.reread([...new Set([...changed, ...own])], this.editorView());
      if (thorough && this.hasArrivals(open)) this.close(open);
    }
  }

  private hasArrivals(open: OpenProject): boolean {
    const key = JSON.stringify(open.source);
    const before = new Set(this.arrivals.get(key));
    const now = open.lateArrivals();
    this.arrivals.set(key, now);
    return now.some((file) => !before.has(file));
  }

  private isDefinedAsBefore({ source, configs, components }: OpenProject): boolean {
    try {
      const now = [familyOf(source, this.configs), componentNamesOf(source, this.configs)];
      return isDeepStrictEqual(now, [configs, [...components.keys()]]);
    } catch (error) {
      // Whoever asks for the project next gets the error.
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  close({ source, project }: OpenProject): void {
    this.open.delete(JSON.stringify(source));
    project.close();
  }

  /** Closes those that nobody has asked for since the last time. */
  closeIdle(): void {
    for (const open of this.all()) if (!this.used.has(open)) this.close(open);
    this.used = new WeakSet();
  }

  closePrograms(): void {
    for (const open of this.all()) this.close(open);
  }

  /** It also serves after a compiler's process has died. */
  closeAll(): void {
    this.compilers.stop();
    this.open.clear();
  }
}
