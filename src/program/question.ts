// A question about a file is some tasks for the engine, and a step that makes an answer of their findings.
import type { Finding, Task } from "../checks/findings.js";
import { attempt, uncheckedIn, type Obstacle } from "../checks/unchecked.js";
import type { Checker } from "../compiler/checker.js";
import { useNumbering } from "../compiler/syntax.js";
import { Budget } from "../coverage/budget.js";
import { FileFlow, type Flow } from "../flow/index.js";
import { cached, memoize } from "../memo.js";
import type { Settings } from "../types/settings.js";
import { Spaces } from "../types/spaces.js";
import { shownRangeOf, type Parsed } from "./parsed.js";

export interface Plan<Answer> {
  /** Each search has a budget of its own. */
  readonly searches: readonly (() => readonly Task[])[];
  /** It is given the findings of each search. */
  readonly answer: (found: readonly (readonly Finding[])[]) => Answer;
}

export interface Request {
  readonly file: string;
  readonly settings: Settings;
}

export interface Question<Asked extends Request, Answer> {
  /** What a cache knows it by. */
  readonly name: string;
  plan(request: Asked, parsed: Parsed, flow: Flow): Plan<Answer>;
}

// An editor makes a new program on each edit, so nothing here may outlive its program or go by a file's name.
const spacesOf = memoize<Checker, [], Map<string, Spaces>>(() => new Map());

/** A linter asks for one rule at a time. They share one flow, so that each thing is worked out once. */
const flowOf = memoize(({ file, checker, takesShortcuts = true }: Parsed, settings: Settings): Flow => {
  const id = JSON.stringify([settings, takesShortcuts]);
  return new FileFlow(
    file,
    cached(spacesOf(checker), id, () => new Spaces(checker, settings, takesShortcuts)),
  );
});

function stepsOf(search: () => readonly Task[], flow: Flow): (() => readonly Finding[])[] {
  const budget = new Budget(flow.file.end);
  const tasks = attempt(flow.file, flow, search, budget) ?? [];
  return tasks.map(
    ({ node, run }) =>
      () =>
        attempt(node, flow, run, budget) ?? [],
  );
}

/** Asks about some files of one program together, so that they share their round trips to the compiler. */
export function answerAll<Asked extends Request, Answer>(
  question: Question<Asked, Answer>,
  files: readonly (readonly [Parsed, Asked])[],
): Answer[] {
  const checker = files[0]?.[0].checker;
  if (!checker) return [];
  useNumbering(checker.numbering);
  const plans = files.map(([parsed, request]) => {
    const flow = flowOf(parsed, request.settings);
    const { searches, answer } = question.plan(request, parsed, flow);
    return { answer, steps: searches.map((search) => stepsOf(search, flow)) };
  });
  const findings = checker.runAll(plans.flatMap(({ steps }) => steps.flat())).values();
  return plans.map(({ answer, steps }) => answer(steps.map((some) => some.flatMap(() => findings.next().value ?? []))));
}

export const answerOne = <Asked extends Request, Answer>(
  question: Question<Asked, Answer>,
  parsed: Parsed,
  request: Asked,
): Answer => answerAll(question, [[parsed, request]])[0] as Answer;

export interface Unchecked {
  readonly line: number;
  readonly obstacle: Obstacle;
}

export function uncheckedOf(parsed: Parsed, flow: Flow): Unchecked[] {
  const places = Array.from(uncheckedIn(flow), ([node, obstacle]) => {
    const [offset = 0] = shownRangeOf({ node, subject: node }, parsed) ?? [];
    return { offset, obstacle };
  });
  return [...places, ...(parsed.unread ?? [])]
    .map(({ offset, obstacle }) => ({ line: parsed.document.lines().positionOf(offset).line, obstacle }))
    .sort((left, right) => left.line - right.line);
}
