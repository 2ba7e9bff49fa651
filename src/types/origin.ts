import path from "node:path";
import { SymbolFlags, type Checker, type TsSymbol } from "../compiler/checker.js";
import { is, type Node } from "../compiler/syntax.js";
import { isRecord } from "../input.js";
import { cached } from "../memo.js";
import { isLibFile } from "../paths.js";
import { writtenIn } from "../syntax/generated.js";
import { isMember, isReference, keyOf, lastNameIn } from "../syntax/nodes.js";
import { isConstant } from "../syntax/scopes.js";

/** Where something is declared, whatever name or path it was imported by. */
export interface Origin {
  readonly name: string;
  readonly package: string | undefined;
  /** The declaring file's name, or for an `index` its folder's, in lower case and without extensions. */
  readonly module: string;
  readonly isBuiltIn: boolean;
}

/** Finds the declarations behind types and values. Make one for each program: it remembers what it reads from disk. */
export class Origins {
  private readonly packages = new Map<string, string | undefined>();
  private readonly origins = new Map<TsSymbol, Origin | undefined>();
  private readonly renames = new Map<TsSymbol, TsSymbol | undefined>();

  constructor(private readonly checker: Checker) {}

  ofSymbol(symbol: TsSymbol | undefined): Origin | undefined {
    if (!symbol) return undefined;
    return cached(this.origins, symbol, () => {
      const [file] = this.checker.filesOf(symbol);
      if (file === undefined) return undefined;
      const stem = path.basename(file).replace(/\..*/, "");
      return {
        name: declaredName(symbol),
        package: this.packageIn(path.dirname(file)),
        module: (stem === "index" ? path.basename(path.dirname(file)) : stem).toLowerCase(),
        isBuiltIn: isLibFile(file),
      };
    });
  }

  ofValue(expression: Node): Origin | undefined {
    return this.ofSymbol(this.symbolOf(expression));
  }

  /** The symbol that a name stands for, through imports, re-exports and constants that only rename it. */
  symbolOf(expression: Node): TsSymbol | undefined {
    const seen = new Set<TsSymbol>();
    let symbol = this.symbolAt(expression);
    while (symbol && !seen.has(symbol)) {
      const current: TsSymbol = symbol;
      seen.add(current);
      symbol = cached(this.renames, current, () => this.renamedBy(current)) ?? current;
    }
    return symbol;
  }

  /** The symbol that a name itself has. */
  symbolAt(node: Node): TsSymbol | undefined {
    if (is(node, "ShorthandPropertyAssignment")) return this.checker.getShorthandAssignmentValueSymbol(node);
    // A template reaches what its script imports through the converter's wrappers.
    const written = writtenIn(node);
    const imported =
      written !== node &&
      is(written, "Identifier") &&
      this.checker.resolveName(written.text, node, SymbolFlags.Alias, true);
    if (imported) return imported;
    const isNamed = is(node, "ElementAccessExpression") ? keyOf(node) !== undefined : isReference(node);
    return isNamed ? this.checker.getSymbolAtLocation(lastNameIn(node)) : undefined;
  }

  /** The manifest's own name holds under npm aliases, pnpm's store and workspaces, where the folder's does not. */
  packageIn(folder: string): string | undefined {
    return cached(this.packages, folder, () => {
      const manifest = this.checker.files.readJson(path.join(folder, "package.json"));
      if (isRecord(manifest) && typeof manifest.name === "string") return manifest.name;
      return path.dirname(folder) === folder ? undefined : this.packageIn(path.dirname(folder));
    });
  }

  /** The declaration of a value that is not built in. Those have no code, and the DOM's file is slow to fetch. */
  codeOf(symbol: TsSymbol | undefined): Node | undefined {
    return symbol && !this.checker.filesOf(symbol).some(isLibFile) ? symbol.valueDeclaration : undefined;
  }

  private renamedBy(symbol: TsSymbol): TsSymbol | undefined {
    if (symbol.flags & SymbolFlags.Alias) return this.checker.getAliasedSymbol(symbol);
    const declaration = symbol.flags & SymbolFlags.Variable ? this.codeOf(symbol) : undefined;
    if (is(declaration, "BindingElement") && is(declaration.parent, "ObjectBindingPattern")) {
      const key = isConstant(declaration.parent.parent) ? keyOf(declaration) : undefined;
      return key === undefined ? undefined : this.checker.getTypeAtLocation(declaration.parent).getProperty(key);
    }
    const initializer = isConstant(declaration) ? declaration.initializer : undefined;
    return is(initializer, "Identifier") || isMember(initializer) ? this.symbolAt(initializer) : undefined;
  }
}

/** What an import or a re-export stands for. Unlike `Origins.symbolOf`, it needs no types. */
export const unaliased = (symbol: TsSymbol | undefined, checker: Checker): TsSymbol | undefined =>
  symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** Without what bundlers add (`Result$1`), and the declaration's own name for a default export. */
export function declaredName(symbol: TsSymbol): string {
  const declaration = symbol.name === "default" ? symbol.declarations?.[0] : undefined;
  return ((declaration && keyOf(declaration)) ?? symbol.name).replace(/(?<=.)\$\d+$/, "");
}
