import type ts from "typescript";
import type { Node } from "../compiler/syntax.js";
import type { Enumeration } from "../enumerations/enumeration.js";
import type { Place } from "../flow/index.js";
import { PAYLOAD, type Step } from "../patterns/regions.js";
import type { Test } from "../patterns/test.js";
import type { Call } from "../syntax/calls.js";
import type { Space } from "../types/cases.js";

/** The part of the matched value that a handler's parameter, or one property of it, may be. */
export interface Binding {
  readonly parameter: number;
  readonly property?: string;
  readonly path: readonly Step[];
}

export const GETS_VALUE: readonly Binding[] = [{ parameter: 0, path: [] }];
export const GETS_PAYLOAD: readonly Binding[] = [{ parameter: 0, path: [PAYLOAD] }];

export interface Arm {
  /** Where a report about the arm goes. An arm that is written elsewhere, and is reported there, has none. */
  readonly node: Node | undefined;
  readonly test: Test;
  /** The clause, branch or handler. */
  readonly body?: Node;
  readonly bindings?: readonly Binding[];
  /** `rest` is the code after a switch, and `fallback` what a lookup gives for a key that it lacks. */
  readonly catchAll?: "written" | "else" | "omitted" | "rest" | "fallback";
}

export interface Subject {
  readonly node: Node;
  /** Asking the checker is most of a rule's time, so it waits until a rule needs the answer. */
  readonly space: () => Space;
  readonly place?: Place;
  /** The places of the elements, when the subject is a literal such as `[user, orders]`. */
  readonly parts?: ReadonlyMap<string, Place>;
}

export type LabelStyle = "values" | "constructors" | "conditions";

/** What a suggestion needs to know of how the match is written. */
export type Layout =
  | { readonly kind: "switch"; readonly node: ts.SwitchStatement; readonly labels: LabelStyle }
  | { readonly kind: "handlers"; readonly node: ts.ObjectLiteralExpression; readonly wildcardWins: boolean }
  | { readonly kind: "builder"; readonly links: readonly Call[] }
  /** `if`s or `&&`s: `last` is the one that a new arm goes after. */
  | { readonly kind: "branches"; readonly last: Node }
  | { readonly kind: "table"; readonly node: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression }
  | { readonly kind: "items"; readonly enumeration: Enumeration };

export interface Match {
  readonly form: "Switch" | "Match" | "If chain" | "Lookup" | "List";
  /** Where a report about the match as a whole goes. */
  readonly node: Node;
  readonly subject: Subject;
  /** In the order in which they are tried. */
  readonly arms: readonly Arm[];
  /** A form that throws on an unmatched value demands open types too. One that is partial by design demands nothing. */
  readonly demands: "known cases" | "everything" | "nothing";
  /** The value that the last branch asserts to be `never`. */
  readonly asserted?: Node;
  readonly layout?: Layout;
  /** The literal that a lookup reads, which may be in another file. */
  readonly table?: Node;
  /** Where the first test is made, if that is not where the subject stands. */
  readonly start?: Node;
  /** A comment asks for every case. */
  readonly isMarked?: true;
}

/** The matched value as the code writes it, also where the conditions are constants that hold checks of it. */
export const subjectOfMatch = ({ subject }: Match): Node => subject.place?.node ?? subject.node;

/** Whether the arms are conditions, as in an if-chain and in `switch (true)`. */
export const hasConditions = ({ form, layout }: Match): boolean =>
  form === "If chain" || (layout?.kind === "switch" && layout.labels === "conditions");
