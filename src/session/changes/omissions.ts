/** Something that a comparison could not take in. */
export type Omission =
  /** Installed packages of another version than the base's, where --upgrades is off or cannot fetch that. */
  | { readonly kind: "upgraded" | "unfetchable" | "unlocked" | "uninstalled"; readonly name: string }
  | { readonly kind: "unreadable"; readonly file: string; readonly reason: string }
  /** Generated or built output that lacks some cases which its `source` has. */
  | { readonly kind: "outdated"; readonly file: string; readonly source: string; readonly cases: readonly string[] }
  /** Files that have the words of a union which grew, but were not taken for its copies. */
  | { readonly kind: "common"; readonly name: string; readonly files: readonly string[] }
  | { readonly kind: "generated" | "submodule" | "large"; readonly file: string };
