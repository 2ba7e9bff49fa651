// The gate of a comparison: the code on which a change can have an effect. When in doubt, code is reached.
//
// Say that a change edits the body of `load` in a.ts, whose return type is written out. Then `load` may do something
// else, but has the same type. The functions that call it are reached and may do something else too, and the walk ends
// at a component that others only render. Had the change edited the type, every part that mentions `load` would be
// `retyped`, and the walk would go on through each whose own type is inferred.
import path from "node:path";
import type { Configs } from "../../compiler/configs.js";
import {
  hasExtension,
  isComponent,
  isDeclarationFile,
  isInput,
  isLockFile,
  isScript,
  isSource,
  TYPESCRIPT,
} from "../../extensions.js";
import { isHeld, type Difference } from "../../files/difference.js";
import { unlessRefused } from "../../input.js";
import { cached, memoize, memoizeByName } from "../../memo.js";
import { isInPackage, paths } from "../../paths.js";
import { globalsIn } from "../../program/globals.js";
import type { Texts } from "../../program/texts.js";
import { wordsIn, type Range } from "../../syntax/text.js";
import { changesProjects } from "./configs.js";
import { ANY_GONE, ANY_SOURCE, keyOfName, specifiersInText, type Edge, type Imports } from "./imports.js";
import { EVERY_NAME, isModuleTree, outlineOf, type Outline, type Part } from "./outline.js";

/** How much of a name may have changed. A type that has changed includes the rest. */
export const Depth = { None: 0, Behaviour: 1, Type: 2 } as const;
export type Depth = (typeof Depth)[keyof typeof Depth];

interface Reached {
  readonly file: string;
  readonly outline: Outline;
  readonly parts: Map<Part, Depth>;
  readonly locals: Map<string, Depth>;
  /** The parts in which a value may have another type. */
  readonly retyped: Set<Part>;
}

export interface ReachInputs {
  readonly difference: Difference;
  readonly texts: Texts;
  readonly imports: () => Imports;
  /** The outputs that are built from a source. */
  readonly buildsOf: (source: string) => readonly string[];
  readonly configs: Configs;
  /** Changes of less depth are of no interest. */
  readonly shallowest: Depth;
}

/** Notes a depth, and says whether that is news. */
function deepens<Key>(known: Map<Key, Depth>, key: Key, depth: Depth): boolean {
  if ((known.get(key) ?? Depth.None) >= depth) return false;
  known.set(key, depth);
  return true;
}

const TAKES_ALL = /\*\s{0,9}(?:as|from)\b|\b(?:import|require)\s{0,9}\(/;
const NO_PARTS: Outline = { parts: [], byMention: new Map(), bySpecifier: new Map() };
const signatureWordsOf = memoize(({ signature }: Part) => (signature === undefined ? undefined : wordsIn(signature())));

export class Reach {
  /** How deeply every file is reached. */
  private everything: Depth = Depth.None;
  /** The same for the projects that list each of some files, whose globals no other can see. */
  private readonly globals = new Map<string, Depth>();
  /** The names whose own declarations have been edited. */
  readonly editedNames = new Set<string>();
  private readonly reached = new Map<string, Reached>();
  private readonly exported = new Map<string, Depth>();
  private hasDifference = false;
  private readonly steps: (() => void)[] = [];

  constructor(private readonly inputs: ReachInputs) {}

  has(file: string): boolean {
    const { base, changed } = this.inputs.difference;
    const isReached = Boolean(this.reached.get(file)?.parts.size) || this.changesExportsOf(file);
    return (
      this.depthOfProject(file) > Depth.None || isReached || (this.hasDifference && changed.has(base.followed(file)))
    );
  }

  /** Whether a value of any file may have another type. */
  get hasRetyped(): boolean {
    return (
      [this.everything, ...this.globals.values()].includes(Depth.Type) ||
      [...this.reached.values()].some(({ parts }) => [...parts.values()].includes(Depth.Type))
    );
  }

  /** Where a value of a file may have another type. Without an answer, that is anywhere. */
  retypedIn(file: string): Range[] | undefined {
    const ranges = Array.from(this.reached.get(file)?.retyped ?? [], ({ range }) => range);
    return this.depthOfProject(file) === Depth.Type || ranges.some(([, end]) => end === Infinity) ? undefined : ranges;
  }

  /** The aliases that may have other cases. */
  *aliases(): Generator<{ readonly file: string; readonly part: Part; readonly name: string }> {
    for (const { file, retyped } of this.reached.values())
      for (const part of retyped) if (part.alias) yield { file, part, name: part.alias.name };
  }

  /** Whether anything that a file exports may have changed. */
  changesExportsOf(file: string): boolean {
    return this.exported.has(`${file}#${EVERY_NAME}`);
  }

  private depthOfProject(file: string): Depth {
    const { configs, difference } = this.inputs;
    const config = this.globals.size > 0 ? unlessRefused(() => configs.projectOf(file)) : undefined;
    const sees = (global: string): boolean =>
      config === undefined ||
      !difference.now.isFile(global) ||
      [...configs.family(config)].some((each) => configs.nameIn(each, global));
    return Math.max(
      this.everything,
      ...Array.from(this.globals, ([global, depth]) => (sees(global) ? depth : Depth.None)),
    ) as Depth;
  }

  /** A file that some other imports brings its globals into that one's project too. */
  private addProjectsOf(global: string, depth: Depth): void {
    if (!this.inputs.imports().importers.has(global) && !isComponent(global)) deepens(this.globals, global, depth);
    else if (depth > this.everything) this.everything = depth;
  }

  /** Takes in all that git shows to have changed. */
  addDifference(): void {
    const { difference, imports } = this.inputs;
    this.hasDifference = true;
    if (changesProjects(difference)) this.everything = Depth.Type;
    const isImported = (file: string): boolean =>
      isInput(file) && !isLockFile(file) && (imports().files.has(file) || !difference.now.isFile(file));
    for (const file of difference.changed) {
      const names = [file, ...this.linksTo(file)];
      if (isSource(file) || names.some(isImported)) for (const name of names) this.addEdited(name);
    }
  }

  /** A program knows a file in a linked folder by its path through the link. */
  private linksTo(file: string): string[] {
    const links = [...this.inputs.difference.base.overlay.links].filter(
      ([link, target]) => !isInPackage(link) && paths.contains(target, file),
    );
    return links.map(([link, target]) => link + file.slice(target.length));
  }

  /** Takes in a file that came, went or has another text. */
  private addEdited(file: string): void {
    const { difference, texts } = this.inputs;
    const before = texts.in(difference.base, file);
    const olds = before ? outlineOf(before).parts : [];
    const state = this.stateOf(file);
    const oldTexts = new Set(olds.map(({ text }) => text));
    const newTexts = new Set(state.outline.parts.map(({ text }) => text));
    const gone = olds.filter(({ text }) => !newTexts.has(text));
    const come = state.outline.parts.filter(({ text }) => !oldTexts.has(text));
    const signaturesOf = (parts: readonly Part[]): Set<string> =>
      new Set(parts.flatMap(({ signature }) => signature?.() ?? []));
    const values = new Set(state.outline.parts.flatMap(({ isValue, declares }) => (isValue ? declares : [])));
    const edit = (part: Part, signatures: ReadonlySet<string>): void => {
      const keepsType = part.signature !== undefined && signatures.has(part.signature());
      if (!keepsType) for (const name of part.declares) this.editedNames.add(name);
      this.touch(state, part, keepsType ? Depth.Behaviour : Depth.Type);
      // It may write to a table of its file, or replace a method.
      for (const word of part.mentions) if (values.has(word)) this.touchDeclarationsOf(state, word);
    };
    const oldSignatures = signaturesOf(gone);
    const newSignatures = signaturesOf(come);
    for (const part of gone) edit(part, newSignatures);
    for (const part of come) {
      state.retyped.add(part);
      edit(part, oldSignatures);
    }
    this.finish();
  }

  /** Takes in a file that git does not hold, and that may have been anything at the base. */
  addUnsettled(file: string): void {
    this.changeExport(file, EVERY_NAME, Depth.Type);
    if (isDeclarationFile(file) && !isInPackage(file) && this.inputs.configs.projectOf(file) !== undefined)
      this.addGlobalsOf(file, Depth.Type);
    this.finish();
  }

  /** Takes in the files that mention what a file declares globally. */
  private addGlobalsOf(file: string, depth: Depth): void {
    const { texts, difference, imports } = this.inputs;
    const text = texts.in(difference.now, file);
    const globals =
      text && outlineOf(text).parts.some((part) => part.isGlobal)
        ? globalsIn(text.tree(), isModuleTree(text.tree()), [])
        : [];
    const words = new Set(globals.map(({ word }) => word));
    if (words.has(undefined)) this.addProjectsOf(file, depth);
    for (const user of words.size > 0 ? [...imports().files].filter((each) => isHeld(each, difference)) : []) {
      const source = this.textOf(user);
      const used = [...wordsIn(source), ...specifiersInText(source)].filter((word) => words.has(word));
      for (const word of used) {
        const state = this.stateOf(user);
        this.changeLocal(state, word, depth);
        for (const part of state.outline.bySpecifier.get(word) ?? []) this.touch(state, part, depth);
      }
    }
  }

  private finish(): void {
    for (let step = this.steps.pop(); step; step = this.steps.pop()) step();
  }

  private stateOf(file: string): Reached {
    return cached(this.reached, file, () => {
      const text = this.inputs.texts.in(this.inputs.difference.now, file);
      return {
        file,
        outline: text ? outlineOf(text) : NO_PARTS,
        parts: new Map(),
        locals: new Map(),
        retyped: new Set(),
      };
    });
  }

  private touchDeclarationsOf(state: Reached, name: string): void {
    for (const part of state.outline.byMention.get(name) ?? [])
      if (part.declares.includes(name)) this.touch(state, part, Depth.Behaviour);
  }

  private touch(state: Reached, part: Part, depth: Depth): void {
    if (
      depth < this.inputs.shallowest ||
      (depth === Depth.Behaviour && this.everything > Depth.None) ||
      !deepens(state.parts, part, depth)
    )
      return;
    // The compiler imports a runtime for JSX unasked.
    const isGlobal = part.isGlobal === true || /\/jsx(?:-dev)?-runtime\b/.test(state.file);
    if (isGlobal && this.bearsOnOthers(state.file, part, depth)) {
      if (depth === Depth.Type) this.addProjectsOf(state.file, depth);
      else this.addGlobalsOf(state.file, depth);
    }
    for (const name of part.declares)
      this.steps.push(() => {
        this.changeLocal(state, name, depth);
      });
    for (const name of part.exports)
      this.steps.push(() => {
        this.changeExport(state.file, name, depth);
      });
  }

  /** A framework's generated globals name every route and component, and no body of those bears on another file. */
  private bearsOnOthers(file: string, { importsEffects: specifier }: Part, depth: Depth): boolean {
    const { configs, difference } = this.inputs;
    const importsItToo = (edge: Edge): boolean =>
      edge.specifier === specifier &&
      !difference.changed.has(edge.importer) &&
      configs.projectOf(edge.importer) === configs.projectOf(file);
    // The project has a package's globals already, whoever else comes to import it.
    if (
      specifier?.startsWith(".") === false &&
      this.inputs.imports().importers.get(keyOfName(specifier))?.some(importsItToo)
    )
      return false;
    const isInProject =
      unlessRefused(() => (difference.now.isFile(file) ? configs.projectOf(file) : configs.ownerByFolder(file))) !==
      undefined;
    const isImported = (): boolean => this.inputs.imports().importers.has(file);
    return (depth === Depth.Type || isHeld(file, difference)) && (isInProject || isImported());
  }

  private changeLocal(state: Reached, name: string, depth: Depth): void {
    if (!deepens(state.locals, name, depth)) return;
    for (const user of state.outline.byMention.get(name) ?? []) {
      if (depth === Depth.Type && !(user.declares.includes(name) && state.parts.has(user))) {
        state.retyped.add(user);
        this.touch(state, user, signatureWordsOf(user)?.has(name) === false ? Depth.Behaviour : Depth.Type);
      } else if (user.runs.has(name)) this.touch(state, user, Depth.Behaviour);
    }
  }

  private importersOf(file: string): Edge[] {
    const { imports, difference } = this.inputs;
    const isGone = !difference.now.isFile(file);
    const keys = [
      file,
      ...(isScript(file) && !isInPackage(file) ? [ANY_SOURCE] : []),
      ...(isGone ? [ANY_GONE] : []),
      ...(isGone || isComponent(file) ? [keyOfName(file)] : []),
      ...(isGone && keyOfName(file) === keyOfName("index") ? [keyOfName(path.dirname(file))] : []),
    ];
    return keys.flatMap((key) => imports().importers.get(key) ?? []);
  }

  private changeExport(file: string, name: string, depth: Depth): void {
    if (!deepens(this.exported, `${file}#${name}`, depth)) return;
    const importers = this.importersOf(file);
    // A declaration file has no bodies.
    const outputs = this.inputs.buildsOf(file).filter((output) => depth === Depth.Type || !isDeclarationFile(output));
    for (const output of outputs)
      this.steps.push(() => {
        this.changeExport(output, EVERY_NAME, depth);
      });
    for (const { importer, specifier } of importers) {
      if (!this.mayImport(importer, name)) continue;
      const state = this.stateOf(importer);
      for (const part of state.outline.bySpecifier.get(specifier) ?? []) {
        const isTaken = part.imports.some(
          (each) =>
            each.specifier === specifier && (name === EVERY_NAME || each.name === EVERY_NAME || each.name === name),
        );
        if (part.passesAllOn)
          this.steps.push(() => {
            this.changeExport(importer, name, depth);
          });
        else if (isTaken) {
          if (depth === Depth.Type) state.retyped.add(part);
          this.touch(state, part, depth);
        }
      }
    }
  }

  private readonly textOf = memoizeByName((file) => this.inputs.difference.now.read(file) ?? "");

  /** Most importers of a large module take other names, and are spared their parsing. */
  private mayImport(importer: string, name: string): boolean {
    if (this.reached.has(importer) || name === EVERY_NAME || name === "default") return true;
    const text = this.textOf(importer);
    return text.includes(name) || TAKES_ALL.test(text) || !hasExtension(importer, TYPESCRIPT);
  }
}
