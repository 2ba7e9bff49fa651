import { flagOption, ruleOf } from "./rule.js";

export const exhaustiveMatch = ruleOf({
  name: "exhaustive-match",
  code: "001",
  type: "problem",
  description: "Require a match on a closed union to handle every case",
  help: "Add an arm for each case under Missing. If a case needs no work, list it anyway, so that the next new case is reported too.",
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
});
