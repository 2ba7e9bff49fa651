import { ts, tsutils } from "../compiler/typescript.js";

/** All the types that something may have, or `undefined` where only the checker can tell. */
export type Types = readonly ts.Type[] | undefined;

const VAGUE = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.InstantiableNonPrimitive;
const BLANK = ts.TypeFlags.Null | ts.TypeFlags.VoidLike | ts.TypeFlags.Never;

export function membersOf(types: Types): ts.Type[] | undefined {
  const only = types?.length === 1 ? types[0] : undefined;
  const members = only
    ? tsutils.unionConstituents(only)
    : types && [...new Set(types.flatMap(tsutils.unionConstituents))];
  return members?.filter(({ flags }) => !(flags & BLANK));
}

/** The types, unless one of them could be anything. */
export function definite(types: Types): Types {
  const members = membersOf(types) ?? [];
  if (members.length === 0 || members.some(({ flags }) => flags & VAGUE)) return undefined;
  return types?.length === 1 ? types : [...new Set(types)];
}

/** The steps from one outline to the next: from an object to a property, from a list to its elements, and so on. */
export class Steps {
  constructor(private readonly checker: ts.TypeChecker) {}

  parameter(signatures: readonly ts.Signature[] | undefined, index: number): Types {
    const types = signatures?.flatMap(({ parameters }): readonly (ts.Type | undefined)[] => {
      const symbol = parameters[index] ?? parameters.at(-1);
      if (!symbol) return [];
      const type = this.checker.getTypeOfSymbol(symbol);
      if (index >= parameters.length - 1 && this.isRest(symbol, type)) return this.elements([type]) ?? [undefined];
      return index < parameters.length ? [type] : [];
    });
    return types?.every((type) => type !== undefined) ? types : undefined;
  }

  /** The type goes first, because on the native backend a declaration comes with its whole file. */
  private isRest(parameter: ts.Symbol, type: ts.Type): boolean {
    const node = type.flags & VAGUE || this.checker.isArrayLikeType(type) ? parameter.valueDeclaration : undefined;
    return node !== undefined && ts.isParameter(node) && node.dotDotDotToken !== undefined;
  }

  property(owners: Types, name: string): Types {
    return membersOf(owners)?.flatMap((owner) => {
      const symbol = this.checker.getPropertyOfType(this.checker.getApparentType(owner), name);
      return symbol ? [this.checker.getTypeOfSymbol(symbol)] : (owner.getStringIndexType() ?? []);
    });
  }

  elements(lists: Types): Types {
    const types = membersOf(lists)?.map((list) =>
      this.checker.isArrayType(list) ? list.getNumberIndexType() : undefined,
    );
    return types?.every((type) => type !== undefined) ? types : undefined;
  }

  awaited(types: Types): Types {
    return types?.map((type) => this.checker.getAwaitedType(type) ?? type);
  }

  orUndefined(types: Types, mayBe: boolean): Types {
    return types && mayBe ? [...types, this.checker.getUndefinedType()] : types;
  }
}
