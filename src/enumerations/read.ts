import path from "node:path";
import { enumerationsInGraphql } from "./data/graphql.js";
import { enumerationsInPrisma } from "./data/prisma.js";
import { enumerationsInProtobuf } from "./data/protobuf.js";
import { enumerationsInJson, enumerationsInYaml } from "./data/trees.js";
import { Unparsable, type Enumeration } from "./enumeration.js";

const DATA_READERS: Readonly<Record<string, (text: string) => Enumeration[]>> = {
  ".json": enumerationsInJson,
  ".jsonc": enumerationsInJson,
  ".yaml": enumerationsInYaml,
  ".yml": enumerationsInYaml,
  ".prisma": enumerationsInPrisma,
  ".graphql": enumerationsInGraphql,
  ".graphqls": enumerationsInGraphql,
  ".gql": enumerationsInGraphql,
  ".proto": enumerationsInProtobuf,
};

/** The enumerations of a schema, or of JSON or YAML. It throws `Unparsable` if their syntax is wrong. */
export function enumerationsInData(file: string, text: string): readonly Enumeration[] {
  try {
    return DATA_READERS[path.extname(file)]?.(text) ?? [];
  } catch (cause) {
    if (cause instanceof RangeError) throw new Unparsable("it is nested too deeply", { cause });
    throw cause;
  }
}
