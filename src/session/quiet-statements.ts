// `--since` checks the base only to find the earlier self of what has a fault or a gap today. That cannot lie in a
// statement which is the same today and has neither, so the base passes over those.
import type ts from "typescript";
import type { Task } from "../checks/findings.js";
import type { Node } from "../compiler/syntax.js";
import { memoize } from "../memo.js";
import { countWhile, textOf } from "../syntax/text.js";
import { digestOf } from "../input.js";

/** A formatter changes these, and moves no place by it. */
const LAYOUT = /[\s;,'"()]+/g;

const statementsOf = memoize((file: ts.SourceFile) =>
  Array.from(file.statements, (node) => ({ end: node.end, digest: digestOf(textOf(node).replace(LAYOUT, "")) })),
);

/** A digest of the statement at the file's top that holds a node. */
export function statementAround(node: Node, file: ts.SourceFile): string | undefined {
  const statements = statementsOf(file);
  return node === file ? undefined : statements[countWhile(statements, ({ end }) => end < node.end)]?.digest;
}

export function statementsWithout(nodes: readonly Node[], file: ts.SourceFile): string[] {
  const busy = new Set(nodes.map((node) => statementAround(node, file)));
  return statementsOf(file).flatMap(({ digest }) => (busy.has(digest) ? [] : digest));
}

export function tasksOutside(digests: readonly string[] | undefined, tasks: Task[], file: ts.SourceFile): Task[] {
  const skipped = new Set<string | undefined>(digests);
  return digests ? tasks.filter(({ node }) => !skipped.has(statementAround(node, file))) : tasks;
}
