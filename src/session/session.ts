import { isDeepStrictEqual } from "node:util";
import type { Configs } from "../compiler/configs.js";
import { Compilers } from "../compiler/load.js";
import { COMPILER_GONE, isCompilerGone } from "../compiler/native-compiler.js";
import { folderOf, type CompilerKind, type Project, type ProjectSource } from "../compiler/project.js";
import { DISK, type Files } from "../files/files.js";
import { UserError } from "../input.js";
import { paths } from "../paths.js";
import { recalled, type Answers } from "./answers.js";
import { checkFiles } from "./check-files.js";
import { sourceDocumentOf } from "./documents.js";
import { changeBetween } from "./graph.js";
import { mayBeNewer } from "./inputs.js";
import type { OpenProject } from "./open-project.js";
import type { Parsed } from "./parsed.js";
import { Projects, type ProjectOptions } from "./projects.js";
import type { FileRequest, FileResult } from "./results.js";

/** Files are checked in groups of about this much text, which share their round trips to the compiler. */
const GROUP_SIZE = 2_000_000;
/** A look at the disk may take this share of a linter's run that never comes back to a file. */
const REFRESH_SHARE = 0.02;

export interface SessionOptions extends ProjectOptions {
  readonly compiler?: CompilerKind;
  /** The disk, unless another view is given. */
  readonly files?: Files;
  /** With these, a file is checked again only if a change can affect it. */
  readonly answers?: Answers;
  /** Is told how long each file took, which then is checked alone. */
  readonly onTimed?: (file: string, milliseconds: number) => void;
}

/** The one door to the engine. A host opens a session, tells it what has changed, has files checked, and closes it. */
export class Session {
  /** How many times a file was really checked. */
  checkedCount = 0;
  private readonly projects: Projects;
  private readonly seen = new Set<string>();
  private nextRefresh = 0;
  private updatedAt = 0;

  constructor(private readonly options: SessionOptions) {
    this.projects = new Projects(new Compilers(options.compiler), options.files ?? DISK, options);
  }

  /** Tells which project a file belongs to, as of the last update. */
  get configs(): Configs {
    return this.projects.configs;
  }

  compilerOf(source: ProjectSource): CompilerKind {
    return this.projects.compilers.at(folderOf(source)).kind;
  }

  /** Takes in all that has changed on the disk. */
  update(thorough = true): void {
    const start = performance.now();
    this.updatedAt = Date.now();
    this.surviving(() => {
      this.projects.refresh(thorough);
    });
    this.nextRefresh = performance.now() + (performance.now() - start) / REFRESH_SHARE;
  }

  /** The folders in which a change may bear on an open project. */
  folders(): string[] {
    return this.projects.all().flatMap(({ inputs }) => inputs.folders());
  }

  /** Closes the projects that are no longer among some. */
  keepOnly(sources: readonly ProjectSource[]): void {
    for (const open of this.projects.all())
      if (!sources.some((source) => isDeepStrictEqual(source, open.source))) this.projects.close(open);
  }

  /** Whether a project has a file, which it may only import. */
  has(source: ProjectSource, file: string): boolean {
    return this.projects.get(source).has(file);
  }

  /** Those of a project's files whose reports may differ from those of another session's view. */
  affected(source: ProjectSource, files: readonly string[], base: Session): string[] {
    const open = this.projects.get(source);
    const exists = [source].flat().every((file) => base.configs.files.isFile(file));
    const { affects } = changeBetween(exists ? base.projects.get(source).graph() : undefined, open.graph());
    return files.filter((file) => affects(open.nameOf(file)));
  }

  /** Checks some files of one project, as they are on the disk. */
  *check(source: ProjectSource, requests: readonly FileRequest[]): Generator<FileResult> {
    const { answers } = this.options;
    const open = this.projects.get(source);
    const ask = (some: readonly FileRequest[]): Generator<FileResult> => this.checkIn(open, some);
    yield* answers ? recalled("check", requests, { open, answers }, ask) : ask(requests);
  }

  private *checkIn(open: OpenProject, requests: readonly FileRequest[]): Generator<FileResult> {
    const { onTimed } = this.options;
    const all = open.parsed(requests.map(({ file }) => file));
    let group: [Parsed, FileRequest][] = [];
    let size = 0;
    for (const [index, request] of requests.entries()) {
      const start = performance.now();
      const parsed = all.next().value as Parsed;
      group.push([parsed, request]);
      size += parsed.file.end;
      if (!onTimed && size < GROUP_SIZE && index + 1 < requests.length) continue;
      const results = checkFiles(parsed.checker, group);
      this.checkedCount += group.length;
      onTimed?.(request.file, performance.now() - start);
      yield* results;
      [group, size] = [[], 0];
    }
  }

  /** Takes in a linter's text for a file, and gives that file with its types. One that comes again is the sign of an editor. */
  parse(file: string, text: string): Parsed | undefined {
    const name = paths.posix(file);
    if (this.seen.has(name) || performance.now() >= this.nextRefresh || mayBeNewer(name, this.updatedAt))
      this.update(this.seen.has(name));
    this.seen.add(name);
    return this.surviving(() => {
      this.projects.setText(name, text);
      const importer = (): string | undefined =>
        this.configs.neighboursOf(name).find((config) => this.has(config, name));
      const projectOf = (): Project => this.projects.get(this.configs.ownerOf(name) ?? importer() ?? [name]).project;
      // A file's time may be off, as on a shared disk.
      if (projectOf().fileAt(name)?.text !== text) this.update();
      const project = projectOf();
      // The checker comes first, because the classic one links each node to its parent.
      const checker = project.checker();
      const parsed = project.fileAt(name);
      return parsed && { file: parsed, checker, document: sourceDocumentOf(parsed) };
    });
  }

  /** Checks a file that `parse` or a linter's own parser gave. */
  checkParsed(parsed: Parsed, request: FileRequest): FileResult {
    try {
      return checkFiles(parsed.checker, [[parsed, request]])[0] as FileResult;
    } catch (cause) {
      if (!isCompilerGone(cause)) throw cause;
      this.close();
      throw new UserError(COMPILER_GONE, { cause });
    }
  }

  /** Ends the compilers' processes. The session can still be used, and then starts them again. */
  close(): void {
    this.projects.closeAll();
  }

  /** A compiler's process may have died while the session was idle. */
  private surviving<Answer>(work: () => Answer): Answer {
    try {
      return work();
    } catch (error) {
      if (!isCompilerGone(error)) throw error;
      this.close();
      return work();
    }
  }
}
