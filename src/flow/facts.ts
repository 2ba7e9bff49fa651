import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { combined, type Condition } from "../matches/conditions/condition.js";
import type { LintedFile } from "../linting/file.js";
import { oncePerFile } from "../linting/per-file.js";
import { allOf, ANY, type Test } from "../patterns/test.js";
import { cached } from "../memo.js";
import { isLoop } from "../syntax/exits.js";
import { isFunction, statementsIn, type FunctionNode, type Node } from "../syntax/nodes.js";
import type { Place } from "./places.js";
import { scopeOf } from "../syntax/writes.js";
import { Effects, followedBy, NO_EFFECT, type Effect } from "./effects.js";
import { filterOf, listBehind, quantifierIn } from "./elements.js";

const UNKNOWN: Effect = { test: ANY, keeps: false };

const effectsByRoot = oncePerFile<Map<object, Map<string, Effects>>>(() => new Map());

/**
 * What the checks on the way to `node` say about `subject`, back to the last assignment to `watched`, which is the
 * subject or a part of it. The compiler's narrowing misses this for guards that do not narrow and inside callbacks.
 */
export function factsAt(node: Node, subject: Place, watched: Place, file: LintedFile): Test {
  const effects = cached(
    cached(effectsByRoot(file), subject.root, () => new Map<string, Effects>()),
    JSON.stringify([subject.path, watched.path, scopeOf(watched.node).range]),
    () => new Effects(subject, file.writesTo(watched), file),
  );
  return walkBack(node, effects, file);
}

function walkBack(node: Node, effects: Effects, file: LintedFile): Test {
  let known = NO_EFFECT;
  for (let child = node; child.parent && known.keeps; child = child.parent) {
    known = followedBy(entering(child, child.parent, effects, file), known);
  }
  return known.test;
}

/** What is learnt between the start of `parent` and the start of its `child`. */
function entering(child: Node, parent: Node, effects: Effects, file: LintedFile): Effect {
  const { writes, subject } = effects;
  const list = listBehind(parent, subject);
  if (list && list !== child) return { test: factsOfElements(list, subject, file), keeps: false };
  if (parent.type === T.SwitchCase) {
    return child === parent.test ? NO_EFFECT : followedBy(effects.entering(parent), effects.before(child, parent));
  }
  if (statementsIn(parent)) return effects.before(child, parent);
  if (parent.type === T.IfStatement || parent.type === T.ConditionalExpression) {
    return child === parent.test ? NO_EFFECT : effects.given(parent.test, child === parent.consequent);
  }
  if (parent.type === T.LogicalExpression && child === parent.right && parent.operator !== "??") {
    return effects.given(parent.left, parent.operator === "&&");
  }
  if (isLoop(parent)) {
    const test = parent.type === T.WhileStatement || parent.type === T.ForStatement ? parent.test : undefined;
    const repeated = writes.within(parent) ? UNKNOWN : NO_EFFECT;
    return test && child === parent.body ? followedBy(repeated, effects.given(test, true)) : repeated;
  }
  if (isFunction(parent)) return enteringFunction(parent, effects);
  const isTarget = parent.type === T.AssignmentExpression || parent.type === T.SwitchStatement;
  return !isTarget && writes.between(parent.range[0], child.range[0]) ? UNKNOWN : NO_EFFECT;
}

function enteringFunction(callback: FunctionNode, { subject, writes }: Effects): Effect {
  // A declaration is hoisted above the checks, and any function may run after a later assignment.
  const isOwn = callback.params.some((parameter) => parameter === subject.root) || callback === subject.root;
  const mayBeStale = callback.type === T.FunctionDeclaration || writes.between(callback.range[0], Infinity);
  return isOwn || mayBeStale ? UNKNOWN : NO_EFFECT;
}

/** What is known of every element of a list, from a `filter` that made it or an `every` or a `some` on it. */
function factsOfElements(list: Node, subject: Place, file: LintedFile): Test {
  const place = file.places.of(list);
  const read = (condition: Condition): Test =>
    combined(condition, (check) => quantifierIn(check, place, subject, file));
  return allOf([
    filterOf(list, subject, file),
    walkBack(list, new Effects(place, file.writesTo(place), file, read), file),
  ]);
}
