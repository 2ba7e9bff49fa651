// What a session is asked, and what it answers. All of it survives JSON.
import type { Anchor } from "../identity/anchors.js";
import type { Unchecked } from "../program/question.js";
import type { FileOptions, RuleRequest } from "../program/requests.js";
import type { SuggestionId } from "../report/messages.js";
import type { Edit } from "../report/suggestions/edits.js";
import type { Wording } from "../report/wording.js";
import type { OfferedEntry } from "../suppressions/baseline/format.js";

export interface FileRequest extends FileOptions {
  readonly file: string;
  /** The baseline's entries for this file. */
  readonly entries: readonly OfferedEntry[];
}

/** The parts of a report that cost more. */
export interface Extras {
  readonly suggestions?: boolean;
  readonly identities?: boolean;
}

/** Lines count from 1, and columns from 0. */
interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Located {
  readonly message: string;
  readonly start: Position;
  readonly sourceLine: string;
}

export interface Diagnostic extends Located, Wording, Omit<RuleRequest, "options"> {
  /** That of its finding. */
  readonly id: string;
  /** The message without the list at its end, and the heading of that list. */
  readonly headline: string;
  readonly heading?: string;
  readonly end: Position;
  /** What tells it from others in its file, wherever its lines move. */
  readonly identity?: Anchor & { readonly omitted: readonly string[] };
  /** Each suggestion as one edit. */
  readonly edits: readonly (Edit & {
    readonly messageId: SuggestionId;
    readonly title: string;
    readonly data: Readonly<Record<string, string>>;
  })[];
  /** The same for all reports on one match. */
  readonly site?: string;
  /** The catch-all that takes its cases. */
  readonly reaches?: Omit<Located, "message">;
  /** What the disable comment over it says, if there is one. */
  readonly justification?: string;
}

export interface FileResult {
  readonly file: string;
  /** The first one. Such a file is not checked. */
  readonly syntaxError?: Located;
  /** The comments that configure one of our rules wrongly. */
  readonly commentErrors: readonly Located[];
  readonly diagnostics: readonly Diagnostic[];
  /** The disable comments that name one of our rules and cover none of its reports. */
  readonly unusedDirectives: readonly Located[];
  readonly unchecked: readonly Unchecked[];
  /** How many faults the baseline accepted, and how many of its entries accept less than they say. */
  readonly accepted: number;
  readonly stale: number;
}

export const emptyResultOf = (file: string): FileResult => ({
  file,
  commentErrors: [],
  diagnostics: [],
  unusedDirectives: [],
  unchecked: [],
  accepted: 0,
  stale: 0,
});
