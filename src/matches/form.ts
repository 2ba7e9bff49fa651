import type { Kind, Node, NodeOf } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import type { Match } from "./match.js";
import type { Chain } from "./statements/chains.js";

/** One way to write a match. It has either `read` or `chainAt`. */
export interface Form<K extends Kind = Kind, At = Kind extends K ? Node : NodeOf<K>> {
  /** The kinds of node at which it starts. */
  readonly kinds: readonly K[];
  /** It is read only if a check asks for it. */
  readonly option?: "runs" | "lookups";
  /** A shortcut that sifts every such node in a file, and so looks at syntax alone. */
  mayStartAt?(node: At, flow: Flow): boolean;
  /** A shortcut for a match that cannot have a fault of its own, though others may be nested in it. */
  isFaultless?(node: At, flow: Flow): boolean;
  read?(node: At, flow: Flow): Match | undefined;
  /** For a form that is made of conditions. Most are no match, so a check sees the chain before it is read. */
  chainAt?(node: At, flow: Flow, wantsRuns: boolean): Chain | undefined;
}
