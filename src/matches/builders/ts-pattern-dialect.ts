import { is, type Node } from "../../compiler/syntax.js";
import { predicateTestOf } from "../../flow/index.js";
import { BOXED_PATTERNS, TS_PATTERN } from "../../libraries/builders.js";
import { entryOf } from "../../libraries/table.js";
import { allOf, ANY, anyOf, equals, not, partsOf, UNREADABLE, type Test } from "../../patterns/test.js";
import { instanceOf, SOME_LITERALS } from "../../patterns/values.js";
import { nameFrom } from "../../types/callees.js";
import type { Primitive } from "../../types/cases.js";
import { constantIn, resolved } from "../../types/constants.js";
import { refinement } from "./refinements.js";
import { constantTestOf, OPTIONAL, type Dialect, type PatternReader } from "./structure.js";

const PRIMITIVES: readonly Primitive[] = ["string", "number", "bigint"];

export const TS_PATTERN_DIALECT: Dialect = {
  tellsZerosApart: true,
  special(node, reader) {
    const { origins } = reader.flow.spaces;
    const call = is(node, "CallExpression") ? node : undefined;
    const callee = call?.expression ?? node;
    // `P.string.startsWith(…)` refines a pattern, while `P.union(…)` is a member of the namespace.
    const base = call && is(callee, "PropertyAccessExpression") ? resolved(callee.expression, origins) : undefined;
    const isPattern =
      base && (is(base, "CallExpression") || constantTestOf(TS_PATTERN.constants, nameIn(base, reader)));
    if (call && base && isPattern && is(callee, "PropertyAccessExpression")) {
      return chained(reader.read(base), callee.name.text, call.arguments, reader);
    }
    const name = nameIn(callee, reader);
    if (name !== undefined && call) return combinator(name, call.arguments, reader);
    if (name !== undefined) return constantTestOf(TS_PATTERN.constants, name) ?? UNREADABLE;
    const isBoxed = origins.ofValue(callee)?.package === BOXED_PATTERNS.package;
    return isBoxed ? boxed(callee, call?.arguments[0], reader) : undefined;
  },

  array(elements, reader) {
    const restAt = elements.findIndex((node) => is(node, "SpreadElement"));
    const leading = (restAt < 0 ? elements : elements.slice(0, restAt)).map((element, index) =>
      reader.at(String(index)).read(element),
    );
    const spread = elements[restAt];
    if (!spread || !is(spread, "SpreadElement")) return { kind: "array", leading, trailing: [] };
    const rest = reader.detached().read(spread.expression);
    const after = elements.slice(restAt + 1);
    const isVariadic = rest.kind === "array" && rest.rest && rest.leading.length + rest.trailing.length === 0;
    if (!isVariadic || after.some((node) => is(node, "SpreadElement"))) return UNREADABLE;
    return { ...rest, leading, trailing: after.map((element) => reader.detached().read(element)) };
  },
};

const nameIn = (node: Node, { flow }: PatternReader): string | undefined =>
  nameFrom(TS_PATTERN.package, node, flow.spaces);

/** A function given to `P.when` or `.when`, which may be `isMatching(pattern)`. */
export function readPredicate(expression: Node, reader: PatternReader): Test {
  const node = resolved(expression, reader.flow.spaces.origins);
  const isMatching = is(node, "CallExpression") && nameIn(node.expression, reader) === "isMatching";
  return isMatching ? reader.detached().read(node.arguments[0]) : predicateTestOf(expression, reader.flow);
}

function combinator(name: string, given: readonly Node[], reader: PatternReader): Test {
  const [first, second] = given;
  const elements = (): Test[] => given.map((argument) => reader.detached().read(argument));
  switch (name) {
    case "union":
      return anyOf(given.map((argument) => reader.read(argument)));
    case "intersection":
      return allOf(given.map((argument) => reader.read(argument)));
    case "not":
      return not(reader.read(first));
    case "optional":
      return optional(reader.read(first));
    case "shape":
      return required(reader.detached().read(first));
    case "when":
      return first ? readPredicate(first, reader) : UNREADABLE;
    case "instanceOf":
      return first ? instanceOf(first, reader.flow.spaces) : UNREADABLE;
    case "array":
      return { kind: "array", leading: [], rest: elements()[0] ?? ANY, trailing: [] };
    case "set":
    case "map":
      return { kind: "entries", of: name === "set" ? "Set" : "Map", tests: elements() };
    case "record":
      return { kind: "entries", of: "record", tests: second ? elements() : [ANY, ...elements()] };
    case "select": {
      const test = first && !second ? reader.read(first) : undefined;
      // A lone string is the selection's name, not a pattern.
      const isNamed = second !== undefined || (test?.kind === "value" && typeof test.value === "string");
      select(isNamed ? first : undefined, reader);
      return required(second ? reader.read(second) : isNamed ? ANY : (test ?? ANY));
    }
    default:
      return UNREADABLE;
  }
}

function chained(base: Test, name: string, given: readonly Node[], reader: PatternReader): Test {
  if (name === "optional") return optional(base);
  if (name === "and" || name === "or") return required((name === "and" ? allOf : anyOf)([base, reader.read(given[0])]));
  if (name === "select") {
    select(given[0], reader);
    return required(base);
  }
  const [kind] = partsOf(base, true).filter((part) => part.kind === "typeof");
  const primitive = PRIMITIVES.find((candidate) => candidate === kind?.name);
  if (!primitive) return UNREADABLE;
  const values = given.flatMap((argument) => constantIn(argument, reader.flow.spaces) ?? []).map(({ value }) => value);
  const known = values.length === given.length ? refinement(primitive, name, values) : undefined;
  // A regular expression, or a limit in a variable, may take any literal but never a whole open type.
  return allOf([base, known ?? SOME_LITERALS]);
}

function select(name: Node | undefined, { flow, selections, path }: PatternReader): void {
  const property = name && constantIn(name, flow.spaces)?.value;
  selections.push({ parameter: 0, property: typeof property === "string" ? property : undefined, path });
}

function optional(inner: Test): Test {
  const test: Test = { kind: "or", tests: [inner, equals(undefined)] };
  OPTIONAL.add(test);
  return test;
}

/** Only an outermost `optional` lets a key be left out: `P.optional(x).select()` needs it. */
const required = (test: Test): Test => (OPTIONAL.has(test) ? { ...test } : test);

function boxed(callee: Node, payload: Node | undefined, reader: PatternReader): Test {
  if (!is(callee, "PropertyAccessExpression")) return UNREADABLE;
  const tag = callee.name.text;
  const key = entryOf(BOXED_PATTERNS.payloads, tag) ?? BOXED_PATTERNS.payload;
  const held = payload ? [{ key, test: reader.at(key).read(payload) }] : [];
  return { kind: "shape", access: "pattern", fields: [{ key: BOXED_PATTERNS.tag, test: equals(tag) }, ...held] };
}
