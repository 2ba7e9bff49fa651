import { ruleOf } from "./rule.js";

export const noUnsafeUnwrap = ruleOf({
  name: "no-unsafe-unwrap",
  code: "003",
  type: "problem",
  description: "Disallow opening a Result or an Option without a check",
  help: "Check which side the value is on before you open it, or use a function that handles both sides.",
});
