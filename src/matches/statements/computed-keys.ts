import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { LintedFile } from "../../linting/file.js";
import { uncast, type Node } from "../../syntax/nodes.js";
import { indexOf, isUnit, openCase, unitCase, type Space } from "../../types/cases.js";
import { typeofName } from "../../types/objects.js";
import { keyTextOf } from "../calls/keys.js";
import { combinationsOf } from "../subjects.js";

const ANY_STRING: Space = { cases: [openCase("string")] };
/** The compiler gives up on a template type at 100,000 members, and nobody writes this many labels. */
const MOST_KEYS = 10_000;

/** The strings that `typeof x` or a template can be. The checker says "any of eight" and "any string". */
export function computedKeysOf(discriminant: Node, file: LintedFile): (() => Space) | undefined {
  const own = uncast(discriminant);
  const source = uncast(file.places.initializerOf(own) ?? own);
  const isTypeof = source.type === T.UnaryExpression && source.operator === "typeof";
  if (!isTypeof && !(source.type === T.TemplateLiteral && source.expressions.length > 0)) return undefined;
  return () => {
    const keys = source.type === T.TemplateLiteral ? templateKeysOf(source, file) : typeofKeysOf(source.argument, file);
    if (!keys) return ANY_STRING;
    // A constant that holds the key may have been narrowed since.
    const narrowed = source === own ? undefined : indexOf(file.spaceOf(own));
    const isLeft = (key: string | undefined): boolean =>
      !narrowed || narrowed.others.length > 0 || narrowed.units.has(key);
    return { cases: [...new Set(keys)].filter(isLeft).map((key) => unitCase(key)) };
  };
}

function typeofKeysOf(operand: Node, file: LintedFile): (string | undefined)[] | undefined {
  const { cases, isTop } = file.spaceOf(operand);
  return isTop ? undefined : cases.map((which) => typeofName(which, file.spaces));
}

function templateKeysOf({ expressions, quasis }: TSESTree.TemplateLiteral, file: LintedFile): string[] | undefined {
  const keys: string[] = [];
  for (const row of combinationsOf(expressions, file)) {
    let starts = [quasis[0]?.value.cooked ?? ""];
    for (const [index, { cases }] of row.entries()) {
      if (!cases.every(isUnit) || starts.length * cases.length > MOST_KEYS) return undefined;
      const texts = cases.map(({ value }) => keyTextOf(value));
      if (texts.includes(undefined)) return undefined;
      const after = quasis[index + 1]?.value.cooked ?? "";
      starts = starts.flatMap((start) => texts.map((text = "") => start + text + after));
    }
    keys.push(...starts);
  }
  return keys;
}
