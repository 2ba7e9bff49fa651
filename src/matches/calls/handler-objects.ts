import type ts from "typescript";
import { SymbolFlags, type TsSymbol } from "../../compiler/checker.js";
import { is, type Node } from "../../compiler/syntax.js";
import { fieldOf } from "../../coverage/pattern.js";
import type { Flow } from "../../flow/index.js";
import type { HandlersMatcher } from "../../libraries/library.js";
import { keyAt, PAYLOAD, type Step } from "../../patterns/regions.js";
import { membersIn } from "../../patterns/tables.js";
import { allOf, ANY, UNREADABLE, type Test } from "../../patterns/test.js";
import { isFunction } from "../../syntax/functions.js";
import { contains, isUndefined, skipParentheses } from "../../syntax/nodes.js";
import { isFunctionValue } from "../../types/callees.js";
import { isObject, isUnit, withoutNullish, type Case, type Key, type Space } from "../../types/cases.js";
import { resolved } from "../../types/constants.js";
import { sidesOf, variantsOn } from "../../types/results/containers.js";
import { dataKeysOf } from "../../types/tags.js";
import { isOxideDefault, readOxideChain } from "../builders/oxide.js";
import { GETS_PAYLOAD, GETS_VALUE, type Arm } from "../match.js";
import { keysIn, pickBy, WILDCARD_KEYS, type Picked } from "./keys.js";

interface Entry {
  readonly key: string;
  readonly name?: Node;
  readonly value?: Node;
}

/** The handlers that are surely there. Of an object that is not written out, its type tells, unless some are optional. */
function entriesIn(table: Node, flow: Flow): Entry[] | undefined {
  const members = membersIn(table, flow.spaces);
  if (members) return members.filter(({ value }) => !isUndefined(value));
  if (is(table, "ObjectLiteralExpression") || isFunction(table)) return undefined;
  const { cases } = flow.spaces.at(table);
  const [only] = cases;
  const properties = cases.length === 1 && only && isObject(only) ? only.type?.getProperties() : undefined;
  const isHandler = (property: TsSymbol): boolean =>
    !(property.flags & SymbolFlags.Optional) &&
    flow.spaces.checker.getTypeOfSymbol(property).getCallSignatures().length > 0;
  return properties?.length && properties.every(isHandler) ? properties.map(({ name }) => ({ key: name })) : undefined;
}

/** The field of some variants that the keys of a nested handler object are about. */
function nestingOf(variants: readonly Case[], keys: readonly string[], { spaces }: Flow): [Step, Space] | undefined {
  const [first] = variants;
  const steps: Step[] = [PAYLOAD, ...(first && isObject(first) ? dataKeysOf(first) : [])];
  for (const step of steps) {
    const fields = variants.flatMap((which) => {
      const key = keyAt(step, which, spaces);
      return key === undefined ? [] : [fieldOf(which, key) as Space];
    });
    const space = fields.length === 1 ? fields[0] : { cases: [...new Set(fields.flatMap(({ cases }) => cases))] };
    if (space?.cases.length && keys.every((key) => WILDCARD_KEYS.has(key) || pickBy(key, space, spaces)))
      return [step, space];
  }
  return undefined;
}

/** Flattens a handler object, and those nested in it, into arms. */
export class HandlerReader {
  constructor(
    private readonly argument: Node,
    private readonly options: HandlersMatcher,
    private readonly flow: Flow,
    /** A helper of the project's own may have a key for each case of the error, beside that for the success. */
    private readonly mayBeFlat = false,
  ) {}

  private pickWithin(key: string, space: Space): Picked | undefined {
    const { spaces } = this.flow;
    const cases = this.mayBeFlat && !WILDCARD_KEYS.has(key) ? variantsOn("failure", sidesOf(space, spaces)) : [];
    const [step, errors] = (cases.length > 0 ? nestingOf(cases, [key], this.flow) : undefined) ?? [];
    const inner = errors && pickBy(key, errors, spaces);
    if (step === undefined || !inner) return undefined;
    const payload = { keyOf: (which: Case) => keyAt(step, which, spaces), test: inner.test };
    return { cases, test: { kind: "where", holds: (which) => cases.includes(which), payload } };
  }

  pick(key: string, space: Space): Picked | undefined {
    return pickBy(key, space, this.flow.spaces) ?? this.pickWithin(key, space);
  }

  /** Whether the helper takes the cases of the error side by side with the success. */
  hasFlatKeys(space: Space): boolean {
    const { spaces } = this.flow;
    const keys =
      this.mayBeFlat && sidesOf(space, spaces) ? keysIn(spaces.checker.getContextualType(this.argument)) : [];
    return keys.some(({ name }) => !pickBy(name, space, spaces) && this.pickWithin(name, space));
  }

  /** `undefined` unless the argument looks like handlers for this space. */
  read(space: Space): Arm[] | undefined {
    const table = this.argument;
    const chain = this.chainIn(table);
    if (chain) return readOxideChain(chain, this.flow).map((arm) => this.placed(arm));
    const entries = entriesIn(table, this.flow);
    // `match(mode, { a: 1, b: 2 })` is a match, `assert.match(result, { ok: true })` is not.
    const isHandler = ({ value }: Entry): boolean =>
      !value ||
      this.isTable(value) ||
      space.cases.every(isUnit) ||
      isFunctionValue(value, this.flow.spaces) ||
      this.flow.spaces.at(value).isTop === true;
    const isKnown = ({ key }: Entry): boolean => this.pick(key, space) !== undefined;
    const named = entries?.filter(({ key }) => !WILDCARD_KEYS.has(key));
    if (!entries?.every(isHandler) || !(named?.length === 0 || named?.some(isKnown))) return undefined;
    return this.armsOf(entries, space, []);
  }

  private armsOf(entries: readonly Entry[], space: Space, outer: readonly Node[]): Arm[] {
    const arms: Arm[] = [];
    const wildcards: Arm[] = [];
    for (const entry of entries) {
      const pick = pickBy(entry.key, withoutNullish(space), this.flow.spaces);
      const inner = pick ? undefined : this.pickWithin(entry.key, withoutNullish(space));
      const { value } = entry;
      const arm = this.placed({ node: entry.name, test: ANY, body: value && skipParentheses(value) });
      if (value && this.options.chains && isOxideDefault(value, this.flow)) continue;
      if (!pick && WILDCARD_KEYS.has(entry.key)) wildcards.push({ ...arm, bindings: GETS_VALUE, catchAll: "written" });
      else if (inner) arms.push({ ...arm, test: inner.test });
      else if (!pick) arms.push({ node: undefined, test: UNREADABLE });
      else if (value && this.isTable(value) && !pick.cases.every(isUnit)) arms.push(...this.nested(pick, value, outer));
      else arms.push({ ...arm, test: pick.test, bindings: [...GETS_VALUE, ...GETS_PAYLOAD] });
    }
    return this.options.wildcardWins ? [...wildcards, ...arms] : [...arms, ...wildcards];
  }

  private nested(pick: Picked, table: Node, outer: readonly Node[]): Arm[] {
    const chain = this.chainIn(table);
    const entries = chain ? [] : entriesIn(table, this.flow);
    const keys = entries?.map(({ key }) => key);
    const nesting = keys && !outer.includes(table) ? nestingOf(pick.cases, keys, this.flow) : undefined;
    if (!entries || !nesting) return [{ node: undefined, test: allOf([pick.test, UNREADABLE]) }];
    const [step, space] = nesting;
    const keyOf = (which: Case): Key | undefined => keyAt(step, which, this.flow.spaces);
    const within = (test: Test): Test =>
      allOf([pick.test, { kind: "where", holds: (which) => pick.cases.includes(which), payload: { keyOf, test } }]);
    const inner = chain ? readOxideChain(chain, this.flow) : this.armsOf(entries, space, [...outer, table]);
    return inner.map((arm) => ({
      ...(chain ? this.placed(arm) : arm),
      test: within(arm.test),
      bindings: arm.bindings?.map((binding) => ({ ...binding, path: [step, ...binding.path] })),
    }));
  }

  private chainIn(table: Node): ts.ArrayLiteralExpression | undefined {
    const node = this.options.chains ? resolved(table, this.flow.spaces.origins) : undefined;
    return node && is(node, "ArrayLiteralExpression") ? node : undefined;
  }

  private isTable(value: Node): boolean {
    return !!this.chainIn(value) || is(resolved(value, this.flow.spaces.origins), "ObjectLiteralExpression");
  }

  /** A handler that comes from a constant is reported where the constant is used. */
  private placed(arm: Arm): Arm {
    return arm.node && contains(this.argument, arm.node) ? arm : { ...arm, node: this.argument };
  }
}
