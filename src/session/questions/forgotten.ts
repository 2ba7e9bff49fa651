// The sites of one file that lack a case which its branch has added. Only today's types are known.
import type { Finding } from "../../checks/findings.js";
import { findSites } from "../../checks/sites.js";
import { attemptExtra } from "../../checks/unchecked.js";
import { isNamedAmong } from "../../comparison/copies.js";
import type { Growth } from "../../comparison/growths.js";
import { casesWorthTelling } from "../../comparison/noise.js";
import { isScript } from "../../extensions.js";
import type { Flow } from "../../flow/index.js";
import { declarationPathsIn } from "../../identity/anchors.js";
import { caseIdsOf, isNullishId, keyOfCase, traitsIn, type CaseId } from "../../identity/case-ids.js";
import { idOfFinding, type Site } from "../../identity/records.js";
import { namesOnWayTo } from "../../identity/union-trails.js";
import { scrutineeOf } from "../../matches/scrutinees.js";
import { layersOf } from "../../patterns/regions.js";
import { isBroken, type Parsed } from "../../program/parsed.js";
import type { Question } from "../../program/question.js";
import type { RuleRequest } from "../../program/requests.js";
import { wordingOfSite } from "../../report/copies.js";
import { filled, templateOf } from "../../report/messages.js";
import { wordsOfCase } from "../../syntax/partials.js";
import { rangeOf } from "../../syntax/text.js";
import type { Diagnostic, Extras, FileRequest } from "../../verdicts/results.js";
import type { BranchChange } from "../branch.js";
import { placeFrom } from "../copies/reports.js";
import { siteOf } from "./records.js";
import { warningsOf } from "./warnings.js";

export interface ForgottenRequest extends FileRequest, Extras {
  readonly rule: RuleRequest;
  readonly change: BranchChange;
  /** The sites that another rule has reported. */
  readonly reported: ReadonlySet<string>;
}

type Gap = Extract<Finding, { kind: "missing" | "hidden" }>;

/** The base has a site if it has its declaration and its first line. One that was renamed is taken for new. */
function isOld({ match }: Gap, site: Site, { file, change }: ForgottenRequest, { document }: Parsed): boolean {
  const { difference, spellings, parse } = change;
  if (!difference.changed.has(file)) return true;
  const first = match.start ?? match.node;
  const [start = 0, end = 0] = document.rangeOf(first, rangeOf(first)) ?? [];
  if (spellings.added.some(({ file: own, range }) => own === file && range[0] <= start && end <= range[1]))
    return false;
  const line = document.lines().textOf(document.lines().positionOf(start).line).trim();
  const isEdited = spellings.edited.some(
    ({ now }) => now.file === file && now.range[0] <= start && end <= now.range[1],
  );
  const origins = difference.base.isFile(file)
    ? [file]
    : [...difference.changed].filter((each) => !difference.now.isFile(each));
  const hasIt = (origin: string): boolean => {
    const text = difference.base.read(origin) ?? "";
    return (
      text.includes(line) && (!site.in || !isScript(origin) || declarationPathsIn(parse(origin, text)).has(site.in))
    );
  };
  return isEdited || origins.some(hasIt);
}

/** The words of each case that a site omits: its traits, and the names of the types that bring it into its union. */
function wordsOfOmitted({ match, cases }: Gap, flow: Flow): { id: CaseId; words: string[] }[] {
  const { spaces } = flow;
  const { node } = scrutineeOf(match, flow);
  return cases.witnesses.flatMap((witness) => {
    const names = layersOf(witness).flatMap(({ space, cases: [which] }) =>
      which ? namesOnWayTo(which, space, node, spaces) : [],
    );
    return caseIdsOf([witness], spaces).map((id) => ({ id, words: [...traitsIn(id).flatMap(wordsOfCase), ...names] }));
  });
}

function lackOf(
  gap: Gap,
  request: ForgottenRequest,
  parsed: Parsed,
  flow: Flow,
): { growth: Growth; cases: CaseId[] } | undefined {
  const site = siteOf(gap, request.file, parsed, flow, () => true, true);
  if (!site || site.isCutOff || request.reported.has(site.match ?? "")) return undefined;
  const growths = request.change.growths.filter((growth) => isNamedAmong(site.unions, growth));
  const omitted = growths.length > 0 ? wordsOfOmitted(gap, flow) : [];
  const lacks = growths.map((growth) => {
    const gained = new Set(growth.gained.flat());
    return { growth, ids: omitted.filter(({ words }) => words.some((word) => gained.has(word))).map(({ id }) => id) };
  });
  const growth = lacks.find(({ ids }) => ids.length > 0)?.growth;
  const ids = [...new Map(lacks.flatMap((lack) => lack.ids).map((id) => [keyOfCase(id), id])).values()];
  // A list may name only some cases on purpose, unless it named them all.
  const isPart = site.form === "List" && site.omitted.filter((id) => !isNullishId(id)).length > ids.length;
  const cases = growth && !isPart && isOld(gap, site, request, parsed) ? casesWorthTelling(site, ids) : [];
  return growth && cases.length > 0 ? { growth, cases } : undefined;
}

const RULES_OF_SITES = [
  { ruleId: "exhaustion/exhaustive-match", code: "001", severity: 1, options: {} },
  { ruleId: "exhaustion/no-catch-all", code: "002", severity: 1, options: {} },
] as const;

export const forgottenQuestion: Question<ForgottenRequest, Diagnostic[]> = {
  name: "forgotten",
  plan: (request, parsed, flow) => ({
    searches: [() => (isBroken(parsed) ? [] : findSites(flow))],
    answer: ([found = []]) =>
      found.flatMap((gap) => {
        const lack = "cases" in gap ? attemptExtra(gap.node, () => lackOf(gap, request, parsed, flow)) : undefined;
        if (!lack) return [];
        const { union } = lack.growth;
        const wanted = { sites: [gap], selections: [{ id: idOfFinding(gap), isSite: true, cases: lack.cases }] };
        // A comment that disables the site's own rule is an answer to this one too.
        const warnings = RULES_OF_SITES.flatMap((rule) => warningsOf(rule, wanted, request, parsed, flow));
        return warnings
          .filter(({ justification }) => justification === undefined)
          .map((warning): Diagnostic => {
            const wording = wordingOfSite(warning, union.name, placeFrom(request.change.difference.top, union));
            const { ruleId, code, severity } = request.rule;
            const message = filled(templateOf(code, wording.messageId).whole, wording.data);
            return { ...warning, ...wording, ruleId, code, severity, message };
          });
      }),
  }),
};
