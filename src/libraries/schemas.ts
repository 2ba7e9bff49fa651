// The calls of schema libraries that make a union. They are known by name, since a change is first read without types.

/** Each takes the union's values: as a list, or as its arguments. */
export const ENUM_MAKERS: ReadonlySet<string> = new Set([
  // zod, valibot, Effect Schema
  "enum",
  "literal",
  "picklist",
  "Literal",
  "Literals",
  // TypeBox, ArkType, yup, Superstruct
  "UnionEnum",
  "Enum",
  "enumerated",
  "oneOf",
  "enums",
  // Drizzle
  "pgEnum",
  "mysqlEnum",
  "singlestoreEnum",
]);

/** Each takes a schema for each case. */
export const UNION_MAKERS: ReadonlySet<string> = new Set(["union", "discriminatedUnion", "variant", "Union"]);

/** ArkType's functions, which take a definition in a string. */
export const DEFINITION_TAKERS: ReadonlySet<string> = new Set(["type", "scope"]);
