/** The server answered, and said no. */
export interface ResponseError<E> {
  readonly kind: "response";
  readonly status: number;
  /** Left out if the answer was not JSON. */
  readonly body?: E;
}

/** No usable answer came. */
export interface ExceptionError {
  readonly kind: "exception";
  readonly cause: Error;
}

export type HttpError<E> = ResponseError<E> | ExceptionError;
