import type ts from "typescript";
import { memoize } from "../memo.js";
import { commentsWith } from "../syntax/comments.js";
import { linesOf } from "../syntax/text.js";

interface Directive {
  readonly start: number;
  readonly kind: string;
  readonly rules: readonly string[];
  readonly line: number;
  readonly justification: string;
}

const DIRECTIVE = /(?<=\/[/*]\s*)(?:es|ox)lint-(?:dis|en)able/g;

const directivesIn = memoize((file: ts.SourceFile): readonly Directive[] => {
  return commentsWith(DIRECTIVE, file).flatMap(({ comment: { start, end, value } }) => {
    const [head = "", justification = ""] = value.split(/\s-{2,}\s/);
    const [, tool, kind, list = ""] =
      /^\s*(es|ox)lint-(enable|disable(?:-next-line|-line)?)(?:\s([^]*))?$/.exec(head) ?? [];
    // ESLint reads the forms that span lines from block comments only.
    if (!kind || (tool === "es" && !kind.endsWith("line") && file.text[start + 1] === "/")) return [];
    const rules = list
      .split(",")
      .map((rule) => rule.trim().replace(/^(["'])(.*)\1$/, "$2"))
      .filter(Boolean);
    const line =
      kind === "disable-line" ? linesOf(file).positionOf(start).line : linesOf(file).positionOf(end).line + 1;
    return [{ start, kind, rules, line, justification: justification.trim() }];
  });
});

/** The `eslint-disable` or `oxlint-disable` comment that covers a report of a rule, if one does. */
export function directiveOver(
  offset: number,
  rule: string,
  file: ts.SourceFile,
): { readonly justification: string } | undefined {
  const own = directivesIn(file).filter(({ rules }) => rules.length === 0 || rules.includes(rule));
  if (own.length === 0) return undefined;
  const { line } = linesOf(file).positionOf(offset);
  const open = own.findLast(({ start, kind }) => start <= offset && !kind.endsWith("line"));
  const found = open?.kind === "disable" ? open : own.find((each) => each.kind.endsWith("line") && each.line === line);
  return found && { justification: found.justification };
}
