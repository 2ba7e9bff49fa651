export const LONGEST_MESSAGE = 300;

/** Cuts the middle out of a text. The end stays longer, since that is where a path or a nested case says most. */
export function cutTo(text: string, room: number): string {
  if (text.length <= room) return text;
  const end = Math.floor(room / 3);
  const start = Math.floor(room / 3) + 1 - room + text.length;
  // Half a word is dropped, unless that would leave little.
  const splitsWord = (offset: number): boolean => /\w\w/.test(text.slice(offset - 1, offset + 1));
  const head = text.slice(0, end).replace(splitsWord(end) ? /(?<=\W)\w{1,10}$/ : /[\uD800-\uDBFF]$/, "");
  return `${head}…${text.slice(start).replace(splitsWord(start) ? /^\w{1,10}(?=\W)/ : /^[\uDC00-\uDFFF]/, "")}`;
}

/** `Err<HttpError<E>> with Timeout` as `Err with Timeout`. What stands in quotes is left alone. */
export function withoutTypeArguments(name: string): string {
  let depth = 0;
  return name.replace(/"(?:\\.|[^"\\])*"|[^"<>]+|[^]/g, (part) => {
    if (part === "<") depth++;
    const kept = depth > 0 ? "" : part;
    if (part === ">" && depth > 0) depth--;
    return kept;
  });
}

/** Leaves out some neighbouring parts of a name, as in `{ a: 1, …, z: 26 }`, and cuts a word only where it has to. */
function shortened(name: string, room: number): string {
  if (name.length <= room) return name;
  const [starts, ends] = [[], []] as [Gap[], Gap[]];
  const open = [-1];
  for (const { index, 0: mark } of name.matchAll(/"(?:\\.|[^"\\])*"|\{ | \}|[[\]<>]|, | with /g)) {
    if (mark.startsWith('"')) continue;
    const opens = /[{[<]/.test(mark);
    const closes = /[}\]>]/.test(mark);
    if (!opens && name.length - index < room) ends.push({ offset: index, level: open.at(-1) });
    if (opens) open.push(index);
    if (closes) open.pop();
    else if (index < room / 2) starts.push({ offset: index + mark.length, level: open.at(-1) });
  }
  ends.push({ offset: name.length, level: -1 });
  const texts = starts
    .reverse()
    .flatMap((start) =>
      ends
        .filter((end) => end.level === start.level && end.offset > start.offset)
        .map((end) => `${name.slice(0, start.offset)}…${name.slice(end.offset)}`),
    );
  return texts.find(({ length }) => length <= room) ?? cutTo(name, room);
}

/** A place between two parts of a name, and the bracket that holds them. */
interface Gap {
  readonly offset: number;
  readonly level: number | undefined;
}

/** As many whole names as there is room for, and a count of the others. */
export function fitted(names: readonly string[], more: number, most: number, room: number): string {
  const textOfFirst = (all: readonly string[], count: number): string => {
    const left = all.length - count + more;
    const rest = left > 0 ? ` and ${Number.isFinite(left) ? String(left) : "many"} more` : "";
    return all.slice(0, count).join(", ") + rest;
  };
  const wanted = Math.min(most, names.length);
  if (textOfFirst(names, wanted).length <= room) return textOfFirst(names, wanted);
  const stripped = names.map(withoutTypeArguments);
  const brief = new Set(stripped).size === names.length ? stripped : names;
  for (let count = wanted; count > 0; count--)
    if (textOfFirst(brief, count).length <= room) return textOfFirst(brief, count);
  const rest = textOfFirst(["", ...brief.slice(1)], 1);
  return shortened(brief[0] ?? "", room - rest.length) + rest;
}
