import type { Rule } from "eslint";
import type { Task } from "../checks/findings.js";
import type { Flow } from "../flow/index.js";
import { installedAt } from "../manifest.js";
import type { Code } from "../report/baseline/format.js";

/** A rule as plain data, which ESLint, oxlint and the command all deliver. */
export interface RuleDefinition<Options extends object = object> {
  readonly name: string;
  readonly code: Code;
  readonly type: "problem" | "suggestion";
  readonly description: string;
  /** What to do about a report, for a host that shows help without the manual. */
  readonly help: string;
  readonly hasSuggestions: boolean;
  readonly options: Readonly<Record<keyof Options, OptionSchema>>;
  readonly defaults: Options;
  readonly messages: Readonly<Record<string, string>>;
  /** Checks what a schema cannot. */
  validate?(options: Options): unknown;
  check(flow: Flow, options: Options): Task[];
}

export interface OptionSchema {
  readonly description: string;
  readonly type?: "boolean" | "string" | "array";
  readonly anyOf?: readonly object[];
  readonly items?: object;
}

export const flagOption = (description: string): OptionSchema => ({ type: "boolean", description });

export const TOO_COMPLEX =
  "{{form}} on {{subject}} is too complex to check; split it into nested matches that each look at fewer values at once";

// The pages ship in the package, so the link works offline and always fits the installed version.
const pageOf = (name: string): string => installedAt(`docs/rules/${name}.md`).href;

export function metaOf({
  name,
  type,
  description,
  hasSuggestions,
  options,
  defaults,
  messages,
}: RuleDefinition): Rule.RuleMetaData {
  const hasOptions = Object.keys(options).length > 0;
  return {
    type,
    docs: { description, url: pageOf(name), requiresTypeChecking: true } as Rule.RuleMetaData["docs"],
    hasSuggestions,
    schema: hasOptions ? [{ type: "object", additionalProperties: false, properties: options }] : [],
    ...(hasOptions && { defaultOptions: [defaults] }),
    messages,
  };
}
