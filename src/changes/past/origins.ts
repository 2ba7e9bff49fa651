// Where a file comes from that git does not hold.
import path from "node:path";
import { hasExtension, isSource, TYPESCRIPT } from "../../extensions.js";
import type { Difference } from "../../files/difference.js";
import { paths } from "../../paths.js";
import type { FileText } from "../../program/texts.js";
import { isInstalled } from "../reach/imports.js";
import { outlineOf } from "../reach/outline.js";
import { buildOf, type Build } from "./builds.js";
import type { SchemaFormat, SchemaInputs, Schemas } from "./schemas.js";

export type Origin =
  | Build
  | { readonly kind: "submodule"; readonly folder: string }
  | { readonly kind: "schema"; readonly formats: readonly SchemaFormat[] }
  /** A `framework` writes files that only tie the project's own together, and a `barrel` only passes others on. */
  | { readonly kind: "installed" | "framework" | "barrel" | "unknown" };

const FRAMEWORK_FILE =
  /\/(?:\.(?:svelte-kit|react-router|nuxt|next|astro|expo)\/|(?:next|expo)-env\.d\.ts$|routeTree\.gen\.ts$)/;

const isBarrel = (text: FileText): boolean =>
  hasExtension(text.file, TYPESCRIPT) &&
  text.text.length < 100_000 &&
  outlineOf(text).parts.every(({ imports, mentions }) => imports.length > 0 && mentions.size === 0);

/** A store of packages may lie outside the repository. */
export const isInstalledBeside = (file: string, { top }: Difference): boolean =>
  isInstalled(file) || !file.startsWith(`${top}/`);

export function originOf(file: string, { difference, texts }: SchemaInputs, schemas: Schemas): Origin {
  const { top, now, submodules } = difference;
  if (isInstalledBeside(file, difference)) return { kind: "installed" };
  const folder = submodules.all.find((each) => paths.contains(each, file));
  if (folder !== undefined) return { kind: "submodule", folder };
  const build = buildOf(file, difference);
  if (build) return build;
  if (FRAMEWORK_FILE.test(file.slice(top.length))) return { kind: "framework" };
  const text = texts.in(now, file);
  const formats = text ? schemas.formatsBehind(text) : [];
  if (formats.length > 0) return { kind: "schema", formats };
  return { kind: text && isBarrel(text) ? "barrel" : "unknown" };
}

/** A framework's lists of routes and components grow when a file comes. */
export function namesAddedFile(glue: string, { base, now, changed }: Difference): boolean {
  const text = now.read(glue);
  return [...changed].some((file) => {
    if (!isSource(file) || base.isFile(file)) return false;
    const folder = `/${path.basename(path.dirname(file))}`;
    return [`${folder}/${path.parse(file).name}`, `${folder}"`, `${folder}'`].some((mark) => text?.includes(mark));
  });
}
