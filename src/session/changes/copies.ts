// The copies that a change has left behind.
import type { DeclaredCase, UnionEvent } from "../../comparison/events.js";
import { growthOf, type Growth } from "../../comparison/growths.js";
import type { ProjectSource } from "../../compiler/project.js";
import { isSource } from "../../extensions.js";
import type { Difference } from "../../files/difference.js";
import type { UnionName } from "../../identity/union-trails.js";
import { lazy } from "../../memo.js";
import { documentOfText } from "../../program/documents.js";
import type { Reader } from "../../program/reader.js";
import type { Configure } from "../../program/requests.js";
import { configuredByComments } from "../../suppressions/directives.js";
import type { Diagnostic } from "../../verdicts/results.js";
import type { Candidate } from "../copies/candidates.js";
import { diagnosticOfCopy } from "../copies/reports.js";
import { CopySearch, isTestData, searchedAmong } from "../copies/search.js";
import { tiesQuestion } from "../questions/ties.js";
import type { ChangeRequest } from "./changes.js";
import type { Omission } from "./omissions.js";
import type { SpellingChanges } from "./spellings.js";

export interface CopyOptions {
  readonly isSearched: (file: string) => boolean;
  readonly configure?: Configure;
}

function rankOf({ union }: UnionEvent): number {
  if (union && !isSource(union.file)) return 0;
  return union?.kind === "type" ? 1 : 2;
}

/** By its syntax, `"s" | "m" | Large` gained a type. Only the compiler knows which words that brings. */
function gainsUnknownWords({ union, gained }: UnionEvent): boolean {
  const isReference = ({ spellings, name }: DeclaredCase): boolean => spellings !== undefined && !name.startsWith('"');
  return gained.some(isReference) && union?.cases.every(isReference) === false;
}

/** Where a change has mended several spellings of one union, the first gives it its name. */
export function growthsOf(
  events: readonly UnionEvent[],
  { edited }: SpellingChanges,
  { top, changed }: Difference,
): Growth[] {
  const edits = edited.filter(({ now }) => !isTestData(now.file, top));
  return events
    .filter(({ union }) => union && !union.namesFields && !isTestData(union.file, top))
    .filter((event) => !gainsUnknownWords(event) && event.names.some(({ file }) => changed.has(file)))
    .sort((left, right) => rankOf(left) - rankOf(right))
    .flatMap((event) => growthOf(event, edits) ?? [])
    .filter(({ kept }) => kept.length > 1);
}

export const isAddedBy = ({ added }: SpellingChanges, { file, range }: Candidate): boolean =>
  added.some((each) => each.file === file && each.range[0] === range[0]);

export class ForgottenCopies {
  private readonly search: CopySearch;
  private readonly told = lazy(() => this.search.told());
  private typedCount = 0;

  constructor(
    private readonly spellings: SpellingChanges,
    private readonly reader: Reader,
    private readonly request: ChangeRequest,
  ) {
    const { difference, parse, requestFor, isSearched } = request;
    const { now, top, tracked, changed } = difference;
    this.search = new CopySearch({
      view: now,
      files: lazy(() => searchedAmong([...tracked, ...changed], top)),
      isSearched,
      parse,
      settingsOf: (file) => requestFor(file).settings,
      isNew: (candidate) => isAddedBy(spellings, candidate),
    });
    this.search.add(growthsOf(spellings.events, spellings, difference));
  }

  /** Takes in the events that types have shown so far, and asks one project about its candidates. */
  survey(typed: readonly UnionEvent[], source: ProjectSource, files: readonly string[]): void {
    const named = typed.slice(this.typedCount).filter(({ union }) => union?.kind === "type");
    this.typedCount = typed.length;
    this.search.add(growthsOf(named, this.spellings, this.request.difference));
    const { reader } = this;
    this.search.typeIn(files, (requests) => reader.ask(reader.projects.get(source), tiesQuestion, requests));
  }

  reports(): { file: string; union: UnionName; diagnostic: Diagnostic }[] {
    const { difference, parse, requestFor, configure } = this.request;
    return this.told().copies.flatMap((copy) => {
      const { file, growth } = copy;
      const document = documentOfText(file, difference.now.read(file) ?? "", parse);
      const { rules: given } = requestFor(file);
      const rules = configure ? configuredByComments(given, document, configure).rules : given;
      const rule = rules.find(({ code, severity }) => code === "006" && severity > 0);
      const diagnostic = rule && diagnosticOfCopy(copy, rule, document, difference.top, this.request);
      return diagnostic ? { file, union: growth.union, diagnostic } : [];
    });
  }

  omissions(): Omission[] {
    return [...this.told().omissions, ...this.search.omissions.values()];
  }
}
