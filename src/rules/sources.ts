import path from "node:path";
import type { Rule } from "eslint";
import type ts from "typescript";
import { openFile } from "../checks/engine.js";
import { classicChecker, compilerBehind } from "../compiler/classic.js";
import type { Node } from "../compiler/syntax.js";
import { Workspace } from "../compiler/workspace.js";
import type { Flow } from "../flow/index.js";
import { baselinePathFor, loadBaseline, nameInBaseline } from "../report/baseline/files.js";
import type { BaselineEntry } from "../report/baseline/format.js";
import { ancestorOf, descendantsOf } from "../syntax/nodes.js";
import type { Range } from "../syntax/text.js";
import { parseSettings } from "../types/settings.js";

/** The file that a linter is at, as the engine sees it. */
export interface LintedSource {
  readonly flow: Flow;
  readonly baseline: readonly BaselineEntry[];
  /** How far a node lies further on in the linter's text than in the compiler's. */
  readonly shiftOf: (node: Node) => number | undefined;
  /** Whether a template takes a node's value, though the compiler was given it as a statement. */
  readonly isInTemplate: (node: Node) => boolean;
}

/** What typescript-eslint's parser hands to rules. */
interface ParserServices {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap?: { get(node: object): Node | undefined };
  readonly tsNodeToESTreeNodeMap?: {
    get(node: Node): { readonly range: Range; readonly parent?: { readonly type: string } | null } | undefined;
  };
}

export const workspace = new Workspace();

/** A linter sets up all the rules for a file in one go, so the latest is the only one worth keeping. */
let latest:
  | { readonly key: readonly unknown[]; readonly source: LintedSource | undefined; readonly served: Set<string> }
  | undefined;

export function sourceFor(context: Rule.RuleContext): LintedSource | undefined {
  const key = [context.filename, context.sourceCode.text, context.sourceCode, context.settings.exhaustion];
  // oxlint uses one object for every file and every run, so a rule that comes again is the sign of a new run.
  if (!latest?.key.every((part, index) => part === key[index]) || latest.served.has(context.id)) {
    latest = undefined;
    latest = { key, source: sourceAt(context), served: new Set() };
    // It holds the linter's tree, which the garbage collector would have to copy while the next file is parsed.
    queueMicrotask(() => (latest = undefined));
  }
  latest.served.add(context.id);
  return latest.source;
}

/** A processor puts a code block below its file, as in `guide.md/0.ts`. Its imports start beside that file. */
function nameOf({ cwd, filename, physicalFilename }: Rule.RuleContext): string {
  const [name, holder] = [path.resolve(cwd, filename), path.resolve(cwd, physicalFilename)];
  return name.startsWith(holder + path.sep) ? holder + name.slice(holder.length).replaceAll(path.sep, ".") : name;
}

function sourceAt(context: Rule.RuleContext): LintedSource | undefined {
  const { sourceCode, cwd } = context;
  const settings = parseSettings(context.settings.exhaustion);
  const name = nameOf(context);
  if (/\.d\.[cm]?ts$/.test(name)) return undefined;
  const services = (sourceCode.parserServices ?? {}) as ParserServices;
  const typed = typedByParser(services, sourceCode) ?? typedByOurselves(name, sourceCode.text);
  if (!typed) return undefined;

  const { file, checker } = typed;
  const flow = openFile(file, checker, settings);
  const baselinePath = baselinePathFor(name, settings, cwd);
  const baseline =
    baselinePath === undefined ? [] : (loadBaseline(baselinePath).files.get(nameInBaseline(name, baselinePath)) ?? []);
  // The parsers of Vue and Svelte give the compiler a text of their own making, and know where its nodes came from.
  const shiftOf = (node: Node): number | undefined => {
    if (file.text === sourceCode.text) return 0;
    const placed = [node, ...descendantsOf(node), ancestorOf(node, () => true) ?? node].find((each) =>
      services.tsNodeToESTreeNodeMap?.get(each),
    );
    const [start] = (placed && services.tsNodeToESTreeNodeMap?.get(placed)?.range) ?? [];
    return placed && start !== undefined ? start - placed.getStart() : undefined;
  };
  const isInTemplate = (node: Node): boolean => {
    const type = file.text === sourceCode.text ? "" : services.tsNodeToESTreeNodeMap?.get(node)?.parent?.type;
    return type === undefined || type.startsWith("Svelte");
  };
  return { flow, baseline, shiftOf, isInTemplate };
}

function typedByParser(
  { program, esTreeNodeToTSNodeMap: nodes }: ParserServices,
  sourceCode: Rule.RuleContext["sourceCode"],
): ReturnType<Workspace["fileWith"]> {
  // When it parses a file again in a single run, as `--fix` makes it, the parser may give a program of that file alone.
  if (!program || !nodes || program.getCompilerOptions().noResolve) return undefined;
  const { ast, visitorKeys } = sourceCode;
  const pending: object[] = [ast];
  for (const node of pending) {
    const file = nodes.get(node)?.getSourceFile();
    if (file) return { file, checker: classicChecker(program, compilerBehind(file)) };
    const fields = node as Record<string, object | object[] | null> & { type: string };
    pending.push(...(visitorKeys[fields.type] ?? []).flatMap((key) => fields[key] ?? []).filter(Boolean));
  }
  return undefined;
}

function typedByOurselves(name: string, text: string): ReturnType<Workspace["fileWith"]> {
  if (/\.[cm]?[jt]sx?$/.test(name)) return workspace.fileWith(name, text);
  // oxlint hands over a component's script alone. A whole component gets its types from its own parser, or has none.
  return /^\s*<|<\/script>/.test(text) ? undefined : workspace.fileWith(`${name}.ts`, text);
}
