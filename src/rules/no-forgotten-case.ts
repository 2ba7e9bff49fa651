import { ruleOf } from "./rule.js";

export const noForgottenCase = ruleOf({
  name: "no-forgotten-case",
  code: "006",
  type: "problem",
  description: "Disallow leaving a place behind when a change adds a case to a union",
  help: "Add each case under Missing. If this place leaves it out on purpose, say so with a `@partial` comment above it.",
});
