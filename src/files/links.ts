// The symbolic links by which a program can reach the files of a repository.
import fs from "node:fs";
import path from "node:path";
import { isRecord, statOf } from "../input.js";
import { isInPackage, paths } from "../paths.js";
import { DISK, type Files } from "./files.js";

/** Where a link's text leads. */
export const targetOf = (link: string, text: string): string => paths.posix(path.resolve(path.dirname(link), text));

export function linkOnDisk(file: string): string | undefined {
  const isLink =
    statOf(path.dirname(file))?.isDirectory() && fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(file, fs.readlinkSync(file)) : undefined;
}

/** The links that a package manager has made in a `node_modules`, or in one of its scopes. */
function linksIn(folder: string): string[] {
  return DISK.list(folder).flatMap(({ name, kind }) => {
    if (kind === "link") return `${folder}/${name}`;
    return kind === "folder" && name.startsWith("@") ? linksIn(`${folder}/${name}`) : [];
  });
}

/** Those of some paths that are links into a repository, and the links to its workspace's packages among them. */
export function linksInto(top: string, candidates: readonly string[]): Map<string, string> {
  const isModules = (each: string): boolean =>
    each.endsWith("/node_modules") && !linkOnDisk(each) && DISK.isFolder(each);
  const links = new Map<string, string>();
  for (const link of candidates.flatMap((each) => (isModules(each) ? linksIn(each) : each))) {
    const target = linkOnDisk(link);
    if (target !== undefined && paths.contains(top, target) && !isInPackage(target)) links.set(link, target);
  }
  return links;
}

function nameOfPackage(folder: string, files: Files): unknown {
  const manifest = files.readJson(`${folder}/package.json`);
  return isRecord(manifest) ? manifest.name : undefined;
}

/**
 * The links that an install would have made for the packages which have moved or gone since an earlier view.
 * `changed` are the files that differ from it.
 */
export function linksOfMovedPackages(earlier: Files, changed: readonly string[], top: string): Map<string, string> {
  const folders = changed.filter((file) => file.endsWith("/package.json")).map((file) => path.dirname(file));
  const links = new Map<string, string>();
  for (const oldFolder of folders) {
    const name = nameOfPackage(oldFolder, earlier);
    if (typeof name !== "string" || nameOfPackage(oldFolder, DISK) === name) continue;
    const newFolder = folders.find((folder) => nameOfPackage(folder, DISK) === name);
    for (const [link, target] of earlier.overlay.links) if (target === newFolder) links.set(link, oldFolder);
    const hoisted = path.posix.join(top, "node_modules", name);
    if (!statOf(hoisted) && paths.contains(`${top}/node_modules`, hoisted)) links.set(hoisted, oldFolder);
    if (newFolder === undefined) continue;
    // What is installed or built in it has moved with it.
    for (const { name: entry, kind } of DISK.list(newFolder)) {
      const isUntracked = kind === "folder" && !earlier.changesListing(`${newFolder}/${entry}`);
      if (isUntracked || entry === "node_modules") links.set(`${oldFolder}/${entry}`, `${newFolder}/${entry}`);
    }
  }
  return links;
}
