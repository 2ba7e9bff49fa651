import type ts from "typescript";
import { cached, lazy } from "../memo.js";
import { classicChecker, numberingFor, type Classic } from "./classic.js";
import {
  checkConfig,
  configOf,
  folderOf,
  isCode,
  strictDefaultsFor,
  type Compiler,
  type Project,
  type ProjectSource,
  type Texts,
} from "./project.js";

/** Opens programs with TypeScript 5.4 to 6.0, in this process. */
export function classicCompiler(classic: Classic): Compiler {
  const faultOf = ({ code, start = 0, messageText }: ts.Diagnostic) => ({
    code,
    offset: start,
    text: classic.flattenDiagnosticMessageText(messageText, " "),
  });
  function parse(config: string): ts.ParsedCommandLine {
    const fatal: ts.Diagnostic[] = [];
    const onUnRecoverableConfigFileDiagnostic = (error: ts.Diagnostic): void => void fatal.push(error);
    const parsed = classic.getParsedCommandLineOfConfigFile(
      config,
      {},
      { ...classic.sys, onUnRecoverableConfigFileDiagnostic },
    );
    const errors = parsed ? classic.getConfigFileParsingDiagnostics(parsed) : fatal;
    checkConfig(config, errors.map(faultOf));
    return parsed ?? { options: {}, fileNames: [], errors: [] };
  }

  function open(source: ProjectSource, initial: Texts, added: readonly string[]): Project {
    const folder = folderOf(source);
    const defaults = (): ts.CompilerOptions =>
      classic.convertCompilerOptionsFromJson(strictDefaultsFor(parseInt(classic.version)), folder).options;
    const { options, fileNames, projectReferences } =
      typeof source === "string" ? parse(source) : { options: defaults(), fileNames: source, projectReferences: [] };
    let unsaved = initial;
    const parsed = new Map<string, ts.SourceFile | undefined>();
    const host = classic.createCompilerHost(options);
    const parseFile = host.getSourceFile.bind(host);
    Object.assign(host, {
      getCurrentDirectory: () => folder,
      readFile: (file: string) => unsaved.get(file) ?? classic.sys.readFile(file),
      fileExists: (file: string) => unsaved.has(file) || classic.sys.fileExists(file),
      directoryExists: (name: string) =>
        classic.sys.directoryExists(name) || added.some((file) => file.startsWith(`${name}/`)),
      getSourceFile: (...given: Parameters<typeof parseFile>) => cached(parsed, given[0], () => parseFile(...given)),
      // As in an editor, a referenced project is read from its sources, so it need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
      jsDocParsingMode: classic.JSDocParsingMode.ParseForTypeInfo,
    });
    // Each program wraps some of its host's functions, so a shared host would keep every earlier program alive.
    const create = (oldProgram?: ts.Program): ts.Program =>
      classic.createProgram({
        rootNames: [...fileNames.filter(isCode), ...added],
        options,
        projectReferences,
        host: { ...host },
        oldProgram,
      });
    let program = create();
    const resolutions = lazy(() =>
      classic.createModuleResolutionCache(folder, host.getCanonicalFileName.bind(host), options),
    );
    const modes = [undefined, classic.ModuleKind.CommonJS, classic.ModuleKind.ESNext] as const;
    const resolve = (specifier: string, from: string, mode: ts.ResolutionMode): ts.ResolvedModule | undefined =>
      classic.resolveModuleName(specifier, from, options, host, resolutions(), undefined, mode).resolvedModule;
    return {
      checker: () => classicChecker(program, classic),
      fileAt: (file) => program.getSourceFile(file),
      fileNames: () => program.getSourceFiles().map(({ fileName }) => fileName),
      resolve: (from, specifiers) =>
        specifiers.flatMap((specifier) =>
          modes.flatMap((mode) => resolve(specifier, from, mode)?.resolvedFileName ?? []),
        ),
      options: () => JSON.stringify(options),
      syntaxErrors: (files) =>
        new Map(
          files.flatMap((name) => {
            const file = program.getSourceFile(name);
            const [error] = file ? program.getSyntacticDiagnostics(file) : [];
            return error ? [[name, faultOf(error)] as const] : [];
          }),
        ),
      update(changed, texts) {
        unsaved = texts;
        for (const file of changed) parsed.delete(file);
        program = create(program);
      },
      close: () => undefined,
    };
  }

  return {
    kind: "classic",
    numbering: numberingFor(classic),
    version: classic.version,
    readConfig: (config) => configOf(config, parse(config)),
    open,
    stop: () => undefined,
  };
}
