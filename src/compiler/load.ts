import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { DISK } from "../files/files.js";
import { isRecord, UserError } from "../input.js";
import { cached } from "../memo.js";
import { foldersFrom } from "../paths.js";
import { classicCompiler } from "./classic-compiler.js";
import type { Classic } from "./classic.js";
import { nativeCompiler, type Native } from "./native-compiler.js";
import type { Compiler, CompilerKind } from "./project.js";

interface Installed {
  readonly name: string;
  readonly manifest: string;
  /** 7.1 is 701. */
  readonly version: number;
  readonly release: string;
}

function installedAbove(folder: string, name: string): Installed | undefined {
  const candidates = foldersFrom(folder).map((each) => path.join(each, "node_modules", name, "package.json"));
  let manifest = candidates.find((file) => fs.existsSync(file));
  try {
    // Yarn's Plug'n'Play has no such folders.
    if (process.versions.pnp) manifest ??= createRequire(path.join(folder, "file")).resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
  const json = manifest && DISK.readJson(manifest);
  if (!manifest || !isRecord(json)) return undefined;
  const release = String(json.version);
  const [major = 0, minor = 0] = release.split(".").map(Number);
  return { name: String(json.name), manifest: fs.realpathSync(manifest), version: 100 * major + minor, release };
}

/** Whether a project's `typescript` is one that typescript-eslint cannot get types from. */
export const hasOnlyNative = (folder: string): boolean => (installedAbove(folder, "typescript")?.version ?? 0) >= 700;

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
    const all = ["typescript", "@typescript/native"].flatMap((name) => installedAbove(folder, name) ?? []);
    const native = all.find(({ version }) => version >= 701);
    const classic = all.find(({ version }) => version >= 504 && version < 700);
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
  const version = `TypeScript ${String(Math.floor(found.version / 100))}.${String(found.version % 100)}`;
  if (found.version === 700)
    return `${version} has no API to get types from; run \`npm install --save-dev typescript@latest\` for 7.1 or later.`;
  if (found.version < 504) return `${version} is too old to get types from; install 5.4 or later.`;
  return `This project has ${version}, which is not the ${kind ?? ""} compiler; leave out --compiler.`;
}
