import type ts from "typescript";
import { is, kindOf, type Node } from "../../compiler/syntax.js";
import { hasModifier, isText } from "../../syntax/nodes.js";
import { importsIn, namesIn, sourceOf } from "../../syntax/scopes.js";
import { commentsBefore, textOf } from "../../syntax/text.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { styleOf } from "./style.js";

const TYPE_KEYWORD = /type\b ?/y;

export const isTypeImport = (clause: ts.ImportClause): boolean => /^type\b(?!\s*(?:,|$))/.test(textOf(clause));

function specifiersOf({ importClause }: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  const bindings = importClause?.namedBindings;
  return is(bindings, "NamedImports") ? bindings.elements : [];
}

/** Imports some names, which map from exported to local, in a declaration that is there or else in a new one. */
export function addition(
  source: string,
  names: ReadonlyMap<string, string>,
  file: ts.SourceFile,
  isType = false,
): Edit {
  const style = styleOf(file);
  const list = [...names]
    .map(([exported, local]) => (exported === local ? local : `${exported} as ${local}`))
    .join(", ");
  const own = importsIn(file).find(
    (node) => sourceOf(node) === source && node.importClause && isTypeImport(node.importClause) === isType,
  );
  const sibling = own && specifiersOf(own).at(-1);
  if (sibling) return insertion(sibling.end, `, ${list}`);

  const statement = `import ${isType ? "type " : ""}{ ${list} } from ${style.string(source)}${style.semicolon}`;
  const last = importsIn(file).at(-1);
  if (last) return insertion(style.endOf(last.end), style.lines([statement], style.indentOf(last)));
  // In a script, an import would take every declaration out of the global scope.
  if (!file.statements.some((node) => hasModifier(node, "ExportKeyword") || /^Export/.test(kindOf(node)))) unwritable();
  // Above the first statement's own comment, but below a directive such as "use client".
  const first =
    file.statements.find((node) => !(is(node, "ExpressionStatement") && isText(node.expression))) ?? unwritable();
  const comment = commentsBefore(first).at(-1);
  const isAttached =
    comment &&
    style.lineAt(comment.end) === style.lineAt(first.getStart()) - 1 &&
    /^\*|eslint-disable-next|@ts-(?:expect|ignore)|@exhaustive/.test(comment.value);
  return insertion(isAttached ? comment.start : first.getStart(), statement + style.lines([""], style.indentOf(first)));
}

/** Makes values of some imports: `import type { A, B }` becomes `import { A, type B }`. */
export function promotions(promoted: ReadonlySet<Node>, file: ts.SourceFile): Edit[] {
  const removal = (node: Node): Edit => {
    TYPE_KEYWORD.lastIndex = node.getStart();
    return TYPE_KEYWORD.test(file.text) ? { range: [node.getStart(), TYPE_KEYWORD.lastIndex], text: "" } : unwritable();
  };
  return importsIn(file).flatMap((declaration) => {
    const clause = declaration.importClause;
    const specifiers = specifiersOf(declaration);
    if (!clause || !namesIn([declaration]).some((name) => promoted.has(name))) return [];
    if (!isTypeImport(clause))
      return specifiers.filter(({ name, isTypeOnly }) => isTypeOnly && promoted.has(name)).map(removal);
    return [
      removal(clause),
      ...specifiers.filter(({ name }) => !promoted.has(name)).map((other) => insertion(other.getStart(), "type ")),
    ];
  });
}
