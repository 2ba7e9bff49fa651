// SQL is a state. The migrations of a folder are replayed in order, and the enums and checks that result are what counts.
import type { Item } from "../enumerations/enumeration.js";
import path from "node:path";
import { is, type Node } from "../compiler/syntax.js";
import { listsInQueries, stepsInSql, type SqlStep, type SqlTarget } from "../enumerations/data/sql.js";
import { isScript } from "../extensions.js";
import { cached, groupBy, memoize } from "../memo.js";
import { paths } from "../paths.js";
import type { FileText } from "../program/texts.js";
import { descendantsOf, isText, keyOf } from "../syntax/nodes.js";
import type { Range } from "../syntax/text.js";
import { LARGEST_FILE, listingOf, migrationsFolderOf, type Listing } from "./listings.js";

/** An enum or a check, at the statement that last changed it. */
interface Limit extends SqlTarget {
  readonly words: readonly string[];
  readonly source: FileText;
  readonly range: Range;
}

/** The SQL in the strings of a script, at the offsets that it has there. What undoes the migration is left out. */
function stepsInScript({ text, tree }: FileText): SqlStep[] {
  const undoes = (node: Node): boolean =>
    keyOf(node) === "down" || keyOf((node as { left?: Node }).left ?? node) === "down";
  const strings = descendantsOf(tree(), (node) => !undoes(node)).filter(
    (node) => isText(node) || is(node, "TemplateExpression"),
  );
  return strings.flatMap((node) => {
    const start = node.getStart() + 1;
    const steps = stepsInSql(isText(node) ? node.text : text.slice(start, node.end - 1));
    return steps.map((step): SqlStep => ({ ...step, range: [start + step.range[0], start + step.range[1]] }));
  });
}

const stepsOf = memoize((source: FileText): readonly SqlStep[] => {
  if (!/\b(?:create|alter|drop) /i.test(source.text)) return [];
  return isScript(source.file) ? stepsInScript(source) : stepsInSql(source.text);
});

const isSameName = (one: string | undefined, other: string | undefined): boolean =>
  one?.toLowerCase() === other?.toLowerCase();

const isHit = (limit: Limit, { column, constraint }: SqlTarget): boolean =>
  column === undefined
    ? constraint === undefined || isSameName(limit.constraint, constraint)
    : isSameName(limit.column, column);

/** What a step makes of the limits of its type or table. */
function after(step: SqlStep, limits: readonly Limit[], source: FileText): Limit[] {
  const { target, range } = step;
  const changed = (change: (limit: Limit) => Partial<Limit>): Limit[] =>
    limits.map((limit) => (isHit(limit, target) ? { ...limit, ...change(limit) } : limit));
  const others = limits.filter((limit) => !isHit(limit, target));
  switch (step.kind) {
    case "set":
      return [...others, { ...target, words: step.words, source, range }];
    case "add value":
      return changed(({ words }) => ({ words: [...words, step.word], source, range }));
    case "rename value":
      return changed(({ words }) => ({
        words: words.map((word) => (word === step.word ? step.to : word)),
        source,
        range,
      }));
    case "rename":
      return changed(() => (target.column === undefined ? { owner: step.to } : { column: step.to }));
    case "drop":
      return others;
  }
}

function replayed(sources: readonly FileText[]): Limit[] {
  const byOwner = new Map<string, Limit[]>();
  for (const source of sources)
    for (const step of stepsOf(source)) {
      const key = step.target.owner.toLowerCase();
      const limits = after(step, byOwner.get(key) ?? [], source);
      byOwner.delete(key);
      for (const limit of limits) cached(byOwner, limit.owner.toLowerCase(), () => []).push(limit);
    }
  return [...byOwner.values()].flat();
}

function listingOfLimit({ owner, column, words, source, range }: Limit, declares: boolean): Listing {
  const items = Array.from(new Set(words), (word): Item => ({ word, kind: "text", range, wordRange: range }));
  const name = [owner, column ?? []].flat().join(".");
  return listingOf({ form: "SQL list", name, range, items, declares }, source);
}

/** A file that changes no table holds queries, whose lists are code like any other. */
const queriesOf = memoize((source: FileText): Listing[] =>
  (stepsOf(source).length > 0 || !/\bselect\b/i.test(source.text) ? [] : listsInQueries(source.text)).map(
    ({ subject = "", words, range }) => listingOfLimit({ owner: subject, words, source, range }, false),
  ),
);

const UNDOES = /(?:^|[/._-])(?:down|undo|rollback)[/.]/;

/** The enums and checks that some files of SQL and migrations leave, for each folder of them. */
export function databasesOf(sources: readonly FileText[], top: string): Map<string, Listing[]> {
  const nameOf = ({ file }: FileText): string => paths.relative(top, file);
  const folderOfSet = (source: FileText): string => migrationsFolderOf(nameOf(source)) ?? path.dirname(nameOf(source));
  const inOrder = new Intl.Collator("en", { numeric: true });
  const forward = sources.filter((source) => !UNDOES.test(nameOf(source)) && source.text.length <= LARGEST_FILE);
  const sets = groupBy(
    forward.sort((left, right) => inOrder.compare(left.file, right.file)),
    folderOfSet,
  );
  return new Map(
    Array.from(sets, ([folder, own]) => {
      const queries = migrationsFolderOf(`${folder}/`) === undefined ? own.flatMap(queriesOf) : [];
      return [folder, [...replayed(own).map((limit) => listingOfLimit(limit, true)), ...queries]];
    }),
  );
}
