import { cached } from "../memo.js";
import type { LintedFile } from "./file.js";

// Not WeakMaps: a minor garbage collection keeps their values alive, and through one node, a whole file's tree.

/** Remembers a function's answer for as long as its file is being linted. */
export function perFile<K, V>(compute: (key: K, file: LintedFile) => V): (key: K, file: LintedFile) => V {
  return (key, file) => {
    const answers = cached(file.memos, compute, () => new Map<K, V>()) as Map<K, V>;
    return cached(answers, key, () => compute(key, file));
  };
}

export function oncePerFile<V>(compute: (file: LintedFile) => V): (file: LintedFile) => V {
  return (file) => cached(file.memos, compute, () => compute(file)) as V;
}
