import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Configs } from "../compiler/configs.js";
import { Compilers, type CompilerChoice } from "../compiler/load.js";
import { COMPILER_GONE, isCompilerGone } from "../compiler/native-compiler.js";
import { folderOf, type CompilerKind, type ProjectSource } from "../compiler/project.js";
import { useNumbering } from "../compiler/syntax.js";
import type { Parse } from "../enumerations/read.js";
import { isComponent } from "../extensions.js";
import type { Difference } from "../files/difference.js";
import { DISK, type Files } from "../files/files.js";
import { declarationPathsIn } from "../identity/anchors.js";
import { UserError } from "../input.js";
import { cached, lazy } from "../memo.js";
import { paths, repositoryAt } from "../paths.js";
import { mayBeNewer } from "../program/inputs.js";
import type { Parsed } from "../program/parsed.js";
import { Projects, type ProjectOptions } from "../program/projects.js";
import { answerAll, type Question, type Request } from "../program/question.js";
import { Reader, type Owners, type ReaderOptions } from "../program/reader.js";
import type { FileOptions } from "../program/requests.js";
import type { BaselineEntry } from "../suppressions/baseline/format.js";
import { Heirs } from "../suppressions/baseline/heirs.js";
import { STRICTEST_RULES } from "../verdicts/checks.js";
import { entriesQuestion, type FileEntries } from "../verdicts/entries.js";
import { reportsQuestion } from "../verdicts/reports.js";
import type { Diagnostic, Extras, FileRequest, FileResult } from "../verdicts/results.js";
import { Branch, type BranchChange } from "./branch.js";
import { changesOf, type ChangeOptions, type Changes } from "./changes/changes.js";
import { listCopies, type ListedCopies, type SpelledUnion } from "./copies/list.js";
import { CopySearch, searchedAmong } from "./copies/search.js";
import { forgottenIn } from "./forgotten.js";
import type { ForgottenRequest } from "./questions/forgotten.js";
import { whereQuestion, type FileUnions } from "./questions/where.js";

/** A look at the disk may take this share of a linter's run that never comes back to a file. */
const REFRESH_SHARE = 0.02;
/** What a look makes it forget, such as the heirs of a baseline, may cost more than the look. */
const SHORTEST_PAUSE = 5000;

export interface SessionOptions extends ProjectOptions, ReaderOptions, CompilerChoice {
  /** The files to check, if not those on the disk. */
  readonly files?: Files;
}

/** The files that a question is about. */
export interface Scope {
  readonly owners: Owners;
  readonly optionsOf: (file: string) => FileOptions;
  /** Whether copies are sought in a file, which need not be among the `owners`. */
  readonly isSearched?: (file: string) => boolean;
  /** Are told of the progress. */
  readonly onProject?: (compiler: CompilerKind) => void;
  readonly onChecked?: (file: string) => void;
}

/** The one door to the engine. A host opens a session, tells it when files may have changed, asks it, and closes it. */
export class Session {
  private readonly projects: Projects;
  private readonly reader: Reader;
  /** By baseline, as of the last update. */
  private readonly heirs = new Map<string, Heirs>();
  /** The files that a linter has been at. */
  private readonly seen = new Set<string>();
  /** By repository and base. */
  private readonly branches = new Map<string, Branch>();
  private readonly repositories = new Map<string, string | undefined>();
  private nextRefresh = 0;
  private updatedAt = 0;

  constructor(private readonly options: SessionOptions) {
    this.projects = new Projects(new Compilers(options), options.files ?? DISK, options);
    this.reader = new Reader(this.projects, options);
  }

  /** Tells which project a file belongs to, as of the last update. */
  get configs(): Configs {
    return this.projects.configs;
  }

  /** How many files were really checked since the last update. */
  get checkedCount(): number {
    return this.reader.readFiles.size;
  }

  /** Whether TypeScript has been upgraded since it was loaded, after which only a new process can go on. */
  get isOutdated(): boolean {
    return this.projects.compilers.isOutdated;
  }

  /** The reports of each file. */
  check(scope: Scope, extras: Extras = {}): FileResult[] {
    return this.ask(scope, reportsQuestion, (request) => ({ ...request, ...extras }));
  }

  /** Every site with the unions that it goes through, and the types of one name. */
  sites(scope: Scope, name: string): FileUnions[] {
    return this.ask(scope, whereQuestion, ({ file, settings }) => ({ file, settings, name }));
  }

  /** The enumerations among some files that spell a union out again, and that are not its sites. */
  copies(scope: Scope, union: SpelledUnion, { top, files }: { top: string; files: readonly string[] }): ListedCopies {
    const { owners, optionsOf, isSearched = () => true } = scope;
    const search = new CopySearch({
      view: this.projects.files,
      files: lazy(() => searchedAmong(files, top)),
      isSearched,
      parse: this.parserFor(owners.keys().next().value),
      settingsOf: (file) => optionsOf(file).settings,
    });
    return listCopies(union, search, this.reader, owners);
  }

  /** What the baseline should hold for each file. With `prunes`, that is what it holds without what has been fixed. */
  baselineEntries(scope: Scope, prunes: boolean): FileEntries[] {
    return this.ask(scope, entriesQuestion, (request) => ({ ...request, prunes }));
  }

  /** What is wrong now and was not at a base, and what happened to the unions. */
  changes(scope: Scope, difference: Difference, options: ChangeOptions = {}): Changes {
    const { compilers } = this.projects;
    const base = new Projects(compilers, readableBaseOf(difference, compilers, scope.owners), {
      mostOpen: 1,
      isLive: false,
    });
    const readers = { now: this.reader, base: new Reader(base, { configure: this.options.configure }) };
    const requests = this.requestsOf(scope);
    return changesOf(readers, {
      ...options,
      difference,
      parse: this.parserFor(scope.owners.keys().next().value),
      owners: scope.owners,
      isSearched: scope.isSearched ?? (() => true),
      configure: this.options.configure,
      requestFor: (file) => requests.get(file) ?? { ...scope.optionsOf(file), file, entries: [] },
      onProject: (source) => scope.onProject?.(compilers.at(folderOf(source)).kind),
      onChecked: (file) => scope.onChecked?.(file),
    });
  }

  /** They are made before any project's turn, since finding the heir of an entry may open another. */
  private requestsOf({ owners, optionsOf }: Scope): Map<string, FileRequest> {
    return new Map(Array.from(owners.keys(), (file) => [file, this.requestFor(file, optionsOf(file))]));
  }

  private requestFor(file: string, options: FileOptions, text?: string): FileRequest {
    const { baseline } = options;
    const heirs =
      baseline === undefined ? undefined : cached(this.heirs, baseline, () => this.heirsOf(baseline, options));
    return { ...options, file, entries: heirs?.entriesFor(file, text) ?? [] };
  }

  /** Parses any file with the compiler that one file has. */
  private parserFor(file = path.resolve("file")): Parse {
    return (name, text) => {
      const compiler = this.projects.compilers.at(folderOf(file));
      useNumbering(compiler.numbering);
      return compiler.parse(name, text);
    };
  }

  private heirsOf(baseline: string, { settings }: FileOptions): Heirs {
    const { files } = this.projects;
    const declares = (file: string, declarationPath: string): boolean => {
      return (
        isComponent(file) || declarationPathsIn(this.parserFor(file)(file, files.read(file) ?? "")).has(declarationPath)
      );
    };
    const entriesOf = (names: readonly string[]): Map<string, readonly BaselineEntry[]> => {
      const owners = new Map(names.map((file) => [file, this.configs.projectOf(file)]));
      const answers = [
        ...this.answersTo(entriesQuestion, owners, (file) => ({
          file,
          rules: STRICTEST_RULES,
          settings,
          entries: [],
          prunes: false,
        })),
      ];
      return new Map(answers.map(({ file, entries }) => [file, entries]));
    };
    return new Heirs(baseline, files, { declares, entriesOf });
  }

  private ask<Asked extends Request, Answer extends { readonly file: string }>(
    scope: Scope,
    question: Question<Asked, Answer>,
    askedOf: (request: FileRequest) => Asked,
  ): Answer[] {
    const requests = this.requestsOf(scope);
    const sources: ProjectSource[] = [];
    const onProject = (source: ProjectSource): void => {
      sources.push(source);
      scope.onProject?.(this.projects.compilers.at(folderOf(source)).kind);
    };
    const answers: Answer[] = [];
    for (const answer of this.answersTo(
      question,
      scope.owners,
      (file) => askedOf(requests.get(file) as FileRequest),
      onProject,
    )) {
      scope.onChecked?.(answer.file);
      answers.push(answer);
    }
    for (const open of this.projects.all())
      if (!sources.some((source) => isDeepStrictEqual(source, open.source))) this.projects.close(open);
    return answers;
  }

  private *answersTo<Asked extends Request, Answer>(
    question: Question<Asked, Answer>,
    owners: Owners,
    requestFor: (file: string) => Asked,
    onProject?: (source: ProjectSource) => void,
  ): Generator<Answer> {
    for (const [source, files] of this.reader.batches(owners)) {
      onProject?.(source);
      yield* this.reader.ask(this.projects.get(source), question, files.map(requestFor));
    }
  }

  /** Takes in all that has changed on the disk. One run of a linter need not be `thorough`. */
  update(thorough = true): void {
    const start = performance.now();
    this.updatedAt = Date.now();
    this.heirs.clear();
    this.reader.readFiles.clear();
    this.repositories.clear();
    for (const branch of this.branches.values()) branch.refresh();
    this.surviving(() => {
      this.projects.refresh(thorough);
    });
    this.nextRefresh = performance.now() + Math.max(SHORTEST_PAUSE, (performance.now() - start) / REFRESH_SHARE);
  }

  /** The folders in which a change may bear on an open project. */
  folders(): string[] {
    return this.projects.all().flatMap(({ inputs }) => inputs.folders());
  }

  /** A linter has come to a file. One that comes again is the sign of an editor. Gives what to check it with. */
  visit(file: string, text: string, options: FileOptions): FileRequest {
    const name = paths.posix(file);
    const isBack = this.seen.has(name);
    if (isBack || performance.now() >= this.nextRefresh || mayBeNewer(name, this.updatedAt)) this.update(isBack);
    this.seen.add(name);
    return this.surviving(() => this.requestFor(name, options, text));
  }

  /** Takes in a linter's text for a file, and gives that file with its types. */
  parse(file: string, text: string): Parsed | undefined {
    const name = paths.posix(file);
    return this.surviving(() => {
      const { projects } = this;
      projects.setText(name, text);
      const importer = (): string | undefined =>
        this.configs.neighboursOf(name).find((config) => projects.get(config).has(name));
      const treeOf = (): Parsed | undefined => {
        const open = projects.get(this.configs.ownerOf(name) ?? importer() ?? [name]);
        return open.has(name) ? open.tree(name) : undefined;
      };
      // A file's time may be off, as on a shared disk.
      if (treeOf()?.document.text !== text) this.update();
      return treeOf();
    });
  }

  /** Checks a file that `parse` or a linter's own parser gave. */
  checkParsed(parsed: Parsed, request: FileRequest & Extras): FileResult {
    return this.withCompiler(() => answerAll(reportsQuestion, [[parsed, request]])[0] as FileResult);
  }

  /** What the branch of a linter's file has changed, counting the texts that are not saved. */
  branchChangeAt(file: string, parsed: Parsed, since: string | undefined): BranchChange | undefined {
    const folder = path.dirname(file);
    const top = cached(this.repositories, folder, () => repositoryAt(folder));
    if (top === undefined) return undefined;
    const branch = cached(this.branches, JSON.stringify([top, since]), () => new Branch(paths.posix(top), since));
    const unsaved = (): Map<string, string> => {
      const { text } = parsed.document;
      // oxlint hands over a component's script alone.
      if (!isComponent(file) || text.includes("<script")) this.projects.setText(file, text);
      return this.projects.unsavedTexts();
    };
    return this.withCompiler(() =>
      branch.change(unsaved, parsed.parse ?? this.parserFor(file), parsed.checker.numbering),
    );
  }

  /** The sites and the copies in a linter's file that its branch has left behind. */
  forgotten(parsed: Parsed, request: ForgottenRequest): Diagnostic[] {
    return this.withCompiler(() => forgottenIn(parsed, request));
  }

  private withCompiler<Answer>(work: () => Answer): Answer {
    try {
      return work();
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

/** A config of the base may be broken, or extend a package that is gone. Today's configs then stand in. */
function readableBaseOf({ base, now, configs }: Difference, compilers: Compilers, owners: Owners): Files {
  try {
    const reader = new Configs(compilers, base);
    const wanted =
      configs.length > 0
        ? [...configs.filter((file) => /\/[jt]sconfig\.json$/.test(file)), ...new Set(owners.values())]
        : [];
    for (const config of wanted) if (config !== undefined && base.isFile(config)) Array.from(reader.family(config));
    return base;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return base.with({
      texts: new Map(configs.filter((file) => !file.endsWith("/package.json")).map((file) => [file, now.read(file)])),
    });
  }
}
