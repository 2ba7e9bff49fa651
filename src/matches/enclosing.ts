import { is, type Node } from "../compiler/syntax.js";
import { canOccurAt, isWidened, pathWithin, perFlow, type Flow, type Place, type Question } from "../flow/index.js";
import { unlessUnreadable } from "../patterns/lowerer.js";
import { allRegionsOf, graft, regionOf, type Region, type RegionTest, type Step } from "../patterns/regions.js";
import { witnessListOf, type Witness } from "../patterns/witnesses.js";
import { isFunction, parametersIn } from "../syntax/functions.js";
import { isBinary } from "../syntax/operators.js";
import { clausesEntering, isClause, isStatement } from "../syntax/statements.js";
import { analysisOf } from "./analysis.js";
import { matchAt } from "./forms.js";
import type { Arm, Match } from "./match.js";
import { lifted, scrutineeOf } from "./scrutinees.js";
import { chainAround, isBranching, readChain } from "./statements/chains.js";
import { siblingChainAround } from "./statements/siblings.js";

/** A clause, branch or handler of a match, with the arms that lead into it. */
export interface EnclosingArm {
  readonly match: Match;
  readonly arms: readonly Arm[];
  readonly body: Node;
}

const ancestryOf = (node: Node): Node[] => {
  const nodes = [node];
  for (const inner of nodes) if (!is(inner, "SourceFile")) nodes.push(inner.parent);
  return nodes;
};

/** The arms that a node lies in, innermost first. */
export const enclosingArmsOf = (node: Node, flow: Flow): EnclosingArm[] =>
  ancestryOf(node).flatMap((body) => enclosingArmAt(body, flow) ?? []);

const enclosingArmAt = perFlow((body: Node, flow: Flow): EnclosingArm | undefined => {
  const within = (match: Match | undefined, bodies: readonly Node[]): EnclosingArm | undefined => {
    const arms = match?.arms.filter((arm) => arm.body && bodies.includes(arm.body));
    return match && arms?.length ? { match, arms, body } : undefined;
  };
  const { parent } = body;
  const leaves = (clause: Node): boolean => flow.leaves(clause);
  if (isClause(body)) return within(matchAt(body.parent.parent, flow), clausesEntering(body, leaves));
  const branch = isBranching(parent) || isBinary(parent, "&&") ? parent : undefined;
  const chain = branch && (isBranching(branch) ? chainAround(branch, flow) : siblingChainAround(branch, flow));
  const enclosing = chain && within(readChain(chain, flow), [body]);
  if (enclosing ?? !isFunction(body)) return enclosing;
  for (const outer of ancestryOf(parent)) {
    if (isFunction(outer) || isStatement(outer)) break;
    const handled = is(outer, "CallExpression") ? within(matchAt(outer, flow), [body]) : undefined;
    if (handled) return handled;
  }
  return undefined;
});

/** Where in the enclosing match's value a place may lie: by its path, or through a handler's parameter. */
export function pathsTo(place: Place, { match, arms, body }: EnclosingArm, flow: Flow): (readonly Step[])[] {
  const { place: own, parts } = match.subject;
  const position = isFunction(body) ? parametersIn(body).findIndex((each) => each === place.root.node) : -1;
  const isRelated = [own, own?.parent, ...(parts?.values() ?? [])].some((other) => other?.root === place.root);
  if (!isRelated && position < 0) return [];
  const scrutinee = scrutineeOf(match, flow);
  const tagPath = scrutinee.tag === undefined ? [] : [scrutinee.tag];
  const bound = arms
    .flatMap(({ bindings = [] }) => bindings)
    .filter(({ parameter, property }) => parameter === position && (property ?? place.path[0]) === place.path[0])
    .map(({ path, property }) => [...tagPath, ...path, ...place.path.slice(property === undefined ? 0 : 1)]);
  const direct = scrutinee.place && pathWithin(scrutinee.place, place);
  const inParts = [...(parts ?? [])].flatMap(([key, part]) => {
    const path = pathWithin(part, place);
    return path ? [[key, ...path]] : [];
  });
  return [...(direct ? [direct] : []), ...inParts, ...bound];
}

/** The values that get into an enclosing arm. Where they cannot be told, that match has its own report or its own reasons. */
export const valuesEntering = perFlow(({ match, arms }: EnclosingArm, flow: Flow): readonly Witness[] | undefined =>
  unlessUnreadable(() => {
    const { witnesses, more } = witnessListOf(allRegionsOf(arms.map((arm) => analysisOf(match, flow).reaching(arm))));
    return more > 0 ? undefined : witnesses.flatMap((witness) => lifted(witness, scrutineeOf(match, flow)));
  }),
);

/** Tells which values a place can have at a node: those that the flow leaves, and that the handlers around it take. */
export function possibilityAt(node: Node, place: Place, flow: Flow, question: Question = {}): RegionTest {
  const canOccur = canOccurAt(node, place, flow, question);
  const handlers = !question.ofResult && isWidened(place, flow.spaces) ? [] : ancestryOf(node).filter(isFunction);
  const limits = handlers.flatMap((handler) => {
    const enclosing = enclosingArmAt(handler, flow);
    const paths = enclosing ? pathsTo(place, enclosing, flow) : [];
    const regions = enclosing && paths.length > 0 ? valuesEntering(enclosing, flow) : undefined;
    if (!enclosing || !regions?.length) return [];
    return paths.map((path) => ({ space: scrutineeOf(enclosing.match, flow).space, regions, path }));
  });
  return (region) =>
    canOccur(region) &&
    limits.every(({ space, regions, path }) => {
      const meets = (outer: Region): boolean => graft(outer, path, region, flow.spaces).length > 0;
      // A handler says nothing of a value that lies outside its match's type.
      return regions.some(meets) || !meets(regionOf(space));
    });
}
