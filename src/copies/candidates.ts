// The enumerations of one file that look like copies of some unions. Finding them takes no types.
import { is } from "../compiler/syntax.js";
import { spellingsOf, type Enumeration } from "../enumerations/enumeration.js";
import type { UnionCase, UnionEvent } from "../identity/unions.js";
import { groupBy } from "../memo.js";
import { documentOfText } from "../program/documents.js";
import { partialsAt } from "../suppressions/partials.js";
import { marksIn } from "../syntax/marks.js";
import { contains } from "../syntax/nodes.js";
import { accepts, hostsOf, type PartialComment } from "../syntax/partials.js";
import { textOf, wordsIn, type Range } from "../syntax/text.js";
import { likenessOf, oldCasesOf, type EventsByWord, type Likeness } from "./likeness.js";
import type { Listing } from "./listings.js";
import { MEASURE, severityFor } from "./measure.js";

export interface Candidate extends Likeness {
  readonly listing: Listing;
  readonly event: UnionEvent;
  /** By the measure, before the user's own choice. */
  readonly severity: number;
  /** For lists side by side, where each of them stands. */
  readonly parts?: readonly Range[];
}

/** Whether a file has enough of a union's words to hold a copy of it. That spares most files their parsing. */
export function mayHoldCopy(text: string, named: number, event: UnionEvent): boolean {
  const { length } = oldCasesOf(event);
  const hasSwitch = named >= MEASURE.casesOfMatch && text.includes("switch") && text.includes(`${event.union.name}.`);
  const test = { named, omitted: length - named, hasElse: length === 2 && text.includes("="), isMatch: hasSwitch };
  return severityFor(test) > 0 || text.includes("@partial");
}

/** The union's own declaration, and those that it is made of. */
function isPartOfUnion({ file, name }: Listing, { names }: UnionEvent): boolean {
  const namesakes = names.filter((union) => union.name === name);
  return namesakes.length > 0
    ? namesakes.some((union) => union.file === file)
    : names.some(({ madeOf }) => madeOf.includes(name));
}

/** An `@exhaustive` comment has it checked in every run. */
const isMarked = ({ node }: Listing): boolean =>
  node !== undefined && marksIn(node.getSourceFile()).some(({ target }) => target && contains(target, node));

function partialsOverListing({ source, node, range }: Listing): PartialComment[] {
  if (!source.text.includes("@partial")) return [];
  if (node) source.tree();
  return partialsAt(node ? hostsOf(node).map((host) => host.getStart()) : [range[0]], documentOfText(source));
}

const acceptsCase = (partials: readonly PartialComment[], { name, words }: UnionCase, owner = ""): boolean =>
  partials.some((partial) => accepts(partial, { names: [name], words: [...words, ...wordsIn(owner)] }));

/** The enum whose members an enumeration names, as its own code calls that. */
export function ownerOfMembers({ items: [item] }: Listing): string | undefined {
  return is(item?.node, "PropertyAccessExpression") ? textOf(item.node.expression) : undefined;
}

function candidateOf(listing: Listing, old: Enumeration, event: UnionEvent): Candidate {
  const likeness = likenessOf(listing, old, event);
  const partials = partialsOverListing(listing);
  const isLeftOut = (which: UnionCase): boolean => acceptsCase(partials, which, ownerOfMembers(listing));
  // A case that is left out on purpose does not count against a place.
  const named = new Set(likeness.named);
  const omitted = oldCasesOf(event).filter((which) => !named.has(which) && !isLeftOut(which)).length;
  const isTwoWay = listing.form === "Two-way test";
  const place = { named: named.size, omitted, hasElse: isTwoWay, isMatch: listing.form === "Switch" };
  const isSet = named.size > 1 || (isTwoWay && oldCasesOf(event).length === 2);
  return {
    ...likeness,
    missing: likeness.missing.filter((which) => !isLeftOut(which)),
    removed: likeness.removed.filter((which) => !isLeftOut(which)),
    listing,
    event,
    severity: isSet ? severityFor(place) : 0,
  };
}

/** Lists that shared all the old cases out among them, within one declaration or at the top of a file, are one place. */
function withParts(candidates: readonly Candidate[], event: UnionEvent): Candidate[] {
  const count = oldCasesOf(event).length;
  const isPart = ({ listing, named, others }: Candidate): boolean =>
    listing.form === "List" && others.length === 0 && named.length < count;
  const besideOf = ({ listing: { name } }: Candidate): string => name.slice(0, Math.max(0, name.indexOf(".")));
  const wholes = [...groupBy(candidates.filter(isPart), besideOf).values()].filter((parts) => {
    const named = parts.flatMap((part) => part.named);
    return named.length === count && new Set(named).size === count;
  });
  const joined = wholes.flatMap((parts): Candidate | [] => {
    const [first] = parts;
    if (!first) return [];
    return {
      ...first,
      listing: { ...first.listing, form: "Parts" },
      named: parts.flatMap(({ named }) => named),
      missing: first.missing.filter((which) => parts.every(({ missing }) => missing.includes(which))),
      removed: [],
      severity: severityFor({ named: count, omitted: 0 }),
      parts: parts.map(({ listing }) => listing.range),
    };
  });
  const taken = new Set(wholes.flat());
  return [...joined, ...candidates.filter((each) => !taken.has(each))];
}

/** `oldSelfOf` gives nothing for an enumeration that the change has brought, whose author knew of the new case. */
export function candidatesAmong(
  listings: readonly Listing[],
  events: EventsByWord,
  oldSelfOf: (listing: Listing) => Enumeration | undefined,
): Candidate[] {
  const all = listings.flatMap((listing) => {
    const old = oldSelfOf(listing);
    const alike = old ? [...events.counts(old.items.flatMap(spellingsOf))] : [];
    if (!old || alike.length === 0) return [];
    if (listing.node) listing.source.tree();
    const isEnough = ([event, named]: [UnionEvent, number]): boolean => named > 1 || oldCasesOf(event).length === 2;
    const wanted = alike.filter((pair) => isEnough(pair) && !isPartOfUnion(listing, pair[0]));
    return isMarked(listing) ? [] : wanted.map(([event]) => candidateOf(listing, old, event));
  });
  const byEvent = groupBy(all, ({ event }) => event);
  return [...byEvent].flatMap(([event, own]) => withParts(own, event)).filter(({ severity }) => severity > 0);
}
