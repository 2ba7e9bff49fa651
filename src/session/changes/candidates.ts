// The declarations whose cases a change may have altered, found by syntax alone.
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { decidingTextOf, declarationsIn, type Declaration } from "../../identity/declarations.js";
import { endOfPath, paired, PATH_ENDS } from "../../identity/pairing.js";
import { cached, memoize } from "../../memo.js";
import type { Parsed } from "../../program/parsed.js";
import { isFunction } from "../../syntax/functions.js";
import { ancestorOf, keyOf } from "../../syntax/nodes.js";
import { namesDeclaredBy } from "../../syntax/statements.js";
import { fullTextOf, wordsIn } from "../../syntax/text.js";

/** The files of one state of a project. */
export interface State {
  /** Those that came, went or have another text. */
  readonly edited: ReadonlyMap<string, Parsed>;
  readonly treeOf: (file: string) => Parsed | undefined;
}

export interface DeclarationInFile extends Declaration {
  readonly file: string;
  readonly parsed: Parsed;
}

export interface Candidates {
  /** Those that both states have. */
  readonly pairs: readonly {
    readonly now: DeclarationInFile;
    readonly before: DeclarationInFile;
    readonly isEdited: boolean;
  }[];
  readonly added: readonly DeclarationInFile[];
  readonly removed: readonly DeclarationInFile[];
}

interface Statement {
  readonly file: string;
  readonly parsed: Parsed;
  readonly node: Node;
  readonly text: string;
}

const statementsIn = (file: string, parsed: Parsed | undefined): Statement[] =>
  parsed
    ? Array.from(parsed.file.statements, (node) => ({ file, parsed, node, text: fullTextOf(node, parsed.file) }))
    : [];

const declarationsOf = ({ file, parsed, node }: Statement): DeclarationInFile[] =>
  declarationsIn(node).map((each) => ({ ...each, file, parsed }));

const isMember = anyKind(
  "PropertySignature",
  "PropertyDeclaration",
  "PropertyAssignment",
  "MethodDeclaration",
  "MethodSignature",
  "Parameter",
);

/** The name by which a type can mention a declaration. */
const mentionableNameOf = ({ node }: Declaration): string | [] =>
  isMember(node) || ancestorOf(node, isFunction) ? [] : (keyOf(node) ?? []);

/** Some names, and those of the statements that are made from them. */
function withUsers(changed: readonly string[], statements: readonly Statement[]): Set<string> {
  const usersByWord = new Map<string, string[]>();
  for (const { node, text } of statements.filter(
    (each) => !isFunction(each.node) && !is(each.node, "ImportDeclaration"),
  ))
    for (const word of wordsIn(text)) cached(usersByWord, word, () => []).push(...namesDeclaredBy(node));
  const names = new Set(changed);
  for (const name of names) for (const user of usersByWord.get(name) ?? []) names.add(user);
  return names;
}

/** A type that makes cases of keys, or of a value's type, changes though no other union does. */
const DERIVATION = /\b(?:keyof|typeof)[\s(]+(?:typeof\s+)?([\p{L}\p{N}_$.]+)/gu;

const derivesFrom = (text: string, names: ReadonlySet<string>): boolean =>
  Array.from(text.matchAll(DERIVATION)).some(([, name = ""]) => name.split(".").some((part) => names.has(part)));

const isType = ({ kind }: Declaration): boolean => kind === "type" || kind === "inline";

const isKnownByName = ({ kind }: Declaration): boolean => kind === "type" || kind === "schema" || kind === "variants";
const decidingWordsOf = memoize((declaration: Declaration) => wordsIn(decidingTextOf(declaration)));

function distanceBetween(now: Declaration, old: Declaration): number {
  const [own, others] = [decidingWordsOf(now), decidingWordsOf(old)];
  return own.size + others.size - 2 * [...own].filter((word) => others.has(word)).length;
}

/** Several may have one name, as the tags of a union's variants do. Their order is no guide, since one may be put between. */
const followedFrom = (
  news: readonly DeclarationInFile[],
  olds: readonly DeclarationInFile[],
): Map<DeclarationInFile, DeclarationInFile> =>
  paired<DeclarationInFile, DeclarationInFile>(
    news,
    olds,
    [
      { keyOf: (each) => [each.kind, each.name, each.file, decidingTextOf(each)] },
      { keyOf: ({ kind, name, file }) => [kind, name, file] },
      ...PATH_ENDS.map((count) => ({
        keyOf: (each: DeclarationInFile) =>
          isKnownByName(each) || count > 0 ? [each.kind, each.name, endOfPath(each.file, count)] : undefined,
      })),
    ],
    distanceBetween,
  );

/** `untouched` are the other files that the change can affect. */
export function candidatesBetween(before: State, now: State, untouched: readonly string[]): Candidates {
  const [news = [], olds = []] = [now, before].map(({ edited }) =>
    [...edited].flatMap(([file, parsed]) => statementsIn(file, parsed)),
  );
  const same = paired<Statement, Statement>(news, olds, [{ keyOf: ({ file, text }) => [file, text] }]);
  const kept = new Set(same.values());
  const newDeclarations = news.filter((each) => !same.has(each)).flatMap(declarationsOf);
  const oldDeclarations = olds.filter((each) => !kept.has(each)).flatMap(declarationsOf);
  const followed = followedFrom(newDeclarations, oldDeclarations);
  const pairs = Array.from(followed, ([own, old]) => ({
    now: own,
    before: old,
    isEdited: decidingTextOf(own) !== decidingTextOf(old),
  }));
  const edited = pairs.filter(({ isEdited }) => isEdited);
  const taken = new Set(followed.values());
  const [added, removed] = [
    newDeclarations.filter((each) => !followed.has(each)),
    oldDeclarations.filter((each) => !taken.has(each)),
  ];

  const changed = [...edited.map((pair) => pair.now), ...added, ...removed].flatMap(mentionableNameOf);
  const names = withUsers(changed, [...same.keys()]);
  const mentionsName = (text: string): boolean => [...wordsIn(text)].some((word) => names.has(word));
  const typesIn = (own: Statement, old: Statement | undefined): Candidates["pairs"] => {
    const others = old ? declarationsOf(old) : [];
    return declarationsOf(own).flatMap((each, index) =>
      others[index] ? { now: each, before: others[index], isEdited: false } : [],
    );
  };
  const inEditedFiles = [...same].flatMap(([own, old]) =>
    (is(own.node, "TypeAliasDeclaration") ? mentionsName(own.text) : derivesFrom(own.text, names))
      ? typesIn(own, old)
      : [],
  );
  const inOtherFiles = untouched.flatMap((file) => {
    const parsed = names.size > 0 ? now.treeOf(file) : undefined;
    if (!parsed || !derivesFrom(parsed.file.text, names)) return [];
    const others = statementsIn(file, before.treeOf(file));
    return statementsIn(file, parsed).flatMap((own, index) =>
      derivesFrom(own.text, names) ? typesIn(own, others[index]) : [],
    );
  });
  const derived = [...pairs.filter(({ isEdited }) => !isEdited), ...inEditedFiles, ...inOtherFiles].filter(
    (pair) => isType(pair.now) && mentionsName(decidingTextOf(pair.now)),
  );
  return { pairs: [...edited, ...derived], added, removed };
}
