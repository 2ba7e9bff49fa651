import type ts from "typescript";
import type { Node } from "../compiler/syntax.js";
import { cached, memoize } from "../memo.js";
import type { FunctionNode } from "../syntax/functions.js";
import type { Spaces } from "../types/spaces.js";
import type { FlowNode, Place, State, Summary } from "./model.js";

/** The one control-flow analysis of a file. It looks at a function when it is first asked about it. */
export interface Flow {
  readonly file: ts.SourceFile;
  readonly spaces: Spaces;
  placeOf(node: Node): Place;
  /** What is known once an expression has been evaluated, or before a statement runs. */
  stateAt(node: Node): State;
  isReached(flowNode: FlowNode): boolean;
  /** Whether no path gets to the end of a statement or a clause. For a switch, the paths through its clauses count. */
  leaves(node: Node): boolean;
  /** As `leaves`, but by jumps alone, which is what the compiler is sure to see too. */
  jumpsAway(node: Node): boolean;
  /** A function of any file. `undefined` once calls have been followed as deep as they may be. */
  summaryOf(written: FunctionNode): Summary | undefined;
  /** The flow in which to ask about the code of a function that this one calls. */
  flowOfCallee(written: FunctionNode): Flow | undefined;
}

/** Remembers a function's answers for as long as the file is being checked. */
export function perFlow<K extends object, V>(compute: (key: K, flow: Flow) => V): (key: K, flow: Flow) => V {
  const storeOf = memoize<Flow, [], Map<K, V>>(() => new Map());
  return (key, flow) => cached(storeOf(flow), key, () => compute(key, flow));
}
