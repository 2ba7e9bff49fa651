import path from "node:path";
import { uncheckedIn } from "../checks/each-match.js";
import { openFile, within } from "../checks/engine.js";
import { outcomeOf } from "../checks/reports.js";
import { compilerFor, type CompilerKind } from "../compiler/load.js";
import type { Node } from "../compiler/syntax.js";
import { PRESETS, type PresetName } from "../configs/presets.js";
import type { Flow } from "../flow/flow.js";
import { baselinePathFor, loadBaseline, nameInBaseline } from "../report/baseline/files.js";
import { linesOf } from "../syntax/text.js";
import { configurationFor, rulesFor, type Configuration } from "./configuration.js";
import { Progress } from "./progress.js";
import { shownOf, syntaxErrorIn, type FileResult } from "./results.js";
import type { Batch } from "./targets.js";

/** One file of a run, with its types. `error` is its first syntax error. */
export interface Visit {
  readonly name: string;
  readonly flow: Flow;
  readonly configuration: Configuration;
  readonly error?: { readonly offset: number; readonly text: string };
}

/** Goes through the projects one after another, and keeps only the one at hand in memory. */
export function visitFiles(
  batches: readonly Batch[],
  kind: CompilerKind | undefined,
  cwd: string,
  visit: (file: Visit) => void,
): void {
  const progress = new Progress(batches.reduce((sum, { files }) => sum + files.length, 0));
  try {
    for (const { source, files } of batches) {
      const compiler = compilerFor(path.dirname(typeof source === "string" ? source : (source[0] ?? "")), kind);
      const project = compiler.open(source, new Map());
      const checker = project.checker();
      const errors = project.syntaxErrors(files);
      for (const name of files) {
        progress.step(path.relative(cwd, name));
        const file = project.fileAt(name);
        const configuration = configurationFor(name, cwd);
        if (file)
          visit({
            name,
            flow: openFile(file, checker, configuration.settings),
            configuration,
            error: errors.get(name),
          });
      }
      compiler.stop();
    }
  } finally {
    progress.clear();
  }
}

export const lineIn = (node: Node): number => linesOf(node.getSourceFile()).positionOf(node.getStart()).line;

export function checkFile({ name, flow, configuration, error }: Visit, preset: PresetName): FileResult {
  const { file } = flow;
  const baselinePath = baselinePathFor(name, configuration.settings, configuration.folder);
  const baseline = baselinePath === undefined ? undefined : loadBaseline(baselinePath);
  if (error)
    return {
      file: name,
      shown: [syntaxErrorIn(file, error.offset, error.text)],
      suppressed: [],
      unchecked: [],
      accepted: 0,
      stale: 0,
    };

  const entries = baseline?.files.get(nameInBaseline(name, baselinePath ?? "")) ?? [];
  const outcomes = rulesFor(name, preset, configuration).flatMap((setting) => {
    const { rule, options } = setting;
    const outcome = within(flow, () => outcomeOf(rule.check(flow, options), rule, entries, lineIn));
    return outcome ? [{ ...outcome, shown: outcome.reports.map((report) => shownOf(report, setting, file)) }] : [];
  });
  const all = outcomes
    .flatMap(({ shown }) => shown)
    .sort((left, right) => left.message.line - right.message.line || left.message.column - right.message.column);
  const sumOf = (key: "accepted" | "stale"): number => outcomes.reduce((sum, outcome) => sum + outcome[key], 0);
  return {
    file: name,
    shown: all.filter(({ message }) => !message.suppressions),
    suppressed: all.map(({ message }) => message).filter(({ suppressions }) => suppressions),
    unchecked: [...uncheckedIn(flow)].map(lineIn),
    accepted: sumOf("accepted"),
    stale: isAtLeast(preset, baseline?.preset) ? sumOf("stale") : 0,
  };
}

export const isAtLeast = (preset: PresetName, other = "recommended"): boolean =>
  Object.keys(PRESETS).indexOf(preset) >= Object.keys(PRESETS).indexOf(other);
