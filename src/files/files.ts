import fs from "node:fs";
import path from "node:path";
import { jsonOf, readText, statOf } from "../input.js";
import { cached } from "../memo.js";
import { foldersAbove, paths } from "../paths.js";

/** How a view differs from the disk. Paths are absolute and use `/`. */
export interface Overlay {
  /** The texts that stand in for those on the disk. `undefined` hides a file, or a folder with all that is in it. */
  readonly texts: ReadonlyMap<string, string | undefined>;
  /** Where symbolic links lead. A text is found through a link only if that link is listed here. */
  readonly links: ReadonlyMap<string, string>;
}

export interface Entry {
  readonly name: string;
  readonly kind: "file" | "folder" | "link";
}

/** Links that lead to links may form a circle. */
const MOST_LINKS = 40;

const withFolders = (file: string): string[] => [file, ...foldersAbove(file)];

/** What files exist and what they hold: on the disk, in an editor or at a commit. */
export class Files {
  /** For each folder, the entries that the overlay adds, changes or hides. */
  private readonly overlaid = new Map<string, Map<string, Entry["kind"] | undefined>>();

  constructor(readonly overlay: Overlay = { texts: new Map(), links: new Map() }) {
    for (const [file, text] of overlay.texts) this.note(file, text === undefined ? undefined : "file");
    for (const link of overlay.links.keys()) this.note(link, "link");
  }

  private note(file: string, kind: Entry["kind"] | undefined): void {
    const folder = path.dirname(file);
    if (folder === file) return;
    const entries = cached(this.overlaid, folder, () => new Map<string, Entry["kind"] | undefined>());
    const name = path.basename(file);
    if (entries.get(name) !== undefined) return;
    entries.set(name, kind);
    if (kind) this.note(folder, "folder");
  }

  get isDisk(): boolean {
    return this.overlaid.size === 0;
  }

  /** This view with more of an overlay. */
  with({ texts = new Map(), links = new Map() }: Partial<Overlay>): Files {
    if (texts.size + links.size === 0) return this;
    return new Files({
      texts: new Map([...this.overlay.texts, ...texts]),
      links: new Map([...this.overlay.links, ...links]),
    });
  }

  /** A path with the overlay's links followed. */
  followed(file: string): string {
    const { links } = this.overlay;
    let name = paths.posix(file);
    for (let count = 0; links.size > 0 && count < MOST_LINKS; count++) {
      const link = withFolders(name).findLast((each) => links.has(each));
      const target = link === undefined ? undefined : links.get(link);
      if (link === undefined || target === undefined) break;
      name = target + name.slice(link.length);
    }
    return name;
  }

  /** What the overlay has at a path whose links are followed: `"disk"` where it has no say. */
  private kindAt(name: string): Entry["kind"] | "disk" | undefined {
    if (this.isDisk) return "disk";
    const kind = this.overlaid.get(path.dirname(name))?.get(path.basename(name));
    return kind ?? (this.isHidden(name) ? undefined : "disk");
  }

  private isHidden(name: string): boolean {
    const { texts } = this.overlay;
    return withFolders(name).some((each) => texts.has(each) && texts.get(each) === undefined);
  }

  /** Whether a file is just what the disk has at that path. */
  isOnDisk(file: string): boolean {
    const name = this.followed(file);
    return this.kindAt(name) === "disk" && (name === file || realPathOf(file) === realPathOf(name));
  }

  read(file: string): string | undefined {
    const name = this.followed(file);
    return this.kindAt(name) === "disk" ? readText(name) : this.overlay.texts.get(name);
  }

  /** A file's JSON, or `undefined` if there is no such file or it is being edited. */
  readJson(file: string): unknown {
    return jsonOf(this.read(file));
  }

  isFile(file: string): boolean {
    const name = this.followed(file);
    const kind = this.kindAt(name);
    return kind === "disk" ? statOf(name)?.isFile() === true : kind === "file";
  }

  isFolder(folder: string): boolean {
    const name = this.followed(folder);
    const kind = this.kindAt(name);
    return kind === "disk" ? statOf(name)?.isDirectory() === true : kind === "folder";
  }

  realPath(file: string): string {
    const name = this.followed(file);
    return this.kindAt(name) === "disk" ? this.followed(realPathOf(name)) : name;
  }

  /** Whether a folder's listing may differ from the disk's. */
  changesListing(folder: string): boolean {
    const name = this.followed(folder);
    return name !== folder || this.overlaid.has(name) || this.isHidden(name);
  }

  /** It throws if the folder cannot be listed. */
  list(folder: string): Entry[] {
    const name = this.followed(folder);
    const own = this.overlaid.get(name) ?? new Map<string, undefined>();
    const isOnlyHere = this.isHidden(name) || (own.size > 0 && !statOf(name)?.isDirectory());
    const listed = isOnlyHere ? [] : fs.readdirSync(name, { withFileTypes: true });
    const kinds = new Map([...listed.map((entry) => [entry.name, kindOf(entry)] as const), ...own]);
    return [...kinds].flatMap(([entry, kind]) => (kind ? { name: entry, kind } : []));
  }

  /** The files that the overlay has a text for, by each path that leads to them. */
  overlaidFiles(): string[] {
    const { texts, links } = this.overlay;
    const own = [...texts].flatMap(([file, text]) => (text === undefined ? [] : file));
    const outsidePackages = [...links].filter(([link]) => !link.includes("/node_modules"));
    const linked = outsidePackages.flatMap(([link, target]) =>
      own.filter((file) => paths.contains(target, file)).map((file) => link + file.slice(target.length)),
    );
    return [...own, ...linked];
  }
}

const kindOf = (entry: fs.Dirent): Entry["kind"] | undefined =>
  entry.isSymbolicLink() ? "link" : entry.isDirectory() ? "folder" : entry.isFile() ? "file" : undefined;

const realPathOf = (file: string): string => (statOf(file) ? paths.posix(fs.realpathSync.native(file)) : file);

export const DISK = new Files();
