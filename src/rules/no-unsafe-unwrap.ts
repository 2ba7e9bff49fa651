import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../linting/file.js";
import { excerptOf, wordingOfValue } from "../report/wording.js";
import { isCast, type Cast } from "../syntax/nodes.js";
import { accessorAt, getterAt, librariesWithGetters } from "../checks/unwraps/accessors.js";
import { assertionAt } from "../checks/unwraps/assertions.js";
import { castAt } from "../checks/unwraps/casts.js";
import { risksOf, type Opening } from "../checks/unwraps/proof.js";
import { createRule } from "./create-rule.js";

export const noUnsafeUnwrap = createRule<[], Opening["kind"]>({
  name: "no-unsafe-unwrap",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow opening a Result or an Option without a check (EXHAUSTION003)",
      requiresTypeChecking: true,
    },
    schema: [],
    messages: {
      accessor:
        "EXHAUSTION003: Unchecked {{code}} on {{union}}; check it first, or {{alternative}}; Throws on: {{cases}}",
      cast: "EXHAUSTION003: Unchecked cast of {{union}} to {{code}}; check it first, or {{alternative}}; Could be: {{cases}}",
      assertion:
        "EXHAUSTION003: Unchecked {{code}} on {{union}}; check it first, or {{alternative}}; Could be: {{cases}}",
    },
  },
  create(context) {
    const file = fileOf(context);

    function check(opening: Opening | undefined): void {
      const risks = opening ? risksOf(opening, file) : [];
      if (!opening || risks.length === 0) return;
      const { node, kind, space, place, library } = opening;
      const data = {
        ...wordingOfValue(space, place?.node, risks, file),
        code: excerptOf(isCast(node) ? node.typeAnnotation : node, file),
        alternative: library?.alternative ?? "match on it",
      };
      context.report({ node, messageId: kind, data });
    }

    const checkCast = (node: Cast): void => {
      check(castAt(node, file));
    };
    const listeners: TSESLint.RuleListener = {
      CallExpression(node) {
        check(accessorAt(node.callee, file));
        for (const argument of node.arguments) check(accessorAt(argument, file));
      },
      TSAsExpression: checkCast,
      TSTypeAssertion: checkCast,
      TSNonNullExpression(node) {
        check(assertionAt(node, file));
      },
    };
    const withGetters = librariesWithGetters(context.sourceCode.ast);
    const checkGetter = (node: TSESTree.MemberExpression): void => {
      for (const library of withGetters) check(getterAt(node, library, file));
    };
    return withGetters.length > 0 ? { ...listeners, MemberExpression: checkGetter } : listeners;
  },
});
