// What the branch that a linter is on has done to its unions. No program of the base is opened: its syntax is enough.
import { isDeepStrictEqual } from "node:util";
import type ts from "typescript";
import { growthOf, type Growth } from "../comparison/growths.js";
import { useNumbering, type Numbering } from "../compiler/syntax.js";
import type { Parse } from "../enumerations/read.js";
import { isSearched } from "../extensions.js";
import { baseOfChange } from "../files/base.js";
import { differenceSince, type Difference } from "../files/difference.js";
import { Repository } from "../files/git.js";
import { stampOf, UserError } from "../input.js";
import { cached } from "../memo.js";
import { growthsOf } from "./changes/copies.js";
import { spellingsBetween, type SpellingChanges } from "./changes/spellings.js";

export interface BranchChange {
  readonly difference: Difference;
  readonly spellings: SpellingChanges;
  readonly growths: readonly Growth[];
  /** Those that can have copies. */
  readonly copied: readonly Growth[];
  readonly parse: Parse;
}

interface Reading {
  /** Of every file whose change can alter the difference. */
  readonly stamps: ReadonlyMap<string, string>;
  readonly difference?: Difference;
}

export class Branch {
  private reading: Reading | undefined;
  private latest: { readonly unsaved: ReadonlyMap<string, string>; readonly change: BranchChange } | undefined;
  /** A keystroke changes only one tree of a comparison. Each compiler has its own, with two for a file: the base's and today's. */
  private readonly trees = new WeakMap<Numbering, Map<string, readonly ts.SourceFile[]>>();

  /** Without `since`, the base is found as for `--changed`. */
  constructor(
    private readonly top: string,
    private readonly since: string | undefined,
  ) {}

  /** git is asked again only once a file or a ref has changed. */
  refresh(): void {
    if ([...(this.reading?.stamps ?? [])].every(([file, stamp]) => stampOf(file) === stamp)) return;
    this.reading = this.latest = undefined;
  }

  private read(): Reading {
    const stamps = new Map<string, string>();
    const note = (files: Iterable<string>): void => {
      for (const file of files) if (!stamps.has(file)) stamps.set(file, stampOf(file));
    };
    try {
      note([`${this.top}/.git`]);
      const repository = Repository.at(this.top);
      note([...repository.stateFiles(), ...[...repository.index().files].filter(isSearched)]);
      const base = this.since === undefined ? baseOfChange(repository).id : repository.mergeBaseOf(this.since);
      const difference = differenceSince(base, repository);
      note(difference.changed);
      return { stamps, difference };
    } catch (error) {
      if (error instanceof UserError) return { stamps };
      throw error;
    }
  }

  /** There is none without a base. `unsaved` are the texts that an editor has in the place of the disk's. */
  change(
    unsaved: () => ReadonlyMap<string, string>,
    parseAfresh: Parse,
    numbering: Numbering,
  ): BranchChange | undefined {
    const { difference: saved } = (this.reading ??= this.read());
    if (!saved) return undefined;
    const texts = unsaved();
    const trees = cached(this.trees, numbering, () => new Map<string, readonly ts.SourceFile[]>());
    const parse: Parse = (name, text) => {
      useNumbering(numbering);
      const kept = trees.get(name) ?? [];
      const tree = kept.find((each) => each.text === text) ?? parseAfresh(name, text);
      trees.set(name, [tree, ...kept.filter((each) => each !== tree).slice(0, 1)]);
      return tree;
    };
    if (this.latest && isDeepStrictEqual(this.latest.unsaved, texts)) return { ...this.latest.change, parse };

    const difference = {
      ...saved,
      now: saved.now.with({ texts }),
      changed: new Set([...saved.changed, ...texts.keys()]),
    };
    const spellings = spellingsBetween(difference, parse);
    const growths = spellings.events.flatMap((event) => growthOf(event, []) ?? []);
    const change = {
      difference,
      spellings,
      growths,
      copied: growthsOf(spellings.events, spellings, difference),
      parse,
    };
    this.latest = { unsaved: texts, change };
    return change;
  }
}
