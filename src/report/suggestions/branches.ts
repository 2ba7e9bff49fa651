import { is, type Node } from "../../compiler/syntax.js";
import type { Match } from "../../matches/match.js";
import { lifted, scrutineeOf } from "../../matches/scrutinees.js";
import type { Witness } from "../../patterns/witnesses.js";
import { walkUpWrappers } from "../../syntax/nodes.js";
import { isBinary } from "../../syntax/operators.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { labelFor } from "./labels.js";
import { dependsOnTheGap } from "./later-code.js";
import type { Writer } from "./writer.js";

/** Adds arms to a chain of `if`s, which throw, or to sibling `&&`s, which give nothing yet. */
export function addBranches(witnesses: readonly Witness[], last: Node, match: Match, writer: Writer): Edit[] {
  const { style, flow } = writer;
  const conditions = new Map(witnesses.map((witness) => [labelFor(witness, "conditions", match, writer), witness]));
  const indent = style.indentOf(last);
  if (isBinary(last, "&&")) {
    const { parent } = walkUpWrappers(last);
    const sibling = is(parent, "JsxExpression") ? parent : walkUpWrappers(last);
    const gap = style.startsLine(sibling) ? style.lines([""], indent) : " ";
    // `undefined` would be a new kind of element in a list. `false` is what the others give when they do not apply.
    const texts = [...conditions.keys()].map((test) =>
      sibling === parent ? `${gap}{${test} && null}` : `,${gap}${test} && false`,
    );
    return [insertion(sibling.end, texts.join(""))];
  }
  if (!is(last, "IfStatement") || (match.isMarked && last.elseStatement)) unwritable();
  let head: Node = last;
  while (is(head.parent, "IfStatement")) head = head.parent;
  if (!match.asserted && dependsOnTheGap(head, scrutineeOf(match, flow).place, true, flow)) unwritable();
  const keyword = head === last ? "if" : "else if";
  const { thenStatement } = last;
  if (is(thenStatement, "IfStatement")) unwritable();
  const end = style.endOf(thenStatement.end);
  const hasBraces = is(thenStatement, "Block");
  // `} else if`, where the chain has it so and no comment is in the way.
  const isCuddled =
    head !== last && hasBraces && end === thenStatement.end && !style.startsLine(last.pos - "else".length);
  const texts = [...conditions].map(([test, witness]) => {
    const opening = `${keyword} (${test})`;
    const action = writer.throwFor(lifted(witness, scrutineeOf(match, flow))[0] ?? witness);
    const body = style.indented([action]);
    if (isCuddled) return ` ${opening} {${style.lines([...body, "}"], style.indentOf(head))}`;
    if (!hasBraces)
      return style.lines(
        style.startsLine(thenStatement) ? [opening, ...body] : [`${opening} ${action}`],
        style.indentOf(head),
      );
    const start = style.startsLine(thenStatement) ? [opening, "{"] : [`${opening} {`];
    return style.lines([...start, ...body, "}"], style.indentOf(head));
  });
  return [insertion(end, texts.join(""))];
}
