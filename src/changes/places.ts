// The faults and the sites of a file as plain data, which can be compared with those of another state of the code.
import { exemptionOf, type Finding, type Task } from "../checks/findings.js";
import { findSites } from "../checks/sites.js";
import { attempt, attemptExtra } from "../checks/unchecked.js";
import type { Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import type { CaseId } from "../identity/case-ids.js";
import type { Anchored } from "../identity/old-places.js";
import {
  countOf,
  declaredCasesOf,
  idOfFinding,
  recordOf,
  typeNameOf,
  type CodeKey,
  type FindingRecord,
} from "../identity/records.js";
import { unionsOf, type Provenance } from "../identity/union-trails.js";
import type { Match } from "../matches/match.js";
import { groupBy } from "../memo.js";
import { isBroken, shownRangeOf, type Parsed } from "../program/parsed.js";
import type { Question, Request } from "../program/question.js";
import type { RuleRequest } from "../program/requests.js";
import type { Code } from "../report/messages.js";
import { directiveOver } from "../suppressions/directives.js";
import { withoutAccepted } from "../suppressions/partials.js";
import { isFunction } from "../syntax/functions.js";
import { parentOf } from "../syntax/nodes.js";
import type { Range } from "../syntax/text.js";
import { isNullish, type Space } from "../types/cases.js";
import { syntaxErrorOf } from "../verdicts/diagnostics.js";
import type { FileRequest, FileResult } from "../verdicts/results.js";
import type { Setup, Snapshot } from "../verdicts/snapshot.js";
import { planOfRules, rulesIn, type Verdict } from "../verdicts/verdicts.js";

export interface Place extends FindingRecord, Anchored {
  readonly text: string;
  readonly shape: string;
  readonly line: number;
  /** The outermost function around it, or else the whole file. */
  readonly focus: Range;
}

export interface Fault extends Place {
  readonly code: Code;
  /** What a plain run gives it. A catch-all that is exempt has 0. */
  readonly severity: number;
}

/** Code that goes through the cases of a value. */
export interface Site extends Place {
  readonly form: Match["form"];
  /** Every case that its value is declared with, those that cannot get there too. */
  readonly declared: readonly CaseId[];
  /** Its value is a `string` or an `any`. */
  readonly isOpen: boolean;
  /** The name of its value's type, if that has one. */
  readonly typeName?: string;
}

export interface PlacesRequest extends FileRequest {
  /** The base is read as far as it parses, and its complete sites count too. */
  readonly isBase: boolean;
  /** Where to look, if not everywhere. */
  readonly faultsWithin?: readonly Range[];
  readonly sitesWithin?: readonly Range[];
}

export interface Survey {
  /** Without the reports of its faults. */
  readonly result: FileResult;
  readonly rules: readonly RuleRequest[];
  readonly faults: readonly Fault[];
  readonly sites: readonly Site[];
}

function isWithin(ranges: readonly Range[] | undefined, node: Node, { document }: Parsed): boolean {
  if (!ranges) return true;
  const [start, end] = (ranges.length > 0 && document.rangeOf(node, [node.pos, node.end])) || [0, Infinity];
  return ranges.some((range) => range[0] < end && start < range[1]);
}

export const sitesWithin = (ranges: readonly Range[] | undefined, parsed: Parsed, flow: Flow): Task[] =>
  ranges?.length === 0 ? [] : findSites(flow).filter(({ node }) => isWithin(ranges, node, parsed));

function placeOfFinding(finding: Finding, file: string, parsed: Parsed, flow: Flow): Place | undefined {
  const { document } = parsed;
  const [offset] = shownRangeOf(finding, parsed) ?? [];
  const record = offset === undefined ? undefined : attempt(finding.node, flow, () => recordOf(finding, flow));
  if (offset === undefined || !record) return undefined;
  let outermost: Node | undefined;
  for (let outer = parentOf(finding.node); outer; outer = parentOf(outer)) if (isFunction(outer)) outermost = outer;
  const focus = (outermost && document.rangeOf(outermost, [outermost.pos, outermost.end])) ?? [0, document.text.length];
  // The compiler knows a component by another name.
  const isOwn = record.declaration?.file === flow.file.fileName;
  const declaration = record.declaration && isOwn ? { ...record.declaration, file } : record.declaration;
  return { ...record, declaration, file, line: document.lines().positionOf(offset).line, focus };
}

const isOpenSpace = ({ isTop, cases }: Space): boolean =>
  isTop || cases.every((which) => which.kind === "open" || isNullish(which));

/** What a `@partial` comment accepts counts as named. */
function siteOf(written: Finding, { file, isBase }: PlacesRequest, parsed: Parsed, flow: Flow): Site | [] {
  if (!("match" in written) || written.kind === "tooComplex") return [];
  const { node, subject, match } = written;
  const left = withoutAccepted(written, parsed.document, flow);
  const isOpen = isOpenSpace(match.subject.space());
  const mayBeWidened = isOpen && (match.form === "Switch" || match.form === "Match");
  if (!isBase && !(left && (isOpen ? mayBeWidened : "cases" in left))) return [];
  const place = placeOfFinding(left ?? { kind: "redundant", node, subject, match }, file, parsed, flow);
  if (!place) return [];
  const declared = attempt(node, flow, () => declaredCasesOf(match, flow)) ?? [];
  return { ...place, form: match.form, declared, isOpen, typeName: attemptExtra(node, () => typeNameOf(match, flow)) };
}

export const placesQuestion: Question<PlacesRequest, Survey> = {
  name: "places",
  plan(request, parsed, flow) {
    const { file, isBase, faultsWithin } = request;
    const readable = isBase ? { ...parsed, syntaxError: undefined } : parsed;
    let sites: readonly Site[] = [];
    function faultsOf({ rule, faults, enabled }: Verdict): Fault[] {
      const faultOf = (finding: Finding, severity: number): Fault | [] => {
        const place = placeOfFinding(finding, file, parsed, flow);
        // A disable comment keeps a fault from failing a run.
        const isDisabled = directiveOver(finding, rule.ruleId, parsed) !== undefined;
        return place ? { ...place, code: rule.code, severity: isDisabled ? 0 : severity } : [];
      };
      const ids = new Set(faults.map(idOfFinding));
      const exempt = isBase ? enabled.filter((finding) => exemptionOf(finding) && !ids.has(idOfFinding(finding))) : [];
      return [
        ...flow.spaces.each(faults, (finding) => faultOf(finding, rule.severity)),
        ...flow.spaces.each(exempt, (finding) => faultOf(finding, 0)),
      ].flat();
    }
    const { searches, answer } = planOfRules(
      request,
      readable,
      flow,
      (verdicts, resultOf): Survey => {
        const faults = verdicts.flatMap(faultsOf);
        const result = { ...resultOf(), syntaxError: syntaxErrorOf(parsed) };
        return { result, rules: rulesIn(request, parsed).rules, faults, sites };
      },
      (node) => isWithin(faultsWithin, node, parsed),
    );
    return {
      searches: [() => (isBroken(readable) ? [] : sitesWithin(request.sitesWithin, parsed, flow)), ...searches],
      answer([found = [], ...ofRules]) {
        sites = flow.spaces.each(found, (finding) => siteOf(finding, request, parsed, flow)).flat();
        return answer(ofRules);
      },
    };
  },
};

export interface Trail extends Provenance {
  /** Where the table of a lookup starts. */
  readonly table?: { readonly file: string; readonly offset: number };
}

/** The way from each of some sites to its unions, by the site's id. It costs more than all the rest of a site. */
const trailsQuestion: Question<
  Request & { readonly sites: readonly Pick<Site, "id" | "focus">[] },
  Record<string, Trail>
> = {
  name: "trails",
  plan: ({ sites }, parsed, flow) => ({
    searches: [
      () =>
        sitesWithin(
          sites.map(({ focus }) => focus),
          parsed,
          flow,
        ),
    ],
    answer([found = []]) {
      const ids = new Set(sites.map(({ id }) => id));
      const trails = flow.spaces.each(
        found.filter((each) => ids.has(idOfFinding(each))),
        (finding): [string, Trail][] => {
          const match = "match" in finding ? finding.match : undefined;
          const provenance = match && attemptExtra(finding.node, () => unionsOf(match, flow));
          const table = match?.table && { file: match.table.getSourceFile().fileName, offset: match.table.getStart() };
          return provenance ? [[idOfFinding(finding), { ...provenance, table }]] : [];
        },
      );
      return Object.fromEntries(trails.flat());
    },
  }),
};

/** Each site with its trail, where one was found. */
export function trailsOf(sites: readonly Site[], snapshot: Snapshot, setup: Setup): Map<Site, Trail> {
  const byFile = groupBy(sites, ({ file }) => file);
  const requests = Array.from(byFile, ([file, own]) => ({
    file,
    settings: setup.optionsOf(file).settings,
    sites: own.map(({ id, focus }) => ({ id, focus })),
  }));
  const trails = new Map<Site, Trail>();
  for (const [{ file }, byId] of snapshot.ask(trailsQuestion, requests, setup.ownerOf))
    for (const site of byFile.get(file) ?? []) {
      const trail = byId[site.id];
      if (trail) trails.set(site, trail);
    }
  return trails;
}

export const countsQuestion: Question<Request & { readonly keys: readonly CodeKey[] }, number[]> = {
  name: "counts",
  plan: ({ keys }, _, flow) => ({
    searches: [],
    answer: () => keys.map((key) => attemptExtra(flow.file, () => countOf(key, flow)) ?? 0),
  }),
};
