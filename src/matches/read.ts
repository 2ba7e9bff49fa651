import type { TSESTree } from "@typescript-eslint/utils";
import type { LintedFile } from "../linting/file.js";
import { cached, memoize } from "../support/memo.js";
import type { Call, Node } from "../syntax/nodes.js";
import { readMatcherCall } from "./calls/matchers.js";
import type { Match } from "./match.js";
import { readEffectMatch } from "./patterns/effect.js";
import { readResultBuilder } from "./patterns/result-builder.js";
import { readTsPattern } from "./patterns/ts-pattern.js";
import { readSwitch } from "./statements/switch.js";

const CALL_READERS = [readTsPattern, readResultBuilder, readEffectMatch, readMatcherCall];

const matchesIn = memoize<LintedFile, [], Map<Node, Match | undefined>>(() => new Map());

export function matchOfSwitch(node: TSESTree.SwitchStatement, file: LintedFile): Match | undefined {
  return cached(matchesIn(file), node, () => readSwitch(node, file));
}

export function matchOfCall(node: Call, file: LintedFile): Match | undefined {
  return cached(matchesIn(file), node, () =>
    CALL_READERS.reduce<Match | undefined>((match, read) => match ?? read(node, file), undefined),
  );
}
