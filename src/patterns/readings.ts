import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { LintedFile } from "../linting/file.js";
import { perFile } from "../linting/per-file.js";
import { anyOf, is, isTypeof, NULLISH, UNREADABLE, type Test } from "./test.js";
import { lazy } from "../memo.js";
import { bare, keyOf, methodNameOf, receiverOf, uncast, type Call, type Node } from "../syntax/nodes.js";
import { isReference, isStable } from "../flow/places.js";
import { isNullishValue } from "../types/cases.js";
import { checksIn, type Condition, type Reading } from "../matches/conditions/condition.js";
import { guardIn } from "./guards.js";
import { constantIn, equalTo, instanceOf } from "./values.js";

const negation = (condition: Condition): Condition => ({ kind: "not", parts: [condition] });

export const conditionAt: (node: Node, file: LintedFile) => Condition = perFile((outer: Node, file: LintedFile) =>
  read(bare(outer), file, new Set()),
);

function read(node: Node, file: LintedFile, aliases: Set<Node>): Condition {
  const check = (readings: readonly Reading[]): Condition => ({ kind: "check", node, readings });
  if (node.type === T.LogicalExpression && node.operator !== "??") {
    const parts = operandsOf(node).map((operand) => read(bare(operand), file, aliases));
    return { kind: node.operator === "&&" ? "and" : "or", parts };
  }
  if (node.type === T.UnaryExpression && node.operator === "!")
    return negation(read(bare(node.argument), file, aliases));
  if (node.type === T.CallExpression) return check(readCall(node, file));
  if (node.type === T.BinaryExpression) {
    const { left, right, operator } = node;
    const isFlag = bare(left).type === T.CallExpression && right.type === T.Literal && typeof right.value === "boolean";
    if (isFlag && /^[!=]==?$/.test(operator)) {
      const call = read(bare(left), file, aliases);
      return right.value === operator.startsWith("=") ? call : negation(call);
    }
    const comparison = check(readComparison(node, file));
    return operator.startsWith("!") ? negation(comparison) : comparison;
  }

  const truthy = readingOf(node, file, () => ({ kind: "truthy" }));
  const source = file.places.initializerOf(node);
  if (!source || aliases.has(source) || !looksLikeCondition(source)) return check(truthy);
  const aliased = read(bare(source), file, new Set(aliases).add(source));
  if (!checksIn(aliased).every(({ readings }) => readings.every(({ place }) => isStable(place)))) return check(truthy);
  return aliased.kind === "check" ? check([...aliased.readings, ...truthy]) : aliased;
}

/** `a || b || c` as a flat list, since it can be too long to recurse over. */
function operandsOf(node: TSESTree.LogicalExpression): Node[] {
  const operands: Node[] = [];
  let left: Node = node;
  for (; left.type === T.LogicalExpression && left.operator === node.operator; left = left.left)
    operands.push(left.right);
  return [left, ...operands.reverse()];
}

/** Tells `const failed = !result.ok` from `const name = given || fallback`. */
function looksLikeCondition(outer: Node): boolean {
  const node = bare(outer);
  if (node.type === T.LogicalExpression) return operandsOf(node).some(looksLikeCondition);
  return node.type === T.BinaryExpression || node.type === T.UnaryExpression || node.type === T.CallExpression;
}

function readingOf(node: Node, file: LintedFile, test: () => Test | undefined): Reading[] {
  return isReference(node) ? [{ place: file.places.of(node), test: lazy(test) }] : [];
}

function readComparison({ left, right, operator }: TSESTree.BinaryExpression, file: LintedFile): Reading[] {
  if (operator === "instanceof") return readingOf(left, file, () => instanceOf(file.tsNodeOf(right), file.spaces));
  if (operator === "in" && left.type !== T.PrivateIdentifier) {
    return readingOf(right, file, () => {
      const key = constantIn(file.tsNodeOf(left), file.spaces)?.value;
      if (typeof key !== "string" && typeof key !== "number") return UNREADABLE;
      return { kind: "shape", access: "in", fields: [{ key: String(key), test: { kind: "any" } }] };
    });
  }
  if (!/^[!=]==?$/.test(operator)) return [];
  const isLoose = operator.length === 2;
  return [...readEquality(left, right, isLoose, file), ...readEquality(right, left, isLoose, file)];
}

/** `operand === other`, seen as a test of the operand. */
export function readEquality(operand: Node, other: Node, isLoose: boolean, file: LintedFile): Reading[] {
  const node = bare(operand);
  const constant = lazy(() => constantIn(file.tsNodeOf(other), file.spaces));
  if (node.type === T.UnaryExpression && node.operator === "typeof") {
    return readingOf(node.argument, file, () => {
      const name = constant()?.value;
      return typeof name === "string" ? isTypeof(name) : undefined;
    });
  }
  if (node.type === T.MemberExpression && keyOf(node) === "constructor") {
    return readingOf(node.object, file, () => instanceOf(file.tsNodeOf(other), file.spaces, true));
  }
  if (node.type === T.Identifier && node.name === "undefined") return [];
  return readingOf(node, file, () => {
    const known = constant();
    if (!known) return file.spaceOf(other).isUnresolved ? UNREADABLE : undefined;
    return isLoose && isNullishValue(known.value) ? NULLISH : is(known.value);
  });
}

function readCall(call: Call, file: LintedFile): Reading[] {
  const receiver = receiverOf(call);
  const [first] = call.arguments;
  const list = receiver && uncast(file.places.initializerOf(receiver) ?? receiver);
  if (first && methodNameOf(call) === "includes" && list?.type === T.ArrayExpression && list.elements.length > 0) {
    const isSafeFromPush = list === uncast(receiver ?? list) || list.parent.type === T.TSAsExpression;
    const oneOf = (): Test =>
      anyOf(
        list.elements.map((element) =>
          element && element.type !== T.SpreadElement ? equalTo(file.tsNodeOf(element), file.spaces) : UNREADABLE,
        ),
      );
    return readingOf(uncast(first), file, () => (isSafeFromPush ? oneOf() : UNREADABLE));
  }
  return [...call.arguments, ...(receiver ? [receiver] : [])].flatMap((value) =>
    readingOf(value, file, () => guardIn(call, value, file)),
  );
}
