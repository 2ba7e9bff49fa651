import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { TooComplex } from "../coverage/budget.js";
import type { LintedFile } from "../linting/file.js";
import { perFile } from "../linting/per-file.js";
import { Unreadable } from "../patterns/lowerer.js";
import type { Arm, Match, Step } from "./match.js";
import { matchOfCall, matchOfSwitch } from "./read.js";
import { chainAround, isBranching, readChain } from "./statements/chains.js";
import { clausesEntering } from "../syntax/exits.js";
import { isFunction, type Node } from "../syntax/nodes.js";
import { pathWithin, type Place } from "../flow/places.js";
import { analysisOf } from "./analysis.js";
import { lifted, viewOf, type View } from "./views.js";
import { listingOf, type Witness } from "../patterns/witnesses.js";

/** A clause, branch or handler of a match, with the arms that lead into it. */
export interface Enclosure {
  readonly match: Match;
  readonly arms: readonly Arm[];
  readonly body: Node;
}

/** The arms that a node lies in, innermost first. */
export function enclosuresOf(node: Node, file: LintedFile): Enclosure[] {
  const found: Enclosure[] = [];
  for (let body: Node | undefined = node; body; body = body.parent) {
    const enclosure = enclosureAt(body, file);
    if (enclosure) found.push(enclosure);
  }
  return found;
}

const enclosureAt = perFile((body: Node, file: LintedFile): Enclosure | undefined => {
  const within = (match: Match | undefined, bodies: readonly Node[]): Enclosure | undefined => {
    const arms = match?.arms.filter((arm) => arm.body && bodies.includes(arm.body));
    return match && arms?.length ? { match, arms, body } : undefined;
  };
  const { parent } = body;
  if (body.type === T.SwitchCase) return within(matchOfSwitch(body.parent, file), clausesEntering(body));
  if (isBranching(parent) && body !== parent.test && !(body === parent.alternate && body.type === parent.type)) {
    const chain = chainAround(parent, file);
    return within(chain && readChain(chain, file), [body]);
  }
  if (!isFunction(body)) return undefined;
  for (let outer = parent; outer && !isFunction(outer) && !outer.type.endsWith("Statement"); outer = outer.parent) {
    const enclosure = outer.type === T.CallExpression ? within(matchOfCall(outer, file), [body]) : undefined;
    if (enclosure) return enclosure;
  }
  return undefined;
});

/** Where in the enclosing match's value a place may lie: by its path, or through a handler's parameter. */
export function pathsTo(
  place: Place,
  at: Node,
  { match, arms, body }: Enclosure,
  file: LintedFile,
): (readonly Step[])[] {
  const { place: own, parts } = match.subject;
  const parameters = isFunction(body) ? body.params : [];
  const isRelated = [own, ...(parts?.values() ?? [])].some((other) => other?.root === place.root);
  if (!isRelated && !parameters.some((parameter) => parameter === place.root)) return [];
  if (file.writesTo(place).between(body.range[0], at.range[0])) return [];

  const view = viewOf(match, file);
  const bound = arms
    .flatMap(({ bindings = [] }) => bindings)
    .filter(
      ({ parameter, property }) =>
        parameters[parameter] === place.root && (property ?? place.path[0]) === place.path[0],
    )
    .map(({ path, property }) => [...tagPathOf(view), ...path, ...place.path.slice(property === undefined ? 0 : 1)]);
  const direct = view.place && pathWithin(view.place, place);
  const inParts = [...(parts ?? [])].flatMap(([key, part]) => {
    const path = pathWithin(part, place);
    return path ? [[key, ...path]] : [];
  });
  return [...(direct ? [direct] : []), ...inParts, ...bound];
}

const tagPathOf = ({ tag }: View): string[] => (tag === undefined ? [] : [tag]);

/** The values that get into an enclosure, if they can be told. */
export const valuesEntering = perFile(
  ({ match, arms }: Enclosure, file: LintedFile): readonly Witness[] | undefined => {
    try {
      const { witnesses, more } = listingOf(arms.flatMap((arm) => analysisOf(match, file).reaching(arm)));
      return more > 0 ? undefined : witnesses.flatMap((witness) => lifted(witness, viewOf(match, file)));
    } catch (error) {
      // That match has its own report, or is silent for its own reasons.
      if (error instanceof Unreadable || error instanceof TooComplex) return undefined;
      throw error;
    }
  },
);
