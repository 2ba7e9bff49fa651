import type { Anchor } from "../../identity/anchors.js";
import { keyOfCase, ROOT, withoutSymbolIds, type CaseId } from "../../identity/case-ids.js";
import { isRecord, quoted, UserError } from "../../input.js";
import type { Code } from "../../report/messages.js";
import { withoutGeneratedNames } from "./version-1.js";

/** One accepted fault, or for the codes that list no cases `count` alike. */
export interface BaselineEntry extends Anchor {
  readonly code: Code;
  readonly omits?: readonly CaseId[];
  /** The omitted cases by their printed names, as version 1 recorded them. */
  readonly cases?: readonly string[];
  readonly count?: number;
  /** The other file that declares what it is `on`, by its path from the baseline's folder. */
  readonly from?: string;
}

/** An entry of a file, or one that the file has inherited from another. */
export interface OfferedEntry extends BaselineEntry {
  readonly isInherited?: boolean;
}

export interface Baseline {
  /** The preset that it was recorded under. A weaker one cannot tell which entries have been fixed. */
  readonly preset?: string;
  /** By path from the baseline's folder, with `/`. */
  readonly files: ReadonlyMap<string, readonly BaselineEntry[]>;
}

const VERSIONS = [1, 2];
const VERSION = 2;

export const listsCases = (code: unknown): boolean => code === "001" || code === "002";
export const weightOf = (entries: readonly BaselineEntry[]): number =>
  entries.reduce((sum, { count = 1 }) => sum + count, 0);

/** Most cases have one trait, and are written as that alone. */
type WrittenCase = string | CaseId;
type WrittenEntry = Omit<BaselineEntry, "omits"> & { readonly omits?: readonly WrittenCase[] };

function writtenCaseOf(id: CaseId): WrittenCase {
  const [only, another] = id[ROOT] ?? [];
  return only !== undefined && another === undefined && Object.keys(id).length === 1 ? only : id;
}

const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every((each) => typeof each === "string");
const isWrittenCase = (value: unknown): boolean =>
  typeof value === "string" || (isRecord(value) && Object.values(value).every(isTexts));

function isEntry(entry: unknown): entry is WrittenEntry {
  if (!isRecord(entry) || typeof entry.in !== "string" || typeof entry.on !== "string") return false;
  const { code, omits, cases, count, from = "" } = entry;
  const hasOmits = Array.isArray(omits) && omits.every(isWrittenCase);
  if (listsCases(code)) return omits === undefined ? isTexts(cases) : hasOmits && isTexts(cases ?? []);
  const isCounted = Number.isInteger(count) && Number(count) > 0;
  return (code === "003" || code === "004" || code === "005") && isCounted && typeof from === "string";
}

const entryOf = ({ omits, ...rest }: WrittenEntry): BaselineEntry =>
  omits ? { ...rest, omits: omits.map((each) => (typeof each === "string" ? { [ROOT]: [each] } : each)) } : rest;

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
    json = JSON.parse(withoutSymbolIds(text));
  } catch {
    if (hasConflicts(text))
      refuse("holds merge-conflict markers", "run `exhaustion baseline --prune`, which settles them");
    refuse("is not valid JSON");
  }
  const { version, preset, files } = isRecord(json) ? json : ({} as Record<string, unknown>);
  if (typeof version === "number" && version > VERSION)
    refuse(`has version ${String(version)}, which this release cannot read`, "upgrade eslint-plugin-exhaustion");
  if (!VERSIONS.includes(version as number) || !isRecord(files)) return refuse("lacks its `version` or its `files`");
  const broken = Object.keys(files).find((name) => !Array.isArray(files[name]) || !files[name].every(isEntry));
  if (broken !== undefined) refuse(`has a malformed entry for ${quoted(broken)}`);
  const written = Object.entries(files as Record<string, WrittenEntry[]>);
  return {
    preset: typeof preset === "string" ? preset : undefined,
    files: new Map(
      written.map(([name, entries]) => [
        name,
        entries.map((entry) => entryOf({ ...entry, ...withoutGeneratedNames(entry) })),
      ]),
    ),
  };
}

function lineOf({ on, code, omits, cases, count, from, ...entry }: BaselineEntry): string {
  const sorted = omits?.toSorted((left, right) => (keyOfCase(left) < keyOfCase(right) ? -1 : 1));
  return `      ${JSON.stringify({ in: entry.in, on, code, omits: sorted?.map(writtenCaseOf), cases, count, from })}`;
}

/** Sorted, with one entry a line, so that changes to different code do not meet in a merge. */
export function baselineText({ preset, files }: Baseline): string {
  const blocks = [...files.keys()].sort().flatMap((name) => {
    const lines = (files.get(name) ?? []).map(lineOf).sort();
    return lines.length > 0 ? [`    ${JSON.stringify(name)}: [\n${lines.join(",\n")}\n    ]`] : [];
  });
  const body = blocks.length > 0 ? `\n${blocks.join(",\n")}\n  ` : "";
  return `{\n  "version": ${String(VERSION)},\n  "preset": ${JSON.stringify(preset ?? "recommended")},\n  "files": {${body}}\n}\n`;
}
