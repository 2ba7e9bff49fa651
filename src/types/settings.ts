import { isRecord, UserError } from "../input.js";
import { parseSpecifiers, type Specifier } from "./specifiers.js";

const LISTS = ["ignoreTypes", "resultTypes", "unwrapFunctions", "matchFunctions"] as const;
export const SETTING_KEYS = [...LISTS, "baseline"];

export type SpecifierSetting = (typeof LISTS)[number];

export type Settings = Readonly<Record<SpecifierSetting, readonly Specifier[]>> & {
  /** The path of the baseline file, or `false` for none. Without it, the nearest one counts. */
  readonly baseline?: string | false;
};

/** Checks `settings.exhaustion`, for which ESLint has no schema. */
export function parseSettings(raw: unknown = {}): Settings {
  if (!isRecord(raw))
    throw new UserError(`settings.exhaustion must be an object with any of ${SETTING_KEYS.join(", ")}.`);
  const stray = Object.keys(raw).find((key) => !SETTING_KEYS.includes(key));
  if (stray !== undefined) {
    throw new UserError(`settings.exhaustion.${stray} is unknown; use one of ${SETTING_KEYS.join(", ")}.`);
  }
  const { baseline } = raw;
  if (baseline !== undefined && baseline !== false && (typeof baseline !== "string" || baseline === "")) {
    throw new UserError("settings.exhaustion.baseline must be the path of a file, or false.");
  }
  const lists = LISTS.map((key) => [key, parseSpecifiers(`settings.exhaustion.${key}`, raw[key])]);
  return { ...Object.fromEntries(lists), baseline } as Settings;
}
