// The questions of a comparison, whose answers are data without words.
import type { Finding } from "../../checks/findings.js";
import { findSites } from "../../checks/sites.js";
import { attempt, attemptExtra } from "../../checks/unchecked.js";
import type { Surveyed } from "../../comparison/findings.js";
import type { Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { traitsIn } from "../../identity/case-ids.js";
import {
  countOf,
  declaredCasesOf,
  recordOf,
  typeNameOf,
  type CodeKey,
  type FindingRecord,
  type Site,
} from "../../identity/records.js";
import { unionsOf } from "../../identity/union-trails.js";
import { isBroken, shownRangeOf, type Parsed } from "../../program/parsed.js";
import { uncheckedOf, type Question, type Request, type Unchecked } from "../../program/question.js";
import { isFunction } from "../../syntax/functions.js";
import { parentOf } from "../../syntax/nodes.js";
import type { Range } from "../../syntax/text.js";
import { syntaxErrorOf } from "../../verdicts/diagnostics.js";
import type { FileRequest, FileResult } from "../../verdicts/results.js";
import { planOfRules, type Verdict } from "../../verdicts/verdicts.js";

/** A rule, and the outermost function around its finding or else the whole file. */
interface Focus {
  readonly code: string;
  readonly range: Range;
}

export type Fault = Surveyed & { readonly code: string; readonly focus: Focus };

function outermostFunctionAround(node: Node): Node {
  let outermost: Node = node.getSourceFile();
  for (let outer = parentOf(node); outer; outer = parentOf(outer)) if (isFunction(outer)) outermost = outer;
  return outermost;
}

function locatedRecordOf(finding: Finding, file: string, parsed: Parsed, flow: Flow): Surveyed | undefined {
  const [offset] = shownRangeOf(finding, parsed) ?? [];
  const record = offset === undefined ? undefined : attempt(finding.node, flow, () => recordOf(finding, flow));
  return record && { ...record, file, line: parsed.document.lines().positionOf(offset ?? 0).line };
}

export interface FaultsRequest extends FileRequest {
  /** The base is read as far as it parses. A catch-all that was no fault there still had its cases. */
  readonly isBase: boolean;
  /** Where to look, if not everywhere. */
  readonly focus?: readonly Focus[];
}

export interface FileFaults {
  /** Without diagnostics. */
  readonly result: FileResult;
  readonly faults: readonly Fault[];
}

export const faultsQuestion: Question<FaultsRequest, FileFaults> = {
  name: "faults",
  plan(request, parsed, flow) {
    const readable = request.isBase ? { ...parsed, syntaxError: undefined } : parsed;
    const { file, focus, isBase } = request;
    const faultOf = (finding: Finding, code: string): Fault | [] => {
      const record = locatedRecordOf(finding, file, parsed, flow);
      const { pos, end } = outermostFunctionAround(finding.node);
      return record ? { ...record, code, focus: { code, range: [pos, end] } } : [];
    };
    const isInFocus = (code: string, { pos, end }: Node): boolean =>
      focus?.some((each) => each.code === code && each.range[0] < end && pos < each.range[1]) ?? true;
    const answer = (verdicts: readonly Verdict[], resultOf: () => FileResult): FileFaults => {
      const faults = verdicts.flatMap(({ rule, findings, faults: unaccepted }) =>
        flow.spaces.each(isBase ? findings : unaccepted, (finding) => faultOf(finding, rule.code)).flat(),
      );
      return { result: { ...resultOf(), syntaxError: syntaxErrorOf(parsed) }, faults };
    };
    return planOfRules(request, readable, flow, answer, isInFocus);
  },
};

/** The sites that omit a case with one of some traits, or with `any` those that omit a case. */
export type Lacking = readonly string[] | "any";

interface SitesRequest extends Request {
  /** Without it, the complete ones count too. */
  readonly lacking?: Lacking;
}

export interface FileSites {
  readonly file: string;
  readonly sites: readonly Surveyed<Site>[];
  readonly unchecked: readonly Unchecked[];
}

/** Following a site to its unions costs more than all the rest, so that is done only `withUnions`. */
export function siteOf(
  finding: Finding,
  file: string,
  parsed: Parsed,
  flow: Flow,
  isWanted: (record: FindingRecord) => boolean,
  withUnions: boolean,
): Surveyed<Site> | undefined {
  if (!("match" in finding) || finding.kind === "tooComplex") return undefined;
  const { node, match } = finding;
  const record = locatedRecordOf(finding, file, parsed, flow);
  if (!record || !isWanted(record)) return undefined;
  const declared = attempt(node, flow, () => declaredCasesOf(match, flow)) ?? [];
  const typeName = attemptExtra(node, () => typeNameOf(match, flow));
  const unions = withUnions ? attemptExtra(node, () => unionsOf(match, flow)) : undefined;
  return { ...record, form: match.form, declared, typeName, unions: unions?.names ?? [], sources: unions?.files ?? [] };
}

export function lacksSome(lacking: Lacking): (record: FindingRecord) => boolean {
  const traits = new Set(lacking === "any" ? [] : lacking);
  return ({ omitted, isCutOff }) =>
    isCutOff || omitted.some((id) => lacking === "any" || traitsIn(id).some((trait) => traits.has(trait)));
}

export const sitesQuestion: Question<SitesRequest, FileSites> = {
  name: "sites",
  plan({ file, lacking }, parsed, flow) {
    const isWanted = lacking ? lacksSome(lacking) : () => true;
    return {
      searches: [() => (isBroken(parsed) && lacking ? [] : findSites(flow))],
      answer: ([found = []]) => ({
        file,
        sites: flow.spaces
          .each(
            lacking ? found.filter((each) => "cases" in each) : found,
            (each) => siteOf(each, file, parsed, flow, isWanted, !!lacking) ?? [],
          )
          .flat(),
        unchecked: uncheckedOf(parsed, flow),
      }),
    };
  },
};

export const countsQuestion: Question<Request & { readonly keys: readonly CodeKey[] }, number[]> = {
  name: "counts",
  plan: ({ keys }, _, flow) => ({
    searches: [],
    answer: () => keys.map((key) => attemptExtra(flow.file, () => countOf(key, flow)) ?? 0),
  }),
};
