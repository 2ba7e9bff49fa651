// What the native compiler would read otherwise than a project's own TypeScript 5.4 to 6.0, whatever options it is given.
import { isBuiltin } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { hasExtension, JAVASCRIPT } from "../extensions.js";
import { quoted } from "../input.js";
import { groupBy } from "../memo.js";
import { packageFolderOf, paths } from "../paths.js";
import type { Checker } from "./checker.js";
import { hasInterop, parsedOptionsOf, Resolution, resolutionOf } from "./old-options.js";
import type { Project, ProjectConfig, SecondOpinion } from "./project.js";
import { anyKind, is, type Node } from "./syntax.js";

/** A native program, and the files of it that are the user's own. */
export interface Hearing {
  readonly project: Project;
  readonly config: ProjectConfig | undefined;
  readonly trees: readonly ts.SourceFile[];
  /** Of the project's own compiler, with 509 for 5.9. */
  readonly version: number;
  /** It loads that compiler, which most runs are spared. */
  readonly own: () => SecondOpinion;
}

export interface Doubt {
  readonly file: string;
  /** The end of a sentence about that file. */
  readonly fault: string;
}

function nodesIn<Wanted extends Node>(tree: Node, isWanted: (node: Node) => node is Wanted): Wanted[] {
  const nodes = [tree];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes.filter(isWanted);
}

const doubtAt = (tree: ts.SourceFile | undefined, fault: string): Doubt | undefined =>
  tree && { file: tree.fileName, fault };

/** Such as `import … assert { type: "json" }`. */
function droppedSyntax({ project, trees, own }: Hearing): Doubt | undefined {
  const errors = project.syntaxErrors(trees.map(({ fileName }) => fileName));
  const tree = trees.find((each) => errors.has(each.fileName) && own().parses(each.fileName, each.text));
  return doubtAt(tree, "has syntax that TypeScript 7 has dropped");
}

/** Versions may be given other files of one package. */
const homesOf = (targets: readonly string[] = []): string[] => targets.map((file) => packageFolderOf(file) ?? file);

function strayImport({ project, config, trees, version, own }: Hearing): Doubt | undefined {
  const options = config ? parsedOptionsOf(config) : { moduleResolution: Resolution.Bundler };
  const hasNoEquivalent = resolutionOf(options, version) === Resolution.Classic;
  const all = trees.flatMap((tree) =>
    project.specifiersIn(tree).map((specifier) => ({ from: tree.fileName, specifier })),
  );
  // Every other mode follows a relative path alike.
  const wanted = all.filter(
    ({ specifier }) => !isBuiltin(specifier) && (hasNoEquivalent || !specifier.startsWith(".")),
  );
  const byFolder = groupBy(wanted, ({ from, specifier }) => `${path.dirname(from)}\0${specifier}`);
  const imports = [...byFolder.values()].flatMap((alike) => alike.slice(0, 1));
  const targets = project.resolve(imports);
  // Before 6.0, a package's import of its own output led back to the source without a `rootDir`.
  const isOutput = (file: string): boolean =>
    [options.outDir, options.declarationDir].some((folder) => folder !== undefined && paths.contains(folder, file));
  const suspects = imports
    .map((each, index) => ({ ...each, found: targets[index] ?? [] }))
    .filter(({ found }) => hasNoEquivalent || found.length === 0 || found.some(isOutput));
  const ownTargets = suspects.length > 0 ? own().resolve(suspects) : [];
  const stray = suspects.find(({ found }, index) => {
    const homes = homesOf(ownTargets[index]);
    return homes.length + found.length > 0 && !homesOf(found).some((home) => homes.includes(home));
  });
  return (
    stray && { file: stray.from, fault: `imports ${quoted(stray.specifier)}, which TypeScript 7 resolves otherwise` }
  );
}

const isInvocation = anyKind("CallExpression", "NewExpression", "ExpressionWithTypeArguments");

function namespacesIn({ statements }: ts.SourceFile): string[] {
  return statements.flatMap((statement) => {
    const bindings = is(statement, "ImportDeclaration") ? statement.importClause?.namedBindings : undefined;
    return is(bindings, "NamespaceImport") ? bindings.name.text : [];
  });
}

/** `esModuleInterop` is always on now, and then `import * as express` cannot be called. */
function calledNamespace({ config, trees, version }: Hearing): Doubt | undefined {
  if (!config || hasInterop(parsedOptionsOf(config), version)) return undefined;
  const callsOne = (tree: ts.SourceFile): boolean => {
    const names = namespacesIn(tree);
    const callees = names.length > 0 ? nodesIn(tree, isInvocation).map(({ expression }) => expression) : [];
    return callees.some((callee) => is(callee, "Identifier") && names.includes(callee.text));
  };
  return doubtAt(trees.find(callsOne), "calls a namespace import, which TypeScript 7 cannot");
}

/** The forms of Closure's JSDoc, and constructor functions. TypeScript 7 has no nodes for the first. */
const OLD_JAVASCRIPT = /@(?:enum|constructor|class)\b|@\w+ \{[^}\n]{0,200}?\bfunction ?\(|\.prototype(?:\.\w+)? = /;

function oldJavaScript({ trees }: Hearing): Doubt | undefined {
  const tree = trees.find(({ fileName, text }) => hasExtension(fileName, JAVASCRIPT) && OLD_JAVASCRIPT.test(text));
  return doubtAt(tree, "has a kind of JavaScript that TypeScript 7 no longer gives types to");
}

const isFunction = anyKind("ArrowFunction", "FunctionExpression", "FunctionDeclaration", "MethodDeclaration");
const isElementAccess = anyKind("ElementAccessExpression");

function infersGuard(tree: ts.SourceFile, checker: Checker): boolean {
  const candidates = nodesIn(tree, isFunction).filter(({ type, parameters }) => !type && parameters.length > 0);
  const isGuard = (node: Node): boolean =>
    checker
      .getTypeAtLocation(node)
      .getCallSignatures()
      .some((signature) => checker.getTypePredicateOfSignature(signature));
  return checker.runAll(candidates.map((node) => () => isGuard(node))).includes(true);
}

function narrowsElement(tree: ts.SourceFile, checker: Checker): boolean {
  const reads = nodesIn(tree, isElementAccess).filter(({ argumentExpression }) => is(argumentExpression, "Identifier"));
  const repeated = [...groupBy(reads, (node) => node.getText()).values()].filter(({ length }) => length > 1);
  return repeated.some((nodes) => new Set(nodes.map((node) => checker.getTypeAtLocation(node))).size > 1);
}

/** 5.5 began to infer type guards, and to narrow `table[key]`. No option turns those off. */
function laterNarrowing({ project, trees, version }: Hearing): Doubt | undefined {
  if (version >= 505) return undefined;
  const checker = project.checker();
  const tree = trees.find((each) => infersGuard(each, checker) || narrowsElement(each, checker));
  return doubtAt(tree, "has a test that narrows a type only since TypeScript 5.5");
}

/** They change types, and have had no effect since 5.5. */
const DROPPED_FLAGS = ["keyofStringsOnly", "noStrictGenericChecks", "suppressExcessPropertyErrors"];

function droppedFlag({ config, version, own }: Hearing): Doubt | undefined {
  const flag = config && version < 505 ? DROPPED_FLAGS.find((name) => own().options[name]) : undefined;
  return config && flag ? { file: config.name, fault: `has ${flag}, which TypeScript 7 has dropped` } : undefined;
}

/** The first reason not to trust the native program, if there is one. */
export function doubtIn(hearing: Hearing): Doubt | undefined {
  for (const find of [droppedFlag, oldJavaScript, droppedSyntax, strayImport, calledNamespace, laterNarrowing]) {
    const doubt = find(hearing);
    if (doubt) return doubt;
  }
  return undefined;
}
