// All that a host may use of the engine.
export {
  BASELINE_NAME,
  baselinePathFor,
  changeBaseline,
  loadBaseline,
  missingFilesOf,
  nameInBaseline,
  settleConflicts,
} from "../suppressions/baseline/file.js";
export { mergedEntries } from "../suppressions/baseline/conflicts.js";
export { weightOf, type BaselineEntry } from "../suppressions/baseline/format.js";
export type { Obstacle } from "../checks/unchecked.js";
export type { Configs } from "../compiler/configs.js";
export { hasOnlyNative } from "../compiler/load.js";
export { COMPILER_GONE, isCompilerGone } from "../compiler/native-compiler.js";
export type { CompilerKind } from "../compiler/project.js";
export type { Node } from "../compiler/syntax.js";
export { hasSuggestions, messagesOf, type Code, type MessageId } from "../report/messages.js";
export { parseSettings, SETTING_KEYS, type Settings } from "../types/settings.js";
export { cachePathFor, loadCache, saveCache } from "../program/cache.js";
export type { ChangeEvent, Changes, Omission } from "../changes/summary.js";
export type { Unsettled } from "../changes/past/past.js";
export { LARGEST_FILE } from "../copies/listings.js";
export type { Whereabout } from "../where/whereabouts.js";
export type { Setup } from "../verdicts/snapshot.js";
export { validateOptions, type OptionsOf } from "../verdicts/checks.js";
export { isTyped, scriptsIn } from "../syntax/component-blocks.js";
export { virtualStemOf } from "../program/components/components.js";
export { converterFor, type MissingConverter } from "../program/components/converters.js";
export { componentDocumentOf } from "../program/documents.js";
export { parsedIn, type Parsed } from "../program/parsed.js";
export type { FileOptions, RuleRequest } from "../program/requests.js";
export type { Diagnostic, FileResult } from "../verdicts/results.js";
export { Session, type Scope } from "./session.js";
export { LinterSession, type Linted } from "./linter.js";
export { fingerprintOf } from "./fingerprint.js";
