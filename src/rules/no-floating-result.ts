import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { regionOf } from "../patterns/regions.js";
import { fileOf } from "../linting/file.js";
import { wordingOfValue } from "../report/wording.js";
import { droppedIn } from "../checks/unwraps/dropped.js";
import { createRule } from "./create-rule.js";

export const noFloatingResult = createRule<[], "dropped" | "markVoid">({
  name: "no-floating-result",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow dropping a Result, and its error with it (EXHAUSTION005)",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped: "EXHAUSTION005: {{union}} is dropped; handle it, return it, or mark it with void; Lost: {{cases}}",
      markVoid: "Drop it on purpose with void",
    },
  },
  create(context) {
    const file = fileOf(context);
    return {
      ExpressionStatement({ expression }) {
        for (const { node, space, cases } of droppedIn(expression, file)) {
          const lost = cases.map((which) => regionOf(space, [which]));
          // `void` binds more tightly than `as`.
          const [open, close] =
            node.type === T.TSAsExpression || node.type === T.TSSatisfiesExpression ? ["(", ")"] : ["", ""];
          context.report({
            node,
            messageId: "dropped",
            data: wordingOfValue(space, undefined, lost, file),
            suggest: [
              {
                messageId: "markVoid",
                fix: (fixer) => fixer.replaceText(node, `void ${open}${context.sourceCode.getText(node)}${close}`),
              },
            ],
          });
        }
      },
    };
  },
});
