import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { CASES, markedFiles, presetOf } from "../support/marks.js";
import { Project } from "../support/project.ts";
import { GUARDS, HAND_WRITTEN_ACCESSORS, MATCHER_NAMES, OWN_ACCESSOR } from "../../src/libraries/conventions.ts";
import { markOfWord } from "../../src/types/results/marks.ts";

// Names that a checker might be tempted to read a meaning into.
const STEMS = ["err", "problem", "getAndLog", "toValue", "when", "onDone", "x", "format", "check"];

const nameAt = (index) => `${STEMS[index % STEMS.length]}N${index}${index % 2 ? "Error" : ""}`;

/** The manual lists these conventions: functions that are called as those of the libraries are. */
const isConvention = (name) =>
  GUARDS.has(name) ||
  MATCHER_NAMES.has(name) ||
  Object.hasOwn(HAND_WRITTEN_ACCESSORS, name) ||
  OWN_ACCESSOR.test(name) ||
  name === "pipe" ||
  !!markOfWord(name);

/** Gives a new name to each variable, parameter and function that a file declares. Properties keep theirs. */
function renamed(main, text) {
  const file = ts.createSourceFile(main, text, ts.ScriptTarget.Latest, true);
  const host = { ...ts.createCompilerHost({}), getSourceFile: (name) => (name === main ? file : undefined) };
  const checker = ts.createProgram([main], { noResolve: true, noLib: true, types: [] }, host).getTypeChecker();
  const isOwn = (declaration) =>
    (ts.isVariableDeclaration(declaration) ||
      ts.isBindingElement(declaration) ||
      ts.isFunctionDeclaration(declaration) ||
      ts.isParameter(declaration)) &&
    !(ts.isParameter(declaration) && (declaration.modifiers || !declaration.parent.body));
  const isTop = (node) => ts.isSourceFile(node) || ts.isModuleBlock(node);
  const isCallable = (declaration) =>
    ts.isFunctionDeclaration(declaration) ||
    (ts.isVariableDeclaration(declaration) && isTop(declaration.parent.parent.parent));
  const names = new Map();
  const edits = [];
  const visit = (node) => {
    ts.forEachChild(node, visit);
    if (!ts.isIdentifier(node) || node.text === "this") return;
    const { parent } = node;
    const isShorthand = ts.isShorthandPropertyAssignment(parent) && parent.name === node;
    const symbol = isShorthand ? checker.getShorthandAssignmentValueSymbol(parent) : checker.getSymbolAtLocation(node);
    const [declaration] = symbol?.declarations ?? [];
    if (!declaration || !symbol.declarations.every(isOwn) || (isCallable(declaration) && isConvention(node.text)))
      return;
    if (!names.has(declaration)) names.set(declaration, nameAt(names.size));
    const isKey =
      isShorthand ||
      (ts.isBindingElement(parent) &&
        ts.isObjectBindingPattern(parent.parent) &&
        parent.name === node &&
        !parent.propertyName &&
        !parent.dotDotDotToken);
    edits.push([node, `${isKey ? `${node.text}: ` : ""}${names.get(declaration)}`]);
  };
  visit(file);
  return edits.reduceRight((sum, [node, name]) => sum.slice(0, node.getStart()) + name + sum.slice(node.end), text);
}

test.each(markedFiles())("%s has the same reports with other names", (name) => {
  const main = path.join(CASES, name);
  const text = fs.readFileSync(main, "utf8");
  const other = renamed(main, text);
  const project = new Project({ main });
  const verdictsOn = (code) =>
    project.lint(code, { preset: presetOf(text), native: true }).map(({ line, messageId }) => `${line} ${messageId}`);
  expect(other).not.toBe(text);
  expect(verdictsOn(other)).toEqual(verdictsOn(text));
});
