import { propertyTypeOf } from "../compiler/type-kinds.js";
import { spend } from "../coverage/budget.js";
import { folded } from "../enumerations/enumeration.js";
import { cached, memoize } from "../memo.js";
import type { Witness } from "../patterns/witnesses.js";
import { variantSymbolOf } from "../types/aliases.js";
import {
  isNullish,
  isObject,
  isUnit,
  objectsIn,
  soleUnit,
  type Case,
  type Key,
  type ObjectCase,
  type Space,
} from "../types/cases.js";
import { typeArgumentsOf } from "../types/hierarchies.js";
import { arrayShapeOf, isFixedLength } from "../types/objects.js";
import { declaredName } from "../types/origin.js";
import { loneSideOf, payloadKeyOf, payloadNameOf, sideIn } from "../types/results/containers.js";
import { slotOfPair } from "../types/results/marks.js";
import type { Spaces } from "../types/spaces.js";
import { dataKeysOf, ownTagOf } from "../types/tags.js";
import { classNameOf, genericText, keyText, shortTextOf, typeTextOf, unitTextOf } from "../types/type-text.js";
import { withoutTypeArguments } from "./fitting.js";

type Field = readonly [Key, Witness];

interface Naming {
  readonly spaces: Spaces;
  /** Whether the objects on the way to a variant are left out. A baseline of version 1 has the names with them. */
  readonly isShort: boolean;
}

/** A witness as a message lists it: `Err<HttpError> with ExceptionError`, `["b", _]`, `{ sliced: true }`. */
export const nameOf = memoize((witness: Witness, spaces: Spaces): string => textOf(witness, { spaces, isShort: true }));

/** `{ success: false }` says only that it failed, so a failure without a name shows its error too. */
export function nameOfFailure(witness: Witness, spaces: Spaces): string {
  const [which] = witness.cases;
  const isUnnamed = which && isObject(which) && declaredNameOf(which, spaces) === undefined;
  const key =
    isUnnamed && sideIn(witness.space, which, spaces) === "failure" ? payloadNameOf(which, spaces) : undefined;
  if (!isUnnamed || key === undefined) return nameOf(witness, spaces);
  const pinned = witness.fields.get(key);
  const { type } = which.field(key) as Space;
  const text = pinned ? nameOf(pinned, spaces) : type && (shortTextOf(type, spaces, 1) ?? typeTextOf(type, spaces));
  const blankAt = (slot: string): string => (soleUnit(which.field(slot))?.value === null ? "null" : "undefined");
  const slotText = (slot: string): string => (slot === key ? String(text) : blankAt(slot));
  if (text && slotOfPair(which) !== undefined) return `[${slotText("0")}, ${slotText("1")}]`;
  const tags = literalsOf(which, spaces).filter((each) => !each.startsWith(`${keyText(key)}:`));
  return text ? `{ ${[...tags, `${keyText(key)}: ${text}`].join(", ")} }` : nameOf(witness, spaces);
}

const wordsOfName = (name: string): string[] =>
  name
    .split(/(?<=[a-z\d])(?=[A-Z])|[^\p{L}\p{N}]+/u)
    .map(folded)
    .filter(Boolean);

/** A variant is named again for each case within it. */
const namesByTag = memoize<ObjectCase, [], Map<string | undefined, string>>(() => new Map());

/** `RemovalPayload (event: "DELETE")`, where the name does not tell what to write in an arm. */
function withTag(name: string, which: ObjectCase, tag: string | undefined, spaces: Spaces): string {
  const unit = tag === undefined || which.role ? undefined : soleUnit(which.field(tag));
  if (tag === undefined || !unit || !isWord(unit)) return name;
  const text = unitTextOf(unit, spaces);
  const isGivenAway = wordsOfName(text.replace(/^[\w$]+\./, "")).every((word) => folded(name).includes(word));
  return isGivenAway ? name : `${name} (${keyText(tag)}: ${text})`;
}

function textOf(witness: Witness, naming: Naming, isField = false): string {
  const { spaces } = naming;
  spend(1);
  const [which] = witness.cases;
  const fields = fieldsInOrder(witness);
  const part = fields.find(([, { space }]) => space.splits)?.[1];
  if (!which || part) return part ? textOf(part, naming) : "_";
  if (isUnit(which)) return unitTextOf(which, spaces);
  if (which.kind === "open") return which.type ? typeTextOf(which.type, spaces) : which.primitive;
  if (which.kind === "named") return withInner(which.name(), which, fields, witness, naming);
  const shape = arrayShapeOf(which, spaces);
  if (shape && isFixedLength(shape) && (fields.length > 0 || which.members)) {
    const elements = shape.leading.map((_, index) => witness.fields.get(String(index)));
    const texts = elements.map((element) => (element ? textOf(element, naming, true) : "_"));
    return `[${[...texts, ...(which.orLonger ? ["..."] : [])].join(", ")}]`;
  }
  if (fields.length > 0 && (isAlone(witness) || which.members)) return recordOf(fields, naming);

  const declared = declaredNameOf(which, spaces);
  // Beside the string "open", `{ type: "open" }` cannot go by its tag alone.
  const goesByTag = declared === undefined && witness.space.cases.every((other) => isObject(other) || isNullish(other));
  const tag = witness.tag ?? (goesByTag ? ownTagOf(which, witness.space) : undefined);
  const pinned = tag === undefined ? undefined : witness.fields.get(tag);
  const rest = fields.filter(([key]) => key !== tag);
  if (tag === undefined || (declared !== undefined && !pinned)) {
    const name =
      declared !== undefined && naming.isShort
        ? cached(namesByTag(which), tag, () => withTag(declared, which, tag, spaces))
        : declared;
    return withInner(name ?? outlineOf(which, spaces), which, rest, witness, naming);
  }

  const values = (pinned ?? which.field(tag)).cases.filter(isUnit);
  const text = values
    .map((unit) => unitTextOf(unit, spaces))
    .sort()
    .join(" | ");
  // A bare `false` says nothing, and `{ seat: "aisle" }` would be the wrong thing to write.
  if (!isField && values.every(isWord)) return withInner(text, which, rest, witness, naming);
  if (naming.isShort && shape && tag === "0" && rest.length === 0) return `[${text}, ...]`;
  if (isField) return recordOf(rest, naming, `${keyText(tag)}: ${text}`);
  return withInner(`{ ${keyText(tag)}: ${text} }`, which, rest, witness, naming);
}

/** Whether a witness is the one object of its type, so that only its fields tell it from other values. */
const isAlone = ({ space, cases: [which] }: Witness): boolean =>
  which !== undefined && isObject(which) && !which.role && objectsIn(space).length === 1;

const isWord = (which: Case): boolean =>
  isUnit(which) && (typeof which.value === "string" || !!which.type?.getSymbol());

/** A case as version 1 of the baseline recorded it. */
export const briefNameOf = (witness: Witness, spaces: Spaces): string =>
  withoutTypeArguments(textOf(witness, { spaces, isShort: false }));

export function fieldsInOrder({ cases: [which], fields }: Witness): Field[] {
  const keys = which && isObject(which) && fields.size > 1 ? dataKeysOf(which) : [];
  const position = ([key]: Field): number => (typeof key === "string" ? keys.indexOf(key) : -1);
  return [...fields].sort((left, right) => position(left) - position(right));
}

function declaredNameOf({ type, role, typeArguments }: ObjectCase, spaces: Spaces): string | undefined {
  if (!type) return undefined;
  const symbol = variantSymbolOf(type);
  if (role) {
    const { label, payload } = role.variant;
    const held = role.holds ?? (payload === undefined ? undefined : propertyTypeOf(type, payload, spaces.checker));
    return genericText(label, held ? [held] : [], spaces);
  }
  if (!symbol || spaces.checker.isArrayType(type)) return undefined;
  if (type.aliasSymbol) return genericText(declaredName(symbol), type.aliasTypeArguments ?? [], spaces);
  const given = typeArgumentsOf(type, spaces.checker).map((argument) => typeArguments?.get(argument) ?? argument);
  return genericText(classNameOf(symbol), given, spaces);
}

const literalsOf = (which: ObjectCase, spaces: Spaces): string[] =>
  dataKeysOf(which).flatMap((key) => {
    const unit = soleUnit(which.field(key));
    return unit && !isNullish(unit) ? `${keyText(key)}: ${unitTextOf(unit, spaces)}` : [];
  });

/** For an object with neither a name nor a tag of its own. */
function outlineOf(which: ObjectCase, spaces: Spaces): string {
  if (which.members) {
    const textOfMember = ({ type }: Space): string => (type && shortTextOf(type, spaces)) ?? "object";
    return `{ ${[...which.members].map(([key, member]) => `${keyText(key)}: ${textOfMember(member)}`).join(", ")} }`;
  }
  if (!which.type) return which.shape === "array" ? "unknown[]" : (which.shape ?? "object");
  const literals = arrayShapeOf(which, spaces) ? [] : literalsOf(which, spaces);
  if (literals.length > 0) return `{ ${literals.join(", ")} }`;
  // The sides of `{ data, error }` have the same keys, so each goes by the one that it fills in.
  const payload = loneSideOf(which) && payloadNameOf(which, spaces);
  const held = payload ? (which.field(payload) as Space).type : undefined;
  const text = held && shortTextOf(held, spaces, 1);
  return payload ? `{ ${keyText(payload)}${text ? `: ${text}` : ""} }` : typeTextOf(which.type, spaces);
}

function recordOf(fields: readonly Field[], naming: Naming, ...first: string[]): string {
  const members = fields.map(
    ([key, field]) => `${typeof key === "string" ? keyText(key) : "value"}: ${textOf(field, naming, true)}`,
  );
  return `{ ${[...first, ...members].join(", ")} }`;
}

function withInner(name: string, which: Case, fields: readonly Field[], witness: Witness, naming: Naming): string {
  const [first, second] = fields;
  if (!first) return name;
  const [key, field] = first;
  const { spaces } = naming;
  const isPayload = sideIn(witness.space, which, spaces) !== undefined && key === payloadKeyOf(which, spaces);
  const isFlag = field.cases.some((inner) => isUnit(inner) && typeof inner.value === "boolean");
  const isUnnamed = !isFlag && (typeof key !== "string" || isPayload);
  const bare = second ? undefined : (tellingPartOf(which, first, naming) ?? (isUnnamed ? field : undefined));
  return `${name} with ${bare ? textOf(bare, naming) : recordOf(fields, naming)}`;
}

/** The variant or the word in a field that needs no path. `"short" with true`, or `"fork" with "leaf"`, would need one. */
function tellingPartOf(owner: Case, [key, field]: Field, naming: Naming): Witness | undefined {
  const { cases, space, fields } = field;
  const hasTwin = (): boolean =>
    isObject(owner) && dataKeysOf(owner).some((other) => other !== key && owner.field(other) === space);
  if (cases.every((inner) => (isObject(inner) && objectsIn(space).length > 1) || isWord(inner)))
    return hasTwin() ? undefined : field;
  const [holder] = cases;
  const [only, another] = fields;
  const isOnTheWay = naming.isShort && holder && only && !another && typeof only[0] === "string" && isAlone(field);
  return isOnTheWay && !hasTwin() ? tellingPartOf(holder, only, naming) : undefined;
}
