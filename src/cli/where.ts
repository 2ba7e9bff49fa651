import path from "node:path";
import { globFor, SEARCHED } from "../extensions.js";
import { DISK } from "../files/files.js";
import { Repository } from "../files/git.js";
import { Search } from "../files/search.js";
import { quoted, UserError } from "../input.js";
import { paths } from "../paths.js";
import { keyOfUnion, type Session, type UnionName } from "../session/index.js";
import { uncheckedLinesOf } from "./formats/closing.js";
import { omissionLinesOf } from "./formats/omissions.js";
import { counted, jsonText, printable, shownPath } from "./formats/text.js";
import type { Run } from "./run.js";

type Results = ReturnType<Session["sites"]>;

/** The one union that an argument such as `Size` or `src/size.ts#Size` names, among those that are declared or matched. */
function unionNamed(name: string, home: string | undefined, results: Results, cwd: string): UnionName | undefined {
  const isNamed = (union: UnionName): boolean =>
    union.name === name &&
    (home === undefined || paths.key(union.file) === paths.key(paths.posix(path.resolve(cwd, home))));
  const matched = results.flatMap(({ sites }) => sites.flatMap(({ unions }) => unions));
  const used = new Set(matched.map(keyOfUnion));
  const declared = results.flatMap(({ declarations }) => declarations).filter(isNamed);
  const inUse = [
    ...matched.filter(isNamed),
    ...declared.filter(({ spelling }) => spelling && used.has(keyOfUnion(spelling))),
  ];
  const choices = new Map(inUse.map((union) => [`${paths.relative(cwd, union.file)}#${name}`, union]));
  if (choices.size > 1)
    throw new UserError(`Several unions are called ${name}; name one of ${[...choices.keys()].sort().join(", ")}.`);
  return inUse[0] ?? declared[0];
}

function searchAreaOf(cwd: string): { top: string; files: string[] } {
  const repository = Repository.tryAt(cwd);
  if (repository) return { top: repository.top, files: [...repository.index().files, ...repository.untrackedFiles()] };
  return { top: cwd, files: new Search(DISK, cwd, true).glob(cwd, `**/*.${globFor(SEARCHED)}`) };
}

/** Lists every site of a union, complete or not, and then its copies. */
export function where(run: Run): string {
  const { cwd } = run;
  const { union: argument = "", format } = run.given;
  const [, home, name = ""] = /^(?:([^]*)#)?([^#]*)$/.exec(argument) ?? [];
  const results = run.ask((scope) => run.session.sites(scope, name));
  const union = unionNamed(name, home, results, cwd);
  if (!union)
    throw new UserError(`No type ${quoted(argument)} is declared or matched in these files; check its spelling.`);
  const { spelling, cases, words } =
    results.flatMap(({ declarations }) => declarations).find((each) => keyOfUnion(each) === keyOfUnion(union)) ?? {};
  const keys = new Set([union, spelling ?? union].map(keyOfUnion));

  const siteRows = results.flatMap(({ file, sites }) =>
    sites
      .filter(
        ({ unions, untraced }) =>
          unions.some((each) => keys.has(keyOfUnion(each))) || (untraced !== undefined && untraced === cases),
      )
      .map(({ start, data, subject, matched = [], missing = [], hidden = [] }) => ({
        filePath: path.resolve(file),
        line: start.line,
        column: start.column + 1,
        form: data.form ?? "",
        subject,
        matched,
        missing,
        hidden,
      })),
  );
  const ofSites = results.flatMap(({ sites }) => sites.flatMap((site) => (site.words ? [site.words] : [])));
  const spelled = {
    names: [union, spelling ?? union],
    cases: words ?? ofSites.sort((left, right) => right.length - left.length)[0] ?? [],
  };
  const { copies, omissions } = run.ask((scope) => run.session.copies(scope, spelled, searchAreaOf(cwd)));
  const copyRows = copies.map(({ file, start, form, matched, missing }) => ({
    filePath: path.resolve(file),
    line: start.line,
    column: start.column + 1,
    form,
    subject: name,
    matched,
    missing,
    hidden: [],
    isCopy: true,
  }));
  const rows = [...siteRows.map((row) => ({ ...row, isCopy: false })), ...copyRows];
  if (format === "json") return jsonText(rows);
  const cells = rows.map(({ filePath, line, column, form, subject, matched, missing, hidden, isCopy }) => [
    shownPath(filePath, cwd, line, column),
    isCopy ? `${form}, a copy of ${subject}` : `${form} on ${subject}`,
    Object.entries({ Matched: matched, Missing: missing, Hidden: hidden })
      .flatMap(([heading, names]) => (names.length > 0 ? `${heading}: ${names.join(", ")}` : []))
      .join("; "),
  ]);
  const widths = [0, 1].map((at) => cells.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  const lines = cells.map((row) => row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join("  "));
  const ofCopies = copyRows.length > 0 ? `, and it has ${counted(copyRows.length, "copy", "copies")}` : "";
  const total = `${counted(siteRows.length, "site goes", "sites go")} through ${name}${ofCopies}.`;
  return [...lines, total, ...omissionLinesOf(omissions, cwd), ...uncheckedLinesOf(results, cwd)]
    .map((line) => `${printable(line)}\n`)
    .join("");
}
