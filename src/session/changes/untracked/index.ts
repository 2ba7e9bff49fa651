// The past of the unions that git does not hold: those of generated code, of built packages and of installed ones.
import type { Site } from "../../../identity/records.js";
import type { UnionName } from "../../../identity/union-trails.js";
import type { UnionEvent } from "../../../comparison/events.js";
import type { Surveyed } from "../../../comparison/findings.js";
import type { Parse } from "../../../enumerations/read.js";
import type { Difference } from "../../../files/difference.js";
import { DISK, type Overlay } from "../../../files/files.js";
import { cached } from "../../../memo.js";
import { packageFolderOf } from "../../../paths.js";
import type { OpenProject } from "../../../program/open-project.js";
import type { Lacking } from "../../questions/records.js";
import type { Omission } from "../omissions.js";
import { TrackedSchemas, unexplainedOutputs } from "./generators.js";
import { Outputs } from "./outputs.js";
import { Upgrades, type Upgrade } from "./upgrades.js";

/** What the base of one project has in the place of today's untracked files. */
export interface Past {
  readonly overlay: Overlay;
  /** Those of the cases that its output lacks. */
  readonly traits: Lacking;
  /** The files with a site on a union of an upgraded package. */
  readonly upgradedSites: ReadonlySet<string>;
}

export class Untracked {
  private readonly schemas: TrackedSchemas;
  private readonly outputs: Outputs;
  private readonly upgrades: Upgrades;
  /** For each event of a tracked file, the unions of the output that follow it. */
  private readonly followers = new Map<UnionEvent, UnionName[]>();

  /** `packageCache` is where earlier versions are kept. Without it, none is fetched. */
  constructor(
    events: readonly UnionEvent[],
    private readonly difference: Difference,
    private readonly parse: Parse,
    packageCache: string | undefined,
  ) {
    this.schemas = new TrackedSchemas(difference, parse);
    this.outputs = new Outputs(events, difference, this.schemas, parse);
    this.upgrades = new Upgrades(difference, packageCache);
  }

  /** Only the packages are fetched that some of the project's `incompleteSites` go through. */
  pastOf(open: OpenProject, incompleteSites: () => readonly Surveyed<Site>[]): Past {
    const names = open.project.fileNames();
    const outputs = this.outputs.earlierOf(names);
    for (const [file, output] of outputs)
      for (const [event, name] of output.names) cached(this.followers, event, () => []).push({ file, name });
    const upgrades = new Map(this.upgrades.of(names).map((upgrade) => [upgrade.folder, upgrade]));
    const upgradesAt = ({ sources }: Site): Upgrade[] =>
      sources.flatMap((file) => upgrades.get(packageFolderOf(file) ?? "") ?? []);
    const sites = upgrades.size > 0 ? incompleteSites().filter((site) => upgradesAt(site).length > 0) : [];
    const { texts, links } =
      sites.length > 0 ? this.upgrades.overlayOf([...new Set(sites.flatMap(upgradesAt))], names) : DISK.overlay;
    const traits = Array.from(outputs.values(), (output) => output.traits);
    return {
      overlay: {
        texts: new Map([...texts, ...Array.from(outputs, ([file, { text }]) => [file, text] as const)]),
        links,
      },
      traits: traits.includes("any") ? "any" : traits.flat(),
      upgradedSites: new Set(sites.map(({ file }) => file)),
    };
  }

  /** An event with the names by which the sites know its union. */
  withFollowers(event: UnionEvent): UnionEvent {
    return { ...event, names: [...event.names, ...(this.followers.get(event) ?? [])] };
  }

  omissions(): Omission[] {
    const { difference, schemas, parse } = this;
    const submodules = difference.submodules.changed.map((file): Omission => ({ kind: "submodule", file }));
    return [
      ...this.outputs.omissions,
      ...this.upgrades.omissions,
      ...submodules,
      ...unexplainedOutputs(difference, schemas, parse),
    ];
  }
}
