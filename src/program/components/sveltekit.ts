// SvelteKit's tools type the exports of a route or a hook that has no annotation. The compiler gets those types too.
import path from "node:path";
import type ts from "typescript";
import { installedFor } from "../../compiler/installed.js";
import type { Files } from "../../files/files.js";
import { componentDocumentOf } from "../documents.js";
import type { Converted } from "./components.js";
import { classicParser, type Segment } from "./conversion.js";
import { rangeMapOf } from "./mapping.js";

const ROUTE = /\/\+(?<kind>page|layout|server)(?<side>\.server)?\.[jt]s$/;
const HOOKS = /\/hooks(?:\.(?<side>server|client))?(?:\/index)?\.[jt]s$/;
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "fallback"];

/** The names of the types, by the names of the exports. */
type TypeNames = Readonly<Record<string, string>>;

const HOOK_TYPES: Readonly<Record<string, TypeNames>> = {
  server: { handle: "Handle", handleError: "HandleServerError", handleFetch: "HandleFetch" },
  client: { handleError: "HandleClientError" },
  universal: { reroute: "Reroute" },
};

function routeTypesOf(kind: string, isOnServer: boolean): TypeNames {
  if (kind === "server") return Object.fromEntries(METHODS.map((method) => [method, "RequestHandler"]));
  return { load: `${kind === "page" ? "Page" : "Layout"}${isOnServer ? "Server" : ""}Load`, actions: "Actions" };
}

/** The types that a file's exports have by their names, and the module that declares them. */
function conventionFor(file: string): { readonly module: string; readonly names: TypeNames } | undefined {
  const route = ROUTE.exec(file)?.groups;
  const hooks = HOOKS.exec(file)?.groups;
  const kit = (route ?? hooks) && installedFor(path.dirname(file), "@sveltejs/kit");
  if (!kit) return undefined;
  if (route) return { module: "./$types.js", names: routeTypesOf(route.kind ?? "", route.side !== undefined) };
  const module = parseInt(kit.release) >= 3 ? "@sveltejs/kit/hooks" : "@sveltejs/kit";
  return { module, names: HOOK_TYPES[hooks?.side ?? "universal"] ?? {} };
}

type Insertion = readonly [offset: number, text: string];
type Exported = ts.FunctionDeclaration | ts.VariableDeclaration;

function exportsOf({ statements }: ts.SourceFile): Exported[] {
  const classic = classicParser();
  const declarations = statements.flatMap((statement): readonly Exported[] => {
    if (classic.isVariableStatement(statement)) return statement.declarationList.declarations;
    return classic.isFunctionDeclaration(statement) ? [statement] : [];
  });
  return declarations.filter((each) => classic.getCombinedModifierFlags(each) & classic.ModifierFlags.Export);
}

function insertionsFor(node: Exported, type: string, isJavaScript: boolean): Insertion[] {
  const classic = classicParser();
  const tags = isJavaScript ? classic.getJSDocTags(node) : [];
  if (tags.some(({ tagName }) => ["type", "param", "satisfies"].includes(tagName.text))) return [];
  if (classic.isFunctionDeclaration(node)) {
    const [event] = node.parameters;
    if (!event || event.type || event.initializer) return [];
    const own = `Parameters<${type}>[0]`;
    return [isJavaScript ? [event.getStart(), `/** @type {${own}} */ `] : [event.end, `: ${own}`]];
  }
  if (node.type || !node.initializer) return [];
  return [
    [node.initializer.getStart(), isJavaScript ? `/** @satisfies {${type}} */ (` : "("],
    [node.initializer.end, isJavaScript ? ")" : `) satisfies ${type}`],
  ];
}

/** A route or a file of hooks with the annotations that it leaves out, if there are any. */
export function annotatedOf(file: string, files: Files): Converted | undefined {
  const convention = conventionFor(file);
  const text = convention && files.read(file);
  if (!convention || text === undefined) return undefined;
  const classic = classicParser();
  const tree = classic.createSourceFile(file, text, classic.ScriptTarget.Latest, true);
  const insertions = exportsOf(tree).flatMap((node) => {
    const [, name] = Object.entries(convention.names).find(([key]) => key === node.name?.getText()) ?? [];
    return name ? insertionsFor(node, `import("${convention.module}").${name}`, file.endsWith(".js")) : [];
  });
  if (insertions.length === 0) return undefined;
  const segments: Segment[] = [];
  let code = "";
  let original = 0;
  for (const [offset, inserted] of [...insertions, [text.length, ""] as const]) {
    segments.push({ generated: code.length, original, length: offset - original });
    code += text.slice(original, offset) + inserted;
    original = offset;
  }
  const rangeOf = rangeMapOf(text, { code, segments });
  const document = componentDocumentOf(text, { rangeOf, isInTemplate: () => false });
  return { file, virtual: file, code, helpers: [], document };
}
