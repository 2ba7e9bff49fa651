import { flagOption, ruleOf } from "./rule.js";

export const noFloatingResult = ruleOf({
  name: "no-floating-result",
  code: "005",
  type: "problem",
  description: "Disallow dropping a Result, and its error with it",
  help: "Nothing looks at this Result, so its error goes unnoticed. Handle it, return it, or put `void` before it if the error does not matter.",
  options: {
    allowForKnownSafeCalls: {
      type: "array",
      items: { type: ["string", "object"] },
      description: "Functions whose Result may be dropped, each as a name or as a specifier with `from` and `name`.",
    },
    checkFlaggedReplies: flagOption(
      "Report a dropped object of your own that has a boolean `ok` or `success` and an optional `error`.",
    ),
    checkMutations: flagOption("Report a Result that `mutationFn` returns to an `onSuccess` without parameters."),
    checkTruthTests: flagOption("Report a Result that is only tested for truth, which it always has."),
    checkUnreadErrors: flagOption("Report a reply whose data is taken while its error is never read."),
    ignoreVoid: flagOption("Allow a Result that is dropped on purpose with `void`."),
  },
  defaults: {
    allowForKnownSafeCalls: [],
    checkUnreadErrors: false,
    checkTruthTests: false,
    checkFlaggedReplies: false,
    checkMutations: false,
    ignoreVoid: true,
  },
});
