import { isRecord, quoted, UserError } from "../../input.js";
import type { Code } from "../messages.js";

/** One accepted fault, or for the codes that list no cases `count` alike. */
export interface BaselineEntry {
  readonly code: Code;
  /** The declarations around it, outermost first. */
  readonly in: string;
  /** The expression that it is about. */
  readonly on: string;
  readonly cases?: readonly string[];
  readonly count?: number;
}

/** An entry of a file, or one that has lost its place in another file and may have come here. */
export interface OfferedEntry extends BaselineEntry {
  readonly movedFrom?: string;
}

export interface Baseline {
  /** The preset that it was recorded under. A weaker one cannot tell which entries have been fixed. */
  readonly preset?: string;
  /** By path from the baseline's folder, with `/`. */
  readonly files: ReadonlyMap<string, readonly BaselineEntry[]>;
}

const VERSION = 1;

function isEntry(entry: unknown): entry is BaselineEntry {
  if (!isRecord(entry) || typeof entry.in !== "string" || typeof entry.on !== "string") return false;
  const { code, cases, count } = entry;
  if (code === "001" || code === "002") return Array.isArray(cases) && cases.every((name) => typeof name === "string");
  return (code === "003" || code === "004" || code === "005") && Number.isInteger(count) && Number(count) > 0;
}

export const hasConflicts = (text: string): boolean => /^(?:<{7}|={7}|>{7})/m.test(text);

export function parseBaseline(text: string, file: string): Baseline {
  const refuse = (
    fault: string,
    remedy = "restore it from version control, or delete it and run `exhaustion baseline`",
  ): never => {
    throw new UserError(`The baseline ${file} ${fault}; ${remedy}.`);
  };
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    if (hasConflicts(text))
      refuse("holds merge-conflict markers", "run `exhaustion baseline --prune`, which settles them");
    refuse("is not valid JSON");
  }
  const { version, preset, files } = isRecord(json) ? json : ({} as Record<string, unknown>);
  if (typeof version === "number" && version > VERSION)
    refuse(`has version ${String(version)}, which this release cannot read`, "upgrade eslint-plugin-exhaustion");
  if (version !== VERSION || !isRecord(files)) return refuse("lacks its `version` or its `files`");
  const broken = Object.keys(files).find((name) => !Array.isArray(files[name]) || !files[name].every(isEntry));
  if (broken !== undefined) refuse(`has a malformed entry for ${quoted(broken)}`);
  return {
    preset: typeof preset === "string" ? preset : undefined,
    files: new Map(Object.entries(files as Record<string, BaselineEntry[]>)),
  };
}

/** Sorted, with one entry a line, so that changes to different code do not meet in a merge. */
export function baselineText({ preset, files }: Baseline): string {
  const lineOf = (entry: BaselineEntry): string =>
    `      ${JSON.stringify({ in: entry.in, on: entry.on, code: entry.code, cases: entry.cases, count: entry.count })}`;
  const blocks = [...files.keys()].sort().flatMap((name) => {
    const lines = (files.get(name) ?? []).map(lineOf).sort();
    return lines.length > 0 ? [`    ${JSON.stringify(name)}: [\n${lines.join(",\n")}\n    ]`] : [];
  });
  const body = blocks.length > 0 ? `\n${blocks.join(",\n")}\n  ` : "";
  return `{\n  "version": ${String(VERSION)},\n  "preset": ${JSON.stringify(preset ?? "recommended")},\n  "files": {${body}}\n}\n`;
}
