// Finds the events of one project. It asks for types only where the syntax has changed.
import type ts from "typescript";
import { caseIdOf, keyOfCase, possibleTraitsOf } from "../../identity/case-ids.js";
import { declarationsIn, reexportsIn, type Declaration } from "../../identity/declarations.js";
import { casesDeclaredBy, itemsOf } from "../../identity/unions.js";
import { attemptExtra } from "../../checks/unchecked.js";
import { eventsOf, overlapOf, type Union, type UnionEvent, type UnionPair } from "../../comparison/events.js";
import { paired } from "../../identity/pairing.js";
import type { ChangedText } from "../../comparison/renames.js";
import { is } from "../../compiler/syntax.js";
import { lazy } from "../../memo.js";
import { nameOf } from "../../report/names.js";
import { rangeOf, textOf } from "../../syntax/text.js";
import type { Settings } from "../../types/settings.js";
import type { Parsed } from "../../program/parsed.js";
import { flowOf } from "../../program/question.js";
import { candidatesBetween, type Candidates, type DeclarationInFile, type State } from "./candidates.js";

const KINDS: Partial<Record<Declaration["kind"], Union["kind"]>> = {
  type: "type",
  schema: "type",
  inline: "inline",
  constants: "inline",
};
const spellsCases = ({ kind }: Declaration): boolean => kind in KINDS;

/** The unions of a declaration, by the path to each from its value. */
function unionsOf(declaration: DeclarationInFile, settings: Settings): Map<string, Union> {
  const { file, parsed, node, kind, name } = declaration;
  const { spaces } = flowOf(parsed, settings);
  const line = lazy(
    () => parsed.document.lines().positionOf(parsed.document.rangeOf(node, rangeOf(node))?.[0] ?? 0).line,
  );
  const namesFields = /\bkeyof\s+(?!typeof\b)/.test(textOf(declaration.code));
  const read = (): [string, Union][] =>
    Array.from(casesDeclaredBy(declaration, spaces), ([path, witnesses]) => {
      const cases = spaces.each(witnesses, ({ witness, shown = witness, member }) => ({
        id: caseIdOf(witness, spaces),
        name: nameOf(shown, spaces),
        traits: possibleTraitsOf(witness, spaces),
        member,
      }));
      return [path, { file, name, line: line(), kind: KINDS[kind] ?? "value", cases, namesFields }];
    });
  return new Map(attemptExtra(node, read));
}

/** They are all of one program. */
const unionsOfAll = (declarations: readonly DeclarationInFile[], settings: Settings): Map<string, Union>[] =>
  declarations[0]?.parsed.checker.runAll(declarations.map((each) => () => unionsOf(each, settings))) ?? [];

/** The base is asked only about those that are unions now. */
function pairedByDeclaration({ pairs }: Candidates, settings: Settings): UnionPair[] {
  const typed = pairs.filter(({ now }) => now.kind !== "name" && now.kind !== "variants");
  const current = unionsOfAll(
    typed.map(({ now }) => now),
    settings,
  );
  const withUnions = typed.flatMap((pair, index) => {
    const unions = [...(current[index] ?? [])].filter(
      ([, { cases }]) => cases.length > (pair.now.kind === "value" ? 1 : 0),
    );
    return unions.length > 0 ? { ...pair, unions } : [];
  });
  const earlier = unionsOfAll(
    withUnions.map(({ before }) => before),
    settings,
  );
  return withUnions.flatMap(({ unions, isEdited }, index) =>
    unions.flatMap(([path, now]) => {
      const before = earlier[index]?.get(path);
      return before ? { before, now, isEdited } : [];
    }),
  );
}

/** A union that was renamed, or taken out of a declaration, is the one that has most of its cases. */
function pairedByCases({ added, removed }: Candidates, settings: Settings): UnionPair[] {
  const spelledIn = (some: readonly DeclarationInFile[]): Union[] =>
    unionsOfAll(some.filter(spellsCases), settings).flatMap((unions) =>
      [...unions.values()].filter(({ cases }) => cases.length > 1),
    );
  const olds = added.some(spellsCases) ? spelledIn(removed) : [];
  const keepsMost = (now: Union, old: Union): boolean => overlapOf(old, now) > Math.max(1, old.cases.length / 2);
  const distance = (now: Union, old: Union): number => now.cases.length + old.cases.length - 2 * overlapOf(old, now);
  const casesOf = ({ cases }: Union): string[] => cases.map(({ id }) => keyOfCase(id)).sort();
  const rounds = [
    { keyOf: casesOf },
    { keyOf: ({ file }: Union) => [file], fits: keepsMost },
    { keyOf: (union: Union) => casesOf(union).slice(0, 1), fits: keepsMost },
    { keyOf: () => [], fits: keepsMost },
  ];
  const pairs = paired(olds.length > 0 ? spelledIn(added) : [], olds, rounds, distance);
  return Array.from(pairs, ([now, before]) => ({ before, now, isEdited: true }));
}

/** What a union's own declaration says of its cases, or a variant's of its tag, is no evidence of a rename. */
function changedTextOf({ file }: Parsed): ChangedText {
  const declares = (each: Declaration): boolean =>
    (spellsCases(each) && each.code !== file) || is(each.code, "LiteralType");
  const declarations = lazy(() =>
    file.statements
      .flatMap((each) => declarationsIn(each))
      .filter(declares)
      .map(({ code }) => rangeOf(code)),
  );
  return { text: file.text, declarations };
}

const losesReexport = (old: ts.SourceFile, now: ts.SourceFile | undefined): boolean =>
  now !== undefined && reexportsIn(old).some((specifier) => !reexportsIn(now).includes(specifier));

export interface ProjectEvents {
  readonly events: readonly UnionEvent[];
  /** A union may have grown in a way that no declaration shows. */
  readonly mayLackEvents: boolean;
}

/** `untouched` are the other files that the change can affect. */
export function eventsBetween(
  before: State,
  now: State,
  untouched: readonly string[],
  settings: Settings,
): ProjectEvents {
  const candidates = candidatesBetween(before, now, untouched);
  const pairs = [...pairedByDeclaration(candidates, settings), ...pairedByCases(candidates, settings)];
  const textsOf = (state: State): ChangedText[] => Array.from(state.edited.values(), changedTextOf);
  const gainsVariant = candidates.pairs.some(
    (pair) => pair.now.kind === "variants" && itemsOf(pair.now).length > itemsOf(pair.before).length,
  );
  return {
    events: eventsOf(pairs, { before: textsOf(before), now: textsOf(now) }),
    mayLackEvents:
      gainsVariant || [...before.edited].some(([file, old]) => losesReexport(old.file, now.edited.get(file)?.file)),
  };
}
