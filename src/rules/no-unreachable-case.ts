import { deadArmsIn } from "../checks/dead-arms.js";
import { viewOf } from "../matches/views.js";
import { fileOf } from "../linting/file.js";
import { hasDistinctRungs } from "../matches/statements/chains.js";
import { excerptOf, titleOf } from "../report/wording.js";
import { createRule } from "./create-rule.js";
import { eachMatch, TOO_COMPLEX } from "./each-match.js";

export const noUnreachableCase = createRule<[], "unreachable" | "tooComplex">({
  name: "no-unreachable-case",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow an arm that earlier arms already cover (EXHAUSTION004)",
      requiresTypeChecking: true,
    },
    schema: [],
    messages: {
      unreachable: "EXHAUSTION004: {{form}} on {{union}} has an arm that never runs; Already matched: {{arm}}",
      // eslint-disable-next-line eslint-plugin/no-unused-message-ids -- eachMatch reports it
      tooComplex: `EXHAUSTION004: ${TOO_COMPLEX}`,
    },
  },
  create(context) {
    const file = fileOf(context);
    return eachMatch(context, file, {
      wantsChain: (chain) => !hasDistinctRungs(chain, file),
      check(match) {
        for (const { node } of deadArmsIn(match, file)) {
          if (!node) continue;
          const data = { form: match.form, union: titleOf(viewOf(match, file), file), arm: excerptOf(node, file) };
          context.report({ node, messageId: "unreachable", data });
        }
      },
    });
  },
});
