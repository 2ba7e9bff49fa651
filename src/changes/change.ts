// All that is worked out once for a difference: what it reaches, what it did to the unions, and what the base was.
import { isDeepStrictEqual } from "node:util";
import type { Configs } from "../compiler/configs.js";
import { Listings } from "../copies/listings.js";
import { CopySearch, type SearchArea } from "../copies/search.js";
import { isSource } from "../extensions.js";
import { heldFilesOf, type Difference } from "../files/difference.js";
import type { Files, Overlay } from "../files/files.js";
import { renamesOf, type Renames } from "../identity/old-cases.js";
import type { UnionEvent } from "../identity/unions.js";
import { stampOf } from "../input.js";
import { groupBy, lazy } from "../memo.js";
import type { Range } from "../syntax/text.js";
import { Snapshot, type Setup } from "../verdicts/snapshot.js";
import { Edits } from "./events/edits.js";
import { eventsOf, leadersAmong } from "./events/events.js";
import { unionPairsOf } from "./events/pairs.js";
import type { ChangedText, ChangedTexts } from "./events/renames.js";
import type { State } from "./old-selves.js";
import type { Bases } from "./past/bases.js";
import { Outputs, type Outdated } from "./past/outputs.js";
import { Past } from "./past/past.js";
import { Upgrades } from "./past/upgrades.js";
import type { ImportWalker } from "./reach/imports.js";
import { Depth, Reach } from "./reach/reach.js";

/** What a session keeps from one comparison to the next. */
export interface Memory {
  readonly walker: ImportWalker;
  readonly bases: Bases;
}

export interface ChangeInputs {
  readonly difference: Difference;
  readonly now: Snapshot;
  readonly setup: Setup;
  /** What the host would have configured at the base. */
  readonly setupAt: (base: Configs) => Setup;
  /** The files that may be asked about. */
  readonly files: () => readonly string[];
  readonly isIgnored: (file: string) => boolean;
  /** A linter's other rules report every fault, old or new, so it only asks for the forgotten places. */
  readonly tellsFaults: boolean;
  /** Where the earlier versions of packages are kept. Without it, none is fetched. */
  readonly packageCache?: string;
  readonly memory: Memory;
}

/** Differs once an import may lead elsewhere. */
function layoutOf({ commit, changed, base, now }: Difference): string {
  const marks = [...changed].flatMap((file) =>
    isSource(file) && base.isFile(file) && now.isFile(file)
      ? []
      : [file, isSource(file) ? now.isFile(file) : stampOf(file)],
  );
  return [commit, ...marks].join();
}

function changedTextsOf({ difference }: ChangeInputs, edits: Edits): ChangedTexts {
  const textsIn = (view: Files, side: 0 | 1): ChangedText[] => {
    const declared = lazy(() =>
      groupBy(
        edits
          .pairs()
          .map((pair) => pair[side])
          .filter(({ declares }) => declares),
        ({ file }) => file,
      ),
    );
    return [...difference.changed].filter(isSource).map((file) => ({
      text: view.read(file) ?? "",
      declarations: () => (declared().get(file) ?? []).map(({ range }) => range),
    }));
  };
  return { now: textsIn(difference.now, 0), before: textsIn(difference.base, 1) };
}

export class Change {
  readonly listings = new Listings();
  readonly now: State;
  readonly outputs: Outputs;
  readonly upgrades: Upgrades;
  readonly past: Past;
  readonly events: readonly UnionEvent[];
  readonly renames: Renames;
  readonly outdated: readonly Outdated[];
  private readonly edits: Edits;
  private readonly reach: Reach;
  private readonly rebuilt: ReadonlyMap<string, string>;

  constructor(readonly inputs: ChangeInputs) {
    const { difference, now, setup, isIgnored, tellsFaults, memory, files } = inputs;
    const reading = { difference, texts: now.texts, listings: this.listings, isIgnored };
    this.now = { snapshot: now, setup, view: difference.now };
    this.edits = new Edits(reading);
    this.upgrades = new Upgrades(difference);
    this.outputs = new Outputs({ ...reading, isUpgraded: (signature) => this.upgrades.hasNameLike(signature) });
    const imports = lazy(() =>
      memory.walker.walk(files(), difference.now, layoutOf(difference), this.outputs.sourcesOf),
    );
    const newReach = (): Reach =>
      new Reach({
        ...reading,
        imports,
        buildsOf: this.outputs.buildsOf,
        configs: now.projects.configs,
        shallowest: tellsFaults ? Depth.Behaviour : Depth.Type,
      });
    this.reach = newReach();
    this.reach.addDifference();
    const { outputs, upgrades } = this;
    this.past = new Past({
      ...reading,
      outputs,
      upgrades,
      imports,
      edited: this.reach,
      newReach,
      isChecked: setup.isChecked,
    });

    const base = (): Snapshot => this.baseWith({}).snapshot;
    const pairs = unionPairsOf({ difference, edits: this.edits, reach: this.reach, now, base, setup, isIgnored });
    this.events = eventsOf(pairs, () => changedTextsOf(inputs, this.edits));
    this.renames = renamesOf(this.events);
    const { texts, outdated } = this.past.rebuild(this.events, tellsFaults);
    for (const file of texts.keys()) if (outputs.originOf(file)?.kind !== "build") this.reach.addUnsettled(file);
    this.rebuilt = texts;
    this.outdated = outdated;
  }

  private baseWith(overlay: Partial<Overlay>): State {
    const { difference, memory, setupAt } = this.inputs;
    const snapshot = memory.bases.snapshotOf(difference, overlay, this.past.unheld);
    return { snapshot, setup: setupAt(snapshot.projects.configs), view: snapshot.projects.files };
  }

  /** The base with what has been rebuilt or fetched of the inputs that git does not hold, and with some `stubs`. */
  base(stubs: ReadonlyMap<string, string> = new Map()): State {
    const { texts, links } = this.upgrades.overlay;
    return this.baseWith({ texts: new Map([...texts, ...this.rebuilt, ...stubs]), links });
  }

  private readonly asGitHasIt = lazy(() => {
    const { difference, now, setupAt } = this.inputs;
    const snapshot = new Snapshot(now.projects.beside(difference.base), now.texts, {});
    return { snapshot, setup: setupAt(snapshot.projects.configs) };
  });

  /** Whether a file has other rules, settings or entries of a baseline than it had, or was not checked at all. */
  private isReconfigured(file: string): boolean {
    const options = this.now.setup.optionsOf(file);
    if (options.baseline === undefined && !this.changesMoreThanSources()) return false;
    const { snapshot, setup } = this.asGitHasIt();
    return (
      !setup.isChecked(file) ||
      !isDeepStrictEqual(this.now.snapshot.requestFor(file, options), snapshot.requestFor(file, setup.optionsOf(file)))
    );
  }

  private readonly changesMoreThanSources = lazy(() =>
    [...this.inputs.difference.changed].some((file) => !isSource(file)),
  );

  /** Whether a file may have a report that it did not have. */
  reaches(file: string): boolean {
    if (!this.inputs.tellsFaults) return this.retypedIn(file)?.length !== 0;
    return this.reach.has(file) || this.past.isDoubted(file) || this.isReconfigured(file);
  }

  /** Where a value of a file may have cases that it did not have. Without an answer, that is anywhere. */
  retypedIn(file: string): readonly Range[] | undefined {
    return this.reach.retypedIn(file);
  }

  /** Each event whose union may have copies, with those of the copies that the change has mended with it. */
  readonly leaders = lazy(() => leadersAmong(this.events, this.inputs.difference.top));

  readonly area = lazy((): SearchArea => {
    const { difference, now, setup, isIgnored } = this.inputs;
    const files = lazy(() => heldFilesOf(difference).filter((file) => !isIgnored(file)));
    const { database, oldSelfOf } = this.edits;
    return {
      snapshot: now,
      setup,
      top: difference.top,
      view: difference.now,
      files,
      listings: this.listings,
      database,
      oldSelfOf,
    };
  });

  /** A copy may belong to any spelling of a union that the change has edited. */
  readonly copies = lazy((): CopySearch => {
    const events = Array.from(this.leaders(), ([leader, followers]) => ({
      ...leader,
      names: [leader, ...followers].flatMap(({ names }) => names),
    }));
    return new CopySearch(events, this.area());
  });
}
