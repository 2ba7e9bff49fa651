// Adds cases to an enumeration by repeating its last item with other words. That keeps any style, in any language.
import type { Enumeration, Item, Spellings } from "../../enumerations/enumeration.js";
import { asOneEdit, insertion, type Edit } from "./edits.js";

const COMMENTS = /\s*(?:\/\/.*|#.*|\/\*[^]*?\*\/)/g;
const SEPARATOR = /^\s*(?:(?:[,|;]|\|\||&&)\s*)?(?:- +)?$/;
const SAFE_IN_QUOTES = /^[^"'`\\$\p{Cc}\u2028\u2029]+$/u;
/** YAML reads some bare words as other values. */
const SAFE_BARE = /^(?!(?:true|false|null|yes|no|on|off)$)[\p{L}_][\p{L}\p{N}_]*$/iu;

/** A record or an entry of a table has a label or a value too, which is not ours to guess. */
function isPlain({ form }: Enumeration, { kind, range, wordRange }: Item): boolean {
  if (form === "Data list") return String(range) === String(wordRange);
  return kind !== "reference" && ["List", "Schema", "Union", "Enum", "Condition"].includes(form);
}

/** How an item's neighbour would spell a case, given the `own` case of that item. */
export const spelledLike = (word: string, own: Spellings, which: Spellings): string | undefined =>
  which[own.indexOf(word)] ?? (own.length === 1 || own.indexOf(word) === 0 ? which[0] : undefined);

function itemTextOf(which: Spellings, last: Item, own: Spellings, text: string): string | undefined {
  const { range, wordRange, word, alias } = last;
  const before = text.slice(range[0], wordRange[0]);
  const written = text.slice(...wordRange);
  const after = text.slice(wordRange[1], range[1]);
  const quote = /^["'`]/.exec(written)?.[0] ?? "";
  const spelled = spelledLike(word, own, which);
  if (spelled === undefined || !(quote ? SAFE_IN_QUOTES : SAFE_BARE).test(spelled)) return undefined;
  const value = quote + spelled + quote;
  // A member that has a number, or an attribute, would need one of its own.
  if (before === "" && !quote && /[=@]/.test(after))
    return alias === undefined && !after.includes("=") ? value : undefined;
  if (alias === undefined || before === "") return before + value + after;
  const name = alias === word ? spelled : own.includes(alias) ? spelledLike(alias, own, which) : undefined;
  return name !== undefined && SAFE_BARE.test(name) ? before.replace(alias, name) + value + after : undefined;
}

/** `caseOf` gives the case that an item names. */
export function addItems(
  missing: readonly Spellings[],
  enumeration: Enumeration,
  caseOf: (item: Item) => Spellings | undefined,
  text: string,
): Edit | undefined {
  const [previous, last] = enumeration.items.slice(-2);
  const own = last && caseOf(last);
  if (!previous || !last || !own || !isPlain(enumeration, last)) return undefined;
  const separator = text.slice(previous.range[1], last.range[0]).replace(COMMENTS, "");
  const items = missing.map((which) => itemTextOf(which, last, own, text));
  if (!SEPARATOR.test(separator) || separator === "" || items.includes(undefined)) return undefined;
  const added = items.map((item = "") => separator + item).join("");
  const end = last.range[1];
  // A comment at the end of the last item's line stays with that item.
  const [tail, comma] = /^(,?)[ \t]*(?:\/\/|#).*/.exec(text.slice(end, end + 1000)) ?? [];
  if (tail === undefined || !separator.includes("\n")) return insertion(end, added);
  const [mark = ""] = /^,/.exec(separator) ?? [];
  const edits = [
    insertion(end, comma ? "" : mark),
    insertion(end + tail.length, added.slice(mark.length) + (comma ?? "")),
  ];
  return asOneEdit(edits, text);
}
