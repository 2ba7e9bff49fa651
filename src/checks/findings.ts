import type { Node } from "../compiler/syntax.js";
import type { Unwrap } from "../flow/index.js";
import type { Cases } from "../matches/cases.js";
import type { Uncheckable } from "../matches/marked.js";
import type { Arm, Match } from "../matches/match.js";
import type { Witness } from "../patterns/witnesses.js";
import type { Range } from "../syntax/text.js";
import type { Failures } from "../types/results/failures.js";
import type { Start } from "./dropped/idle.js";

/** What a check has decided, before it is put into words. */
export type Finding = {
  readonly node: Node;
  /** The part of the node to underline, if not all of it. */
  readonly range?: Range;
  /** The expression that it is about, by which the baseline knows it. */
  readonly subject: Node;
} & (
  | { readonly kind: "missing"; readonly match: Match; readonly cases: Cases }
  | {
      readonly kind: "hidden";
      readonly match: Match;
      readonly cases: Cases;
      readonly arm: Arm;
      readonly allowRedundant: boolean;
      /** An `else` for one case, or a catch-all for more than `maxHidden`, is a fault only once it takes a new case. */
      readonly exemption?: "one case" | "many cases";
    }
  | { readonly kind: "noDefault" | "redundant" | "tooComplex"; readonly match: Match }
  | { readonly kind: "uncheckable"; readonly reason: Uncheckable }
  | { readonly kind: "unreachable"; readonly match: Match; readonly shadows: readonly Node[] }
  | { readonly kind: "unwrap"; readonly unwrap: Unwrap; readonly risks: readonly Witness[] }
  | { readonly kind: "unreadError" | "truthy" | "unseen"; readonly failures: Failures }
  | {
      readonly kind: "dropped";
      readonly failures: Failures;
      readonly ignoreVoid: boolean;
      readonly canMark: boolean;
      /** A callback returns it, and whoever calls that drops it. */
      readonly isReturned?: true;
      /** What it would take to run it, where nothing does. */
      readonly start?: Start;
    }
);

/** The check of one node of a file. Tasks are run together, so that their questions to the compiler can be too. */
export interface Task {
  readonly node: Node;
  readonly run: () => readonly Finding[];
}

export const tasksAt = <At extends Node>(nodes: readonly At[], check: (node: At) => readonly Finding[]): Task[] =>
  nodes.map((node) => ({ node, run: () => check(node) }));

export const exemptionOf = (finding: Finding): "one case" | "many cases" | undefined =>
  finding.kind === "hidden" ? finding.exemption : undefined;
