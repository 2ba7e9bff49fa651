import type * as api from "@typescript/native/sync";

export type Request<Answer> = Generator<
  api.AnyAPIRequestGenerator extends Generator<infer Sent> ? Sent : never,
  Answer,
  unknown
>;

/** Thrown through a task that has to wait for an answer. It is made once, since a stack trace costs more than the wait. */
const WAIT = new Error("A question waits for the next round trip.");

/** With fewer tasks or questions than this, starting tasks again costs more than the round trips that it saves. */
const FEWEST = 4;

/**
 * Lets plain, synchronous code share round trips to the native compiler. A task that needs an answer which is not
 * known yet is stopped, the questions of all the stopped tasks go out together, and those tasks start again. So a task
 * has to be safe to stop and to repeat, which it is if it only fills caches.
 */
export class RoundTrips {
  private waiting: Request<void>[] | undefined;

  constructor(private readonly session: api.API) {}

  /** Makes a function that asks the compiler once for each key. */
  question<Key extends object, Answer>(request: (key: Key) => Request<Answer>): (key: Key) => Answer {
    const answers = new WeakMap<Key, { value: Answer } | "asked">();
    function* answering(key: Key): Request<void> {
      answers.delete(key);
      answers.set(key, { value: yield* request(key) });
    }
    return (key) => {
      const known = answers.get(key);
      if (typeof known === "object") return known.value;
      if (!this.waiting) {
        this.session.batch(answering(key) as api.AnyAPIRequestGenerator);
        return (answers.get(key) as { value: Answer }).value;
      }
      if (known === "asked") throw WAIT;
      // The client may know the answer itself.
      const first = request(key).next();
      if (first.done) {
        answers.set(key, { value: first.value });
        return first.value;
      }
      answers.set(key, "asked");
      this.waiting.push(answering(key));
      throw WAIT;
    };
  }

  runAll<Answer>(tasks: readonly (() => Answer)[]): Answer[] {
    const answers: Answer[] = [];
    const waits = ([index, task]: readonly [number, () => Answer]): boolean => {
      try {
        answers[index] = task();
        return false;
      } catch (error) {
        if (error === WAIT) return true;
        throw error;
      }
    };
    let open = [...tasks.entries()];
    if (this.waiting) {
      // These are the parts of a task. It waits for all their questions at once.
      if (open.filter(waits).length > 0) throw WAIT;
      return answers;
    }
    while (open.length > 0) {
      const waiting: Request<void>[] = [];
      this.waiting = open.length >= FEWEST ? waiting : undefined;
      try {
        open = open.filter(waits);
      } finally {
        this.waiting = undefined;
      }
      // Arguments go on the stack, so there cannot be any number of them.
      for (let from = 0; from < waiting.length; from += 10_000)
        this.session.batch(...(waiting.slice(from, from + 10_000) as api.AnyAPIRequestGenerator[])); // The tasks wait for the same few answers, so one goes ahead alone and gets them for the others.
      const [first] = waiting.length < FEWEST ? open.splice(0, 1) : [];
      if (first) waits(first);
    }
    return answers;
  }
}
