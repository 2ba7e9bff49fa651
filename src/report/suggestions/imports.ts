import path from "node:path";
import { AST_NODE_TYPES as T, ASTUtils, type TSESTree } from "@typescript-eslint/utils";
import { declaredName, unaliased } from "../../types/origin.js";
import type { LintedFile } from "../../linting/file.js";
import { cached } from "../../memo.js";
import { ts } from "../../compiler/typescript.js";
import type { Node } from "../../syntax/nodes.js";
import type { Variable } from "../../flow/places.js";
import { IDENTIFIER } from "../../types/type-text.js";
import type { Edit } from "./edits.js";
import { addition, importsIn, promotions } from "./import-edits.js";
import { styleOf } from "./style.js";

/** Finds the name that a declaration has at some place in a file, and notes the imports that this takes. */
export class Imports {
  private readonly promoted = new Set<Node>();
  private readonly added = new Map<string, Map<string, string>>();
  private readonly declarations: readonly TSESTree.ImportDeclaration[];
  private readonly known = new Map<ts.Symbol, string | undefined>();

  constructor(
    private readonly at: Node,
    private readonly file: LintedFile,
  ) {
    this.declarations = importsIn(file);
  }

  variableNamed(name: string): Variable | undefined {
    const variable = ASTUtils.findVariable(this.file.sourceCode.getScope(this.at), name);
    return variable?.defs.length ? variable : undefined;
  }

  nameOf(symbol: ts.Symbol): string | undefined {
    return cached(this.known, symbol, () => this.inScope(symbol) ?? this.throughOwner(symbol) ?? this.byImport(symbol));
  }

  /** Something that a package exports, from whichever imported module has it. */
  nameIn(packageName: string, exported: string): string {
    const { origins } = this.file.spaces;
    for (const { source } of this.declarations) {
      const symbol = this.exportsOf(this.moduleAt(source)).find(([name]) => name === exported)?.[1];
      if (symbol && origins.ofSymbol(symbol)?.package === packageName)
        return this.inScope(symbol) ?? this.add(exported, source.value);
    }
    return this.add(exported, packageName);
  }

  edits(): Edit[] {
    return [
      ...promotions(this.promoted, this.file),
      ...[...this.added].map(([source, names]) => addition(source, names, this.file)),
    ];
  }

  private inScope(symbol: ts.Symbol): string | undefined {
    const { checker, sourceCode } = this.file;
    // Only an import can give it another name than its own.
    const imported = this.declarations.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
    for (const name of [declaredName(symbol), ...imported]) {
      const definition = this.variableNamed(name)?.defs[0];
      if (!definition) continue;
      const own = unaliased(checker.getSymbolAtLocation(this.file.tsNodeOf(definition.name)), checker);
      if (definition.parent?.type !== T.ImportDeclaration) {
        if (own === symbol) return name;
        continue;
      }
      const isNamespace = definition.node.type === T.ImportNamespaceSpecifier;
      if (own !== symbol && !isNamespace) continue;
      // A module may pass it on as a type only.
      const exported = this.exportsOf(this.moduleAt(definition.parent.source)).find(([, each]) => each === symbol)?.[0];
      if (exported === undefined) continue;
      this.promoted.add(definition.node);
      return isNamespace ? styleOf(sourceCode).member(name, exported) : name;
    }
    return undefined;
  }

  /** `Net.State`, or `Shape.Circle` for a class that a static property holds. */
  private throughOwner(symbol: ts.Symbol): string | undefined {
    const declaration = symbol.valueDeclaration;
    const holder = declaration && ts.isClassExpression(declaration) ? declaration.parent : declaration;
    if (!holder) return undefined;
    if (holder !== declaration && ts.isVariableDeclaration(holder)) return this.nameAt(holder.name);
    const isStatic =
      ts.isPropertyDeclaration(holder) && holder.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.StaticKeyword);
    const block = ts.findAncestor(holder, (node) => ts.isModuleDeclaration(node) || ts.isBlock(node));
    const owner = isStatic ? holder.parent.name : block && ts.isModuleDeclaration(block) ? block.name : undefined;
    const own = ts.getNameOfDeclaration(holder as ts.Declaration);
    if (!owner || !ts.isIdentifier(owner) || !own || !ts.isIdentifier(own)) return undefined;
    const isExported =
      isStatic === true ||
      this.exportsOf(this.file.checker.getSymbolAtLocation(owner)).some(([name]) => name === own.text);
    const ownerName = isExported ? this.nameAt(owner) : undefined;
    return ownerName && `${ownerName}.${own.text}`;
  }

  private nameAt(name: ts.Node): string | undefined {
    const symbol = this.file.checker.getSymbolAtLocation(name);
    return symbol && this.nameOf(symbol);
  }

  private byImport(symbol: ts.Symbol): string | undefined {
    const source = symbol.valueDeclaration?.getSourceFile();
    if (!source) return undefined;
    const home = this.file.checker.getSymbolAtLocation(source);
    if (!home) {
      const isGlobal =
        symbol.valueDeclaration && ts.findAncestor(symbol.valueDeclaration, ts.isModuleBlock) === undefined;
      return isGlobal && !this.variableNamed(symbol.name) ? symbol.name : undefined;
    }
    const exportedBy = (module: ts.Symbol | undefined): string | undefined =>
      this.exportsOf(module).find(([name, each]) => each === symbol && IDENTIFIER.test(name))?.[0];
    for (const { source: specifier } of this.declarations) {
      const name = exportedBy(this.moduleAt(specifier));
      if (name !== undefined) return this.add(name, specifier.value);
    }
    const name = exportedBy(home);
    const specifier = this.specifierOf(source.fileName);
    return name === undefined || specifier === undefined ? undefined : this.add(name, specifier);
  }

  private specifierOf(fileName: string): string | undefined {
    const own = this.file.tsNodeOf(this.at).getSourceFile().fileName;
    const relative = path.posix.relative(path.posix.dirname(own), fileName);
    const [, stem, kind] = /^(.*?)(?:\.d)?\.([cm]?)tsx?$/.exec(relative) ?? [];
    if (stem === undefined || own === fileName || relative.includes("node_modules/")) return undefined;
    const model = this.declarations.map(({ source }) => source.value).find((value) => value.startsWith("."));
    const isBare = kind === "" && model !== undefined && !/\.[cm]?[jt]sx?$/.test(model);
    return `${stem.startsWith("../") ? "" : "./"}${stem}${isBare ? "" : `.${kind ?? ""}js`}`;
  }

  private add(exported: string, source: string): string {
    const names = cached(this.added, source, () => new Map<string, string>());
    const taken = new Set([...this.added.values()].flatMap((each) => [...each.values()]));
    // A new import must not hide a global that the file uses.
    const isFree = (name: string): boolean =>
      !taken.has(name) &&
      !this.variableNamed(name) &&
      !this.file.sourceCode.scopeManager?.globalScope?.set.get(name)?.references.length;
    return cached(names, exported, () => {
      const stem = exported === "default" ? "Imported" : exported;
      let name = stem;
      for (let count = 2; !isFree(name); count++) name = `${stem}${String(count)}`;
      return name;
    });
  }

  private moduleAt(specifier: Node): ts.Symbol | undefined {
    return this.file.checker.getSymbolAtLocation(this.file.tsNodeOf(specifier));
  }

  /** What a module exports as values. */
  private exportsOf(module: ts.Symbol | undefined): (readonly [string, ts.Symbol | undefined])[] {
    return (module ? this.file.checker.getExportsOfModule(module) : [])
      .filter(
        ({ declarations }) =>
          !declarations?.some(
            (node) => ts.isExportSpecifier(node) && (node.isTypeOnly || node.parent.parent.isTypeOnly),
          ),
      )
      .map((symbol) => [symbol.name, unaliased(symbol, this.file.checker)] as const);
  }
}
