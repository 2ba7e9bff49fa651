import { createRequire } from "node:module";
import path from "node:path";
import type * as ajv from "ajv";
import { CHANGES, IN_TESTS, PRESET_NAMES, presetNamed, PRESETS, type PresetName } from "../configs/presets.js";
import { globFor, SOURCES, testFilesWith } from "../extensions.js";
import type { Files } from "../files/files.js";
import { isRecord, quoted, UserError } from "../input.js";
import { cached, lazy } from "../memo.js";
import { foldersAbove, foldersFrom, paths, repositoryAt } from "../paths.js";
import { RULES } from "../rules/index.js";
import {
  baselinePathFor,
  parseSettings,
  SETTING_KEYS,
  validateOptions,
  type RuleRequest,
  type Settings,
} from "../session/index.js";

/** The `exhaustion` key of a `package.json`. */
export interface Configuration {
  readonly folder: string;
  readonly preset?: PresetName;
  readonly rules: Readonly<Record<string, unknown>>;
  readonly settings: Settings;
  readonly ignores: (file: string) => boolean;
}

const SEVERITIES = new Map<unknown, number>([
  ["off", 0],
  ["warn", 1],
  ["error", 2],
  [0, 0],
  [1, 1],
  [2, 2],
]);
const isTestFile = paths.matcher(testFilesWith(globFor(SOURCES)));
const DEFAULT_SETTINGS = parseSettings();

/** Finds what counts for each file of a run. It remembers what it has read. */
export class Configurations {
  private readonly known = new Map<string, Configuration | undefined>();
  private readonly baselines = new Map<string, string | undefined>();

  /** Where the project starts, so that a run from inside `tests/` still knows them for tests. */
  private readonly root = lazy(
    (): string =>
      foldersFrom(this.cwd).find((folder) => this.files.isFile(path.join(folder, "package.json"))) ??
      repositoryAt(this.cwd) ??
      this.cwd,
  );

  constructor(
    readonly cwd: string,
    private readonly files: Files,
  ) {}

  /** The nearest `package.json` with the key counts, so a workspace has one at its root or one in each package. */
  of(file: string): Configuration {
    for (const folder of foldersAbove(file)) {
      const found = cached(this.known, folder, () => configurationIn(folder, this.files));
      if (found) return found;
    }
    return { folder: this.root(), rules: {}, settings: DEFAULT_SETTINGS, ignores: () => false };
  }

  baselineOf(file: string): string | undefined {
    const { settings } = this.of(file);
    return cached(this.baselines, path.dirname(file), () => baselinePathFor(file, settings, this.files));
  }
}

function configurationIn(folder: string, files: Files): Configuration | undefined {
  const file = path.join(folder, "package.json");
  const manifest = files.readJson(file);
  if (manifest === undefined && files.read(file)?.includes('"exhaustion"'))
    throw new UserError(`${file} is not valid JSON; correct it and try again.`);
  if (!isRecord(manifest) || !("exhaustion" in manifest)) return undefined;
  try {
    return parseConfiguration(manifest.exhaustion, folder);
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(`In the \`exhaustion\` key of ${file}, ${error.message.replace(/^The /, "the ")}`)
      : error;
  }
}

function parseConfiguration(raw: unknown, folder: string): Configuration {
  if (!isRecord(raw))
    throw new UserError("the value must be an object with any of preset, rules, settings and ignores.");
  const { preset: named, rules = {}, settings = {}, ignores = [], ...others } = raw;
  const [stray] = Object.keys(others);
  if (stray !== undefined) throw new UserError(`${quoted(stray)} is unknown; use preset, rules, settings or ignores.`);
  const preset = presetNamed(named);
  if (named !== undefined && !preset) throw new UserError(`preset must be one of ${PRESET_NAMES.join(", ")}.`);
  if (!isRecord(rules)) throw new UserError("rules must be an object, as in an ESLint config.");
  if (!isRecord(settings)) throw new UserError("settings must be an object, as in an ESLint config.");
  const misplaced = Object.keys(settings).find((key) => SETTING_KEYS.includes(key));
  if (misplaced) throw new UserError(`settings.${misplaced} must be written as settings.exhaustion.${misplaced}.`);
  if (!Array.isArray(ignores) || !ignores.every((each): each is string => typeof each === "string" && each !== ""))
    throw new UserError("ignores must be an array of glob patterns.");
  for (const [name, entry] of Object.entries(rules)) checkRule(name, entry);
  return { folder, preset, rules, settings: parseSettings(settings.exhaustion), ignores: ignoring(ignores, folder) };
}

/** It takes a while to load, and most runs have no options. */
const validator = lazy(() => new (createRequire(import.meta.url)("ajv") as typeof ajv).Ajv({ allowUnionTypes: true }));

function checkRule(name: string, entry: unknown): void {
  const rule = RULES.find((each) => `exhaustion/${each.name}` === name);
  if (!rule)
    throw new UserError(
      `the rule ${quoted(name)} is unknown; use one of ${RULES.map((each) => `exhaustion/${each.name}`).join(", ")}.`,
    );
  const [severity, options = {}, ...rest] = [entry].flat();
  if (!SEVERITIES.has(severity) || !isRecord(options) || rest.length > 0)
    throw new UserError(
      `${name} must be "off", "warn" or "error", or a list of one of those and an object of options.`,
    );
  const [schema = { type: "object", additionalProperties: false }] = [rule.meta.schema].flat();
  const [fault] =
    Object.keys(options).length === 0 || validator().validate(schema, options) ? [] : (validator().errors ?? []);
  if (fault?.keyword === "additionalProperties")
    throw new UserError(
      `${name} has no option ${quoted(String(fault.params.additionalProperty))}; remove it or correct its spelling.`,
    );
  if (fault)
    throw new UserError(
      `the option ${fault.instancePath.slice(1)} of ${name} ${fault.message?.replace("integer", "a whole number") ?? "is wrong"}.`,
    );
  validateOptions(options);
}

/** As in ESLint, a pattern that matches a folder takes all that is in it, and a later `!pattern` takes files back. */
function ignoring(patterns: readonly string[], folder: string): Configuration["ignores"] {
  const tests = patterns.map((pattern) => {
    const glob =
      paths
        .posix(pattern)
        .replace(/^!/, "")
        .replace(/^\.\/|\/$/g, "") || ".";
    return { isIgnored: !pattern.startsWith("!"), fits: paths.matcher([glob, `${glob}/**`]) };
  });
  return (file) => tests.findLast(({ fits }) => fits(paths.relative(folder, file)))?.isIgnored ?? false;
}

/** Sets one rule to an entry of a config. As in ESLint, an entry with a severity alone keeps the options before it. */
function withEntry(rule: RuleRequest, entry: unknown): RuleRequest {
  const [severity, options] = [entry ?? []].flat() as [unknown?, object?];
  const defaults = RULES.find(({ name }) => `exhaustion/${name}` === rule.ruleId)?.meta.defaultOptions?.[0];
  return {
    ...rule,
    severity: SEVERITIES.get(severity) ?? rule.severity,
    options: options ? { ...defaults, ...options } : rule.options,
  };
}

/** For the comments that configure a rule. */
export function configureRule(rules: readonly RuleRequest[], ruleId: string, entry: unknown): RuleRequest[] {
  checkRule(ruleId, entry);
  return rules.map((rule) => (rule.ruleId === ruleId ? { ...withEntry(rule, entry), isChosen: true } : rule));
}

/** Every rule as it is set for a file. */
export function rulesFor(file: string, preset: PresetName, { folder, rules }: Configuration): RuleRequest[] {
  const isTest = isTestFile(paths.relative(folder, file).replace(/^(?:\.\.\/)+/, ""));
  const layers: Readonly<Record<string, unknown>>[] = [CHANGES, PRESETS[preset], isTest ? IN_TESTS : {}, rules];
  return RULES.flatMap(({ name, meta: { docs, defaultOptions } }) => {
    const ruleId = `exhaustion/${name}`;
    const unset = docs && { ruleId, code: docs.code, severity: 0, options: { ...defaultOptions?.[0] } };
    return unset ? layers.reduce<RuleRequest>((rule, layer) => withEntry(rule, layer[ruleId]), unset) : [];
  }).map((rule) => ({ ...rule, isChosen: rule.ruleId in rules }));
}
