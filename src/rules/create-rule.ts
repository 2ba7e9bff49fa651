import { ESLintUtils } from "@typescript-eslint/utils";

// The pages ship in the package, so the link works offline and always fits the installed version.
const withDocs = ESLintUtils.RuleCreator<{ readonly requiresTypeChecking: true }>(
  (name) => new URL(`../../docs/rules/${name}.md`, import.meta.url).href,
);

export const createRule: typeof withDocs = (rule) => ({
  ...withDocs(rule),
  // ESLint has already filled in `meta.defaultOptions`. The helper would clone and merge them again for each file.
  create: (context) => rule.create(context, context.options),
});
