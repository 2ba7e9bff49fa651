import type * as api from "@typescript/native/sync";
import { cached, memoize } from "../memo.js";
import { ObjectFlags, type Signature, type TsSymbol, type Type } from "./checker.js";
import type { Request, RoundTrips } from "./round-trips.js";
import { TypeFlags, type Node } from "./syntax.js";
import { hasObjectFlag, propertiesOf } from "./type-kinds.js";

type RawType = api.Type & Pick<api.UnionType, "getTypes"> & Pick<api.TypeReference, "getTarget">;

type NamedPart = Readonly<{ raw: RawType; name: string }>;

/** The questions about one project's types, symbols and signatures. Each object is wrapped once, and keeps its identity. */
export function nativeObjects(project: api.Project, trips: RoundTrips) {
  const wrapping = <Raw extends object, Own>(wrap: (raw: Raw) => Own) => memoize(wrap, new Map<Raw, Own>());
  const type = wrapping((raw: api.Type): Type => new NativeType(raw as RawType));
  const symbol = wrapping((raw: api.Symbol): TsSymbol => new NativeSymbol(raw));
  const signature = wrapping((raw: api.Signature): Signature => new NativeSignature(raw));
  const someType = (raw: api.Type | undefined): Type | undefined => raw && type(raw);
  const someSymbol = (raw: api.Symbol | undefined): TsSymbol | undefined => raw && symbol(raw);
  const each =
    <Raw, Own>(wrap: (raw: Raw) => Own) =>
    (raws: readonly Raw[] | undefined): Own[] =>
      raws?.map((raw) => wrap(raw)) ?? [];
  const nodeAt = (handle: api.NodeHandle | undefined): Node | undefined => handle?.resolve(project) as Node | undefined;

  function ask<Key extends object, Raw, Answer>(
    request: (key: Key) => Iterable<unknown, Raw, never>,
    wrap: (raw: Raw) => Answer,
  ): (key: Key) => Answer {
    return trips.question(request as (key: Key) => Request<Raw>, wrap);
  }

  /** A method of the wrapped types that asks the compiler once. */
  function method<Raw, Answer>(request: (raw: RawType) => Iterable<unknown, Raw, never>, wrap: (raw: Raw) => Answer) {
    const answerFor = ask(request, wrap);
    return function (this: Type): Answer {
      return answerFor(rawType(this) as RawType);
    };
  }
  const methods = {
    getSymbol: method((raw) => raw.getSymbol.gen(), someSymbol),
    getProperties: method((raw) => raw.getProperties.gen(), each(symbol)),
    getCallSignatures: method((raw) => raw.getCallSignatures.gen(), each(signature)),
    getConstructSignatures: method((raw) => raw.getConstructSignatures.gen(), each(signature)),
    getStringIndexType: method((raw) => raw.getStringIndexType.gen(), someType),
    getNumberIndexType: method((raw) => raw.getNumberIndexType.gen(), someType),
    getNonNullableType: method((raw) => raw.getNonNullableType.gen(), type),
    getBaseTypes: method((raw) => raw.getBaseTypes.gen(), each(type)),
  };
  // All types share the methods, since there are very many of them.
  const WithMethods = Object.assign(function () {}, { prototype: methods }) as unknown as new () => typeof methods;
  const ofType = {
    alias: ask((raw: RawType) => raw.getAliasSymbol.gen(), someSymbol),
    aliasArguments: ask((raw: RawType) => raw.getAliasTypeArguments.gen(), each(type)),
    parts: ask((raw: RawType) => raw.getTypes.gen(), each(type)),
    target: ask((raw: RawType) => raw.getTarget.gen(), someType),
    property: ask(({ raw, name }: NamedPart) => raw.getProperty.gen(name), someSymbol),
  };
  const parametersOfRaw = ask((raw: api.Signature) => raw.getParameters.gen(), each(symbol));
  const returnTypeOfRaw = ask((raw: api.Signature) => raw.getReturnType.gen(), type);

  class NativeType extends WithMethods implements Type {
    readonly flags: number;
    readonly objectFlags?: number;
    readonly value?: Type["value"];
    readonly intrinsicName?: string;
    readonly texts?: readonly string[];
    readonly escapedName?: unknown;
    readonly elementFlags?: readonly number[];
    readonly typeParameters?: readonly unknown[];
    private names?: Map<string, NamedPart>;

    constructor(readonly raw: RawType) {
      super();
      const own = raw as unknown as Omit<Type, "value"> & { value?: Type["value"] | boolean };
      const { value } = own;
      this.flags = own.flags;
      this.objectFlags = own.objectFlags;
      this.texts = own.texts;
      this.escapedName = own.escapedName;
      this.elementFlags = own.elementFlags;
      this.typeParameters = own.typeParameters;
      this.value = typeof value === "boolean" ? undefined : value;
      this.intrinsicName = typeof value === "boolean" ? String(value) : own.intrinsicName;
    }

    get aliasSymbol(): TsSymbol | undefined {
      return ofType.alias(this.raw);
    }
    get aliasTypeArguments(): readonly Type[] {
      return ofType.aliasArguments(this.raw);
    }
    get types(): readonly Type[] | undefined {
      return this.flags & TypeFlags.UnionOrIntersection ? ofType.parts(this.raw) : undefined;
    }
    get target(): Type | undefined {
      return hasObjectFlag(this, ObjectFlags.Reference) ? ofType.target(this.raw) : undefined;
    }
    getProperty(name: string): TsSymbol | undefined {
      // A name that only the compiler spells does not survive the way there.
      if (/^(?:__|\uFFFD)[@#]/.test(name)) return propertiesOf(this).get(name);
      const names = (this.names ??= new Map<string, NamedPart>());
      return ofType.property(cached(names, name, () => ({ raw: this.raw, name })));
    }
  }

  class NativeSymbol implements TsSymbol {
    readonly name: string;
    readonly flags: number;

    constructor(readonly raw: api.Symbol) {
      this.name = raw.name;
      this.flags = raw.flags;
    }

    get declarations(): readonly Node[] {
      return this.raw.declarations.flatMap((handle) => nodeAt(handle) ?? []);
    }
    get valueDeclaration(): Node | undefined {
      return nodeAt(this.raw.valueDeclaration);
    }
  }

  class NativeSignature implements Signature {
    constructor(readonly raw: api.Signature) {}

    get parameters(): readonly TsSymbol[] {
      return parametersOfRaw(this.raw);
    }
    get typeParameters(): readonly unknown[] | undefined {
      return this.raw.typeParameters;
    }
    getReturnType(): Type {
      return returnTypeOfRaw(this.raw);
    }
  }

  return { ask, each, type, symbol, signature, someType, someSymbol };
}

export const rawType = (type: Type): api.Type => (type as Type & { raw: api.Type }).raw;
export const rawSymbol = (symbol: TsSymbol): api.Symbol => (symbol as TsSymbol & { raw: api.Symbol }).raw;
export const rawSignature = (signature: Signature): api.Signature =>
  (signature as Signature & { raw: api.Signature }).raw;
