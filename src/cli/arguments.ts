import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { PRESET_NAMES, type PresetName } from "../configs/presets.js";
import { UserError } from "../input.js";
import { version } from "../manifest.js";
import type { CompilerKind } from "../session/index.js";
import { print } from "./output.js";

const FORMATS = ["stylish", "compact", "json", "sarif", "github", "gitlab", "markdown"] as const;

const COMPILERS = ["native", "classic"];

interface Flags {
  readonly project?: readonly string[];
  readonly preset?: PresetName;
  readonly format?: (typeof FORMATS)[number];
  readonly compiler?: CompilerKind;
  readonly maxWarnings?: number;
  readonly prune?: boolean;
  readonly since?: string;
  readonly changed?: boolean;
  readonly staged?: boolean;
  readonly upgrades?: boolean;
  readonly gitignore: boolean;
  readonly reportUnusedDisableDirectives?: boolean;
  readonly failOnStale?: boolean;
  readonly watch?: boolean;
  readonly cache?: boolean;
  readonly cacheLocation?: string;
}

export interface Arguments extends Flags {
  readonly command: "check" | "record" | "prune" | "where";
  /** The union that `where` asks about. */
  readonly union?: string;
  readonly paths: readonly string[];
  readonly format: (typeof FORMATS)[number];
}

function limitOf(text: string): number {
  if (!/^(?:\d+|-1)$/.test(text)) throw new InvalidArgumentError("Give a whole number such as 0.");
  return text === "-1" ? Infinity : Number(text);
}

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

const PATHS = ["[paths...]", "files, folders or globs (default: .)"] as const;

type Invocation = Pick<Arguments, "command" | "union" | "paths">;

/** The options belong to the top command, so they may stand before a subcommand or after it. */
function commandLine(invoke: (invocation: Invocation) => void): Command {
  const program = new Command("exhaustion")
    .description("Check TypeScript files.")
    .argument(...PATHS)
    .option(
      "-p, --project <file>",
      "check the files of this tsconfig.json and of those that it refers to; may be repeated",
      (file, others?: string[]) => [...(others ?? []), file],
    )
    .addOption(choice("--preset <name>", "the rules to check with, recommended by default", PRESET_NAMES))
    .addOption(
      choice("-f, --format <name>", "the form of the output, stylish by default and compact with --watch", FORMATS),
    )
    .addOption(
      choice("--compiler <name>", "native by default; classic is the project's own TypeScript 5.4 to 6.0", COMPILERS),
    )
    .option("--max-warnings <count>", "fail if there are more warnings than this", limitOf)
    .option("--since <revision>", "report only what is wrong now and was not at the merge base with this revision")
    .option("--changed", "as --since, with the base of this pull request, push or branch")
    .option("--staged", "as --since, for what is staged for the next commit")
    .option("--upgrades", "also compare the unions of upgraded packages, whose earlier versions it fetches")
    .option("--no-gitignore", "also check the files that git ignores")
    .option("--report-unused-disable-directives", "fail on a disable comment for our rules that covers no report")
    .option("--fail-on-stale", "fail if the baseline has entries for what has been fixed")
    .option("-w, --watch", "keep running, and check again what each change can affect")
    .option("--cache", "skip the files that no change since the last run can affect")
    .addOption(new Option("--cache-location <folder>", "keep the cache in this folder").implies({ cache: true }))
    .option("--prune", "with baseline: drop what has been fixed, and add nothing")
    .version(version, "-v, --version", "show the version")
    .helpOption("-h, --help", "show this text")
    .addHelpText(
      "afterAll",
      "\nExit codes: 0 if there is no error, 1 if there is one, and 2 if the check could not be made.",
    )
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: print, outputError: () => undefined })
    .exitOverride()
    .action((paths: string[]) => {
      invoke({ command: "check", paths });
    });
  program
    .command("baseline")
    .description("accept today's reports, so that only new ones are shown")
    .argument(...PATHS)
    .action((paths: string[]) => {
      invoke({ command: program.opts<Flags>().prune ? "prune" : "record", paths });
    });
  program
    .command("where")
    .description("list every place that goes through a union or spells it out")
    .argument("[type]", "the union's name, or file#name")
    .argument(...PATHS)
    .action((union: string | undefined, paths: string[]) => {
      invoke({ command: "where", union, paths });
    });
  return program;
}

function checkCombination(given: Flags & Invocation): void {
  const { command, union, prune, watch, staged, upgrades, format } = given;
  const [comparison, another] = (["since", "changed", "staged"] as const).filter((flag) => given[flag] !== undefined);
  const isBaseline = command === "record" || command === "prune";
  if (prune && !isBaseline) throw new UserError("--prune belongs to the baseline; run `exhaustion baseline --prune`.");
  if (watch && isBaseline) throw new UserError("A baseline is recorded once; leave out --watch.");
  if (comparison && another) throw new UserError(`--${comparison} and --${another} each name a base; leave one out.`);
  if (comparison && isBaseline) throw new UserError(`--${comparison} makes a comparison; leave out baseline.`);
  if (staged && watch) throw new UserError("--staged checks one commit; leave out --watch.");
  if (upgrades && !comparison)
    throw new UserError("--upgrades belongs to a comparison; add --changed, or --since and a revision.");
  const printsTable = !watch && !comparison && ["stylish", "compact", "json", undefined].includes(format);
  if (command === "where" && (union === undefined || !printsTable))
    throw new UserError(
      "`where` takes the name of a union, and prints a table or JSON once; run it as `exhaustion where Size`.",
    );
}

/** `undefined` means that they only asked for the help or the version, which has been printed. */
export function parseArguments(given: readonly string[]): Arguments | undefined {
  let invocation: Invocation = { command: "check", paths: [] };
  const program = commandLine((found) => (invocation = found));
  try {
    program.parse(given, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    const fault = error.message
      .replace(/^error: (.)/, (_, first: string) => first.toUpperCase())
      .replace(/\n/g, " ")
      .replace(/\.$/, "");
    throw new UserError(`${fault}; run \`exhaustion --help\` for the options.`);
  }
  const flags = program.opts<Flags>();
  checkCombination({ ...flags, ...invocation });
  return { ...flags, ...invocation, format: flags.format ?? (flags.watch ? "compact" : "stylish") };
}
