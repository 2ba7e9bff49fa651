// The native compilers that a project may get: its own, and the one that this package brings along.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { bundled } from "../bundled/index.js";
import { installedAt, optionalDependencies } from "../manifest.js";
import { installedFor, type Installed } from "./installed.js";
import { nativeCompiler, type Native } from "./native-compiler.js";
import type { Compiler } from "./project.js";
import { passesTrial } from "./trial.js";

/** The end of a sentence that says why the native compiler cannot be used. */
export type Hindrance = string;

const PLATFORM_PACKAGE = `@typescript/typescript-${process.platform}-${process.arch}`;

/** There is none on a platform that TypeScript is not built for. */
export const BUNDLED_RELEASE = optionalDependencies[PLATFORM_PACKAGE];

export function hindranceOfRuntime(): Hindrance | undefined {
  const { pnp, bun, deno } = process.versions;
  if (pnp) return "cannot read the packages of Yarn's Plug'n'Play";
  // Its client talks to its program through handles that only Node has.
  return (bun ?? deno) ? `does not run on ${bun ? "Bun" : "Deno"}` : undefined;
}

/** A client and a program have to be of one release, since their protocol has no version. */
function executableFor(folder: string, release: string): string | undefined {
  const installed = installedFor(folder, PLATFORM_PACKAGE);
  if (installed?.release !== release) return undefined;
  const file = path.posix.join(installed.manifest, "../lib", process.platform === "win32" ? "tsc.exe" : "tsc");
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return file;
  } catch {
    return undefined;
  }
}

export function loadBundled(cwd: string): Compiler | Hindrance {
  if (BUNDLED_RELEASE === undefined) return `is not built for ${process.platform} on ${process.arch}`;
  const executable = executableFor(fileURLToPath(installedAt(".")), BUNDLED_RELEASE);
  if (!executable) return `is not installed, as it comes in the optional dependency ${PLATFORM_PACKAGE}`;
  return nativeCompiler({ ...bundled("native-client"), version: BUNDLED_RELEASE, executable }, cwd);
}

/** A project's own, if it works. A release that is not known to is tried first. */
export function loadInstalled({ manifest, name, release }: Installed, cwd: string): Compiler | undefined {
  const executable = executableFor(path.dirname(manifest), release);
  try {
    // A package may name itself, whatever alias it is installed under.
    const load = createRequire(manifest);
    const entries = {
      sync: load(`${name}/sync`) as unknown,
      syntaxKinds: (load(`${name}/ast`) as { SyntaxKind: object }).SyntaxKind,
      serverFs: (load(`${name}/fs`) as { serverFS: unknown }).serverFS,
    } as Native;
    const compiler = nativeCompiler({ ...entries, version: release, executable }, cwd);
    const isKnown = executable !== undefined && /^7\.1\.\d+$/.test(release);
    return isKnown || passesTrial(compiler, cwd) ? compiler : undefined;
  } catch {
    // That is a failed trial too.
    return undefined;
  }
}
