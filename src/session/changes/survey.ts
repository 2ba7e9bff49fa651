// Gathers what a comparison needs, one project after another. Each is open in both states while its turn lasts.
import type { Site } from "../../identity/records.js";
import type { UnionEvent } from "../../comparison/events.js";
import type { Surveyed } from "../../comparison/findings.js";
import type { ProjectSource } from "../../compiler/project.js";
import { isDeclarationFile, isSource } from "../../extensions.js";
import type { Difference } from "../../files/difference.js";
import type { Overlay } from "../../files/files.js";
import { groupBy } from "../../memo.js";
import { isOwnFile } from "../../paths.js";
import type { Settings } from "../../types/settings.js";
import { changeBetween } from "../../program/affected.js";
import type { OpenProject } from "../../program/open-project.js";
import {
  faultsQuestion,
  lacksSome,
  sitesQuestion,
  type Fault,
  type FileSites,
  type Lacking,
} from "../questions/records.js";
import type { Reader } from "../../program/reader.js";
import type { FileRequest, FileResult, Located } from "../../verdicts/results.js";
import { comparedWith, Side } from "./sides.js";
import { eventsBetween } from "./unions.js";
import type { Untracked } from "./untracked/index.js";

interface Findings {
  readonly faults: Surveyed<Fault>[];
  readonly sites: Surveyed<Site>[];
}

/** The incomplete sites of one project, by file. An upgrade has them all listed before the comparison. */
type ListedSites = ReadonlyMap<string, FileSites>;

export interface Readers {
  readonly now: Reader;
  readonly base: Reader;
}

export class Surveyor {
  readonly before: Findings = { faults: [], sites: [] };
  readonly now: Findings = { faults: [], sites: [] };
  /** Of the files that the change can affect, without diagnostics. */
  readonly results = new Map<string, FileResult>();
  readonly events: UnionEvent[] = [];
  mayLackEvents = false;
  /** The files of the base that are gone or lie in another project, and that no project has had yet. */
  private readonly strays: Set<string>;
  private readonly removesFiles: boolean;
  /** No file has come or gone, and no link or config has changed. */
  private readonly resolvesAlike: boolean;

  constructor(
    private readonly readers: Readers,
    private readonly difference: Difference,
    private readonly untracked: Untracked,
    private readonly requestFor: (file: string) => FileRequest,
    private readonly onChecked: (file: string) => void,
  ) {
    const { changed, base, now, changesResolution } = difference;
    const removed = [...changed].filter((file) => !now.isFile(file));
    this.strays = new Set(removed.filter((file) => isSource(file) && !isDeclarationFile(file) && base.isFile(file)));
    this.removesFiles = removed.length > 0;
    this.resolvesAlike = !changesResolution && !this.removesFiles && [...changed].every((file) => base.isFile(file));
  }

  private readonly settingsOf = (file: string): Settings => this.requestFor(file).settings;

  private hasChangedFile(open: OpenProject | undefined): boolean {
    const { changed, base } = this.difference;
    return (
      open?.project.fileNames().some((name) => isOwnFile(name) && changed.has(base.followed(open.fileNamed(name)))) ===
      true
    );
  }

  private baseOf(open: OpenProject, overlay: Overlay): OpenProject | undefined {
    const { projects } = this.readers.base;
    const { source } = open;
    if (typeof source === "string")
      return projects.files.isFile(source) ? projects.get(source, open, overlay) : undefined;
    const kept = source.filter((file) => projects.files.isFile(file));
    return kept.length > 0 ? projects.get(kept, open, overlay) : undefined;
  }

  survey(source: ProjectSource, files: readonly string[]): void {
    const { now: reader, base: baseReader } = this.readers;
    const open = reader.projects.get(source);
    let listed: ListedSites | undefined;
    const past = this.untracked.pastOf(open, () => {
      const all = this.sitesOf(files, new Side(reader, open), () => "any");
      listed = new Map(all.map((each) => [each.file, each]));
      return all.flatMap(({ sites }) => sites);
    });
    const hasPast = past.overlay.texts.size > 0;
    const isTouched = hasPast || this.difference.changesResolution || this.hasChangedFile(open);
    // Only the base's own program knows whether it had a file that is gone.
    const old = isTouched || this.removesFiles ? this.baseOf(open, past.overlay) : undefined;
    if (isTouched || this.hasChangedFile(old)) {
      const graph = reader.graphOf(open);
      const resolvesAlike = this.resolvesAlike && past.upgradedSites.size === 0;
      const change = changeBetween(old?.graph({ graph, resolvesAlike }), graph, open);
      const affected = files.filter((file) => change.affects(open.nameOf(file)));
      const edited = [...change.edited].filter((name) => !past.overlay.texts.has(name));
      if (affected.length > 0) {
        const [now, base] = [new Side(reader, open, edited), old && new Side(baseReader, old, edited)];
        const gained = this.casesGainedIn(affected, now, base, change.isRedirected);
        const lacking = gained === "any" || past.traits === "any" ? "any" : [...gained, ...past.traits];
        this.mayLackEvents ||= hasPast;
        this.surveyFindings(affected, (file) => (past.upgradedSites.has(file) ? "any" : lacking), now, base, listed);
      }
    }
    if (old) baseReader.projects.close(old);
  }

  /** Notes a project's events, and gives the traits of the cases that its sites may lack. */
  private casesGainedIn(
    affected: readonly string[],
    now: Side,
    base: Side | undefined,
    isRedirected: boolean,
  ): Lacking {
    const untouched = affected.filter((file) => !now.edited.has(file));
    const found = base && eventsBetween(base, now, untouched, this.settingsOf(affected[0] ?? ""));
    this.events.push(...(found?.events ?? []));
    if (found && !found.mayLackEvents && !isRedirected)
      return [...new Set(found.events.flatMap(({ gained }) => gained.flatMap(({ traits }) => traits)))];
    this.mayLackEvents = true;
    return "any";
  }

  private surveyFindings(
    affected: readonly string[],
    lackingIn: (file: string) => Lacking,
    now: Side,
    base: Side | undefined,
    listed: ListedSites | undefined,
  ): void {
    const searched = affected.filter((file) => lackingIn(file).length > 0);
    const faults = this.faultsNow(affected, now);
    const sites = this.sitesNow(searched, now, lackingIn, listed);
    this.now.faults.push(...comparedWith(faults, now, base, this.settingsOf));
    this.now.sites.push(...comparedWith(sites, now, base, this.settingsOf));
    for (const { file } of [...faults, ...sites])
      if (!base?.open.has(file) && this.difference.base.isFile(file)) this.strays.add(file);
    if (!base) return;

    // What has left an edited file may have come to any other.
    const origins = [...affected.filter((file) => now.edited.has(file)), ...this.strays];
    const atBase = (files: readonly string[]): string[] =>
      [...new Set([...files, ...origins])].filter((file) => base.open.has(file));
    const broken = affected.filter((file) => this.results.get(file)?.syntaxError);
    const unedited = groupBy(
      faults.filter(({ file }) => !now.edited.has(file)),
      ({ file }) => file,
    );
    const oldSites = searched.length > 0 ? this.sitesAtBase(atBase(sites.map(({ file }) => file)), base) : [];
    const oldFaults = this.faultsAtBase(atBase([...faults.map(({ file }) => file), ...broken]), base, unedited);
    this.before.faults.push(...comparedWith(oldFaults, base, now, this.settingsOf));
    this.before.sites.push(...comparedWith(oldSites, base, now, this.settingsOf));
  }

  private faultsNow(files: readonly string[], now: Side): Surveyed<Fault>[] {
    const all: Surveyed<Fault>[] = [];
    for (const { result, faults } of now.ask(
      faultsQuestion,
      files.map((file) => ({ ...this.requestFor(file), isBase: false })),
    )) {
      this.onChecked(result.file);
      // Its only reports so far are of malformed comments.
      const isNew = ({ sourceLine }: Located): boolean => !this.difference.base.read(result.file)?.includes(sourceLine);
      this.results.set(result.file, { ...result, diagnostics: result.diagnostics.filter(isNew) });
      all.push(...faults);
    }
    return all;
  }

  /** In a file that is the same, the old self of a fault is found by the same rule in the same function. */
  private faultsAtBase(
    files: readonly string[],
    base: Side,
    unedited?: ReadonlyMap<string, readonly Fault[]>,
  ): Surveyed<Fault>[] {
    const requests = files.map((file) => ({
      ...this.requestFor(file),
      entries: [],
      isBase: true,
      focus: unedited?.get(file)?.map(({ focus }) => focus),
    }));
    return [...base.ask(faultsQuestion, requests)].flatMap(({ result, faults }) => {
      this.strays.delete(result.file);
      this.excuseSyntaxError(result);
      return faults;
    });
  }

  private sitesOf(files: readonly string[], side: Side, lackingIn?: (file: string) => Lacking): FileSites[] {
    const requests = files.map((file) => ({ file, settings: this.settingsOf(file), lacking: lackingIn?.(file) }));
    return [...side.ask(sitesQuestion, requests)];
  }

  /** Those that lack some cases. */
  private sitesNow(
    files: readonly string[],
    now: Side,
    lackingIn: (file: string) => Lacking,
    listed: ListedSites | undefined,
  ): Surveyed<Site>[] {
    const answers = listed ? files.flatMap((file) => listed.get(file) ?? []) : this.sitesOf(files, now, lackingIn);
    return answers.flatMap(({ file, sites, unchecked }) => {
      this.noteUnchecked(file, unchecked);
      return listed ? sites.filter(lacksSome(lackingIn(file))) : sites;
    });
  }

  /** The complete ones too. */
  private sitesAtBase(files: readonly string[], base: Side): Surveyed<Site>[] {
    return this.sitesOf(files, base).flatMap(({ sites }) => sites);
  }

  noteUnchecked(file: string, more: FileResult["unchecked"]): void {
    const result = this.results.get(file);
    const others = more.filter(({ line }) => !result?.unchecked.some((known) => known.line === line));
    if (result) this.results.set(file, { ...result, unchecked: [...result.unchecked, ...others] });
  }

  /** A syntax error that the base had too is not the change's, and still keeps its file from being checked. */
  private excuseSyntaxError({ file, syntaxError: old }: FileResult): void {
    const result = this.results.get(file);
    const error = result?.syntaxError;
    if (!result || !error || error.message !== old?.message || error.sourceLine.trim() !== old.sourceLine.trim())
      return;
    this.results.set(file, {
      ...result,
      syntaxError: undefined,
      unchecked: [{ line: error.start.line, obstacle: "syntax" }],
    });
  }

  /** Opens the base's own projects for the strays, if anything may have come from them. */
  surveyStrays(): void {
    const { base: reader } = this.readers;
    const mayHaveCome = ({ file, surplus }: Surveyed): boolean => surplus === "anchor" || this.strays.has(file);
    if (![...this.now.faults, ...this.now.sites].some(mayHaveCome)) return;
    const owners = new Map(Array.from(this.strays, (file) => [file, reader.projects.configs.projectOf(file)]));
    for (const [source, files] of reader.batches(owners)) {
      const base = new Side(reader, reader.projects.get(source));
      const own = files.filter((file) => base.open.has(file));
      const gone = { surplus: "anchor", isAboutOneSided: true } as const;
      this.before.faults.push(...this.faultsAtBase(own, base).map((fault) => ({ ...fault, ...gone })));
      if (this.now.sites.length > 0)
        this.before.sites.push(...this.sitesAtBase(own, base).map((site) => ({ ...site, ...gone })));
      reader.projects.close(base.open);
    }
  }
}
