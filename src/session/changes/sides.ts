// One project in its two states, and what the other state says of a finding.
import { declarationsIn } from "../../identity/declarations.js";
import { qualifiedNameOf, type CodeKey, type FindingRecord } from "../../identity/records.js";
import type { Surveyed } from "../../comparison/findings.js";
import { isSource } from "../../extensions.js";
import { groupBy, memoize } from "../../memo.js";
import { isOwnFile } from "../../paths.js";
import { keyOf } from "../../syntax/nodes.js";
import type { Settings } from "../../types/settings.js";
import type { OpenProject } from "../../program/open-project.js";
import type { Parsed } from "../../program/parsed.js";
import type { Question, Request } from "../../program/question.js";
import { countsQuestion } from "../questions/records.js";
import type { Reader } from "../../program/reader.js";
import type { State } from "./candidates.js";

export class Side implements State {
  readonly edited = new Map<string, Parsed>();

  /** `editedNames` are as the compiler knows them. */
  constructor(
    private readonly reader: Reader,
    readonly open: OpenProject,
    editedNames: Iterable<string> = [],
  ) {
    for (const name of editedNames) {
      const file = open.fileNamed(name);
      if (isOwnFile(name) && isSource(name) && open.has(file)) this.edited.set(file, open.tree(file));
    }
  }

  readonly treeOf = (file: string): Parsed | undefined => (this.open.has(file) ? this.open.tree(file) : undefined);

  ask<Asked extends Request, Answer>(question: Question<Asked, Answer>, requests: readonly Asked[]): Generator<Answer> {
    return this.reader.ask(this.open, question, requests);
  }
}

const declaredNamesIn = memoize(
  ({ file }: Parsed) =>
    new Set(
      file.statements
        .flatMap((each) => declarationsIn(each))
        .map(({ node }) => qualifiedNameOf(node, keyOf(node) ?? "")),
    ),
);

function isAboutOneSided({ declaration }: FindingRecord, own: Side, other: Side | undefined): boolean {
  const file = declaration && own.open.fileNamed(declaration.file);
  if (!declaration || file === undefined || !own.edited.has(file)) return false;
  const counterpart = other?.edited.get(file);
  return !counterpart || !declaredNamesIn(counterpart).has(declaration.path);
}

function codeKeysOf(record: FindingRecord): CodeKey[] {
  const key = { in: record.in, on: record.on, isMatch: record.match !== undefined };
  return key.isMatch ? [key] : [key, { ...key, text: record.text }];
}

/** Adds to some records of one state what the other state has of their code and of what they are about. */
export function comparedWith<Item extends Surveyed>(
  records: readonly Item[],
  own: Side,
  other: Side | undefined,
  settingsOf: (file: string) => Settings,
): Item[] {
  const byFile = groupBy(records, ({ file }) => file);
  const inBoth = [...byFile.keys()].filter((file) => own.edited.has(file) && other?.edited.has(file));
  const requests = inBoth.map((file) => ({
    file,
    settings: settingsOf(file),
    keys: byFile.get(file)?.flatMap(codeKeysOf) ?? [],
  }));
  const [ours = [], theirs = []] = [own, other].map((side) => [...(side?.ask(countsQuestion, requests) ?? [])]);
  const surplusesByFile = new Map(
    inBoth.map((file, at) => [file, ours[at]?.map((count, index) => count > (theirs[at]?.[index] ?? 0)).values()]),
  );
  return [...byFile].flatMap(([file, some]) =>
    some.map((record) => {
      if (!own.edited.has(file)) return record;
      const [ofAnchor, ofText] = codeKeysOf(record).map(() => surplusesByFile.get(file)?.next().value ?? true);
      const surplus = ofAnchor ? "anchor" : ofText ? "text" : undefined;
      return { ...record, surplus, isAboutOneSided: isAboutOneSided(record, own, other) };
    }),
  );
}
