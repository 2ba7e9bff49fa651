import type * as api from "@typescript/native/sync";

type Message = api.AnyAPIRequestGenerator extends Generator<infer Sent> ? Sent : never;
export type Request<Answer> = Generator<Message, Answer, unknown>;

/** A request that has come up with its first message. */
interface Started {
  readonly message: Message;
  readonly rest: Request<void>;
}

/** Thrown through a task that has to wait for an answer. It is made once, since a stack trace costs more than the wait. */
const WAIT = new Error("A question waits for the next round trip.");

/** With fewer tasks or questions than this, starting tasks again costs more than the round trips that it saves. */
const FEWEST = 4;
/** The questions of a batch are the arguments of one call, so there must not be too many for the stack. */
const BATCH_SIZE = 1000;

/**
 * A round ends early once its questions have been asked again this often each. Otherwise the tasks of one long function,
 * which all wait for the same answers, would all start again for each of them.
 */
const MOST_REPEATS = 4;
/** A task that has only asked what another has asked will mostly follow it further, so it lets that one get ahead. */
const ROUNDS_SAT_OUT = 3;
/** Each start repeats all the work of the one before. After this many, a task asks its other questions one by one. */
const MOST_STARTS = 14;

/** The answers to many requests, in a few round trips. */
export function inBatches<Answer>(server: api.API, requests: readonly Iterable<unknown, Answer, never>[]): Answer[] {
  const answers: Answer[] = [];
  for (let from = 0; from < requests.length; from += BATCH_SIZE) {
    const batch = requests.slice(from, from + BATCH_SIZE) as api.AnyAPIRequestGenerator[];
    answers.push(...(server.batch(...batch) as Answer[]));
  }
  return answers;
}

function* resumed({ message, rest }: Started): Request<void> {
  for (let step: IteratorResult<Message> = { value: message }; !step.done;) step = rest.next(yield step.value);
}

/**
 * Lets plain, synchronous code share round trips to the native compiler. A task that needs an answer which is not
 * known yet is stopped, the questions of all the stopped tasks go out together, and those tasks start again. So a task
 * has to be safe to stop and to repeat, which it is if it only fills caches.
 */
export class RoundTrips {
  private waiting: Started[] | undefined;
  private repeats = 0;

  constructor(private readonly server: api.API) {}

  /** Makes a function that asks the compiler once for each key. */
  question<Key extends object, Raw, Answer>(
    request: (key: Key) => Request<Raw>,
    wrap: (raw: Raw) => Answer,
  ): (key: Key) => Answer {
    // An entry says which round has asked, since a round that ends in an error leaves its questions open.
    const answers = new Map<Key, { readonly value: Answer } | Started[]>();
    function* answering(key: Key): Request<void> {
      answers.set(key, { value: wrap(yield* request(key)) });
    }
    return (key) => {
      const known = answers.get(key);
      if (known && !Array.isArray(known)) return known.value;
      const { waiting } = this;
      if (known && known === waiting) {
        this.repeats++;
        throw WAIT;
      }
      const rest = answering(key);
      // The client may know the answer itself.
      const first = rest.next();
      if (!first.done && waiting) {
        answers.set(key, waiting);
        waiting.push({ message: first.value, rest });
        throw WAIT;
      }
      if (!first.done) this.finish([{ message: first.value, rest }]);
      return (answers.get(key) as { value: Answer }).value;
    };
  }

  runAll<Answer>(tasks: readonly (() => Answer)[]): Answer[] {
    const answers: Answer[] = [];
    const waits = (index: number): boolean => {
      try {
        answers[index] = (tasks[index] as () => Answer)();
      } catch (error) {
        if (error === WAIT) return true;
        throw error;
      }
      return false;
    };
    if (!this.waiting) this.runInRounds(tasks.length, waits);
    // These are the parts of a task. It waits for all their questions at once.
    else if ([...tasks.keys()].filter(waits).length > 0) throw WAIT;
    return answers;
  }

  /** `waits` starts the task at an index, and says whether it was stopped. Outside a round it runs to its end. */
  private runInRounds(count: number, waits: (index: number) => boolean): void {
    let open = Array.from({ length: count }, (_, index) => ({ index, starts: 0, nextRound: 0 }));
    for (let round = 0; open.length >= FEWEST; round++) {
      const waiting: Started[] = (this.waiting = []);
      this.repeats = 0;
      try {
        open = open.filter((task) => {
          if (task.nextRound > round || this.repeats > MOST_REPEATS * (waiting.length + FEWEST)) return true;
          const asked = waiting.length;
          task.starts++;
          if (!waits(task.index)) return false;
          if (waiting.length === asked) task.nextRound = round + 1 + ROUNDS_SAT_OUT;
          return true;
        });
      } finally {
        this.waiting = undefined;
      }
      this.finish(waiting);
      // Where the tasks wait for the same few answers, one goes ahead alone and gets them for the others.
      const leader = waiting.length < FEWEST ? open[0] : undefined;
      const alone = new Set(open.filter((task) => task === leader || task.starts >= MOST_STARTS));
      for (const { index } of alone) waits(index);
      open = open.filter((task) => !alone.has(task));
    }
    for (const { index } of open) waits(index);
  }

  private finish(requests: readonly Started[]): void {
    inBatches(this.server, requests.map(resumed));
  }
}
