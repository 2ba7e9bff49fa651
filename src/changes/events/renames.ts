// A case is renamed only on evidence: one went, one came, and code that named the old one names the new one in its place.
import { wordsOfId } from "../../identity/case-ids.js";
import type { UnionCase, UnionEvent } from "../../identity/unions.js";
import { cached } from "../../memo.js";
import type { Range } from "../../syntax/text.js";

/** A changed file on one side. What its unions' own declarations say is no evidence. */
export interface ChangedText {
  readonly text: string;
  readonly declarations: () => readonly Range[];
}

/** For each word, the code around each of its mentions. */
type Contexts = ReadonlyMap<string, ReadonlySet<string>>;

/** Commas and semicolons are a formatter's business. */
const TOKEN = /"((?:\\.|[^"\\\n])*)"|'((?:\\.|[^'\\\n])*)'|[\p{L}\p{N}_$]+|[^\s,;]/gu;
/** In one union. Each case that went is tried against each that came. */
const MOST_RENAMES = 200;
/** How many tokens on either side make a context. */
const BEFORE = 3;
const AFTER = 2;

/** `words` are all that went or came. They count alike within a context, since several may be renamed at once. */
function contextsOf(words: ReadonlySet<string>, texts: readonly ChangedText[]): Contexts {
  const contexts = new Map<string, Set<string>>();
  for (const { text, declarations } of texts) {
    const tokens = Array.from(text.matchAll(TOKEN), (found) => ({
      word: found[1] ?? found[2] ?? found[0],
      at: found.index,
    }));
    for (const [index, { word, at }] of tokens.entries()) {
      if (!words.has(word) || declarations().some(([start, end]) => start <= at && at < end)) continue;
      const around = tokens.slice(Math.max(0, index - BEFORE), index + 1 + AFTER);
      cached(contexts, word, () => new Set()).add(
        around.map((each) => (words.has(each.word) ? "" : each.word)).join(" "),
      );
    }
  }
  return contexts;
}

/** In how many contexts one of some new words stands where one of some old ones stood. */
function replacementsOf(
  oldWords: readonly string[],
  newWords: readonly string[],
  before: Contexts,
  now: Contexts,
): number {
  const old = new Set(oldWords.flatMap((word) => [...(before.get(word) ?? [])]));
  return newWords.flatMap((word) => [...(now.get(word) ?? [])]).filter((context) => old.has(context)).length;
}

export type ChangedTexts = Readonly<Record<"before" | "now", readonly ChangedText[]>>;

/** The cases that one union lost, and those that it got. */
export interface Exchange {
  readonly went: readonly UnionCase[];
  readonly came: readonly UnionCase[];
}

function ownWordsOf(which: UnionCase): string[] {
  return [...new Set([...which.words, ...wordsOfId(which.id).map((word) => word.replace(/^\./, ""))])];
}

/** For each exchange, the old cases that have become new ones. There are no more such new ones than cases that went. */
export function renamesIn(exchanges: readonly Exchange[], readTexts: () => ChangedTexts): UnionEvent["renamed"][] {
  const twoWay = exchanges.filter(({ went, came }) => went.length > 0 && came.length > 0);
  const words = new Set(twoWay.flatMap(({ went, came }) => [...went, ...came].flatMap(ownWordsOf)));
  const texts = words.size > 0 ? readTexts() : { before: [], now: [] };
  const before = contextsOf(words, texts.before);
  const now = contextsOf(words, texts.now);
  function weightOf(old: UnionCase, heir: UnionCase): number {
    // A member of an enum that keeps its name has only got another value.
    if (old.words.length > 1 && old.words.at(-1) === heir.words.at(-1)) return Number.MAX_SAFE_INTEGER;
    const without = (which: UnionCase, other: UnionCase): string[] =>
      ownWordsOf(which).filter((word) => !ownWordsOf(other).includes(word));
    return replacementsOf(without(old, heir), without(heir, old), before, now);
  }
  return exchanges.map(({ went, came }) => {
    const isMentioned =
      (contexts: Contexts) =>
      (which: UnionCase): boolean =>
        which.words.length > 1 || ownWordsOf(which).some((word) => contexts.has(word));
    const heirs = came.filter(isMentioned(now)).slice(0, MOST_RENAMES);
    const pairs = went
      .filter(isMentioned(before))
      .slice(0, MOST_RENAMES)
      .flatMap((old) => heirs.map((heir) => ({ pair: [old, heir] as const, weight: weightOf(old, heir) })))
      .filter(({ weight }) => weight > 0)
      .sort((left, right) => right.weight - left.weight)
      .map(({ pair }) => pair);
    const best = new Set([...new Set(pairs.map(([, heir]) => heir))].slice(0, new Set(pairs.map(([old]) => old)).size));
    return pairs.filter(([, heir]) => best.has(heir));
  });
}
