// A repository with one union, for the tests of what a change is told.
import { Folder, SIZE } from "./folder.ts";

export const withSize = (body, from = "./size.js") => `import type { Size } from "${from}";\n${body}\n`;
export const WHOLE = withSize('export function price(size: Size) { switch (size) { case "s": case "m": case "l": } }');
export const PARTIAL = withSize('export function ship(size: Size) { switch (size) { case "s": case "m": } }');
export const CHAIN = withSize('export const rank = (size: Size) => (size === "s" ? 1 : size === "m" ? 2 : 3);');
export const GROWN = SIZE.replace('"l"', '"l" | "xl"');

export const committed = (files, packages) =>
  new Folder({ ".gitignore": "node_modules", "size.ts": SIZE, ...files }, packages).commit();

/** The same without git, for the tests that are not about it. */
export const remembered = (files, packages) => new Folder({ "size.ts": SIZE, ...files }, packages).remember();

export const gistOf = (rows) => rows.map((row) => row.replace(/:\d+:\d+ EXHAUSTION(\d+):.*; /, " $1 "));

/** What `--since HEAD` tells, which both compilers have to agree on. */
export function toldIn(folder, ...args) {
  const [native, classic] = ["native", "classic"].map((name) =>
    gistOf(folder.command("--since", "HEAD", "--compiler", name, ...args)),
  );
  return JSON.stringify(native) === JSON.stringify(classic) ? native : { native, classic };
}
