import { constantIn, equalTo } from "../../patterns/values.js";
import type { LintedFile } from "../../linting/file.js";
import { is, UNREADABLE, type ShapeTest, type Test } from "../../patterns/test.js";
import { ts } from "../../compiler/typescript.js";
import { literalIn, resolved } from "../../types/constants.js";
import type { Binding } from "../match.js";

/** What sets one library's patterns apart. Literals, objects and constants are read alike in all of them. */
export interface Dialect {
  /** A name or a call that belongs to the library, or else `undefined`. */
  special(node: ts.Node, reader: PatternReader): Test | undefined;
  /** Left out where an array pattern matches the start of an array. */
  array?(elements: readonly ts.Node[], reader: PatternReader): Test;
}

export interface Member {
  readonly key: string;
  readonly name: ts.Node;
  readonly value: ts.Node;
}

/** The members of an object literal, with those that it spreads in. Of two with the same key, the later one counts. */
export function membersIn(expression: ts.Node, file: LintedFile, outer: readonly ts.Node[] = []): Member[] | undefined {
  const node = resolved(expression, file.spaces.origins);
  if (!ts.isObjectLiteralExpression(node) || outer.includes(node)) return undefined;
  const members = new Map<string, Member>();
  for (const property of node.properties) {
    const own = ts.isSpreadAssignment(property)
      ? membersIn(property.expression, file, [...outer, node])
      : memberOf(property, file);
    if (!own) return undefined;
    for (const member of own) members.set(member.key, member);
  }
  return [...members.values()];
}

function memberOf(
  property: Exclude<ts.ObjectLiteralElementLike, ts.SpreadAssignment>,
  file: LintedFile,
): [Member] | undefined {
  const { name } = property;
  const key = ts.isComputedPropertyName(name) ? constantIn(name.expression, file.spaces)?.value : name.text;
  if (typeof key !== "string" && typeof key !== "number") return undefined;
  return [{ key: String(key), name, value: ts.isPropertyAssignment(property) ? property.initializer : property }];
}

/** Turns a pattern, which is a value in the user's code, into the test that the library makes of it at run time. */
export class PatternReader {
  constructor(
    readonly file: LintedFile,
    private readonly dialect: Dialect,
    readonly selections: Binding[] = [],
    /** The way from the matched value to here. */
    readonly path: readonly string[] = [],
    private readonly outer: readonly ts.Node[] = [],
  ) {}

  read(expression: ts.Node | undefined): Test {
    const node = expression && resolved(expression, this.file.spaces.origins);
    if (!node || this.outer.includes(node) || ts.isSpreadElement(node)) return UNREADABLE;
    const literal = literalIn(node);
    if (literal) return is(literal.value);
    const inner = new PatternReader(this.file, this.dialect, this.selections, this.path, [...this.outer, node]);
    if (ts.isObjectLiteralExpression(node)) return inner.object(node);
    if (ts.isArrayLiteralExpression(node)) {
      const leading = (): Test[] => node.elements.map((element, index) => inner.at(String(index)).read(element));
      if (this.dialect.array) return this.dialect.array(node.elements, inner);
      if (node.elements.some(ts.isSpreadElement)) return UNREADABLE;
      return { kind: "array", leading: leading(), rest: { kind: "any" }, trailing: [] };
    }
    return this.dialect.special(node, inner) ?? equalTo(node, this.file.spaces);
  }

  at(key: string): PatternReader {
    return new PatternReader(this.file, this.dialect, this.selections, [...this.path, key], this.outer);
  }

  /** For the elements of a collection, which have no one position that a selection could stand for. */
  detached(): PatternReader {
    return new PatternReader(this.file, this.dialect, [], [], this.outer);
  }

  private object(node: ts.Node): Test {
    const fields = membersIn(node, this.file)?.map(({ key, value }): ShapeTest["fields"][number] => {
      const test = this.at(key).read(value);
      return { key, test, optional: OPTIONAL.has(test) };
    });
    return fields ? { kind: "shape", access: "pattern", fields } : UNREADABLE;
  }
}

/** The tests that also match a key that is not there. */
export const OPTIONAL = new WeakSet<Test>();
