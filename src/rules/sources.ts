import path from "node:path";
import type { RuleContext } from "@typescript-eslint/utils/ts-eslint";
import type ts from "typescript";
import { isComponent, isDeclarationFile, isScript, isSource } from "../extensions.js";
import { DISK } from "../files/files.js";
import {
  baselinePathFor,
  componentDocumentOf,
  parsedIn,
  parseSettings,
  LinterSession,
  virtualStemOf,
  type Diagnostic,
  type Linted,
  type Node,
  type Parsed,
} from "../session/index.js";

export type Context = Readonly<RuleContext<string, readonly unknown[]>>;

interface LintedSource extends Linted {
  /** By the name that the linter has for each rule, what that has reported so far. */
  readonly reported: Map<string, readonly Diagnostic[]>;
}

/** What typescript-eslint's parser hands to rules. */
interface ParserServices {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap?: { get(node: object): Node | undefined };
  readonly tsNodeToESTreeNodeMap?: {
    get(
      node: Node,
    ): { readonly range: readonly [number, number]; readonly parent?: { readonly type: string } | null } | undefined;
  };
}

export const session = new LinterSession({
  onNote: (note) => {
    process.emitWarning(note, "exhaustion");
  },
});

/** A linter sets up all the rules for a file in one go, so the latest is the only one worth keeping. */
let latest:
  | { readonly key: readonly unknown[]; readonly source: LintedSource | undefined; readonly served: Set<string> }
  | undefined;

export function sourceFor(context: Context): LintedSource | undefined {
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
function nameOf({ cwd, filename, physicalFilename }: Context): string {
  const name = path.resolve(cwd, filename);
  const holder = path.resolve(cwd, physicalFilename);
  return name.startsWith(holder + path.sep) ? holder + name.slice(holder.length).replaceAll(path.sep, ".") : name;
}

function sourceAt(context: Context): LintedSource | undefined {
  const { sourceCode } = context;
  const settings = parseSettings(context.settings.exhaustion);
  const name = nameOf(context);
  if (isDeclarationFile(name)) return undefined;
  const services = (sourceCode.parserServices ?? {}) as ParserServices;
  // A rule that is turned on without `files` also meets Markdown, JSON and whatever else the linter reads.
  if (!isSource(name) && !services.program) return undefined;
  const request = session.visit(name, sourceCode.text, {
    rules: [],
    settings,
    baseline: baselinePathFor(name, settings, DISK),
  });
  // The parser's program does not look at the disk again, and only that parser can type a component.
  const isStale = services.program && isScript(name) && session.isStale(services.program);
  const ofParser = isStale ? undefined : typedByParser(services, sourceCode);
  const parsed = ofParser ?? typedByOurselves(name, sourceCode.text);
  return parsed && { parsed, request, program: (ofParser && services.program) ?? undefined, reported: new Map() };
}

/** The parsers of Vue and Svelte give the compiler a text of their own making, and know where its nodes came from. */
function documentOf(text: string, { tsNodeToESTreeNodeMap: nodes }: ParserServices): Parsed["document"] {
  const shiftOf = (node: Node): number | undefined => {
    const start = nodes?.get(node)?.range[0];
    return start === undefined ? undefined : start - node.getStart();
  };
  const firstPlacedIn = (node: Node): Node | undefined => (nodes?.get(node) ? node : node.forEachChild(firstPlacedIn));
  return componentDocumentOf(text, {
    rangeOf(node, [start, end]) {
      const shift = shiftOf(firstPlacedIn(node) ?? (node.getSourceFile() === node ? node : node.parent));
      return shift === undefined ? undefined : [start + shift, end + shift];
    },
    isInTemplate: (node) => nodes?.get(node)?.parent?.type.startsWith("Svelte") ?? true,
  });
}

function typedByParser(services: ParserServices, sourceCode: Context["sourceCode"]): Parsed | undefined {
  const { program, esTreeNodeToTSNodeMap: nodes } = services;
  // When it parses a file again in a single run, as `--fix` makes it, the parser may give a program of that file alone.
  if (!program || !nodes || program.getCompilerOptions().noResolve) return undefined;
  const { ast, text, visitorKeys } = sourceCode;
  const pending: object[] = [ast];
  for (const node of pending) {
    const file = nodes.get(node)?.getSourceFile();
    if (file) return parsedIn(program, file, file.text === text ? undefined : documentOf(text, services));
    const fields = node as Record<string, object | object[] | null> & { type: string };
    pending.push(...(visitorKeys[fields.type] ?? []).flatMap((key) => fields[key] ?? []).filter(Boolean));
  }
  return undefined;
}

function typedByOurselves(name: string, text: string): Parsed | undefined {
  if (isScript(name)) return session.parse(name, text);
  if (!isComponent(name)) return undefined;
  // oxlint hands over a component's script alone. A whole component gets its types from its own parser, or has none.
  return /^\s*<|<\/script>/.test(text) ? undefined : session.parse(`${virtualStemOf(name, DISK)}.ts`, text);
}
