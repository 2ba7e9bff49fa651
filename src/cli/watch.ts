import { fork } from "node:child_process";
import { codeOf } from "../input.js";
import { isCompilerGone, Session } from "../session/index.js";
import type { Arguments } from "./arguments.js";
import { Cache } from "./cache.js";
import { check } from "./check.js";
import { comparisonFor } from "./comparison.js";
import { configureRule } from "./configuration.js";
import { FolderWatch } from "./folder-watch.js";
import { counted, printable } from "./formats/text.js";
import { failureOf, print, printNotes } from "./output.js";
import { Run } from "./run.js";

/** An editor's save is several events, and a checkout many. */
const SETTLES_IN = 30;
/** Events only make it quick. Some disks send none, so it also looks now and then, for this share of its time at most. */
const LOOKS_EVERY = 1000;
const LOOKING_SHARE = 0.02;

const pauseAfter = (start: number): number => Math.max(LOOKS_EVERY, (performance.now() - start) / LOOKING_SHARE);

/** Each round is a whole run on a session that keeps its answers, so its reports are those of a fresh run. */
export class Watch {
  private readonly cache: Cache | undefined;
  private readonly session: Session;
  private readonly folders = new FolderWatch(() => {
    if (!this.hasEvent) this.schedule(SETTLES_IN);
    this.hasEvent = true;
  });
  private timer: NodeJS.Timeout | undefined;
  private hasEvent = false;
  /** A look sees only the watched folders. A round sees all, the installed packages too, and takes longer. */
  private nextRound = 0;
  private shown: string | undefined;
  private readonly pendingNotes: string[] = [];

  constructor(
    private readonly given: Arguments,
    private readonly cwd: string,
  ) {
    this.cache = Cache.askedFor(given, cwd);
    const answers = this.cache?.answers ?? {};
    this.session = new Session({
      compiler: given.compiler,
      onNote: (note) => this.pendingNotes.push(printable(note)),
      mostOpen: Infinity,
      isLive: true,
      answers,
      configure: configureRule,
    });
  }

  start(): void {
    // With nobody left to read the reports, there is nothing to watch for.
    process.stdout.on("error", (error) => process.exit(codeOf(error) === "EPIPE" ? 0 : 2));
    // The watch that handed over to this one has been ended.
    process.on("disconnect", () => process.exit(0));
    this.tick();
  }

  private schedule(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      queueMicrotask(() => {
        this.tick();
      });
    }, delay);
  }

  private tick(): void {
    if (this.session.status.isOutdated) {
      this.handOver();
      return;
    }
    const start = performance.now();
    const isDue = this.folders.look() || this.hasEvent || start >= this.nextRound;
    const pause = pauseAfter(start);
    if (isDue) this.round();
    this.schedule(pause);
  }

  private round(): void {
    const start = performance.now();
    this.hasEvent = false;
    const { output, notes } = this.attemptRun();
    const count = this.session.status.checkedCount;
    const shown = output + notes.join();
    if (count > 0 || shown !== this.shown)
      this.show(output, [...this.pendingNotes.splice(0), ...notes, ...(this.cache?.save() ?? [])], count);
    this.shown = shown;
    this.nextRound = performance.now() + (count > 0 ? LOOKS_EVERY : pauseAfter(start));
  }

  /** What stops a run, such as a half-written config, is said, and the watch goes on. */
  private attemptRun(): { output: string; notes: readonly string[] } {
    try {
      this.session.update();
      const run = new Run(this.given, this.session, this.cwd);
      const comparison = comparisonFor(this.given, this.cwd);
      const { output, notes } = check(run, comparison);
      this.folders.follow([
        ...run.targets.searched,
        ...this.session.status.folders(),
        ...(comparison?.folders() ?? []),
      ]);
      return { output, notes: [...run.notes(), ...notes] };
    } catch (error) {
      if (isCompilerGone(error)) this.session.close();
      this.folders.follow([this.cwd, ...this.folders.folders]);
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

  /** Node cannot load a package a second time, so the watch goes on in a new process. */
  private handOver(): void {
    this.session.close();
    this.folders.follow([]);
    const [, script = "", ...args] = process.argv;
    const heir = fork(script, args).on("exit", (status) => process.exit(status ?? 2));
    heir.on("error", (error) => {
      printNotes([failureOf(error)]);
      process.exit(2);
    });
  }
}
