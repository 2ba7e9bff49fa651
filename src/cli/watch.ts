import fs from "node:fs";
import path from "node:path";
import { isLockFile, isSearched } from "../extensions.js";
import { codeOf } from "../input.js";
import { isCompilerGone, Session } from "../session/index.js";
import type { Arguments } from "./arguments.js";
import { Cache } from "./cache.js";
import { check } from "./check.js";
import { comparisonFor } from "./comparison.js";
import { configureRule } from "./configuration.js";
import { counted } from "./formats/text.js";
import { failureOf, print, printNotes } from "./output.js";
import { Run } from "./run.js";

/** An editor's save is several events, and a checkout many. */
const SETTLES_IN = 30;
/** Events only make it quick. Some disks send none, so it also looks now and then, for this share of its time at most. */
const LOOKS_EVERY = 2000;
const LOOKING_SHARE = 0.02;

/** Each round is a whole run on a session that keeps its answers, so its reports are those of a fresh run. */
export class Watch {
  private readonly cache: Cache | undefined;
  private readonly session: Session;
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private timer: NodeJS.Timeout | undefined;
  private hasEvent = false;
  private shown: string | undefined;

  constructor(
    private readonly given: Arguments,
    private readonly cwd: string,
  ) {
    this.cache = Cache.askedFor(given, cwd);
    const answers = this.cache?.answers ?? {};
    this.session = new Session({
      compiler: given.compiler,
      mostOpen: Infinity,
      isLive: true,
      answers,
      configure: configureRule,
    });
  }

  start(): void {
    // With nobody left to read the reports, there is nothing to watch for.
    process.stdout.on("error", (error) => process.exit(codeOf(error) === "EPIPE" ? 0 : 2));
    this.round();
  }

  private schedule(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      queueMicrotask(() => {
        this.round();
      });
    }, delay);
  }

  private round(): void {
    const start = performance.now();
    this.hasEvent = false;
    const { output, notes } = this.attemptRun();
    const count = this.session.checkedCount;
    const shown = output + notes.join();
    if (count > 0 || shown !== this.shown) this.show(output, [...notes, ...(this.cache?.save() ?? [])], count);
    this.shown = shown;
    this.schedule(count > 0 ? LOOKS_EVERY : Math.max(LOOKS_EVERY, (performance.now() - start) / LOOKING_SHARE));
  }

  /** What stops a run, such as a half-written config, is said, and the watch goes on. */
  private attemptRun(): { output: string; notes: readonly string[] } {
    try {
      this.session.update();
      const run = new Run(this.given, this.session, this.cwd);
      const comparison = comparisonFor(this.given, this.cwd);
      const { output, notes } = check(run, comparison);
      this.watchFolders([...run.targets.searched, ...this.session.folders(), ...(comparison?.folders() ?? [])]);
      return { output, notes: [...run.notes(), ...notes] };
    } catch (error) {
      if (isCompilerGone(error)) this.session.close();
      this.watchFolders([this.cwd, ...this.watchers.keys()]);
      return { output: "", notes: [failureOf(error)] };
    }
  }

  /** A problem matcher tells a round by its first and its last line. A format for programs gets neither. */
  private show(output: string, notes: readonly string[], count: number): void {
    const say = ["json", "sarif", "gitlab"].includes(this.given.format)
      ? printNotes
      : (lines: readonly string[]) => {
          print(`${lines.join("\n")}\n`);
        };
    if (process.stdout.isTTY) print("\u001B[2J\u001B[H");
    say([`Checked ${counted(count, "file")}.`]);
    print(output);
    say([...notes, "Watching for changes."]);
  }

  private watchFolders(folders: readonly string[]): void {
    const wanted = new Set(folders.map((folder) => path.resolve(folder)));
    for (const folder of this.watchers.keys()) if (!wanted.has(folder)) this.unwatch(folder);
    for (const folder of wanted) {
      try {
        if (!this.watchers.has(folder)) this.watchers.set(folder, this.watcherOf(folder));
      } catch {
        // It is gone, or the system has no watchers left. The regular look still covers it.
      }
    }
  }

  private watcherOf(folder: string): fs.FSWatcher {
    const watcher = fs.watch(folder, (_, name) => {
      // A folder that was removed and made again needs a new watcher.
      if (name === path.basename(folder)) this.unwatch(folder);
      if (name && !mayMatter(name)) return;
      if (!this.hasEvent) this.schedule(SETTLES_IN);
      this.hasEvent = true;
    });
    return watcher.on("error", () => {
      this.unwatch(folder);
    });
  }

  private unwatch(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }
}

/** A log or an editor's backup starts no round. */
const mayMatter = (name: string): boolean => isSearched(name) || isLockFile(name) || /^[^.]*$|\.gitignore$/.test(name);
