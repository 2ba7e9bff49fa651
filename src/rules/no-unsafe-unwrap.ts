import { findUnsafeUnwraps } from "../checks/unwraps/unwraps.js";
import type { RuleDefinition } from "./rule.js";

export const noUnsafeUnwrap: RuleDefinition = {
  name: "no-unsafe-unwrap",
  code: "003",
  type: "problem",
  description: "Disallow opening a Result or an Option without a check (EXHAUSTION003)",
  help: "Check which side the value is on before you open it, or use a function that handles both sides.",
  hasSuggestions: false,
  options: {},
  defaults: {},
  messages: {
    accessor:
      "EXHAUSTION003: Unchecked {{code}} on {{union}}; check it first, or {{alternative}}; Throws on: {{cases}}",
    cast: "EXHAUSTION003: Unchecked cast of {{union}} to {{code}}; check it first, or {{alternative}}; Could be: {{cases}}",
    assertion:
      "EXHAUSTION003: Unchecked {{code}} on {{union}}; check it first, or {{alternative}}; Could be: {{cases}}",
  },
  check: findUnsafeUnwraps,
};
