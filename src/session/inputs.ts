import fs from "node:fs";
import path from "node:path";
import { isInput } from "../extensions.js";
import { readText, stampOf, statOf } from "../input.js";
import { cached } from "../memo.js";
import { foldersFrom, isInPackage, paths } from "../paths.js";

/** A file's time may lag behind the clock by a tick of the system. */
const TICK = 20;
const UNSURE = "unsure";

/** What a package manager writes at the end of an install. */
const INSTALL_MARKS = [".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"];

const SPECIFIER = /\b(?:from|import|require|module|path\s*=)(?=(?:[\s(]|\/\*[^*]*\*\/|\/\/.*\n)*(["'`])(.*?)\1)/g;

/** All that a text imports, and whatever else looks like it. */
export const specifiersIn = (text: string): string[] => [
  ...new Set(Array.from(text.matchAll(SPECIFIER), ([, , specifier = ""]) => specifier)),
];

export const mayBeNewer = (target: string, time: number): boolean => (statOf(target)?.ctimeMs ?? 0) > time - TICK;

/** Editors save through a new file and a rename, which changes a folder's time but not what is in it. */
function signatureOf(target: string): string {
  const stats = statOf(target);
  if (!stats?.isDirectory()) return stampOf(target);
  const matters = (entry: fs.Dirent): boolean =>
    entry.isDirectory() || entry.isSymbolicLink() ? !entry.name.startsWith(".") : isInput(entry.name);
  const names = fs.readdirSync(target, { withFileTypes: true }).filter(matters);
  // A link may come to lead to another folder with the same names in it.
  return [stats.ino, ...names.map(({ name }) => name).sort()].join();
}

/** What a program was read from, as it was at the time, so that a change can be told. */
export class Inputs {
  readonly files = new Map<string, string>();
  /** The folders and manifests that decide what an import finds. */
  readonly layout = new Map<string, string>();

  constructor(private readonly watchesLayout: boolean) {}

  /** Notes the files that are new to it or that changed. `readAt` is when the compiler began to read them. */
  note(names: readonly string[], readAt: number): void {
    // What was written while the compiler read counts as changed, since it may have seen either state.
    const signed = (target: string): string => {
      try {
        return mayBeNewer(target, readAt) ? UNSURE : signatureOf(target);
      } catch {
        return "";
      }
    };
    const places = new Set<string>();
    const packages = new Map<string, Set<string>>();
    for (const name of names.filter((each) => !this.files.has(each))) {
      this.files.set(name, signed(name));
      if (!this.watchesLayout) continue;
      const folder = path.dirname(name);
      const imported = cached(packages, folder, () => new Set());
      // An import that finds nothing today may find something where no file of the program lies.
      for (const specifier of isInPackage(name) ? [] : specifiersIn(readText(name) ?? "")) {
        if (!specifier.startsWith(".")) imported.add(/^(?:@[^/]*\/)?[^/]*/.exec(specifier)?.[0] ?? "");
        else places.add(path.resolve(folder, specifier)).add(path.resolve(folder, specifier, ".."));
      }
    }
    const hasModules = new Map<string, boolean>();
    for (const [own, imported] of packages) {
      places.add(own);
      for (const folder of foldersFrom(own)) {
        const modules = path.join(folder, "node_modules");
        places.add(path.join(folder, "package.json")).add(modules);
        if (!cached(hasModules, modules, () => fs.existsSync(modules))) continue;
        for (const name of [...INSTALL_MARKS, "@types", ...imported]) places.add(path.join(modules, name));
        for (const name of imported) places.add(path.join(modules, name, "dist")).add(path.join(modules, name, "lib"));
      }
    }
    for (const place of places) if (!this.files.has(place)) cached(this.layout, place, () => signed(place));
  }

  /** Those outside the installed packages, which are too many to watch and change through an install. */
  folders(): string[] {
    const parents = new Set([...this.files, ...this.layout].map(([each]) => paths.posix(path.dirname(each))));
    return [...parents].filter((folder) => !isInPackage(folder));
  }

  /** The files whose text has changed, which it then forgets. `undefined` means that the program has to be opened anew. */
  takeChanges(): string[] | undefined {
    const differs = ([target, signature]: [string, string]): boolean => {
      try {
        return signatureOf(target) !== signature;
      } catch {
        return signature !== "";
      }
    };
    const changed = [...this.files].filter(differs).map(([name]) => name);
    if ([...this.layout].some(differs) || changed.some((name) => isInPackage(name) || !statOf(name))) return undefined;
    for (const name of changed) this.files.delete(name);
    return changed;
  }
}
