import { findDeadArms } from "../checks/dead-arms.js";
import { TOO_COMPLEX, type RuleDefinition } from "./rule.js";

export const noUnreachableCase: RuleDefinition = {
  name: "no-unreachable-case",
  code: "004",
  type: "problem",
  description: "Disallow an arm that earlier arms already cover (EXHAUSTION004)",
  help: "An earlier arm takes every value that this one asks for. Move this arm above it, correct its test, or delete it.",
  hasSuggestions: false,
  options: {},
  defaults: {},
  messages: {
    unreachable: "EXHAUSTION004: {{form}} on {{union}} has an arm that never runs; Already matched: {{arm}}",
    tooComplex: `EXHAUSTION004: ${TOO_COMPLEX}`,
  },
  check: findDeadArms,
};
