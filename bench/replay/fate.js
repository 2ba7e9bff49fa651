// What became of a reported site, by syntax alone and with none of the plugin's code.
import ts from "typescript";

const isSite = (node) => ts.isStatement(node) || ts.isPropertyAssignment(node) || ts.isJsxElement(node);

function namesAround(node) {
  const names = [];
  for (let outer = node; outer; outer = outer.parent)
    if (outer.name?.text && !ts.isPropertyAccessExpression(outer)) names.unshift(outer.name.text);
  return names;
}

function nodeAt(file, offset) {
  const inner = (node) =>
    ts.forEachChild(node, (child) => (child.pos <= offset && offset < child.end ? inner(child) : undefined)) ?? node;
  return inner(file);
}

/** The text of the declarations with some names, each inside the one before. */
function textOfDeclaration(file, names) {
  const found = [];
  const visit = (node, depth) => {
    const isNext = node.name?.text === names[depth] && !ts.isPropertyAccessExpression(node);
    if (isNext && depth + 1 === names.length) found.push(node.getText());
    else ts.forEachChild(node, (child) => visit(child, depth + Number(isNext)));
  };
  visit(file, 0);
  return names.length === 0 ? file.text : found.length > 0 ? found.join("\n") : undefined;
}

/** `mended by COMMIT` if the declaration around a report later came to name one of its cases, `gone`, or `never mended`. */
export function fateOf({ file, line, column, message }, commit, clone) {
  const words = [
    ...(/(?:Missing|Hidden): (.*)$/.exec(message)?.[1] ?? "").matchAll(/"([^"]+)"|\.(\w+)|\b([A-Z]\w+)(?![\w.])/g),
  ].map((found) => found[1] ?? found[2] ?? found[3]);
  if (words.length === 0) return undefined;
  const parse = (text) => ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const start = parse(clone.textAt(commit, file) ?? "");
  const offset = (start.getLineStarts()[line - 1] ?? 0) + column - 1;
  const names = /\.[cm]?[jt]sx?$/.test(file) ? namesAround(ts.findAncestor(nodeAt(start, offset), isSite)) : [];
  const mentions = (text) => text.split(/[^\w.:/-]+|\.(?=[A-Z])|:(?!\w)/).filter((word) => words.includes(word)).length;
  const before = mentions(textOfDeclaration(start, names) ?? "");
  for (const later of clone.laterChangesOf(file, commit)) {
    const text = clone.textAt(later, file);
    const declaration = text === undefined ? undefined : textOfDeclaration(parse(text), names);
    if (declaration === undefined) return "gone";
    if (mentions(declaration) > before) return `mended by ${later.slice(0, 9)}`;
  }
  return "never mended";
}
