import { isatty } from "node:tty";
import picocolors from "picocolors";
import type { Diagnostic, FileResult } from "../../session/index.js";
import type { EventOf } from "./events.js";
import { reportsIn, withLookAlikes, type Report } from "./messages.js";
import { counted, printable, shownPath } from "./text.js";

const WIDEST = 160;
const MOST_CASES = 20;

/** Each report with its line of code, the value underlined, and the cases as a list. */
export function stylish(
  results: readonly FileResult[],
  closing: readonly string[],
  cwd: string,
  eventOf: EventOf,
): string {
  const colors = picocolors.createColors(wantsColour());
  const reachedLineOf = ({ start, sourceLine }: Required<Diagnostic>["reaches"]): string =>
    `  ${colors.dim(`${String(start.line)} |`)} ${printable(sourceLine.slice(0, WIDEST))}  ${colors.dim("<- the new case comes here")}`;
  const blockOf = ({ report: message, alike }: { report: Report; alike: readonly Report[] }): string => {
    const { file, line, column, endLine, endColumn, level, ruleId, sourceLine, diagnostic } = message;
    const paint = level === "error" ? colors.red : colors.yellow;
    const {
      headline: head = message.message,
      heading,
      missing,
      hidden,
      failures,
      isCutOff,
      reaches,
    } = diagnostic ?? {};
    const from = sourceLine.length > WIDEST ? Math.max(0, column - WIDEST / 2) : 0;
    const code = printable(sourceLine.slice(from, from + WIDEST));
    const end = endLine === line && endColumn !== undefined ? endColumn - 1 - from : code.length;
    const underline =
      " ".repeat(widthOf(code.slice(0, column - 1 - from))) +
      "^".repeat(Math.max(1, widthOf(code.slice(column - 1 - from, end))));
    const listed = missing ?? hidden ?? failures ?? [];
    const more = isCutOff ? "many" : Math.max(0, listed.length - MOST_CASES);
    const cases = [...listed.slice(0, MOST_CASES), ...(more ? [`and ${String(more)} more`] : [])];
    return [
      `${colors.underline(shownPath(file, cwd, line, column))}  ${paint(level)}  ${colors.dim(ruleId ?? "")}`.trimEnd(),
      `  ${printable(head)}`,
      `  ${colors.dim(`${String(line)} |`)} ${code}`,
      `  ${colors.dim(`${" ".repeat(String(line).length)} |`)} ${paint(underline)}`,
      ...(reaches && reaches.start.line !== line && eventOf(file, diagnostic) ? [reachedLineOf(reaches)] : []),
      ...(heading ? [`  ${heading}:`, ...cases.map((name) => `    - ${colors.bold(printable(name))}`)] : []),
      ...(alike.length > 0 ? [`  ${counted(alike.length, "more place")} look the same:`] : []),
      ...alike.map((each) => `    ${colors.underline(shownPath(each.file, cwd, each.line, each.column))}`),
      "",
    ].join("\n");
  };
  return [...withLookAlikes(reportsIn(results)).map(blockOf), ...closing, ""].join("\n");
}

/** Left to guess, picocolors would also paint a pipe or a file, wherever `CI` is set and on Windows. */
function wantsColour(): boolean {
  const { FORCE_COLOR: forced, NO_COLOR: refused, TERM: terminal } = process.env;
  if (forced !== undefined) return !["0", "false"].includes(forced);
  return isatty(process.stdout.fd) && !refused && terminal !== "dumb";
}

/** The columns that text takes in a terminal: none for a combining mark, and two for East Asian scripts and emoji. */
const widthOf = (text: string): number =>
  text
    .replace(/\p{M}/gu, "")
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu, "..").length;
