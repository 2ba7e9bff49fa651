// A base never changes, so what has been learnt of one serves the next comparison too.
import path from "node:path";
import { Configs } from "../../compiler/configs.js";
import type { Difference } from "../../files/difference.js";
import { DISK, type Files, type Overlay } from "../../files/files.js";
import { digestOf, stampOf, statOf, unlessRefused } from "../../input.js";
import { cached } from "../../memo.js";
import type { Projects } from "../../program/projects.js";
import { Snapshot } from "../../verdicts/snapshot.js";
import { isCompilerConfig } from "../reach/configs.js";

/** As git has it, as it probably was, and as it surely was. */
const MOST_KEPT = 3;

/** A config of the base may be broken, or extend a package that is gone. Today's configs then stand in. */
function readableBaseOf(difference: Difference, { compilers }: Projects): Files {
  const { base, now, changed } = difference;
  const configs = [...changed].filter((file) => isCompilerConfig(file, difference));
  const reader = new Configs(compilers, base);
  const areReadable = configs.every(
    (config) => !base.isFile(config) || unlessRefused(() => [...reader.family(config)]),
  );
  return areReadable ? base : base.with({ texts: new Map(configs.map((file) => [file, now.read(file)])) });
}

export class Bases {
  private readonly known = new Map<string, Snapshot>();
  private difference: Difference | undefined;
  private view = DISK;
  private readonly views = new Map<string, Files>();
  private identity = "";
  /** The files that were known to differ on the disk, and when a program of the base last read the others. */
  private edited = new Set<string>();
  private readUntil = 0;

  constructor(private readonly now: Snapshot) {}

  /** A file that was saved while the base was being read may have got into it with its new text. */
  private mayBeSpoiled({ changed, now }: Difference): boolean {
    const saved = [...changed].filter((file) => now.isOnDisk(file));
    const fresh = saved.filter((file) => !this.edited.has(file));
    this.edited = new Set(saved);
    return fresh.some((file) => ((statOf(file) ?? statOf(path.dirname(file)))?.ctimeMs ?? 0) <= this.readUntil);
  }

  private moveTo(difference: Difference, unheld: () => readonly string[]): void {
    const isLive = this.now.projects.isLive;
    const identity = isLive ? digestOf([difference.commit, ...unheld().map(stampOf).sort()].join()) : difference.commit;
    if (this.mayBeSpoiled(difference) || identity !== this.identity) this.close();
    this.difference = difference;
    this.view = readableBaseOf(difference, this.now.projects);
    this.views.clear();
    this.identity = identity;
  }

  /** The base with some more of an overlay. `unheld` are the files that both states take from the disk. */
  snapshotOf(difference: Difference, overlay: Partial<Overlay>, unheld: () => readonly string[]): Snapshot {
    if (difference !== this.difference) this.moveTo(difference, unheld);
    const { projects, texts, options } = this.now;
    const key = digestOf(JSON.stringify([...(overlay.texts ?? [])]));
    const view = cached(this.views, key, () => this.view.with(overlay));
    const snapshot =
      this.known.get(key) ??
      new Snapshot(projects.beside(view), texts, { configure: options.configure, isFixed: true });
    snapshot.projects.moveTo(view);
    this.known.delete(key);
    for (const [index, [otherKey, other]] of [...this.known].reverse().entries()) {
      if (index + 1 >= MOST_KEPT || !projects.isLive) other.projects.closePrograms();
      if (index + 1 >= MOST_KEPT) this.known.delete(otherKey);
    }
    this.known.set(key, snapshot);
    return snapshot;
  }

  /** Says that a comparison has had its answers. */
  pause(): void {
    for (const { reader } of this.known.values()) {
      if (reader.readFiles.size > 0) this.readUntil = Date.now();
      reader.readFiles.clear();
    }
  }

  private close(): void {
    for (const { projects } of this.known.values()) projects.closePrograms();
    this.forget();
  }

  /** For when the compilers have been stopped. */
  forget(): void {
    this.known.clear();
  }
}
