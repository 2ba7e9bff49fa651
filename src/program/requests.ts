// What a host has configured. All of it survives JSON.
import type { Code } from "../report/messages.js";
import type { Settings } from "../types/settings.js";

export interface RuleRequest {
  /** The name by which comments know it. */
  readonly ruleId: string;
  readonly code: Code;
  /** A rule that is off has 0. A comment may still turn it on. */
  readonly severity: number;
  /** The user has set its severity, and not a preset. */
  readonly isChosen?: boolean;
  readonly options: object;
}

/** Gives some rules with one of them set to an entry as a config has it, or throws a `UserError`. */
export type Configure = (rules: readonly RuleRequest[], ruleId: string, entry: unknown) => RuleRequest[];

export interface FileOptions {
  readonly rules: readonly RuleRequest[];
  readonly settings: Settings;
  /** The path of the baseline that counts for the file. */
  readonly baseline?: string;
}
