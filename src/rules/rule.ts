import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import type { JSONSchema4 } from "@typescript-eslint/utils/json-schema";
import type { RuleListener, RuleModule } from "@typescript-eslint/utils/ts-eslint";
import { installedAt } from "../manifest.js";
import {
  hasSuggestions,
  messagesOf,
  validateOptions,
  type Code,
  type Diagnostic,
  type RuleRequest,
  type MessageId,
  type OptionsOf,
} from "../session/index.js";
import { session, sourceFor, type Context } from "./sources.js";

interface Docs {
  readonly code: Code;
  /** What to do about a report, for a host that shows help without the manual. */
  readonly help: string;
  readonly requiresTypeChecking: true;
}

export type Rule = RuleModule<string, readonly [object?], Docs> & { readonly name: string };

// The pages ship in the package, so the link works offline and always fits the installed version.
const createRule = RuleCreator<Docs>((name) => installedAt(`docs/rules/${name}.md`).href);

export const flagOption = (description: string) => ({ type: "boolean", description }) as const;

interface Definition<Of extends Code> extends Pick<Docs, "help"> {
  readonly name: string;
  readonly code: Of;
  readonly type: "problem" | "suggestion";
  readonly description: string;
  readonly options?: { readonly [Key in keyof OptionsOf[Of]]-?: JSONSchema4 };
  readonly defaults?: OptionsOf[Of];
  /** For a rule that needs more than its own file. */
  readonly create?: (context: Context, rule: RuleRequest, options: OptionsOf[Of]) => RuleListener;
}

export function ruleOf<Of extends Code>({
  name,
  code,
  type,
  description,
  help,
  options,
  defaults,
  create = checkFile,
}: Definition<Of>): Rule {
  return createRule<[object?], MessageId<Of>>({
    name,
    meta: {
      type,
      docs: { code, description: `${description} (EXHAUSTION${code})`, help, requiresTypeChecking: true },
      hasSuggestions: hasSuggestions(code),
      schema: options ? [{ type: "object", additionalProperties: false, properties: options }] : [],
      ...(defaults && { defaultOptions: [defaults] }),
      messages: messagesOf(code),
    },
    create(context, [given = {}]) {
      validateOptions(given);
      const rule = {
        ruleId: `exhaustion/${context.id.slice(context.id.lastIndexOf("/") + 1)}`,
        code,
        severity: 2,
        options: given,
      };
      return create(context, rule, given);
    },
  });
}

/** It needs none of the linter's tree, so it listens to no node. */
function checkFile(context: Context, rule: RuleRequest): RuleListener {
  const source = sourceFor(context);
  if (!source) return {};
  const diagnostics = session.check(source, rule);
  source.reported.set(context.id, diagnostics);
  report(diagnostics, context);
  return {};
}

/** The linter applies disable comments itself, and so learns which of them are used. */
export function report(diagnostics: readonly Diagnostic[], context: Context): void {
  for (const { start, end, messageId, data, edits } of diagnostics) {
    const suggest = edits.map(({ messageId, data, range, text }) => ({
      messageId,
      data,
      fix: () => ({ range, text }),
    }));

    context.report({ loc: { start, end }, messageId, data, suggest });
  }
}
