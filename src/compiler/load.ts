import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { DISK } from "../files/files.js";
import { isRecord, UserError } from "../input.js";
import { installedAt } from "../manifest.js";
import { cached } from "../memo.js";
import { classicCompiler } from "./classic-compiler.js";
import type { Classic } from "./classic.js";
import { installedFor, type Installed } from "./installed.js";
import { nativeCompiler, type Native } from "./native-compiler.js";
import type { Compiler, CompilerKind } from "./project.js";
import { passesTrial } from "./trial.js";

/** 7.1 is 701. */
function versionOf({ release }: Installed): number {
  const [major = 0, minor = 0] = release.split(".").map(Number);
  return 100 * major + minor;
}

const isNative = (installed: Installed): boolean => versionOf(installed) >= 701;
const isClassic = (installed: Installed): boolean => versionOf(installed) >= 504 && versionOf(installed) < 700;

/** Whether a project's `typescript` is one that typescript-eslint cannot get types from. */
export const hasOnlyNative = (folder: string): boolean =>
  parseInt(installedFor(folder, "typescript")?.release ?? "") >= 7;

function loadNative({ manifest, name, release }: Installed, folder: string): Compiler {
  // A package may name itself, whatever alias it is installed under.
  const load = createRequire(manifest);
  const entries = {
    sync: load(`${name}/sync`) as unknown,
    syntaxKinds: (load(`${name}/ast`) as { SyntaxKind: object }).SyntaxKind,
    serverFs: (load(`${name}/fs`) as { serverFS: unknown }).serverFS,
    version: release,
  } as Native;
  return nativeCompiler(entries, folder);
}

/** The compiler, or the end of a sentence that says why it cannot be used. */
function tryNative(installed: Installed, folder: string): Compiler | string {
  const { pnp, bun, deno } = process.versions;
  if (pnp) return "cannot read the packages of Yarn's Plug'n'Play";
  // Its client talks to its program through handles that only Node has.
  if (bun ?? deno) return `does not run on ${bun ? "Bun" : "Deno"}`;
  if (/^7\.1\.\d+$/.test(installed.release)) return loadNative(installed, folder);
  try {
    const compiler = loadNative(installed, folder);
    if (passesTrial(compiler, folder)) return compiler;
  } catch {
    // That is a failed trial too.
  }
  return "has another API than this release knows";
}

export interface CompilerChoice {
  readonly compiler?: CompilerKind;
  /** Is told, once, that the classic compiler stands in for the native one. */
  readonly onNote?: (note: string) => void;
}

/** The compilers of one session. */
export class Compilers {
  /** By manifest. Node loads a package once, so each stays as it was when first needed. */
  private readonly loaded = new Map<string, { readonly release: string; readonly compiler: Compiler | string }>();
  private hasNoted = false;

  constructor(private readonly choice: CompilerChoice = {}) {}

  stop(): void {
    for (const { compiler } of this.loaded.values()) if (typeof compiler !== "string") compiler.stop();
  }

  /** Whether another version has been installed over one that is loaded. */
  get isOutdated(): boolean {
    return [...this.loaded].some(([manifest, { release }]) => {
      const json = DISK.readJson(manifest);
      return isRecord(json) && String(json.version) !== release;
    });
  }

  /** The project's own compiler for a folder. Only the one that is chosen gets loaded. */
  at(folder: string): Compiler {
    const { compiler: kind, onNote } = this.choice;
    const all = ["typescript", "@typescript/native"].flatMap((name) => installedFor(folder, name) ?? []);
    const [native, classic] = [all.find(isNative), all.find(isClassic)];
    const chosen = kind ? { native, classic }[kind] : (native ?? classic);
    if (!chosen) throw new UserError(adviceFor(all, kind, folder));
    const compiler = this.load(chosen, folder);
    if (typeof compiler !== "string") return compiler;
    const fault = `TypeScript ${chosen.release} ${compiler}`;
    // This package depends on a classic compiler, for the parser.
    const standIn = classic ?? installedFor(fileURLToPath(installedAt(".")), "typescript");
    if (kind) throw new UserError(`${fault}; leave out --compiler.`);
    if (!standIn || !isClassic(standIn)) throw new UserError(`${fault}; install TypeScript 6 beside it.`);
    if (!this.hasNoted) onNote?.(`${fault}, so the types come from TypeScript ${standIn.release}.`);
    this.hasNoted = true;
    return this.load(standIn, folder) as Compiler;
  }

  private load(installed: Installed, folder: string): Compiler | string {
    const { manifest, release } = installed;
    const known = cached(this.loaded, manifest, () => ({
      release,
      compiler: isNative(installed)
        ? tryNative(installed, folder)
        : classicCompiler(createRequire(manifest)("./") as Classic),
    }));
    // Its client and its program speak a protocol that has no version.
    if (known.release !== release && isNative(installed))
      throw new UserError(`TypeScript ${release} was installed while ${known.release} was in use; restart the linter.`);
    return known.compiler;
  }
}

function adviceFor([found]: readonly Installed[], kind: CompilerKind | undefined, folder: string): string {
  if (!found) return `No TypeScript is installed for ${folder}; run \`npm install --save-dev typescript\`.`;
  const version = `TypeScript ${found.release.split(".", 2).join(".")}`;
  if (versionOf(found) === 700)
    return `${version} has no API to get types from; run \`npm install --save-dev typescript@latest\` for 7.1 or later.`;
  if (versionOf(found) < 504) return `${version} is too old to get types from; install 5.4 or later.`;
  return `This project has ${version}, which is not the ${kind ?? ""} compiler; leave out --compiler.`;
}
