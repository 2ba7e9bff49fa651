// The classic compiler's access to files, through one of our views.
import path from "node:path";
import type ts from "typescript";
import type { Files } from "../files/files.js";
import type { Classic } from "./classic.js";
import { includedBy } from "./includes.js";

export type FileHost = ts.ParseConfigHost &
  Required<Pick<ts.ModuleResolutionHost, "directoryExists" | "realpath" | "getDirectories">>;

export function hostFor(files: Files, { sys }: Classic): FileHost {
  return {
    useCaseSensitiveFileNames: sys.useCaseSensitiveFileNames,
    readFile: (file) => (files.isOnDisk(file) ? sys.readFile(file) : files.read(file)),
    fileExists: (file) => (files.isOnDisk(file) ? sys.fileExists(file) : files.isFile(file)),
    directoryExists: (folder) => (files.isOnDisk(folder) ? sys.directoryExists(folder) : files.isFolder(folder)),
    realpath: (file) => files.realPath(file),
    getDirectories: (folder) => sys.getDirectories(files.followed(folder)),
    readDirectory(root, extensions, excludes, includes, depth) {
      const onDisk = sys.readDirectory(root, extensions, excludes, includes, depth);
      if (files.isDisk) return onDisk;
      const isIncluded = includedBy({ folder: root, includes, excludes });
      const overlaid = files
        .overlaidFiles()
        .filter((file) => extensions.includes(path.extname(file)) && isIncluded(file));
      return [...new Set([...onDisk, ...overlaid])].filter((file) => files.isOnDisk(file) || files.isFile(file));
    },
  };
}
