import { flagOption, ruleOf } from "./rule.js";

export const noCatchAll = ruleOf({
  name: "no-catch-all",
  code: "002",
  type: "suggestion",
  description: "Disallow a catch-all that hides known cases",
  help: "A catch-all also takes every case that is added later. Name the cases under Hidden, and keep the catch-all only for values outside the type.",
  options: {
    maxHidden: {
      anyOf: [{ type: "integer", minimum: 0 }, { type: "null" }],
      description:
        "Report a catch-all that hides up to this many cases, or with `null` any number. Cases of a Result, an Option or an error union are always reported.",
    },
    allowRedundant: flagOption("Allow a defensive catch-all after a complete list of cases."),
    checkImplicit: flagOption(
      "Also report a final `else` that takes two or more cases, and an optional handler that was left out.",
    ),
    checkRuns: flagOption("Also report the code after a run of `if`s, if it takes two or more cases."),
    checkLookups: flagOption("Also report the `??` or `||` after a lookup in a table that lacks some keys."),
  },
  defaults: { maxHidden: 3, allowRedundant: true, checkImplicit: false, checkRuns: false, checkLookups: false },
});
