import { hash } from "node:crypto";
import fs from "node:fs";

/** A fault in what the user gave us. Its message is one sentence that says what to do. */
export class UserError extends Error {}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** What is at a path, if anything is. Nothing is below a file, where ESLint's processors put their code blocks. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

/** The code of an error of the system, such as `EACCES`. */
export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** A file's text without its byte-order mark. */
export function readText(file: string): string | undefined {
  return statOf(file)?.isFile() ? decoded(fs.readFileSync(file)) : undefined;
}

/** As in the compiler, the byte-order mark tells UTF-16 from UTF-8. */
export function decoded(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  return new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8").decode(bytes);
}

/** Differs once a file or a folder's listing has changed. It is empty for one that is not there. */
export function stampOf(file: string): string {
  const stats = statOf(file);
  return stats ? [stats.mtimeMs, stats.ctimeMs, stats.size, stats.ino].join() : "";
}

export const asEscape = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A string as a literal on one line. */
export const quoted = (text: string): string => JSON.stringify(text).replace(/[\u0085\u2028\u2029]/g, asEscape);

export const digestOf = (data: string | Buffer): string => hash("sha1", data, "base64");

/** `undefined` for a text that is no JSON. */
export function jsonOf(text = ""): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The answer to a question that a run can do without. */
export function unlessRefused<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
