import { findCatchAlls, type CatchAllOptions } from "../checks/catch-alls.js";
import { findDeadArms } from "../checks/dead-arms.js";
import { findDroppedResults, type DroppedOptions } from "../checks/dropped/dropped.js";
import type { Task } from "../checks/findings.js";
import { commentPatternOf, findGaps, type GapOptions } from "../checks/gaps.js";
import { findUnsafeUnwraps } from "../checks/unwraps/unwraps.js";
import type { Flow } from "../flow/index.js";
import type { RuleRequest } from "../program/requests.js";
import type { Code } from "../report/messages.js";
import { parseSpecifiers } from "../types/specifiers.js";

export interface OptionsOf {
  readonly "001": GapOptions;
  readonly "002": CatchAllOptions;
  readonly "003": object;
  readonly "004": object;
  readonly "005": DroppedOptions;
  readonly "006": { readonly since?: string };
}

export const CHECKS: Readonly<Record<Code, (flow: Flow, options: object) => Task[]>> = {
  "001": findGaps,
  "002": findCatchAlls,
  "003": findUnsafeUnwraps,
  "004": findDeadArms,
  "005": findDroppedResults,
  // One state of the code has nothing that is forgotten. That takes a change.
  "006": () => [],
};

/** Refuses the options that fit their rule's schema and still make no sense. */
export function validateOptions(options: GapOptions & DroppedOptions): void {
  commentPatternOf(options);
  parseSpecifiers("The option allowForKnownSafeCalls", options.allowForKnownSafeCalls);
}

const EVERY_FORM = { checkRuns: true, checkLookups: true };
const STRICTEST: Omit<OptionsOf, "006"> = {
  "001": { ...EVERY_FORM, checkIfChains: true, requireDefaultForNonUnion: true },
  "002": { ...EVERY_FORM, maxHidden: null, allowRedundant: false, checkImplicit: true },
  "003": {},
  "004": {},
  "005": {
    checkUnreadErrors: true,
    checkTruthTests: true,
    checkFlaggedReplies: true,
    checkMutations: true,
    ignoreVoid: true,
  },
};

/** They find whatever some preset may have recorded. */
export const STRICTEST_RULES = Object.entries(STRICTEST).map(([code, options]: [string, object]): RuleRequest => ({
  ruleId: code,
  code: code as Code,
  severity: 2,
  options,
}));
