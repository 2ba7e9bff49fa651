import { report, ruleOf } from "./rule.js";
import { session, sourceFor } from "./sources.js";

export const noForgottenCase = ruleOf({
  name: "no-forgotten-case",
  code: "006",
  type: "problem",
  description: "Disallow leaving a place behind when a change adds a case to a union",
  help: "Add each case under Missing. If this place leaves it out on purpose, say so with a `@partial` comment above it.",
  options: {
    since: {
      type: "string",
      description: "Compare with the merge base of this revision, and not with that of the default branch.",
    },
  },
  defaults: {},
  create(context, rule, { since }) {
    const source = sourceFor(context);
    const change = source && session.branchChangeAt(source.request.file, source.parsed, since);
    if (!source || !change?.growths.length) return {};
    // By the time that the linter walks its tree, the other rules have made their reports.
    return {
      Program() {
        const { parsed, request, reported } = source;
        report(session.forgotten(parsed, { ...request, rule, change, reported, suggestions: true }), context);
      },
    };
  },
});
