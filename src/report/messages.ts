// The templates of every report and suggestion, by code. A report that lists cases ends with that list.
import type { Uncheckable } from "../matches/marked.js";

/** What a report says before its list, and the heading of that list. */
type Template = string | readonly [headline: string, heading: string];

const TOO_COMPLEX =
  "{{form}} on {{subject}} is too complex to check; split it into nested matches that each look at fewer values at once";
const CHECK_FIRST = "check it first, or {{alternative}}";

const REPORTS = {
  "001": {
    missing: ["{{form}} on {{union}} is not exhaustive; Matched: {{matched}}", "Missing"],
    missingAll: ["{{form}} on {{union}} is not exhaustive", "Missing"],
    noDefault: "Switch on {{subject}} is not exhaustive; Missing: default",
    uncheckable: "This @exhaustive cannot be checked: {{reason}}",
    malformedPartial: 'This @partial cannot be read, so it accepts nothing; write it as `@partial "a", "b" -- reason`',
    tooComplex: TOO_COMPLEX,
  },
  "002": {
    hidden: ["{{form}} on {{union}} {{hides}}; name each case; Matched: {{matched}}", "Hidden"],
    hiddenAll: ["{{form}} on {{union}} {{hides}}; name each case", "Hidden"],
    redundant:
      "{{form}} on {{union}} has a catch-all that would hide the next new case; remove it; Matched: {{matched}}",
    tooComplex: TOO_COMPLEX,
  },
  "003": {
    accessor: [`Unchecked {{code}} on {{union}}; ${CHECK_FIRST}`, "Throws on"],
    cast: [`Unchecked cast of {{union}} to {{code}}; ${CHECK_FIRST}`, "Could be"],
    assertion: [`Unchecked {{code}} on {{union}}; ${CHECK_FIRST}`, "Could be"],
  },
  "004": {
    unreachable: "{{form}} on {{union}} has an arm that never runs; Already matched: {{arm}}",
    tooComplex: TOO_COMPLEX,
  },
  "005": {
    dropped: ["{{union}} is dropped; handle it, return it, or mark it with void", "Lost"],
    unreadError: ["The data of this {{union}} is taken, and its error is never read", "Lost"],
    droppedEvenWithVoid: ["{{union}} is dropped; handle it or return it", "Lost"],
    droppedByCaller: ["{{union}} is returned to a caller that drops it; handle it here{{orVoid}}", "Lost"],
    unseen: [
      "{{union}} goes to an onSuccess that cannot see it fail; throw its error, or take the reply there",
      "Lost",
    ],
    neverRun: ["This never runs, because nothing {{start}} it; {{advice}}, and handle its {{union}}", "Lost"],
    truthy: ["{{union}} is an object, so this test never sees a failure; ask for its side", "Lost"],
  },
  "006": {
    site: ["{{form}} goes through {{union}} ({{declaredAt}}), which has grown", "Missing"],
    hiding: ["{{form}} goes through {{union}} ({{declaredAt}}), which has grown", "Hidden"],
    value: ["{{form}} on {{union}} now gets cases that it could not get before", "Missing"],
    widened: "{{form}} on {{union}} is no longer checked, because its value was a union and now has an open type",
    copy: ["{{form}} is a copy of {{union}} ({{declaredAt}}), which has grown", "Missing"],
    copies: ["{{form}} is a copy of {{union}} ({{declaredAt}}), which has grown; so is that in {{others}}", "Missing"],
    twoWay: ["This test takes {{union}} ({{declaredAt}}) to have two cases, but it has grown", "Missing"],
    part: ["This list and those beside it share out {{union}} ({{declaredAt}}), which has grown", "Missing"],
    migration: ["{{form}} is a copy of {{union}} ({{declaredAt}}), which has changed; write a migration", "Missing"],
    renamed: ["{{form}} is a copy of {{union}} ({{declaredAt}}), which has renamed {{others}}", "Missing"],
    removed: ["{{form}} is a copy of {{union}} ({{declaredAt}}), which has shrunk", "Removed"],
  },
} as const satisfies Record<string, Record<string, Template>>;

const FOR_GAPS = { addMissing: "Add the missing cases{{effect}}", listIgnored: "List the ignored cases" };
const FOR_CATCH_ALLS = { spellOut: "Spell out the hidden cases{{effect}}" };
const FOR_ANY_CASE = { addPartial: "Leave these cases out on purpose, with @partial" };

const SUGGESTIONS = {
  "001": { ...FOR_GAPS, addDefault: "Add a default", ...FOR_ANY_CASE },
  "002": { ...FOR_CATCH_ALLS, ...FOR_ANY_CASE },
  "003": { addGuard: "Check it first{{effect}}" },
  "004": {},
  "005": { markVoid: "Drop it on purpose with void", addReturn: "Return it", run: "Run it{{effect}}" },
  "006": { useUnion: "Use {{effect}} in its place", ...FOR_GAPS, ...FOR_CATCH_ALLS, ...FOR_ANY_CASE },
};

/** The end of a suggestion's title, where it changes what working code does. */
export const EFFECTS = {
  throwsError: " with await, and throw its error",
  throwsFirst: ", and throw where it would have gone on",
  throwsOwn: ", and throw a placeholder in the place of its error",
  dropsError: ", and drop its Result on purpose",
  skipsRest: ", which will throw and no longer reach the code below",
  changesTable: " in the table, which changes it for its other readers too",
};

/** How a match hides cases. */
export const HIDES = {
  written: "has a catch-all",
  else: "has a catch-all",
  fallback: "has a catch-all",
  rest: "leaves cases to the code after it",
  omitted: "leaves a handler out",
  arm: "has an arm that takes more than it names",
};

export const REASONS: Readonly<Record<Uncheckable, string>> = {
  nothing: "no switch, match, chain of conditions, table or list follows it",
  noChain: "it needs two or more conditions in a row that all test one value",
  openTable: "the table's keys have no closed type, and no lookup in this file gives one",
  unresolved: "the type of the value did not resolve",
  openType: "the value's type is not a closed union",
  ignored: "its type is listed in ignoreTypes",
  variableLabel: "one of its labels or patterns is not a constant",
  spread: "the list spreads in values that are not written out",
  variableElement: "an element of the list is not a constant",
  openList: "the list's elements have no closed type; write one, as in `readonly Size[]`",
  unknownName: "the name after it does not resolve; declare or import that type in this file",
  openName: "the name after it is not a union of constants, or of variants with a tag",
  noCopy: "no list, schema, union, table or test of constants follows it",
};

export type Code = keyof typeof REPORTS;
export type ReportId<Of extends Code = Code> = Of extends Code ? keyof (typeof REPORTS)[Of] : never;
export type SuggestionId<Of extends Code = Code> = Of extends Code ? keyof (typeof SUGGESTIONS)[Of] : never;
export type MessageId<Of extends Code> = ReportId<Of> | SuggestionId<Of>;

/** A report's template: whole, without its list, and the heading of that. */
export function templateOf(code: Code, id: string): { whole: string; headline: string; heading?: string } {
  const [start = "", heading] = [(REPORTS[code] as Readonly<Record<string, Template>>)[id] ?? []].flat();
  const headline = `EXHAUSTION${code}: ${start}`;
  return { whole: heading ? `${headline}; ${heading}: {{cases}}` : headline, headline, heading };
}

/** The templates of a code, as a linter takes them. */
export function messagesOf<Of extends Code>(code: Of): Record<MessageId<Of>, string> {
  const reports = Object.keys(REPORTS[code]).map((id) => [id, templateOf(code, id).whole]);
  return { ...Object.fromEntries(reports), ...SUGGESTIONS[code] } as Record<MessageId<Of>, string>;
}

export const filled = (template: string, data: Readonly<Record<string, string>>): string =>
  template.replace(/\{\{(\w+)\}\}/g, (slot, name: string) => data[name] ?? slot);

export const hasSuggestions = (code: Code): boolean => Object.keys(SUGGESTIONS[code]).length > 0;
