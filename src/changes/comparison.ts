// What a change has broken. The command and the linters both ask this, and `compare` is the whole way.
import type { ProjectSource } from "../compiler/project.js";
import { diagnosticOfCopy, isLeftBehind, linesOfParts, withTwins } from "../copies/reports.js";
import { cached, groupBy } from "../memo.js";
import { byPosition } from "../verdicts/diagnostics.js";
import { reportsQuestion } from "../verdicts/reports.js";
import { emptyResultOf, type Extras, type FileRequest, type FileResult } from "../verdicts/results.js";
import type { Snapshot } from "../verdicts/snapshot.js";
import type { Change } from "./change.js";
import { forgottenQuestion } from "./forgotten.js";
import { judgementsOf, type Cause, type Judgement } from "./judgement.js";
import { hasPlaces, NOTHING_EARLIER, OldSelves, surveysOf } from "./old-selves.js";
import type { Unsettled } from "./past/past.js";
import { trailsOf, type Site, type Survey } from "./places.js";
import { proofOf, type Proof } from "./proof.js";

/** A file's reports, with what brought each about. */
export interface Outcome {
  readonly result: FileResult;
  readonly causes: ReadonlyMap<string, readonly Cause[]>;
}

export class Comparison {
  /** The faults that are reported although they may be old, and the inputs whose past would tell. */
  readonly doubts = { count: 0, inputs: new Map<string, Unsettled>() };
  private readonly oldSelves = new Map<Snapshot, OldSelves>();

  constructor(readonly change: Change) {}

  /** The reports of the faults and the sites in some files of one project. */
  compare(files: readonly string[], source: ProjectSource, extras: Extras): Outcome[] {
    const today = this.survey(files, source);
    let proof = this.judge(today, source);
    if (proof.unproven.length > 0 && this.fetch(proof.inputs.keys(), source)) proof = this.judge(today, source);
    this.note(proof);
    this.change.inputs.memory.bases.pause();
    return this.worded(proof.judgements, extras);
  }

  /** Today's places. Only the packages are fetched that some site with a gap goes through. */
  private survey(files: readonly string[], source: ProjectSource): Survey[] {
    const { change } = this;
    const { now, upgrades, inputs } = change;
    const mayGoThroughUpgrade = (file: string): boolean =>
      inputs.packageCache !== undefined && !upgrades.areNone && change.past.isDoubted(file);
    const surveys = surveysOf(
      now,
      files.map((file) => ({
        file,
        isBase: false,
        sitesWithin: mayGoThroughUpgrade(file) ? undefined : change.retypedIn(file),
      })),
    );
    const trails = trailsOf(
      surveys.flatMap(({ result, sites }) => (mayGoThroughUpgrade(result.file) ? sites : [])),
      now.snapshot,
      now.setup,
    );
    this.fetch(
      [...trails.values()].flatMap((trail) => trail.files),
      source,
    );
    const goesThroughUpgrade = (site: Site): boolean =>
      trails.get(site)?.files.some((file) => change.past.upgradeAt(file)) === true;
    return surveys.map((survey) =>
      change.retypedIn(survey.result.file)?.length === 0
        ? { ...survey, sites: survey.sites.filter(goesThroughUpgrade) }
        : survey,
    );
  }

  private judge(today: readonly Survey[], source: ProjectSource): Proof {
    const { change } = this;
    const base = (): OldSelves => {
      const state = change.base();
      return cached(
        this.oldSelves,
        state.snapshot,
        () => new OldSelves(change.now, state, change.inputs.difference, change.renames),
      );
    };
    const earlier = today.some(hasPlaces) ? base().of(today) : NOTHING_EARLIER;
    return proofOf(judgementsOf(today, earlier, change), today, source, change);
  }

  /** Gets the earlier versions of the packages that have some files, and says whether any is new. */
  private fetch(files: Iterable<string>, source: ProjectSource): boolean {
    const { upgrades, past, now, inputs } = this.change;
    const wanted = new Set(Array.from(files, (file) => past.upgradeAt(file) ?? []).flat());
    if (inputs.packageCache === undefined || wanted.size === 0) return false;
    const { size } = upgrades.fetched;
    upgrades.fetch(wanted, now.snapshot.projects.get(source).project.fileNames(), inputs.packageCache);
    return upgrades.fetched.size > size;
  }

  private note({ unproven, inputs }: Proof): void {
    this.doubts.count += unproven.length;
    for (const [file, input] of unproven.length > 0 ? inputs : []) this.doubts.inputs.set(file, input);
  }

  private worded(judgements: readonly Judgement[], extras: Extras): Outcome[] {
    const { snapshot, setup } = this.change.now;
    const requestFor = ({ result: { file } }: Judgement): FileRequest & Extras => ({
      ...snapshot.requestFor(file, setup.optionsOf(file)),
      ...extras,
    });
    const ofFaults = judgements
      .filter(({ faults }) => faults.length > 0)
      .map((each) => ({ ...requestFor(each), only: each.faults }));
    const ofSites = judgements
      .filter(({ sites }) => sites.length > 0)
      .map((each) => ({ ...requestFor(each), sites: each.sites }));
    const faults = new Map(
      Array.from(snapshot.ask(reportsQuestion, ofFaults, setup.ownerOf), ([{ file }, { diagnostics }]) => [
        file,
        diagnostics,
      ]),
    );
    const sites = new Map(
      Array.from(snapshot.ask(forgottenQuestion, ofSites, setup.ownerOf), ([{ file }, diagnostics]) => [
        file,
        diagnostics,
      ]),
    );
    return judgements.map(({ result, causes }) => ({
      result: {
        ...result,
        diagnostics: [...result.diagnostics, ...(faults.get(result.file) ?? []), ...(sites.get(result.file) ?? [])],
      },
      causes,
    }));
  }

  /** Some outcomes with the reports of the copies in some files. A place that is both a site and a copy is told once. */
  withCopies(outcomes: readonly Outcome[], files: readonly string[], extras: Extras): Outcome[] {
    const { change } = this;
    const byFile = new Map(outcomes.map((outcome) => [outcome.result.file, outcome]));
    const copies = withTwins(files.flatMap(change.copies().copiesIn).filter(isLeftBehind));
    for (const [file, own] of groupBy(copies, ([{ listing }]) => listing.file)) {
      const { result, causes } = byFile.get(file) ?? { result: emptyResultOf(file), causes: [] };
      const parts = own.flatMap(([copy]) => linesOfParts(copy));
      const kept = result.diagnostics.filter(
        ({ code, start }) =>
          code !== "006" || !parts.some(([first = 0, last = 0]) => first <= start.line && start.line <= last),
      );
      const taken = new Set(kept.map(({ start }) => JSON.stringify(start)));
      const reports = own.flatMap(([copy, twins]) => {
        const diagnostic = diagnosticOfCopy(copy, twins, change.area(), extras);
        return diagnostic && !taken.has(JSON.stringify(diagnostic.start)) ? { diagnostic, event: copy.event } : [];
      });
      if (reports.length === 0) continue;
      byFile.set(file, {
        result: { ...result, diagnostics: [...kept, ...reports.map(({ diagnostic }) => diagnostic)] },
        causes: new Map([...causes, ...reports.map(({ diagnostic, event }) => [diagnostic.id, [event]] as const)]),
      });
    }
    return Array.from(byFile.values(), ({ result, causes }) => ({
      result: { ...result, diagnostics: result.diagnostics.toSorted(byPosition) },
      causes,
    }));
  }
}
