// Every site and every test of one case in a file, with the unions that each goes through.
import type ts from "typescript";
import { tasksAt, type Finding, type Task } from "../checks/findings.js";
import { findSites } from "../checks/sites.js";
import { attempt } from "../checks/unchecked.js";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { isNullishId, wordsOfId, type CaseId } from "../identity/case-ids.js";
import { declaredCasesOf } from "../identity/records.js";
import { spellingOf, unionsOf } from "../identity/union-trails.js";
import { casesOfSpace, type UnionCase, type UnionName } from "../identity/unions.js";
import { digestOf } from "../input.js";
import { subjectOfMatch, type Match } from "../matches/match.js";
import { scrutineeOf } from "../matches/scrutinees.js";
import { sharedSubjectOf } from "../matches/statements/shared-subject.js";
import { isBroken, type Parsed } from "../program/parsed.js";
import { uncheckedOf, type Question, type Unchecked, type Request } from "../program/question.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import { descendantsOf, keyOf, literalIn, skipOuterExpressions } from "../syntax/nodes.js";
import { isBinary } from "../syntax/operators.js";
import { textOf } from "../syntax/text.js";
import { byPosition, diagnosticOf } from "../verdicts/diagnostics.js";
import type { Diagnostic } from "../verdicts/results.js";

/** A site as the report that the strictest rules would make. One that is complete is `redundant`. */
export interface WordedSite extends Diagnostic {
  readonly isSingleTest: boolean;
  readonly unions: readonly UnionName[];
  /** The files on the way to the words that spell its cases, if the source leads there. */
  readonly spelledIn?: readonly string[];
  /** A digest of its value's cases, and those themselves if a union of its has the name which was asked for. */
  readonly digest: string;
  readonly cases?: readonly UnionCase[];
}

/** A type of the name that was asked for. */
export interface NamedUnion extends UnionName {
  /** The declaration that spells its cases out, if that is another. */
  readonly spelling?: UnionName;
  readonly cases?: readonly UnionCase[];
}

export interface FileUnions {
  readonly file: string;
  readonly sites: readonly WordedSite[];
  readonly declarations: readonly NamedUnion[];
  readonly unchecked: readonly Unchecked[];
}

export const digestOfCases = (ids: readonly CaseId[]): string =>
  digestOf(
    String(
      ids
        .filter((id) => !isNullishId(id))
        .map((id) => String(wordsOfId(id)))
        .sort(),
    ),
  );

function wordedSiteOf(
  finding: Finding,
  isSingleTest: boolean,
  name: string,
  parsed: Parsed,
  flow: Flow,
): WordedSite | [] {
  if (!("match" in finding) || finding.kind === "tooComplex" || finding.match.subject.space().isTop) return [];
  const { node, match, kind } = finding;
  const rule = { ruleId: "", code: kind === "missing" ? "001" : "002", severity: 1, options: {} } as const;
  const diagnostic = diagnosticOf(finding, rule, parsed, flow, {});
  const found = attempt(node, flow, () => {
    const { names, isTraced, files } = unionsOf(match, flow);
    const cases =
      diagnostic?.subject === name
        ? casesOfSpace(flow.spaces.declaredAt(scrutineeOf(match, flow).node), flow.spaces)
        : undefined;
    return {
      unions: names,
      spelledIn: isTraced ? files : undefined,
      cases,
      digest: digestOfCases(declaredCasesOf(match, flow)),
    };
  });
  return diagnostic && found ? { ...diagnostic, ...found, isSingleTest } : [];
}

const isTypeDeclaration = anyKind(
  "TypeAliasDeclaration",
  "EnumDeclaration",
  "ClassDeclaration",
  "InterfaceDeclaration",
);

function declarationsNamed(name: string, flow: Flow): NamedUnion[] {
  const { file, spaces } = flow;
  const own = file.text.includes(name)
    ? descendantsOf(file).filter((node) => isTypeDeclaration(node) && keyOf(node) === name)
    : [];
  return own.map((node) => {
    const details = attempt(node, flow, () => {
      const space = spaces.of(spaces.typeOf(node));
      return space.isTop || space.cases.length < 2
        ? {}
        : { spelling: spellingOf(node, space, spaces), cases: casesOfSpace(space, spaces) };
    });
    return { file: file.fileName, name, ...details };
  });
}

const namesCase = (node: Node): boolean => {
  const { value } = literalIn(skipOuterExpressions(node)) ?? {};
  return typeof value === "string" || typeof value === "number" || /^[A-Z][\w$]*\.[\w$.]+$/.test(textOf(node));
};

/** `size === "s"`, and `size !== "s"`. */
function findSingleTests(flow: Flow): Task[] {
  const isTest = (node: ts.BinaryExpression): boolean =>
    isBinary(node, "===", "==", "!==", "!=") &&
    !is(node.left, "TypeOfExpression") &&
    [node.left, node.right].some(namesCase);
  return tasksAt(nodesOfKinds(flow.file, "BinaryExpression").filter(isTest), (node): Finding[] => {
    const shared = sharedSubjectOf([node], isBinary(node, "!==", "!="), flow);
    if (!shared) return [];
    const match: Match = {
      form: "List",
      node,
      subject: shared.subject,
      start: node,
      arms: shared.tests.map((test) => ({ node: undefined, test })),
      demands: "known cases",
    };
    return [{ kind: "redundant", node, subject: subjectOfMatch(match), match }];
  });
}

/** Those of some tests that are no part of a site. */
function apartFrom(sites: readonly Finding[], tests: readonly Finding[]): Finding[] {
  const conditions = new Set(
    sites.flatMap((site) => ("match" in site ? [site.match.node, ...site.match.arms.map(({ node }) => node)] : [])),
  );
  const isWithin = (node: Node): boolean =>
    conditions.has(node) ||
    ((isBinary(node.parent, "||") || is(node.parent, "ParenthesizedExpression")) && isWithin(node.parent));
  return tests.filter(({ node }) => !isWithin(node));
}

export const whereQuestion: Question<Request & { readonly name: string }, FileUnions> = {
  name: "where",
  plan: ({ file, name }, parsed, flow) => ({
    searches: isBroken(parsed) ? [] : [() => findSites(flow), () => findSingleTests(flow)],
    answer([found = [], tests = []]) {
      const sites = [
        ...flow.spaces.each(found, (finding) => wordedSiteOf(finding, false, name, parsed, flow)),
        ...flow.spaces.each(apartFrom(found, tests), (finding) => wordedSiteOf(finding, true, name, parsed, flow)),
      ].flat();
      return {
        file,
        sites: sites.sort(byPosition),
        declarations: declarationsNamed(name, flow),
        unchecked: uncheckedOf(parsed, flow),
      };
    },
  }),
};
