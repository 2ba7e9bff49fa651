import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import type { Constants, PatternConstant } from "../../libraries/builders.js";
import { entryOf } from "../../libraries/table.js";
import { membersIn } from "../../patterns/tables.js";
import {
  allOf,
  ANY,
  ANY_ARRAY,
  ANY_OBJECT,
  asked,
  equals,
  GUARD,
  isTypeof,
  not,
  NULLISH,
  TRUTHY,
  UNREADABLE,
  type ShapeTest,
  type Test,
} from "../../patterns/test.js";
import { equalTo } from "../../patterns/values.js";
import { literalIn } from "../../syntax/nodes.js";
import { operatorOf } from "../../syntax/operators.js";
import { resolved } from "../../types/constants.js";
import type { Binding } from "../match.js";

/** What sets one library's patterns apart. Literals, objects and constants are read alike in all of them. */
export interface Dialect {
  /** A name or a call that belongs to the library, or else `undefined`. */
  special(node: Node, reader: PatternReader): Test | undefined;
  /** It compares with `Object.is`, to which `-0` is not `0`. */
  readonly tellsZerosApart?: true;
  /** Left out where an array pattern matches the start of an array. */
  array?(elements: readonly Node[], reader: PatternReader): Test;
}

const CONSTANTS: Partial<Record<PatternConstant, Test>> = {
  any: ANY,
  null: equals(null),
  undefined: equals(undefined),
  nullish: NULLISH,
  present: not(NULLISH),
  record: allOf([ANY_OBJECT, not(ANY_ARRAY)]),
  nonEmptyString: allOf([isTypeof("string"), TRUTHY]),
};

/** The test of a library's ready-made pattern. */
export function constantTestOf(constants: Constants, name = ""): Test | undefined {
  const meaning = entryOf(constants, name);
  return meaning && (CONSTANTS[meaning] ?? isTypeof(meaning));
}

/** Turns a pattern, which is a value in the user's code, into the test that the library makes of it at run time. */
export class PatternReader {
  constructor(
    readonly flow: Flow,
    private readonly dialect: Dialect,
    readonly selections: Binding[] = [],
    /** The way from the matched value to here. */
    readonly path: readonly string[] = [],
    private readonly outer: readonly Node[] = [],
  ) {}

  read(expression: Node | undefined): Test {
    const node = expression && resolved(expression, this.flow.spaces.origins);
    if (!node || this.outer.includes(node) || is(node, "SpreadElement")) return UNREADABLE;
    const literal = literalIn(node);
    if (literal?.value === 0 && this.dialect.tellsZerosApart && operatorOf(node) === "-")
      return asked("-0", allOf([isTypeof("number"), GUARD]));

    if (literal) return equals(literal.value);
    const inner = new PatternReader(this.flow, this.dialect, this.selections, this.path, [...this.outer, node]);
    if (is(node, "ObjectLiteralExpression")) return inner.object(node);
    if (is(node, "ArrayLiteralExpression")) {
      const leading = (): Test[] => node.elements.map((element, index) => inner.at(String(index)).read(element));
      if (this.dialect.array) return this.dialect.array(node.elements, inner);
      if (node.elements.some((node) => is(node, "SpreadElement"))) return UNREADABLE;
      return { kind: "array", leading: leading(), rest: { kind: "any" }, trailing: [] };
    }
    return this.dialect.special(node, inner) ?? equalTo(node, this.flow.spaces);
  }

  at(key: string): PatternReader {
    return new PatternReader(this.flow, this.dialect, this.selections, [...this.path, key], this.outer);
  }

  /** For the elements of a collection, which have no one position that a selection could stand for. */
  detached(): PatternReader {
    return new PatternReader(this.flow, this.dialect, [], [], this.outer);
  }

  private object(node: Node): Test {
    const fields = membersIn(node, this.flow.spaces)?.map(({ key, value }): ShapeTest["fields"][number] => {
      const test = this.at(key).read(value);
      return { key, test, optional: OPTIONAL.has(test) };
    });
    return fields ? { kind: "shape", access: "pattern", fields } : UNREADABLE;
  }
}

/** The tests that also match a key that is not there. */
export const OPTIONAL = new WeakSet<Test>();
