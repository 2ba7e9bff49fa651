import type { Rule } from "eslint";
import { findingsOf, within } from "../checks/engine.js";
import { suggestionsOf } from "../checks/findings.js";
import { outcomeOf } from "../checks/reports.js";
import { COMPILER_GONE, isCompilerGone } from "../compiler/native-compiler.js";
import type { Node } from "../compiler/syntax.js";
import { UserError } from "../input.js";
import { lazy } from "../memo.js";
import type { Edit } from "../report/suggestions/edits.js";
import { Lines, linesOf, type Range } from "../syntax/text.js";
import { metaOf, type RuleDefinition } from "./rule.js";
import { sourceFor, workspace } from "./sources.js";

/** A rule in the form that ESLint and oxlint load. It needs none of their tree, so it listens to no node. */
export const ruleModuleOf = (rule: RuleDefinition): Rule.RuleModule => ({
  meta: metaOf(rule),
  create(context) {
    try {
      deliver(rule, context);
    } catch (error) {
      if (!isCompilerGone(error)) throw error;
      workspace.reset();
      throw new UserError(COMPILER_GONE, { cause: error });
    }
    return {};
  },
});

function deliver(rule: RuleDefinition, context: Rule.RuleContext): void {
  // ESLint 8 does not fill in the defaults.
  const options = { ...rule.defaults, ...(context.options[0] as object | undefined) };
  rule.validate?.(options);
  const source = sourceFor(context);
  if (!source) return;
  const { flow, baseline, shiftOf, isInTemplate } = source;
  const { text } = context.sourceCode;
  const lines = lazy(() => (text === flow.file.text ? linesOf(flow.file) : new Lines(text)));
  const lineOf = (node: Node): number => lines().positionOf(node.getStart() + (shiftOf(node) ?? 0)).line;
  const [findings = []] = findingsOf([{ flow, tasks: within(flow, flow.file, () => rule.check(flow, options)) ?? [] }]);
  for (const report of outcomeOf(findings, rule, baseline, lineOf).reports) {
    const { node, range, messageId, data } = report;
    const shift = shiftOf(node);
    if (shift === undefined || (rule.code === "005" && isInTemplate(node))) continue;
    const shifted = ([start, end]: Range): [number, number] => [start + shift, end + shift];
    // In a component, an edit is offered only if all the code from it to the report is as the user wrote it.
    const isFaithful = (edit: Edit): boolean => {
      const span: Range = [Math.min(edit.range[0], range[0]), Math.max(edit.range[1], range[1])];
      return flow.file.text.slice(...span) === text.slice(...shifted(span));
    };
    const [start, end] = shifted(range);
    context.report({
      loc: { start: lines().positionOf(start), end: lines().positionOf(Math.min(end, text.length)) },
      messageId,
      data,
      suggest: suggestionsOf(report)
        .filter(({ edits }) => edits.every(isFaithful))
        .map(({ messageId: id, edits }) => ({
          messageId: id,
          fix: () => edits.map((edit) => ({ range: shifted(edit.range), text: edit.text })),
        })),
    });
  }
}
