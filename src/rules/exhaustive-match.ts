import { messagesOf, type MessageId, type OptionsOf } from "../session/index.js";
import { createRule, flagOption, reporting, type Rule } from "./rule.js";

export const exhaustiveMatch: Rule = createRule<[OptionsOf["001"]], MessageId<"001">>({
  name: "exhaustive-match",
  meta: {
    type: "problem",
    docs: {
      code: "001",
      description: "Require a match on a closed union to handle every case (EXHAUSTION001)",
      help: "Add an arm for each case under Missing. If a case needs no work, list it anyway, so that the next new case is reported too.",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          checkIfChains: flagOption("Also check if-chains that do not end in a `never` assertion."),
          checkRuns: flagOption("Also check `if`s in a row that each leave, and sibling `&&`s in JSX or a list."),
          checkLookups: flagOption("Also check lookups in an object literal or a `Map` that is never written to."),
          requireDefaultForNonUnion: flagOption("Require a `default` in a switch on an open type such as `string`."),
          defaultCaseCommentPattern: {
            type: "string",
            description: "A regular expression. A comment after the last case that matches it counts as a `default`.",
          },
        },
      },
    ],
    defaultOptions: [{ checkIfChains: false, checkRuns: false, checkLookups: false, requireDefaultForNonUnion: false }],
    messages: messagesOf("001"),
  },
  create: reporting("001"),
});
