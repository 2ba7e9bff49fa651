import fs from "node:fs";
import path from "node:path";
import { isInput } from "../extensions.js";
import { digestOf, readText, stampOf, statOf } from "../input.js";
import { cached } from "../memo.js";
import { foldersFrom, isInPackage, paths } from "../paths.js";

/** A file's time may lag behind the clock by a tick of the system. */
const TICK = 20;
const UNSURE = "unsure";

/** What a package manager writes at the end of an install. */
const INSTALL_MARKS = [".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"];

export const mayBeNewer = (target: string, time: number): boolean => (statOf(target)?.ctimeMs ?? 0) > time - TICK;

/** Editors save through a new file and a rename, which changes a folder's time but not what is in it. */
function signatureOf(target: string): string {
  const stats = statOf(target);
  if (!stats?.isDirectory()) return stampOf(target);
  const names = fs.readdirSync(target, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isSymbolicLink()) return `${entry.name}>${fs.readlinkSync(path.join(target, entry.name))}`;
    return (entry.isDirectory() ? !entry.name.startsWith(".") : isInput(entry.name)) ? entry.name : [];
  });
  // A link may come to lead to another folder with the same names in it.
  return [stats.ino, ...names.sort()].join();
}

function trySignatureOf(target: string): string {
  try {
    return signatureOf(target);
  } catch {
    return "";
  }
}

/** The folders and manifests that decide which of some folders' files an import finds. */
function surroundingsOf(folders: ReadonlySet<string>): Set<string> {
  const found = new Set(folders);
  // `./size` finds `size.ts` before `size/index.ts`.
  for (const folder of folders) if (statOf(`${folder}/index.ts`)) found.add(path.dirname(folder));
  for (const folder of new Set([...folders].flatMap(foldersFrom))) {
    const modules = path.join(folder, "node_modules");
    found.add(path.join(folder, "package.json")).add(modules);
    if (!statOf(modules)?.isDirectory()) continue;
    const scopes = fs.readdirSync(modules).filter((name) => name.startsWith("@"));
    for (const name of [...INSTALL_MARKS, ...scopes]) found.add(path.join(modules, name));
  }
  return found;
}

/** Where a program's texts come from. */
interface Origins {
  /** The text of a file that the compiler did not get from the disk. */
  standInFor(name: string): string | undefined;
  /** The text that the compiler has. */
  compiled(name: string): string;
}

/** Many projects read the same installed files. An entry holds for as long as its stamp does. */
const digests = new Map<string, { readonly stamp: string; readonly digest: string }>();

/** What a program was read from, as it was at the time, so that a change can be told. */
export class Inputs {
  private readonly stamps = new Map<string, string>();
  private readonly surroundings = new Map<string, string>();

  /** `readAt` is when the compiler began to read. */
  constructor(
    private readonly texts: Origins,
    private readAt: number,
  ) {}

  has(name: string): boolean {
    return this.stamps.has(name);
  }

  /** Notes how some files and their surroundings are, so that `takeChanges` can tell a change of them. */
  watch(names: readonly string[], readAt = this.readAt): void {
    this.readAt = readAt;
    // What was written while the compiler read counts as changed, since it may have seen either state.
    const signed = (target: string): string => (mayBeNewer(target, readAt) ? UNSURE : trySignatureOf(target));
    const unknown = names.filter((name) => !this.stamps.has(name));
    for (const name of unknown) this.stamps.set(name, signed(name));
    for (const target of surroundingsOf(new Set(unknown.map((name) => path.dirname(name)))))
      if (!this.stamps.has(target)) cached(this.surroundings, target, () => signed(target));
  }

  /** Of the text that the compiler has, which need not be the one that is on the disk by now. */
  digestOf(name: string): string {
    const standIn = this.texts.standInFor(name);
    if (standIn !== undefined) return digestOf(standIn);
    const stamp = stampOf(name);
    const known = digests.get(name);
    const digest = known?.stamp === stamp ? known.digest : digestOf(stamp ? fs.readFileSync(name) : "");
    const isAsRead = this.stamps.has(name) ? this.stamps.get(name) === stampOf(name) : !mayBeNewer(name, this.readAt);
    if (!isAsRead) return digestOf(this.texts.compiled(name));
    digests.set(name, { stamp, digest });
    return digest;
  }

  /** Whether a file's text has one of some parts. */
  mentions(name: string, parts: readonly string[]): boolean {
    if (parts.length === 0) return false;
    const text =
      this.texts.standInFor(name) ?? (isInPackage(name) && statOf(name) ? fs.readFileSync(name) : readText(name));
    return parts.some((part) => text?.includes(part));
  }

  /** Those of its own files and manifests. The installed packages are too many to watch, and change through an install. */
  folders(): string[] {
    const manifests = [...this.surroundings.keys()].filter((each) => each.endsWith("package.json") && statOf(each));
    const parents = [...this.stamps.keys(), ...manifests].map((each) => paths.posix(path.dirname(each)));
    return [...new Set(parents)].filter((folder) => !isInPackage(folder));
  }

  /** The files whose text has changed, which it then forgets. `undefined` means that the program has to be opened anew. */
  takeChanges(): string[] | undefined {
    const differs = ([target, signature]: [string, string]): boolean => trySignatureOf(target) !== signature;
    const changed = [...this.stamps].filter(differs).map(([name]) => name);
    if ([...this.surroundings].some(differs) || changed.some((name) => isInPackage(name) || !statOf(name)))
      return undefined;
    for (const name of changed) this.stamps.delete(name);
    return changed;
  }
}
