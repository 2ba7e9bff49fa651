// The comments that disable or configure a rule, as ESLint and oxlint read them.
import { createRequire } from "node:module";
import type * as pluginKit from "@eslint/plugin-kit";
import type { Finding } from "../checks/findings.js";
import { UserError } from "../input.js";
import { lazy, memoize } from "../memo.js";
import type { Document } from "../program/documents.js";
import { shownRangeOf, type Parsed } from "../program/parsed.js";
import type { Configure, RuleRequest } from "../program/requests.js";

export interface Directive {
  readonly start: number;
  readonly tool: string;
  readonly kind: string;
  /** A comment that names several rules makes one directive for each. One that names none is for all. */
  readonly rule: string | undefined;
  readonly line: number;
  readonly justification: string;
}

/** Most files have no such comment, and are spared loading it. */
const commentParser = lazy(
  () => new (createRequire(import.meta.url)("@eslint/plugin-kit") as typeof pluginKit).ConfigCommentParser(),
);

const labelledCommentsIn = memoize((document: Document) =>
  document.commentsWith(/(?<=\/[/*]\s*)(?:es|ox)lint[-\s]/g).flatMap(({ start, end, value }) => {
    const parts = /^\s*(?:es|ox)lint/.test(value) ? commentParser().parseDirective(value) : undefined;
    if (!parts) return [];
    const { label, value: list, justification } = parts;
    return { start, end, isBlock: document.text[start + 1] !== "/", label, list, justification };
  }),
);

const directivesIn = memoize((document: Document): readonly Directive[] =>
  labelledCommentsIn(document).flatMap(({ start, end, isBlock, label, list, justification }): Directive[] => {
    const [, tool = "", kind] = /^((?:es|ox)lint)-(enable|disable(?:-next-line|-line)?)$/.exec(label) ?? [];
    if (!kind) return [];
    const [first = 0, last = 0] = [start, end].map((offset) => document.lines().positionOf(offset).line);
    // ESLint reads the forms that span lines from block comments only, and refuses a `disable-line` that spans lines.
    if (tool === "eslint" && (kind === "disable-line" ? first !== last : !kind.endsWith("line") && !isBlock)) return [];
    const rules = Object.keys(commentParser().parseListConfig(list));
    const line = kind === "disable-line" ? first : last + 1;
    return (rules.length > 0 ? rules : [undefined]).map((rule) => ({ start, tool, kind, rule, line, justification }));
  }),
);

/** The `eslint-disable` or `oxlint-disable` comment that covers a rule's report at an offset, if one does. */
export function directiveAt(offset: number, ruleId: string, document: Document): Directive | undefined {
  const own = directivesIn(document).filter(({ rule }) => rule === undefined || rule === ruleId);
  if (own.length === 0) return undefined;
  const { line } = document.lines().positionOf(offset);
  const open = own.findLast(({ start, kind }) => start <= offset && (kind === "disable" || kind === "enable"));
  const onLine = own.findLast((each) => each.kind.endsWith("line") && each.line === line);
  return onLine ?? (open?.kind === "disable" ? open : undefined);
}

export function directiveOver(finding: Finding, ruleId: string, parsed: Parsed): Directive | undefined {
  const [offset] = shownRangeOf(finding, parsed) ?? [];
  return offset === undefined ? undefined : directiveAt(offset, ruleId, parsed.document);
}

/** What it reports is gone once the change is merged, so a plain run cannot tell whether a comment for it is of use. */
const RULE_OF_CHANGES = "exhaustion/no-forgotten-case";

/** The directives for our rules that are not among some. One that names no rule may be meant for another tool. */
export const directivesBesides = (used: readonly Directive[], document: Document): Directive[] =>
  directivesIn(document)
    .filter(
      ({ kind, rule }) => kind.startsWith("disable") && rule?.startsWith("exhaustion/") && rule !== RULE_OF_CHANGES,
    )
    .filter((each) => !used.includes(each));

export interface ConfiguredRules {
  readonly rules: readonly RuleRequest[];
  readonly errors: readonly { readonly text: string; readonly offset: number }[];
}

/** Applies the comments of the form `eslint exhaustion/no-catch-all: "off"`, which hold for their whole file. */
export function configuredByComments(
  given: readonly RuleRequest[],
  document: Document,
  configure: Configure,
): ConfiguredRules {
  let rules = given;
  const errors: { text: string; offset: number }[] = [];
  const configured = new Set<string>();
  for (const { label, isBlock, list, start } of labelledCommentsIn(document)) {
    if (label !== "eslint" || !isBlock || !list.includes("exhaustion/")) continue;
    const read = commentParser().parseJSONLikeConfig(list);
    if (!read.ok) errors.push({ text: read.error.message, offset: start });
    for (const [ruleId, entry] of Object.entries(read.ok ? read.config : {})) {
      if (!ruleId.startsWith("exhaustion/")) continue;
      try {
        if (configured.has(ruleId))
          throw new UserError(`${ruleId} is already configured by an earlier comment; remove one.`);
        rules = configure(rules, ruleId, entry);
        configured.add(ruleId);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        errors.push({ text: `In this comment, ${error.message.replace(/^The /, "the ")}`, offset: start });
      }
    }
  }
  return { rules, errors };
}
