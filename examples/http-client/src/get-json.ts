import type { HttpError } from "./http-error.js";
import { err, ok, type Result } from "./result.js";

/** Never throws or rejects. The types of the bodies are taken on trust. */
export async function getJson<T, E>(url: string | URL, init?: RequestInit): Promise<Result<T, HttpError<E>>> {
  try {
    const response = await fetch(url, init);
    if (response.ok) return ok((await response.json()) as T);
    const body = (await response.json().catch(() => undefined)) as E | undefined;
    return err({ kind: "response", status: response.status, body });
  } catch (thrown) {
    return err({ kind: "exception", cause: thrown instanceof Error ? thrown : new Error(String(thrown)) });
  }
}
