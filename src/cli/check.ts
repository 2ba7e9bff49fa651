import { isAtLeast } from "../configs/presets.js";
import { version } from "../manifest.js";
import { loadBaseline, type FileResult } from "../session/index.js";
import { orphanWeightIn } from "./baseline.js";
import { compact } from "./formats/compact.js";
import { github } from "./formats/github.js";
import { json } from "./formats/json.js";
import { countOf } from "./formats/messages.js";
import { sarif } from "./formats/sarif.js";
import { stylish } from "./formats/stylish.js";
import { summaryOf, uncheckedSummaryOf } from "./formats/summary.js";
import { counted } from "./formats/text.js";
import type { Run } from "./run.js";

/** What a run has to say, and its exit code. */
export interface Verdict {
  readonly output: string;
  /** The sentences that would spoil a format which programs read. */
  readonly notes: readonly string[];
  readonly status: number;
}

export function check(run: Run): Verdict {
  const {
    given: { preset = "recommended", format, maxWarnings = Infinity },
    configurations,
    cwd,
  } = run;
  const baselines = [...new Set(run.files.flatMap((file) => configurations.baselineOf(file) ?? []))];
  // A milder preset than a baseline's own cannot tell which of its entries have been fixed.
  const tellsStale = ({ file }: FileResult): boolean => {
    const baseline = configurations.baselineOf(file);
    return baseline !== undefined && isAtLeast(preset, loadBaseline(baseline).preset);
  };
  const orphans = baselines.reduce((sum, baseline) => sum + orphanWeightIn(baseline), 0);
  const results = run.check(format === "json" ? "suggestions" : "reports", () => preset);
  const stale = results.reduce(
    (sum, result) => sum + (result.stale > 0 && tellsStale(result) ? result.stale : 0),
    orphans,
  );

  const hasTooMany = countOf(results, 1) > maxWarnings;
  const notes = [
    ...uncheckedSummaryOf(results, cwd),
    ...(hasTooMany ? [`That is more than the ${counted(maxWarnings, "warning")} that --max-warnings allows.`] : []),
  ];
  const status = Number(hasTooMany || countOf(results, 2) > 0);
  if (format === "json" || format === "sarif")
    return { output: format === "json" ? json(results) : sarif(results, version, cwd), notes, status };
  return {
    output: { stylish, compact, github }[format](results, [...summaryOf(results, stale), ...notes], cwd),
    notes: [],
    status,
  };
}
