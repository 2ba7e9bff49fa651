import path from "node:path";
import { asEscape } from "../../input.js";

/** Users' text without the control characters by which it could steer a terminal or start a line of its own. */
export const printable = (text: string): string =>
  text
    .replace(/[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu, (mark) => (mark === "\t" ? " " : "\uFFFD"))
    // GitHub's and Azure's runners obey these in the middle of a line.
    .replace(/##(?=(?:vso)?\[)/g, "#\uFFFD");

/** A file's name, with a line and a column if they are given. It may start a line, where GitHub would take `::` for a command. */
export const shownPath = (file: string, cwd: string, ...position: number[]): string =>
  printable([path.relative(cwd, file), ...position].join(":")).replace(/^(?=\s*::)/, "./");

/** JSON that is as safe in a log as `printable` text, and still parses to the same value. */
export function jsonText(value: unknown, indent?: number): string {
  const unsafe = /[\u007F-\u009F\u2028\u2029\u202A-\u202E\u2066-\u2069]|(?<=#)#(?=(?:vso)?\[)/g;
  return `${JSON.stringify(value, undefined, indent).replace(unsafe, asEscape)}\n`;
}

// `toLocaleString` would load the locale's data, which takes longer than printing all else.
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;

export const someOf = (items: readonly string[], most: number): string =>
  items.slice(0, most).join(", ") + (items.length > most ? " and more" : "");
