// The compilers apply `include` and `exclude` only to the disk, and only to their own kinds of file.
import path from "node:path";
import { paths } from "../paths.js";

export interface Patterns {
  /** Where relative patterns start. */
  readonly folder: string;
  readonly includes: readonly string[];
  readonly excludes?: readonly string[];
}

/** A wildcard of `include` takes no hidden name and no folder of packages. */
const VISIBLE = "(?!\\.|(?:node_modules|bower_components|jspm_packages)(?:/|$))";

function sourceOf(pattern: string, folder: string, guard: string): string {
  const parts = paths.posix(path.resolve(folder, pattern)).split("/");
  const sourceOfPart = (part: string): string => {
    if (part === "**") return `(?:${guard}[^/]+/)*`;
    const escaped = part.replace(/[^\w*?]/g, "\\$&");
    return `${/^[*?]/.test(part) ? guard : ""}${escaped.replaceAll("*", "[^/]*").replaceAll("?", "[^/]")}/`;
  };
  return parts.map(sourceOfPart).join("");
}

/** Tells whether a file fits a config's patterns, whatever its extension. */
export function includedBy({ folder, includes, excludes = [] }: Patterns): (file: string) => boolean {
  const flags = paths.key("A") === "a" ? "i" : "";
  const isFolder = (pattern: string): boolean => !/[.*?]/.test(path.basename(path.resolve(folder, pattern)));
  const wanted = includes
    .map((pattern) => (isFolder(pattern) ? `${pattern}/**/*` : pattern))
    .map((pattern) => new RegExp(`^${sourceOf(pattern, folder, VISIBLE)}$`, flags));
  const unwanted = excludes.map((pattern) => new RegExp(`^${sourceOf(pattern, folder, "")}`, flags));
  return (file) => wanted.some((each) => each.test(`${file}/`)) && !unwanted.some((each) => each.test(`${file}/`));
}

/** The folders in which the patterns of `include` start. */
export const startsOf = ({ folder, includes }: Patterns): string[] =>
  includes.map((pattern) => paths.posix(path.resolve(folder, pattern.replace(/[^/]*[*?].*/, ""))));
