import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { likelyNameOf, originOf } from "../../types/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { allOf, ANY, anyOf, UNREADABLE, type Test } from "../../patterns/test.js";
import { resolved } from "../../types/constants.js";
import { bare, isFunction, lastNameIn, methodCallOn, methodNameOf, receiverOf, wrapped } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { GETS_VALUE, type Arm, type Match, type Subject } from "../match.js";
import { subjectAt } from "../subjects.js";
import { PatternReader } from "./structure.js";
import { readPredicate, TS_PATTERN } from "./ts-pattern-dialect.js";
import { isWildcard } from "./wildcards.js";

const BUILDERS = new Set(["with", "when", "returnType", "narrow"]);
const FINISHERS = new Set(["exhaustive", "run", "otherwise"]);
export const LINKS: ReadonlySet<string> = new Set([...BUILDERS, ...FINISHERS]);
const isLink = (call: Call | undefined): boolean => LINKS.has((call && methodNameOf(call)) ?? "");

/** Reads the chain that ends at `end`. It never asks for a chain's type, which can take the checker many seconds. */
export function readTsPattern(end: Call, file: LintedFile): Match | undefined {
  const finisher = methodNameOf(end) ?? "";
  const isFinished = FINISHERS.has(finisher);
  if (!isFinished && (!BUILDERS.has(finisher) || isLink(methodCallOn(end)))) return undefined;

  // A chain may start in a constant. Its arms count here, and are reported there.
  const links = new Set([end]);
  let own: { start: Node; count: number } | undefined;
  let head = bare(receiverOf(end) ?? end);
  for (;;) {
    const source = file.places.initializerOf(head);
    if (source) own ??= { start: head, count: links.size };
    if (source) head = bare(source);
    if (head.type !== T.CallExpression || links.has(head)) return undefined;
    if (!BUILDERS.has(methodNameOf(head) ?? "")) break;
    links.add(head);
    head = bare(receiverOf(head) ?? head);
  }
  const [value] = head.arguments;
  if (!value || likelyNameOf(head.callee, file) !== "match") return undefined;
  if (originOf(head.callee, file)?.package !== "ts-pattern") return undefined;

  const subject = subjectAt(value, file);
  const arms = [...links].map((link, index) => {
    const arm = armOf(link, subject, file);
    return arm && own && index >= own.count ? { ...arm, node: undefined } : arm;
  });
  const isStatement = wrapped(end).parent?.type === T.ExpressionStatement;
  return {
    form: "Match",
    node: own?.start ?? lastNameIn(head.callee),
    subject,
    arms: arms.filter((arm) => arm !== undefined).reverse(),
    demands: isFinished ? "everything" : isStatement ? "known cases" : "nothing",
    layout: own ? undefined : { kind: "ts-pattern", links: [...links].reverse() },
  };
}

function armOf(link: Call, subject: Subject, file: LintedFile): Arm | undefined {
  const name = methodNameOf(link);
  const body = link.arguments.at(-1);
  if (name === "otherwise") {
    return { node: lastNameIn(link.callee), test: ANY, body, bindings: GETS_VALUE, catchAll: "written" };
  }
  if (name !== "with" && name !== "when") return undefined;
  const patterns = link.arguments.slice(0, -1);
  const [first, second] = patterns;
  if (!first) return { node: undefined, test: UNREADABLE };

  const reader = new PatternReader(file, TS_PATTERN);
  const read = (node: Node): Test => reader.read(file.tsNodeOf(node));
  const guard = (node: Node): Test => readPredicate(file.tsNodeOf(node), reader);
  const hasGuard = second && patterns.length === 2 && isCallable(second, file);
  const test =
    name === "when" ? guard(first) : hasGuard ? allOf([read(first), guard(second)]) : anyOf(patterns.map(read));
  const { selections } = reader;
  return {
    node: first,
    test,
    body,
    bindings: [...(selections.length > 0 ? selections : GETS_VALUE), { parameter: 1, path: [] }],
    catchAll: isWildcard(test, subject.space, file.spaces) ? "written" : undefined,
  };
}

/** `.with(a, b, handler)` has two patterns, unless `b` is a function. */
function isCallable(node: Node, file: LintedFile): boolean {
  const { origins } = file.spaces;
  const source = file.nodeOf(resolved(file.tsNodeOf(node), origins)) ?? node;
  if (isFunction(source)) return true;
  if (source.type === T.CallExpression) {
    const origin = originOf(source.callee, file);
    if (origin?.package === "ts-pattern") return origin.name === "isMatching";
  }
  const mayBe = source.type === T.Identifier || source.type === T.MemberExpression || source.type === T.CallExpression;
  return mayBe && file.typeOf(source).getCallSignatures().length > 0;
}
