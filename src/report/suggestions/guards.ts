// The suggestion for an unwrap: a check before its statement.
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import type { Flow, Unwrap } from "../../flow/index.js";
import { GUARDS } from "../../libraries/conventions.js";
import type { Witness } from "../../patterns/witnesses.js";
import { ancestorOf, contains, descendantsOf, keyOf, memberOn } from "../../syntax/nodes.js";
import { isAssignment, isBinary } from "../../syntax/operators.js";
import { isReassigned, usesOf, variableOf } from "../../syntax/scopes.js";
import { isStatement, statementsIn } from "../../syntax/statements.js";
import { commentsBefore, textOf } from "../../syntax/text.js";
import { declares, isNullish, isObject, soleUnit, type Case } from "../../types/cases.js";
import { sideIn } from "../../types/results/containers.js";
import { tagKeysOf } from "../../types/tags.js";
import { nameOfFailure } from "../names.js";
import { insertion, unlessUnwritable, type Edit } from "./edits.js";
import { Writer } from "./writer.js";

const mayRunLater = anyKind(
  "ConditionalExpression",
  "ArrowFunction",
  "FunctionExpression",
  "ClassExpression",
  "BindingElement",
);
const takesGuard = anyKind("VariableStatement", "ExpressionStatement", "ReturnStatement");
const hasEffect = anyKind(
  "CallExpression",
  "NewExpression",
  "AwaitExpression",
  "YieldExpression",
  "TaggedTemplateExpression",
);

/** The statement that always evaluates a node, and does nothing before that. */
function statementStartingWith(node: Node): Node | undefined {
  const statement = ancestorOf(
    node,
    (outer) => isStatement(outer) || mayRunLater(outer) || isBinary(outer, "&&", "||", "??", "&&=", "||=", "??="),
  );
  if (!takesGuard(statement) || !statementsIn(statement.parent) || textOf(statement).includes("?.")) return undefined;
  const before = descendantsOf(statement).filter((each) => each.end <= node.getStart());
  return before.some((each) => hasEffect(each) || isAssignment(each)) ? undefined : statement;
}

/** A condition that holds just where a Result is on the wrong side. */
function conditionFor(name: string, { space, wrong }: Unwrap, writer: Writer): string | undefined {
  const { spaces } = writer.flow;
  const rights = space.cases.filter((which) => !wrong.includes(which));
  const [right] = rights;
  const [side, another] = new Set(wrong.map((which) => sideIn(space, which, spaces)));
  if (!right || another || space.cases.some(isNullish)) return undefined;
  const hasError = (which: Case): boolean => which.field("error").cases.every(isObject);
  const hasNone = (which: Case): boolean => declares(which, "error") && which.field("error").cases.every(isNullish);
  if (wrong.every(hasError) && rights.every(hasNone)) return `${name}.error`;
  for (const key of tagKeysOf(space).filter((each) => /^[a-z_$][\w$]*$/i.test(each))) {
    const unit = soleUnit(right.field(key));
    const hasIt = (which: Case): boolean => soleUnit(which.field(key))?.value === unit?.value;
    if (!unit || isNullish(unit) || !rights.every(hasIt) || wrong.some(hasIt)) continue;
    if (typeof unit.value === "boolean") return `${unit.value ? "!" : ""}${name}.${key}`;
    return `${name}.${key} !== ${writer.value(unit)}`;
  }
  const isMethod = (key: string): boolean =>
    space.cases.every((which) => declares(which, key) && which.field(key).cases.every(isObject));
  const [guard] = [...GUARDS].find(([key, own]) => own === side && isMethod(key)) ?? [];
  return guard && `${name}.${guard}()`;
}

export function guardBefore(unwrap: Unwrap, [risk]: readonly Witness[], flow: Flow): Edit[] | undefined {
  const holder = unwrap.place?.node;
  const variable = is(holder, "Identifier") && contains(unwrap.at.parent, holder) ? variableOf(holder) : undefined;
  const statement = variable && !isReassigned(variable) ? statementStartingWith(unwrap.at) : undefined;
  if (!risk || !variable || !statement || contains(statement, variable)) return undefined;
  // Code that goes on to look at the other side would no longer compile.
  const keyOn = (use: Node): string | undefined => keyOf(memberOn(use) ?? use.parent);
  const later = usesOf(variable).filter((use) => use.pos >= statement.pos && use !== holder);
  if (later.some((use) => keyOn(use) === undefined || !holder || keyOn(use) !== keyOn(holder))) return undefined;
  const writer = new Writer(statement, [], flow);
  const { style } = writer;
  return unlessUnwritable(() => {
    const condition = conditionFor(variable.text, unwrap, writer);
    if (condition === undefined || !style.startsLine(statement)) return undefined;
    // A comment above the statement belongs to it.
    const start =
      commentsBefore(statement).find((comment) => style.startsLine(comment.start))?.start ?? statement.getStart();
    const guard = `if (${condition}) ${writer.throwFor(risk, nameOfFailure)}${style.newline}${style.indentOf(statement)}`;
    return [insertion(start, guard), ...writer.imports.edits()];
  });
}
