import { AST_NODE_TYPES as T, ESLintUtils } from "@typescript-eslint/utils";
import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { parseSettings } from "../types/settings.js";
import { cached, memoize } from "../memo.js";
import { lastNameIn, type Call, type Node } from "../syntax/nodes.js";
import { Places, type Place } from "../flow/places.js";
import { Writes } from "../syntax/writes.js";
import type { Space } from "../types/cases.js";
import { Spaces } from "../types/spaces.js";
import { Outlines } from "./outlines.js";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** The file being linted, with its types. The rules share one, so that each thing is worked out once. */
export class LintedFile {
  readonly places: Places;
  readonly outlines: Outlines;
  readonly checker: ts.TypeChecker;
  /** Where `perFile` keeps its answers. */
  readonly memos = new Map<object, unknown>();
  private readonly types = new Map<Node, ts.Type>();

  constructor(
    readonly sourceCode: Readonly<TSESLint.SourceCode>,
    private readonly services: ParserServicesWithTypeInformation,
    readonly spaces: Spaces,
  ) {
    this.places = new Places(sourceCode);
    this.checker = spaces.checker;
    this.outlines = new Outlines(spaces.checker, (use) => this.nameDeclaring(use));
  }

  tsNodeOf(node: Node): ts.Node {
    return this.services.esTreeNodeToTSNodeMap.get(node);
  }

  /** The way back, for a node of this file. */
  nodeOf(node: ts.Node | undefined): Node | undefined {
    const map = this.services.tsNodeToESTreeNodeMap;
    return node && map.has(node) ? map.get(node) : undefined;
  }

  typeOf(node: Node): ts.Type {
    return cached(this.types, node, () => this.checker.getTypeAtLocation(this.tsNodeOf(node)));
  }

  spaceOf(node: Node): Space {
    return this.spaces.of(this.typeOf(node));
  }

  /** What a name can be where it is declared, before any narrowing. */
  declaredSpaceOf(node: Node): Space {
    const symbol = this.symbolAt(node);
    return symbol ? this.spaces.of(this.checker.getTypeOfSymbol(symbol)) : this.spaceOf(node);
  }

  symbolAt(node: Node): ts.Symbol | undefined {
    return this.checker.getSymbolAtLocation(this.tsNodeOf(lastNameIn(node)));
  }

  writesTo(place: Place): Writes {
    return new Writes(place, this.places);
  }

  /** A callee's signatures by its outline, or else by its type. */
  signaturesOf(call: Call | TSESTree.NewExpression): readonly ts.Signature[] {
    const outlined = this.outlines.signaturesOf(this.tsNodeOf(call) as ts.CallExpression | ts.NewExpression);
    return outlined ?? this.typeOf(call.callee).getCallSignatures();
  }

  /** Where this file declares a name. */
  nameDeclaring(use: ts.Identifier): ts.Node | undefined {
    const node = this.nodeOf(use);
    const variable = node?.type === T.Identifier ? this.places.variableOf(node) : undefined;
    const definition = variable?.defs.find(({ isVariableDefinition }) => isVariableDefinition);
    return definition && this.tsNodeOf(definition.name);
  }
}

const NO_SETTINGS = {};
const settingsIn = memoize((raw: object) => {
  const settings = parseSettings(raw);
  return { settings, id: JSON.stringify(settings) };
});

// An editor makes a new program on each edit, so nothing here may outlive its program or go by a file's name.
const spacesByChecker = new WeakMap<ts.TypeChecker, Map<string, Spaces>>();
/** ESLint sets up all the rules for a file in one go, so the latest is the only one worth keeping. */
let latest: { readonly file: LintedFile; readonly raw: unknown } | undefined;

export function fileOf(context: Context): LintedFile {
  const { exhaustion: raw = NO_SETTINGS } = context.settings;
  if (latest?.file.sourceCode === context.sourceCode && latest.raw === raw) return latest.file;
  const { settings, id } =
    typeof raw === "object" && raw !== null ? settingsIn(raw) : { settings: parseSettings(raw), id: "" };
  const services = ESLintUtils.getParserServices(context);
  const { program } = services;
  const bySettings = cached(spacesByChecker, program.getTypeChecker(), () => new Map<string, Spaces>());
  const spaces = cached(bySettings, id, () => new Spaces(program, settings));
  latest = { file: new LintedFile(context.sourceCode, services, spaces), raw };
  return latest.file;
}
