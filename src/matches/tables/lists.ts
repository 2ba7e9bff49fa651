import type ts from "typescript";
import type { Type } from "../../compiler/checker.js";
import { anyKind, is, kindOf, TypeFlags, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { atPath, equals, type Test } from "../../patterns/test.js";
import { ancestorOf, walkUpOuterExpressions } from "../../syntax/nodes.js";
import { textOf } from "../../syntax/text.js";
import { signaturesOf } from "../../types/callees.js";
import { isNullish, isObject, isUnit, unitCase, type Space } from "../../types/cases.js";
import { constantIn } from "../../types/constants.js";
import { typeArgumentsOf } from "../../types/hierarchies.js";
import type { Spaces } from "../../types/spaces.js";
import { dataKeysOf, tagKeysOf } from "../../types/tags.js";
import type { Match } from "../match.js";
import { isCheckedByCompiler, isClosedSet, isForcedLiteral } from "./lookups.js";
import { elementsIn, membersIn, tableBehind, type LookupTable } from "../../patterns/tables.js";

const givesType = anyKind(
  "AsExpression",
  "TypeAssertionExpression",
  "SatisfiesExpression",
  "VariableDeclaration",
  "PropertyDeclaration",
);

/** The types that are written for a literal, nearest first. */
function typesWrittenFor(literal: Node, spaces: Spaces): Type[] {
  const types: Type[] = [];
  for (let node = literal.parent; ; node = node.parent) {
    if (givesType(node) && node.type && textOf(node.type) !== "const")
      types.push(spaces.checker.getTypeFromTypeNode(node.type));
    if (is(node, "NewExpression") && node.typeArguments) types.push(spaces.typeOf(node));
    if (!kindOf(node).endsWith("Expression")) break;
  }
  // What a generic function expects, as `z.enum` does, is inferred from the literal itself, and so always fits.
  const call = walkUpOuterExpressions(literal).parent;
  const isInferred = (): boolean =>
    (is(call, "CallExpression") || is(call, "NewExpression")) &&
    !call.typeArguments &&
    signaturesOf(call, spaces).some(({ typeParameters }) => typeParameters?.length);
  const expected = types.length === 0 && !isInferred() ? spaces.checker.getContextualType(literal) : undefined;
  return expected ? [expected.getNonNullableType()] : types;
}

const matchOn = (form: "List" | "Lookup", node: LookupTable["node"], space: Space, tests: readonly Test[]): Match => ({
  form,
  node,
  subject: { node: ancestorOf(node, anyKind("VariableDeclaration"))?.name ?? node, space: () => space },
  arms: tests.map((test) => ({ node: undefined, test })),
  demands: "known cases",
  layout: { kind: "table", node },
});

type ListFault = "spread" | "variableElement" | "openList";

/** Reads a list of values, of records with one such value, or of a `Map`'s pairs. A word says why it cannot be read. */
export function readList(node: ts.ArrayLiteralExpression, flow: Flow): Match | ListFault {
  const { spaces } = flow;
  const { checker } = spaces;
  const elements = elementsIn(node, spaces);
  if (!elements) return "spread";
  const first = elements[0] && constantIn(elements[0], spaces) ? spaces.typeOf(elements[0]) : undefined;
  const candidates = [
    ...typesWrittenFor(node, spaces).flatMap(
      (type) => type.getNumberIndexType() ?? typeArgumentsOf(type, checker)[0] ?? [],
    ),
    ...(first && first.flags & TypeFlags.EnumLike ? [checker.getBaseTypeOfLiteralType(first)] : []),
  ].map((type) => spaces.of(type));

  const fieldIn = (element: Node, key: string): Node | undefined =>
    membersIn(element, flow.spaces)?.find((member) => member.key === key)?.value ??
    elementsIn(element, spaces)?.[Number(key)];
  for (const space of candidates) {
    const [only] = space.cases;
    const keys = space.cases.length === 1 && only && isObject(only) ? dataKeysOf(only) : [];
    const isSet = (key: string): boolean =>
      !!only &&
      isClosedSet(only.field(key)) &&
      only.field(key).cases.some((each) => isUnit(each) && typeof each.value !== "boolean" && !isNullish(each));
    const tag = tagKeysOf(space)[0];
    const key = tag ?? keys.find((each) => each !== "length" && isSet(each));
    if (key === undefined && !isClosedSet(space)) continue;
    const values = elements.map((element) =>
      key === undefined || isClosedSet(space) ? (elementsIn(element, spaces)?.[0] ?? element) : fieldIn(element, key),
    );
    const constants = values.map((value) => value && constantIn(value, spaces));
    if (!constants.every((constant) => constant !== undefined)) return "variableElement";
    const tests = constants.map(({ value }) => (tag === undefined ? equals(value) : atPath([tag], equals(value))));
    return matchOn("List", node, tag === undefined && key !== undefined && only ? only.field(key) : space, tests);
  }
  return "openList";
}

/** Reads a table by its own type, as in `Partial<Record<Size, number>>`. */
export function readTable(node: ts.ObjectLiteralExpression, flow: Flow): Match | undefined {
  const { spaces } = flow;
  const table = tableBehind(node, flow.spaces);
  const type = typesWrittenFor(node, spaces).find(
    (each) => !each.getStringIndexType() && each.getProperties().length > 0,
  );
  if (!table || !type) return undefined;
  let record = type;
  while (record.aliasTypeArguments?.length === 1 && record.aliasTypeArguments[0]) record = record.aliasTypeArguments[0];
  const given = record.aliasSymbol?.name === "Record" ? record.aliasTypeArguments?.[0] : undefined;
  const space = given ? spaces.of(given) : { cases: type.getProperties().map(({ name }) => unitCase(name)) };
  const match = matchOn("Lookup", node, space, table.entries);
  return !isForcedLiteral(node) && isCheckedByCompiler(spaces.of(type), space)
    ? { ...match, demands: "nothing" }
    : match;
}
