import type { ProjectSource } from "../compiler/project.js";
import { isComponent } from "../extensions.js";
import { declarationPathsIn } from "../identity/anchors.js";
import { cached } from "../memo.js";
import type { Parsed } from "../program/parsed.js";
import type { Projects } from "../program/projects.js";
import { answerOne, type Question, type Request } from "../program/question.js";
import { Reader, type ReaderOptions } from "../program/reader.js";
import type { FileOptions } from "../program/requests.js";
import type { Texts } from "../program/texts.js";
import type { BaselineEntry } from "../suppressions/baseline/format.js";
import { Heirs } from "../suppressions/baseline/heirs.js";
import { STRICTEST_RULES } from "./checks.js";
import { entriesQuestion } from "./entries.js";
import type { FileRequest } from "./results.js";

/** What a host has configured for one state of the code. */
export interface Setup {
  readonly optionsOf: (file: string) => FileOptions;
  /** Whether a plain run checks a file, if it is among those that the run is given. */
  readonly isChecked: (file: string) => boolean;
  /** The config that includes a file, where the host has chosen it. */
  readonly ownerOf?: (file: string) => string | undefined;
}

export interface SnapshotOptions extends ReaderOptions {
  /** Its files never change, so each answer holds for good. */
  readonly isFixed?: boolean;
}

/** One state of the code, with its programs and its baselines. It answers questions about its files. */
export class Snapshot {
  readonly reader: Reader;
  /** By baseline. */
  private readonly heirs = new Map<string, Heirs>();
  private readonly fixedAnswers = new Map<string, unknown>();
  /** The tree and the types that a linter has for a file, which spare us a program of our own. */
  borrow: (file: string) => Parsed | undefined = () => undefined;

  constructor(
    readonly projects: Projects,
    readonly texts: Texts,
    readonly options: SnapshotOptions,
  ) {
    this.reader = new Reader(projects, options);
  }

  /** Forgets what it has worked out of the files without a program. */
  forget(): void {
    this.heirs.clear();
    this.reader.readFiles.clear();
  }

  /** What to check a file with. Finding the heir of a baseline's entry may open another project. */
  requestFor(file: string, options: FileOptions, text?: string): FileRequest {
    const { baseline } = options;
    const heirs =
      baseline === undefined ? undefined : cached(this.heirs, baseline, () => this.heirsOf(baseline, options));
    return { ...options, file, entries: heirs?.entriesFor(file, text) ?? [] };
  }

  private heirsOf(baseline: string, { settings }: FileOptions): Heirs {
    const { files } = this.projects;
    const declares = (file: string, declarationPath: string): boolean => {
      const text = this.texts.in(files, file);
      return isComponent(file) || (text !== undefined && declarationPathsIn(text.tree()).has(declarationPath));
    };
    const entriesOf = (names: readonly string[]): Map<string, readonly BaselineEntry[]> => {
      const requests = names.map((file) => ({ file, rules: STRICTEST_RULES, settings, entries: [], prunes: false }));
      return new Map(Array.from(this.ask(entriesQuestion, requests), ([{ file }, { entries }]) => [file, entries]));
    };
    return new Heirs(baseline, files, { declares, entriesOf });
  }

  /** Some files by the project that gives them their types. */
  batches(files: Iterable<string>, ownerOf?: Setup["ownerOf"]): Generator<readonly [ProjectSource, readonly string[]]> {
    const { configs } = this.projects;
    return this.reader.batches(
      new Map(Array.from(files, (file) => [file, ownerOf?.(file) ?? configs.projectOf(file)])),
    );
  }

  /** Each request with its answer, project by project. There is one request for a file. */
  *ask<Asked extends Request, Answer>(
    question: Question<Asked, Answer>,
    requests: readonly Asked[],
    ownerOf?: Setup["ownerOf"],
  ): Generator<readonly [Asked, Answer]> {
    const keyOf = (request: Asked): string => question.name + JSON.stringify(request);
    const open = new Map<string, Asked>();
    for (const request of requests) {
      const known = this.options.isFixed ? this.fixedAnswers.get(keyOf(request)) : undefined;
      const borrowed = this.borrow(request.file);
      if (known) yield [request, known as Answer];
      else if (borrowed) yield [request, answerOne(question, borrowed, request)];
      else open.set(request.file, request);
    }
    for (const [source, files] of this.batches(open.keys(), ownerOf)) {
      const own = files.flatMap((file) => open.get(file) ?? []);
      if (own.length === 0) continue;
      const answers = this.reader.ask(this.projects.get(source), question, own);
      for (const request of own) {
        const answer = answers.next().value as Answer;
        if (this.options.isFixed) this.fixedAnswers.set(keyOf(request), answer);
        yield [request, answer];
      }
    }
  }
}
