import type { TSESTree } from "@typescript-eslint/utils";
import { writtenNameOf } from "../types/callees.js";
import type { LintedFile } from "../linting/file.js";
import { perFile } from "../linting/per-file.js";
import type { Call } from "../syntax/nodes.js";
import { mayBeMatcherCall, readMatcherCall } from "./calls/matchers.js";
import type { Match } from "./match.js";
import { readEffectMatch } from "./libraries/effect.js";
import { readResultBuilder } from "./libraries/result-builder.js";
import { LINKS, readTsPattern } from "./libraries/ts-pattern.js";
import { readSwitch } from "./statements/switch.js";

const CALL_READERS = [readTsPattern, readResultBuilder, readEffectMatch, readMatcherCall];

const CHAIN_ENDS = new Set([...LINKS, "pipe"]);

export const matchOfSwitch = perFile<TSESTree.SwitchStatement, Match | undefined>(readSwitch);

const readCall = perFile((node: Call, file) =>
  CALL_READERS.reduce<Match | undefined>((match, read) => match ?? read(node, file), undefined),
);

/** Sifts every call in a file, so it looks at syntax alone. */
export function mayBeMatch(node: Call, file: LintedFile): boolean {
  const name = writtenNameOf(node.callee, file) ?? "";
  return CHAIN_ENDS.has(name) || mayBeMatcherCall(node, name, file);
}

export const matchOfCall = (node: Call, file: LintedFile): Match | undefined =>
  mayBeMatch(node, file) ? readCall(node, file) : undefined;
