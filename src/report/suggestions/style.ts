import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { quoted } from "../../input.js";
import { memoize } from "../../memo.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { importsIn } from "../../syntax/scopes.js";
import { commentsAt, linesOf, type Lines } from "../../syntax/text.js";
import { IDENTIFIER, keyText } from "../../types/type-text.js";
import { unwritable } from "./edits.js";

const END_IN_SEMICOLON = [
  "ImportDeclaration",
  "ExpressionStatement",
  "ReturnStatement",
  "ThrowStatement",
  "BreakStatement",
  "TypeAliasDeclaration",
] as const;

/** This many statements show whether a file uses semicolons. */
const SAMPLE = 20;

/** How a file is written, so that new code looks like the rest. */
export class Style {
  readonly newline: string;
  readonly step: string;
  readonly semicolon: string;
  readonly text: string;
  private readonly quote: string;
  private readonly rows: Lines;

  constructor(file: ts.SourceFile) {
    const { text } = file;
    const mostly = (votes: readonly boolean[]): boolean => 2 * votes.filter(Boolean).length > votes.length;
    const statements = nodesOfKinds(file, ...END_IN_SEMICOLON).toSorted((left, right) => left.pos - right.pos);
    const strings = [
      ...importsIn(file).map((node) => node.moduleSpecifier),
      ...nodesOfKinds(file, "StringLiteral").filter((node) => !is(node.parent, "JsxAttribute")),
    ];
    this.text = text;
    this.rows = linesOf(file);
    this.newline = /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
    this.step = /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ";
    this.semicolon = mostly(statements.slice(0, SAMPLE).map(({ end }) => text[end - 1] !== ";")) ? "" : ";";
    this.quote = mostly(strings.map(({ end }) => text[end - 1] === "'")) ? "'" : '"';
  }

  lineAt(offset: number): number {
    return this.rows.positionOf(offset).line;
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.rows.textOf(this.lineAt(offset)))?.[0] ?? "";
  }

  indentOf(node: Node): string {
    return this.indentAt(node.getStart());
  }

  startsLine(at: Node | number): boolean {
    const offset = typeof at === "number" ? at : at.getStart();
    return this.indentAt(offset).length === this.rows.positionOf(offset).column;
  }

  /** Any text as a string literal. `</` is escaped because it would end a component's script block. */
  string(text: string): string {
    const double = quoted(text).replace(/<\//g, "<\\/");
    if (this.quote === '"') return double;
    return `'${double.slice(1, -1).replace(/\\.|'/g, (mark) => (mark === '\\"' ? '"' : mark === "'" ? "\\'" : mark))}'`;
  }

  key(name: string): string {
    if (keyText(name).startsWith("[")) unwritable();
    if (name === "__proto__") return `[${this.string(name)}]`;
    return IDENTIFIER.test(name) || /^(?:0|[1-9]\d{0,8})$/.test(name) ? name : this.string(name);
  }

  member(owner: string, name: string, isOptional = false): string {
    if (keyText(name).startsWith("[")) unwritable();
    const access = IDENTIFIER.test(name) ? `.${name}` : `${isOptional ? "." : ""}[${this.string(name)}]`;
    return `${owner}${isOptional ? "?" : ""}${access}`;
  }

  indented(lines: readonly string[]): string[] {
    return lines.map((line) => this.step + line);
  }

  /** Lines of code, each on a line of its own after whatever comes before. */
  lines(lines: readonly string[], indent: string): string {
    return lines.map((line) => this.newline + indent + line).join("");
  }

  /** Where the comments of the code that ends at `end` stop: those on its line, and those below that are indented further. */
  endOf(end: number, deeperThan = Infinity): number {
    let last = end;
    for (const comment of commentsAt(this.text, end)) {
      const { line, column } = this.rows.positionOf(comment.start);
      if (line > this.lineAt(last) && column <= deeperThan) break;
      last = comment.end;
    }
    return last;
  }
}

export const styleOf = memoize((file: ts.SourceFile): Style => new Style(file));
