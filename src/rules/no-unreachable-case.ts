import { ruleOf } from "./rule.js";

export const noUnreachableCase = ruleOf({
  name: "no-unreachable-case",
  code: "004",
  type: "problem",
  description: "Disallow an arm that earlier arms already cover",
  help: "An earlier arm takes every value that this one asks for. Move this arm above it, correct its test, or delete it.",
});
