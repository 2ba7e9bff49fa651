import { suppressedCountsIn } from "./bulk-suppressions.js";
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
    if (!source) return {};
    // By the time that the linter walks its tree, the other rules have made their reports.
    return {
      Program() {
        const forgotten = session.forgotten(source, { rule, since, cwd: context.cwd });
        if (forgotten.length === 0) return;
        const suppressed = suppressedCountsIn(source.request.file, context.cwd);
        const shown = [...source.reported].flatMap(([ruleId, reports]) =>
          reports.length > suppressed(ruleId) ? reports : [],
        );
        const told = new Set(
          shown.flatMap(({ site, missing, hidden }) => (site !== undefined && (missing ?? hidden) ? site : [])),
        );
        report(
          forgotten.filter(({ site }) => site === undefined || !told.has(site)),
          context,
        );
      },
    };
  },
});
