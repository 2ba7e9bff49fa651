import type * as api from "@typescript/native/sync";
import type { SendAhead } from "./send-ahead.js";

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
/** This many questions go out as soon as they are there, for the compiler to answer while the other tasks run. */
const BATCH_SIZE = 100;
/**
 * A round ends early once its questions have been asked again this often each. Otherwise the tasks of one long function,
 * which all wait for the same answers, would all start again for each of them.
 */
const MOST_REPEATS = 4;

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

  constructor(
    private readonly session: api.API,
    private readonly sendAhead: SendAhead,
  ) {}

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
        if (waiting.length % BATCH_SIZE === 0)
          this.sendAhead("batchRequests", { requests: waiting.slice(-BATCH_SIZE).map(({ message }) => message) });
        throw WAIT;
      }
      if (!first.done) this.finish([{ message: first.value, rest }]);
      return (answers.get(key) as { value: Answer }).value;
    };
  }

  runAll<Answer>(tasks: readonly (() => Answer)[], recover?: (error: unknown) => Answer): Answer[] {
    const answers: Answer[] = [];
    const waits = (index: number): boolean => {
      try {
        answers[index] = (tasks[index] as () => Answer)();
      } catch (error) {
        if (error === WAIT) return true;
        if (!recover) throw error;
        answers[index] = recover(error);
      }
      return false;
    };
    let open = [...tasks.keys()];
    if (this.waiting) {
      // These are the parts of a task. It waits for all their questions at once.
      if (open.filter(waits).length > 0) throw WAIT;
      return answers;
    }
    while (open.length > 0) {
      const waiting: Started[] = [];
      this.waiting = open.length >= FEWEST ? waiting : undefined;
      this.repeats = 0;
      try {
        open = open.filter((index) => this.repeats > MOST_REPEATS * (waiting.length + FEWEST) || waits(index));
      } finally {
        this.waiting = undefined;
      }
      for (let from = 0; from < waiting.length; from += BATCH_SIZE) this.finish(waiting.slice(from, from + BATCH_SIZE));
      // The tasks wait for the same few answers, so one goes ahead alone and gets them for the others.
      const [first] = waiting.length < FEWEST ? open.splice(0, 1) : [];
      if (first !== undefined) waits(first);
    }
    return answers;
  }

  private finish(requests: readonly Started[]): void {
    this.session.batch(...(requests.map(resumed) as api.AnyAPIRequestGenerator[]));
  }
}
