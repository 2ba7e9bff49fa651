import type ts from "typescript";
import type { Checker } from "../compiler/checker.js";
import { useNumbering, type Node } from "../compiler/syntax.js";
import { FileFlow, type Flow } from "../flow/index.js";
import { cached, memoize } from "../memo.js";
import type { Settings } from "../types/settings.js";
import { Spaces } from "../types/spaces.js";
import type { Finding, Task } from "./findings.js";
import { attempt } from "./unchecked.js";

// An editor makes a new program on each edit, so nothing here may outlive its program or go by a file's name.
const spacesOf = memoize<Checker, [], Map<string, Spaces>>(() => new Map());

/** Opens a file for checking. All the checks of a file share one flow, so that each thing is worked out once. */
export function openFile(file: ts.SourceFile, checker: Checker, settings: Settings, takesShortcuts = true): Flow {
  useNumbering(checker.numbering);
  const id = JSON.stringify([settings, takesShortcuts]);
  return new FileFlow(
    file,
    cached(spacesOf(checker), id, () => new Spaces(checker, settings, takesShortcuts)),
  );
}

/** Naming a finding's cases and writing its suggestions are work on the same place. */
function bounded(finding: Finding, flow: Flow): Finding {
  const { node, cases, describe } = finding;
  return {
    ...finding,
    cases: cases && (() => within(flow, node, cases) ?? []),
    describe(occasion) {
      const description = within(flow, node, () => describe(occasion));
      const suggest = description?.suggest;
      return description && { ...description, suggest: suggest && (() => within(flow, node, suggest) ?? {}) };
    },
  };
}

/** Runs the tasks of some checks on one program together, and gives the findings of each check. */
export function findingsOf(checks: readonly { readonly flow: Flow; readonly tasks: readonly Task[] }[]): Finding[][] {
  const checker = checks[0]?.flow.spaces.checker;
  if (!checker) return [];
  useNumbering(checker.numbering);
  const answers = checker.runAll(
    checks.flatMap(({ flow, tasks }) =>
      tasks.map(
        ({ node, run }) =>
          () =>
            attempt(node, flow, run) ?? [],
      ),
    ),
  );
  let from = 0;
  return checks.map(({ flow, tasks }) =>
    answers
      .slice(from, (from += tasks.length))
      .flat()
      .map((finding) => bounded(finding, flow)),
  );
}

/** Sets up a check of a file, or puts a finding at a node into words. */
export function within<Answer>(flow: Flow, node: Node, work: () => Answer): Answer | undefined {
  useNumbering(flow.spaces.checker.numbering);
  return attempt(node, flow, work);
}
