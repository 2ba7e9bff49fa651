import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { hiddenBy, hidesAnOutcome, isRedundant } from "../checks/catch-alls.js";
import { accountOf } from "../matches/nesting.js";
import { fileOf } from "../linting/file.js";
import type { Arm, Match } from "../matches/match.js";
import { wordingOf } from "../report/wording.js";
import { spellOutHiddenCases } from "../report/suggestions/suggest.js";
import type { Node } from "../syntax/nodes.js";
import { createRule } from "./create-rule.js";
import { eachMatch, offered, TOO_COMPLEX } from "./each-match.js";

type Options = [{ maxHidden?: number | null; allowRedundant?: boolean; checkImplicit?: boolean }];
type MessageId = "hidden" | "hiddenAll" | "redundant" | "tooComplex" | "spellOut";

export const noCatchAll = createRule<Options, MessageId>({
  name: "no-catch-all",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow a catch-all that hides known cases (EXHAUSTION002)", requiresTypeChecking: true },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          maxHidden: {
            anyOf: [{ type: "integer", minimum: 0 }, { type: "null" }],
            description:
              "Report a catch-all that hides up to this many cases, or with `null` any number. Cases of a Result, an Option or an error union are always reported.",
          },
          allowRedundant: {
            type: "boolean",
            description: "Allow a defensive catch-all after a complete list of cases.",
          },
          checkImplicit: {
            type: "boolean",
            description:
              "Also report a final `else` that takes two or more cases, and an optional handler that was left out.",
          },
        },
      },
    ],
    defaultOptions: [{ maxHidden: 3, allowRedundant: true, checkImplicit: false }],
    messages: {
      hidden: "EXHAUSTION002: {{form}} on {{union}} has a catch-all; Matched: {{matched}}; Hidden: {{cases}}",
      hiddenAll: "EXHAUSTION002: {{form}} on {{union}} has a catch-all; Hidden: {{cases}}",
      redundant:
        "EXHAUSTION002: {{form}} on {{union}} has a catch-all that would hide the next new case; Matched: {{matched}}",
      tooComplex: `EXHAUSTION002: ${TOO_COMPLEX}`,
      spellOut: "Spell out the hidden cases",
    },
  },
  create(context, [{ maxHidden, allowRedundant = true, checkImplicit = false }]) {
    const file = fileOf(context);
    const { sourceCode } = context;

    /** The `default` or `else` alone, not all the code that follows it. */
    function locationOf({ catchAll }: Arm, node: Node): TSESTree.SourceLocation {
      if (node.type === T.SwitchCase) return (sourceCode.getFirstToken(node) ?? node).loc;
      const keyword = catchAll === "else" && sourceCode.getTokenBefore(node, ({ value }) => value !== "(");
      return keyword ? keyword.loc : node.loc;
    }

    function checkArm(arm: Arm, node: Node, match: Match): void {
      const loc = locationOf(arm, node);
      const hidden = hiddenBy(arm, match, file);
      if (!hidden) {
        if (allowRedundant || arm.catchAll !== "written" || !isRedundant(arm, match, file)) return;
        const data = wordingOf(match, accountOf(match, { witnesses: [], more: 0 }, file), file);
        context.report({ loc, messageId: "redundant", data });
        return;
      }
      const count = hidden.own.length + hidden.more;
      if (arm.catchAll === "else" && count < 2) return;
      const account = accountOf(match, hidden, file);
      if (count > (maxHidden ?? Infinity) && !hidesAnOutcome(account, match, file)) return;
      const data = wordingOf(match, account, file);
      const suggest = offered<MessageId>({ spellOut: spellOutHiddenCases(hidden, arm, match, allowRedundant, file) });
      context.report({ loc, messageId: data.matched ? "hidden" : "hiddenAll", data, suggest });
    }

    return eachMatch(context, file, {
      wantsChain: ({ last }) => checkImplicit && last !== undefined,
      check(match) {
        for (const arm of match.arms) {
          if (arm.node && arm.catchAll && (checkImplicit || arm.catchAll === "written")) checkArm(arm, arm.node, match);
        }
      },
    });
  },
});
