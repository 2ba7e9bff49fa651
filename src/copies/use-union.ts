// The lasting fix for an exact copy: to use the union in its place.
import path from "node:path";
import type ts from "typescript";
import { parsedOptionsOf, Resolution, resolutionOf } from "../compiler/old-options.js";
import { is } from "../compiler/syntax.js";
import { hasExtension, isScript, JAVASCRIPT, TYPESCRIPT } from "../extensions.js";
import type { Union } from "../identity/unions.js";
import { isRecord } from "../input.js";
import { foldersAbove, paths } from "../paths.js";
import type { FileText } from "../program/texts.js";
import { asOneEdit, unlessUnwritable, type Edit } from "../report/suggestions/edits.js";
import { addition, isTypeImport } from "../report/suggestions/import-edits.js";
import { calledNameOf } from "../syntax/calls.js";
import { walkUpOuterExpressions } from "../syntax/nodes.js";
import { importsIn, sourceOf } from "../syntax/scopes.js";
import { namesDeclaredBy } from "../syntax/statements.js";
import { rangeOf, textOf } from "../syntax/text.js";
import type { Candidate } from "./candidates.js";
import { oldCasesOf } from "./likeness.js";
import { lineOf, type Listing } from "./listings.js";
import type { SearchArea } from "./search.js";

export interface Replacement {
  readonly name: string;
  readonly edit: Edit;
}

/** What to write for a union, and whether that takes only its type. */
interface Use {
  readonly union: Union;
  readonly edits: readonly Edit[];
  readonly isType: boolean;
}

function useForUnion({ items, source }: Listing, names: readonly Union[]): Use | undefined {
  const union =
    names.find(({ exportedAs }) => exportedAs === "type") ?? names.find(({ exportedAs }) => exportedAs === "list");
  const [first] = items;
  const last = items.at(-1);
  if (!union || !first || !last) return undefined;
  const gaps = items.slice(1).map((item, index) => source.text.slice(items[index]?.range[1], item.range[0]));
  const text = union.exportedAs === "type" ? union.name : `(typeof ${union.name})[number]`;
  return gaps.every((gap) => gap.trim() === "|")
    ? { union, isType: true, edits: [{ range: [first.range[0], last.range[1]], text }] }
    : undefined;
}

function useForSchema({ node, source, items }: Listing, names: readonly Union[]): Use | undefined {
  if (!is(node, "ArrayLiteralExpression") || !node.elements.every((each, index) => items[index]?.node === each))
    return undefined;
  const given = walkUpOuterExpressions(node);
  const maker = is(given.parent, "CallExpression") ? calledNameOf(given.parent) : undefined;
  if (/\/[/*]/.test(textOf(given).replace(/"[^"\n]*"|'[^'\n]*'/g, ""))) return undefined;
  const list = names.find(({ exportedAs }) => exportedAs === "list");
  if (list) return { union: list, isType: false, edits: [{ range: rangeOf(given), text: list.name }] };
  const union = names.find(({ exportedAs }) => exportedAs === "enum");
  const isZod =
    maker && textOf(maker) === "enum" && importsIn(source.tree()).some((each) => /^zod(?:$|\/v)/.test(sourceOf(each)));
  if (!union || !isZod) return undefined;
  return {
    union,
    isType: false,
    edits: [
      { range: rangeOf(maker), text: "nativeEnum" },
      { range: rangeOf(given), text: union.name },
    ],
  };
}

const USES: Partial<Record<Listing["form"], typeof useForUnion>> = { Union: useForUnion, Schema: useForSchema };

/** The declaration by which a file imports a name. */
const importOf = (name: string, isType: boolean, { tree }: FileText): ts.ImportDeclaration | undefined =>
  importsIn(tree()).find((node) => {
    const bindings = node.importClause?.namedBindings;
    const own = is(bindings, "NamedImports")
      ? bindings.elements.find((each) => each.name.text === name && !each.propertyName)
      : undefined;
    return (
      own && node.importClause && (isType || !(isTypeImport(node.importClause) || textOf(own).startsWith("type ")))
    );
  });

function relativeSpecifierOf(target: string, source: FileText, { snapshot }: SearchArea): string {
  const [example] = importsIn(source.tree())
    .map(sourceOf)
    .filter((each) => each.startsWith(".") && !/\.(?![cm]?[jt]s$)[a-z]{2,6}$/.test(each));
  const { configs } = snapshot.projects;
  const config = configs.projectOf(source.file);
  const resolution = config === undefined ? undefined : resolutionOf(parsedOptionsOf(configs.read(config)), Infinity);
  const needsExtension = example
    ? hasExtension(example, JAVASCRIPT)
    : resolution === Resolution.Node16 || resolution === Resolution.NodeNext;
  const way = paths.relative(path.dirname(source.file), target).replace(/^(?!\.\.\/)/, "./");
  if (example && hasExtension(example, TYPESCRIPT)) return way;
  return needsExtension || /\.[cm]ts$/.test(way)
    ? way.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js")
    : way.replace(/(?:\/index)?(?:\.d)?\.tsx?$/, "");
}

/** Another package is imported as some file of this one does it already. */
function specifierOf({ union, isType }: Use, source: FileText, area: SearchArea): string | undefined {
  const { view, snapshot, files } = area;
  const packageOf = (file: string): string | undefined =>
    foldersAbove(file).find((folder) => view.isFile(`${folder}/package.json`));
  const home = packageOf(source.file);
  if (packageOf(union.file) === home) return relativeSpecifierOf(union.file, source, area);
  const manifest = view.readJson(`${String(packageOf(union.file))}/package.json`);
  const name = isRecord(manifest) ? String(manifest.name) : undefined;
  for (const file of files().filter((each) => isScript(each) && home !== undefined && paths.contains(home, each))) {
    const text = view.read(file);
    const found = text?.includes(union.name) ? importOf(union.name, isType, snapshot.texts.of(file, text)) : undefined;
    if (found && name !== undefined && `${sourceOf(found)}/`.startsWith(`${name}/`)) return sourceOf(found);
  }
  return undefined;
}

/** The edits that bring a union's name into a file, if they are sure to be right. */
function importEditsFor(use: Use, listing: Listing, area: SearchArea): Edit[] | undefined {
  const { union, isType } = use;
  const { source } = listing;
  if (union.file === source.file) return isType || union.line < lineOf(listing) ? [] : undefined;
  const specifier = specifierOf(use, source, area);
  const known = importOf(union.name, isType, source);
  if (known) return sourceOf(known) === specifier ? [] : undefined;
  const isTaken = source.tree().statements.some((node) => namesDeclaredBy(node).includes(union.name));
  // A value that is imported in a circle may not be there yet.
  const mayBeCircle = !isType && area.view.read(union.file)?.includes(`/${path.parse(source.file).name}`);
  if (specifier === undefined || isTaken || mayBeCircle) return undefined;
  return unlessUnwritable(() => [addition(specifier, new Map([[union.name, union.name]]), source.tree(), isType)]);
}

export function replacementFor(
  { listing, event, named, others, missing }: Candidate,
  area: SearchArea,
): Replacement | undefined {
  const { form, items, source, file } = listing;
  const { cases } = event.union;
  const isExact =
    others.length === 0 && named.length === oldCasesOf(event).length && missing.length >= event.gained.length;
  if (!isExact || !hasExtension(file, TYPESCRIPT) || items.some(({ kind }) => kind !== "text")) return undefined;
  const names = event.names.filter(
    (union) => union.cases.length === cases.length && hasExtension(union.file, TYPESCRIPT),
  );
  source.tree();
  const use = USES[form]?.(listing, names);
  const imports = use && importEditsFor(use, listing, area);
  return imports && { name: use.union.name, edit: asOneEdit([...imports, ...use.edits], source.text) };
}
