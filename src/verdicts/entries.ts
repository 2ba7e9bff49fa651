import { entriesAccepting } from "../suppressions/baseline/entries.js";
import type { BaselineEntry } from "../suppressions/baseline/format.js";
import type { FileRequest, FileResult } from "./results.js";
import type { Question } from "../program/question.js";
import { planOfRules } from "./verdicts.js";

export interface EntriesRequest extends FileRequest {
  /** Asks for the old entries without what has been fixed, and not for those that accept every fault. */
  readonly prunes: boolean;
}

export interface FileEntries extends Pick<FileResult, "file" | "syntaxError" | "unchecked"> {
  readonly entries: readonly BaselineEntry[];
}

/** What a baseline should hold for a file. */
export const entriesQuestion: Question<EntriesRequest, FileEntries> = {
  name: "entries",
  plan: (request, parsed, flow) =>
    planOfRules(request, parsed, flow, (verdicts, resultOf) => {
      const entries = verdicts.flatMap(({ pruned, enabled, recording }) =>
        request.prunes ? pruned() : entriesAccepting(enabled, recording),
      );
      const { file, syntaxError, unchecked } = resultOf();
      // Whether a case is new is no question for a recording.
      return { file, syntaxError, unchecked: unchecked.filter(({ obstacle }) => obstacle !== "many cases"), entries };
    }),
};
