// The native compiler's access to files, through one of our views.
import type * as nativeFs from "@typescript/native/fs";
import type * as api from "@typescript/native/sync";
import type { Files } from "../files/files.js";

export type ServerFs = typeof nativeFs.serverFS;

/** A view as a snapshot takes it: all at once, so that the compiler reads the rest without asking. */
export function layerOf({ overlay, isDisk }: Files): api.CreateSnapshotParams {
  if (isDisk) return {};
  const texts = [...overlay.texts];
  return {
    fileSystem: {
      kind: "layer",
      files: Object.fromEntries(texts.flatMap(([file, text]) => (text === undefined ? [] : [[file, text]]))),
      removedPaths: texts.flatMap(([file, text]) => (text === undefined ? file : [])),
      symlinks: Object.fromEntries(Array.from(overlay.links, ([link, target]) => [link, { target }])),
    },
  };
}

/** A view as a whole process takes it. Configs are read outside any snapshot, so they need this. */
export function callbacksOf(files: Files, serverFs: ServerFs): nativeFs.FileSystemCallbacks {
  function entriesOf(folder: string): nativeFs.FileSystemEntries {
    const entries = files.isFolder(folder) ? files.list(folder) : [];
    const names = entries.map(({ name }) => name);
    return {
      files: names.filter((name) => files.isFile(`${folder}/${name}`)),
      directories: names.filter((name) => files.isFolder(`${folder}/${name}`)),
      symlinks: entries.filter(({ kind }) => kind === "link").map(({ name }) => name),
    };
  }
  return {
    readFile: (file) => files.read(file),
    fileExists: (file) => files.isFile(file),
    directoryExists: (folder) => files.isFolder(folder),
    getAccessibleEntries: (folder) => (files.changesListing(folder) ? entriesOf(folder) : serverFs.useOS),
    realpath: (file) => files.realPath(file),
    stat: serverFs.useOS,
    writeFile: serverFs.useOS,
    removeFile: serverFs.useOS,
  };
}
