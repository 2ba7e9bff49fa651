// Migrations are history: nobody edits one, and a later one adds to what an earlier one made.
import { enumerationsInSql } from "../../enumerations/data/schemas.js";
import type { Enumeration } from "../../enumerations/enumeration.js";
import type { Files } from "../../files/files.js";
import { groupBy, memoize } from "../../memo.js";

export const isMigration = (file: string): boolean => /\.sql$|\/migrations?\/|_snapshot\.json$/.test(file);

const additionsIn = memoize((files: readonly string[], view: Pick<Files, "read">) => {
  const all = files.filter((file) => file.endsWith(".sql")).flatMap((file) => enumerationsInSql(view.read(file) ?? ""));
  return groupBy(
    all.filter(({ form }) => form === "SQL addition"),
    ({ name }) => name,
  );
});

/** The lists of a file in SQL, each enum with the values that any of some files add to it. */
export const withAdditions = (
  lists: readonly Enumeration[],
  view: Pick<Files, "read">,
  files: readonly string[],
): Enumeration[] =>
  lists
    .filter(({ form }) => form === "SQL list")
    .map((list) => {
      const additions = additionsIn(files, view).get(list.name) ?? [];
      return { ...list, items: [...list.items, ...additions.flatMap(({ items }) => items)] };
    });
