// What a session is asked, and what it answers. All of it survives JSON.
import type { Obstacle } from "../checks/unchecked.js";
import type { BaselineEntry, OfferedEntry } from "../report/baseline/format.js";
import type { Code, SuggestionId } from "../report/messages.js";
import type { Edit } from "../report/suggestions/edits.js";
import type { Wording } from "../report/wording.js";
import type { Settings } from "../types/settings.js";

export interface RuleRequest {
  /** The name by which disable comments know it. */
  readonly ruleId: string;
  readonly code: Code;
  readonly severity: number;
  readonly options: object;
}

export interface FileRequest {
  readonly file: string;
  readonly rules: readonly RuleRequest[];
  readonly settings: Settings;
  /** The baseline's entries for this file. */
  readonly baseline: readonly OfferedEntry[];
  /** Asks for every place that goes through a union as well. */
  readonly listsPlaces?: boolean;
  /** The `quiet` statements of a later state of the file, which are not checked. */
  readonly skips?: readonly string[];
  /** Suggestions cost more, as do the unions and the declared cases of places. The last two give the file's new entries in place of diagnostics. */
  readonly wants: "reports" | "suggestions" | "unions" | "declared cases" | "recorded entries" | "pruned entries";
}

/** Lines count from 1, and columns from 0. */
interface Position {
  readonly line: number;
  readonly column: number;
}

interface Located {
  readonly message: string;
  readonly start: Position;
  readonly sourceLine: string;
}

export interface Diagnostic extends Located, Wording, Omit<RuleRequest, "options"> {
  /** The message without the list at its end, and the heading of that list. */
  readonly summary: string;
  readonly heading?: string;
  readonly end: Position;
  /** What tells it from others in its file, wherever its lines move. */
  readonly place: Pick<BaselineEntry, "in" | "on">;
  /** Each suggestion as one edit. */
  readonly edits: readonly (Edit & {
    readonly messageId: SuggestionId;
    readonly title: string;
    readonly data: Readonly<Record<string, string>>;
  })[];
  /** What the disable comment over it says, if there is one. */
  readonly justification?: string;
}

export interface Place extends Diagnostic {
  /** The unions that it goes through, each as `file#name`. */
  readonly unions: readonly string[];
  /** Every case that its value is declared with, those that cannot get there too. */
  readonly declared: readonly string[];
  /** A digest of the statement at the file's top that holds it. */
  readonly statement?: string;
  /** The baseline accepts all that it leaves out. */
  readonly isAccepted: boolean;
}

export interface FileResult {
  readonly file: string;
  /** The first one. Such a file is not checked. */
  readonly syntaxError?: Located;
  readonly diagnostics: readonly Diagnostic[];
  /** Each match, list and condition on a union, as the report that the strictest rules would make. One that is complete is `redundant`. */
  readonly places?: readonly Place[];
  /** With the places come the digests of the statements at the top that have no report and no place with a gap. */
  readonly quiet?: readonly string[];
  /** The disable comments that name one of our rules and cover none of its reports. */
  readonly unusedDirectives: readonly Located[];
  readonly unchecked: readonly { readonly line: number; readonly obstacle: Obstacle }[];
  readonly entries: readonly BaselineEntry[];
  /** How many faults the baseline accepted, and how many of its entries accept less than they say. */
  readonly accepted: number;
  readonly stale: number;
}
