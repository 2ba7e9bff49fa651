import type { LabelStyle, Match } from "../../matches/match.js";
import type { Witness } from "../../patterns/witnesses.js";
import { isReference } from "../../syntax/nodes.js";
import { textOf } from "../../syntax/text.js";
import { isNullish, isObject, isUnit } from "../../types/cases.js";
import { arrayShapeOf } from "../../types/objects.js";
import { ownTagOf } from "../../types/tags.js";
import { fieldsInOrder } from "../names.js";
import { unwritable } from "./edits.js";
import type { Writer } from "./writer.js";

/** What goes between `case` and its colon. */
export function labelFor(witness: Witness, style: LabelStyle, { subject }: Match, writer: Writer): string {
  const [which] = witness.cases;
  if (style === "conditions") {
    if (!isReference(subject.node) || subject.node !== subject.place?.node) unwritable();
    return checksFor(witness, textOf(subject.node), writer).join(" && ") || unwritable();
  }
  if (which && isUnit(which)) return style === "values" ? writer.value(which) : "undefined";
  return (which && writer.constructorOf(which)) ?? unwritable();
}

function checksFor(witness: Witness, value: string, writer: Writer): string[] {
  const { style, flow } = writer;
  const { space, cases, fields } = witness;
  const [which] = cases;
  if (!which || which.kind === "named") unwritable();
  const part = [...fields.values()].find((field) => field.space.splits === "value");
  if (part) return checksFor(part, value, writer);
  if (isUnit(which)) return [`${value} === ${writer.value(which)}`];
  if (!isObject(which)) return [`typeof ${value} === ${style.string(which.primitive)}`];

  const tag = ownTagOf(which, space);
  const isOptional = space.cases.some(isNullish);
  const inner = fieldsInOrder(witness).flatMap(([key, field]) =>
    typeof key === "string" ? checksFor(field, style.member(value, key), writer) : unwritable(),
  );
  if (space.cases.length === 1) return inner;
  if (tag !== undefined && space.cases.every((other) => isObject(other) || isNullish(other))) {
    const read = style.member(value, tag, isOptional);
    const values = (fields.get(tag) ?? which.field(tag)).cases
      .filter(isUnit)
      .map((unit) => `${read} === ${writer.value(unit)}`);
    const check = values.length > 1 ? `(${values.join(" || ")})` : values.join("");
    return [check, ...inner.filter((other) => other !== check)];
  }
  if (arrayShapeOf(which, flow.spaces)) {
    return space.cases.filter((other) => isObject(other) && arrayShapeOf(other, flow.spaces)).length === 1
      ? [`Array.isArray(${value})`, ...inner]
      : unwritable();
  }
  return [`${value} instanceof ${writer.constructorOf(which) ?? unwritable()}`, ...inner];
}
