// Findings and sites as plain data, which can be compared with those of another program.
import type ts from "typescript";
import type { Finding } from "../checks/findings.js";
import { siteReadersIn } from "../checks/sites.js";
import { is, type Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { analysisOf } from "../matches/analysis.js";
import { subjectOfMatch, type Match } from "../matches/match.js";
import { matchedBy } from "../matches/nesting.js";
import { lifted, scrutineeOf } from "../matches/scrutinees.js";
import { cached, groupBy, memoize } from "../memo.js";
import { regionOf } from "../patterns/regions.js";
import { witnessListOf } from "../patterns/witnesses.js";
import { isFunction } from "../syntax/functions.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import { descendantsOf, isMember, keyOf, skipOuterExpressions } from "../syntax/nodes.js";
import { rangeOf } from "../syntax/text.js";
import { unionNamesOf } from "../types/aliases.js";
import type { Space } from "../types/cases.js";
import { unaliased } from "../types/origin.js";
import type { Spaces } from "../types/spaces.js";
import { anchorOf, coreOf, declarationPathOf, digestsOf, expressionKeyOf, nameBehind, type Anchor } from "./anchors.js";
import { caseIdsOf, type CaseId } from "./case-ids.js";

/** The declaration of the value or the callee that a finding is about. */
export interface SubjectDeclaration {
  readonly file: string;
  readonly path: string;
  /** A digest of its code without names. */
  readonly shape: string;
  /** The expression that a variable starts with. */
  readonly holds?: string;
}

export interface FindingRecord extends Anchor {
  /** Tells it from the others of its file, for as long as the text stays the same. */
  readonly id: string;
  readonly kind: Finding["kind"];
  /** Digests of its code, with its names and without. */
  readonly text: string;
  readonly shape: string;
  readonly declaration?: SubjectDeclaration;
  /** For a finding on a match, the same for all findings on that match. */
  readonly match?: string;
  readonly named: readonly CaseId[];
  readonly omitted: readonly CaseId[];
  /** It omits more cases than are listed. */
  readonly isCutOff: boolean;
}

export const idOfFinding = ({ kind, node }: Finding): string => [kind, ...rangeOf(node)].join();

export const idOfMatch = ({ form, node }: Match): string => [form, ...rangeOf(node)].join();

const shapeOf = memoize((declaration: Node): string => digestsOf([declaration]).shape);

export function declarationOf(subject: Node, { spaces }: Flow): SubjectDeclaration | undefined {
  const symbol = spaces.origins.symbolAt(nameBehind(subject));
  const node = spaces.origins.codeOf(unaliased(symbol, spaces.checker));
  const name = node && keyOf(node);
  if (!node || name === undefined) return undefined;
  const value =
    is(node, "VariableDeclaration") && node.initializer ? skipOuterExpressions(node.initializer) : undefined;
  return {
    file: node.getSourceFile().fileName,
    path: qualifiedNameOf(node, name),
    shape: shapeOf(node),
    ...(value && !isFunction(value) && { holds: expressionKeyOf(value) }),
  };
}

const qualifiedNameOf = (declaration: Node, name: string): string => `${declarationPathOf(declaration)}.${name}`;

/** The cases that a match names. Those of a dead arm are its own. */
export function namedBy(finding: Finding & { match: Match }, flow: Flow): CaseId[] {
  const { match, kind, node } = finding;
  if (kind === "tooComplex") return [];
  if (kind !== "unreachable") return caseIdsOf(matchedBy(match, flow).witnesses, flow.spaces);
  const index = match.arms.findIndex((arm) => arm.node === node);
  const { witnesses } = witnessListOf(analysisOf(match, flow).takenBy(index, "possibly"));
  return caseIdsOf(
    witnesses.flatMap((each) => lifted(each, scrutineeOf(match, flow))),
    flow.spaces,
  );
}

const codeOfMatch = ({ node, arms }: Match): Node[] => [
  node,
  ...new Set(arms.flatMap((arm) => [arm.node ?? [], arm.body ?? []].flat())),
];

export function recordOf(finding: Finding, flow: Flow): FindingRecord {
  const own = { id: idOfFinding(finding), kind: finding.kind, ...anchorOf(finding) };
  if (!("match" in finding)) {
    const declaration = declarationOf(finding.subject, flow);
    return { ...own, ...digestsOf([coreOf(finding.subject)]), declaration, named: [], omitted: [], isCutOff: false };
  }
  const { match } = finding;
  const { witnesses = [], more = 0 } = "cases" in finding ? finding.cases : {};
  return {
    ...own,
    ...digestsOf(finding.kind === "unreachable" ? [finding.node] : codeOfMatch(match)),
    match: idOfMatch(match),
    named: namedBy(finding, flow),
    omitted: caseIdsOf(witnesses, flow.spaces),
    isCutOff: more > 0,
  };
}

const idsByTag = memoize<Space, [], Map<string | undefined, CaseId[]>>(() => new Map());

/** Every case of a space, as a match on `tag` knows it. */
function allCasesOf(space: Space, tag: string | undefined, spaces: Spaces): CaseId[] {
  const witnesses = space.isTop ? [] : space.cases.map((which) => regionOf(space, [which], tag));
  return cached(idsByTag(space), tag, () => caseIdsOf(witnesses, spaces));
}

export function declaredCasesOf(match: Match, flow: Flow): CaseId[] {
  const { node, space, tag } = scrutineeOf(match, flow);
  const declared = flow.spaces.declaredAt(node);
  // The name of a list has the list's type.
  return allCasesOf(declared.isTop || declared.cases.length < space.cases.length ? space : declared, tag, flow.spaces);
}

export function typeNameOf(match: Match, flow: Flow): string | undefined {
  const declared = flow.spaces.declaredAt(scrutineeOf(match, flow).node);
  return unionNamesOf(declared, flow.spaces).at(-1)?.name;
}

/** The code that a finding is on, as `countOf` looks for it. Without `text`, any arguments do. */
export interface CodeKey extends Anchor {
  readonly isMatch: boolean;
  readonly text?: string;
}

const SUBJECT_KINDS = [
  "CallExpression",
  "NewExpression",
  "PropertyAccessExpression",
  "ElementAccessExpression",
  "Identifier",
] as const;

const expressionsIn = memoize(({ file }: Flow) => groupBy(nodesOfKinds(file, ...SUBJECT_KINDS), expressionKeyOf));
const siteReadersByDeclaration = memoize((flow: Flow) =>
  groupBy(siteReadersIn(flow), ({ node }) => declarationPathOf(node)),
);

/** How often a file has some code, with a fault or without. That tells a fault that was mended from one that moved. */
export function countOf(key: CodeKey, flow: Flow): number {
  if (key.isMatch) {
    const matches = (siteReadersByDeclaration(flow).get(key.in) ?? []).flatMap(({ read }) => read() ?? []);
    return matches.filter((match) => expressionKeyOf(subjectOfMatch(match)) === key.on).length;
  }
  const alike = (expressionsIn(flow).get(key.on) ?? []).filter((node) => declarationPathOf(node) === key.in);
  return alike.filter((node) => key.text === undefined || digestsOf([node]).text === key.text).length;
}

/** The qualified name of everything that a file declares. */
export const qualifiedNamesIn = memoize((file: ts.SourceFile): ReadonlySet<string> => {
  const declarations = descendantsOf(file).filter((node) => !isMember(node) && "name" in node);
  return new Set(declarations.flatMap((node) => [keyOf(node) ?? []].flat().map((name) => qualifiedNameOf(node, name))));
});
