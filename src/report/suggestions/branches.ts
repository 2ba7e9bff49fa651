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
  const texts = [...conditions].map(([test, witness]) => {
    const body = style.indented([writer.throwFor(lifted(witness, scrutineeOf(match, flow))[0] ?? witness)]);
    return style.lines([`${keyword} (${test}) {`, ...body, "}"], style.indentOf(head));
  });
  return is(thenStatement, "IfStatement") ? unwritable() : [insertion(style.endOf(thenStatement.end), texts.join(""))];
}
