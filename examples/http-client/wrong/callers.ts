// All of this compiles. Each function has one mistake that the plugin reports.
import { match } from "../src/match.js";
import type { Ok } from "../src/result.js";
import { getUser, type User, type UserResult } from "../src/users.js";

export function show(result: UserResult): void {
  switch (result.kind) {
    case "ok":
      console.log(result.value.name);
      break;
    case "error":
      switch (result.error.kind) {
        case "response":
          console.log(result.error.status);
          break;
      }
  }
}

export const shouldRetry = (result: UserResult): boolean =>
  match(result, { ok: () => false, error: { exception: () => true } });

export function greeting(result: UserResult): string {
  switch (result.kind) {
    case "ok":
      return `Hello, ${result.value.name}`;
    default:
      return "Something went wrong";
  }
}

export const nameOf = (result: UserResult): string => (result as Ok<User>).value.name;

export async function checkThatUserExists(origin: string): Promise<void> {
  await getUser(origin, 1);
}
