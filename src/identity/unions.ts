// The cases that a declaration has, as plain data.
import { ObjectFlags, SymbolFlags, type Type } from "../compiler/checker.js";
import { is, TypeFlags, type Node } from "../compiler/syntax.js";
import { hasObjectFlag } from "../compiler/type-kinds.js";
import { fieldOf } from "../coverage/pattern.js";
import { cached } from "../memo.js";
import { regionOf } from "../patterns/regions.js";
import type { Witness } from "../patterns/witnesses.js";
import { isFunction } from "../syntax/functions.js";
import { keyOf, literalIn, skipOuterExpressions, valueOf } from "../syntax/nodes.js";
import { isNullish, isUnit, objectsIn, unitCase, type Case, type ObjectCase, type Space } from "../types/cases.js";
import { typeArgumentsOf } from "../types/hierarchies.js";
import { unaliased } from "../types/origin.js";
import { payloadKeyOf } from "../types/results/containers.js";
import type { Spaces } from "../types/spaces.js";
import { dataKeysOf } from "../types/tags.js";
import { enumMemberOf } from "../types/type-text.js";
import { singleCasesOf } from "./case-ids.js";
import type { Declaration } from "./declarations.js";

/** A Result's error may lie in a Promise that lies in a hook's object. */
const DEEPEST = 3;

/** One case, with its name in an enum or its key in an object of constants. */
export interface NamedWitness {
  readonly witness: Witness;
  /** What a message names, if that is less. */
  readonly shown?: Witness;
  readonly member?: string;
}

/** The elements of a list, the members of an object, or what a call is given as a list or as its arguments. */
export function itemsOf({ code }: Declaration): readonly Node[] {
  if (is(code, "ObjectLiteralExpression")) return code.properties;
  const given = is(code, "CallExpression") ? code.arguments.map(skipOuterExpressions) : [code];
  return given.find((node) => is(node, "ArrayLiteralExpression"))?.elements ?? given;
}

function constantsOf(declaration: Declaration): NamedWitness[] {
  return itemsOf(declaration).flatMap((item) => {
    const literal = literalIn(skipOuterExpressions(valueOf(item)));
    return literal ? { witness: regionOf({ cases: [unitCase(literal.value)] }), member: keyOf(item) } : [];
  });
}

function typeDeclaredBy({ kind, node, code }: Declaration, spaces: Spaces): Type | undefined {
  const { checker } = spaces;
  const { name, type } = node as { name?: Node; type?: Node };
  if (kind === "inline") return checker.getTypeFromTypeNode(node);
  if (kind === "value" && type === code) return checker.getTypeFromTypeNode(code);
  if (isFunction(node)) return spaces.typeOf(node).getCallSignatures()[0]?.getReturnType();
  if (kind === "value") return is(name, "Identifier") ? spaces.typeOf(name) : undefined;
  const symbol = name && unaliased(checker.getSymbolAtLocation(name), checker);
  return symbol && symbol.flags & SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
}

export function spaceDeclaredBy(declaration: Declaration, spaces: Spaces): Space | undefined {
  const type = typeDeclaredBy(declaration, spaces);
  return type && spaces.of(type);
}

/** What an object holds, where no declaration of its own says so. */
function partsOf(which: ObjectCase, spaces: Spaces): [key: string, space: Space][] {
  const { type, role } = which;
  const payload = role && payloadKeyOf(which, spaces);
  if (role) return payload === undefined ? [] : [[role.variant.label, fieldOf<Case>(which, payload)]];
  if (!type) return [];
  if (hasObjectFlag(type, ObjectFlags.ObjectLiteral) || type.aliasTypeArguments?.length)
    return hasObjectFlag(type, ObjectFlags.Mapped) ? [] : dataKeysOf(which).map((key) => [key, which.field(key)]);
  const isWrapper = ["Promise", "Array", "ReadonlyArray", "ResultAsync"].includes(type.getSymbol()?.name ?? "");
  return isWrapper ? typeArgumentsOf(type, spaces.checker).map((each, index) => [String(index), spaces.of(each)]) : [];
}

/** `null`, `true` and `string` are no news to anyone. */
const isCase = (which: Case): boolean =>
  which.kind === "object" || (isUnit(which) && !isNullish(which) && typeof which.value !== "boolean");

/** The cases of a declaration, and of a value also those of what it holds, by the path to them. */
export function casesDeclaredBy(declaration: Declaration, spaces: Spaces): Map<string, NamedWitness[]> {
  const { kind } = declaration;
  if (kind === "constants" || kind === "schema") return new Map([["", constantsOf(declaration)]]);
  const root = spaceDeclaredBy(declaration, spaces);
  const found = new Map<string, NamedWitness[]>();
  const pending: [path: string[], space: Space][] = root ? [[[], root]] : [];
  const memberOf = (which: Case): string | undefined =>
    isUnit(which) && which.type && which.type.flags & TypeFlags.EnumLike
      ? enumMemberOf(which.type, spaces.checker)?.name
      : undefined;
  for (const [path, space] of pending) {
    if (space.isTop) continue;
    // One object is no union yet, and naming it would cost a look at all its fields.
    const isLoneObject = path.length > 0 && objectsIn(space).length === 1;
    const cases = space.cases.filter((which) => isCase(which) && !(isLoneObject && !isUnit(which)));
    const witnesses = cases.flatMap((which) => {
      const whole = regionOf(space, [which]);
      const parts = singleCasesOf(whole, spaces);
      return parts.map((witness) => ({ witness, shown: parts.length > 1 ? witness : whole, member: memberOf(which) }));
    });
    if (witnesses.length > 0) cached(found, path.join("."), () => []).push(...witnesses);
    if (kind !== "value" || path.length >= DEEPEST) continue;
    for (const [key, part] of objectsIn(space).flatMap((which) => partsOf(which, spaces)))
      pending.push([[...path, key], part]);
  }
  return found;
}
