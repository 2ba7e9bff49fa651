import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { LintedFile } from "../../linting/file.js";
import { oncePerFile } from "../../linting/per-file.js";
import { importsOf, topLevelOf } from "../../syntax/nodes.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { styleOf } from "./style.js";

export const importsIn = oncePerFile(({ sourceCode }): readonly TSESTree.ImportDeclaration[] =>
  importsOf(sourceCode.ast),
);

/** Imports some names, which map from exported to local, in a declaration that is there or else in a new one. */
export function addition(source: string, names: ReadonlyMap<string, string>, file: LintedFile): Edit {
  const { sourceCode } = file;
  const style = styleOf(sourceCode);
  const list = [...names]
    .map(([exported, local]) => (exported === local ? local : `${exported} as ${local}`))
    .join(", ");
  const sibling = importsIn(file)
    .find((node) => node.source.value === source && node.importKind === "value")
    ?.specifiers.findLast(({ type }) => type === T.ImportSpecifier);
  if (sibling) return insertion(sibling.range[1], `, ${list}`);
  const statement = `import { ${list} } from ${style.string(source)}${style.semicolon}`;
  const last = importsIn(file).at(-1);
  if (last) return insertion(style.endOf(last).offset, style.lines([statement], style.indentOf(last)));

  // Above the first statement's own comment, but below a directive such as "use client".
  const first = topLevelOf(sourceCode.ast).find((node) => !("directive" in node && node.directive)) ?? unwritable();
  const comment = sourceCode.getCommentsBefore(first).at(-1);
  const isAttached =
    comment?.loc.end.line === first.loc.start.line - 1 &&
    /^\*|eslint-disable-next|@ts-(?:expect|ignore)/.test(comment.value);
  return insertion((isAttached ? comment : first).range[0], statement + style.lines([""], style.indentOf(first)));
}

/** Makes values of some imports: `import type { A, B }` becomes `import { A, type B }`. */
export function promotions(promoted: ReadonlySet<TSESTree.Node>, file: LintedFile): Edit[] {
  const { sourceCode } = file;
  const removal = (keyword: TSESTree.Token | null): Edit => {
    const [start, end] = keyword?.range ?? unwritable();
    return { range: [start, end + Number(sourceCode.text[end] === " ")], text: "" };
  };
  return importsIn(file).flatMap((declaration) => {
    const needed = declaration.specifiers.filter((specifier) => promoted.has(specifier));
    if (declaration.importKind !== "type" || needed.length === 0) {
      const typeOnly = needed.filter((node) => node.type === T.ImportSpecifier && node.importKind === "type");
      return typeOnly.map((specifier) => removal(sourceCode.getFirstToken(specifier)));
    }
    const others = declaration.specifiers.filter((specifier) => !promoted.has(specifier));
    return [
      removal(sourceCode.getFirstToken(declaration, 1)),
      ...others.map(({ range }) => insertion(range[0], "type ")),
    ];
  });
}
