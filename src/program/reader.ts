import type { ProjectSource } from "../compiler/project.js";
import { isComponent } from "../extensions.js";
import { cached, groupBy } from "../memo.js";
import { foldersAbove } from "../paths.js";
import { recalled, type Answers } from "./answers.js";
import type { OpenProject } from "./open-project.js";
import type { Parsed } from "./parsed.js";
import type { Projects } from "./projects.js";
import { answerAll, type Question, type Request } from "./question.js";
import type { Configure } from "./requests.js";

/** Files are checked in groups of about this much text, which share their round trips to the compiler. */
const GROUP_SIZE = 2_000_000;

export interface ReaderOptions {
  /** With these, a file is asked about again only if a change can affect it. */
  readonly answers?: Answers;
  /** A linter applies the comments that configure a rule itself, and gives none. */
  readonly configure?: Configure;
  /** Is told how long each file took, which then is checked alone. */
  readonly onTimed?: (file: string, milliseconds: number) => void;
}

/** Some files, each with the config that includes it, if one does. */
export type Owners = ReadonlyMap<string, string | undefined>;

/** Asks questions about the files of one view. */
export class Reader {
  /** The files that were really read since this was last emptied. */
  readonly readFiles = new Set<string>();

  constructor(
    readonly projects: Projects,
    private readonly options: ReaderOptions,
  ) {}

  /**
   * The files by the program that gives them their types. Only an open program can tell whether it imports a file that no
   * config lists, so that is asked when its turn comes.
   */
  *batches(owners: Owners): Generator<readonly [ProjectSource, readonly string[]]> {
    const { projects } = this;
    const byConfig = new Map<string, string[]>();
    const unowned = new Set<string>();
    for (const [file, owner] of owners) {
      if (owner === undefined) unowned.add(file);
      for (const config of owner === undefined ? projects.configs.neighboursOf(file) : [owner])
        cached(byConfig, config, () => []).push(file);
    }
    for (const [config, files] of byConfig) {
      const isListed = (file: string): boolean => owners.get(file) !== undefined && !isComponent(file);
      const isOpen = (file: string): boolean => owners.get(file) !== undefined || unowned.has(file);
      const own = files.filter((file) => isListed(file) || (isOpen(file) && projects.get(config).has(file)));
      for (const file of own) unowned.delete(file);
      // Without its converter, a component is in no project.
      for (const file of files)
        if (owners.get(file) !== undefined && !isListed(file) && !own.includes(file)) unowned.add(file);
      yield [config, own];
    }
    const isPackage = (folder: string): boolean => projects.files.isFile(`${folder}/package.json`);
    for (const files of groupBy(unowned, (file) => foldersAbove(file).find(isPackage)).values()) {
      const open = projects
        .all()
        .find((each) => typeof each.source !== "string" && files.every((file) => each.has(file)));
      yield [open?.source ?? files, files];
    }
  }

  /** One answer for each request, in their order. */
  ask<Asked extends Request, Answer>(
    open: OpenProject,
    question: Question<Asked, Answer>,
    requests: readonly Asked[],
  ): Generator<Answer> {
    const { answers } = this.options;
    const askAfresh = (some: readonly Asked[]): Generator<Answer> => this.askAfresh(open, question, some);
    return answers && requests.length > 0
      ? recalled(question.name, requests, { open, answers }, askAfresh)
      : askAfresh(requests);
  }

  private *askAfresh<Asked extends Request, Answer>(
    open: OpenProject,
    question: Question<Asked, Answer>,
    requests: readonly Asked[],
  ): Generator<Answer> {
    const { onTimed, configure } = this.options;
    const all = open.parsed(requests.map(({ file }) => file));
    let group: [Parsed, Asked][] = [];
    let size = 0;
    for (const [index, request] of requests.entries()) {
      const start = performance.now();
      const parsed = all.next().value as Parsed;
      group.push([{ ...parsed, configure }, request]);
      this.readFiles.add(request.file);
      size += parsed.file.end;
      if (!onTimed && size < GROUP_SIZE && index + 1 < requests.length) continue;
      const answers = answerAll(question, group);
      onTimed?.(request.file, performance.now() - start);
      yield* answers;
      [group, size] = [[], 0];
    }
  }
}
