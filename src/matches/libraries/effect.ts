import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { constantIn, equalTo } from "../../patterns/values.js";
import { likelyNameOf, pipelineOf } from "../../types/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { allOf, ANY, anyOf, atPath, GUARD, is, not, UNREADABLE, type Test } from "../../patterns/test.js";
import { ts } from "../../compiler/typescript.js";
import { isUndefined, resolved } from "../../types/constants.js";
import { bare, contains, lastNameIn, methodCallOn, returnedBy, isFunction } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { GETS_VALUE, type Arm, type Match, type Subject } from "../match.js";
import { subjectAt } from "../subjects.js";
import { EFFECT, matchMemberNamed } from "./effect-dialect.js";
import { refinement } from "./refinements.js";
import { membersIn, PatternReader } from "./structure.js";
import { isWildcard } from "./wildcards.js";

const STARTS = new Set(["value", "type", "fn"]);
const PARTIAL = new Set(["option", "either", "result"]);

interface Branch {
  readonly at: ts.Node | undefined;
  readonly test: Test;
  readonly handler?: ts.Node;
}

/** Reads `Match.value(x).pipe(…)` and its kin, where `end` is the last `pipe`. */
export function readEffectMatch(end: Call, file: LintedFile): Match | undefined {
  let [head, ...steps] = pipelineOf(end, file) ?? [];
  const next = head && methodCallOn(end);
  if (next && pipelineOf(next, file)) return undefined;
  while (head?.type === T.CallExpression && pipelineOf(head, file)) {
    [head, ...steps] = [...(pipelineOf(head, file) ?? []), ...steps];
  }
  head &&= bare(head);
  if (head?.type !== T.CallExpression || !STARTS.has(likelyNameOf(head.callee, file) ?? "")) return undefined;
  const subject = subjectOf(head, file);
  if (!subject) return undefined;

  const arms: Arm[] = [];
  let demands: Match["demands"] = "nothing";
  for (const step of steps) {
    const { name, calls } = stepIn(file.tsNodeOf(step), file);
    if (PARTIAL.has(name)) break;
    for (const { at, test, handler } of branchesOf(name, calls, file)) {
      const own = file.nodeOf(at);
      const node = own && contains(step, own) ? lastNameIn(own) : step;
      const isCatchAll = isWildcard(test, subject.space, file.spaces);
      arms.push({
        node,
        test,
        body: file.nodeOf(handler),
        bindings: GETS_VALUE,
        catchAll: isCatchAll ? "written" : undefined,
      });
    }
    if (!/^orElse|[eE]xhaustive$/.test(name)) continue;
    demands = "everything";
    break;
  }
  return { form: "Match", node: lastNameIn(head.callee), subject, arms, demands };
}

function subjectOf(head: Call, file: LintedFile): Subject | undefined {
  const start = matchMemberNamed(file.tsNodeOf(head.callee), file);
  const [argument] = head.arguments;
  let node: Node | undefined;
  if (start === "value") node = argument;
  else if (start === "type") node = head.typeArguments?.params[0];
  else if (start === "fn" && isFunction(argument)) node = returnedBy(argument);
  return node && subjectAt(node, file);
}

/** `Match.discriminator("kind")("a", handler)` has two calls, `Match.exhaustive` none. */
function stepIn(expression: ts.Node, file: LintedFile): { name: string; calls: ts.CallExpression[] } {
  const calls: ts.CallExpression[] = [];
  let node = resolved(expression, file.spaces.origins);
  for (; ts.isCallExpression(node) && calls.length < 2; node = resolved(node.expression, file.spaces.origins)) {
    calls.unshift(node);
  }
  return { name: matchMemberNamed(node, file) ?? "", calls };
}

function branchesOf(name: string, calls: readonly ts.CallExpression[], file: LintedFile): Branch[] {
  const call = calls.at(-1);
  const patterns = call?.arguments.slice(0, -1) ?? [];
  const handler = call?.arguments.at(-1);
  const one = (test: Test): Branch[] => [{ at: patterns[0] ?? call?.expression, test, handler }];
  const read = (): Test[] => patterns.map((pattern) => new PatternReader(file, EFFECT).read(pattern));
  const keyNode = name.startsWith("discriminator") ? calls[0]?.arguments[0] : undefined;
  const key = keyNode ? constantIn(keyNode, file.spaces)?.value : "_tag";
  if (typeof key !== "string") return one(UNREADABLE);

  switch (name.replace(/Exhaustive$/, "").replace(/^discriminator/, "tag")) {
    case "when":
    case "whenOr":
      return one(anyOf(read()));
    case "whenAnd":
      return one(allOf(read()));
    case "not":
      return one(not(anyOf(read())));
    case "whenFilter":
      return one(GUARD);
    case "orElse":
      return one(ANY);
    case "tag":
      return one(atPath([key], anyOf(patterns.map((tag) => equalTo(tag, file.spaces)))));
    case "tagStartsWith": {
      const prefix = patterns[0] && constantIn(patterns[0], file.spaces)?.value;
      return one(atPath([key], refinement("string", "startsWith", [prefix]) ?? UNREADABLE));
    }
    case "tags":
      return keyedBranches(handler, (tag) => atPath([key], is(tag)), file) ?? one(UNREADABLE);
    case "literals":
      return keyedBranches(handler, textOrNumber, file) ?? one(UNREADABLE);
    case "exhaustive":
    case "orElseAbsurd":
    case "withReturnType":
      return [];
    default:
      return one(UNREADABLE);
  }
}

const textOrNumber = (key: string): Test => (String(Number(key)) === key ? anyOf([is(key), is(Number(key))]) : is(key));

function keyedBranches(
  table: ts.Node | undefined,
  testOf: (key: string) => Test,
  file: LintedFile,
): Branch[] | undefined {
  return (table && membersIn(table, file))
    ?.filter(({ value }) => !isUndefined(value))
    .map(({ key, name, value }) => ({ at: name, test: testOf(key), handler: value }));
}
