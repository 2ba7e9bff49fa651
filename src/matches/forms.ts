import { kindOf, type Node } from "../compiler/syntax.js";
import { perFlow, type Flow } from "../flow/index.js";
import { memoize } from "../memo.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import { effectForm } from "./builders/effect.js";
import { resultBuilderForm } from "./builders/result-builder.js";
import { tsPatternForm } from "./builders/ts-pattern.js";
import { matcherCallForm } from "./calls/matchers.js";
import type { Form } from "./form.js";
import type { Match } from "./match.js";
import { ifChainForm, readChain, type Chain } from "./statements/chains.js";
import { siblingsForm } from "./statements/siblings.js";
import { switchForm } from "./statements/switch.js";
import { lookupForm } from "./tables/lookups.js";

/** Where several could start at a node, the first that reads it counts. */
const FORMS: readonly Form[] = [
  switchForm,
  tsPatternForm,
  resultBuilderForm,
  effectForm,
  matcherCallForm,
  ifChainForm,
  lookupForm,
  siblingsForm,
];

/** The optional forms that a check wants, and the chains of conditions. Reading one takes types, so it says so first. */
export interface FormFilter {
  readonly chain?: (chain: Chain) => boolean;
  readonly runs?: boolean;
  readonly lookups?: boolean;
}

export const EVERY_FORM: FormFilter = { chain: () => true, runs: true, lookups: true };

const isWanted = ({ option }: Form, filter: FormFilter): boolean => !option || filter[option] === true;
const mayStartAt = (form: Form, node: Node, flow: Flow): boolean =>
  !flow.spaces.takesShortcuts || (form.mayStartAt?.(node, flow) ?? true);

const startsOf = perFlow((form: Form, flow) =>
  nodesOfKinds(flow.file, ...form.kinds).filter((node) => mayStartAt(form, node, flow)),
);

/** The nodes at which `matchAt` is worth calling. */
export const matchStartsIn = (flow: Flow, filter: FormFilter): Node[] => [
  ...new Set(FORMS.flatMap((form) => (isWanted(form, filter) ? startsOf(form, flow) : []))),
];

const formsAt = (node: Node, flow: Flow, filter: FormFilter): Form[] =>
  FORMS.filter((form) => form.kinds.includes(kindOf(node)) && isWanted(form, filter) && mayStartAt(form, node, flow));

export const isFaultless = (node: Node, flow: Flow): boolean =>
  flow.spaces.takesShortcuts && formsAt(node, flow, {}).some((form) => form.isFaultless?.(node, flow));

// Three rules ask for each match, and know it by its identity.
const readerOf = memoize((form: Form) => perFlow((node: Node, flow) => form.read?.(node, flow)));

/** The match that starts at a node. */
export function matchAt(node: Node, flow: Flow, filter: FormFilter = {}): Match | undefined {
  for (const form of formsAt(node, flow, filter)) {
    const chain = form.chainAt?.(node, flow, filter.runs === true);
    const isChainWanted = chain?.branches[0]?.node === node && filter.chain?.(chain);
    const match = isChainWanted ? readChain(chain, flow) : readerOf(form)(node, flow);
    if (match) return match;
  }
  return undefined;
}
