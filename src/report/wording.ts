import type { Finding } from "../checks/findings.js";
import type { Node } from "../compiler/syntax.js";
import { fieldOf } from "../coverage/pattern.js";
import type { Flow } from "../flow/index.js";
import { subjectOfMatch, type Match } from "../matches/match.js";
import { nestedCoverageOf } from "../matches/nesting.js";
import { scrutineeOf, type Scrutinee } from "../matches/scrutinees.js";
import { errorKeyOf } from "../patterns/errors.js";
import { regionOf } from "../patterns/regions.js";
import type { Witness, WitnessList } from "../patterns/witnesses.js";
import { isCast } from "../syntax/nodes.js";
import { isBinary } from "../syntax/operators.js";
import { unionNamesOf } from "../types/aliases.js";
import { declares, isObject, objectsIn, withoutNullish, type Space } from "../types/cases.js";
import { declaredName } from "../types/origin.js";
import { sidesOf } from "../types/results/containers.js";
import type { Failures } from "../types/results/failures.js";
import type { Spaces } from "../types/spaces.js";
import { shortTextOf } from "../types/type-text.js";
import { cutTo, fitted, LONGEST_MESSAGE } from "./fitting.js";
import { namesInOrder } from "./lists.js";
import { HIDES, REASONS, type ReportId } from "./messages.js";
import { nameOfFailure } from "./names.js";

const LONGEST_TEXT = 60;
const MOST_LISTED = 10;
const MOST_MATCHED = 3;
/** No template has more fixed text than this. */
const TEMPLATE = 76;

/** A node as the user sees it, which in a component is not as the compiler does. */
export interface UserCode {
  readonly lineOf: (node: Node) => number;
  readonly textOf: (node: Node) => string;
}

/** A piece of the user's code, on one line and cut short. */
function excerptOf(node: Node, code: UserCode): string {
  const line = code.textOf(node).replace(/[\s\u0085]+/g, " ");
  // A chain may have each of its steps on a line of its own.
  return cutTo(line.replace(/ (?=\??\.[\p{L}_$])/gu, ""), LONGEST_TEXT);
}

function unionNameOf(space: Space, spaces: Spaces): string | undefined {
  const { cases } = withoutNullish(space);
  const containers = new Set(cases.map((which) => (isObject(which) ? which.role?.container.name : undefined)));
  const [container] = containers;
  if (container !== undefined && containers.size === 1) return container;
  const symbol = unionNamesOf(space, spaces).at(-1);
  return symbol && !["Array", "ReadonlyArray"].includes(symbol.name)
    ? cutTo(declaredName(symbol), LONGEST_TEXT)
    : undefined;
}

/** Narrowing drops a union's name, or leaves one variant's. This is the union as declared, where that has more cases. */
function widerThan(space: Space, node: Node, spaces: Spaces): Space | undefined {
  const declared = spaces.declaredAt(node);
  return !declared.isTop && declared.cases.length > space.cases.length ? declared : undefined;
}

/** The name of the union that a match is on, if it has one. */
function nameOfMatched({ space, node, match }: Scrutinee, { spaces }: Flow): string | undefined {
  const wider = space.type && space.type === spaces.at(node).type ? widerThan(space, node, spaces) : undefined;
  return (
    (wider && unionNameOf(wider, spaces)) ?? unionNameOf(space, spaces) ?? unionNameOf(match.subject.space(), spaces)
  );
}

const titleOf = (scrutinee: Scrutinee, flow: Flow, code: UserCode): string =>
  nameOfMatched(scrutinee, flow) ?? excerptOf(subjectOfMatch(scrutinee.match), code);

/** A finding in words: what fills the slots of its template, and its lists in full. */
export interface Wording {
  readonly messageId: ReportId;
  readonly data: Readonly<Record<string, string>>;
  readonly subject: string;
  readonly matched?: readonly string[];
  readonly missing?: readonly string[];
  readonly hidden?: readonly string[];
  /** The cases on which an unwrap fails, or that are lost with a Result. */
  readonly failures?: readonly string[];
  /** There are too many cases for even the full list to have them all. */
  readonly isCutOff?: boolean;
}

export function wordingOf(finding: Finding, flow: Flow, code: UserCode): Wording {
  const { spaces } = flow;
  switch (finding.kind) {
    case "missing":
    case "hidden": {
      const { kind, match, cases } = finding;
      const slots = kind === "hidden" ? { hides: HIDES[finding.arm.catchAll ?? "arm"] } : undefined;
      const { listed, ...wording } = wordingOfMatch(match, cases, flow, code, slots);
      const messageId = wording.data.matched ? kind : (`${kind}All` as const);
      return { ...wording, messageId, [kind]: listed, isCutOff: cases.more > 0 };
    }
    case "redundant": {
      const { data, subject, matched } = wordingOfMatch(finding.match, { witnesses: [], more: 0 }, flow, code);
      return { messageId: "redundant", data, subject, matched };
    }
    case "noDefault":
    case "tooComplex": {
      const subject = excerptOf(finding.kind === "noDefault" ? finding.node : finding.subject, code);
      return { messageId: finding.kind, data: { form: formNameOf(finding.match), subject }, subject };
    }
    case "uncheckable":
      return { messageId: "uncheckable", data: { reason: REASONS[finding.reason] }, subject: "@exhaustive" };
    case "unreachable": {
      const union = titleOf(scrutineeOf(finding.match, flow), flow, code);
      const matched = [
        ...new Set(finding.shadows.map((node) => `${excerptOf(node, code)} on line ${String(code.lineOf(node))}`)),
      ];
      const arm = fitted(matched, 0, MOST_MATCHED, LONGEST_MESSAGE - TEMPLATE - LONGEST_TEXT);
      return {
        messageId: "unreachable",
        data: { form: formNameOf(finding.match), union, arm },
        subject: union,
        matched,
      };
    }
    case "unwrap": {
      const { node, kind, space, place, library } = finding.unwrap;
      const excerpt = excerptOf(kind === "cast" && isCast(node) ? node.type : node, code);
      const hasMatch = space.cases.some((which) => declares(which, "match"));
      const slots = {
        code: excerpt,
        alternative: library?.alternative ?? (hasMatch ? "match on it" : "handle every case"),
      };
      return { messageId: kind, ...wordingOfValue(space, place?.node, finding.risks, spaces, slots) };
    }
    case "dropped": {
      const { failures, start, ignoreVoid, isReturned } = finding;
      const orVoid = ignoreVoid ? ", or mark it with void" : "";
      if (!start && isReturned) return { messageId: "droppedByCaller", ...wordingOfLoss(failures, spaces, { orVoid }) };
      if (!start)
        return { messageId: ignoreVoid ? "dropped" : "droppedEvenWithVoid", ...wordingOfLoss(failures, spaces) };
      const slots = start.isCalled ? { start: "calls", advice: "call it" } : { start: "awaits", advice: "await it" };
      return { messageId: "neverRun", ...wordingOfLoss(failures, spaces, slots) };
    }
    case "unreadError":
    case "unseen":
    case "truthy":
      return { messageId: finding.kind, ...wordingOfLoss(finding.failures, spaces) };
  }
}

/** A name, and each start of it that names an outer case: `Err` for `Err with Timeout`. */
const withOuterNames = (name: string): string[] => [
  name,
  ...Array.from(name.matchAll(/ with /g), ({ index }) => name.slice(0, index)),
];

/** A run of `&&` in JSX is read as an `if` chain is, and nobody calls it one. */
const formNameOf = ({ form, layout }: Match): string =>
  layout?.kind === "branches" && isBinary(layout.last, "&&") ? "Run of &&" : form;

/** What is missing or hidden gets its room first, and what is matched has the rest. */
function wordingOfMatch(
  match: Match,
  found: WitnessList,
  flow: Flow,
  code: UserCode,
  slots: Wording["data"] = {},
): Pick<Wording, "data" | "subject" | "matched"> & { listed: string[] } {
  const coverage = nestedCoverageOf(match, found, flow);
  const { scrutinee } = coverage;
  const union = titleOf(scrutinee, flow, code);
  const listed = namesInOrder(coverage.listed, scrutinee, flow);
  // To list `Err` as matched beside a hidden `Err with Timeout` would say both of it.
  const contested = new Set(listed.flatMap(withOuterNames));
  const matched = namesInOrder(coverage.matched, scrutinee, flow).filter((name) => !contested.has(name));
  const room = LONGEST_MESSAGE - TEMPLATE - [union, ...Object.values(slots)].join("").length;
  const cases = fitted(listed, coverage.listed.more, MOST_LISTED, room - (matched.length > 0 ? 40 : 0));
  const left = Math.min(room - cases.length, room - 30);
  return {
    data: {
      ...slots,
      form: formNameOf(match),
      union,
      matched: fitted(matched, coverage.matched.more, MOST_MATCHED, left),
      cases,
    },
    subject: union,
    matched,
    listed,
  };
}

const wordingOfLoss = (
  { space, cases }: Failures,
  spaces: Spaces,
  slots?: Wording["data"],
): Omit<Wording, "messageId"> =>
  wordingOfValue(
    space,
    undefined,
    cases.map((which) => regionOf(space, [which])),
    spaces,
    slots,
  );

/** What a Result is called, and some of its cases, outside any match. */
function wordingOfValue(
  space: Space,
  node: Node | undefined,
  witnesses: readonly Witness[],
  spaces: Spaces,
  slots: Wording["data"] = {},
): Omit<Wording, "messageId"> {
  const wider = (node && widerThan(space, node, spaces)) ?? space;
  const union = unionNameOf(wider, spaces) ?? (sidesOf(wider, spaces) || !node ? "Result" : "this value");
  const spelledOut = witnesses.flatMap((witness) => withWideErrorSpelledOut(witness, spaces));
  const listed = [...new Set(spelledOut.map((witness) => nameOfFailure({ ...witness, space: wider }, spaces)))].sort();
  const room = LONGEST_MESSAGE - TEMPLATE - 10 - [union, ...Object.values(slots)].join("").length;
  return { data: { ...slots, union, cases: fitted(listed, 0, MOST_LISTED, room) }, subject: union, failures: listed };
}

/** An error type that is too wide to print goes by its variants. */
function withWideErrorSpelledOut(witness: Witness, spaces: Spaces): Witness[] {
  const [which] = witness.cases;
  // A reply with nothing but an optional error would go by its own name, which says nothing.
  const isAlone = !sidesOf(witness.space, spaces) && objectsIn(witness.space).length === 1;
  const isReply = which && isAlone && declares(which, "error");
  const key = isReply ? "error" : errorKeyOf(witness, spaces);
  if (!which || key === undefined) return [witness];
  const errors = withoutNullish(fieldOf(which, key));
  const isWide =
    errors.type && !errors.isTop && errors.cases.length > 0 && shortTextOf(errors.type, spaces, 1) === undefined;
  return isWide || isReply
    ? errors.cases.map((error) => ({ ...witness, fields: new Map([[key, regionOf(errors, [error])]]) }))
    : [witness];
}
