export interface Ok<T> {
  readonly kind: "ok";
  readonly value: T;
}

export interface Err<E> {
  readonly kind: "error";
  readonly error: E;
}

export type Result<T, E> = Ok<T> | Err<E>;

export const ok = <T>(value: T): Ok<T> => ({ kind: "ok", value });
export const err = <E>(error: E): Err<E> => ({ kind: "error", error });

export function map<T, U, E>(result: Result<T, E>, change: (value: T) => U): Result<U, E> {
  return result.kind === "ok" ? ok(change(result.value)) : result;
}

export function mapError<T, E, F>(result: Result<T, E>, change: (error: E) => F): Result<T, F> {
  return result.kind === "ok" ? result : err(change(result.error));
}

export function flatMap<T, U, E, F>(result: Result<T, E>, next: (value: T) => Result<U, F>): Result<U, E | F> {
  return result.kind === "ok" ? next(result.value) : result;
}
