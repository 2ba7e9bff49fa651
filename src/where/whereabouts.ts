// Every place that a new case of one union would concern.
import { unionOfListing } from "../changes/events/declared.js";
import { typeOfCandidate } from "../copies/belonging.js";
import type { Candidate } from "../copies/candidates.js";
import { oldCasesOf } from "../copies/likeness.js";
import { Listings, roleOf, type Listing, type UnreadFile } from "../copies/listings.js";
import { databasesOf } from "../copies/migrations.js";
import { namerFor } from "../copies/reports.js";
import { CopySearch, type SearchArea } from "../copies/search.js";
import { folded } from "../enumerations/enumeration.js";
import { isSource } from "../extensions.js";
import { keyOfUnion, type Union, type UnionCase, type UnionName } from "../identity/unions.js";
import { groupBy, lazy } from "../memo.js";
import { paths } from "../paths.js";
import { linesOfText } from "../program/texts.js";
import { FORM_NAMES } from "../report/forgotten.js";
import { wordsIn } from "../syntax/text.js";
import type { Located } from "../verdicts/results.js";
import { digestOfCases, type FileUnions, type NamedUnion, type WordedSite } from "./question.js";

export interface WantedUnion {
  readonly name: string;
  /** The file that declares it, where several do. */
  readonly home?: string;
}

export interface Whereabout extends Pick<Located, "start"> {
  readonly file: string;
  /** The compiler watches a `checked` table, and a `test` names a single case. No comparison reports either. */
  readonly kind: "site" | "copy" | "test" | "checked";
  readonly form: string;
  readonly subject: string;
  readonly matched: readonly string[];
  readonly missing: readonly string[];
  readonly hidden: readonly string[];
}

export interface Whereabouts {
  /** The unions that may be meant. There are no places unless that is just one. */
  readonly choices: readonly UnionName[];
  /** Those of the same name that were passed over, since no site goes through them. */
  readonly namesakes: readonly UnionName[];
  readonly places: readonly Whereabout[];
  readonly unread: readonly UnreadFile[];
  readonly results: readonly Pick<FileUnions, "file" | "unchecked">[];
}

type Area = Pick<SearchArea, "snapshot" | "setup" | "top" | "files">;

function searchAreaOf(area: Area): SearchArea {
  const { snapshot, top, files } = area;
  const view = snapshot.projects.files;
  const database = lazy(() => {
    const migrations = files()
      .filter((file) => roleOf(file, top) === "migration")
      .flatMap((file) => snapshot.texts.in(view, file) ?? []);
    return groupBy([...databasesOf(migrations, top).values()].flat(), ({ file }) => file);
  });
  return { ...area, view, listings: new Listings(), database, oldSelfOf: (listing) => listing, takesGaps: true };
}

/** Those of a name that their syntax alone tells: lists, schemas and the unions of fields. */
function spelledUnionsNamed(name: string, { snapshot, view, top, files, listings, database }: SearchArea): Union[] {
  const parts = [...wordsIn(name)];
  const listingsIn = (file: string): readonly Listing[] => {
    if (roleOf(file, top) !== "source") return database().get(file) ?? [];
    const text = view.read(file);
    return text !== undefined && parts.every((part) => text.includes(part))
      ? listings.of(snapshot.texts.of(file, text))
      : [];
  };
  return files()
    .flatMap(listingsIn)
    .filter((listing) => listing.declares && listing.name === name)
    .map(unionOfListing);
}

/** One that some site goes through comes before one that is only declared. */
function choicesFor(
  { name, home }: WantedUnion,
  answers: readonly FileUnions[],
  area: SearchArea,
): { choices: NamedUnion[]; namesakes: NamedUnion[] } {
  const isNamed = (union: UnionName): boolean =>
    union.name === name && (home === undefined || paths.key(union.file) === paths.key(home));
  const matched = answers.flatMap(({ sites }) => sites.flatMap(({ unions }) => unions));
  const used = new Set(matched.map(keyOfUnion));
  const types = answers.flatMap(({ declarations }) => declarations).filter(isNamed);
  const spelled = types.some(({ cases }) => cases) ? [] : spelledUnionsNamed(name, area).filter(isNamed);
  const all = new Map(
    [...matched.filter(isNamed), ...types, ...spelled].map((union: NamedUnion) => [keyOfUnion(union), union]),
  );
  const inUse = [...all.values()].filter((union) =>
    [union, union.spelling ?? union].some((each) => used.has(keyOfUnion(each))),
  );
  const choices = inUse.length > 0 ? inUse : [...all.values()].slice(0, 1);
  return { choices, namesakes: [...all.values()].filter((union) => union.cases && !choices.includes(union)) };
}

function sitesOf(union: NamedUnion, cases: readonly UnionCase[], answers: readonly FileUnions[]): Whereabout[] {
  const keys = new Set([union, union.spelling ?? union].map(keyOfUnion));
  const digest = digestOfCases(cases.map(({ id }) => id));
  // A field's union has no name on a trail, and generated code has that of its schema.
  const mayBeIt = ({ spelledIn, unions }: WordedSite): boolean =>
    spelledIn === undefined ||
    (isSource(union.file)
      ? union.name.includes(".") && spelledIn.includes(union.file)
      : unions.some(({ name }) => folded(name) === folded(union.name.split(".").at(-1))));
  const goesThrough = (site: WordedSite): boolean =>
    site.unions.some((each) => keys.has(keyOfUnion(each))) ||
    (cases.length > 0 && site.digest === digest && mayBeIt(site));
  return answers.flatMap(({ file, sites }) =>
    sites
      .filter(goesThrough)
      .map(({ start, data, subject, matched = [], missing = [], hidden = [], isSingleTest }): Whereabout => {
        const form = isSingleTest ? "Test" : String(data.form);
        return { file, start, kind: isSingleTest ? "test" : "site", form, subject, matched, missing, hidden };
      }),
  );
}

function copiesOf(
  named: NamedUnion,
  cases: readonly UnionCase[],
  area: SearchArea,
  isSearched: (file: string) => boolean,
): Whereabout[] {
  const [union, spelling] = [named, named.spelling ?? named].map(({ file, name }): Union => ({
    file,
    name,
    line: 0,
    kind: "type",
    cases,
    madeOf: [],
    namesFields: false,
  }));
  if (!union || !spelling || cases.length < 2 || cases.some(({ words }) => words.length === 0)) return [];
  const event = { union, names: [union, spelling], gained: [], optional: [], lost: [], renamed: [] };
  const search = new CopySearch([event], area);
  const files = area.files().filter(isSearched);
  search.typeIn(files);
  const placeOf = (candidate: Candidate, kind: Whereabout["kind"]): Whereabout => {
    const { listing, named: own } = candidate;
    const nameOf = namerFor(candidate);
    const start = linesOfText(listing.source).positionOf(listing.range[0]);
    const missing = oldCasesOf(event)
      .filter((which) => !own.includes(which))
      .map(nameOf);
    return {
      file: listing.file,
      start,
      kind,
      form: FORM_NAMES[listing.form],
      subject: union.name,
      matched: own.map(nameOf),
      missing,
      hidden: [],
    };
  };
  const isChecked = (candidate: Candidate): boolean => {
    const type = typeOfCandidate(candidate, search.tieOf(candidate));
    return (
      type?.isEnforced === true &&
      type.cases.length === candidate.named.length &&
      candidate.named.length === oldCasesOf(event).length
    );
  };
  return files.flatMap((file) => [
    ...search.copiesIn(file).map((copy) => placeOf(copy, "copy")),
    ...search
      .candidatesIn(file)
      .filter(isChecked)
      .map((table) => placeOf(table, "checked")),
  ]);
}

export function whereaboutsOf(
  wanted: WantedUnion,
  answers: readonly FileUnions[],
  given: Area,
  isSearched: (file: string) => boolean,
): Whereabouts {
  const area = searchAreaOf(given);
  const { choices, namesakes } = choicesFor(wanted, answers, area);
  const [union, another] = choices;
  if (!union || another) return { choices, namesakes, places: [], unread: [], results: answers };
  const ofSites = answers.flatMap(({ sites }) => sites.flatMap(({ cases }) => (cases ? [cases] : [])));
  const cases = union.cases ?? ofSites.sort((left, right) => right.length - left.length)[0] ?? [];
  const copies = copiesOf(union, cases, area, isSearched);
  const taken = new Set(copies.map(({ file, start }) => JSON.stringify([file, start])));
  const sites = sitesOf(union, cases, answers).filter(
    ({ file, start, kind }) => kind === "site" || !taken.has(JSON.stringify([file, start])),
  );
  return {
    choices,
    namesakes,
    places: [...sites, ...copies],
    unread: [...area.listings.unreadable.values()],
    results: answers,
  };
}
