import type { Finding } from "../checks/findings.js";
import { memoize } from "../memo.js";
import { shownRangeOf, type Parsed } from "./parsed.js";

// Disable comments, as ESLint and oxlint read them.

export interface Directive {
  readonly start: number;
  readonly tool: string;
  readonly kind: string;
  /** A comment that names several rules makes one directive for each. One that names none is for all. */
  readonly rule: string | undefined;
  readonly line: number;
  readonly justification: string;
}

const DIRECTIVE = /(?<=\/[/*]\s*)(?:es|ox)lint[-\s]/g;
const TURNED_OFF = /(exhaustion\/[\w-]+)["']?\s*:\s*\[?\s*(?:["']?off\b|0)/g;

const directivesIn = memoize((parsed: Parsed): readonly Directive[] =>
  parsed.document.commentsWith(DIRECTIVE).flatMap(({ start, end, value }): Directive[] => {
    const [head = "", ...reasons] = value.split(/\s-{2,}\s/);
    const justification = reasons.join(" -- ").trim();
    const isBlock = parsed.document.text[start + 1] !== "/";
    // `/* eslint exhaustion/no-catch-all: "off" */` holds for the whole file.
    const turnedOff =
      isBlock && /^\s*eslint\s/.test(head) ? Array.from(head.matchAll(TURNED_OFF), ([, rule]) => rule) : [];
    if (turnedOff.length > 0)
      return turnedOff.map((rule) => ({ start, tool: "eslint", kind: "off", rule, line: 0, justification }));
    const [, tool = "", kind, list = ""] =
      /^\s*((?:es|ox)lint)-(enable|disable(?:-next-line|-line)?)(?:\s([^]*))?$/.exec(head) ?? [];
    if (!kind) return [];
    const [first = 0, last = 0] = [start, end].map((offset) => parsed.document.lines().positionOf(offset).line);
    // ESLint reads the forms that span lines from block comments only, and refuses a `disable-line` that spans lines.
    if (tool === "eslint" && (kind === "disable-line" ? first !== last : !kind.endsWith("line") && !isBlock)) return [];
    const rules = list
      .split(",")
      .map((rule) => rule.trim().replace(/^(["'])(.*)\1$/, "$2"))
      .filter(Boolean);
    const line = kind === "disable-line" ? first : last + 1;
    return (rules.length > 0 ? rules : [undefined]).map((rule) => ({ start, tool, kind, rule, line, justification }));
  }),
);

/** The `eslint-disable` or `oxlint-disable` comment that covers a finding of a rule, if one does. */
export function directiveOver(finding: Finding, ruleId: string, parsed: Parsed): Directive | undefined {
  const own = directivesIn(parsed).filter(({ rule }) => rule === undefined || rule === ruleId);
  const [offset] = (own.length > 0 ? shownRangeOf(finding, parsed) : undefined) ?? [];
  if (offset === undefined) return undefined;
  const { line } = parsed.document.lines().positionOf(offset);
  const open = own.findLast(({ start, kind }) => start <= offset && (kind === "disable" || kind === "enable"));
  const onLine = own.findLast((each) => each.kind.endsWith("line") && each.line === line);
  return own.find(({ kind }) => kind === "off") ?? onLine ?? (open?.kind === "disable" ? open : undefined);
}

/** The directives for our rules that are not among some. One that names no rule may be meant for another tool. */
export const directivesBesides = (used: readonly (Directive | undefined)[], parsed: Parsed): Directive[] =>
  directivesIn(parsed).filter(
    (each) => each.kind.startsWith("disable") && each.rule?.startsWith("exhaustion/") && !used.includes(each),
  );
