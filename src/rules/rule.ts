import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import type { RuleContext, RuleListener, RuleModule } from "@typescript-eslint/utils/ts-eslint";
import { installedAt } from "../manifest.js";
import { validateOptions, type Code, type MessageId, type OptionsOf } from "../session/index.js";
import { session, sourceFor } from "./sources.js";

export interface Docs {
  readonly code: Code;
  /** What to do about a report, for a host that shows help without the manual. */
  readonly help: string;
  readonly requiresTypeChecking: true;
}

export type Rule = RuleModule<string, readonly [object?], Docs> & { readonly name: string };

// The pages ship in the package, so the link works offline and always fits the installed version.
export const createRule = RuleCreator<Docs>((name) => installedAt(`docs/rules/${name}.md`).href);

export const flagOption = (description: string) => ({ type: "boolean", description }) as const;

/** The `create` of the rule for a code. It needs none of the linter's tree, so it listens to no node. */
export const reporting =
  <Of extends Code>(code: Of) =>
  (
    context: Readonly<RuleContext<MessageId<Of>, readonly [OptionsOf[Of]?]>>,
    [options = {}]: readonly [object?],
  ): RuleListener => {
    validateOptions(options);
    const source = sourceFor(context);
    const rules = [{ ruleId: `exhaustion/${context.id.replace(/.*\//, "")}`, code, severity: 2, options }];
    const result = source && session.checkParsed(source.parsed, { ...source.request, rules, wants: "suggestions" });
    // The linter applies disable comments itself, and so learns which of them are used.
    for (const { start, end, messageId, data, edits } of result?.diagnostics ?? []) {
      context.report({
        loc: { start, end },
        messageId: messageId as MessageId<Of>,
        data,
        suggest: edits.map(({ messageId: id, data: slots, range, text }) => ({
          data: slots,
          messageId: id as MessageId<Of>,
          fix: () => ({ range, text }),
        })),
      });
    }
    return {};
  };
