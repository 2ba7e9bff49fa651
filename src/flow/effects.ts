import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { testOf, type Condition } from "../matches/conditions/condition.js";
import { isAssertion } from "../patterns/generic-guards.js";
import { predicateOf, targetOf } from "../patterns/guards.js";
import { conditionAt, readEquality } from "../patterns/readings.js";
import type { LintedFile } from "../linting/file.js";
import { allOf, ANY, anyOf, atPath, GUARD, NONE, not, type Test } from "../patterns/test.js";
import { builtSideOf } from "../types/results/constructors.js";
import { onSide } from "../patterns/side-tests.js";
import { cached } from "../memo.js";
import { ts } from "../compiler/typescript.js";
import { clausesEntering, exits, hasBreak, isJump, isLoop, ladderOf } from "../syntax/exits.js";
import { bare, statementsIn, type Call, type Node } from "../syntax/nodes.js";
import { isReference, pathWithin, type Place } from "./places.js";
import type { Writes } from "../syntax/writes.js";
import { isObject, isSameCase, type Case } from "../types/cases.js";

/** What holds once some code has run to its end. What held before still does if it `keeps` the value. */
export interface Effect {
  readonly test: Test;
  readonly keeps: boolean;
}

/** How many statements of one block are searched for a check. Without a limit, a long block would take quadratic time. */
const FURTHEST_BACK = 200;

export const NO_EFFECT: Effect = { test: ANY, keeps: true };
const LEAVES: Effect = { test: NONE, keeps: true };

export const followedBy = (first: Effect, second: Effect): Effect =>
  second.keeps || first.test === NONE ? { test: allOf([first.test, second.test]), keeps: first.keeps } : second;

const eitherOf = (effects: readonly Effect[]): Effect => ({
  test: anyOf(effects.map(({ test }) => test)),
  keeps: effects.every(({ keeps, test }) => keeps || test === NONE),
});

/** Works out what statements and conditions say about one place. Each is read once, however many ask. */
export class Effects {
  private readonly known = new Map<Node, Effect>();

  constructor(
    readonly subject: Place,
    readonly writes: Writes,
    private readonly file: LintedFile,
    private readonly read = (condition: Condition): Test => testOf(condition, subject),
  ) {}

  /** That a condition came out as `outcome`. */
  given(condition: Node, outcome: boolean): Effect {
    const test = this.read(conditionAt(condition, this.file));
    return { test: test.kind === "guard" ? ANY : outcome ? test : not(test), keeps: !this.writes.within(condition) };
  }

  /** The statements of a block that come before `statement`. */
  before(statement: Node, block: Node): Effect {
    const statements = statementsIn(block) ?? [];
    const end = statements.indexOf(statement);
    const tests: Test[] = [];
    for (const earlier of statements.slice(Math.max(0, end - FURTHEST_BACK), Math.max(0, end)).reverse()) {
      const { test, keeps } = cached(this.known, earlier, () => this.of(earlier, false));
      tests.push(test);
      if (!keeps) return { test: allOf(tests), keeps };
    }
    return { test: allOf(tests), keeps: end <= FURTHEST_BACK };
  }

  /** That a switch got to a clause, by its own label or by falling through. */
  entering(clause: TSESTree.SwitchCase): Effect {
    const clauses = clausesEntering(clause);
    if (clauses.slice(0, -1).some((earlier) => this.writes.within(earlier))) return { test: ANY, keeps: false };
    return { test: anyOf(clauses.map(({ test, parent }) => this.label(test, parent))), keeps: true };
  }

  private label(label: Node | null, { discriminant, cases }: TSESTree.SwitchStatement): Test {
    const labelTest = (node: Node): Test =>
      discriminant.type === T.Literal && discriminant.value === true
        ? this.read(conditionAt(node, this.file))
        : this.read({ kind: "check", node, readings: readEquality(discriminant, node, false, this.file) });
    const test = label
      ? labelTest(label)
      : not(anyOf(cases.flatMap(({ test: each }) => (each ? [labelTest(each)] : []))));
    return test === GUARD ? ANY : test;
  }

  /** `matters` says that a check on the subject hangs on whether this code ends, which is worth asking types about. */
  private of(node: Node, matters: boolean): Effect {
    if (isJump(node)) return LEAVES;
    const statements = statementsIn(node);
    if (statements) return statements.map((statement) => this.of(statement, matters)).reduce(followedBy, NO_EFFECT);
    if (node.type === T.ExpressionStatement) return this.ofExpression(bare(node.expression), matters);
    if (node.type === T.IfStatement) {
      const { rungs, last } = ladderOf(node);
      const isRelevant = matters || rungs.some(({ test }) => this.given(test, true).test !== ANY);
      return rungs.reduceRight(
        (otherwise, { test, consequent }) => this.branch(test, this.of(consequent, isRelevant), otherwise),
        last ? this.of(last, isRelevant) : NO_EFFECT,
      );
    }
    const keeps = !this.writes.within(node);
    if (node.type === T.SwitchStatement && keeps) return { test: this.survivorsOf(node), keeps };
    if (node.type === T.TryStatement && keeps) {
      return eitherOf(
        [node.block, ...(node.handler ? [node.handler.body] : [])].map((block) => this.of(block, matters)),
      );
    }
    const condition = isLoop(node) && "test" in node && !hasBreak(node) ? node.test : undefined;
    return { test: condition ? this.given(condition, false).test : ANY, keeps };
  }

  private branch(condition: Node, ifTrue: Effect, ifFalse: Effect): Effect {
    if (ifTrue.test === ANY && ifFalse.test === ANY && ifTrue.keeps && ifFalse.keeps) {
      return { test: ANY, keeps: !this.writes.within(condition) };
    }
    return eitherOf([
      followedBy(this.given(condition, true), ifTrue),
      followedBy(this.given(condition, false), ifFalse),
    ]);
  }

  private survivorsOf(node: TSESTree.SwitchStatement): Test {
    const ends = node.cases.filter((clause) => hasBreak(clause) || (clause === node.cases.at(-1) && !exits(clause)));
    const labels = new Set(ends.flatMap(clausesEntering).map(({ test }) => test));
    if (node.cases.every(({ test }) => test)) labels.add(null);
    const leaving = node.cases.filter(({ test }) => !labels.has(test));
    return leaving.length === 0 ? ANY : anyOf([...labels].map((label) => this.label(label, node)));
  }

  private ofExpression(node: Node, matters: boolean): Effect {
    if (node.type === T.LogicalExpression && node.operator !== "??") {
      const right = this.ofExpression(bare(node.right), matters || this.given(node.left, true).test !== ANY);
      return node.operator === "&&"
        ? this.branch(node.left, right, NO_EFFECT)
        : this.branch(node.left, NO_EFFECT, right);
    }
    const keeps = !this.writes.within(node);
    if (node.type === T.CallExpression && keeps) return this.ofCall(node, matters);
    if (node.type !== T.AssignmentExpression || node.operator !== "=" || this.pathTo(node.left)?.length !== 0) {
      return { test: ANY, keeps };
    }
    const built = builtSideOf(node.right, this.file);
    if (built) return { test: onSide(built), keeps: false };
    const assigned = this.file.spaceOf(node.right);
    const holds = (which: Case): boolean | undefined =>
      assigned.cases.some((other) => isSameCase(which, other)) ||
      (isObject(which) && which.role && !assigned.isTop ? false : undefined);
    return { test: { kind: "where", holds }, keeps: false };
  }

  private ofCall(call: Call, matters: boolean): Effect {
    const signatures = matters ? this.file.signaturesOf(call) : [];
    if (
      signatures.length > 0 &&
      signatures.every((signature) => signature.getReturnType().flags & ts.TypeFlags.Never)
    ) {
      return LEAVES;
    }
    const isAboutSubject = call.arguments.some((argument) => this.given(argument, true).test !== ANY);
    const predicate = isAboutSubject ? predicateOf(call, this.file) : undefined;
    const target = predicate && isAssertion(predicate) ? targetOf(predicate, call) : undefined;
    if (!predicate || !target) return NO_EFFECT;
    if (!predicate.type) return this.given(target, true);
    const path = this.pathTo(target);
    return path ? { test: atPath(path, { kind: "type", type: predicate.type }), keeps: true } : NO_EFFECT;
  }

  private pathTo(node: Node): readonly string[] | undefined {
    return isReference(node) ? pathWithin(this.subject, this.file.places.of(node)) : undefined;
  }
}
