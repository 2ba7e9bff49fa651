import { messagesOf, type MessageId, type OptionsOf } from "../session/index.js";
import { createRule, flagOption, reporting, type Rule } from "./rule.js";

export const noFloatingResult: Rule = createRule<[OptionsOf["005"]], MessageId<"005">>({
  name: "no-floating-result",
  meta: {
    type: "problem",
    docs: {
      code: "005",
      description: "Disallow dropping a Result, and its error with it (EXHAUSTION005)",
      help: "Nothing looks at this Result, so its error goes unnoticed. Handle it, return it, or put `void` before it if the error does not matter.",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowForKnownSafeCalls: {
            type: "array",
            items: { type: ["string", "object"] },
            description:
              "Functions whose Result may be dropped, each as a name or as a specifier with `from` and `name`.",
          },
          checkUnreadErrors: flagOption("Report a reply whose data is taken while its error is never read."),
          ignoreVoid: flagOption("Allow a Result that is dropped on purpose with `void`."),
        },
      },
    ],
    defaultOptions: [{ allowForKnownSafeCalls: [], checkUnreadErrors: false, ignoreVoid: true }],
    messages: messagesOf("005"),
  },
  create: reporting("005"),
});
