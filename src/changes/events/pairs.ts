// The unions that a change may have altered, each as it was and as it is.
import type { Listing } from "../../copies/listings.js";
import { isSource } from "../../extensions.js";
import type { Difference } from "../../files/difference.js";
import { keyOfUnion, type Union, type UnionName } from "../../identity/unions.js";
import { groupBy } from "../../memo.js";
import type { Setup, Snapshot } from "../../verdicts/snapshot.js";
import { outlineOf, type Part } from "../reach/outline.js";
import type { Reach } from "../reach/reach.js";
import { aliasAround, aliasesQuestion, unionOfListing } from "./declared.js";
import type { Edits } from "./edits.js";

export interface UnionPair {
  readonly before: Union;
  readonly now: Union;
  /** The enumeration that was edited, if it was not just what the union is made from. */
  readonly edited?: Listing;
}

export interface PairInputs {
  readonly difference: Difference;
  readonly edits: Edits;
  readonly reach: Reach;
  readonly now: Snapshot;
  readonly base: () => Snapshot;
  readonly setup: Setup;
  readonly isIgnored: (file: string) => boolean;
}

/** By its syntax, `size: "s" | Large` only has a name. Which words that brings or takes is not known. */
function differsInNames(now: Listing, old: Listing): boolean {
  const namesIn = ({ items }: Listing): string =>
    String(items.flatMap(({ kind, word, alias }) => (kind === "reference" && word === alias ? word : [])).sort());
  return isSource(now.file) && namesIn(now) !== namesIn(old);
}

function typed(names: readonly UnionName[], snapshot: () => Snapshot, { setup }: PairInputs): Map<string, Union> {
  const requests = Array.from(
    groupBy(names, ({ file }) => file),
    ([file, own]) => ({
      file,
      settings: setup.optionsOf(file).settings,
      names: own.map(({ name }) => name),
    }),
  );
  const unions =
    requests.length > 0 ? Array.from(snapshot().ask(aliasesQuestion, requests), ([, found]) => found).flat() : [];
  return new Map(unions.map((union) => [keyOfUnion(union), union]));
}

/** Those of the changed files, and those that derive their cases from a name that was edited. */
function reachedAliases({ reach, difference, isIgnored }: PairInputs): (UnionName & { readonly part: Part })[] {
  const isDerived = ({ alias, mentions }: Part): boolean =>
    alias?.derives === true && [...mentions].some((word) => reach.editedNames.has(word));
  const { changed, tracked } = difference;
  return [...reach.aliases()].filter(
    ({ file, part }) => (changed.has(file) || (tracked.has(file) && isDerived(part))) && !isIgnored(file),
  );
}

export function unionPairsOf(inputs: PairInputs): UnionPair[] {
  const { edits, difference, now, base } = inputs;
  const listed = edits.pairs().filter(([listing]) => listing.declares);
  const ofAliases = new Map(
    listed.flatMap((pair) => (aliasAround(pair[0]) ? [[keyOfUnion(pair[0]), pair] as const] : [])),
  );
  const isSpelled = (name: UnionName): boolean =>
    ofAliases.get(keyOfUnion(name))?.every((each) => aliasAround(each)?.isSpelledOut ?? true) ?? false;
  const oldNameOf = (name: UnionName): UnionName => ofAliases.get(keyOfUnion(name))?.[1] ?? name;
  const declaredAtBase = (name: UnionName): boolean => {
    const text = now.texts.in(difference.base, name.file);
    return (
      text !== undefined &&
      outlineOf(text)
        .byMention.get(name.name)
        ?.some(({ declares }) => declares.includes(name.name)) === true
    );
  };
  const aliases = reachedAliases(inputs).filter((name) => !isSpelled(name) && declaredAtBase(oldNameOf(name)));
  const today = [...typed(aliases, () => now, inputs).values()].filter(({ cases }) => cases.length > 1);
  const earlier = typed(today.map(oldNameOf), base, inputs);

  const byTypes = today.flatMap((union): UnionPair | [] => {
    const before = earlier.get(keyOfUnion(oldNameOf(union)));
    const [listing, old] = ofAliases.get(keyOfUnion(union)) ?? [];
    return before ? { before, now: union, edited: listing?.text === old?.text ? undefined : listing } : [];
  });
  const byType = new Set(byTypes.map((pair) => keyOfUnion(pair.now)));
  const bySyntax = listed
    .filter(
      ([listing, old]) =>
        listing.text !== old.text && !byType.has(keyOfUnion(listing)) && !differsInNames(listing, old),
    )
    .map(([listing, old]) => ({ before: unionOfListing(old), now: unionOfListing(listing), edited: listing }));
  return [...bySyntax, ...byTypes];
}
