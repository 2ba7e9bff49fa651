import { messagesOf, type MessageId } from "../session/index.js";
import { createRule, reporting, type Rule } from "./rule.js";

export const noUnreachableCase: Rule = createRule<[], MessageId<"004">>({
  name: "no-unreachable-case",
  meta: {
    type: "problem",
    docs: {
      code: "004",
      description: "Disallow an arm that earlier arms already cover (EXHAUSTION004)",
      help: "An earlier arm takes every value that this one asks for. Move this arm above it, correct its test, or delete it.",
      requiresTypeChecking: true,
    },
    hasSuggestions: false,
    schema: [],
    messages: messagesOf("004"),
  },
  create: reporting("004"),
});
