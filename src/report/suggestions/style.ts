import { AST_NODE_TYPES as T, AST_TOKEN_TYPES, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../memo.js";
import { descendantsOf, topLevelOf } from "../../syntax/nodes.js";
import { IDENTIFIER, quoted } from "../../types/type-text.js";

type SourceCode = Readonly<TSESLint.SourceCode>;

const ENDS_IN_SEMICOLON = new Set([
  T.ImportDeclaration,
  T.ExpressionStatement,
  T.ReturnStatement,
  T.ThrowStatement,
  T.BreakStatement,
  T.TSTypeAliasDeclaration,
]);

/** This many statements show whether a file uses semicolons. */
const SAMPLE = 5;

/** How a file is written, so that new code looks like the rest. */
export class Style {
  readonly newline: string;
  readonly step: string;
  readonly semicolon: string;
  private readonly quote: string;

  constructor(private readonly sourceCode: SourceCode) {
    const { text, ast, lines } = sourceCode;
    const mostly = (votes: readonly boolean[]): boolean => 2 * votes.filter(Boolean).length > votes.length;
    const strings = ast.tokens.filter(({ type }) => type === AST_TOKEN_TYPES.String);
    const statements: TSESTree.Node[] = [];
    for (const outer of topLevelOf(ast)) {
      if (statements.length >= SAMPLE) break;
      statements.push(
        ...descendantsOf(outer)
          .filter(({ type }) => ENDS_IN_SEMICOLON.has(type))
          .slice(0, SAMPLE),
      );
    }
    const indented = ast.tokens.find(({ loc }) => /^[ \t]/.test(lines[loc.start.line - 1] ?? ""));
    this.newline = /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
    this.step = indented ? this.indentOf(indented) : "  ";
    this.semicolon = mostly(statements.map(({ range }) => text[range[1] - 1] !== ";")) ? "" : ";";
    this.quote = mostly(strings.map(({ value }) => value.startsWith("'"))) ? "'" : '"';
  }

  indentOf({ loc }: TSESTree.Node | TSESTree.Token): string {
    return /^[ \t]*/.exec(this.sourceCode.lines[loc.start.line - 1] ?? "")?.[0] ?? "";
  }

  startsLine(node: TSESTree.Node | TSESTree.Token): boolean {
    return this.indentOf(node).length === node.loc.start.column;
  }

  /** Any text as a string literal. `</` is escaped because it would end a component's script block. */
  string(text: string): string {
    const double = quoted(text).replace(/<\//g, "<\\/");
    if (this.quote === '"') return double;
    return `'${double.slice(1, -1).replace(/\\.|'/g, (mark) => (mark === '\\"' ? '"' : mark === "'" ? "\\'" : mark))}'`;
  }

  key(name: string): string {
    if (name === "__proto__") return `[${this.string(name)}]`;
    return IDENTIFIER.test(name) || /^(?:0|[1-9]\d{0,8})$/.test(name) ? name : this.string(name);
  }

  member(owner: string, name: string, isOptional = false): string {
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

  /** Where a node's own comments end: those on its last line, and those below it that are indented further. */
  endOf(node: TSESTree.Node | TSESTree.Token, deeperThan = Infinity): { offset: number; line: number } {
    let last = node;
    for (const comment of this.sourceCode.getCommentsAfter(node)) {
      if (comment.loc.start.line > last.loc.end.line && comment.loc.start.column <= deeperThan) break;
      last = comment;
    }
    return { offset: last.range[1], line: last.loc.end.line };
  }
}

export const styleOf = memoize((sourceCode: SourceCode): Style => new Style(sourceCode));
