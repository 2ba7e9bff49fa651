import { commentPatternOf, findGaps, type GapOptions } from "../checks/gaps.js";
import { flagOption, TOO_COMPLEX, type RuleDefinition } from "./rule.js";

export const exhaustiveMatch: RuleDefinition<GapOptions> = {
  name: "exhaustive-match",
  code: "001",
  type: "problem",
  description: "Require a match on a closed union to handle every case (EXHAUSTION001)",
  help: "Add an arm for each case under Missing. If a case needs no work, list it anyway, so that the next new case is reported too.",
  hasSuggestions: true,
  options: {
    checkIfChains: flagOption("Also check if-chains that do not end in a `never` assertion."),
    checkRuns: flagOption("Also check `if`s in a row that each leave, and sibling `&&`s in JSX or a list."),
    checkLookups: flagOption("Also check lookups in an object literal or a `Map` that is never written to."),
    requireDefaultForNonUnion: flagOption("Require a `default` in a switch on an open type such as `string`."),
    defaultCaseCommentPattern: {
      type: "string",
      description: "A regular expression. A comment after the last case that matches it counts as a `default`.",
    },
  },
  defaults: { checkIfChains: false, checkRuns: false, checkLookups: false, requireDefaultForNonUnion: false },
  messages: {
    missing: "EXHAUSTION001: {{form}} on {{union}} is not exhaustive; Matched: {{matched}}; Missing: {{cases}}",
    missingAll: "EXHAUSTION001: {{form}} on {{union}} is not exhaustive; Missing: {{cases}}",
    noDefault: "EXHAUSTION001: Switch on {{subject}} is not exhaustive; Missing: default",
    uncheckable: "EXHAUSTION001: This @exhaustive cannot be checked: {{reason}}",
    tooComplex: `EXHAUSTION001: ${TOO_COMPLEX}`,
    addMissing: "Add the missing cases",
    listIgnored: "List the ignored cases",
    addDefault: "Add a default",
  },
  validate: commentPatternOf,
  check: findGaps,
};
