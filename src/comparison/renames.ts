// A case is renamed only on evidence: one went, one came, and code that named the old one names the new one in its place.
import type { Range } from "../syntax/text.js";
import { cached } from "../memo.js";

/** A changed file on one side. What its unions' own declarations say is no evidence. */
export interface ChangedText {
  readonly text: string;
  readonly declarations: () => readonly Range[];
}

/** For each word, the code around each of its mentions. */
export type Contexts = ReadonlyMap<string, ReadonlySet<string>>;

/** Commas and semicolons are a formatter's business. */
const TOKEN = /"((?:\\.|[^"\\\n])*)"|'((?:\\.|[^'\\\n])*)'|[\p{L}\p{N}_$]+|[^\s,;]/gu;
const [BEFORE, AFTER] = [3, 2];

/** `words` are all that went or came. They count alike within a context, since several may be renamed at once. */
export function contextsOf(words: ReadonlySet<string>, texts: readonly ChangedText[]): Contexts {
  const contexts = new Map<string, Set<string>>();
  for (const { text, declarations } of texts) {
    if (![...words].some((word) => text.includes(word))) continue;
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
export function replacementsOf(
  oldWords: readonly string[],
  newWords: readonly string[],
  before: Contexts,
  now: Contexts,
): number {
  const old = new Set(oldWords.flatMap((word) => [...(before.get(word) ?? [])]));
  return newWords.flatMap((word) => [...(now.get(word) ?? [])]).filter((context) => old.has(context)).length;
}
