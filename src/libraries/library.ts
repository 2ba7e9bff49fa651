export type Side = "success" | "failure";

export interface Variant {
  /** The name in messages. */
  readonly label: string;
  readonly side?: Side;
  /** Declared names of this variant's type, where they are not just the label. */
  readonly declaredAs?: readonly string[];
  /** The property that holds the payload, if it is public. */
  readonly payload?: string;
  /** A matcher waits for this state to pass, and so takes no handler for it. */
  readonly isTransient?: true;
  /** The type argument that is the payload's type, where no property has that type. */
  readonly argument?: number;
}

export interface Container {
  readonly name: string;
  readonly kind: "result" | "option" | "state";
  /** The file that declares it, where the package uses the same variant names twice. */
  readonly module?: string;
  readonly variants: readonly Variant[];
  /** The one class or interface that stands for every variant. `declaredAs` then names types that settle the side. */
  readonly wrapper?: string;
  /** A type argument of the wrapper that is `true` on the success side and `false` on the other. */
  readonly flagArgument?: number;
  /** It can fail even when its error type is `never`. */
  readonly alwaysFallible?: true;
}

export interface Accessor {
  /** The side on which it does not throw. */
  readonly needs: Side;
  /** This many arguments, beside the value itself, make it safe: a default or a second handler. */
  readonly safeWith?: number;
  /** It opens `T | null | undefined`, not a container, and throws on these. */
  readonly throwsOn?: readonly (null | undefined)[];
  /** A property that throws when it is read. */
  readonly getter?: true;
}

export type Matcher =
  /** One handler a side, in this order. */
  | { readonly form: "positional"; readonly order: readonly Side[] }
  | {
      readonly form: "handlers";
      /** Unmatched values are handed back, so only a fallback is worth a report. */
      readonly partial?: true;
      /** `_` runs even when a variant has its own handler. */
      readonly wildcardWins?: true;
      /** A handler may be a list of `[condition, result]` pairs, and an unmatched value throws. */
      readonly chains?: true;
    };

export type HandlersMatcher = Extract<Matcher, { form: "handlers" }>;

export interface Library {
  readonly package: string;
  /** Left out where the package's Result is recognised by its shape, as a hand-written one is. */
  readonly containers?: readonly Container[];
  /** Throwing methods and functions, by declared name. */
  readonly accessors?: Readonly<Record<string, Accessor>>;
  /** Accessors that differ in one module from those of the same name in the others. */
  readonly accessorsByModule?: Readonly<Record<string, Readonly<Record<string, Accessor>>>>;
  /** What to use instead of a throwing accessor, as the end of a sentence. */
  readonly alternative?: string;
  readonly matchers?: Readonly<Record<string, Matcher>>;
  /** Calls that look at the error, after which the Result may be dropped. */
  readonly inspectsError?: readonly string[];
  /** Calls whose Result says how something else ended, and is of no use to the caller. */
  readonly safeToDrop?: readonly string[];
  /** Its `of` builds a success. */
  readonly buildsWithOf?: true;
  /** Wrappers that do nothing until they are awaited or called. */
  readonly lazy?: readonly string[];
  /** Builders that send their request only when they are awaited, and the method that makes one throw its error. */
  readonly queries?: { readonly types: readonly string[]; readonly throwsWith: string };
  /** A call can fail even when its error type is `never`. */
  readonly alwaysFallible?: true;
  /** Its types have the shape of a Result but are not meant as one. */
  readonly lookAlike?: true;
}
