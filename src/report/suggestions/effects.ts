import type { Finding } from "../../checks/findings.js";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { ancestorOf } from "../../syntax/nodes.js";
import { isExported, usesOf } from "../../syntax/scopes.js";
import { defaultOf, statementsAfter } from "../../syntax/statements.js";
import { EFFECTS, type SuggestionId } from "../messages.js";

/** What a suggestion's title has to say of how it changes working code. It is empty for most. */
export function effectOf(id: SuggestionId, finding: Finding): string {
  if (id === "run")
    return finding.kind === "dropped" && finding.start?.throwsWith ? EFFECTS.throwsError : EFFECTS.dropsError;
  if (finding.kind === "unwrap") return finding.unwrap.kind === "accessor" ? EFFECTS.throwsOwn : EFFECTS.throwsFirst;
  const layout = "match" in finding ? finding.match.layout : undefined;
  if (id === "spellOut" && layout?.kind === "table") return isShared(layout.node) ? EFFECTS.changesTable : "";
  if (id !== "addMissing" || finding.kind !== "missing" || finding.match.asserted) return "";
  if (layout?.kind !== "switch" && layout?.kind !== "branches") return "";
  let statement = layout.kind === "switch" ? layout.node : layout.last;
  if (!is(statement, "SwitchStatement") && !is(statement, "IfStatement")) return "";
  while (is(statement.parent, "IfStatement") && statement.parent.elseStatement === statement)
    statement = statement.parent;
  const rest = (is(statement, "SwitchStatement") ? defaultOf(statement) : undefined) ?? statementsAfter(statement)[0];
  return rest && !is(rest, "ThrowStatement") ? EFFECTS.skipsRest : "";
}

function isShared(table: Node): boolean {
  const { name } = ancestorOf(table, anyKind("VariableDeclaration", "PropertyDeclaration")) ?? {};
  if (!name || ancestorOf(table, anyKind("ElementAccessExpression"))) return false;
  const isLocal = is(name, "Identifier") && is(name.parent, "VariableDeclaration") && !isExported(name);
  return !isLocal || usesOf(name).length > 1;
}
