import path from "node:path";
import type ts from "typescript";
import { Change, type Memory } from "../changes/change.js";
import { Comparison } from "../changes/comparison.js";
import { COMPILER_GONE, isCompilerGone } from "../compiler/native-compiler.js";
import { hasExtension, isDeclarationFile, isScript, isSource, TYPESCRIPT } from "../extensions.js";
import { heldFilesOf, isHeld } from "../files/difference.js";
import { DISK } from "../files/files.js";
import { unlessRefused, UserError } from "../input.js";
import { cached } from "../memo.js";
import { isLibFile, paths, repositoryAt } from "../paths.js";
import { mayBeNewer } from "../program/inputs.js";
import { parsedIn, type Parsed } from "../program/parsed.js";
import { answerOne } from "../program/question.js";
import type { FileOptions, RuleRequest } from "../program/requests.js";
import { reportsQuestion } from "../verdicts/reports.js";
import type { Diagnostic, FileRequest } from "../verdicts/results.js";
import type { Snapshot } from "../verdicts/snapshot.js";
import { Branch } from "./branch.js";
import { memoryFor, snapshotFor, type SessionOptions } from "./engine.js";
import { inWholeComponent } from "./lone-script.js";

/** A look at the disk may take this share of a linter's run that never comes back to a file. */
const REFRESH_SHARE = 0.02;
/** What a look makes it forget, such as the heirs of a baseline, may cost more than the look. */
const SHORTEST_PAUSE = 5000;

/** The file that a linter is at. */
export interface Linted {
  readonly parsed: Parsed;
  readonly request: FileRequest;
  /** That of the linter's parser, if the types come from there. */
  readonly program?: ts.Program;
}

export interface BranchQuestion {
  readonly rule: RuleRequest;
  readonly since: string | undefined;
  /** Where the linter runs. */
  readonly cwd: string;
}

/** A repository and a base, with the comparison of their latest difference. */
interface Followed {
  readonly branch: Branch;
  readonly memory: Memory;
  comparison?: Comparison;
}

/** A linter's door to the engine. It comes file by file, and in an editor it lives on while files change. */
export class LinterSession {
  private readonly now: Snapshot;
  /** The files that the linter has been at. */
  private readonly seen = new Set<string>();
  private readonly followed = new Map<string, Followed>();
  private readonly repositories = new Map<string, string | undefined>();
  /** All that we know of the linter's config is what it has for the file that it is at. */
  private current: FileRequest | undefined;
  private stale = new WeakMap<ts.Program, boolean>();
  private nextRefresh = 0;
  private updatedAt = 0;

  constructor(options: Pick<SessionOptions, "onNote" | "compiler">) {
    // A linter goes through a workspace in any order.
    this.now = snapshotFor({ ...options, mostOpen: 8, isLive: true });
  }

  /** The linter has come to a file. One that comes again is the sign of an editor. Gives what to check it with. */
  visit(file: string, text: string, options: FileOptions): FileRequest {
    const name = paths.posix(file);
    const isBack = this.seen.has(name);
    if (isBack || performance.now() >= this.nextRefresh || mayBeNewer(name, this.updatedAt)) this.update(name, isBack);
    this.seen.add(name);
    return this.surviving(() => {
      if (isScript(name)) this.now.projects.setText(name, text);
      return this.now.requestFor(name, options, text);
    });
  }

  /** Whether a parser's program has a text that a file no longer has, as of the last update. */
  isStale(program: ts.Program): boolean {
    const unsaved = this.now.projects.unsavedTexts();
    const hasOldText = ({ fileName, text }: ts.SourceFile): boolean => {
      if (!isScript(fileName) || isLibFile(fileName)) return false;
      // The program is no older than this process.
      const mayDiffer = unsaved.has(fileName) || mayBeNewer(fileName, performance.timeOrigin);
      return mayDiffer && text !== (unsaved.get(fileName) ?? DISK.read(fileName));
    };
    return cached(this.stale, program, () => program.getSourceFiles().some(hasOldText));
  }

  /** Takes in all that has changed on the disk. One run of a linter need not be `thorough`. */
  private update(linted: string, thorough: boolean): void {
    const start = performance.now();
    this.updatedAt = Date.now();
    this.now.forget();
    this.repositories.clear();
    this.stale = new WeakMap();
    for (const each of this.followed.values()) {
      each.branch.refresh(linted);
      // Generated code may have changed, of which git says nothing.
      if (thorough) each.comparison = undefined;
    }
    this.surviving(() => {
      this.now.projects.refresh(thorough);
    });
    this.nextRefresh = performance.now() + Math.max(SHORTEST_PAUSE, (performance.now() - start) / REFRESH_SHARE);
  }

  /** Takes in the linter's text for a file, and gives that file with its types. */
  parse(file: string, text: string): Parsed | undefined {
    const name = paths.posix(file);
    return this.surviving(() => {
      const { projects } = this.now;
      projects.setText(name, text);
      const importer = (): string | undefined =>
        projects.configs.neighboursOf(name).find((config) => projects.get(config).has(name));
      const treeOf = (): Parsed | undefined => {
        const open = projects.get(projects.configs.ownerOf(name) ?? importer() ?? [name]);
        return open.has(name) ? open.tree(name) : undefined;
      };
      // A file's time may be off, as on a shared disk.
      if (treeOf()?.document.text !== text) this.update(name, true);
      return treeOf();
    });
  }

  /** The reports of one rule. */
  check({ parsed, request }: Linted, rule: RuleRequest): readonly Diagnostic[] {
    return this.withCompiler(
      () => answerOne(reportsQuestion, parsed, { ...request, rules: [rule], suggestions: true }).diagnostics,
    );
  }

  /** The sites and the copies in a file that its branch has left behind. */
  forgotten(linted: Linted, question: BranchQuestion): readonly Diagnostic[] {
    const { file } = linted.request;
    const inWhole = inWholeComponent(linted.parsed, file);
    if (!inWhole) return [];
    const compare = (): readonly Diagnostic[] => {
      this.current = { ...linted.request, rules: [question.rule] };
      this.now.projects.setText(file, inWhole.parsed.document.text);
      this.now.borrow = (name) => (name === file ? inWhole.parsed : this.borrowedFrom(linted.program, name));
      const comparison = this.comparisonFor(file, question);
      const extras = { suggestions: true };
      const outcomes = comparison?.change.reaches(file) ? comparison.compare([file], [file], extras) : [];
      return comparison?.withCopies(outcomes, [file], extras).flatMap(({ result }) => result.diagnostics) ?? [];
    };
    try {
      // What keeps the base from being read is no fault of this file.
      return this.withCompiler(() => unlessRefused(compare) ?? []).flatMap(inWhole.back);
    } finally {
      this.now.borrow = () => undefined;
    }
  }

  private borrowedFrom(program: ts.Program | undefined, name: string): Parsed | undefined {
    const tree = isScript(name) ? program?.getSourceFile(name) : undefined;
    const text = this.now.projects.unsavedTexts().get(name) ?? DISK.read(name);
    return program && tree && tree.text === text ? parsedIn(program, tree) : undefined;
  }

  private comparisonFor(file: string, { since, cwd }: BranchQuestion): Comparison | undefined {
    const { now } = this;
    const found = cached(this.repositories, path.dirname(file), () => repositoryAt(path.dirname(file)));
    if (found === undefined) return undefined;
    const top = paths.posix(found);
    const root = paths.contains(top, cwd) && paths.contains(cwd, file) ? paths.posix(cwd) : top;
    const followed = cached(this.followed, JSON.stringify([root, since]), (): Followed => ({
      branch: new Branch(top, since),
      memory: memoryFor(now),
    }));
    const unsaved = new Map(
      [...now.projects.unsavedTexts()].filter(([name]) => this.seen.has(name) && paths.contains(top, name)),
    );
    const difference = followed.branch.difference(unsaved);
    if (!difference || difference.changed.size === 0) return undefined;
    if (followed.comparison?.change.inputs.difference === difference) return followed.comparison;

    const optionsOf = (): FileOptions => {
      const { rules, settings, baseline } = this.current as FileRequest;
      return { rules, settings, baseline };
    };
    const isChecked = (name: string): boolean =>
      name === this.current?.file ||
      (hasExtension(name, TYPESCRIPT) && !isDeclarationFile(name) && isHeld(name, difference));
    const change = new Change({
      difference,
      now,
      memory: followed.memory,
      setup: { optionsOf, isChecked },
      setupAt: () => ({ optionsOf: () => ({ ...optionsOf(), baseline: undefined }), isChecked }),
      files: () => heldFilesOf(difference).filter((name) => isSource(name) && name.startsWith(`${root}/`)),
      isIgnored: () => false,
      tellsFaults: false,
    });
    return (followed.comparison = new Comparison(change));
  }

  /** Ends the compilers' processes. The session can still be used, and then starts them again. */
  close(): void {
    this.now.projects.closeAll();
    this.followed.clear();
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
