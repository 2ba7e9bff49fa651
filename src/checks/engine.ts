import type ts from "typescript";
import type { Checker } from "../compiler/checker.js";
import { useNumbering } from "../compiler/syntax.js";
import { TooComplex } from "../coverage/budget.js";
import { FileFlow } from "../flow/file-flow.js";
import type { Flow, Meanings } from "../flow/flow.js";
import { isHandler } from "../matches/read.js";
import { cached, memoize } from "../memo.js";
import { Unreadable } from "../patterns/lowerer.js";
import type { Settings } from "../types/settings.js";
import { Spaces } from "../types/spaces.js";
import type { Finding, Task } from "./findings.js";
import { provenByUnwrap } from "./unwraps/accessors.js";

const MEANINGS: Meanings = { isHandler, provenBy: provenByUnwrap };

// An editor makes a new program on each edit, so nothing here may outlive its program or go by a file's name.
const spacesOf = memoize<Checker, [], Map<string, Spaces>>(() => new Map());

/** Opens a file for checking. All the checks of a file share one flow, so that each thing is worked out once. */
export function openFile(file: ts.SourceFile, checker: Checker, settings: Settings, takesShortcuts = true): Flow {
  useNumbering(checker.numbering);
  const id = JSON.stringify([settings, takesShortcuts]);
  return new FileFlow(
    file,
    cached(spacesOf(checker), id, () => new Spaces(checker, settings, takesShortcuts)),
    MEANINGS,
  );
}

/** Code that is nested too deeply for the stack, or that cannot be read, gets no report. */
const callsForSilence = (error: unknown): boolean =>
  error instanceof RangeError || error instanceof Unreadable || error instanceof TooComplex;

/** Runs the tasks of some checks on one program together, and gives the findings of each check. */
export function findingsOf(checks: readonly { readonly flow: Flow; readonly tasks: readonly Task[] }[]): Finding[][] {
  const checker = checks[0]?.flow.spaces.checker;
  if (!checker) return [];
  useNumbering(checker.numbering);
  const answers = checker.runAll(
    checks.flatMap(({ tasks }) => tasks),
    (error) => {
      if (callsForSilence(error)) return [];
      throw error;
    },
  );
  let from = 0;
  return checks.map(({ tasks }) => answers.slice(from, (from += tasks.length)).flat());
}

/** Sets up a check, or puts its findings into words. */
export function within<Answer>(flow: Flow, work: () => Answer): Answer | undefined {
  useNumbering(flow.spaces.checker.numbering);
  try {
    return work();
  } catch (error) {
    if (callsForSilence(error)) return undefined;
    throw error;
  }
}
