import type ts from "typescript";
import { anyKind, is, kindOf, type Kind, type Node } from "../../compiler/syntax.js";
import { childrenOf, keyOf } from "../../syntax/nodes.js";
import { fullTextOf, rangeOf } from "../../syntax/text.js";
import type { Enumeration } from "../enumeration.js";
import type { EnumerationReader } from "./items.js";
import { readList, readOptions, readSchema } from "./lists.js";
import { readTable } from "./tables.js";
import { readChain, readCondition, readSwitch } from "./tests.js";
import { readEnum, readTuple, readUnion } from "./types.js";

const READERS: Partial<Record<Kind, EnumerationReader>> = {
  UnionType: readUnion,
  EnumDeclaration: readEnum,
  TupleType: readTuple,
  ArrayLiteralExpression: readList,
  CallExpression: readSchema,
  StringLiteral: readSchema,
  JsxElement: readOptions,
  JsxFragment: readOptions,
  ObjectLiteralExpression: readTable,
  TypeLiteral: readTable,
  InterfaceDeclaration: readTable,
  SwitchStatement: readSwitch,
  IfStatement: readChain,
  ConditionalExpression: readChain,
  BinaryExpression: readCondition,
};

const isNamed = anyKind(
  "TypeAliasDeclaration",
  "InterfaceDeclaration",
  "EnumDeclaration",
  "ClassDeclaration",
  "FunctionDeclaration",
  "MethodDeclaration",
  "VariableDeclaration",
  "Parameter",
  "PropertyAssignment",
  "PropertySignature",
  "PropertyDeclaration",
);

/** In source order. It needs no types, and reads only the statements of the file and its namespaces whose text `isWanted`. */
export function enumerationsInCode(file: ts.SourceFile, isWanted?: (statement: string) => boolean): Enumeration[] {
  const found: Enumeration[] = [];
  const pending: [node: Node, outerName: string][] = [[file, ""]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outerName] = next;
    const name = isNamed(node) ? [outerName, keyOf(node)].filter(Boolean).join(".") : outerName;
    for (const { declares = false, node: at = node, ...reading } of [READERS[kindOf(node)]?.(node) ?? []].flat())
      found.push({ ...reading, name, range: rangeOf(at), declares, node: at });
    const sifts = isWanted && (is(node, "SourceFile") || is(node, "ModuleBlock"));
    for (const child of childrenOf(node).reverse())
      if (sifts ? isWanted(fullTextOf(child, file)) : !is(child, "Identifier")) pending.push([child, name]);
  }
  return found;
}
