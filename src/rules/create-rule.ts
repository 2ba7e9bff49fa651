import { ESLintUtils } from "@typescript-eslint/utils";

export interface RuleDocs {
  readonly requiresTypeChecking: true;
}

// The pages ship in the package, so the link works offline and always fits the installed version.
export const createRule = ESLintUtils.RuleCreator<RuleDocs>(
  (name) => new URL(`../../docs/rules/${name}.md`, import.meta.url).href,
);
