// What the types say of an enumeration in code: which closed type, if any, its items belong to.
import { ObjectFlags, SymbolFlags, type Type } from "../compiler/checker.js";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { hasObjectFlag } from "../compiler/type-kinds.js";
import { holderOf } from "../enumerations/code/tables.js";
import type { Enumeration } from "../enumerations/enumeration.js";
import type { Flow } from "../flow/index.js";
import type { Match } from "../matches/match.js";
import { isForcedLiteral } from "../matches/tables/lookups.js";
import { isFunction } from "../syntax/functions.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import { ancestorOf, contains, descendantsOf, isCast, walkUpOuterExpressions } from "../syntax/nodes.js";
import { textOf } from "../syntax/text.js";
import { isIgnored, unionNamesOf } from "../types/aliases.js";
import { signaturesOf } from "../types/callees.js";
import { isNullish, isUnit, type Space } from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import { wordsOfUnit } from "../types/type-text.js";
import { unionsBehind, type UnionName } from "../identity/union-trails.js";
import { siteReadersIn } from "../checks/sites.js";

export interface TiedType {
  /** A `type` is an annotation, a parameter's or a tested value's, or the enum whose members the items are. */
  readonly by: "type" | "predicate" | "cast";
  /** Each with the words that name it, and all of those words. */
  readonly cases: readonly (readonly string[])[];
  readonly words: readonly string[];
  readonly unions: readonly UnionName[];
  /** The compiler demands every case. */
  readonly isEnforced: boolean;
  readonly isIgnored: boolean;
}

export interface Tie {
  /** The nearest first. */
  readonly types: readonly TiedType[];
  /** The engine goes through it as a site, or through a lookup in it. */
  readonly site?: "match" | "list";
  /** Whether its type makes an object a table, where it has one. */
  readonly isTable?: boolean;
}

const typeWith = (by: TiedType["by"], cases: TiedType["cases"], rest?: Partial<TiedType>): TiedType => ({
  by,
  cases,
  words: cases.flat(),
  unions: [],
  isEnforced: false,
  isIgnored: false,
  ...rest,
});

function typeOfSpace(by: TiedType["by"], space: Space, start: Node | undefined, spaces: Spaces): TiedType[] {
  const units = space.isTop ? [] : space.cases.filter(isUnit);
  const cases = units.map((unit) => wordsOfUnit(unit, spaces)).filter((words) => words.length > 0);
  if (cases.length === 0) return [];
  const unions = unionsBehind(space, start ? [start] : [], spaces).names;
  return [typeWith(by, cases, { unions, isIgnored: isIgnored(space, spaces) })];
}

const isTaker = anyKind("CallExpression", "NewExpression", "JsxOpeningElement", "JsxSelfClosingElement");

/** What a generic function expects, as `new Set` does, is inferred from the items themselves. */
function mayBeInferred(node: Node, spaces: Spaces): boolean {
  const taker = ancestorOf(node, (outer) => isTaker(outer) || isFunction(outer));
  if (!is(taker, "CallExpression") && !is(taker, "NewExpression")) return taker !== undefined && isTaker(taker);
  return !taker.typeArguments && signaturesOf(taker, spaces).some(({ typeParameters }) => typeParameters?.length);
}

function expectedTypesOf({ items }: Enumeration, item: Node, whole: Node, spaces: Spaces): TiedType[] {
  const expected = spaces.checker.getContextualType(item);
  const space = expected && spaces.of(expected);
  if (!space || space.cases.length < 2) return [];
  const hasOnlyItems = space.cases.filter((which) => isUnit(which) && !isNullish(which)).length <= items.length;
  if (hasOnlyItems && unionNamesOf(space, spaces).length === 0 && mayBeInferred(item, spaces)) return [];
  const { type: written } = walkUpOuterExpressions(whole).parent as { type?: Node };
  return typeOfSpace(isForcedLiteral(whole) ? "cast" : "type", space, written, spaces);
}

/** The members of an enum, or of an object of constants. */
function ownerTypesOf(item: Node, spaces: Spaces): TiedType[] {
  if (!is(item, "PropertyAccessExpression")) return [];
  const owner = spaces.typeOf(item.expression);
  const symbol = spaces.origins.symbolAt(item.expression);
  const unions = (symbol ? spaces.checker.filesOf(symbol) : []).map((file) => ({ file, name: symbol?.name ?? "" }));
  const cases = owner.getProperties().map(({ name }) => [name]);
  return [typeWith("type", cases, { unions, isIgnored: spaces.isListed(owner.getSymbol(), "ignoreTypes") })];
}

/** What the function that holds an enumeration, or uses its constant, makes of a value that is among its items. */
function typesAround(node: Node, { file, spaces }: Flow): TiedType[] {
  const holder = holderOf(is(node.parent, "NewExpression") ? node.parent : node);
  const uses = nodesOfKinds(file, "PropertyAccessExpression").filter(
    ({ expression, name }) =>
      /^(?:includes|has|some|find|indexOf)$/.test(name.text) &&
      descendantsOf(expression).some((each) => is(each, "Identifier") && each.text === holder),
  );
  const written = (by: TiedType["by"], type: Node | undefined): TiedType[] =>
    type && textOf(type) !== "const"
      ? typeOfSpace(by, spaces.of(spaces.checker.getTypeFromTypeNode(type)), type, spaces)
      : [];
  return [node, ...uses].flatMap((use) => {
    const scope = ancestorOf(use, isFunction);
    const { type } = (scope ?? {}) as { type?: Node };
    const casts = scope ? descendantsOf(scope, (inner) => inner === scope || !isFunction(inner)).filter(isCast) : [];
    return [
      ...(is(type, "TypePredicate") ? written("predicate", type.type) : []),
      ...casts.flatMap((cast) => written("cast", cast.type)),
      ...(is(type, "TypePredicate") ? [] : written("type", type)),
    ];
  });
}

function tableTieOf(table: Node, type: Type): Pick<Tie, "types" | "isTable"> {
  if (type.getStringIndexType()) return { types: [], isTable: true };
  // The keys of an interface are the names of fields.
  if (!hasObjectFlag(type, ObjectFlags.Mapped)) return { types: [], isTable: false };
  const properties = type.getProperties();
  const isEnforced = !isForcedLiteral(table) && properties.every(({ flags }) => !(flags & SymbolFlags.Optional));
  const cases = properties.map(({ name }) => [name]);
  return { types: [typeWith(isForcedLiteral(table) ? "cast" : "type", cases, { isEnforced })], isTable: true };
}

function typesOf(enumeration: Enumeration, flow: Flow): Pick<Tie, "types" | "isTable"> {
  const { form, items, subject, node } = enumeration;
  const { spaces } = flow;
  const first = items[0]?.node;
  if (!node || !first) return { types: [] };
  const isObject = is(node, "ObjectLiteralExpression");
  const expected = isObject ? spaces.checker.getContextualType(node)?.getNonNullableType() : undefined;
  const table = expected && !spaces.of(expected).isTop ? tableTieOf(node, expected) : undefined;
  const ofKeys = form === "Table keys" ? (table?.types ?? []) : undefined;
  const ofItems = (): TiedType[] =>
    subject
      ? typeOfSpace("type", spaces.at(subject), subject, spaces)
      : expectedTypesOf(enumeration, first, node, spaces);
  // A value that has been narrowed to some cases is tested for those alone.
  const own = is(node, "TupleType") ? [] : (ofKeys ?? ofItems());
  const isClosed = subject !== undefined && own.length > 0;
  const others = isClosed ? [] : [...ownerTypesOf(first, spaces), ...(isObject ? [] : typesAround(node, flow))];
  return { types: [...own, ...others], isTable: table?.isTable };
}

function siteAt({ node, items }: Enumeration, flow: Flow): Tie["site"] {
  const first = items[0]?.node;
  if (!node || !first) return undefined;
  const holder = holderOf(node);
  const mayBeIt = (start: Node): boolean =>
    contains(start, first) || (is(start, "ElementAccessExpression") && textOf(start.expression) === holder);
  const isIt = (match: Match): boolean => {
    const { form, layout, arms } = match;
    if (layout?.kind === "table") return layout.node === node;
    if (form === "List") return contains(match.node, first);
    return form !== "Match" && arms.some((arm) => !arm.catchAll && arm.node && contains(arm.node, first));
  };
  const hasCases = ({ isTop, cases }: Space): boolean =>
    !isTop && cases.some((which) => which.kind !== "open" && !isNullish(which));
  const match = siteReadersIn(flow)
    .flatMap((reader) => (mayBeIt(reader.node) ? (reader.read() ?? []) : []))
    .find((each) => isIt(each) && hasCases(each.subject.space()));
  return match && (match.form === "List" ? "list" : "match");
}

export const tieOf = (enumeration: Enumeration, flow: Flow): Tie => ({
  ...typesOf(enumeration, flow),
  site: siteAt(enumeration, flow),
});
