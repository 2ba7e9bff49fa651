import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Cases } from "../../matches/cases.js";
import { withErrorsSpelledOut } from "../../patterns/errors.js";
import { lifted, viewOf } from "../../matches/views.js";
import type { Witness } from "../../patterns/witnesses.js";
import type { Layout, Match } from "../../matches/match.js";
import { defaultOf } from "../../matches/statements/switch.js";
import { sorted } from "../lists.js";
import { clausesEntering, exits } from "../../syntax/exits.js";
import { bare, uncast } from "../../syntax/nodes.js";
import { isUnit } from "../../types/cases.js";
import { tagKeysOf } from "../../types/tags.js";
import { insertion, unwritable, type Edit } from "./edits.js";
import { labelFor } from "./labels.js";
import { dependsOnTheGap } from "./later-code.js";
import type { Writer } from "./writer.js";

type Switch = Extract<Layout, { kind: "switch" }>;

interface Clause {
  readonly label: string;
  readonly shown: Witness;
}

function clausesFor(cases: Cases, layout: Switch, match: Match, writer: Writer): Clause[] {
  const view = viewOf(match, writer.file);
  const isOnTag = layout.labels !== "conditions" || view.tag !== undefined;
  const owners = new Map((isOnTag ? cases.own : cases.witnesses).map((own) => [lifted(own, view)[0] ?? own, own]));
  const clauses = sorted([...owners.keys()], view, writer.file).map((shown) => ({
    label: `case ${labelFor(owners.get(shown) ?? shown, layout.labels, match, writer)}:`,
    shown,
  }));
  return [...new Map(clauses.map((clause) => [clause.label, clause])).values()];
}

/** A switch on the error of a Result, where the outer label narrows the value enough to write one. */
function nestedSwitch(shown: Witness, { node }: Switch, match: Match, writer: Writer): string[] | undefined {
  const { style, file } = writer;
  const discriminant = bare(node.discriminant);
  const errors = sorted(withErrorsSpelledOut(shown, file.spaces), viewOf(match, file), file);
  const [key, first] = [...(errors[0]?.fields ?? [])][0] ?? [];
  const tag = first && tagKeysOf(first.space)[0];
  if (shown.tag === undefined || shown.fields.size > 0 || typeof key !== "string" || tag === undefined)
    return undefined;
  if (discriminant.type !== T.MemberExpression || !isNarrowable(discriminant.object)) return undefined;
  const labels = new Map<string, Witness>();
  for (const error of errors) {
    for (const value of error.fields.get(key)?.cases[0]?.field(tag).cases ?? []) {
      if (!isUnit(value)) return undefined;
      labels.set(`case ${writer.value(value)}:`, error);
    }
  }
  const body = [...labels].flatMap(([label, error]) => [label, ...style.indented([writer.throwFor(error)])]);
  const subject = style.member(style.member(file.sourceCode.getText(discriminant.object), key), tag);
  return [`switch (${subject}) {`, ...style.indented(body), "}"];
}

const isNarrowable = (node: TSESTree.Node): boolean =>
  node.type === T.MemberExpression
    ? !node.computed && isNarrowable(node.object)
    : node.type === T.Identifier || node.type === T.ThisExpression;

function indentIn(node: TSESTree.SwitchStatement, { style }: Writer): string {
  const [first] = node.cases;
  return first && style.startsLine(first) ? style.indentOf(first) : style.indentOf(node) + style.step;
}

/** Puts clauses last, or above a `default` that asserts `never`, so that nothing falls into them. */
export function insertClauses(lines: readonly string[], node: TSESTree.SwitchStatement, writer: Writer): Edit {
  const { style, file } = writer;
  const fallback = defaultOf(node);
  const next = fallback && clausesEntering(fallback)[0];
  const previous = next ? node.cases[node.cases.indexOf(next) - 1] : node.cases.at(-1);
  const indent = indentIn(node, writer);
  const brace = file.sourceCode.getTokenAfter(node.discriminant, ({ value }) => value === "{") ?? unwritable();
  const { offset, line } = previous ? style.endOf(previous, indent.length) : style.endOf(brace);
  const stop = previous && !exits(previous) ? style.indented([`break${style.semicolon}`]) : [];
  const isCramped = (next?.loc.start ?? node.loc.end).line === line;
  const after = isCramped ? style.lines([""], next ? indent : style.indentOf(node)) : "";
  const gap = isCramped ? (/^[ \t]*/.exec(file.sourceCode.text.slice(offset, offset + 80))?.[0].length ?? 0) : 0;
  return { range: [offset, offset + gap], text: style.lines([...stop, ...lines], indent) + after };
}

/** In `switch (true)`, a new label above others could take what they were written for. */
function checkOrder({ node, labels }: Switch): void {
  const fallback = defaultOf(node);
  const isLastAndAlone = !fallback || (fallback === node.cases.at(-1) && clausesEntering(fallback).length === 1);
  if (labels === "conditions" && !isLastAndAlone) unwritable();
}

export function addCases(cases: Cases, layout: Switch, match: Match, writer: Writer): Edit[] {
  const { style, file } = writer;
  checkOrder(layout);
  if (!match.asserted && dependsOnTheGap(layout.node, viewOf(match, file).place, file)) unwritable();
  const clauses = clausesFor(cases, layout, match, writer).map(({ label, shown }) => {
    const nested = layout.labels === "values" ? nestedSwitch(shown, layout, match, writer) : undefined;
    return { nested, lines: [label, ...style.indented(nested ?? [writer.throwFor(shown)])] };
  });
  // A nested switch goes last, where a value outside its type has nothing to fall into.
  const lines = clauses
    .sort((left, right) => Number(!!left.nested) - Number(!!right.nested))
    .flatMap((clause) => clause.lines);
  return [insertClauses(lines, layout.node, writer)];
}

export function listIgnored(cases: Cases, layout: Switch, match: Match, writer: Writer): Edit[] {
  const { style } = writer;
  // Code after an asserted switch counts on every case having returned or assigned.
  if (match.asserted) unwritable();
  const labels = clausesFor(cases, layout, match, writer).map(({ label }) => label);
  return [insertClauses([...labels, ...style.indented([`break${style.semicolon}`])], layout.node, writer)];
}

export function spellOutDefault(cases: Cases, layout: Switch, match: Match, keeps: boolean, writer: Writer): Edit[] {
  const { style, file } = writer;
  const fallback = defaultOf(layout.node) ?? unwritable();
  if (layout.labels === "conditions" && fallback !== layout.node.cases.at(-1)) unwritable();
  const labels = clausesFor(cases, layout, match, writer).map(({ label }) => label);
  const separator = style.startsLine(fallback) ? style.lines([""], style.indentOf(fallback)) : " ";
  if (keeps) return [insertion(fallback.range[0], labels.join(separator) + separator)];
  // Without its default, the switch must be one that the compiler also sees as complete.
  const discriminant = uncast(layout.node.discriminant);
  const own = file.spaceOf(layout.node.discriminant);
  const isTypeof = discriminant.type === T.UnaryExpression && discriminant.operator === "typeof";
  if (layout.labels !== "values" || !(isTypeof || own === match.subject.space())) unwritable();
  const keyword = file.sourceCode.getFirstToken(fallback) ?? unwritable();
  return [{ range: keyword.range, text: labels.join(separator).slice(0, -1) }];
}
