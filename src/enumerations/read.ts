import path from "node:path";
import type ts from "typescript";
import { isComponent, isSource } from "../extensions.js";
import { enumerationsInCode } from "./code/index.js";
import {
  enumerationsInGraphql,
  enumerationsInPrisma,
  enumerationsInProtobuf,
  enumerationsInSql,
} from "./data/schemas.js";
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
  ".sql": enumerationsInSql,
};

/** Gives a text's tree, and makes that compiler's numbering the one in use. */
export type Parse = (name: string, text: string) => ts.SourceFile;

/** The scripts of a component, at the offsets that they have in it. That takes no converter. */
function scriptsOf(text: string): string {
  const blank = (part: string): string => part.replace(/[^\r\n]/g, " ");
  let code = "";
  for (const { index, 1: opening = "", 2: script = "" } of text.matchAll(
    /(<script\b(?:"[^"]*"|[^>"])*>|^\s*---)([^]*?)(?:<\/script|\n---)/g,
  ))
    code += blank(text.slice(code.length, index + opening.length)) + script;
  return code;
}

/** The enumerations of a file of any kind that we read. It throws `Unparsable` for data whose syntax is wrong. */
export function enumerationsIn(
  file: string,
  text: string,
  parse: Parse,
  isWanted?: (statement: string) => boolean,
): readonly Enumeration[] {
  try {
    if (isComponent(file)) return enumerationsInCode(parse(`${file}.ts`, scriptsOf(text)), isWanted);
    return isSource(file)
      ? enumerationsInCode(parse(file, text), isWanted)
      : (DATA_READERS[path.extname(file)]?.(text) ?? []);
  } catch (cause) {
    if (cause instanceof RangeError) throw new Unparsable("it is nested too deeply", { cause });
    throw cause;
  }
}
