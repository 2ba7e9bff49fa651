import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { isSamePlace, type Flow } from "../../flow/index.js";
import type { Cases } from "../../matches/cases.js";
import type { Layout, Match } from "../../matches/match.js";
import { lifted, scrutineeOf } from "../../matches/scrutinees.js";
import { withErrorsSpelledOut } from "../../patterns/errors.js";
import type { Witness } from "../../patterns/witnesses.js";
import { skipWrappers, contains, descendantsOf, isCast, isMember, skipOuterExpressions } from "../../syntax/nodes.js";
import { clausesEntering, defaultOf } from "../../syntax/statements.js";
import { textOf } from "../../syntax/text.js";
import { isUnit } from "../../types/cases.js";
import { tagKeysOf } from "../../types/tags.js";
import { sorted } from "../lists.js";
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
  const scrutinee = scrutineeOf(match, writer.flow);
  const isOnTag = layout.labels !== "conditions" || scrutinee.tag !== undefined;
  const owners = new Map((isOnTag ? cases.own : cases.witnesses).map((own) => [lifted(own, scrutinee)[0] ?? own, own]));
  const clauses = sorted([...owners.keys()], scrutinee, writer.flow).map((shown) => ({
    label: `case ${labelFor(owners.get(shown) ?? shown, layout.labels, match, writer)}:`,
    shown,
  }));
  return [...new Map(clauses.map((clause) => [clause.label, clause])).values()];
}

/** A switch on the error of a Result, where the outer label narrows the value enough to write one. */
function nestedSwitch(shown: Witness, { node }: Switch, match: Match, writer: Writer): string[] | undefined {
  const { style, flow } = writer;
  const discriminant = skipWrappers(node.expression);
  const errors = sorted(withErrorsSpelledOut(shown, flow.spaces), scrutineeOf(match, flow), flow);
  const [key, first] = [...(errors[0]?.fields ?? [])][0] ?? [];
  const tag = first && tagKeysOf(first.space)[0];
  if (shown.tag === undefined || shown.fields.size > 0 || typeof key !== "string" || tag === undefined)
    return undefined;
  if (!isMember(discriminant) || !isNarrowable(discriminant.expression)) return undefined;
  const labels = new Map<string, Witness>();
  for (const error of errors) {
    for (const value of error.fields.get(key)?.cases[0]?.field(tag).cases ?? []) {
      if (!isUnit(value)) return undefined;
      labels.set(`case ${writer.value(value)}:`, error);
    }
  }
  const body = [...labels].flatMap(([label, error]) => [label, ...style.indented([writer.throwFor(error)])]);
  const subject = style.member(style.member(textOf(discriminant.expression), key), tag);
  return [`switch (${subject}) {`, ...style.indented(body), "}"];
}

const isNarrowable = (node: Node): boolean =>
  is(node, "PropertyAccessExpression")
    ? isNarrowable(node.expression)
    : is(node, "Identifier") || is(node, "ThisKeyword");

function indentIn(node: ts.SwitchStatement, { style }: Writer): string {
  const [first] = node.caseBlock.clauses;
  return first && style.startsLine(first) ? style.indentOf(first) : style.indentOf(node) + style.step;
}

/** The `default` and the clauses that fall into it. */
function defaultGroupOf(node: ts.SwitchStatement, flow: Flow): Node[] {
  const fallback = defaultOf(node);
  return fallback ? clausesEntering(fallback, (clause) => flow.leaves(clause)) : [];
}

/** Puts clauses last, or above a `default`, so that nothing falls into them. */
export function insertClauses(lines: readonly string[], node: ts.SwitchStatement, writer: Writer): Edit {
  const { style, flow } = writer;
  const { caseBlock } = node;
  const [next] = defaultGroupOf(node, flow);
  const previous = caseBlock.clauses.findLast(({ end }) => !next || end <= next.pos);
  const indent = indentIn(node, writer);
  const offset = previous ? style.endOf(previous.end, indent.length) : style.endOf(caseBlock.getStart() + 1);
  const fallsOn =
    previous &&
    !flow.jumpsAway(previous) &&
    !(flow.spaces.checker.options.allowUnreachableCode === false && flow.leaves(previous));
  const stop = fallsOn ? style.indented([`break${style.semicolon}`]) : [];
  const isCramped = style.lineAt(next?.getStart() ?? node.end) === style.lineAt(offset);
  const after = isCramped ? style.lines([""], next ? indent : style.indentOf(node)) : "";
  const gap = isCramped ? (/^[ \t]*/.exec(style.text.slice(offset, offset + 80))?.[0].length ?? 0) : 0;
  return { range: [offset, offset + gap], text: style.lines([...stop, ...lines], indent) + after };
}

/** In `switch (true)`, a new label above others could take what they were written for. */
function checkOrder({ node, labels }: Switch, flow: Flow): void {
  const group = defaultGroupOf(node, flow);
  if (labels === "conditions" && group.length > 0 && group[0] !== node.caseBlock.clauses.at(-1)) unwritable();
}

/** A `default` that reads from the value would be left with `never`. */
function checkDefault({ node }: Switch, match: Match, flow: Flow): void {
  const { place } = scrutineeOf(match, flow);
  const isRead = (use: Node): boolean =>
    isMember(use) &&
    !isCast(skipWrappers(use.expression)) &&
    !!place &&
    isSamePlace(place, flow.placeOf(use.expression));
  const fallback = defaultOf(node);
  if (fallback && defaultGroupOf(node, flow).length === 1 && descendantsOf(fallback).some(isRead)) unwritable();
}

export function addCases(cases: Cases, layout: Switch, match: Match, writer: Writer): Edit[] {
  const { style, flow } = writer;
  checkOrder(layout, flow);
  checkDefault(layout, match, flow);
  const isClosedOff = match.asserted !== undefined && contains(layout.node, match.asserted);
  if (!isClosedOff && dependsOnTheGap(layout.node, scrutineeOf(match, flow).place, flow.leaves(layout.node), flow))
    unwritable();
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
  if (match.asserted ?? defaultOf(layout.node)) unwritable();
  const labels = clausesFor(cases, layout, match, writer).map(({ label }) => label);
  return [insertClauses([...labels, ...style.indented([`break${style.semicolon}`])], layout.node, writer)];
}

export function spellOutDefault(cases: Cases, layout: Switch, match: Match, keeps: boolean, writer: Writer): Edit[] {
  const { style, flow } = writer;
  const fallback = defaultOf(layout.node) ?? unwritable();
  if (layout.labels === "conditions" && fallback !== layout.node.caseBlock.clauses.at(-1)) unwritable();
  const labels = clausesFor(cases, layout, match, writer).map(({ label }) => label);
  const separator = style.startsLine(fallback) ? style.lines([""], style.indentOf(fallback)) : " ";
  if (keeps) return [insertion(fallback.getStart(), labels.join(separator) + separator)];
  // Without its default, the switch must be one that the compiler also sees as complete.
  const { expression } = layout.node;
  const isSeenWhole =
    is(skipOuterExpressions(expression), "TypeOfExpression") || flow.spaces.at(expression) === match.subject.space();
  if (layout.labels !== "values" || !isSeenWhole) unwritable();
  const start = fallback.getStart();
  return [{ range: [start, start + "default".length], text: labels.join(separator).slice(0, -1) }];
}
