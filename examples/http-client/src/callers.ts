import { match } from "./match.js";
import type { UserResult } from "./users.js";

export function greeting(result: UserResult): string {
  switch (result.kind) {
    case "ok":
      return `Hello, ${result.value.name}`;
    case "error":
      switch (result.error.kind) {
        case "response":
          return `Refused with ${String(result.error.status)}: ${result.error.body?.message ?? "no reason given"}`;
        case "exception":
          return `Offline: ${result.error.cause.message}`;
      }
  }
}

export const shouldRetry = (result: UserResult): boolean =>
  match(result, {
    ok: () => false,
    error: {
      response: ({ status }) => status >= 500,
      exception: () => true,
    },
  });
