import path from "node:path";
import { quoted, readText, UserError } from "../input.js";
import { paths } from "../paths.js";
import { uncheckedSummaryOf } from "./formats/summary.js";
import { counted, jsonText, printable, shownPath } from "./formats/text.js";
import type { Run } from "./run.js";

/** Lists every place that goes through a union, complete or not. */
export function where(run: Run): string {
  const { cwd } = run;
  const { union = "", format } = run.given;
  const [, home, name = ""] = /^(?:([^]*)#)?([^#]*)$/.exec(union) ?? [];
  const results = run.check((file) => ({
    ...run.rulesAt(file),
    rules: [],
    baseline: [],
    wants: "unions",
    listsPlaces: true,
  }));
  const all = results.flatMap(({ file, places = [] }) => places.map((place) => ({ file, ...place })));
  const homeOf = (id: string): string => id.slice(0, -name.length - 1);
  const isMeant = (id: string): boolean =>
    id.endsWith(`#${name}`) &&
    (home === undefined || paths.key(homeOf(id)) === paths.key(paths.posix(path.resolve(cwd, home))));
  const [id, ...others] = new Set(all.flatMap(({ unions }) => unions.filter(isMeant)).sort());
  if (id !== undefined && others.length > 0) {
    const choices = [id, ...others].map((each) => `${paths.relative(cwd, homeOf(each))}#${name}`);
    throw new UserError(`Several unions are called ${name}; name one of ${choices.join(", ")}.`);
  }
  const declares = (file: string): boolean =>
    isMeant(`${file}#${name}`) &&
    Array.from(readText(file)?.matchAll(/\b(?:type|enum|class|interface)\s+([^\s<={]+)/g) ?? []).some(
      ([, each]) => each === name,
    );
  if (id === undefined && !run.files.some(declares))
    throw new UserError(`No type ${quoted(union)} is declared or matched in these files; check its spelling.`);

  const rows = all
    .filter(({ unions }) => id !== undefined && unions.includes(id))
    .map(({ file, start, data, subject, matched = [], missing = [], hidden = [] }) => ({
      ...{ filePath: path.resolve(file), line: start.line, column: start.column + 1 },
      ...{ form: data.form ?? "", subject, matched, missing, hidden },
    }));
  if (format === "json") return jsonText(rows);
  const cells = rows.map(({ filePath, line, column, form, subject, matched, missing, hidden }) => [
    shownPath(filePath, cwd, line, column),
    `${form} on ${subject}`,
    Object.entries({ Matched: matched, Missing: missing, Hidden: hidden })
      .flatMap(([heading, names]) => (names.length > 0 ? `${heading}: ${names.join(", ")}` : []))
      .join("; "),
  ]);
  const widths = [0, 1].map((at) => cells.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  const lines = cells.map((row) => row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join("  "));
  const total = `${counted(rows.length, "place goes", "places go")} through ${name}.`;
  return [...lines, total, ...uncheckedSummaryOf(results, cwd)].map((line) => `${printable(line)}\n`).join("");
}
