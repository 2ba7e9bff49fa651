import { getJson } from "./get-json.js";
import type { HttpError } from "./http-error.js";
import type { Result } from "./result.js";

export interface User {
  readonly name: string;
}

export interface ApiError {
  readonly message: string;
}

export type UserResult = Result<User, HttpError<ApiError>>;

export const getUser = (origin: string, id: number): Promise<UserResult> => getJson(`${origin}/users/${String(id)}`);
