// Which compiler opens a project: its own native one, else ours, and the classic one where neither can serve.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { DISK } from "../files/files.js";
import { isRecord, UserError } from "../input.js";
import { installedAt } from "../manifest.js";
import { cached, lazy } from "../memo.js";
import { isOwnFile, paths } from "../paths.js";
import { classicCompiler } from "./classic-compiler.js";
import type { Classic } from "./classic.js";
import { doubtIn } from "./doubts.js";
import { installedFor, versionOf, type Installed } from "./installed.js";
import { BUNDLED_RELEASE, hindranceOfRuntime, loadBundled, loadInstalled, type Hindrance } from "./native-installs.js";
import { parsedOptionsOf, Resolution, resolutionOf } from "./old-options.js";
import {
  folderOf,
  type ClassicCompiler,
  type Compiler,
  type CompilerKind,
  type Import,
  type Project,
  type ProjectParts,
  type ProjectSource,
} from "./project.js";
import { useNumbering } from "./syntax.js";

const isClassic = (installed: Installed): boolean => versionOf(installed) < 700;
/** 7.0 is native too, but has no API. */
const hasNativeApi = (installed: Installed): boolean => versionOf(installed) >= 701;

/** Whether a project's `typescript` is one that typescript-eslint cannot get types from. */
export const hasOnlyNative = (folder: string): boolean =>
  parseInt(installedFor(folder, "typescript")?.release ?? "") >= 7;

/** This package depends on a classic compiler, for the parser. It is the project's own wherever that fits. */
const ourClassic = (): Installed | undefined => installedFor(fileURLToPath(installedAt(".")), "typescript");

/** What a folder has of its own. One that has no TypeScript at all gets our classic one. */
function toolchainOf(folder: string): { readonly native?: Installed; readonly classic?: Installed } {
  const own = ["typescript", "@typescript/native"].flatMap((name) => installedFor(folder, name) ?? []);
  const native = own.find(hasNativeApi);
  const classic = own.length > 0 ? own.find(isClassic) : ourClassic();
  if (!classic || versionOf(classic) >= 504) return { native, classic };
  if (native) return { native };
  throw new UserError(`TypeScript ${classic.release} is too old to get types from; install 5.4 or later.`);
}

export interface CompilerChoice {
  readonly compiler?: CompilerKind;
  /** Is told, once, why the classic compiler stands in for the native one. */
  readonly onNote?: (note: string) => void;
}

/** The compilers of one session. Only those that are used get loaded. */
export class Compilers {
  /** The release in each manifest, when it was first needed. Node loads a package once, so it stays as it was then. */
  private readonly releases = new Map<string, string>();
  private readonly classics = new Map<string, ClassicCompiler>();
  private readonly natives = new Map<string, Compiler | undefined>();
  private bundled: Compiler | Hindrance | undefined;
  /** The projects that the native compiler would misread. */
  private readonly doubted = new Set<string>();
  private hasNoted = false;

  constructor(private readonly choice: CompilerChoice = {}) {}

  stop(): void {
    for (const compiler of [this.bundled, ...this.natives.values()]) if (typeof compiler === "object") compiler.stop();
  }

  /** Whether another version has been installed over one that is in use. */
  get isOutdated(): boolean {
    return [...this.releases].some(([manifest, release]) => {
      const json = DISK.readJson(manifest);
      return isRecord(json) && String(json.version) !== release;
    });
  }

  /** The compiler that reads a folder's configs, and that gets the first try at its projects. */
  at(folder: string): Compiler {
    const { native, classic } = toolchainOf(folder);
    if (classic) cached(this.releases, classic.manifest, () => classic.release);
    if (this.choice.compiler === "classic") {
      if (classic) return this.classicOf(classic);
      throw new UserError("This project has TypeScript 7, which is not the classic compiler; leave out --compiler.");
    }
    const compiler = hindranceOfRuntime() ?? this.ownNative(native, folder) ?? (this.bundled ??= loadBundled(folder));
    if (typeof compiler !== "string") return compiler;
    const fault = `The native compiler ${compiler}`;
    if (this.choice.compiler === "native") throw new UserError(`${fault}; leave out --compiler.`);
    const standIn = classic ?? ourClassic();
    if (!standIn || !isClassic(standIn)) throw new UserError(`${fault}; install this package again.`);
    this.note(`${fault}, so the types come from TypeScript ${standIn.release}.`);
    return this.classicOf(standIn);
  }

  open(source: ProjectSource, parts: ProjectParts): Project {
    const compiler = this.at(folderOf(source));
    const { classic } = toolchainOf(folderOf(source));
    if (classic && this.doubted.has(String(source))) return this.classicOf(classic).open(source, parts);
    const project = compiler.open(source, { ...parts, imitated: classic });
    // The files that it shares with a like project have been heard there.
    const isNew = (name: string): boolean => !parts.like || !parts.files.isOnDisk(name);
    return this.vetted(project, () => project.fileNames().filter(isNew), source, parts);
  }

  /** Where some imports lead. No program is opened for that. */
  resolve(imports: readonly Import[], source: ProjectSource, parts: ProjectParts): (readonly string[])[] {
    const { classic } = toolchainOf(folderOf(source));
    const compiler = this.at(folderOf(source));
    const [config] = parts.configs;
    const hasNoEquivalent =
      classic && config && resolutionOf(parsedOptionsOf(config), versionOf(classic)) === Resolution.Classic;
    return (hasNoEquivalent ? this.classicOf(classic) : compiler).resolve(imports, source, {
      ...parts,
      imitated: classic,
    });
  }

  /** Has a project read some files again. Gives the project to go on with. */
  update(project: Project, changed: readonly string[], source: ProjectSource, parts: ProjectParts): Project {
    project.update(changed, parts.files);
    return this.vetted(project, () => changed, source, parts);
  }

  /** A project, or the classic one in its place if the native compiler would misread one of some files. */
  private vetted(
    project: Project,
    names: () => readonly string[],
    source: ProjectSource,
    parts: ProjectParts,
  ): Project {
    const { classic } = toolchainOf(folderOf(source));
    if (!classic || project.compiler.kind === "classic") return project;
    useNumbering(project.compiler.numbering);
    const code = names().filter((name) => isOwnFile(name) && !name.endsWith(".json"));
    const doubt = doubtIn({
      project,
      config: parts.configs[0],
      trees: code.flatMap((name) => project.fileAt(name) ?? []),
      version: versionOf(classic),
      own: lazy(() => this.classicOf(classic).opinionOn(source, parts)),
    });
    if (!doubt) return project;
    const fault = `${paths.relative(process.cwd(), doubt.file)} ${doubt.fault}`;
    if (this.choice.compiler === "native") {
      this.note(`${fault}, so some reports may differ from those of TypeScript ${classic.release}.`);
      return project;
    }
    this.note(`${fault}, so the types come from TypeScript ${classic.release}.`);
    this.doubted.add(String(source));
    project.close();
    return this.classicOf(classic).open(source, parts);
  }

  private note(note: string): void {
    if (!this.hasNoted) this.choice.onNote?.(note);
    this.hasNoted = true;
  }

  private classicOf({ manifest }: Installed): ClassicCompiler {
    return cached(this.classics, manifest, () => classicCompiler(createRequire(manifest)("./") as Classic));
  }

  private ownNative(installed: Installed | undefined, folder: string): Compiler | undefined {
    if (!installed) return undefined;
    const { manifest, release } = installed;
    const inUse = cached(this.releases, manifest, () => release);
    if (inUse !== release)
      throw new UserError(`TypeScript ${release} was installed while ${inUse} was in use; restart the linter.`);
    // Our client of the same release is one file, which loads sooner.
    if (release === BUNDLED_RELEASE && typeof (this.bundled ??= loadBundled(folder)) === "object") return undefined;
    return cached(this.natives, manifest, () => loadInstalled(installed, folder));
  }
}
