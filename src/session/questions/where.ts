import type { Finding } from "../../checks/findings.js";
import { findSites } from "../../checks/sites.js";
import { attempt } from "../../checks/unchecked.js";
import { anyKind } from "../../compiler/syntax.js";
import type { Spellings } from "../../enumerations/enumeration.js";
import type { Flow } from "../../flow/index.js";
import { caseIdsOf, isNullishId, keyOfCase, type CaseId } from "../../identity/case-ids.js";
import { declarationsIn } from "../../identity/declarations.js";
import { declaredCasesOf } from "../../identity/records.js";
import { spellingOf, unionsOf, type UnionName } from "../../identity/union-trails.js";
import { spaceDeclaredBy } from "../../identity/unions.js";
import { digestOf } from "../../input.js";
import { unitsOf } from "../../matches/named.js";
import { scrutineeOf } from "../../matches/scrutinees.js";
import { regionOf } from "../../patterns/regions.js";
import { isBroken, type Parsed } from "../../program/parsed.js";
import { uncheckedOf, type Question, type Request, type Unchecked } from "../../program/question.js";
import { keyOf } from "../../syntax/nodes.js";
import type { Space } from "../../types/cases.js";
import type { Spaces } from "../../types/spaces.js";
import { wordsOfUnit } from "../../types/type-text.js";
import { byPosition, diagnosticOf } from "../../verdicts/diagnostics.js";
import type { Diagnostic } from "../../verdicts/results.js";

/** A site as the report that the strictest rules would make. One that is complete is `redundant`. */
interface WordedSite extends Diagnostic {
  readonly unions: readonly UnionName[];
  /** A digest of its value's cases, where the source does not lead to their declaration. */
  readonly untraced?: string;
  /** The words of its union's cases, if that has the name which was asked for. */
  readonly words?: readonly Spellings[];
}

/** A declaration of the name that was asked for. */
interface NamedUnion extends UnionName {
  /** The declaration that spells its cases out, if that is another. */
  readonly spelling?: UnionName;
  /** A digest of its cases. */
  readonly cases?: string;
  readonly words?: readonly Spellings[];
}

export interface FileUnions {
  readonly file: string;
  readonly sites: readonly WordedSite[];
  readonly declarations: readonly NamedUnion[];
  readonly unchecked: readonly Unchecked[];
}

const digestOfCases = (ids: readonly CaseId[]): string =>
  digestOf(
    ids
      .filter((id) => !isNullishId(id))
      .map(keyOfCase)
      .sort()
      .join(),
  );

const wordsOfSpace = (space: Space, spaces: Spaces): Spellings[] =>
  unitsOf(space)
    .units.map((unit) => wordsOfUnit(unit, spaces))
    .filter((words) => words.length > 0);

function wordedSiteOf(finding: Finding, name: string, parsed: Parsed, flow: Flow): WordedSite | [] {
  if (!("match" in finding) || finding.kind === "tooComplex") return [];
  const { node, match, kind } = finding;
  const rule = { ruleId: "", code: kind === "missing" ? "001" : "002", severity: 1, options: {} } as const;
  const diagnostic = diagnosticOf(finding, rule, parsed, flow, {});
  const found = attempt(node, flow, () => {
    const { names, isTraced } = unionsOf(match, flow);
    const words =
      diagnostic?.subject === name
        ? wordsOfSpace(flow.spaces.declaredAt(scrutineeOf(match, flow).node), flow.spaces)
        : undefined;
    return { unions: names, words, untraced: isTraced ? undefined : digestOfCases(declaredCasesOf(match, flow)) };
  });
  return diagnostic && found ? { ...diagnostic, ...found } : [];
}

function declarationsNamed(name: string, flow: Flow): NamedUnion[] {
  const { file, spaces } = flow;
  const own = (file.text.includes(name) ? file.statements.flatMap((each) => declarationsIn(each)) : []).filter(
    ({ node }) => isTypeDeclaration(node) && keyOf(node) === name,
  );
  return own.map((declaration) => {
    const details = attempt(declaration.node, flow, () => {
      const space = spaceDeclaredBy(declaration, spaces);
      if (!space || space.isTop || space.cases.length < 2) return {};
      const ids = caseIdsOf(
        space.cases.map((which) => regionOf(space, [which])),
        spaces,
      );
      return {
        spelling: spellingOf(declaration.node, space, spaces),
        cases: digestOfCases(ids),
        words: wordsOfSpace(space, spaces),
      };
    });
    return { file: file.fileName, name, ...details };
  });
}

const isTypeDeclaration = anyKind(
  "TypeAliasDeclaration",
  "EnumDeclaration",
  "ClassDeclaration",
  "InterfaceDeclaration",
);

/** Every site of a file with the unions that it goes through, and the file's types of one name. */
export const whereQuestion: Question<Request & { readonly name: string }, FileUnions> = {
  name: "where",
  plan: ({ file, name }, parsed, flow) => ({
    searches: [() => (isBroken(parsed) ? [] : findSites(flow))],
    answer([found = []]) {
      const sites = flow.spaces.each(found, (finding) => wordedSiteOf(finding, name, parsed, flow)).flat();
      const declarations = declarationsNamed(name, flow);
      return { file, sites: sites.sort(byPosition), declarations, unchecked: uncheckedOf(parsed, flow) };
    },
  }),
};
