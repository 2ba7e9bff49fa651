// All that a host may use of the engine.
export {
  BASELINE_NAME,
  baselinePathFor,
  changeBaseline,
  loadBaseline,
  missingFilesOf,
  nameInBaseline,
  settleConflicts,
} from "../baseline/file.js";
export { weightOf, type BaselineEntry } from "../baseline/format.js";
export { keyOfUnion, type UnionName } from "../checks/identity/union-trails.js";
export type { Obstacle } from "../checks/unchecked.js";
export type { Configs } from "../compiler/configs.js";
export { hasOnlyNative } from "../compiler/load.js";
export { COMPILER_GONE, isCompilerGone } from "../compiler/native-compiler.js";
export type { CompilerKind } from "../compiler/project.js";
export type { Node } from "../compiler/syntax.js";
export { hasSuggestions, messagesOf, type Code, type MessageId } from "../report/messages.js";
export { parseSettings, SETTING_KEYS, type Settings } from "../types/settings.js";
export { cachePathFor, loadCache, saveCache } from "./cache.js";
export type { ChangeEvent, Changes } from "./changes/changes.js";
export { validateOptions, type OptionsOf } from "./checks.js";
export { isTyped, scriptsIn } from "./components/blocks.js";
export { virtualStemOf } from "./components/components.js";
export { converterFor, type MissingConverter } from "./components/converters.js";
export { componentDocumentOf } from "./documents.js";
export { parsedIn, type Parsed } from "./parsed.js";
export type { Diagnostic, FileOptions, FileRequest, FileResult, RuleRequest } from "./results.js";
export { Session, type Scope } from "./session.js";
export type { Omission } from "./changes/omissions.js";
