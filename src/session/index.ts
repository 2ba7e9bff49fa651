// All that a host may use of the engine.
export type { Obstacle } from "../checks/unchecked.js";
export type { Configs } from "../compiler/configs.js";
export { hasOnlyNative } from "../compiler/load.js";
export { COMPILER_GONE, isCompilerGone } from "../compiler/native-compiler.js";
export type { CompilerKind, ProjectSource } from "../compiler/project.js";
export type { Node } from "../compiler/syntax.js";
export type { BaselineEntry } from "../report/baseline/format.js";
export { hasSuggestions, messagesOf, type Code, type MessageId } from "../report/messages.js";
export { parseSettings, SETTING_KEYS, type Settings } from "../types/settings.js";
export {
  BASELINE_NAME,
  baselineEntriesOf,
  baselinePathFor,
  changeBaseline,
  loadBaseline,
  nameInBaseline,
  settleConflicts,
} from "./baseline-file.js";
export { cachePathFor, loadCache, saveCache } from "./cache.js";
export { validateOptions, type OptionsOf } from "./checks.js";
export { parsedIn, type Parsed } from "./parsed.js";
export type { Diagnostic, FileRequest, FileResult, RuleRequest } from "./results.js";
export { Session } from "./session.js";
export { converterFor, isTyped } from "./components/converters.js";
export { changesBetween, type Change } from "./changes.js";
export { componentDocumentOf } from "./documents.js";
