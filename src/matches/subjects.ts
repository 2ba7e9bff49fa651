import { is, type Node } from "../compiler/syntax.js";
import { idOf, type Flow } from "../flow/index.js";
import { lazy } from "../memo.js";
import type { Call } from "../syntax/calls.js";
import { keyOf, skipOuterExpressions, valueOf } from "../syntax/nodes.js";
import { inputOf, inputTypeOf } from "../types/callees.js";
import { groupCase, isObject, isSameCase, type Case, type Space } from "../types/cases.js";
import type { Subject } from "./match.js";

export function subjectAt(node: Node, flow: Flow): Subject {
  const literal = skipOuterExpressions(node);
  const members = membersOf(literal);
  if (!members) {
    // Most matches are complete, and nothing asks about their flow.
    return {
      node,
      get place() {
        return flow.placeOf(node);
      },
      space: () => flow.spaces.at(node),
    };
  }
  const keys = [...members.keys()];
  const shape = is(literal, "ArrayLiteralExpression") ? "array" : "object";
  const caseOf = (row: Space[]): Case => groupCase(shape, new Map(row.map((space, at) => [keys[at] ?? "", space])));
  const parts = lazy(() => new Map([...members].map(([key, member]) => [key, flow.placeOf(member)])));
  return {
    node,
    get parts() {
      return parts();
    },
    // The checker would widen `[a, b]` to an array, or resolve the whole call to learn that it is a tuple.
    space: lazy(() => ({ cases: combinationsOf([...members.values()], flow).map(caseOf) })),
  };
}

/** The value that a function is applied to. Where no expression stands for it, its type does, and reports go to `node`. */
export function subjectOfStep(step: Node, node: Node, flow: Flow): Subject | undefined {
  const input = inputOf(step);
  if (input) return subjectAt(input, flow);
  const type = inputTypeOf(step, flow.spaces);
  return type && { node, space: () => flow.spaces.of(type) };
}

export const withSpace = (subject: Subject, space: () => Space): Subject =>
  Object.create(subject, { space: { value: space } }) as Subject;

/** The value of `match(value)`. With `match<T>(value)`, the cases to cover are those of `T`. */
export function subjectOfCall(call: Call, value: Node, flow: Flow): Subject {
  const [given] = call.typeArguments ?? [];
  const { spaces } = flow;
  if (!given) return subjectAt(value, flow);
  return { node: value, space: () => spaces.of(spaces.checker.getTypeFromTypeNode(given)) };
}

function membersOf(node: Node): Map<string, Node> | undefined {
  const members = new Map<string, Node>();
  if (is(node, "ArrayLiteralExpression")) {
    for (const element of node.elements) {
      if (is(element, "OmittedExpression") || is(element, "SpreadElement")) return undefined;
      members.set(String(members.size), element);
    }
  }
  if (is(node, "ObjectLiteralExpression")) {
    for (const property of node.properties) {
      const key = keyOf(property);
      if (key === undefined) return undefined;
      members.set(key, valueOf(property));
    }
  }
  return members.size > 0 ? members : undefined;
}

/** What several expressions can be at once: one row, or a row a variant where they are fields of the same union. */
export function combinationsOf(nodes: readonly Node[], flow: Flow): Space[][] {
  const spaces = nodes.map((node) => subjectAt(node, flow).space());
  const places = nodes.map((node) => flow.placeOf(node));
  const owners = places.map((place) =>
    place.path.length > 0 ? idOf({ ...place, path: place.path.slice(0, -1) }) : "",
  );
  const siblingsOf = (index: number): boolean[] => owners.map((id) => id !== "" && id === owners[index]);
  const first = places.findIndex((_, index) => siblingsOf(index).filter(Boolean).length > 1);
  const owner = places[first]?.parent;
  const variants = owner ? flow.spaces.at(owner.node) : undefined;
  if (!variants || variants.isTop || variants.cases.length < 2 || !variants.cases.every(isObject)) return [spaces];
  const isSibling = siblingsOf(first);
  const rows = variants.cases.map((variant) =>
    spaces.map((space, index) => {
      if (!isSibling[index]) return space;
      const own = variant.field(places[index]?.path.at(-1) ?? "").cases;
      return { ...space, cases: space.cases.filter((which) => own.some((other) => isSameCase(which, other))) };
    }),
  );
  return rows.filter((row) => row.every(({ cases }) => cases.length > 0));
}
