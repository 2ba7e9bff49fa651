// The copies that a union has today, which the next new case would leave behind.
import type { UnionName } from "../../identity/union-trails.js";
import type { Spellings } from "../../enumerations/enumeration.js";
import { FORM_NAMES } from "../../report/copies.js";
import { Lines } from "../../syntax/text.js";
import type { Omission } from "../changes/omissions.js";
import { tiesQuestion } from "../questions/ties.js";
import type { Owners, Reader } from "../../program/reader.js";
import type { Located } from "../../verdicts/results.js";
import type { Copy, CopySearch } from "./search.js";

export interface SpelledUnion {
  /** Its own, and that of the declaration which spells its cases out. */
  readonly names: readonly UnionName[];
  readonly cases: readonly Spellings[];
}

interface ListedCopy extends Pick<Located, "start"> {
  readonly file: string;
  readonly form: string;
  readonly matched: readonly string[];
  readonly missing: readonly string[];
}

export interface ListedCopies {
  readonly copies: readonly ListedCopy[];
  readonly omissions: readonly Omission[];
}

export function listCopies(
  { names, cases }: SpelledUnion,
  search: CopySearch,
  reader: Reader,
  owners: Owners,
): ListedCopies {
  const [union] = names;
  if (union && cases.length > 1)
    search.add([
      { union: { ...union, line: 0, kind: "type" }, names, kept: cases, gained: [], retired: [], parts: [] },
    ]);
  const wanted = search.untypedAmong([...owners.keys()]);
  for (const [source, files] of reader.batches(new Map([...owners].filter(([file]) => wanted.has(file)))))
    search.typeIn(files, (requests) => reader.ask(reader.projects.get(source), tiesQuestion, requests));
  const isItself = ({ file, name }: Copy): boolean =>
    names.some((each) => each.file === file && each.name === name.split(".")[0]);
  const copies = search
    .all()
    .filter((copy) => !isItself(copy))
    .map(({ file, range, likeness: { form, named }, nameOf }) => ({
      file,
      start: new Lines(reader.projects.files.read(file) ?? "").positionOf(range[0]),
      form: FORM_NAMES[form],
      matched: named.map(nameOf),
      missing: cases.filter((which) => !named.includes(which)).map(nameOf),
    }));
  return { copies, omissions: [...search.omissions.values()] };
}
