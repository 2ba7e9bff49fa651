import path from "node:path";
import { AST_NODE_TYPES as T, ASTUtils, type TSESTree } from "@typescript-eslint/utils";
import type { LintedFile } from "../linting/file.js";
import { cached } from "../support/memo.js";
import { ts } from "../support/typescript.js";
import { topLevelOf, type Node } from "../syntax/nodes.js";
import type { Variable } from "../syntax/places.js";
import { IDENTIFIER } from "../unions/type-text.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { styleOf } from "./style.js";

/** Finds the name that a declaration has at some place in a file, and notes the imports that this takes. */
export class Imports {
  private readonly promoted = new Set<TSESTree.ImportClause>();
  private readonly added = new Map<string, Map<string, string>>();
  private readonly declarations: readonly TSESTree.ImportDeclaration[];
  private readonly known = new Map<ts.Symbol, string | undefined>();

  constructor(
    private readonly at: Node,
    private readonly file: LintedFile,
  ) {
    this.declarations = topLevelOf(file.sourceCode.ast).filter((node) => node.type === T.ImportDeclaration);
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
    return [...this.promotions(), ...[...this.added].map(([source, names]) => this.addition(source, names))];
  }

  private inScope(symbol: ts.Symbol): string | undefined {
    const { checker, sourceCode } = this.file;
    for (
      let scope: ReturnType<typeof sourceCode.getScope> | null = sourceCode.getScope(this.at);
      scope;
      scope = scope.upper
    ) {
      for (const variable of scope.variables) {
        const [definition] = variable.defs;
        if (!definition || this.variableNamed(variable.name) !== variable) continue;
        const own = this.resolve(checker.getSymbolAtLocation(this.file.tsNodeOf(definition.name)));
        const isNamespace = definition.node.type === T.ImportNamespaceSpecifier;
        const member = isNamespace ? this.exportsOf(own).find(([, each]) => each === symbol)?.[0] : undefined;
        if (own !== symbol && member === undefined) continue;
        if (definition.parent?.type === T.ImportDeclaration)
          this.promoted.add(definition.node as TSESTree.ImportClause);
        return member === undefined ? variable.name : styleOf(sourceCode).member(variable.name, member);
      }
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

  private resolve(symbol: ts.Symbol | undefined): ts.Symbol | undefined {
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? this.file.checker.getAliasedSymbol(symbol) : symbol;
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
      .map((symbol) => [symbol.name, this.resolve(symbol)] as const);
  }

  private addition(source: string, names: ReadonlyMap<string, string>): Edit {
    const style = styleOf(this.file.sourceCode);
    const list = [...names]
      .map(([exported, local]) => (exported === local ? local : `${exported} as ${local}`))
      .join(", ");
    const sibling = this.declarations
      .find((node) => node.source.value === source && node.importKind === "value")
      ?.specifiers.findLast(({ type }) => type === T.ImportSpecifier);
    if (sibling) return insertion(sibling.range[1], `, ${list}`);
    const statement = `import { ${list} } from ${style.string(source)}${style.semicolon}`;
    const last = this.declarations.at(-1);
    if (!last) {
      // Above the first statement's own comment, but below a directive such as "use client".
      const first =
        topLevelOf(this.file.sourceCode.ast).find((node) => !("directive" in node && node.directive)) ?? unwritable();
      const comment = this.file.sourceCode.getCommentsBefore(first).at(-1);
      const isAttached =
        comment?.loc.end.line === first.loc.start.line - 1 &&
        /^\*|eslint-disable-next|@ts-(?:expect|ignore)/.test(comment.value);
      return insertion((isAttached ? comment : first).range[0], statement + style.lines([""], style.indentOf(first)));
    }
    return insertion(style.endOf(last).offset, style.lines([statement], style.indentOf(last)));
  }

  /** `import type { A, B }` becomes `import { A, type B }`. */
  private promotions(): Edit[] {
    const { sourceCode } = this.file;
    const removal = (keyword: TSESTree.Token | null | undefined): Edit[] =>
      keyword
        ? [
            {
              range: [keyword.range[0], keyword.range[1] + Number(sourceCode.text[keyword.range[1]] === " ")],
              text: "",
            },
          ]
        : [];
    return this.declarations.flatMap((declaration) => {
      const needed = declaration.specifiers.filter((specifier) => this.promoted.has(specifier));
      if (declaration.importKind !== "type" || needed.length === 0) {
        return needed.flatMap((specifier) =>
          specifier.type === T.ImportSpecifier && specifier.importKind === "type"
            ? removal(sourceCode.getFirstToken(specifier))
            : [],
        );
      }
      const others = declaration.specifiers.filter((specifier) => !needed.includes(specifier));
      return [
        ...removal(sourceCode.getFirstToken(declaration, 1)),
        ...others.map(({ range }) => insertion(range[0], "type ")),
      ];
    });
  }
}
