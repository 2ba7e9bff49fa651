import path from "node:path";
import type * as api from "@typescript/native/sync";
import type ts from "typescript";
import { UserError } from "../input.js";
import { memoize } from "../memo.js";
import { nativeChecker } from "./native-checker.js";
import {
  checkConfig,
  configOf,
  isCode,
  strictDefaultsFor,
  type Compiler,
  type Project,
  type ProjectSource,
  type Texts,
} from "./project.js";
import { RoundTrips } from "./round-trips.js";
import { numberingOf } from "./syntax.js";

export type NativeModule = typeof api;

/** Whether an error says that the compiler's process has gone. */
export const isCompilerGone = (error: unknown): boolean =>
  error instanceof Error &&
  /EBADF|EPIPE|ECONNRESET|Unexpected EOF|Child process exited|channel is closed/i.test(error.message);

/** Opens programs with TypeScript 7.1 or later. */
export function nativeCompiler(native: NativeModule, syntaxKinds: object, version: string, cwd: string): Compiler {
  const numbering = numberingOf(syntaxKinds, native.TypeFlags);
  let running: api.API | undefined;
  const sessionOf = (): api.API => (running ??= new native.API({ cwd }));
  const layerOf = (unsaved: Texts): api.CreateSnapshotParams =>
    unsaved.size > 0 ? { fileSystem: { kind: "layer", files: Object.fromEntries(unsaved) } } : {};

  function open(source: ProjectSource, initial: Texts, added: readonly string[]): Project {
    const session = sessionOf();
    const config = typeof source === "string" ? (added.length > 0 ? `${source}.exhaustion.json` : source) : undefined;
    // More files take a config of their own, which only the compiler sees.
    const own = new Map<string, string>();
    if (config && typeof source === "string" && config !== source) {
      const { fileNames, projectReferences: references } = session.parseConfigFile(source);
      const compilerOptions = source.endsWith("/jsconfig.json") ? { allowJs: true } : {};
      const files = [...fileNames, ...added];
      own.set(config, JSON.stringify({ extends: source, compilerOptions, files, include: [], references }));
    }
    const defaults = (): api.CompilerOptions =>
      session.parseJsonConfigFileContent(
        { compilerOptions: strictDefaultsFor(7), files: source },
        { configDirectory: path.dirname(source[0] ?? cwd) },
      ).options;
    const wanted = config
      ? { openProjects: [config] }
      : { createPrograms: [{ rootFiles: [...[source].flat().filter(isCode), ...added], compilerOptions: defaults() }] };
    let snapshot: api.Snapshot = session.createSnapshot({ ...wanted, ...layerOf(new Map([...initial, ...own])) });
    const { id } = (config ? snapshot.getConfiguredProject(config) : snapshot.operation.createdPrograms?.[0]) ?? {};
    const project = (): api.Project => {
      const found = id && snapshot.getProject(id);
      if (!found) throw new UserError(`The compiler could not open ${String(source)}; check that \`tsc\` can.`);
      return found;
    };
    const checkerOf = memoize((own: api.Project) => nativeChecker(own, new RoundTrips(session), numbering));
    return {
      checker: () => checkerOf(project()),
      fileAt: (file) => project().program.getSourceFile(file) as ts.SourceFile | undefined,
      fileNames: () => project().program.getSourceFileNames(),
      resolve(from, specifiers) {
        const { None, CommonJS, ESNext } = native.ModuleKind;
        const requests = specifiers.flatMap((specifier) =>
          [None, CommonJS, ESNext].map((mode) => project().program.getResolvedModule.gen(from, specifier, mode)),
        );
        return session.batch(...requests).flatMap((found) => found?.resolvedFileName ?? []);
      },
      options: () => JSON.stringify(project().program.getCompilerOptions()),
      syntaxErrors(files) {
        const errors = project().program.getSyntacticDiagnostics(files).toReversed();
        return new Map(errors.map(({ fileName = "", pos, text }) => [fileName, { offset: pos, text }]));
      },
      update(changed, unsaved) {
        const old = snapshot;
        const layer = layerOf(new Map([...unsaved, ...own]));
        snapshot = old.update({ ...layer, fileNotifications: { changed: [...changed] }, ensurePrograms: true });
        old.dispose();
      },
      close() {
        if (running === session) snapshot.dispose();
      },
    };
  }

  return {
    kind: "native",
    numbering,
    version,
    readConfig(config) {
      const session = sessionOf();
      const { error } = session.readConfigFile(config);
      checkConfig(config, error ? [error] : []);
      const parsed = session.parseConfigFile(config);
      checkConfig(config, parsed.errors);
      return configOf(config, parsed);
    },
    open,
    stop() {
      const session = running;
      running = undefined;
      try {
        session?.close();
      } catch (error) {
        if (!isCompilerGone(error)) throw error;
      }
    },
  };
}

export const COMPILER_GONE =
  "The TypeScript compiler's process ended in the middle of the run; run again, and if it keeps happening check that `tsc` gets through the project.";
