import { isAtLeast } from "../configs/presets.js";
import { paths, repositoryAt } from "../paths.js";
import { loadBaseline, type Changes, type FileResult } from "../session/index.js";
import { orphanWeightIn } from "./baseline.js";
import { packageCacheFor } from "./cache.js";
import type { Comparison } from "./comparison.js";
import { totalsOf, uncheckedLinesOf } from "./formats/closing.js";
import { printed } from "./formats/index.js";
import { countOf } from "./formats/messages.js";
import { omissionLinesOf, pastLinesOf } from "./formats/omissions.js";
import { counted, printable } from "./formats/text.js";
import type { Run } from "./run.js";

/** What a run has to say, and its exit code. */
export interface Printout {
  readonly output: string;
  /** The sentences that would spoil a format which programs read. */
  readonly notes: readonly string[];
  readonly status: number;
}

export function check(run: Run, comparison: Comparison | undefined): Printout {
  const { configurations, cwd } = run;
  const { files } = run.session.configs;
  const { format, maxWarnings = Infinity, failOnStale } = run.given;
  const baselines = [...new Set(run.files.flatMap((file) => configurations.baselineOf(file) ?? []))];
  // A milder preset than a baseline's own cannot tell which of its entries have been fixed.
  const tellsStale = ({ file }: FileResult): boolean => {
    const baseline = configurations.baselineOf(file);
    return baseline !== undefined && isAtLeast(run.presetOf(file), loadBaseline(baseline, files).preset);
  };
  const orphans = baselines.reduce((sum, baseline) => sum + orphanWeightIn(baseline, files), 0);
  const extras = { suggestions: format === "json", identities: format === "gitlab" };
  const packageCache = run.given.upgrades ? packageCacheFor(run.given, cwd) : undefined;
  const changes = run.ask((scope): Changes => {
    if (!comparison)
      return { results: run.session.check(scope, extras), events: [], omissions: [], doubts: { count: 0, inputs: [] } };
    const { difference, merged } = comparison;
    return run.session.changes(scope, {
      ...extras,
      difference,
      merged,
      packageCache,
      setupAt: (base) => run.setupAt(base),
    });
  });
  const { results: all, events, omissions } = changes;
  const results = run.given.reportUnusedDisableDirectives
    ? all
    : all.map((result) => ({ ...result, unusedDirectives: [] }));
  const stale = Math.max(
    0,
    results.filter(tellsStale).reduce((sum, result) => sum + result.stale, orphans),
  );
  const underStricter = comparison ? [] : results.filter((result) => !tellsStale(result));
  const stricter = underStricter
    .flatMap(({ file }) => configurations.baselineOf(file) ?? [])
    .flatMap((file) => loadBaseline(file, files).preset ?? []);
  const hasTooMany = countOf(results, 1) > maxWarnings;
  const omitted = omissionLinesOf(omissions, cwd);
  const notes = [
    ...(comparison?.found === undefined ? [] : [`The base is ${printable(comparison.found)}.`]),
    ...Array.from(
      new Set(stricter),
      (name) =>
        `The baseline was recorded under the stricter preset ${printable(name)}; pass --preset, or name it in package.json, to hear of every new case.`,
    ),
    ...omitted,
    ...pastLinesOf(changes, cwd, packageCache !== undefined),
    ...uncheckedLinesOf(results, cwd),
    ...(hasTooMany ? [`That is more than the ${counted(maxWarnings, "warning")} that --max-warnings allows.`] : []),
    ...(failOnStale && stale > 0 ? ["The baseline has stale entries, which --fail-on-stale does not allow."] : []),
  ];
  const status = Number(hasTooMany || countOf(results, 2) > 0 || (failOnStale === true && stale > 0));
  const totals = totalsOf(results, stale, omitted.length > 0);
  return { ...printed(format, { results, events, totals, notes, omitted, cwd, root: rootFor(cwd), files }), status };
}

/** CI services find a file by its path from the top of the repository, wherever the command runs. */
function rootFor(cwd: string): string {
  const { GITHUB_WORKSPACE: workspace } = process.env;
  return repositoryAt(cwd) ?? (workspace && paths.contains(workspace, cwd) ? workspace : cwd);
}
