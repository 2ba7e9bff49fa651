import { is } from "../../compiler/syntax.js";
import { TS_PATTERN } from "../../libraries/builders.js";
import type { Arm, Layout } from "../../matches/match.js";
import type { Witness } from "../../patterns/witnesses.js";
import { argumentsOf, calledNameOf, calleeOf, methodNameOf, receiverOf, type Call } from "../../syntax/calls.js";
import { isFunction } from "../../syntax/functions.js";
import { skipWrappers, isReference } from "../../syntax/nodes.js";
import { rangeOf, textOf, tokenAfter } from "../../syntax/text.js";
import { ABSENT, declares, isObject, isUnit, type ObjectCase, type Space } from "../../types/cases.js";
import { arrayShapeOf, isFixedLength } from "../../types/objects.js";
import { dataKeysOf, ownTagOf } from "../../types/tags.js";
import { fieldsInOrder } from "../names.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { isOnlyPassedOn } from "./later-code.js";
import type { Writer } from "./writer.js";

type Builder = Extract<Layout, { kind: "builder" }>;

const p = (member: string, { imports }: Writer): string => `${imports.nameIn(TS_PATTERN.package, "P")}.${member}`;

/** A pattern that takes the witness. It comes after the other arms, so it may take more. */
function patternFor(witness: Witness, writer: Writer): string {
  const { space, cases, fields } = witness;
  const [which] = cases;
  const part = [...fields.values()].find((field) => field.space.splits);
  if (space.isTop) return p("_", writer);
  if (part) return patternFor(part, writer);
  if (which === ABSENT) return p("optional(undefined)", writer);
  if (!which || which.kind === "named") unwritable();
  if (isUnit(which)) return writer.value(which, false);
  if (!isObject(which)) return p(which.primitive, writer);

  const shape = arrayShapeOf(which, writer.flow.spaces);
  if (!shape) return objectPatternFor(witness, which, writer);
  if (!isFixedLength(shape)) return p("array()", writer);
  const elements = shape.leading.map((_, index) => {
    const element = fields.get(String(index));
    return element ? patternFor(element, writer) : p("_", writer);
  });
  return `[${[...elements, ...(which.orLonger ? [`...${p("array()", writer)}`] : [])].join(", ")}]`;
}

function objectPatternFor(witness: Witness, which: ObjectCase, writer: Writer): string {
  const members = new Map<string, string>();
  const tag = ownTagOf(which, witness.space);
  if (tag !== undefined && !witness.fields.has(tag)) {
    const units = which.field(tag).cases.filter(isUnit);
    const values = units.map((value) => writer.value(value, false));
    members.set(tag, values.length > 1 ? p(`union(${values.join(", ")})`, writer) : values.join(""));
  }
  const constructor = tag === undefined && witness.space.cases.length > 1 ? writer.constructorOf(which) : undefined;
  if (tag === undefined && constructor === undefined && witness.space.cases.length > 1) {
    members.set(tellingKeyOf(which, witness.space), p("_", writer));
  }
  for (const [key, field] of fieldsInOrder(witness))
    members.set(typeof key === "string" ? key : unwritable(), patternFor(field, writer));
  const record = `{ ${[...members].map(([key, pattern]) => `${writer.style.key(key)}: ${pattern}`).join(", ")} }`;
  if (constructor === undefined) return members.size > 0 ? record : p("_", writer);
  const instance = p(`instanceOf(${constructor})`, writer);
  return members.size > 0 ? `${instance}.and(${record})` : instance;
}

/** A key that this variant always has and no other has at all. */
function tellingKeyOf(which: ObjectCase, { cases }: Space): string {
  const isTelling = (key: string): boolean =>
    !which.field(key).cases.includes(ABSENT) && cases.every((other) => other === which || !declares(other, key));
  return dataKeysOf(which).find(isTelling) ?? unwritable();
}

/** Where a link starts, and what parts it from the one before: a line break and its indent, or nothing. */
function seamOf(link: Call, { style }: Writer): { offset: number; indent: string | undefined } {
  const callee = calleeOf(link);
  if (!is(callee, "PropertyAccessExpression") || callee.questionDotToken) unwritable();
  const { end } = callee.expression;
  const dot = tokenAfter(style.text, end);
  // A comment above a link, such as `@ts-expect-error`, stays with it.
  return style.startsLine(dot)
    ? { offset: style.endOf(end), indent: style.indentAt(dot) }
    : { offset: dot, indent: undefined };
}

export function addArms(witnesses: readonly Witness[], { links }: Builder, writer: Writer): Edit[] {
  const { style } = writer;
  const last = links.at(-1) ?? unwritable();
  const isFinished = TS_PATTERN.finishers.includes(methodNameOf(last) ?? "");
  const { offset, indent } = seamOf(last, writer);
  const arms = new Map(witnesses.map((witness) => [patternFor(witness, writer), writer.throwFor(witness)]));
  const texts = [...arms].map(([pattern, body]) =>
    indent === undefined
      ? `.with(${pattern}, () => { ${body} })`
      : style.lines([`.with(${pattern}, () => {`, ...style.indented([body]), "})"], indent),
  );
  return [insertion(isFinished ? offset : last.end, texts.join(""))];
}

/** Gives the hidden cases an arm with the catch-all's handler. `isWhole` says that nothing else gets to the catch-all. */
export function spellOutOtherwise(
  witnesses: readonly Witness[],
  arm: Arm,
  { links }: Builder,
  { keeps, isWhole }: { keeps: boolean; isWhole: boolean },
  writer: Writer,
): Edit[] {
  const { style } = writer;
  const handler = arm.body && skipWrappers(arm.body);
  const link = links.find((each) => argumentsOf(each).at(-1) === arm.body);
  if (!link || !handler || !receiverOf(link) || (!isFunction(handler) && !isReference(handler))) unwritable();
  const patterns = [...new Set(witnesses.map((witness) => patternFor(witness, writer)))].join(", ");
  const [parameter] = isFunction(handler) ? handler.parameters : [];
  const getsValue = arm.test.kind === "any" && arm.bindings?.every(({ property }) => property === undefined);
  if (!getsValue && (parameter !== undefined || !isFunction(handler))) unwritable();

  // A kept catch-all would be left with a parameter of type `never`, from which nothing can be read.
  // Nor does any pattern but `P._` compile against `never`.
  const isBlank =
    arm.test.kind === "any" && link.arguments.length <= 2 && (!arm.node || !is(arm.node, "CallExpression"));
  const canKeep = isBlank && (!parameter || isOnlyPassedOn(parameter));
  if (canKeep && (keeps || !isWhole)) {
    const { offset, indent } = seamOf(link, writer);
    const copy = `.with(${patterns}, ${textOf(handler)})`;
    return [insertion(offset, indent === undefined ? copy : style.lines([copy], indent))];
  }
  const [first = unwritable()] = link.arguments;
  if (!isWhole) unwritable();
  if (methodNameOf(link) === "with") {
    const isPlain = link.arguments.length === 2 && !/\/[/*]/.test(textOf(first));
    return isPlain ? [{ range: rangeOf(first), text: patterns }] : unwritable();
  }
  const { indent } = seamOf(link, writer);
  return [
    { range: rangeOf(calledNameOf(link)), text: "with" },
    insertion(first.getStart(), `${patterns}, `),
    insertion(link.end, indent === undefined ? ".run()" : style.lines([".run()"], indent)),
  ];
}
