// What the types say of an enumeration in code: which closed type, if any, its items belong to.
import type ts from "typescript";
import { siteReadersIn } from "../checks/sites.js";
import { attemptExtra } from "../checks/unchecked.js";
import { ObjectFlags, SymbolFlags, type Type } from "../compiler/checker.js";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { hasObjectFlag } from "../compiler/type-kinds.js";
import { enumerationsInCode } from "../enumerations/code/index.js";
import { holderOf } from "../enumerations/code/tables.js";
import type { Enumeration } from "../enumerations/enumeration.js";
import type { Flow } from "../flow/index.js";
import { unionsBehind } from "../identity/union-trails.js";
import type { UnionName } from "../identity/unions.js";
import type { Match } from "../matches/match.js";
import { unitsOf } from "../matches/named.js";
import { isForcedLiteral } from "../matches/tables/lookups.js";
import { groupBy, memoize } from "../memo.js";
import type { Question, Request } from "../program/question.js";
import { isFunction } from "../syntax/functions.js";
import { identifiersIn, nodesOfKinds } from "../syntax/inventory.js";
import {
  ancestorOf,
  contains,
  descendantsOf,
  isCast,
  lastNameIn,
  literalIn,
  skipOuterExpressions,
  walkUpOuterExpressions,
} from "../syntax/nodes.js";
import { textOf, type Range } from "../syntax/text.js";
import { isIgnored, unionNamesOf } from "../types/aliases.js";
import { signaturesOf } from "../types/callees.js";
import { isNullish, isUnit, withoutNullish, type Space } from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import { wordsOfUnit } from "../types/type-text.js";

export interface TiedType {
  /** A `type` is an annotation, a parameter's or a tested value's, or the enum whose members the items are. */
  readonly by: "type" | "predicate" | "cast";
  /** Each with the words that name it, and all of those words. */
  readonly cases: readonly (readonly string[])[];
  readonly words: readonly string[];
  readonly unions: readonly UnionName[];
  /** The files on the way to the words that spell its cases, if the source leads there. */
  readonly spelledIn?: readonly string[];
  /** The compiler demands every case. */
  readonly isEnforced: boolean;
  readonly isIgnored: boolean;
}

export interface Tie {
  /** The nearest first. */
  readonly types: readonly TiedType[];
  /** The engine goes through it as a site, or through a lookup in it. */
  readonly isSite: boolean;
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
  const cases = unitsOf(withoutNullish(space))
    .units.map((unit) => wordsOfUnit(unit, spaces))
    .filter((words) => words.length > 0);
  if (cases.length === 0) return [];
  const { names: unions, isTraced, files } = unionsBehind(space, start ? [start] : [], spaces);
  return [
    typeWith(by, cases, { unions, spelledIn: isTraced ? files : undefined, isIgnored: isIgnored(space, spaces) }),
  ];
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
  const unions = symbol ? spaces.checker.filesOf(symbol).map((file) => ({ file, name: symbol.name })) : [];
  const cases = owner.getProperties().map(({ name }) => [name]);
  return [typeWith("type", cases, { unions, isIgnored: spaces.isListed(owner.getSymbol(), "ignoreTypes") })];
}

const MEMBERSHIP_TESTS = new Set(["includes", "has", "some", "find", "indexOf"]);

/** By the name of each list, the places that ask whether a value is in it. */
const membershipTestsIn = memoize((file: ts.SourceFile) => {
  const tests = nodesOfKinds(file, "PropertyAccessExpression").filter(({ name }) => MEMBERSHIP_TESTS.has(name.text));
  const pairs = tests.flatMap((test) => identifiersIn(test.expression).map(({ text }) => ({ text, test })));
  return groupBy(pairs, ({ text }) => text);
});

/** By the name of each table, the places that look a key up in it. */
export const lookupsByTableIn = memoize((file: ts.SourceFile) =>
  groupBy(
    nodesOfKinds(file, "ElementAccessExpression").filter(({ argumentExpression }) => !literalIn(argumentExpression)),
    ({ expression }) => textOf(lastNameIn(skipOuterExpressions(expression))),
  ),
);

/** What the function that holds an enumeration, or uses its constant, makes of a value that is among its items. */
function typesAround(node: Node, { file, spaces }: Flow): TiedType[] {
  const holder = holderOf(is(node.parent, "NewExpression") ? node.parent : node);
  const uses = (holder === undefined ? undefined : membershipTestsIn(file).get(holder)) ?? [];
  const written = (by: TiedType["by"], type: Node | undefined): TiedType[] =>
    type && textOf(type) !== "const"
      ? typeOfSpace(by, spaces.of(spaces.checker.getTypeFromTypeNode(type)), type, spaces)
      : [];
  return [node, ...uses.map(({ test }) => test)].flatMap((use) => {
    const scope = ancestorOf(use, isFunction);
    const type = scope?.type;
    const casts = scope ? descendantsOf(scope, (inner) => inner === scope || !isFunction(inner)).filter(isCast) : [];
    return [
      ...(is(type, "TypePredicate") ? written("predicate", type.type) : []),
      ...casts.flatMap((cast) => written("cast", cast.type)),
      ...(is(type, "TypePredicate") ? [] : written("type", type)),
    ];
  });
}

/** The types of the keys that its own file looks up in a table. */
function keyTypesOf(table: Node, { file, spaces }: Flow): TiedType[] {
  const holder = holderOf(table);
  const lookups = (holder === undefined ? undefined : lookupsByTableIn(file).get(holder)) ?? [];
  return lookups.flatMap(({ argumentExpression }) => {
    const key = skipOuterExpressions(argumentExpression);
    return typeOfSpace("type", spaces.at(key), key, spaces);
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
  // What a call expects of an object is often inferred from that object.
  const isWritten =
    expected && !spaces.of(expected).isTop && !(is(node.parent, "CallExpression") && mayBeInferred(node, spaces));
  const table = isWritten ? tableTieOf(node, expected) : undefined;
  const ofKeys = form === "Table keys" ? [...(table?.types ?? []), ...keyTypesOf(node, flow)] : undefined;
  const ofItems = (): TiedType[] =>
    subject
      ? typeOfSpace("type", spaces.at(subject), subject, spaces)
      : expectedTypesOf(enumeration, first, node, spaces);
  const own = is(node, "TupleType") ? [] : (ofKeys ?? ofItems());
  const around = isObject ? [] : typesAround(node, flow);
  const promised = around.filter(({ by }) => by === "predicate");
  // A value that has been narrowed to some cases is tested for those alone.
  const isClosed = subject !== undefined && own.length > 0;
  const others = isClosed ? [] : [...ownerTypesOf(first, spaces), ...around];
  return { types: [...promised, ...own, ...others], isTable: table?.isTable };
}

function isSite({ node, items }: Enumeration, flow: Flow): boolean {
  const first = items[0]?.node;
  if (!node || !first) return false;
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
  return siteReadersIn(flow)
    .flatMap((reader) => (mayBeIt(reader.node) ? (reader.read() ?? []) : []))
    .some((each) => isIt(each) && hasCases(each.subject.space()));
}

/** The same for an enumeration in every reading of one text. */
export const keyOfEnumeration = ({ form }: Pick<Enumeration, "form">, firstWord: Range | undefined): string =>
  `${form} ${String(firstWord?.[0])}`;

/** The tie of each of some enumerations, which are given by their keys. One that the compiler does not get has none. */
export const tiesQuestion: Question<Request & { readonly keys: readonly string[] }, Record<string, Tie>> = {
  name: "ties",
  plan: ({ keys }, { file, document }, flow) => ({
    searches: [],
    answer() {
      const keyIn = (enumeration: Enumeration): string => {
        const { node, wordRange } = enumeration.items[0] ?? {};
        return keyOfEnumeration(enumeration, node && wordRange && document.rangeOf(node, wordRange));
      };
      const wanted = new Set(keys);
      const entries = flow.spaces.each(
        enumerationsInCode(file).filter((each) => wanted.has(keyIn(each))),
        (each): [string, Tie][] => {
          const tie = attemptExtra(each.node ?? file, () => ({ ...typesOf(each, flow), isSite: isSite(each, flow) }));
          return tie ? [[keyIn(each), tie]] : [];
        },
      );
      return Object.fromEntries(entries.flat());
    },
  }),
};
