import type { Finding, Task } from "../checks/findings.js";
import { findPlaces } from "../checks/places.js";
import { attempt, uncheckedIn } from "../checks/unchecked.js";
import type { Checker } from "../compiler/checker.js";
import { useNumbering, type Node } from "../compiler/syntax.js";
import { FileFlow, type Flow } from "../flow/index.js";
import { cached, memoize } from "../memo.js";
import { entriesAccepting, outcomeOf } from "../report/baseline/accept.js";
import { declaredCasesOf, unionsOf } from "../report/unions.js";
import type { Settings } from "../types/settings.js";
import { Spaces } from "../types/spaces.js";
import { CHECKS } from "./checks.js";
import { diagnosticOf, locationIn } from "./diagnostics.js";
import { directiveOver, directivesBesides } from "./directives.js";
import { shownRangeOf, type Parsed } from "./parsed.js";
import { statementAround, statementsWithout, tasksOutside } from "./quiet-statements.js";
import type { Diagnostic, FileRequest, FileResult, Place } from "./results.js";

// An editor makes a new program on each edit, so nothing here may outlive its program or go by a file's name.
const spacesOf = memoize<Checker, [], Map<string, Spaces>>(() => new Map());

/** A linter asks for one rule at a time. They share one flow, so that each thing is worked out once. */
const flowOf = memoize(({ file, checker, takesShortcuts = true }: Parsed, settings: Settings): Flow => {
  const id = JSON.stringify([settings, takesShortcuts]);
  return new FileFlow(
    file,
    cached(spacesOf(checker), id, () => new Spaces(checker, settings, takesShortcuts)),
  );
});

/** Checks some files of one program together, so that they share their round trips to the compiler. */
export function checkFiles(checker: Checker, files: readonly (readonly [Parsed, FileRequest])[]): FileResult[] {
  useNumbering(checker.numbering);
  const planned = files.map(([parsed, asked]) => {
    const request = parsed.syntaxError ? { ...asked, rules: [], listsPlaces: false } : asked;
    return { parsed, request, lists: tasksFor(request, flowOf(parsed, request.settings)) };
  });
  const answers = checker.runAll(planned.flatMap(({ lists }) => lists.flat().map(({ run }) => run)));
  let from = 0;
  return planned.map(({ parsed, request, lists }) => {
    const start = from;
    const found = lists.map(({ length }) => answers.slice(from, (from += length)).flat());
    const places = found.pop() ?? [];
    const result = resultOf(parsed, request, found);
    if (!request.listsPlaces) return result;
    const [tasks, own] = [lists.flat(), answers.slice(start, from)];
    const complete = new Set(places.filter(({ kind }) => kind === "redundant"));
    // A match may start in one statement and be reported in another, and the base needs both.
    const busy = tasks.flatMap((task, at) =>
      (own[at] ?? []).flatMap((each) => (complete.has(each) ? [] : [task.node, each.node])),
    );
    const quiet = statementsWithout(busy, parsed.file);
    return { ...result, places: placesOf(places, parsed, request), quiet };
  });
}

/** A list for each rule, and a last one for the places. */
function tasksFor({ rules, listsPlaces, skips }: FileRequest, flow: Flow): Task[][] {
  const planned = (find: () => Task[]): Task[] =>
    tasksOutside(skips, attempt(flow.file, flow, find) ?? [], flow.file).map(({ node, run }) => ({
      node,
      run: () => attempt(node, flow, run) ?? [],
    }));
  return [
    ...rules.map(({ code, options }) => planned(() => CHECKS[code](flow, options))),
    listsPlaces ? planned(() => findPlaces(flow)) : [],
  ];
}

const byPosition = (left: Diagnostic, right: Diagnostic): number =>
  left.start.line - right.start.line || left.start.column - right.start.column;

/** `found` has the findings of each of the request's rules. */
function resultOf(parsed: Parsed, request: FileRequest, found: readonly (readonly Finding[])[]): FileResult {
  const { syntaxError } = parsed;
  const { file, rules, baseline, wants } = request;
  const flow = flowOf(parsed, request.settings);
  const outcomes = rules.map((rule, index) => {
    const findings = found[index] ?? [];
    const directives = findings.map((finding) => directiveOver(finding, rule.ruleId, parsed));
    // A fault under a disable comment is left to the comment, which would otherwise be called unused.
    const enabled = findings.filter((_, at) => !directives[at]);
    const { faults, pruned, ...counts } = outcomeOf(findings, enabled, baseline, rule.code, flow);
    const recorded = wants === "recorded entries" ? entriesAccepting(enabled, rule.code, flow) : undefined;
    const entries = wants === "pruned entries" ? pruned : recorded;
    const worded = entries
      ? []
      : faults.map((fault) => diagnosticOf(fault, rule, parsed, flow, wants === "suggestions"));
    return { ...counts, directives, entries, diagnostics: worded.filter((each) => each !== undefined) };
  });
  const all = outcomes.flatMap(({ diagnostics }) => diagnostics);
  // A converter may copy a piece of a template more than once.
  const distinct = new Map(all.map((each) => [JSON.stringify([each.message, each.start, each.end]), each]));

  const locate = (offset: number): Pick<Diagnostic, "start" | "sourceLine"> =>
    locationIn(parsed.document.lines(), offset);
  const startOf = (node: Node): number => shownRangeOf({ node, subject: node }, parsed)?.[0] ?? 0;
  const used = outcomes.flatMap(({ directives }) => directives);
  // What went unchecked may be just what a comment is for.
  const unused = syntaxError || uncheckedIn(flow).size > 0 ? [] : directivesBesides(used, parsed);
  return {
    file,
    ...(syntaxError && {
      syntaxError: { message: `Parsing error: ${syntaxError.text}`, ...locate(syntaxError.offset) },
    }),
    diagnostics: [...distinct.values()].sort(byPosition),
    unusedDirectives: unused.map(({ tool, rule = "", start }) => ({
      message: `Unused ${tool}-disable directive (no problems were reported from '${rule}').`,
      ...locate(start),
    })),
    unchecked: [...uncheckedIn(flow)]
      .map(([node, obstacle]) => ({ line: locate(startOf(node)).start.line, obstacle }))
      .sort((left, right) => left.line - right.line),
    entries: outcomes.flatMap(({ entries = [] }) => entries),
    accepted: outcomes.reduce((sum, { accepted }) => sum + accepted, 0),
    stale: outcomes.reduce((sum, { stale }) => sum + stale, 0),
  };
}

const GAP = { ruleId: "exhaustion/exhaustive-match", code: "001", severity: 1, options: {} } as const;
const CATCH_ALL = { ...GAP, ruleId: "exhaustion/no-catch-all", code: "002" } as const;

function placesOf(findings: readonly Finding[], parsed: Parsed, { settings, wants, baseline }: FileRequest): Place[] {
  const flow = flowOf(parsed, settings);
  const placeOf = (finding: Finding): Place | [] => {
    if (!("match" in finding) || finding.kind === "tooComplex") return [];
    const rule = finding.kind === "missing" ? GAP : CATCH_ALL;
    const diagnostic = diagnosticOf(finding, rule, parsed, flow, false);
    const { node, match } = finding;
    const asked = (part: typeof wants, list: typeof unionsOf): string[] =>
      (wants === part ? attempt(node, flow, () => list(match, flow)) : undefined) ?? [];
    const isAccepted = outcomeOf([finding], [finding], baseline, rule.code, flow).accepted > 0;
    const [unions, declared] = [asked("unions", unionsOf), asked("declared cases", declaredCasesOf)];
    return diagnostic
      ? { ...diagnostic, unions, declared, isAccepted, statement: statementAround(node, flow.file) }
      : [];
  };
  return findings.flatMap(placeOf).sort(byPosition);
}
