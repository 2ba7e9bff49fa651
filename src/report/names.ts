import type { Witness } from "../patterns/witnesses.js";
import { variantSymbolOf } from "../types/aliases.js";
import {
  isNullish,
  isObject,
  isUnit,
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
import type { Spaces } from "../types/spaces.js";
import { dataKeysOf, ownTagOf } from "../types/tags.js";
import { classNameOf, genericText, keyText, shortTextOf, typeTextOf, unitTextOf } from "../types/type-text.js";
import { withoutTypeArguments } from "./fitting.js";

type Field = readonly [Key, Witness];

/** A witness as a message lists it: `Err<HttpError> with ExceptionError`, `["b", _]`, `{ sliced: true }`. */
export function nameOf(witness: Witness, spaces: Spaces, isField = false): string {
  const [which] = witness.cases;
  const fields = fieldsInOrder(witness);
  const part = fields.find(([, { space }]) => space.splits)?.[1];
  if (!which || part) return part ? nameOf(part, spaces) : "_";
  if (isUnit(which)) return unitTextOf(which, spaces);
  if (which.kind === "open") return which.type ? typeTextOf(which.type, spaces) : which.primitive;
  if (which.kind === "named") return withInner(which.name(), which, fields, witness, spaces);

  const shape = arrayShapeOf(which, spaces);
  if (shape && isFixedLength(shape) && (fields.length > 0 || which.members)) {
    const elements = shape.leading.map((_, index) => witness.fields.get(String(index)));
    const texts = elements.map((element) => (element ? nameOf(element, spaces, true) : "_"));
    return `[${[...texts, ...(which.orLonger ? ["..."] : [])].join(", ")}]`;
  }
  const isAlone = witness.space.cases.filter(isObject).length === 1 && !which.role;
  if (fields.length > 0 && (isAlone || which.members)) return recordOf(fields, spaces);

  const declared = declaredNameOf(which, spaces);
  // Beside the string "open", `{ type: "open" }` cannot go by its tag alone.
  const goesByTag = declared === undefined && witness.space.cases.every((other) => isObject(other) || isNullish(other));
  const tag = witness.tag ?? (goesByTag ? ownTagOf(which, witness.space) : undefined);
  const pinned = tag === undefined ? undefined : witness.fields.get(tag);
  const rest = fields.filter(([key]) => key !== tag);
  if (tag === undefined || (declared !== undefined && !pinned)) {
    return withInner(declared ?? outlineOf(which, spaces), which, rest, witness, spaces);
  }
  const values = (pinned ?? which.field(tag)).cases.filter(isUnit);
  const text = values
    .map((unit) => unitTextOf(unit, spaces))
    .sort()
    .join(" | ");
  // A bare `false` says nothing, and `{ seat: "aisle" }` would be the wrong thing to write.
  if (!isField && values.every(isWord)) return withInner(text, which, rest, witness, spaces);
  if (isField) return recordOf(rest, spaces, `${keyText(tag)}: ${text}`);
  return withInner(`{ ${keyText(tag)}: ${text} }`, which, rest, witness, spaces);
}

const isWord = (which: Case): boolean =>
  isUnit(which) && (typeof which.value === "string" || !!which.type?.getSymbol());

/** A case as the baseline records it. Type arguments are left out, since they change when other unions grow. */
export const briefNameOf = (witness: Witness, spaces: Spaces): string => withoutTypeArguments(nameOf(witness, spaces));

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
    const property = payload === undefined ? undefined : type.getProperty(payload);
    const held = role.holds ?? (property && spaces.checker.getTypeOfSymbol(property));
    return genericText(label, held ? [held] : [], spaces);
  }
  if (!symbol || spaces.checker.isArrayType(type)) return undefined;
  if (type.aliasSymbol) return genericText(declaredName(symbol), type.aliasTypeArguments ?? [], spaces);
  const given = typeArgumentsOf(type, spaces.checker).map((argument) => typeArguments?.get(argument) ?? argument);
  return genericText(classNameOf(symbol), given, spaces);
}

/** For an object with neither a name nor a tag of its own. */
function outlineOf(which: ObjectCase, spaces: Spaces): string {
  if (which.members) {
    const textOfMember = ({ type }: Space): string => (type && shortTextOf(type, spaces)) ?? "object";
    return `{ ${[...which.members].map(([key, member]) => `${keyText(key)}: ${textOfMember(member)}`).join(", ")} }`;
  }
  if (!which.type) return which.shape === "array" ? "unknown[]" : (which.shape ?? "object");
  const literals = arrayShapeOf(which, spaces)
    ? []
    : dataKeysOf(which).flatMap((key) => {
        const unit = soleUnit(which.field(key));
        return unit && !isNullish(unit) ? [`${keyText(key)}: ${unitTextOf(unit, spaces)}`] : [];
      });
  if (literals.length > 0) return `{ ${literals.join(", ")} }`;
  // The sides of `{ data, error }` have the same keys, so each goes by the one that it fills in.
  const payload = loneSideOf(which) && payloadNameOf(which, spaces);
  const held = payload ? (which.field(payload) as Space).type : undefined;
  const text = held && shortTextOf(held, spaces, 1);
  return payload ? `{ ${keyText(payload)}${text ? `: ${text}` : ""} }` : typeTextOf(which.type, spaces);
}

function recordOf(fields: readonly Field[], spaces: Spaces, ...first: string[]): string {
  const members = fields.map(
    ([key, field]) => `${typeof key === "string" ? keyText(key) : "value"}: ${nameOf(field, spaces, true)}`,
  );
  return `{ ${[...first, ...members].join(", ")} }`;
}

function withInner(name: string, which: Case, fields: readonly Field[], witness: Witness, spaces: Spaces): string {
  const [first] = fields;
  if (!first) return name;
  const [key, { cases, space }] = first;
  const isPayload = sideIn(witness.space, which, spaces) !== undefined && key === payloadKeyOf(which, spaces);
  // `"short" with true`, or `"fork" with "leaf"` in a tree, would leave the reader to guess the field.
  const speaksForItself = (): boolean =>
    cases.every((inner) => (isObject(inner) && space.cases.filter(isObject).length > 1) || isWord(inner)) &&
    !(isObject(which) && dataKeysOf(which).some((other) => other !== key && which.field(other) === space));
  const isFlag = cases.some((inner) => isUnit(inner) && typeof inner.value === "boolean");
  const isBare = fields.length === 1 && !isFlag && (typeof key !== "string" || isPayload || speaksForItself());
  return `${name} with ${isBare ? nameOf(first[1], spaces) : recordOf(fields, spaces)}`;
}
