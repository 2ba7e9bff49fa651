// Exhaustiveness is NP-hard. Work is counted in steps, not time, so that every machine gives the same answer.

/** Steps that all the work on one match or one unwrap may take. A switch of 2,000 cases takes under 100,000. */
const TASK_LIMIT = 4_000_000;
/** A file may take as many steps as this many tasks, and some more for each of its characters. */
const TASKS_IN_FILE = 3;
const STEPS_PER_CHARACTER = 200;

export class TooComplex extends Error {}

// A check is synchronous, and what it caches serves later ones, so the steps go to whichever budget is open.
let left = Infinity;
let open: Budget | undefined;

/** The budget that the work in hand draws on. */
export const openBudget = (): Budget => open ?? new Budget(0);

const setOpen = (budget: Budget | undefined): void => void (open = budget);

export function spend(steps: number): void {
  left -= steps;
  if (left < 0) throw new TooComplex();
}

/** What one rule may spend on one file, and on each task in it. */
export class Budget {
  private readonly spent = new Map<unknown, number>();
  private leftInFile: number;

  constructor(
    characters: number,
    private readonly taskLimit = TASK_LIMIT,
  ) {
    this.leftInFile = TASKS_IN_FILE * taskLimit + STEPS_PER_CHARACTER * characters;
  }

  get isSpent(): boolean {
    return this.leftInFile < 0;
  }

  /** Does some work at a task's cost. Work that is stopped in order to start again is paid for once, when it ends. */
  run<Answer>(task: unknown, work: () => Answer): Answer {
    const outer = left;
    const outerBudget = open;
    setOpen(this);
    const spent = this.spent.get(task) ?? 0;
    const granted = (left = Math.min(this.taskLimit - spent, this.leftInFile));
    let hasEnded = false;
    try {
      const answer = work();
      hasEnded = true;
      return answer;
    } finally {
      if (left < granted && (hasEnded || left < 0)) {
        this.spent.set(task, spent + granted - left);
        this.leftInFile -= granted - left;
      }
      left = outer;
      setOpen(outerBudget);
    }
  }
}
