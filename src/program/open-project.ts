import type { Configs } from "../compiler/configs.js";
import type { Compilers } from "../compiler/load.js";
import type { Project, ProjectConfig, ProjectParts, ProjectSource } from "../compiler/project.js";
import { hasExtension, TYPESCRIPT } from "../extensions.js";
import type { Files } from "../files/files.js";
import { UserError } from "../input.js";
import { blameFor, componentsOf, type Converted } from "./components/components.js";
import { annotatedOf } from "./components/sveltekit.js";
import { sourceDocumentOf } from "./documents.js";
import { graphOf, unresolvedIn, type ImportGraph, type KnownGraph } from "./graph.js";
import { Inputs } from "./inputs.js";
import type { Parsed } from "./parsed.js";

/** The configs of a project: its own, and then those that it refers to. */
export const familyOf = (source: ProjectSource, configs: Configs): ProjectConfig[] =>
  typeof source === "string" ? Array.from(configs.family(source), (config) => configs.read(config)) : [];

/** One program, with what it was read from. */
export class OpenProject {
  project: Project;
  readonly configs: readonly ProjectConfig[];
  readonly components: ReadonlyMap<string, Converted>;
  readonly inputs: Inputs;
  /** The view that the compiler reads through, which has the converted components too. */
  files: Files;
  /** By the names that the compiler knows them by. */
  private readonly converted: Map<string, Converted>;
  private names: ReadonlySet<string> | undefined;
  private lastGraph: { readonly graph: ImportGraph; readonly isCurrent: boolean } | undefined;

  constructor(
    readonly source: ProjectSource,
    private readonly compilers: Compilers,
    configs: Configs,
    files: Files,
    like?: OpenProject,
  ) {
    const readAt = Date.now();
    this.configs = familyOf(source, configs);
    this.components = componentsOf(source, configs);
    this.converted = new Map(Array.from(this.components.values(), (component) => [component.virtual, component]));
    this.annotate(this.configs[0]?.files ?? [], files);
    this.files = this.withConverted(files);
    this.project = compilers.open(source, { ...this.parts(), like: like?.project });
    const compiled = (name: string): string => this.project.fileAt(name)?.text ?? "";
    this.inputs = new Inputs({ standInFor: (name) => this.standInFor(name), compiled }, readAt);
  }

  private parts(): ProjectParts {
    const added = [...this.components.values()].flatMap(({ virtual, helpers }) => [
      virtual,
      ...helpers.map(({ name }) => name),
    ]);
    return { files: this.files, configs: this.configs, added: [...new Set(added)] };
  }

  private annotate(names: Iterable<string>, files: Files): void {
    for (const name of names) {
      const annotated = annotatedOf(name, files);
      if (annotated) this.converted.set(name, annotated);
      else if (this.converted.get(name)?.file === name) this.converted.delete(name);
    }
  }

  private withConverted(files: Files): Files {
    const texts = new Map<string, string>();
    for (const { virtual, code, helpers } of this.converted.values()) {
      texts.set(virtual, code);
      for (const { name, text } of helpers) if (text !== undefined) texts.set(name, text);
    }
    return files.with({ texts });
  }

  private standInFor(name: string): string | undefined {
    const component = this.converted.get(name);
    // A component's reports also depend on where its code stands among the rest of its text.
    if (component) return component.code + component.document.text;
    return this.files.isOnDisk(name) ? undefined : this.files.read(name);
  }

  /** The name by which the compiler knows a file. */
  nameOf(file: string): string {
    return this.components.get(file)?.virtual ?? file;
  }

  /** The reverse of `nameOf`. */
  fileNamed(name: string): string {
    return this.converted.get(name)?.file ?? name;
  }

  /** Whether the program has a file, which it may only import. */
  has(file: string): boolean {
    const name = this.nameOf(file);
    // The list spares the native compiler sending a tree, and the compiler knows other spellings of a name.
    return (this.names ??= new Set(this.project.fileNames())).has(name) || this.project.fileAt(name) !== undefined;
  }

  /** A file with its tree and its types. */
  tree(name: string): Parsed {
    // The checker comes first, because the classic one links each node to its parent.
    const checker = this.project.checker();
    const file = this.project.fileAt(this.nameOf(name));
    if (!file) throw new UserError(`The compiler could not open ${name}; check that \`tsc\` can.`);
    const { document = sourceDocumentOf(file), syntaxError, unread } = this.converted.get(this.nameOf(name)) ?? {};
    return { file, checker, document, syntaxError, unread };
  }

  /** As `tree`, with the syntax errors. The compiler is asked for a tree only when its turn comes. */
  *parsed(files: readonly string[]): Generator<Parsed> {
    const errors = files.length > 0 ? this.project.syntaxErrors(files.map((file) => this.nameOf(file))) : undefined;
    for (const name of files) {
      const parsed = this.tree(name);
      const error = errors?.get(this.nameOf(name));
      const converted = error && this.converted.get(this.nameOf(name));
      yield { ...parsed, ...(converted ? blameFor(converted) : error && { syntaxError: error }) };
    }
  }

  /** `known` is of use only the first time. */
  graph(known?: KnownGraph): ImportGraph {
    const last = this.lastGraph;
    const graph = last?.isCurrent ? last.graph : graphOf(this, last ? { ...last, resolvesAlike: true } : known);
    this.lastGraph = { graph, isCurrent: true };
    return graph;
  }

  /** Takes in new texts for some files that are still there. */
  reread(changed: readonly string[], files: Files): void {
    if (changed.length === 0) return;
    const readAt = Date.now();
    this.annotate(changed, files);
    this.files = this.withConverted(files);
    const { compiler } = this.project;
    this.project = this.compilers.update(this.project, changed, this.source, this.parts());
    if (this.project.compiler !== compiler) this.lastGraph = undefined;
    this.inputs.watch([...this.project.fileNames(), ...changed], readAt);
    this.names = undefined;
    this.lastGraph &&= { ...this.lastGraph, isCurrent: false };
  }

  /** The TypeScript files that the program's unresolved imports would lead to by now. They may lie anywhere. */
  lateArrivals(): string[] {
    const targets = this.compilers.resolve(unresolvedIn(this.graph()), this.source, this.parts()).flat();
    return targets.filter((file) => hasExtension(file, TYPESCRIPT, ["json"]));
  }
}
