import type ts from "typescript";
import { cached } from "../memo.js";
import { hostFor, type FileHost } from "./classic-host.js";
import { classicChecker, firstSyntaxErrorOf, numberingFor, type Classic } from "./classic.js";
import {
  checkConfig,
  configOf,
  folderOf,
  FOR_COMPONENTS,
  isCode,
  strictDefaultsFor,
  type ClassicCompiler,
  type Project,
  type ProjectParts,
  type ProjectSource,
  type SecondOpinion,
} from "./project.js";

/** The trees of each project that it read from the disk, which another view of that project can share. */
const treesOnDisk = new WeakMap<Project, (file: string) => ts.SourceFile | undefined>();

/** Opens programs with TypeScript 5.4 to 6.0, in this process. */
export function classicCompiler(classic: Classic): ClassicCompiler {
  const faultOf = ({ code, start = 0, messageText }: ts.Diagnostic) => ({
    code,
    offset: start,
    text: classic.flattenDiagnosticMessageText(messageText, " "),
  });

  function parseConfig(config: string, host: FileHost): ts.ParsedCommandLine {
    const fatal: ts.Diagnostic[] = [];
    const parsed = classic.getParsedCommandLineOfConfigFile(config, undefined, {
      ...host,
      getCurrentDirectory: () => classic.sys.getCurrentDirectory(),
      onUnRecoverableConfigFileDiagnostic: (error) => void fatal.push(error),
    });
    const errors = parsed ? classic.getConfigFileParsingDiagnostics(parsed) : fatal;
    checkConfig(config, errors.map(faultOf));
    return parsed ?? { options: {}, fileNames: [], errors: [] };
  }

  function optionsOf(
    source: ProjectSource,
    { files, added }: ProjectParts,
  ): Pick<ts.ParsedCommandLine, "options" | "projectReferences"> {
    // A config's files have been listed already.
    const parsed =
      typeof source === "string"
        ? parseConfig(source, { ...hostFor(files, classic), readDirectory: () => [] })
        : classic.convertCompilerOptionsFromJson(strictDefaultsFor(parseInt(classic.version)), folderOf(source));
    if (added.length > 0) Object.assign(parsed.options, FOR_COMPONENTS);
    return parsed;
  }

  function opinionOn(source: ProjectSource, parts: ProjectParts): SecondOpinion {
    const { options } = optionsOf(source, parts);
    return {
      options,
      parses: (name, text) => !firstSyntaxErrorOf(classic, name, text),
      resolve(wanted) {
        const host = hostFor(parts.files, classic);
        const cache = classic.createModuleResolutionCache(folderOf(source), (name) => name, options);
        const modes = [classic.ModuleKind.ESNext, classic.ModuleKind.CommonJS] as const;
        return wanted.map(({ from, specifier }) =>
          modes
            .map((mode) => classic.resolveModuleName(specifier, from, options, host, cache, undefined, mode))
            .flatMap(({ resolvedModule }) => resolvedModule?.resolvedFileName ?? []),
        );
      },
    };
  }

  function open(source: ProjectSource, parts: ProjectParts): Project {
    const { files: initial, configs, added, like } = parts;
    const folder = folderOf(source);
    const { options, projectReferences } = optionsOf(source, parts);
    const rootNames = [...Array.from(configs[0]?.files ?? [source].flat()).filter(isCode), ...added];
    const shared = like?.options() === JSON.stringify(options) ? treesOnDisk.get(like) : undefined;
    const trees = new Map<string, ts.SourceFile | undefined>();
    /** By file and specifier. The program keeps this too, but not in public. */
    const imports = new Map<string, Map<string, string[]>>();
    let files = initial;

    function hostOfProgram(): ts.CompilerHost {
      const plain = classic.createCompilerHost(options);
      const parseFile = plain.getSourceFile.bind(plain);
      const resolutions = classic.createModuleResolutionCache(folder, plain.getCanonicalFileName.bind(plain), options);
      const host: ts.CompilerHost = Object.assign(plain, hostFor(files, classic), {
        useCaseSensitiveFileNames: () => classic.sys.useCaseSensitiveFileNames,
        getCurrentDirectory: () => folder,
        // As in an editor, a referenced project is read from its sources, so it need not have been built.
        useSourceOfProjectReferenceRedirect: () => true,
        jsDocParsingMode: classic.JSDocParsingMode.ParseForTypeInfo,
      });
      host.getModuleResolutionCache = () => resolutions;
      host.getSourceFile = (name, format, onError) =>
        cached(trees, name, () => {
          const known = files.isOnDisk(name) ? shared?.(name) : undefined;
          const fits = typeof format === "object" && known?.impliedNodeFormat === format.impliedNodeFormat;
          return (fits ? known : undefined) ?? parseFile(name, format, onError);
        });
      host.resolveModuleNameLiterals = (literals, from, reference, given, file) =>
        literals.map((literal) => {
          const mode = classic.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? given);
          const found = classic.resolveModuleName(literal.text, from, given, host, resolutions, reference, mode);
          const own = cached(imports, file.fileName, () => new Map<string, string[]>());
          const targets = [...(own.get(literal.text) ?? []), found.resolvedModule?.resolvedFileName ?? []].flat();
          own.set(literal.text, [...new Set(targets)]);
          return found;
        });
      return host;
    }

    // Each program wraps some of its host's functions, so a shared host would keep every earlier program alive.
    const create = (oldProgram?: ts.Program): ts.Program =>
      classic.createProgram({ rootNames, options, projectReferences, host: hostOfProgram(), oldProgram });
    let program = create();
    const project: Project = {
      compiler,
      checker: () => classicChecker(program, { classic, files }),
      fileAt: (file) => program.getSourceFile(file),
      fileNames: () => program.getSourceFiles().map(({ fileName }) => fileName),
      isModule: (file) => classic.isExternalModule(file),
      specifiersIn: ({ fileName }) => [...(imports.get(fileName)?.keys() ?? [])],
      resolve: (wanted) => wanted.map(({ from, specifier }) => imports.get(from)?.get(specifier) ?? []),
      options: () => JSON.stringify(options),
      syntaxErrors: (names) =>
        new Map(
          names.flatMap((name) => {
            const file = program.getSourceFile(name);
            const [error] = file ? program.getSyntacticDiagnostics(file) : [];
            return error ? [[name, faultOf(error)] as const] : [];
          }),
        ),
      update(changed, current) {
        files = current;
        for (const file of changed) trees.delete(file);
        program = create(program);
      },
      close: () => undefined,
    };
    treesOnDisk.set(project, (name) => (files.isOnDisk(name) ? trees.get(name) : undefined));
    return project;
  }

  const compiler: ClassicCompiler = {
    kind: "classic",
    numbering: numberingFor(classic),
    version: classic.version,
    readConfig: (config, files) => configOf(config, parseConfig(config, hostFor(files, classic))),
    parse: (name, text) => classic.createSourceFile(name, text, classic.ScriptTarget.Latest, true),
    open,
    opinionOn,
    resolve: (imports, source, parts) => opinionOn(source, parts).resolve(imports),
    stop: () => undefined,
  };
  return compiler;
}
