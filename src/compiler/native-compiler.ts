import path from "node:path";
import type * as ast from "@typescript/native/ast";
import type * as api from "@typescript/native/sync";
import type ts from "typescript";
import type { Files } from "../files/files.js";
import { UserError } from "../input.js";
import { memoize } from "../memo.js";
import { nativeChecker } from "./native-checker.js";
import { linksToLibrariesOf, standInConfigsOf, standInOf } from "./native-configs.js";
import { callbacksOf, layerOf, type ServerFs } from "./native-files.js";
import {
  checkConfig,
  configOf,
  folderOf,
  isCode,
  strictDefaultsFor,
  type Compiler,
  type Import,
  type Project,
  type ProjectParts,
  type ProjectSource,
} from "./project.js";
import { inBatches, RoundTrips } from "./round-trips.js";
import { numberingOf } from "./syntax.js";

/** The entry points of one install. */
export interface Native {
  readonly sync: typeof api;
  readonly syntaxKinds: object;
  readonly serverFs: ServerFs;
  readonly version: string;
  /** The program of that release for this platform. Without it, the client looks for its own. */
  readonly executable?: string;
}

/** Whether an error says that the compiler's process has gone. */
export const isCompilerGone = (error: unknown): boolean =>
  error instanceof Error &&
  /\b(?:EBADF|EPIPE|ECONNRESET)\b|Unexpected EOF|[Cc]hild process exited|channel is closed/.test(error.message);

export const COMPILER_GONE =
  "The TypeScript compiler's process ended in the middle of the run; run again, and if it keeps happening check that `tsc` gets through the project.";

function end(server: api.API | undefined): void {
  try {
    server?.close();
  } catch (error) {
    if (!isCompilerGone(error)) throw error;
  }
}

const rawFile = (file: ts.SourceFile): ast.SourceFile => file as unknown as ast.SourceFile;

/** Opens programs with TypeScript 7.1 or later. Those that are open at one time share their process, and its trees. */
export function nativeCompiler({ sync, syntaxKinds, serverFs, version, executable }: Native, cwd: string): Compiler {
  const spawning = { cwd, tsserverPath: executable };
  const numbering = numberingOf(syntaxKinds, sync.TypeFlags);
  let running: { readonly server: api.API; projects: number } | undefined;
  let configReader: { readonly server: api.API; readonly files: Files } | undefined;
  const start = (): NonNullable<typeof running> => (running ??= { server: new sync.API(spawning), projects: 0 });

  function configReaderFor(files: Files): api.API {
    if (files.isDisk) return start().server;
    if (configReader?.files === files) return configReader.server;
    end(configReader?.server);
    configReader = { files, server: new sync.API({ ...spawning, fs: callbacksOf(files, serverFs) }) };
    return configReader.server;
  }

  function stop(): void {
    const servers = [running?.server, configReader?.server];
    running = undefined;
    configReader = undefined;
    servers.forEach(end);
  }

  function optionsOf(source: ProjectSource, parts: ProjectParts): api.CompilerOptions {
    const [config] = parts.configs;
    const json = config
      ? { ...standInOf(config, [], parts), files: [], references: [] }
      : { compilerOptions: strictDefaultsFor(7), files: source };
    return start().server.parseJsonConfigFileContent(json, { configDirectory: folderOf(source) }).options;
  }

  function resolve(imports: readonly Import[], source: ProjectSource, parts: ProjectParts): string[][] {
    const { server } = start();
    const resolver = server.createModuleResolver(optionsOf(source, parts));
    function* targetsOf({ from, specifier }: Import) {
      for (const mode of [sync.ModuleKind.ESNext, sync.ModuleKind.CommonJS] as const) {
        const { resolvedModule } = yield* resolver.resolveModuleName.gen(specifier, path.dirname(from), mode);
        if (resolvedModule) return [resolvedModule.resolvedFileName];
      }
      return [];
    }
    const answers = inBatches(server, imports.map(targetsOf));
    resolver.dispose();
    return answers;
  }

  function open(source: ProjectSource, parts: ProjectParts): Project {
    const process = start();
    const { server } = process;
    const own = standInConfigsOf(parts);
    const links =
      parts.imitated && executable ? linksToLibrariesOf(parts.imitated, path.dirname(executable)) : undefined;
    const [config = typeof source === "string" ? source : undefined] = own.keys();
    const rootFiles = [...[source].flat().filter(isCode), ...parts.added];
    const wanted = config
      ? { openProjects: [config] }
      : { createPrograms: [{ rootFiles, compilerOptions: optionsOf(source, parts) }] };
    let snapshot: api.Snapshot = server.createSnapshot({
      ...wanted,
      ...layerOf(parts.files.with({ texts: own, links })),
    });
    process.projects++;
    const { id } = (config ? snapshot.getConfiguredProject(config) : snapshot.operation.createdPrograms?.[0]) ?? {};
    const project = (): api.Project => {
      const found = id && snapshot.getProject(id);
      if (!found) throw new UserError(`The compiler could not open ${String(source)}; check that \`tsc\` can.`);
      return found;
    };
    const checkerOf = memoize((each: api.Project) =>
      nativeChecker(each, new RoundTrips(server), { numbering, files: parts.files }),
    );
    const { None, CommonJS, ESNext } = sync.ModuleKind;

    /** The program knows an import under its mode alone. Only one that is repeated can have two. */
    function* targetsOf({ from, specifier, isRepeated }: Import) {
      const targets = new Set<string>();
      for (const mode of [ESNext, CommonJS, None]) {
        const found = yield* project().program.getResolvedModule.gen(from, specifier, mode);
        if (found) targets.add(found.resolvedFileName);
        if (found && !isRepeated) break;
      }
      return [...targets];
    }

    return {
      compiler,
      checker: () => checkerOf(project()),
      fileAt: (file) => project().program.getSourceFile(file) as ts.SourceFile | undefined,
      fileNames: () => project().program.getSourceFileNames(),
      isModule: (file) => rawFile(file).externalModuleIndicator !== undefined,
      specifiersIn: (file) => rawFile(file).imports.map((literal) => (literal as ast.StringLiteral).text),
      resolve: (imports) => inBatches(server, imports.map(targetsOf)),
      options: () => JSON.stringify({ ...project().program.getCompilerOptions(), configFilePath: undefined }),
      syntaxErrors(files) {
        const errors = project().program.getSyntacticDiagnostics(files).toReversed();
        return new Map(errors.map(({ fileName = "", pos, text }) => [fileName, { offset: pos, text }]));
      },
      update(changed, files) {
        // The compiler keeps a text that it was once given, so a changed file always comes with its text.
        const texts = new Map([...own, ...changed.map((name) => [name, files.read(name) ?? ""] as const)]);
        const fileNotifications = { changed: [...changed] };
        const old = snapshot;
        // It keeps the links too, and would take one that is given again for a file that has gone.
        snapshot = old.update({ ...layerOf(files.with({ texts })), fileNotifications, ensurePrograms: true });
        old.dispose();
      },
      close() {
        if (running !== process) return;
        // Only the end of its process makes the compiler give back its memory at once.
        if (--process.projects === 0) stop();
        else snapshot.dispose();
      },
    };
  }

  const compiler: Compiler = {
    kind: "native",
    numbering,
    version,
    readConfig(config, files) {
      const server = configReaderFor(files);
      const { error } = server.readConfigFile(config);
      checkConfig(config, error ? [error] : []);
      const parsed = server.parseConfigFile(config);
      checkConfig(config, parsed.errors);
      return configOf(config, parsed);
    },
    parse(name, text) {
      const retained = start().server.createSourceFile(name, text);
      retained.dispose();
      return retained.sourceFile as unknown as ts.SourceFile;
    },
    open,
    resolve,
    stop,
  };
  return compiler;
}
