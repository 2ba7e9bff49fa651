import { isDeepStrictEqual } from "node:util";
import { findPlaces } from "../checks/places.js";
import type { Node } from "../compiler/syntax.js";
import type { Finding } from "../checks/findings.js";
import { attempt, uncheckedIn } from "../checks/unchecked.js";
import type { Checker } from "../compiler/checker.js";
import { useNumbering } from "../compiler/syntax.js";
import { FileFlow, type Flow } from "../flow/index.js";
import { cached, memoize } from "../memo.js";
import { entriesAccepting, outcomeOf } from "../report/baseline/accept.js";
import type { Code } from "../report/messages.js";
import { unionsOf } from "../report/unions.js";
import type { Settings } from "../types/settings.js";
import { Spaces } from "../types/spaces.js";
import { CHECKS } from "./checks.js";
import { diagnosticOf, locationIn } from "./diagnostics.js";
import { directiveOver, directivesBesides, linesShownOf } from "./directives.js";
import { shownRangeOf, type Parsed } from "./parsed.js";
import type { Diagnostic, FileRequest, FileResult, Place, RuleRequest } from "./results.js";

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
  const planned = files.map(([parsed, request]) => {
    const flow = flowOf(parsed, request.settings);
    const checks = (parsed.syntaxError ? [] : [...request.rules, ...(request.listsPlaces ? [undefined] : [])]).map(
      (rule) => {
        const tasks =
          attempt(flow.file, flow, () => (rule ? CHECKS[rule.code](flow, rule.options) : findPlaces(flow))) ?? [];
        return {
          rule,
          tasks: tasks.map(
            ({ node, run }) =>
              () =>
                attempt(node, flow, run) ?? [],
          ),
        };
      },
    );
    return { parsed, request, checks };
  });
  const answers = checker.runAll(planned.flatMap(({ checks }) => checks.flatMap(({ tasks }) => tasks)));
  let from = 0;
  return planned.map(({ parsed, request, checks }) => {
    const found = checks.map(({ rule, tasks }) => ({
      rule,
      findings: answers.slice(from, (from += tasks.length)).flat(),
    }));
    const result = resultOf(
      parsed,
      request,
      found.flatMap(({ rule, findings }) => (rule ? { rule, findings } : [])),
    );
    return request.listsPlaces
      ? { ...result, places: placesOf(found.find(({ rule }) => !rule)?.findings ?? [], parsed, request) }
      : result;
  });
}

function resultOf(
  parsed: Parsed,
  request: FileRequest,
  found: readonly { rule: RuleRequest; findings: Finding[] }[],
): FileResult {
  const { syntaxError } = parsed;
  const { baseline, wants } = request;
  const flow = flowOf(parsed, request.settings);
  const outcomes = found.map(({ rule, findings }): Pick<FileResult, "accepted" | "stale"> & Partial<FileResult> => {
    // A fault under a disable comment is left to the comment, which would otherwise be called unused.
    const enabled = findings.filter((finding) => !directiveOver(finding, rule.ruleId, parsed));
    const { faults, pruned, ...counts } = outcomeOf(
      findings,
      enabled,
      baseline.filter(({ code }) => code === rule.code),
      flow,
    );
    if (wants === "recorded entries") return { ...counts, entries: entriesAccepting(enabled, rule.code, flow) };
    if (wants === "pruned entries") return { ...counts, entries: pruned };
    return {
      ...counts,
      diagnostics: faults.flatMap(
        (finding) => diagnosticOf(finding, rule, parsed, flow, wants === "suggestions") ?? [],
      ),
    };
  });
  const locate = (offset: number): Pick<Diagnostic, "start" | "sourceLine"> => locationIn(linesShownOf(parsed), offset);
  const startOf = (node: Node): number => shownRangeOf({ node, subject: node }, parsed)?.[0] ?? 0;
  const used = found.flatMap(({ rule, findings }) =>
    findings.map((finding) => directiveOver(finding, rule.ruleId, parsed)),
  );
  // What went unchecked may be just what a comment is for.
  const unused = syntaxError || uncheckedIn(flow).size > 0 ? [] : directivesBesides(used, parsed);
  return {
    file: request.file,
    ...(syntaxError && {
      syntaxError: { message: `Parsing error: ${syntaxError.text}`, ...locate(syntaxError.offset) },
    }),
    diagnostics: outcomes
      .flatMap(({ diagnostics = [] }) => diagnostics)
      // A converter may copy a piece of a template more than once.
      .filter(
        (each, index, all) =>
          !parsed.original ||
          all.findIndex((other) => other.message === each.message && isDeepStrictEqual(other.start, each.start)) ===
            index,
      )
      .sort((left, right) => left.start.line - right.start.line || left.start.column - right.start.column),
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

function placesOf(findings: readonly Finding[], parsed: Parsed, { settings, wants, baseline }: FileRequest): Place[] {
  const flow = flowOf(parsed, settings);
  const isAccepted = (finding: Finding, code: Code): boolean =>
    outcomeOf(
      [finding],
      [finding],
      baseline.filter((entry) => entry.code === code),
      flow,
    ).accepted > 0;
  return findings
    .flatMap((finding) => {
      if (!("match" in finding) || finding.kind === "tooComplex") return [];
      const [name, code] =
        finding.kind === "missing" ? (["exhaustive-match", "001"] as const) : (["no-catch-all", "002"] as const);
      const rule = { ruleId: `exhaustion/${name}`, code, severity: 1, options: {} };
      const diagnostic = diagnosticOf(finding, rule, parsed, flow, false);
      const unions = wants === "unions" ? attempt(finding.node, flow, () => unionsOf(finding.match, flow)) : undefined;
      return diagnostic ? { ...diagnostic, unions: unions ?? [], isAccepted: isAccepted(finding, code) } : [];
    })
    .sort((left, right) => left.start.line - right.start.line || left.start.column - right.start.column);
}
