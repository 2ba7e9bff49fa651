import type * as api from "@typescript/native/sync";
import { cached, lazy, memoize } from "../memo.js";
import { ObjectFlags, type Checker, type Signature, type TsSymbol, type Type } from "./checker.js";
import { TypeFlags, type Node, type Numbering } from "./syntax.js";
import { hasObjectFlag, propertiesOf } from "./type-kinds.js";

/** Wraps one project's objects, each once, so that they can be compared by identity and ask nothing twice. */
class Wrappers {
  readonly type = memoize((raw: api.Type): Type => new NativeType(raw, this));
  readonly symbol = memoize((raw: api.Symbol): TsSymbol => new NativeSymbol(raw, this));
  readonly signature = memoize((raw: api.Signature): Signature => new NativeSignature(raw, this));

  constructor(readonly project: api.Project) {}

  someType(raw: api.Type | undefined): Type | undefined {
    return raw && this.type(raw);
  }

  someSymbol(raw: api.Symbol | undefined): TsSymbol | undefined {
    return raw && this.symbol(raw);
  }

  types(raws: readonly api.Type[] | undefined): Type[] | undefined {
    return raws?.map((raw) => this.type(raw));
  }

  node(handle: api.NodeHandle | undefined): Node | undefined {
    return handle?.resolve(this.project) as Node | undefined;
  }
}

type AnyType = api.Type &
  Partial<Pick<api.TupleType, "elementFlags" | "getTypeParameters" | "getTarget"> & Pick<api.UnionType, "getTypes">>;

class NativeType implements Type {
  readonly flags: number;
  readonly objectFlags?: number;
  readonly value?: Type["value"];
  readonly intrinsicName?: string;
  readonly texts?: readonly string[];
  readonly escapedName?: unknown;
  readonly elementFlags?: readonly number[];
  private parts?: readonly Type[];
  private properties?: readonly TsSymbol[];
  private calls?: readonly Signature[];

  constructor(
    readonly raw: AnyType,
    private readonly wrap: Wrappers,
  ) {
    const { value, ...own } = raw as unknown as Omit<Type, "value"> & { value?: Type["value"] | boolean };
    this.flags = own.flags;
    this.objectFlags = own.objectFlags;
    this.texts = own.texts;
    this.escapedName = own.escapedName;
    this.elementFlags = own.elementFlags;
    this.value = typeof value === "boolean" ? undefined : value;
    this.intrinsicName = typeof value === "boolean" ? String(value) : own.intrinsicName;
  }

  get aliasSymbol(): TsSymbol | undefined {
    return this.wrap.someSymbol(this.raw.getAliasSymbol());
  }
  get aliasTypeArguments(): readonly Type[] | undefined {
    return this.wrap.types(this.raw.getAliasTypeArguments());
  }
  get types(): readonly Type[] | undefined {
    return this.flags & TypeFlags.UnionOrIntersection
      ? (this.parts ??= this.wrap.types(this.raw.getTypes?.()))
      : undefined;
  }
  get target(): Type | undefined {
    return hasObjectFlag(this, ObjectFlags.Reference) ? this.wrap.someType(this.raw.getTarget?.()) : undefined;
  }
  get typeParameters(): readonly Type[] | undefined {
    return this.wrap.types(this.raw.getTypeParameters?.());
  }
  getSymbol(): TsSymbol | undefined {
    return this.wrap.someSymbol(this.raw.getSymbol());
  }
  getProperties(): readonly TsSymbol[] {
    return (this.properties ??= this.raw.getProperties().map((raw) => this.wrap.symbol(raw)));
  }
  getProperty(name: string): TsSymbol | undefined {
    // The members that every object or function has are in no listing.
    return this.properties && !(name in Function)
      ? propertiesOf(this).get(name)
      : this.wrap.someSymbol(this.raw.getProperty(name));
  }
  getCallSignatures(): readonly Signature[] {
    return (this.calls ??= this.raw.getCallSignatures().map((raw) => this.wrap.signature(raw)));
  }
  getConstructSignatures(): readonly Signature[] {
    return this.raw.getConstructSignatures().map((raw) => this.wrap.signature(raw));
  }
  getStringIndexType(): Type | undefined {
    return this.wrap.someType(this.raw.getStringIndexType());
  }
  getNumberIndexType(): Type | undefined {
    return this.wrap.someType(this.raw.getNumberIndexType());
  }
  getNonNullableType(): Type {
    return this.wrap.type(this.raw.getNonNullableType());
  }
  getBaseTypes(): readonly Type[] | undefined {
    return this.wrap.types(this.raw.getBaseTypes());
  }
}

class NativeSymbol implements TsSymbol {
  readonly name: string;
  readonly flags: number;
  type?: Type;
  target?: TsSymbol;

  constructor(
    readonly raw: api.Symbol,
    private readonly wrap: Wrappers,
  ) {
    this.name = raw.name;
    this.flags = raw.flags;
  }

  get declarations(): readonly Node[] {
    return this.raw.declarations.flatMap((handle) => this.wrap.node(handle) ?? []);
  }
  get valueDeclaration(): Node | undefined {
    return this.wrap.node(this.raw.valueDeclaration);
  }
}

class NativeSignature implements Signature {
  readonly getReturnType = lazy(() => this.wrap.type(this.raw.getReturnType()));

  constructor(
    readonly raw: api.Signature,
    private readonly wrap: Wrappers,
  ) {}

  get parameters(): readonly TsSymbol[] {
    return this.raw.getParameters().map((raw) => this.wrap.symbol(raw));
  }
  get typeParameters(): readonly unknown[] | undefined {
    return this.raw.typeParameters;
  }
}

const rawType = (type: Type): api.Type => (type as NativeType).raw;
const rawSymbol = (symbol: TsSymbol): api.Symbol => (symbol as NativeSymbol).raw;
/** The two compilers' trees have the same shape wherever the engine looks. */
const rawNode = (node: Node): never => node as never;

/** The checker of TypeScript 7.1, which runs in a process of its own. Each question is a round trip. */
export function nativeChecker(project: api.Project, session: api.API, numbering: Numbering): Checker {
  const { checker } = project;
  const wrap = new Wrappers(project);
  const types = new WeakMap<Node, Type>();
  const symbols = new WeakMap<Node, TsSymbol | undefined>();
  const byType = <Answer>(ask: (raw: api.Type) => Answer): ((type: Type) => Answer) =>
    memoize((type: Type) => ask(rawType(type)));
  const assignable = memoize<Type, [], Map<Type, boolean>>(() => new Map());
  return {
    numbering,
    options: project.program.getCompilerOptions(),
    directory: project.currentDirectory,
    prefetch(nodes) {
      const wanted = nodes.filter((node) => !types.has(node));
      const answers = wanted.length > 0 ? checker.getTypeAtLocation(wanted.map(rawNode)) : [];
      for (const [index, raw] of answers.entries()) types.set(wanted[index] as Node, wrap.type(raw));
      void session;
    },
    filesOf: (symbol) => rawSymbol(symbol).declarations.map(({ path }) => path),
    getTypeAtLocation: (node) => cached(types, node, () => wrap.type(checker.getTypeAtLocation(rawNode(node)))),
    getTypeFromTypeNode: (node) => cached(types, node, () => wrap.type(checker.getTypeFromTypeNode(rawNode(node)))),
    getContextualType: (node) => wrap.someType(checker.getContextualType(rawNode(node))),
    getSymbolAtLocation: (node) =>
      cached(symbols, node, () => wrap.someSymbol(checker.getSymbolAtLocation(rawNode(node)))),
    getShorthandAssignmentValueSymbol: (node) =>
      wrap.someSymbol(checker.getShorthandAssignmentValueSymbol(rawNode(node))),
    getResolvedSignature: memoize((node: Node) => wrap.signature(checker.getResolvedSignature(rawNode(node)))),
    getTypePredicateOfSignature: memoize((signature: Signature) => {
      const predicate = checker.getTypePredicateOfSignature((signature as NativeSignature).raw);
      return (
        predicate && {
          kind: predicate.kind,
          parameterIndex: predicate.parameterIndex,
          type: wrap.someType(predicate.type),
        }
      );
    }),
    getAliasedSymbol: (symbol) =>
      ((symbol as NativeSymbol).target ??= wrap.symbol(checker.getAliasedSymbol(rawSymbol(symbol)))),
    getExportsOfModule: memoize((symbol: TsSymbol) =>
      checker.getExportsOfModule(rawSymbol(symbol)).map((raw) => wrap.symbol(raw)),
    ),
    getTypeOfSymbol: (symbol) =>
      ((symbol as NativeSymbol).type ??= wrap.type(checker.getTypeOfSymbol(rawSymbol(symbol)))),
    getDeclaredTypeOfSymbol: memoize((symbol: TsSymbol) =>
      wrap.type(checker.getDeclaredTypeOfSymbol(rawSymbol(symbol))),
    ),
    getTypeArguments: byType((raw) => wrap.types(checker.getTypeArguments(raw as api.TypeReference)) ?? []),
    getAwaitedType: byType((raw) => wrap.someType(checker.getAwaitedType(raw))),
    getBaseConstraintOfType: byType((raw) => wrap.someType(checker.getBaseConstraintOfType(raw))),
    getBaseTypeOfLiteralType: byType((raw) => wrap.type(checker.getBaseTypeOfLiteralType(raw))),
    getStringType: lazy(() => wrap.type(checker.getStringType())),
    getNumberType: lazy(() => wrap.type(checker.getNumberType())),
    getUndefinedType: lazy(() => wrap.type(checker.getUndefinedType())),
    isArrayType: byType((raw) => checker.isArrayType(raw)),
    isTypeAssignableTo: (source, target) =>
      cached(assignable(source), target, () => checker.isTypeAssignableTo(rawType(source), rawType(target))),
    typeToString: byType((raw) => checker.typeToString(raw)),
  };
}
