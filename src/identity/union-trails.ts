// A type does not say which declaration spelled its cases out, so this follows the source from a value to them.
import { SymbolFlags, type TsSymbol } from "../compiler/checker.js";
import { anyKind, is, kindNamed, type Node } from "../compiler/syntax.js";
import { spend } from "../coverage/budget.js";
import type { Flow } from "../flow/index.js";
import { analysisOf } from "../matches/analysis.js";
import type { Match } from "../matches/match.js";
import { scrutineeOf } from "../matches/scrutinees.js";
import { cached } from "../memo.js";
import { isInPackage, isLibFile } from "../paths.js";
import { layersOf } from "../patterns/regions.js";
import { witnessListOf } from "../patterns/witnesses.js";
import { receiverOf } from "../syntax/calls.js";
import { isFunction } from "../syntax/functions.js";
import { childrenOf, isClassLike, keyOf, literalIn } from "../syntax/nodes.js";
import { textOf } from "../syntax/text.js";
import { unionNamesOf } from "../types/aliases.js";
import { isObject, isUnit, soleUnit, typeOf, type Case, type Space } from "../types/cases.js";
import { declaredName, unaliased } from "../types/origin.js";
import type { Spaces } from "../types/spaces.js";
import { tagKeysOf } from "../types/tags.js";
import { keyOfUnion, type UnionName } from "./unions.js";

const MOST_NODES = 600;

/** A node, and the way by which it was reached. */
interface Step {
  readonly node: Node;
  readonly before?: Step;
  readonly isUnderKeyof?: boolean;
}

const isNamedUnion = anyKind("TypeAliasDeclaration", "EnumDeclaration", "VariableDeclaration", "InterfaceDeclaration");
const hasMembers = anyKind("TypeLiteral", "InterfaceDeclaration", "ObjectLiteralExpression");

/** What stands for a case in the source: its value, its tag's, or its declaration. */
function marksOf(which: Case, space: Space): unknown[] {
  const declaration = typeOf(which)?.getSymbol()?.declarations?.[0];
  const [tag] = isObject(which) ? tagKeysOf(space) : [];
  const value = (isUnit(which) ? which : tag === undefined ? undefined : soleUnit(which.field(tag)))?.value;
  return [declaration, typeof value === "string" || typeof value === "number" ? value : undefined].filter(
    (mark) => mark !== undefined,
  );
}

/** A library's functions and namespaces lead far, and never to the user's cases. */
function declarationsOf(symbol: TsSymbol | undefined, { checker }: Spaces): readonly Node[] {
  const own = unaliased(symbol, checker);
  const [file = ""] = own ? checker.filesOf(own) : [];
  const isCode = ((own?.flags ?? 0) & (SymbolFlags.Function | SymbolFlags.Method | SymbolFlags.Class)) !== 0;
  if (!own || isLibFile(file) || (isCode && isInPackage(file))) return [];
  return (own.declarations ?? []).filter((node) => !is(node, "SourceFile") && !is(node, "ModuleDeclaration"));
}

function stepsFrom(node: Node, spaces: Spaces): readonly Node[] {
  const { checker } = spaces;
  const propertyOf = (owner: Node, key: string | undefined): readonly Node[] =>
    key === undefined ? [] : declarationsOf(spaces.typeOf(owner).getNonNullableType().getProperty(key), spaces);
  if (is(node, "Identifier") || is(node, "ShorthandPropertyAssignment"))
    return declarationsOf(spaces.origins.symbolAt(node), spaces);
  if (is(node, "QualifiedName")) return [node.right];
  if (is(node, "PropertyAccessExpression")) return declarationsOf(checker.getSymbolAtLocation(node.name), spaces);
  if (is(node, "BindingElement")) return [...propertyOf(node.parent, keyOf(node)), node.parent.parent];
  if (is(node, "IndexedAccessType") && is(node.indexType, "LiteralType"))
    return [...propertyOf(node.objectType, String(literalIn(node.indexType.literal)?.value)), node.objectType];
  if (is(node, "CallExpression"))
    return [...(node.typeArguments ?? []), ...node.arguments, receiverOf(node) ?? node.expression];
  if (is(node, "VariableDeclaration") && is(node.parent.parent, "ForOfStatement"))
    return [node.parent.parent.expression];
  if (is(node, "AsExpression")) return [textOf(node.type) === "const" ? node.expression : node.type];
  if (is(node, "SatisfiesExpression")) return [node.expression];
  const { type, initializer, constraint } = node as { type?: Node; initializer?: Node; constraint?: Node };
  const written = is(node, "MappedType") || is(node, "TypeOperator") ? undefined : (type ?? initializer ?? constraint);
  if (written) return [written];
  // A callback's parameter has its type from the call.
  if (is(node, "Parameter")) return is(node.parent.parent, "CallExpression") ? [node.parent.parent] : [];
  return isFunction(node) || isClassLike(node) ? [] : childrenOf(node);
}

/** The way to each case that was found. It looks into the members of objects only once it has seen all beside them. */
function trailsTo(space: Space, starts: readonly Node[], spaces: Spaces): Step[] {
  const wanted = new Map<unknown, Case[]>();
  for (const which of space.isTop ? [] : space.cases)
    for (const mark of marksOf(which, space)) cached(wanted, mark, () => []).push(which);
  const traceable = new Set([...wanted.values()].flat()).size;
  const found = new Map<Case, Step>();
  const seen = new Set<Node>();
  const later = starts.map((node): Step => ({ node }));
  for (const start of later) {
    const pending = [start];
    for (const step of pending) {
      const { node, isUnderKeyof } = step;
      if (found.size >= traceable || seen.size > MOST_NODES + 10 * traceable) return [...found.values()];
      if (seen.has(node)) continue;
      spend(1);
      seen.add(node);
      const marks = [node, literalIn(node)?.value, isUnderKeyof && hasMembers(node.parent) ? keyOf(node) : undefined];
      const hits = marks.flatMap((mark) => wanted.get(mark) ?? []);
      for (const which of hits) cached(found, which, () => step);
      const next = hits.length > 0 ? [] : stepsFrom(node, spaces);
      const hasKeyof =
        isUnderKeyof === true || (is(node, "TypeOperator") && kindNamed(node.operator) === "KeyOfKeyword");
      for (const each of next)
        (hasMembers(node) ? later : pending).push({ node: each, before: step, isUnderKeyof: hasKeyof });
    }
  }
  return [...found.values()];
}

/** Innermost first. */
function nodesOn(last: Step): Node[] {
  const nodes: Node[] = [];
  for (let step: Step | undefined = last; step; step = step.before) nodes.push(step.node);
  return nodes;
}

const namesOn = (last: Step): UnionName[] =>
  nodesOn(last).flatMap((node) => {
    const name = isNamedUnion(node) ? keyOf(node) : undefined;
    return name === undefined ? [] : { file: node.getSourceFile().fileName, name };
  });

const distinctNames = (names: readonly UnionName[]): UnionName[] => [
  ...new Map(names.map((each) => [keyOfUnion(each), each])).values(),
];

export interface Provenance {
  readonly names: readonly UnionName[];
  /** The source leads to the very words that spell some of its cases. */
  readonly isTraced: boolean;
  /** The files that have a say in its cases. */
  readonly files: readonly string[];
}

/** The declared unions that have a space's cases, as far as its type's names and some code of that type lead. */
export function unionsBehind(space: Space, nodes: readonly Node[], spaces: Spaces): Provenance {
  const symbols = unionNamesOf(space, spaces);
  const trails = trailsTo(space, [...symbols.flatMap((symbol) => declarationsOf(symbol, spaces)), ...nodes], spaces);
  const ownNames = symbols.flatMap((symbol) => {
    const [file] = spaces.checker.filesOf(symbol);
    return file === undefined ? [] : { file, name: declaredName(symbol) };
  });
  const names = distinctNames([...ownNames, ...trails.flatMap(namesOn)]);
  const variants = space.cases.flatMap((which) =>
    declarationsOf(isObject(which) ? which.type?.getSymbol() : undefined, spaces),
  );
  const declared = nodes.flatMap((node) => declarationsOf(spaces.origins.symbolAt(node), spaces));
  const seen = [...trails.flatMap(nodesOn), ...variants, ...nodes, ...declared];
  const files = new Set([...names.map(({ file }) => file), ...seen.map((node) => node.getSourceFile().fileName)]);
  return { names, isTraced: trails.length > 0, files: [...files] };
}

/** The declared unions that a match goes through: its value's, those within it, and those that they are cut from. */
export function unionsOf(match: Match, flow: Flow): Provenance {
  const { spaces } = flow;
  const scrutinee = scrutineeOf(match, flow);
  const starts = new Map<Space, readonly Node[]>();
  for (const node of [scrutinee.node, match.subject.node]) starts.set(spaces.declaredAt(node), [node]);
  cached(starts, scrutinee.space, () => [scrutinee.node]);
  cached(starts, match.subject.space(), () => [match.subject.node]);
  const analysis = analysisOf(match, flow);
  const taken = match.arms.flatMap((_, index) => witnessListOf(analysis.takenBy(index, "possibly")).witnesses);
  for (const { cases, fields } of taken.flatMap(layersOf)) {
    const owner = cases[0] && typeOf(cases[0]);
    for (const [key, { space }] of fields) {
      const part = typeof key === "string" ? match.subject.parts?.get(key)?.node : undefined;
      const property = typeof key === "string" ? owner?.getProperty(key) : undefined;
      cached(starts, space, () => (part ? [part] : declarationsOf(property, spaces)));
    }
  }
  const all = Array.from(starts, ([space, nodes]) => unionsBehind(space, nodes, spaces));
  return {
    names: distinctNames(all.flatMap(({ names }) => names)),
    isTraced: all.some(({ isTraced }) => isTraced),
    files: [...new Set(all.flatMap(({ files }) => files))],
  };
}

/** The declaration that spells out just the cases of a type, as the schema does for `z.infer`. */
export function spellingOf(declaration: Node, space: Space, spaces: Spaces): UnionName | undefined {
  const trails = trailsTo(space, [declaration], spaces);
  const listOf = ({ node }: Step): Node => (is(node.parent, "LiteralType") ? node.parent.parent : node.parent);
  const [first] = trails;
  const list = first && listOf(first);
  if (!list || !trails.every((trail) => listOf(trail) === list)) return undefined;
  const members = childrenOf(list).filter((node) => !is(node, "Identifier") && !textOf(node).startsWith("export"));
  return members.length === trails.length ? namesOn(first)[0] : undefined;
}
