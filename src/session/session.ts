import path from "node:path";
import type { ChangeInputs, Memory } from "../changes/change.js";
import { newToBoth, type SinceParent } from "../changes/merges.js";
import { changesOf, type Changes } from "../changes/summary.js";
import type { Configs } from "../compiler/configs.js";
import { isCompilerGone } from "../compiler/native-compiler.js";
import type { CompilerKind } from "../compiler/project.js";
import type { SearchArea } from "../copies/search.js";
import type { Difference } from "../files/difference.js";
import { lazy } from "../memo.js";
import type { Question, Request } from "../program/question.js";
import { entriesQuestion, type FileEntries } from "../verdicts/entries.js";
import { reportsQuestion } from "../verdicts/reports.js";
import type { Extras, FileRequest, FileResult } from "../verdicts/results.js";
import type { Setup, Snapshot } from "../verdicts/snapshot.js";
import { whereQuestion } from "../where/question.js";
import { whereaboutsOf, type WantedUnion, type Whereabouts } from "../where/whereabouts.js";
import { memoryFor, snapshotFor, type SessionOptions } from "./engine.js";

/** The files that a question is about, and what the host has configured for them. */
export interface Scope extends Setup {
  readonly files: readonly string[];
  /** Whether a file of any kind is not to be read, and whether copies are sought in it. */
  readonly isIgnored: (file: string) => boolean;
  readonly isSearched: (file: string) => boolean;
  /** Are told of the progress. */
  readonly onStart?: (compiler: CompilerKind) => void;
  readonly onChecked?: (file: string) => void;
}

export interface ChangeOptions extends Extras, Pick<ChangeInputs, "setupAt" | "packageCache"> {
  readonly difference: Difference;
  /** During a merge, that from the other parent. */
  readonly merged?: Difference;
}

/** The command's door to the engine, with one method for each question. */
export class Session {
  private readonly now: Snapshot;
  private readonly memory: Memory;

  constructor(options: SessionOptions) {
    this.now = snapshotFor(options);
    this.memory = memoryFor(this.now);
  }

  /** Tells which project a file belongs to, as of the last update. */
  get configs(): Configs {
    return this.now.projects.configs;
  }

  /** What a watch has to know. */
  get status(): { checkedCount: number; isOutdated: boolean; folders: () => string[] } {
    const { projects, reader } = this.now;
    return {
      checkedCount: reader.readFiles.size,
      // After TypeScript has been upgraded, only a new process can go on.
      isOutdated: projects.compilers.isOutdated,
      folders: () => projects.all().flatMap(({ inputs }) => inputs.folders()),
    };
  }

  /** The reports of each file. */
  check(scope: Scope, extras: Extras = {}): FileResult[] {
    return this.ask(scope, reportsQuestion, (request) => ({ ...request, ...extras }));
  }

  /** What the baseline should hold for each file. With `prunes`, that is what it holds without what has been fixed. */
  baselineEntries(scope: Scope, prunes: boolean): FileEntries[] {
    return this.ask(scope, entriesQuestion, (request) => ({ ...request, prunes }));
  }

  /** Every place that goes through a union or spells it out. `area` has the files in which copies may be. */
  where(scope: Scope, wanted: WantedUnion, area: Pick<SearchArea, "top" | "files">): Whereabouts {
    const answers = this.ask(scope, whereQuestion, ({ file, settings }) => ({ file, settings, name: wanted.name }));
    const files = lazy(() => area.files().filter((file) => !scope.isIgnored(file)));
    return whereaboutsOf(wanted, answers, { snapshot: this.now, setup: scope, top: area.top, files }, scope.isSearched);
  }

  /** What is wrong now and was not at a base, and what happened to the unions. */
  changes(scope: Scope, { difference, merged, setupAt, packageCache, ...extras }: ChangeOptions): Changes {
    const { now, memory } = this;
    const { files, isIgnored, isSearched, onChecked } = scope;
    const since = (each: Difference): SinceParent => {
      const inputs = {
        difference: each,
        now,
        memory,
        setup: scope,
        setupAt,
        files: () => files,
        isIgnored,
        packageCache,
        tellsFaults: true,
      };
      return { difference: each, changes: changesOf(inputs, { isSearched, onChecked, extras }) };
    };
    this.start(scope);
    return merged ? newToBoth(since(difference), since(merged)) : since(difference).changes;
  }

  private start({ files: [first], ownerOf, onStart }: Scope): void {
    if (first !== undefined) onStart?.(this.now.projects.compilers.at(path.dirname(ownerOf?.(first) ?? first)).kind);
  }

  private ask<Asked extends Request, Answer>(
    scope: Scope,
    question: Question<Asked, Answer>,
    askedOf: (request: FileRequest) => Asked,
  ): Answer[] {
    const { now } = this;
    this.start(scope);
    // They are made before any project's turn, since finding the heir of a baseline's entry may open another.
    const requests = scope.files.map((file) => askedOf(now.requestFor(file, scope.optionsOf(file))));
    const answers = Array.from(now.ask(question, requests, scope.ownerOf), ([{ file }, answer]) => {
      scope.onChecked?.(file);
      return answer;
    });
    now.projects.closeIdle();
    return answers;
  }

  /** Takes in all that has changed on the disk. */
  update(): void {
    this.now.forget();
    try {
      this.now.projects.refresh(true);
    } catch (error) {
      // A compiler's process may have died while the session was idle.
      if (!isCompilerGone(error)) throw error;
      this.close();
    }
  }

  /** Ends the compilers' processes. The session can still be used, and then starts them again. */
  close(): void {
    this.now.projects.closeAll();
    this.memory.bases.forget();
  }
}
