import { parseArgs } from "node:util";
import type { CompilerKind } from "../compiler/project.js";
import type { PresetName } from "../configs/presets.js";
import { UserError } from "../input.js";
import { quoted } from "../types/type-text.js";

export const USAGE = `Usage:
  exhaustion [paths…]            Check the TypeScript files in these files, folders or globs (default: .)
  exhaustion baseline [paths…]   Accept today's reports, so that only new ones are shown

Options:
  -p, --project FILE    Check the files of this tsconfig.json and of those that it refers to; may be repeated
  --preset NAME         recommended (default), strict or all
  -f, --format NAME     stylish (default), json, sarif or github
  --compiler NAME       native or classic (default: native where TypeScript 7.1 or later is installed)
  --max-warnings N      Fail if there are more than N warnings
  --prune               With baseline: drop what has been fixed, and add nothing
  -h, --help            Show this text
  -v, --version         Show the version

Exit codes: 0 if there is no error, 1 if there is one, and 2 if the check could not be made.
`;

const OPTIONS = {
  project: { type: "string", multiple: true, short: "p" },
  preset: { type: "string" },
  format: { type: "string", short: "f" },
  compiler: { type: "string" },
  "max-warnings": { type: "string" },
  prune: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type FormatName = "stylish" | "json" | "sarif" | "github";

export interface Arguments {
  readonly command: "check" | "record" | "prune" | "help" | "version";
  readonly paths: readonly string[];
  readonly projects: readonly string[];
  readonly preset?: PresetName;
  readonly format: FormatName;
  readonly compiler?: CompilerKind;
  readonly maxWarnings: number;
}

function choiceOf<const Choice extends string>(
  flag: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const found = choices.find((choice) => choice === given);
  if (given !== undefined && !found)
    throw new UserError(`--${flag} ${quoted(given)} is unknown; use one of ${choices.join(", ")}.`);
  return found;
}

export function parseArguments(given: readonly string[]): Arguments {
  // ESLint's "no limit" would be taken for a flag.
  const args = given
    .join("\0")
    .replace(/(^|\0)--max-warnings\0-1(?=\0|$)/g, "$1--max-warnings=-1")
    .split("\0")
    .slice(0, given.length);
  let parsed;
  try {
    parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const flag = /'(?:-\w, )?(-[^' ]*)/.exec(message)?.[1] ?? "";
    const fault =
      code === "ERR_PARSE_ARGS_UNKNOWN_OPTION"
        ? "is unknown"
        : message.includes("does not take")
          ? "takes no value"
          : "needs a value";
    throw new UserError(`The option ${flag} ${fault}; run \`exhaustion --help\` for the options.`);
  }
  const { values, positionals } = parsed;
  const isBaseline = positionals[0] === "baseline";
  const { "max-warnings": limit = "-1" } = values;
  if (!/^(?:\d+|-1)$/.test(limit))
    throw new UserError(`--max-warnings ${quoted(limit)} is no count; give a whole number such as 0.`);
  if (values.prune && !isBaseline)
    throw new UserError("--prune belongs to the baseline; run `exhaustion baseline --prune`.");
  const work = isBaseline ? (values.prune ? "prune" : "record") : "check";
  return {
    command: values.help ? "help" : values.version ? "version" : work,
    paths: positionals.slice(Number(isBaseline)),
    projects: values.project ?? [],
    preset: choiceOf("preset", values.preset, ["recommended", "strict", "all"]),
    format: choiceOf("format", values.format, ["stylish", "json", "sarif", "github"]) ?? "stylish",
    compiler: choiceOf("compiler", values.compiler, ["native", "classic"]),
    maxWarnings: limit === "-1" ? Infinity : Number(limit),
  };
}
