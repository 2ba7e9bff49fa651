// What both kinds of session are made of.
import type { Memory } from "../changes/change.js";
import { Bases } from "../changes/past/bases.js";
import { ImportWalker } from "../changes/reach/imports.js";
import { Compilers, type CompilerChoice } from "../compiler/load.js";
import { DISK, type Files } from "../files/files.js";
import { Projects, type ProjectOptions } from "../program/projects.js";
import type { ReaderOptions } from "../program/reader.js";
import { Texts } from "../program/texts.js";
import { Snapshot } from "../verdicts/snapshot.js";

export interface SessionOptions extends ProjectOptions, ReaderOptions, CompilerChoice {
  /** The files to check, if not those on the disk. */
  readonly files?: Files;
}

export function snapshotFor(options: SessionOptions): Snapshot {
  const compilers = new Compilers(options);
  return new Snapshot(new Projects(compilers, options.files ?? DISK, options), new Texts(compilers), options);
}

export const memoryFor = (now: Snapshot): Memory => ({ walker: new ImportWalker(now.projects), bases: new Bases(now) });
