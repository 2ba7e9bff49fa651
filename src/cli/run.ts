import path from "node:path";
import v8 from "node:v8";
import { uncheckedIn } from "../checks/unchecked.js";
import { findingsOf, openFile, within } from "../checks/engine.js";
import { suggestionsOf, type Finding, type Task } from "../checks/findings.js";
import { outcomeOf } from "../checks/reports.js";
import { compilerFor } from "../compiler/load.js";
import type { CompilerKind } from "../compiler/project.js";
import type { Node } from "../compiler/syntax.js";
import { PRESETS, type PresetName } from "../configs/presets.js";
import type { Flow } from "../flow/index.js";
import { UserError } from "../input.js";
import { loadBaseline, nameInBaseline } from "../report/baseline/files.js";
import { linesOf } from "../syntax/text.js";
import { baselineFor, configurationFor, rulesFor, type RuleSetting } from "./configuration.js";
import { Progress } from "./progress.js";
import { shownOf, syntaxErrorIn, type FileResult } from "./results.js";
import type { Batch } from "./targets.js";

/** Files are checked in groups of about this much text, which share their round trips to the compiler. */
const GROUP_SIZE = 2_000_000;

/** One file of a run, and what each rule found in it. `error` is its first syntax error. */
export interface Visit {
  readonly name: string;
  readonly startedAt: number;
  readonly flow: Flow;
  readonly baselinePath: string | undefined;
  readonly error?: { readonly offset: number; readonly text: string };
  readonly checks: readonly (RuleSetting & { readonly findings: readonly Finding[] })[];
}

/** A visit whose tasks have yet to run. */
interface Prepared extends Omit<Visit, "checks"> {
  readonly checks: readonly (RuleSetting & { readonly flow: Flow; readonly tasks: readonly Task[] })[];
}

export interface Plan {
  readonly compiler: CompilerKind | undefined;
  readonly cwd: string;
  readonly presetFor: (name: string) => PresetName;
  readonly groupSize?: number;
}

/** Goes through the projects one after another, and keeps only the one at hand in memory. */
export function* visitsOf(batches: readonly Batch[], plan: Plan): Generator<Visit> {
  const progress = new Progress(batches.reduce((sum, { files }) => sum + files.length, 0));
  try {
    for (const batch of batches) yield* visitsIn(batch, plan, progress);
  } finally {
    progress.clear();
  }
}

function* visitsIn(
  { source, files }: Batch,
  { compiler: kind, cwd, presetFor, groupSize = GROUP_SIZE }: Plan,
  progress: Progress,
): Generator<Visit> {
  const compiler = compilerFor(path.dirname(typeof source === "string" ? source : (source[0] ?? "")), kind);
  // Inlining makes V8's optimizer take a core from the native compiler for longer than a short run earns back.
  if (compiler.kind === "native") v8.setFlagsFromString("--no-turbo-inlining");
  const project = compiler.open(source, new Map());
  const checker = project.checker();
  const errors = project.syntaxErrors(files);
  let group: Prepared[] = [];
  let size = 0;
  for (const [index, name] of files.entries()) {
    const startedAt = performance.now();
    progress.step(path.relative(cwd, name));
    const file = project.fileAt(name);
    if (!file) throw new UserError(`The compiler could not open ${path.relative(cwd, name)}; check that \`tsc\` can.`);
    const configuration = configurationFor(name, cwd);
    const flow = openFile(file, checker, configuration.settings);
    const error = errors.get(name);
    const checks = (error ? [] : rulesFor(name, presetFor(name), configuration)).map((setting) => ({
      ...setting,
      flow,
      tasks: within(flow, file, () => setting.rule.check(flow, setting.options)) ?? [],
    }));
    group.push({ name, startedAt, flow, baselinePath: baselineFor(name, cwd), error, checks });
    size += file.end;
    if (size < groupSize && index + 1 < files.length) continue;
    yield* checked(group);
    [group, size] = [[], 0];
  }
  compiler.stop();
}

function checked(group: readonly Prepared[]): Visit[] {
  const found = findingsOf(group.flatMap(({ checks }) => checks)).reverse();
  return group.map((visit) => ({
    ...visit,
    checks: visit.checks.map((check) => ({ ...check, findings: found.pop() ?? [] })),
  }));
}

export const lineIn = (node: Node): number => linesOf(node.getSourceFile()).positionOf(node.getStart()).line;

export const uncheckedLinesIn = (flow: Flow): FileResult["unchecked"] =>
  [...uncheckedIn(flow)]
    .map(([node, obstacle]) => ({ line: lineIn(node), obstacle }))
    .sort((left, right) => left.line - right.line);

export function resultOf(
  { name, flow, baselinePath, error, checks }: Visit,
  preset: PresetName,
  suggests: boolean,
): FileResult {
  const { file } = flow;
  if (error)
    return {
      file: name,
      shown: [syntaxErrorIn(file, error.offset, error.text)],
      suppressed: [],
      unchecked: [],
      accepted: 0,
      stale: 0,
    };
  const baseline = baselinePath === undefined ? undefined : loadBaseline(baselinePath);
  const entries = baseline?.files.get(nameInBaseline(name, baselinePath ?? "")) ?? [];
  const outcomes = checks.map((check) => {
    const outcome = outcomeOf(check.findings, check.rule, entries, lineIn);
    const shown = outcome.reports.map((report) => shownOf(report, suggests ? suggestionsOf(report) : [], check, file));
    return { ...outcome, shown };
  });
  const all = outcomes
    .flatMap(({ shown }) => shown)
    .sort((left, right) => left.message.line - right.message.line || left.message.column - right.message.column);
  const sumOf = (key: "accepted" | "stale"): number => outcomes.reduce((sum, outcome) => sum + outcome[key], 0);
  return {
    file: name,
    shown: all.filter(({ message }) => !message.suppressions),
    suppressed: all.map(({ message }) => message).filter(({ suppressions }) => suppressions),
    unchecked: uncheckedLinesIn(flow),
    accepted: sumOf("accepted"),
    stale: isAtLeast(preset, baseline?.preset) ? sumOf("stale") : 0,
  };
}

export const isAtLeast = (preset: PresetName, other = "recommended"): boolean =>
  Object.keys(PRESETS).indexOf(preset) >= Object.keys(PRESETS).indexOf(other);
