import { findDroppedResults, type DroppedOptions } from "../checks/dropped/dropped.js";
import { parseSpecifiers } from "../types/specifiers.js";
import { flagOption, type RuleDefinition } from "./rule.js";

export const noFloatingResult: RuleDefinition<DroppedOptions> = {
  name: "no-floating-result",
  code: "005",
  type: "problem",
  description: "Disallow dropping a Result, and its error with it (EXHAUSTION005)",
  help: "Nothing looks at this Result, so its error goes unnoticed. Handle it, return it, or put `void` before it if the error does not matter.",
  hasSuggestions: true,
  options: {
    allowForKnownSafeCalls: {
      type: "array",
      items: { type: ["string", "object"] },
      description: "Functions whose Result may be dropped, each as a name or as a specifier with `from` and `name`.",
    },
    ignoreVoid: flagOption("Allow a Result that is dropped on purpose with `void`."),
  },
  defaults: { allowForKnownSafeCalls: [], ignoreVoid: true },
  messages: {
    dropped: "EXHAUSTION005: {{union}} is dropped; handle it, return it, or mark it with void; Lost: {{cases}}",
    droppedEvenWithVoid: "EXHAUSTION005: {{union}} is dropped; handle it or return it; Lost: {{cases}}",
    markVoid: "Drop it on purpose with void",
  },
  validate: ({ allowForKnownSafeCalls }) =>
    parseSpecifiers("The option allowForKnownSafeCalls", allowForKnownSafeCalls),
  check: findDroppedResults,
};
