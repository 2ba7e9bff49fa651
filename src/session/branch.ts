// How the work tree that a linter is in differs from the base of its branch.
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isSearched } from "../extensions.js";
import { baseOfChange } from "../files/base.js";
import { differenceSince, type Difference } from "../files/difference.js";
import { Repository } from "../files/git.js";
import { stampOf, unlessRefused } from "../input.js";
import { cached } from "../memo.js";
import { mayBeNewer } from "../program/inputs.js";

interface Reading {
  /** Of every file and folder whose change can alter the difference. */
  readonly stamps: ReadonlyMap<string, string>;
  readonly at: number;
  readonly difference?: Difference;
}

export class Branch {
  private reading: Reading | undefined;
  private latest: { readonly unsaved: ReadonlyMap<string, string>; readonly difference: Difference } | undefined;

  /** Without `since`, the base is found as for `--changed`. */
  constructor(
    private readonly top: string,
    private readonly since: string | undefined,
  ) {}

  /** git is asked again only once a file or a ref has changed. `linted` may have been made in a folder that git does not know. */
  refresh(linted: string): void {
    const { stamps, at } = this.reading ?? { stamps: new Map<string, string>(), at: Infinity };
    const isUnknown = !stamps.has(linted) && mayBeNewer(linted, at);
    if (isUnknown || [...stamps].some(([file, stamp]) => stampOf(file) !== stamp))
      this.reading = this.latest = undefined;
  }

  private read(): Reading {
    const stamps = new Map<string, string>();
    const at = Date.now();
    const note = (files: readonly string[]): void => {
      for (const file of new Set([...files, ...files.map((each) => path.dirname(each))]))
        cached(stamps, file, () => stampOf(file));
    };
    note([`${this.top}/.git`]);
    const difference = unlessRefused(() => {
      const repository = Repository.at(this.top);
      // An editor may have `CI` set, and a work tree that is clean says nothing of what has not been saved.
      const env = { ...process.env, CI: undefined };
      for (const file of repository.stateFiles()) stamps.set(file, stampOf(file));
      note([...repository.index().files].filter(isSearched));
      return differenceSince(
        this.since === undefined ? baseOfChange(repository, env).id : repository.mergeBaseOf(this.since),
        repository,
      );
    });
    note([...(difference?.changed ?? [])]);
    return { stamps, at, difference };
  }

  /** There is none without a base. It is the same object for as long as the texts that are `unsaved` are the same. */
  difference(unsaved: ReadonlyMap<string, string>): Difference | undefined {
    const { difference: saved } = (this.reading ??= this.read());
    if (!saved || unsaved.size === 0) return saved;
    if (!this.latest || !isDeepStrictEqual(this.latest.unsaved, unsaved)) {
      const changed = new Set([...saved.changed, ...unsaved.keys()]);
      this.latest = { unsaved, difference: { ...saved, now: saved.now.with({ texts: unsaved }), changed } };
    }
    return this.latest.difference;
  }
}
