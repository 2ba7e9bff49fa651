import type { Files } from "../../files/files.js";
import type { ChangeEvent, FileResult } from "../../session/index.js";
import type { Arguments } from "../arguments.js";
import { compact } from "./compact.js";
import { eventFinderFor, eventLinesOf } from "./events.js";
import { addJobSummary, github } from "./github.js";
import { gitlab } from "./gitlab.js";
import { json } from "./json.js";
import { markdown } from "./markdown.js";
import { sarif } from "./sarif.js";
import { stylish } from "./stylish.js";

/** All that a run has found. */
export interface Findings {
  readonly results: readonly FileResult[];
  readonly events: readonly ChangeEvent[];
  readonly totals: readonly string[];
  /** The other closing sentences, and those of them that say what was not compared. */
  readonly notes: readonly string[];
  readonly omitted: readonly string[];
  readonly cwd: string;
  /** Where the paths start that a CI service gets. */
  readonly root: string;
  readonly files: Files;
}

/** A format that programs read gives its closing sentences as `notes`. */
export function printed(format: Arguments["format"], findings: Findings): { output: string; notes: readonly string[] } {
  const { results, events, totals, omitted, cwd, root, files } = findings;
  const notes = [...eventLinesOf(events, results, cwd), ...findings.notes];
  const closing = [...totals, ...notes];
  const inMarkdown = (room?: number): string => markdown(results, events, [...totals, ...findings.notes], root, room);
  switch (format) {
    case "json":
      return { output: json(results, eventFinderFor(events), files), notes };
    case "sarif":
      return { output: sarif(results, root, omitted), notes };
    case "gitlab":
      return { output: gitlab(results, root), notes };
    case "github":
      return { output: github(results, closing, root, omitted), notes: addJobSummary(inMarkdown) };
    case "markdown":
      return { output: inMarkdown(), notes: [] };
    case "stylish":
      return { output: stylish(results, closing, cwd, eventFinderFor(events)), notes: [] };
    case "compact":
      return { output: compact(results, closing, cwd), notes: [] };
  }
}
