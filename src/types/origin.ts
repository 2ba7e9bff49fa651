import fs from "node:fs";
import path from "node:path";
import { cached } from "../memo.js";
import { ts } from "../compiler/typescript.js";

/** Where something is declared, whatever name or path it was imported by. */
export interface Origin {
  readonly name: string;
  readonly package: string | undefined;
  /** The declaring file's name, without extensions. */
  readonly module: string;
  readonly isBuiltIn: boolean;
}

/** Finds the declarations behind types and values. Make one for each program: it remembers what it reads from disk. */
export class Origins {
  private readonly packages = new Map<string, string | undefined>();
  private readonly origins = new Map<ts.Symbol, Origin | undefined>();

  constructor(private readonly checker: ts.TypeChecker) {}

  ofSymbol(symbol: ts.Symbol | undefined): Origin | undefined {
    if (!symbol) return undefined;
    return cached(this.origins, symbol, () => {
      const declaration = symbol.declarations?.[0];
      if (!declaration) return undefined;
      const { fileName } = declaration.getSourceFile();
      return {
        name: declaredName(symbol),
        package: this.packageIn(path.dirname(fileName)),
        module: path.basename(fileName).replace(/\..*/, ""),
        isBuiltIn: isBuiltIn(declaration),
      };
    });
  }

  ofValue(expression: ts.Node): Origin | undefined {
    return this.ofSymbol(this.symbolOf(expression));
  }

  /** The symbol that a name stands for, through imports, re-exports and constants that only rename it. */
  symbolOf(expression: ts.Node): ts.Symbol | undefined {
    const seen = new Set<ts.Symbol>();
    let symbol = ts.isShorthandPropertyAssignment(expression)
      ? this.checker.getShorthandAssignmentValueSymbol(expression)
      : this.symbolAt(expression);
    while (symbol && !seen.has(symbol)) {
      seen.add(symbol);
      symbol = this.renamedBy(symbol) ?? symbol;
    }
    return symbol;
  }

  private symbolAt(node: ts.Node): ts.Symbol | undefined {
    if (ts.isElementAccessExpression(node)) return this.checker.getSymbolAtLocation(node.argumentExpression);
    if (ts.isPropertyAccessExpression(node)) return this.checker.getSymbolAtLocation(node.name);
    return ts.isIdentifier(node) ? this.checker.getSymbolAtLocation(node) : undefined;
  }

  private renamedBy(symbol: ts.Symbol): ts.Symbol | undefined {
    if (symbol.flags & ts.SymbolFlags.Alias) return this.checker.getAliasedSymbol(symbol);
    const declaration = symbol.flags & ts.SymbolFlags.Variable ? symbol.valueDeclaration : undefined;
    if (!declaration) return undefined;
    if (ts.isBindingElement(declaration) && ts.isObjectBindingPattern(declaration.parent)) {
      const name = declaration.propertyName ?? declaration.name;
      if (!ts.isIdentifier(name) || !isConst(declaration.parent.parent)) return undefined;
      return this.checker.getTypeAtLocation(declaration.parent).getProperty(name.text);
    }
    const initializer = constInitializer(symbol);
    return initializer && this.symbolAt(initializer);
  }

  /** The manifest's own name holds under npm aliases, pnpm's store and workspaces, where the folder's does not. */
  private packageIn(folder: string): string | undefined {
    return cached(this.packages, folder, () => {
      const parent = path.dirname(folder);
      return manifestName(folder) ?? (parent === folder ? undefined : this.packageIn(parent));
    });
  }
}

/** Whether something is declared by the language or the DOM. */
export const isBuiltIn = (declaration: ts.Node | undefined): boolean =>
  /\/lib\.(?:es|dom|webworker)[\w.]*\.ts$/.test(declaration?.getSourceFile().fileName ?? "");

/** What an import or a re-export stands for. Unlike `Origins.symbolOf`, it needs no types. */
export const unaliased = (symbol: ts.Symbol | undefined, checker: ts.TypeChecker): ts.Symbol | undefined =>
  symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

function isConst(declaration: ts.Node): declaration is ts.VariableDeclaration {
  return ts.isVariableDeclaration(declaration) && (declaration.parent.flags & ts.NodeFlags.Const) !== 0;
}

export function constInitializer(symbol: ts.Symbol | undefined): ts.Expression | undefined {
  const declaration = symbol?.valueDeclaration;
  return declaration && isConst(declaration) ? declaration.initializer : undefined;
}

/** Without what bundlers add (`Result$1`), and the declaration's own name for a default export. */
export function declaredName(symbol: ts.Symbol): string {
  const declaration = symbol.name === "default" ? symbol.declarations?.[0] : undefined;
  const own = declaration && ts.getNameOfDeclaration(declaration);
  return (own && ts.isIdentifier(own) ? own.text : symbol.name).replace(/(?<=.)\$\d+$/, "");
}

function manifestName(folder: string): string | undefined {
  const file = path.join(folder, "package.json");
  if (!fs.existsSync(file)) return undefined;
  try {
    const { name } = JSON.parse(fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "")) as { name?: unknown };
    return typeof name === "string" ? name : undefined;
  } catch {
    // A manifest that is being edited names no package for now.
    return undefined;
  }
}
