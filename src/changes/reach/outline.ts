// A file as the parts that a change can touch, each with the names that it gives and takes. It needs no types.
import type ts from "typescript";
import { anyKind, is, kindOf, type Node } from "../../compiler/syntax.js";
import { hasExtension, isScript, TYPESCRIPT } from "../../extensions.js";
import { cached, lazy, memoize } from "../../memo.js";
import type { FileText } from "../../program/texts.js";
import { isFunction } from "../../syntax/functions.js";
import { childrenOf, hasModifier, isMember, isText, skipOuterExpressions } from "../../syntax/nodes.js";
import { isBinary } from "../../syntax/operators.js";
import { sourceOf } from "../../syntax/scopes.js";
import { namesDeclaredBy } from "../../syntax/statements.js";
import { wordsIn, type Range } from "../../syntax/text.js";
import { isAsset, specifiersInText } from "./imports.js";
import { signatureOf } from "./signatures.js";

/** All that a module exports, whatever that is. */
export const EVERY_NAME = "*";

/** A statement at a file's top, or one name of an import or an export. */
export interface Part {
  /** Two parts with the same text are the same. */
  readonly text: string;
  readonly range: Range;
  readonly declares: readonly string[];
  readonly exports: readonly string[];
  readonly imports: readonly { readonly specifier: string; readonly name: string }[];
  /** The words in it, and those of them that it does not only render as a tag of JSX. */
  readonly mentions: ReadonlySet<string>;
  readonly runs: ReadonlySet<string>;
  /** All that decides its type, where that is less than its text. */
  readonly signature?: () => string;
  /** It is an `export *`. */
  readonly passesAllOn?: boolean;
  /** A file can depend on it without importing it. */
  readonly isGlobal?: boolean;
  /** The specifier of an import that takes no name. */
  readonly importsEffects?: string;
  readonly isValue?: boolean;
  /** An alias that may be a union. One that `derives` makes its cases of keys, of a value or of a template. */
  readonly alias?: { readonly name: string; readonly derives: boolean };
}

export interface Outline {
  readonly parts: readonly Part[];
  readonly byMention: ReadonlyMap<string, readonly Part[]>;
  readonly bySpecifier: ReadonlyMap<string, readonly Part[]>;
}

const NOTHING = { declares: [], exports: [], imports: [], mentions: new Set<string>(), runs: new Set<string>() };

/** Going by words takes in too much, and never too little. */
function partOfText(text: string, range: Range): Part {
  return {
    ...NOTHING,
    text,
    range,
    imports: specifiersInText(text).map((specifier) => ({ specifier, name: EVERY_NAME })),
    mentions: wordsIn(text),
    runs: new Set(text.match(/(?<![\p{L}\p{N}_$]|<\/?)[\p{L}\p{N}_$]+/gu)),
  };
}

function partsOfImport(node: ts.ImportDeclaration): Part[] {
  const specifier = sourceOf(node);
  const range: Range = [node.pos, node.end];
  const partOf = (name: string, local: string): Part => ({
    ...NOTHING,
    text: JSON.stringify(["import", specifier, name, local]),
    range,
    declares: [local],
    imports: [{ specifier, name }],
  });
  if (!node.importClause)
    return [{ ...NOTHING, text: specifier, range, isGlobal: !isAsset(specifier), importsEffects: specifier }];
  const { name, namedBindings: bindings } = node.importClause;
  return [
    ...(name ? [partOf("default", name.text)] : []),
    ...(is(bindings, "NamespaceImport") ? [partOf(EVERY_NAME, bindings.name.text)] : []),
    ...(is(bindings, "NamedImports")
      ? bindings.elements.map((each) => partOf((each.propertyName ?? each.name).text, each.name.text))
      : []),
  ];
}

function partsOfExport({ exportClause, moduleSpecifier, pos, end }: ts.ExportDeclaration): Part[] {
  const specifier = isText(moduleSpecifier) ? moduleSpecifier.text : undefined;
  const partOf = (name: string, exported: string): Part => ({
    ...NOTHING,
    text: JSON.stringify(["export", specifier, name, exported]),
    range: [pos, end],
    exports: [exported],
    ...(specifier === undefined
      ? { mentions: new Set([name]), runs: new Set([name]) }
      : { imports: [{ specifier, name }] }),
  });
  if (!exportClause) return [{ ...partOf(EVERY_NAME, EVERY_NAME), passesAllOn: true }];
  if (is(exportClause, "NamespaceExport")) return [partOf(EVERY_NAME, exportClause.name.text)];
  return exportClause.elements.map((each) => partOf((each.propertyName ?? each.name).text, each.name.text));
}

function rootNameOf(outer: Node): string[] {
  const node = skipOuterExpressions(outer);
  return isMember(node) ? rootNameOf(node.expression) : is(node, "Identifier") ? [node.text] : [];
}

/** An assignment adds to what it is made on, and a subclass to the cases of its base. */
function namesExtendedBy(statement: Node): string[] {
  if (is(statement, "ExpressionStatement") && isBinary(statement.expression, "="))
    return rootNameOf(statement.expression.left);
  const clauses = is(statement, "ClassDeclaration") ? (statement.heritageClauses ?? []) : [];
  return clauses.flatMap(({ types }) => types.flatMap(({ expression }) => rootNameOf(expression)));
}

function exportsOf(statement: Node): string[] {
  if (is(statement, "ExportAssignment")) return [statement.isExportEquals ? EVERY_NAME : "default"];
  if (hasModifier(statement, "DefaultKeyword")) return ["default"];
  return hasModifier(statement, "ExportKeyword") ? namesDeclaredBy(statement) : [];
}

const isNoUnion = anyKind("TypeLiteral", "FunctionType", "MappedType", "ArrayType", "TupleType");
const isDerivation = anyKind("TypeQuery", "TypeOperator", "TemplateLiteralType", "IndexedAccessType");

function aliasOf(statement: Node): Part["alias"] {
  if (!is(statement, "TypeAliasDeclaration") || statement.typeParameters || isNoUnion(statement.type)) return undefined;
  const derives = (node: Node): boolean => isDerivation(node) || childrenOf(node).some(derives);
  return { name: statement.name.text, derives: derives(statement.type) };
}

const holdsData = (statement: Node): boolean =>
  is(statement, "VariableStatement") &&
  !statement.declarationList.declarations.every(({ initializer }) => isFunction(initializer));

function partsOf(statement: Node, source: FileText, isModule: boolean): Part[] {
  const { text } = source;
  if (is(statement, "ImportDeclaration")) return partsOfImport(statement);
  if (is(statement, "ExportDeclaration")) return partsOfExport(statement);
  const { pos, end } = statement;
  const augments = is(statement, "ModuleDeclaration") && (isText(statement.name) || statement.name.text === "global");
  return [
    {
      ...partOfText(text.slice(pos, end).trim(), [pos, end]),
      declares: [...namesDeclaredBy(statement), ...namesExtendedBy(statement)],
      exports: exportsOf(statement),
      signature: lazy(() => signatureOf(statement, source)),
      isGlobal: !isModule || augments || is(statement, "NamespaceExportDeclaration"),
      isValue: is(statement, "ClassDeclaration") || holdsData(statement),
      alias: aliasOf(statement),
    },
  ];
}

const isOfModule = (node: Node): boolean =>
  /^(?:Import|Export)/.test(kindOf(node)) || hasModifier(node, "ExportKeyword");

export const isModuleTree = ({ statements }: ts.SourceFile): boolean => statements.some(isOfModule);

function partsIn(source: FileText): Part[] {
  const { file, text, tree } = source;
  // Types may stand in the comments of JavaScript, and in the markup of a component.
  if (!hasExtension(file, TYPESCRIPT)) {
    const whole = partOfText(text, [0, Infinity]);
    const isScriptFile =
      isScript(file) && !["import", "export", "exports", "require"].some((word) => whole.mentions.has(word));
    return [{ ...whole, exports: [EVERY_NAME], isGlobal: isScriptFile }];
  }
  const { statements, referencedFiles, typeReferenceDirectives, libReferenceDirectives } = tree();
  const references = [...referencedFiles, ...typeReferenceDirectives, ...libReferenceDirectives];
  const isModule = isModuleTree(tree());
  return [
    ...references.map(({ fileName }): Part => ({ ...NOTHING, text: fileName, range: [0, 0], isGlobal: true })),
    ...Array.from(statements, (statement) => partsOf(statement, source, isModule)).flat(),
  ];
}

export const outlineOf = memoize((source: FileText): Outline => {
  const parts = partsIn(source);
  const byMention = new Map<string, Part[]>();
  const bySpecifier = new Map<string, Part[]>();
  for (const part of parts) {
    for (const word of part.mentions) cached(byMention, word, () => []).push(part);
    for (const { specifier } of part.imports) cached(bySpecifier, specifier, () => []).push(part);
  }
  return { parts, byMention, bySpecifier };
});
