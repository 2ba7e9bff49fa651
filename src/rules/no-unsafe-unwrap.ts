import { messagesOf, type MessageId } from "../session/index.js";
import { createRule, reporting, type Rule } from "./rule.js";

export const noUnsafeUnwrap: Rule = createRule<[], MessageId<"003">>({
  name: "no-unsafe-unwrap",
  meta: {
    type: "problem",
    docs: {
      code: "003",
      description: "Disallow opening a Result or an Option without a check (EXHAUSTION003)",
      help: "Check which side the value is on before you open it, or use a function that handles both sides.",
      requiresTypeChecking: true,
    },
    hasSuggestions: false,
    schema: [],
    messages: messagesOf("003"),
  },
  create: reporting("003"),
});
