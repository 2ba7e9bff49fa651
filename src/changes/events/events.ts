// What happened to each union. This is the only finder of events.
import { oldCasesOf } from "../../copies/likeness.js";
import { roleOf, type Listing } from "../../copies/listings.js";
import { MEASURE } from "../../copies/measure.js";
import { spellingsOf, type Item } from "../../enumerations/enumeration.js";
import { hasExtension, isComponent, isScript, isSource, SCHEMAS } from "../../extensions.js";
import type { CaseId } from "../../identity/case-ids.js";
import { isSameCase, newCasesIn, renamesOf, type Renames } from "../../identity/old-cases.js";
import type { Union, UnionCase, UnionEvent } from "../../identity/unions.js";
import { cached, groupBy } from "../../memo.js";
import { documentOfText } from "../../program/documents.js";
import { partialsAt } from "../../suppressions/partials.js";
import { accepts } from "../../syntax/partials.js";
import type { UnionPair } from "./pairs.js";
import { renamesIn, type ChangedTexts } from "./renames.js";

function casesNotIn(cases: readonly UnionCase[], others: readonly UnionCase[], renames?: Renames): UnionCase[] {
  const idsOf = (some: readonly UnionCase[]): CaseId[] => some.map(({ id }) => id);
  const ids = new Set(newCasesIn(idsOf(cases), idsOf(others), { renames, relation: isSameCase }));
  return cases.filter(({ id }) => ids.has(id));
}

/** The words of the cases that have a `@partial` comment in their union's declaration. */
function optionalWordsIn({ source, items }: Listing): Set<string> {
  if (!source.text.includes("@partial")) return new Set();
  if (isScript(source.file)) source.tree();
  const document = documentOfText(source);
  const isOptional = (item: Item): boolean =>
    partialsAt([item.range[0]], document).some((partial) => accepts(partial, { names: [], words: spellingsOf(item) }));
  return new Set(items.filter(isOptional).flatMap(spellingsOf));
}

const wordsOfCases = (cases: readonly UnionCase[]): string =>
  String(cases.map(({ words, name }) => words[0] ?? name).sort());

const keyOfChange = ({ gained, lost, renamed }: UnionEvent): string =>
  [gained, lost, renamed.map(([, heir]) => heir)].map(wordsOfCases).join("|");

function sharedCasesOf(one: Union, other: Union): number {
  const words = new Set(other.cases.flatMap((which) => which.words));
  return one.cases.filter((which) => which.words.some((word) => words.has(word))).length;
}

/** A union that grows makes those grow that are made from it. That is one event, of the one that was edited. */
function withDerived(edited: readonly UnionEvent[], derived: readonly UnionEvent[]): UnionEvent[] {
  const origins = groupBy(edited, keyOfChange);
  const derivedFrom = new Map(edited.map((event): [UnionEvent, Union[]] => [event, []]));
  for (const event of derived) {
    const { union, gained } = event;
    const rivals = cached(origins, keyOfChange(event), () => []);
    const fitting = rivals.filter((rival) => sharedCasesOf(union, rival.union) > gained.length);
    const origin = fitting.find((rival) => rival.union.file === union.file) ?? fitting[0];
    if (origin) derivedFrom.get(origin)?.push(union);
    else {
      rivals.push(event);
      derivedFrom.set(event, []);
    }
  }
  return Array.from(derivedFrom, ([event, others]) => {
    const { union } = event;
    // People know a list of constants by the type that is made from it.
    const type = union.kind === "type" ? undefined : others.find(({ cases }) => cases.length === union.cases.length);
    return { ...event, union: type ? { ...type, cases: union.cases } : union, names: [union, ...others] };
  });
}

export function eventsOf(pairs: readonly UnionPair[], texts: () => ChangedTexts): UnionEvent[] {
  const exchanges = pairs.map(({ before, now }) => ({
    went: casesNotIn(before.cases, now.cases),
    came: casesNotIn(now.cases, before.cases),
  }));
  const allRenamed = renamesIn(exchanges, texts);
  const renames = renamesOf(allRenamed.map((renamed) => ({ renamed })));
  const marked = pairs.map(({ edited }) => edited && optionalWordsIn(edited));
  const markedAnywhere = new Set(marked.flatMap((words) => [...(words ?? [])]));
  const all = pairs.flatMap(({ before, now, edited }, index) => {
    const renamed = allRenamed[index] ?? [];
    const gained = casesNotIn(now.cases, before.cases, renames).filter(
      (which) => !renamed.some(([, heir]) => heir === which),
    );
    const lost = (exchanges[index]?.went ?? []).filter(
      (which) => !renamed.some(([old]) => old === which) && !which.words.some((word) => renames.has(word)),
    );
    const optional = gained.filter(({ words }) => words.some((word) => (marked[index] ?? markedAnywhere).has(word)));
    // With nothing in common, it is another union.
    const isEvent = gained.length + lost.length + renamed.length > 0 && gained.length < now.cases.length;
    return isEvent
      ? { isEdited: edited !== undefined, event: { union: now, names: [now], gained, optional, lost, renamed } }
      : [];
  });
  const eventsThat = (isEdited: boolean): UnionEvent[] =>
    all.filter((each) => each.isEdited === isEdited).map(({ event }) => event);
  return withDerived(eventsThat(true), eventsThat(false));
}

/** A schema is where generated code comes from, and a description or a database follows the code. */
function rankOf({ union: { file, kind, exportedAs } }: UnionEvent): number {
  if (hasExtension(file, SCHEMAS)) return 0;
  if (!isSource(file) || file.endsWith(".sql")) return 7 + Number(file.endsWith(".sql"));
  return 2 * ["type", "constants", "inline"].indexOf(kind) + (exportedAs ? 1 : 2);
}

/** Many components have a prop such as `size: "sm" | "md" | "lg"`, and none follows another's. */
const isProp = ({ kind, file }: Union): boolean => kind === "inline" && (isComponent(file) || file.endsWith("x"));

const canHaveCopies = (event: UnionEvent, top: string): boolean =>
  !isProp(event.union) &&
  roleOf(event.union.file, top) !== undefined &&
  !event.names.some(({ namesFields }) => namesFields) &&
  oldCasesOf(event).length > 1 &&
  [...oldCasesOf(event), ...event.gained].every(({ words }) => words.length > 0);

const areSpellings = (one: Union, other: Union): boolean =>
  sharedCasesOf(one, other) >= MEASURE.shareForWarning * Math.max(one.cases.length, other.cases.length);

/** Each event whose union may have copies, with those of the copies that the change has mended with it. */
export function leadersAmong(events: readonly UnionEvent[], top: string): Map<UnionEvent, UnionEvent[]> {
  const followers = new Map<UnionEvent, UnionEvent[]>();
  const inOrder = events
    .filter((event) => canHaveCopies(event, top))
    .sort((left, right) => rankOf(left) - rankOf(right));
  for (const alike of groupBy(inOrder, keyOfChange).values()) {
    const leaders: UnionEvent[] = [];
    for (const event of alike) {
      const leader = leaders.find(({ union }) => areSpellings(union, event.union));
      if (leader) followers.get(leader)?.push(event);
      else {
        leaders.push(event);
        followers.set(event, []);
      }
    }
  }
  return followers;
}
