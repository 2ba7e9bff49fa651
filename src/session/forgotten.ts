// What `no-forgotten-case` says of the file that a linter is at.
import { isAddedBy } from "./changes/copies.js";
import { isMigration } from "./copies/migrations.js";
import { diagnosticOfCopy } from "./copies/reports.js";
import { CopySearch, searchedAmong } from "./copies/search.js";
import { byPosition } from "../verdicts/diagnostics.js";
import type { Parsed } from "../program/parsed.js";
import { forgottenQuestion, type ForgottenRequest } from "./questions/forgotten.js";
import { answerAll } from "../program/question.js";
import { tiesQuestion } from "./questions/ties.js";
import type { Diagnostic } from "../verdicts/results.js";

function copiesIn(parsed: Parsed, request: ForgottenRequest): Diagnostic[] {
  const { file, settings, rule, change } = request;
  const { difference, spellings, copied, parse } = change;
  // Whether a migration is outdated depends on all the others.
  const files = isMigration(file) ? [] : searchedAmong([file], difference.top);
  const search = new CopySearch({
    view: { read: () => parsed.document.text },
    files: () => files,
    isSearched: () => true,
    parse,
    settingsOf: () => settings,
    isNew: (candidate) => isAddedBy(spellings, candidate),
  });
  search.add(copied);
  search.typeIn(files, (requests) =>
    answerAll(
      tiesQuestion,
      requests.map((each) => [parsed, each]),
    ),
  );
  return search.all().flatMap((copy) => diagnosticOfCopy(copy, rule, parsed.document, difference.top, request) ?? []);
}

export function forgottenIn(parsed: Parsed, request: ForgottenRequest): Diagnostic[] {
  const [sites = []] = answerAll(forgottenQuestion, [[parsed, request]]);
  return [...sites, ...copiesIn(parsed, request)].sort(byPosition);
}
