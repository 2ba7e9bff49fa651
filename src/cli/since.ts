import fs from "node:fs";
import { differenceSince } from "../files/difference.js";
import { Repository } from "../files/git.js";
import { groupBy } from "../memo.js";
import {
  changesBetween,
  Session,
  type Change,
  type FileRequest,
  type FileResult,
  type ProjectSource,
} from "../session/index.js";
import { counted, printable, shownPath, someOf } from "./formats/text.js";
import type { Run } from "./run.js";

const hasNews = ({ diagnostics, places = [] }: FileResult): boolean =>
  diagnostics.length > 0 || places.some(({ missing, hidden }) => missing ?? hidden);

/** Reports what is wrong now and was not at the merge base. `events` says which union gained which case. */
export function checkSince(
  revision: string,
  run: Run,
  wants: FileRequest["wants"],
): { results: FileResult[]; events: string[] } {
  const repository = Repository.at(run.cwd);
  const difference = differenceSince(repository.mergeBaseOf(revision), repository);
  const changed = [...difference.changed];
  const base = new Session({ compiler: run.given.compiler, mostOpen: 1, isLive: false, files: difference.base });
  const sources = new Map<string, ProjectSource>();
  const deleted = changed.filter((file) => !fs.existsSync(file));
  const pick = (source: ProjectSource, files: readonly string[]): readonly string[] => {
    for (const file of files) sources.set(file, source);
    return run.session.affected(source, files, base);
  };
  const now =
    changed.length > 0 ? run.check((file) => ({ ...run.requestFor(file, wants), listsPlaces: true }), pick) : [];
  run.session.close();
  base.close();
  if (!now.some(hasNews)) return { results: now, events: [] };

  // A place may have come from any file that has changed or is gone.
  const isNew = new Set(changed.filter((file) => !difference.base.isFile(file)));
  const loose = deleted.filter((file) => run.session.configs.ownerByFolder(file) === undefined);
  const wanted = [
    ...now.filter(hasNews).map(({ file }) => file),
    ...changed.filter((file) => sources.has(file)),
    ...deleted,
  ];
  const old = new Set(wanted.filter((each) => !isNew.has(each) && !each.endsWith(".json")));
  const batches = groupBy(old, (file) => sources.get(file) ?? run.session.configs.ownerByFolder(file) ?? loose);
  try {
    const quiet = new Map(now.map((result) => [result.file, result.quiet]));
    const requestFor = (file: string): FileRequest => ({
      ...run.rulesAt(file),
      baseline: [],
      wants: "declared cases",
      listsPlaces: true,
      skips: quiet.get(file),
    });
    const before = [...batches].flatMap(([source, files]) => [
      ...base.check(source, files.filter((file) => base.has(source, file)).map(requestFor)),
    ]);
    const results = changesBetween(before, now).map((result) => {
      // A rule that the user has turned off stays off.
      const rules = run.rulesAt(result.file).rules.map(({ ruleId }) => ruleId);
      return { ...result, diagnostics: result.diagnostics.filter(({ ruleId }) => rules.includes(ruleId)) };
    });
    return { results, events: eventsIn(results, run.cwd) };
  } finally {
    base.close();
  }
}

const MOST_PLACES = 10;

function eventsIn(results: readonly Change[], cwd: string): string[] {
  const gaps = results.flatMap(({ file, gains }) =>
    [...gains]
      .filter(([{ justification }]) => justification === undefined)
      .flatMap(([{ subject, isUnnamed, start }, names]) =>
        names.map((name) => ({ name, union: isUnnamed ? undefined : subject, at: shownPath(file, cwd, start.line) })),
      ),
  );
  return [...groupBy(gaps, ({ name }) => name)].flatMap(([name, all]) => {
    // Narrowing drops a union's name, so a place without one goes with the union that gained the same case.
    const [first, another] = new Set(all.flatMap(({ union }) => union ?? []));
    return Array.from(
      groupBy(all, ({ union }) => union ?? (another ? undefined : first)),
      ([union, own]) => {
        const places = own.map(({ at }) => at);
        const lack = `${counted(places.length, "place lacks", "places lack")}: ${someOf(places, MOST_PLACES)}`;
        return printable(`${union ? `The union ${union}` : "A union"} gained ${name}, which ${lack}.`);
      },
    );
  });
}
