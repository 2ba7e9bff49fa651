import { gapsIn, lacksDefault } from "../checks/gaps.js";
import { accountOf } from "../matches/nesting.js";
import { fileOf } from "../linting/file.js";
import type { Match } from "../matches/match.js";
import { excerptOf, wordingOf } from "../report/wording.js";
import { addDefault, addMissingCases, listIgnoredCases } from "../report/suggestions/suggest.js";
import { createRule } from "./create-rule.js";
import { eachMatch, offered, TOO_COMPLEX } from "./each-match.js";

type Options = [{ checkIfChains?: boolean; requireDefaultForNonUnion?: boolean; defaultCaseCommentPattern?: string }];
type MessageId = "missing" | "missingAll" | "noDefault" | "tooComplex" | "addMissing" | "listIgnored" | "addDefault";

function patternOf(source: string | undefined): RegExp | undefined {
  try {
    return source === undefined ? undefined : new RegExp(source, "u");
  } catch (cause) {
    throw new Error(`The option defaultCaseCommentPattern is not a valid regular expression: ${source ?? ""}`, {
      cause,
    });
  }
}

export const exhaustiveMatch = createRule<Options, MessageId>({
  name: "exhaustive-match",
  meta: {
    type: "problem",
    docs: {
      description: "Require a match on a closed union to handle every case (EXHAUSTION001)",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          checkIfChains: {
            type: "boolean",
            description: "Also check if-chains that do not end in a `never` assertion.",
          },
          requireDefaultForNonUnion: {
            type: "boolean",
            description: "Require a `default` in a switch on an open type such as `string`.",
          },
          defaultCaseCommentPattern: {
            type: "string",
            description: "A regular expression. A comment after the last case that matches it counts as a `default`.",
          },
        },
      },
    ],
    defaultOptions: [{ checkIfChains: false, requireDefaultForNonUnion: false }],
    messages: {
      missing: "EXHAUSTION001: {{form}} on {{union}} is not exhaustive; Matched: {{matched}}; Missing: {{cases}}",
      missingAll: "EXHAUSTION001: {{form}} on {{union}} is not exhaustive; Missing: {{cases}}",
      noDefault: "EXHAUSTION001: Switch on {{subject}} is not exhaustive; Missing: default",
      tooComplex: `EXHAUSTION001: ${TOO_COMPLEX}`,
      addMissing: "Add the missing cases",
      listIgnored: "List the ignored cases",
      addDefault: "Add a default",
    },
  },
  create(context, [{ checkIfChains = false, requireDefaultForNonUnion, defaultCaseCommentPattern }]) {
    const file = fileOf(context);
    const commentPattern = patternOf(defaultCaseCommentPattern);

    function hasDefaultComment({ layout }: Match): boolean {
      const brace = commentPattern && layout?.kind === "switch" && context.sourceCode.getLastToken(layout.node);
      const comment = brace ? context.sourceCode.getCommentsBefore(brace).at(-1) : undefined;
      return comment !== undefined && commentPattern?.test(comment.value.trim()) === true;
    }

    function check(match: Match): void {
      if (hasDefaultComment(match)) return;
      const { node } = match;
      const gaps = gapsIn(match, file);
      if (gaps) {
        const data = wordingOf(match, accountOf(match, gaps, file), file);
        const suggest = offered<MessageId>({
          addMissing: addMissingCases(gaps, match, file),
          listIgnored: listIgnoredCases(gaps, match, file),
        });
        context.report({ node, messageId: data.matched ? "missing" : "missingAll", data, suggest });
      } else if (requireDefaultForNonUnion && lacksDefault(match, file)) {
        const suggest = offered<MessageId>({ addDefault: addDefault(match, file) });
        context.report({ node, messageId: "noDefault", data: { subject: excerptOf(node, file) }, suggest });
      }
    }

    return eachMatch(context, file, {
      wantsChain: ({ asserted, last }) => !!asserted || (checkIfChains && !last),
      check,
    });
  },
});
