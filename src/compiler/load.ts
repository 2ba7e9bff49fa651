import { createRequire } from "node:module";
import { UserError } from "../input.js";
import { cached } from "../memo.js";
import { classicCompiler } from "./classic-compiler.js";
import type { Classic } from "./classic.js";
import { installedFor, type Installed } from "./installed.js";
import { nativeCompiler, type Native } from "./native-compiler.js";
import type { Compiler, CompilerKind } from "./project.js";

/** 7.1 is 701. */
function versionOf({ release }: Installed): number {
  const [major = 0, minor = 0] = release.split(".").map(Number);
  return 100 * major + minor;
}

/** Whether a project's `typescript` is one that typescript-eslint cannot get types from. */
export const hasOnlyNative = (folder: string): boolean =>
  parseInt(installedFor(folder, "typescript")?.release ?? "") >= 7;

/** The compilers of one session. */
export class Compilers {
  private readonly loaded = new Map<string, Compiler>();

  constructor(private readonly kind?: CompilerKind) {}

  stop(): void {
    for (const compiler of this.loaded.values()) compiler.stop();
  }

  /** The project's own compiler for a folder. Only the one that is chosen gets loaded. */
  at(folder: string): Compiler {
    const { kind } = this;
    const all = ["typescript", "@typescript/native"].flatMap((name) => installedFor(folder, name) ?? []);
    const native = all.find((each) => versionOf(each) >= 701);
    const classic = all.find((each) => versionOf(each) >= 504 && versionOf(each) < 700);
    const chosen = kind ? { native, classic }[kind] : (native ?? classic);
    if (!chosen) throw new UserError(adviceFor(all, kind, folder));
    return cached(this.loaded, chosen.manifest, () => {
      // A package may name itself, whatever alias it is installed under.
      const load = createRequire(chosen.manifest);
      if (chosen !== native) return classicCompiler(load("./") as Classic);
      const entries = {
        sync: load(`${chosen.name}/sync`) as unknown,
        syntaxKinds: (load(`${chosen.name}/ast`) as { SyntaxKind: object }).SyntaxKind,
        serverFs: (load(`${chosen.name}/fs`) as { serverFS: unknown }).serverFS,
        version: chosen.release,
      } as Native;
      return nativeCompiler(entries, folder);
    });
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
