import type { Flow } from "../../flow/index.js";
import type { Test } from "../../patterns/test.js";
import { declares, isObject, isUnit, type Space } from "../../types/cases.js";
import { typeofName } from "../../types/objects.js";
import type { Spaces } from "../../types/spaces.js";
import { tagKeysOf } from "../../types/tags.js";
import type { Arm, Subject } from "../match.js";

/** Whether a pattern takes every variant without naming one: `_`, `{}`, `{ kind: _ }`, or "any string" on literals. */
function isWildcard(test: Test, space: () => Space, spaces: Spaces): boolean {
  if (test.kind === "any") return true;
  if (test.kind === "instance") return test.type.getSymbol()?.name === "Object" && space().cases.every(isObject);
  if (test.kind === "asked") return isWildcard(test.test, space, spaces);
  if (test.kind === "typeof") {
    const { cases } = space();
    return test.name !== "boolean" && cases.every((which) => isUnit(which) && typeofName(which, spaces) === test.name);
  }
  if (test.kind === "array") {
    const isBlank = !test.rest && test.leading.every(({ kind }) => kind === "any");
    return isBlank && space().cases.every((which) => isObject(which) && which.members?.size === test.leading.length);
  }
  if (test.kind !== "shape" || !test.fields.every((field) => ["any", "typeof"].includes(field.test.kind))) return false;
  const { cases } = space();
  const isBlankTag = ({ key, test: inner }: (typeof test.fields)[number]): boolean =>
    cases.every((which) => declares(which, key) && isWildcard(inner, () => which.field(key), spaces)) &&
    (tagKeysOf(space()).includes(key) || cases.every((which) => isObject(which) && which.members));
  return cases.every(isObject) && test.fields.every(isBlankTag);
}

export const catchAllOf = (test: Test, { space }: Subject, { spaces }: Flow): Arm["catchAll"] =>
  isWildcard(test, space, spaces) ? "written" : undefined;
