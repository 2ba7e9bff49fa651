// The declarations by which a file can change the types of one that does not import it.
import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { digestOf } from "../input.js";
import { cached } from "../memo.js";
import { childrenOf, keyOf } from "../syntax/nodes.js";
import { namesDeclaredBy } from "../syntax/statements.js";
import { wordsIn } from "../syntax/text.js";

export interface GlobalDeclaration {
  /** Of its text, and of the statements of its file that it is made from. */
  readonly digest: string;
  /** The specifiers in those. */
  readonly specifiers: readonly string[];
  /** The words and specifiers in those, any of which may be another global. */
  readonly uses: readonly string[];
  /** What a file has to mention in order to use it, where there is no other way. */
  readonly word?: string;
}

type Part = readonly [node: Node, word?: string];

/** A library that reads an interface, as it does `ProcessEnv`, mentions it too. But the DOM's file always mentions `Window`. */
function partsOfGlobal(node: Node): Part[] {
  if (is(node, "VariableStatement")) return node.declarationList.declarations.map((each) => [each, keyOf(each)]);
  if (is(node, "InterfaceDeclaration") && node.name.text === "Window" && !node.heritageClauses)
    return node.members.map((member) => [member, keyOf(member)]);
  if (!is(node, "ModuleDeclaration") || !is(node.name, "StringLiteral")) return [[node, keyOf(node)]];
  // This declares a module, which has to be imported.
  return [[node, node.name.text.split("*").findLast(Boolean)]];
}

function partsOfStatement(node: Node, isModule: boolean): Part[] {
  if (is(node, "NamespaceExportDeclaration")) return [[node.getSourceFile(), node.name.text]];
  if (is(node, "ModuleDeclaration") && is(node.name, "StringLiteral") && isModule) return [[node]];
  if (is(node, "ModuleDeclaration") && node.name.text === "global" && node.body)
    return childrenOf(node.body).flatMap(partsOfGlobal);
  return isModule ? [] : partsOfGlobal(node);
}

/** `specifiers` are all that the file imports. */
export function globalsIn(file: ts.SourceFile, isModule: boolean, specifiers: readonly string[]): GlobalDeclaration[] {
  const parts = file.statements.flatMap((node) => partsOfStatement(node, isModule));
  const statementsByName = new Map<string, Node[]>();
  for (const node of parts.length > 0 ? file.statements : [])
    for (const name of namesDeclaredBy(node)) cached(statementsByName, name, () => []).push(node);
  return parts.map(([part, word]) => {
    const sources = new Set([part]);
    // Going by words takes in too much, and never too little. In a script, each statement is a part of its own.
    for (const node of isModule ? sources : [])
      for (const used of wordsIn(node.getFullText()))
        for (const each of statementsByName.get(used) ?? []) sources.add(each);
    const text = Array.from(sources, (node) => node.getFullText()).join();
    const own = specifiers.filter((each) => text.includes(each));
    return { digest: digestOf(text), specifiers: own, uses: [...wordsIn(text), ...own], word };
  });
}
