// `@exhaustive Size` ties the enumeration below it to a union that no type of its own mentions.
import { SymbolFlags, type TsSymbol } from "../compiler/checker.js";
import { is, type Node } from "../compiler/syntax.js";
import { enumerationsInCode } from "../enumerations/code/index.js";
import { spellingsOf } from "../enumerations/enumeration.js";
import type { Flow } from "../flow/index.js";
import { memoize } from "../memo.js";
import { elementsIn } from "../patterns/tables.js";
import { atPath, equals } from "../patterns/test.js";
import { ancestorOf, contains, descendantsOf } from "../syntax/nodes.js";
import { isUnit, withoutNullish, type Space, type UnitCase, type Value } from "../types/cases.js";
import { constantIn } from "../types/constants.js";
import { unaliased } from "../types/origin.js";
import type { Spaces } from "../types/spaces.js";
import { tagKeysOf } from "../types/tags.js";
import { wordsOfUnit } from "../types/type-text.js";
import type { Layout, Match } from "./match.js";

const ANY_MEANING = SymbolFlags.Type | SymbolFlags.Variable | SymbolFlags.Namespace;

/** The cases of a type, or of a constant list. The name may have namespaces before it. */
export function spaceNamed(name: string, at: Node, spaces: Spaces): Space | undefined {
  const { checker } = spaces;
  const [first = "", ...rest] = name.split(".");
  const memberOf = (outer: TsSymbol | undefined, key: string): TsSymbol | undefined =>
    outer && outer.flags & SymbolFlags.Namespace
      ? unaliased(
          checker.getExportsOfModule(outer).find((each) => each.name === key),
          checker,
        )
      : undefined;
  const symbol = rest.reduce(memberOf, unaliased(checker.resolveName(first, at, ANY_MEANING, false), checker));
  if (!symbol) return undefined;
  if (symbol.flags & SymbolFlags.Type) return withoutNullish(spaces.of(checker.getDeclaredTypeOfSymbol(symbol)));
  const type = checker.getTypeOfSymbol(symbol);
  return spaces.of(type.getNumberIndexType() ?? type);
}

/** The constants by which a list names the cases: their values, or those of their tag. */
export function unitsOf(space: Space): { tag?: string; units: UnitCase[] } {
  const [tag] = space.isTop ? [] : tagKeysOf(space);
  const cases = tag === undefined ? space.cases : space.cases.flatMap((which) => which.field(tag).cases);
  return { tag, units: space.isTop ? [] : cases.filter(isUnit).filter(({ value }) => typeof value !== "boolean") };
}

interface Reading {
  readonly node: Node;
  readonly values: readonly Value[];
  readonly layout: Layout;
}

const enumerationsOf = memoize(({ file }: Flow) => enumerationsInCode(file));

function readingsUnder(target: Node, units: readonly UnitCase[], flow: Flow): Reading[] {
  const { spaces } = flow;
  const values = new Map(units.flatMap((unit) => wordsOfUnit(unit, spaces).map((word) => [word, unit.value])));
  const spelled = enumerationsOf(flow).flatMap((enumeration): Reading | [] => {
    const { node, items } = enumeration;
    const named = items.flatMap(spellingsOf).flatMap((word) => values.get(word) ?? []);
    return node && contains(target, node) ? { node, values: named, layout: { kind: "items", enumeration } } : [];
  });
  // A list may also have numbers, constants and spreads.
  const lists = descendantsOf(target).flatMap((node): Reading | [] => {
    if (!is(node, "ArrayLiteralExpression")) return [];
    const constants = (elementsIn(node, spaces) ?? [node]).map((element) => constantIn(element, spaces));
    const named = constants.flatMap((constant) => (constant ? [constant.value] : []));
    return named.length === constants.length ? { node, values: named, layout: { kind: "table", node } } : [];
  });
  return [...spelled, ...lists];
}

/** Of the enumerations in a piece of code, the one that names most cases is meant. */
export function readCopy(target: Node, space: Space, flow: Flow): Match | undefined {
  const { tag, units } = unitsOf(space);
  const known = new Set(units.map(({ value }) => value));
  const [best] = readingsUnder(target, units, flow)
    .map((reading) => ({ ...reading, values: [...new Set(reading.values)].filter((value) => known.has(value)) }))
    .sort((left, right) => right.values.length - left.values.length);
  if (!best) return undefined;
  const { node, values, layout } = best;
  const holder = ancestorOf(node, (outer) => is(outer, "VariableDeclaration") && contains(target, outer));
  return {
    form: "List",
    node,
    subject: { node: is(holder, "VariableDeclaration") ? holder.name : node, space: () => space },
    arms: values.map((value) => ({
      node: undefined,
      test: tag === undefined ? equals(value) : atPath([tag], equals(value)),
    })),
    demands: "known cases",
    layout,
  };
}
