import path from "node:path";
import type ts from "typescript";
import type { Checker, TsSymbol } from "../../compiler/checker.js";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { cached } from "../../memo.js";
import { ancestorOf, hasModifier, keyOf } from "../../syntax/nodes.js";
import { importsIn, namesIn, sourceOf, usesOfName, variableNamed } from "../../syntax/scopes.js";
import { declaredName, unaliased } from "../../types/origin.js";
import { IDENTIFIER } from "../../types/type-text.js";
import type { Edit } from "./edits.js";
import { addition, promotions } from "./import-edits.js";
import { styleOf } from "./style.js";

/** Finds the name that a declaration has at some place in a file, and notes the imports that this takes. */
export class Imports {
  private readonly promoted = new Set<Node>();
  private readonly added = new Map<string, Map<string, string>>();
  private readonly declarations: readonly ts.ImportDeclaration[];
  private readonly checker: Checker;
  private readonly known = new Map<TsSymbol, string | undefined>();

  constructor(
    private readonly at: Node,
    private readonly flow: Flow,
  ) {
    this.declarations = importsIn(flow.file);
    this.checker = flow.spaces.checker;
  }

  isDeclared(name: string): boolean {
    return variableNamed(name, this.at) !== undefined;
  }

  nameOf(symbol: TsSymbol): string | undefined {
    return cached(this.known, symbol, () => this.inScope(symbol) ?? this.throughOwner(symbol) ?? this.byImport(symbol));
  }

  /** Something that a package exports, from whichever imported module has it. */
  nameIn(packageName: string, exported: string): string {
    const { origins } = this.flow.spaces;
    for (const declaration of this.declarations) {
      const symbol = this.exportsOf(this.moduleAt(declaration)).find(([name]) => name === exported)?.[1];
      if (symbol && origins.ofSymbol(symbol)?.package === packageName)
        return this.inScope(symbol) ?? this.add(exported, sourceOf(declaration));
    }
    return this.add(exported, packageName);
  }

  edits(): Edit[] {
    return [
      ...promotions(this.promoted, this.flow.file),
      ...[...this.added].map(([source, names]) => addition(source, names, this.flow.file)),
    ];
  }

  private inScope(symbol: TsSymbol): string | undefined {
    const { checker } = this;
    // Only an import can give it another name than its own.
    const imported = namesIn(this.declarations).map(({ text }) => text);
    for (const name of [declaredName(symbol), ...imported]) {
      const variable = variableNamed(name, this.at);
      if (!variable) continue;
      const own = unaliased(checker.getSymbolAtLocation(variable), checker);
      const declaration = ancestorOf(variable, anyKind("ImportDeclaration"));
      if (!declaration) {
        if (own === symbol) return name;
        continue;
      }
      const isNamespace = is(variable.parent, "NamespaceImport");
      if (own !== symbol && !isNamespace) continue;
      // A module may pass it on as a type only.
      const exported = this.exportsOf(this.moduleAt(declaration)).find(([, each]) => each === symbol)?.[0];
      if (exported === undefined) continue;
      this.promoted.add(variable);
      return isNamespace ? styleOf(this.flow.file).member(name, exported) : name;
    }
    return undefined;
  }

  /** `Net.State`, or `Shape.Circle` for a class that a static property holds. */
  private throughOwner(symbol: TsSymbol): string | undefined {
    const declaration = symbol.valueDeclaration;
    const holder = declaration && is(declaration, "ClassExpression") ? declaration.parent : declaration;
    if (!holder) return undefined;
    if (holder !== declaration && is(holder, "VariableDeclaration")) return this.nameAt(holder.name);
    const isStatic = is(holder, "PropertyDeclaration") && hasModifier(holder, "StaticKeyword");
    const block = ancestorOf(holder, anyKind("ModuleDeclaration", "Block"));
    const owner = isStatic ? holder.parent.name : is(block, "ModuleDeclaration") ? block.name : undefined;
    const own = (holder as { name?: Node }).name;
    if (!owner || !is(owner, "Identifier") || !own || !is(own, "Identifier")) return undefined;
    const isExported =
      isStatic || this.exportsOf(this.checker.getSymbolAtLocation(owner)).some(([name]) => name === own.text);
    const ownerName = isExported ? this.nameAt(owner) : undefined;
    return ownerName && `${ownerName}.${own.text}`;
  }

  private nameAt(name: Node): string | undefined {
    const symbol = this.checker.getSymbolAtLocation(name);
    return symbol && this.nameOf(symbol);
  }

  private byImport(symbol: TsSymbol): string | undefined {
    const source = symbol.valueDeclaration?.getSourceFile();
    if (!source) return undefined;
    const home = this.checker.getSymbolAtLocation(source);
    if (!home) {
      const isGlobal = symbol.valueDeclaration && !ancestorOf(symbol.valueDeclaration, anyKind("ModuleBlock"));
      return isGlobal && !this.isDeclared(symbol.name) ? symbol.name : undefined;
    }
    const exportedBy = (module: TsSymbol | undefined): string | undefined =>
      this.exportsOf(module).find(([name, each]) => each === symbol && IDENTIFIER.test(name))?.[0];
    for (const declaration of this.declarations) {
      const name = exportedBy(this.moduleAt(declaration));
      if (name !== undefined) return this.add(name, sourceOf(declaration));
    }
    const name = exportedBy(home);
    const specifier = this.specifierOf(source.fileName);
    return name === undefined || specifier === undefined ? undefined : this.add(name, specifier);
  }

  private specifierOf(fileName: string): string | undefined {
    const own = this.flow.file.fileName;
    const relative = path.posix.relative(path.posix.dirname(own), fileName);
    const [, stem, kind] = /^(.*?)(?:\.d)?\.([cm]?)tsx?$/.exec(relative) ?? [];
    if (stem === undefined || own === fileName || relative.includes("node_modules/")) return undefined;
    const model = this.declarations.map(sourceOf).find((value) => value.startsWith("."));
    const isBare = kind === "" && model !== undefined && !/\.[cm]?[jt]sx?$/.test(model);
    return `${stem.startsWith("../") ? "" : "./"}${stem}${isBare ? "" : `.${kind ?? ""}js`}`;
  }

  private add(exported: string, source: string): string {
    const names = cached(this.added, source, () => new Map<string, string>());
    const taken = new Set([...this.added.values()].flatMap((each) => [...each.values()]));
    // A new import must not hide a global that the file uses.
    const isFree = (name: string): boolean =>
      !taken.has(name) &&
      !this.isDeclared(name) &&
      usesOfName(name, this.flow.file).length === 0 &&
      !this.flow.file.statements.some((statement) => keyOf(statement) === name);
    return cached(names, exported, () => {
      const stem = exported === "default" ? "Imported" : exported;
      let name = stem;
      for (let count = 2; !isFree(name); count++) name = `${stem}${String(count)}`;
      return name;
    });
  }

  private moduleAt({ moduleSpecifier }: ts.ImportDeclaration): TsSymbol | undefined {
    return this.checker.getSymbolAtLocation(moduleSpecifier);
  }

  /** What a module exports as values. */
  private exportsOf(module: TsSymbol | undefined): (readonly [string, TsSymbol | undefined])[] {
    const isType = (node: Node): boolean =>
      is(node, "ExportSpecifier") && (node.isTypeOnly || node.parent.parent.isTypeOnly);
    return (module ? this.checker.getExportsOfModule(module) : [])
      .filter(({ declarations }) => !declarations?.some(isType))
      .map((symbol) => [symbol.name, unaliased(symbol, this.checker)] as const);
  }
}
