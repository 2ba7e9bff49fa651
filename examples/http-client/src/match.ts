interface Variant {
  readonly kind: string;
}

type Handler<V, R> = ((variant: V) => R) | (V extends { error: infer E extends Variant } ? Handlers<E, R> : never);

/** Every key is optional here. It is the linter that asks for them all, and names the ones that are missing. */
export type Handlers<U extends Variant, R> = { [Kind in U["kind"]]?: Handler<Extract<U, { kind: Kind }>, R> };

/** Calls the handler for a value's `kind`. In place of a handler, an object of handlers matches on the value's `error`. */
export function match<U extends Variant, R>(value: U, handlers: Handlers<U, R>): R {
  const handler = new Map<string, unknown>(Object.entries(handlers)).get(value.kind);
  if (typeof handler === "function") return (handler as (variant: U) => R)(value);
  if (handler === undefined || !("error" in value)) throw new TypeError(`No handler for "${value.kind}"`);
  return match(value.error as Variant, handler as Handlers<Variant, R>);
}
