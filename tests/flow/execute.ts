// Runs a generated function on every input and every outcome of its opaque calls.

const MOST_RUNS = 50_000;

const resultOf = (isOk) => ({ isOk: () => isOk, isErr: () => !isOk, toJSON: () => isOk });
const OK = resultOf(true);
const ERR = resultOf(false);

const SHAPES = ["a", "b", "c"].flatMap((kind) => ["p", "q"].map((sub) => ({ kind, sub })));

/** What can happen, by line. `isComplete` says that no run was left out. */
export function executed(js) {
  const seen = {
    ran: new Set(),
    throws: new Set(),
    saved: new Set(),
    lost: new Set(),
    unmatched: new Map(),
    entered: new Map(),
  };
  const visited = new Map();
  const unread = new Set();
  const prefixes = [[]];
  let choices, at, waiting, changeAll, isOver, steps;

  const choose = (options) => {
    if (isOver) return options[0];
    if (at === choices.length) {
      for (let other = 1; other < options.length; other++) prefixes.push([...choices, other]);
      choices.push(0);
    }
    return options[choices[at++]];
  };
  const opaque = (options) => (mayThrow) => {
    if (mayThrow && choose([false, true])) throw 0;
    return choose(options);
  };
  const note = (set, line) => isOver || set.add(line);
  const world = {
    coin: opaque([false, true]),
    nextMode: opaque(["a", "b", "c"]),
    nextShape: opaque(SHAPES),
    makeA: opaque(SHAPES.slice(0, 2)),
    isB: (mode) => mode === "b",
    isC: ({ kind }) => kind === "c",
    hasFailed: (result) => result.isErr(),
    isNotA: (mode) => mode !== "a",
    isP: ({ sub }) => sub === "p",
    isFine: (result) => result.isOk(),
    isLucky: () => opaque([true, false])(),
    needMode: (mode) => need(mode !== "a"),
    needShape: ({ kind }) => need(kind !== "b"),
    needResult: (result) => need(result.isOk()),
    nextRes: opaque([OK, ERR]),
    nextList: opaque([[], [OK], [ERR], [OK, ERR], [ERR, OK]]),
    failure: opaque(["A", "B", "C"]),
    times: opaque([[], [0], [0, 0]]),
    risky: () => opaque([0])(true),
    fail() {
      throw 0;
    },
    ok: () => OK,
    err: () => ERR,
    distinct: (list) => [...new Set(list)],
    change: (write) => (changeAll = write),
    later: (line, copies, callback) => isOver || waiting.set(JSON.stringify([line, copies]), callback),
    ran: (line) => Boolean(note(seen.ran, line)),
    save(line) {
      const failure = { line, isErr: () => (unread.delete(failure), true) };
      if (!isOver) unread.add(failure);
      note(seen.saved, line);
      return failure;
    },
    use: (value) => unread.delete(value),
    unmatched: (line, value) => isOver || seen.unmatched.set(line, new Set(seen.unmatched.get(line)).add(value)),
    entered: (line, value) => (isOver || seen.entered.set(line, new Set(seen.entered.get(line)).add(value)), value),
    label(line, value, label) {
      if (value === label) note(seen.ran, line);
      return label;
    },
    open(line, result, method) {
      if (result.isOk() === (method === "unwrap")) return;
      note(seen.throws, line);
      throw 0;
    },
    // A loop that is back in a state that it has been in has nothing new to show. The `finally` blocks that this
    // throws through would not have run, so they are not heard.
    visit(loop, values) {
      const state = JSON.stringify([loop, values, [...waiting.keys()].sort()]);
      const way = `${choices.slice(0, at)} ${++steps}`;
      if (!isOver && (visited.get(state) ?? way) === way) return void visited.set(state, way);
      isOver = true;
      throw 0;
    },
  };
  const run = new Function(...Object.keys(world), js).bind(undefined, ...Object.values(world));
  const quietly = (work) => {
    try {
      work();
    } catch (thrown) {
      if (thrown !== 0) throw thrown;
    }
  };

  for (let runs = 0; prefixes.length > 0 && runs < MOST_RUNS; runs++) {
    [choices, at, waiting, isOver, steps] = [prefixes.pop(), 0, new Map(), false, 0];
    quietly(run);
    if (waiting.size === 0) continue;
    // A callback may also run while the function is still going round, as it would after an `await`.
    isOver = false;
    changeAll();
    quietly(choose([...waiting.values()]));
  }
  for (const { line } of unread) seen.lost.add(line);
  return { ...seen, isComplete: prefixes.length === 0 };
}

function need(condition) {
  if (!condition) throw 0;
}
