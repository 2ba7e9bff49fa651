import path from "node:path";
import { globFor, SEARCHED } from "../extensions.js";
import { DISK } from "../files/files.js";
import { Repository } from "../files/git.js";
import { Search } from "../files/search.js";
import { quoted, UserError } from "../input.js";
import { paths } from "../paths.js";
import type { Whereabout } from "../session/index.js";
import { uncheckedLinesOf } from "./formats/closing.js";
import { omissionLinesOf } from "./formats/omissions.js";
import { counted, jsonText, printable, shownPath } from "./formats/text.js";
import type { Run } from "./run.js";

function searchAreaOf(cwd: string): { top: string; files: () => string[] } {
  const repository = Repository.tryAt(cwd);
  if (repository)
    return { top: repository.top, files: () => [...repository.index().files, ...repository.untrackedFiles()] };
  return { top: cwd, files: () => new Search(DISK, cwd, true).glob(cwd, `**/*.${globFor(SEARCHED)}`) };
}

const rowOf = ({ file, start, kind, form, subject, matched, missing, hidden }: Whereabout): object => ({
  filePath: path.resolve(file),
  line: start.line,
  column: start.column + 1,
  kind,
  form,
  subject,
  matched,
  missing,
  hidden,
  isCopy: kind === "copy",
});

function tableOf(places: readonly Whereabout[], cwd: string): string[] {
  const titles = { site: " on", test: " on", copy: ", a copy of", checked: ", checked against" };
  const cells = places.map(({ file, start, kind, form, subject, matched, missing, hidden }) => ({
    place: shownPath(file, cwd, start.line, start.column + 1),
    title: `${form}${titles[kind]} ${subject}`,
    cases: Object.entries({ Matched: matched, Missing: missing, Hidden: hidden })
      .flatMap(([heading, names]) => (names.length > 0 ? `${heading}: ${names.join(", ")}` : []))
      .join("; "),
  }));
  const widthOf = (key: "place" | "title"): number => cells.reduce((most, cell) => Math.max(most, cell[key].length), 0);
  const widths = { place: widthOf("place"), title: widthOf("title") };
  return cells.map(({ place, title, cases }) =>
    [place.padEnd(widths.place), title.padEnd(widths.title), cases].join("  "),
  );
}

/** Lists every site of a union, complete or not, then its copies, and then the places that no comparison reports. */
export function where(run: Run, argument: string): string {
  const { cwd } = run;
  const cut = argument.lastIndexOf("#");
  const name = argument.slice(cut + 1);
  const home = cut < 0 ? undefined : paths.posix(path.resolve(cwd, argument.slice(0, cut)));
  const { choices, namesakes, places, unread, results } = run.ask((scope) =>
    run.session.where(scope, { name, home }, searchAreaOf(cwd)),
  );
  if (choices.length === 0)
    throw new UserError(`No type ${quoted(argument)} is declared or matched in these files; check its spelling.`);
  const spellingsOf = (unions: typeof choices): string =>
    unions
      .map(({ file }) => `${paths.relative(cwd, file)}#${name}`)
      .sort()
      .join(", ");
  if (choices.length > 1)
    throw new UserError(`Several unions are called ${name}; name one of ${spellingsOf(choices)}.`);

  const ofKind = (kind: Whereabout["kind"]): Whereabout[] => places.filter((place) => place.kind === kind);
  const told = [...ofKind("site"), ...ofKind("copy")];
  const others = [...ofKind("test"), ...ofKind("checked")];
  if (run.given.format === "json") return jsonText([...told, ...others].map(rowOf));
  const { length: copies } = ofKind("copy");
  const lines = [
    ...tableOf(told, cwd),
    `${counted(ofKind("site").length, "place goes", "places go")} through ${name}${copies > 0 ? `, and it has ${counted(copies, "copy", "copies")}` : ""}.`,
    ...(others.length > 0
      ? [
          "",
          ...tableOf(others, cwd),
          `${counted(others.length, "more place tests", "more places test")} a single case, or the compiler checks ${others.length === 1 ? "it" : "them"}.`,
        ]
      : []),
    ...(namesakes.length > 0 ? [`That is ${spellingsOf(choices)}, and not ${spellingsOf(namesakes)}.`] : []),
    ...omissionLinesOf(unread, cwd),
    ...uncheckedLinesOf(results, cwd),
  ];
  return lines.map((line) => `${printable(line)}\n`).join("");
}
