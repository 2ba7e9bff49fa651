// Seeded functions with control flow. Each line exists twice: as the TypeScript that is linted, and as JavaScript that
// tells the test what happens when it runs.
import { randomFrom } from "../support/random.ts";

export const PRELUDE = `type Mode = "a" | "b" | "c";
declare class Res<T, E> { isOk(): boolean; isErr(): boolean; unwrap(): T; unwrapErr(): E }
declare function coin(): boolean; declare function nextMode(): Mode;
declare function nextRes(): Res<number, string>; declare function risky(): void; declare function fail(): never;
declare function ok<T>(value: T): Res<T, string>; declare function err<E>(error: E): Res<number, E>;
declare function later(callback: () => void): void; declare function times(): number[];
type Sub = "p" | "q";
type Of<Kind> = { kind: Kind; sub: Sub };
type Shape = { kind: "a"; sub: Sub } | { kind: "b"; sub: Sub } | { kind: "c"; sub: Sub };
declare function nextShape(): Shape;
declare function makeA(): Extract<Shape, Of<"a">>;
declare function isC(shape: Shape): shape is Extract<Shape, Of<"c">>;
const isB = (mode: Mode): boolean => mode === "b";
const hasFailed = (result: Res<number, string>): boolean => result.isErr();
function isNotA(mode: Mode) { if (mode === "b") return true; const last = mode === "c"; return last; }
function isP(shape: Shape) { use(shape); const { sub } = shape; switch (sub) { case "p": return true; case "q": return false; } }
function isFine(result: Res<number, string>) { use(result); return hasFailed(result) ? undefined : "fine"; }
function isLucky(value: unknown) { use(value); return coin(); }
function refuse() { throw 0; }
function needMode(mode: Mode) { if (!isNotA(mode)) throw 0; }
function needShape(shape: Shape) { if (shape.kind === "b") refuse(); }
function needResult(result: Res<number, string>) { if (hasFailed(result)) refuse(); }
declare function assert(condition: boolean): asserts condition;
declare function use(value: unknown): void;
declare function tick(): Promise<void>;
declare function save(): Res<number, string>;
declare function saveLater(): Promise<Res<number, string>>;
declare function failure(): unknown; declare function hasCode(error: unknown, code: string): error is Error;`;

const MODES = ["a", "b", "c"];
const SUBS = ["p", "q"];
const SOURCES = { mode: "nextMode", shape: "nextShape", result: "nextRes", list: "nextRes" };

class Writer {
  lines = [];
  count = 0;
  /** By the line of its report, the labels that a switch can have and the code for those that it lacks. */
  switches = new Map();

  constructor(seed, firstLine, hasSecondValue) {
    this.hasSecondValue = hasSecondValue;
    this.random = randomFrom(seed);
    this.firstLine = firstLine;
    this.kind = this.random.pick(["mode", "mode", "shape", "shape", "result", "result", "list"]);
    this.isAsync = this.random.chance(40);
    this.holder = this.kind === "list" ? "let" : this.random.pick(["let", "let", "property", "constant"]);
    this.key = "held";
    this.x = this.holder === "property" ? `box.${this.key}` : "x";
  }

  /** `js` is given the number of its line. */
  line(ts, js = () => ts) {
    this.lines.push({ ts, js: js(this.firstLine + this.lines.length) });
  }

  /** The analysis takes any call to be able to throw, so inside a `try` each one does. */
  call(name, { inTry }) {
    return [`${name}()`, `${name}(${inTry})`];
  }

  fresh(context) {
    const { random, kind } = this;
    if (random.chance(50)) return this.call(SOURCES[kind], context);
    if (kind === "shape") return this.call("makeA", context);
    const text = kind === "mode" ? `"${random.pick(MODES)}"` : random.pick(["ok(1)", 'err("e")']);
    return [text, text];
  }

  condition(context, depth = 0) {
    const { random, kind } = this;
    const same = (text) => [text, text];
    const part = () => this.condition(context, depth + 1);
    const joined = (operator, left, right) => [0, 1].map((side) => `(${left[side]} ${operator} ${right[side]})`);
    if (depth < 2 && random.chance(30)) return joined(random.pick(["&&", "||"]), part(), part());
    if (depth < 2 && random.chance(10)) return part().map((text) => `!(${text})`);
    if (this.hasSecondValue && random.chance(45)) return same(random.pick(["other", "!other"]));
    if (kind === "list" || random.chance(30)) return this.call("coin", context);
    // A helper never throws, though the analysis takes it to be able to.
    if (!context.inTry && random.chance(30)) {
      const helpers = { mode: ["isB", "isNotA"], shape: ["isC", "isP"], result: ["hasFailed", "isFine"] }[kind];
      const name = random.pick([...helpers, ...helpers, "isLucky"]);
      return same(`${name === "isFine" ? "!!" : ""}${name}(${context.x})`);
    }
    if (kind === "result") return same(`${context.x}.${random.pick(["isOk", "isErr"])}()`);
    const { subject, labels } = this.subject(context);
    return same(`${subject} ${random.pick(["===", "===", "!=="])} "${random.pick(labels)}"`);
  }

  /** What a switch or a comparison looks at: the value, its tag under any of its names, or the union inside it. */
  subject({ x, tag }) {
    if (this.kind === "mode") return { subject: x, labels: MODES };
    return this.random.chance(35)
      ? { subject: `${x}.sub`, labels: SUBS }
      : { subject: tag ?? `${x}.kind`, labels: MODES };
  }

  block(context, most = 3) {
    const inner = { ...context, depth: context.depth + 1 };
    for (let left = 1 + this.random.below(most); left > 0; left--) this.statement(inner);
    if (inner.depth > 1 && this.random.chance(30)) this.jump(inner);
  }

  statement(context) {
    const simple = ["probe", "probe", "probe", "write", "write", "guardClause", "guardClause", "aside", "drop"];
    const nested = [
      "branch",
      "branch",
      "loop",
      "labelled",
      "attempt",
      "conditions",
      "named",
      "copy",
      "atOnce",
      "deferred",
      "codes",
      "snapshot",
      "alias",
      "continued",
    ];
    this[this.random.pick(context.depth > 2 || this.lines.length > 45 || this.random.chance(45) ? simple : nested)](
      context,
    );
  }

  jump(context) {
    const { exits, inCallback } = context;
    const text = this.random.pick(["return;", "throw 0;", "fail();", ...exits, ...exits]);
    this.line(inCallback === "later" && text !== "return;" ? "return;" : text);
  }

  guardClause(context) {
    if (this.kind === "list") return this.listGuard(context);
    const [ts, js] = this.condition(context);
    this.line(`if (${ts}) {`, () => `if (${js}) {`);
    this.jump(context);
    this.line("}");
  }

  listGuard({ inTry }) {
    const [bad, good] = this.random.pick([
      ["isErr", "isOk"],
      ["isErr", "isOk"],
      ["isOk", "isErr"],
    ]);
    const text = this.random.pick([
      `if (x.some((r) => r.${bad}())) return;`,
      `if (!x.every((r) => r.${good}())) return;`,
      `if (x.find((r) => r.${bad}())) return;`,
      `if (x.findIndex((r) => r.${bad}()) >= 0) return;`,
      `if (x.filter((r) => r.${bad}()).length > 0) return;`,
      `for (const r of x) if (r.${bad}()) return;`,
      `{ let found = false; for (const r of x) if (r.${bad}()) found = true; if (found) return; }`,
      `{ const found = []; for (const r of x) if (r.${bad}()) found.push(r); if (found.length > 0) return; }`,
      `{ let count = 0; for (const r of x) if (r.${bad}()) count++; if (count >= 1) return; }`,
      `if (x.filter((r) => r.${bad}()).map((r) => [r]).length) return;`,
      `for (let i = 0; i < x.length; i++) if (x[i].${bad}()) return;`,
    ]);
    if (!inTry) this.line(text);
  }

  /** A call or an `await`, which proves nothing unless it asserts. */
  aside(context) {
    const { random, kind, isAsync } = this;
    if (isAsync && !context.inCallback && random.chance(50))
      return this.line("await tick();", () => `coin(${context.inTry});`);
    if (kind === "list" || context.inTry) return this.line("coin();", () => `coin(${context.inTry});`);
    if (random.chance(50)) return this.line(`use(${context.x});`, () => "");
    if (random.chance(50)) return this.line(`need${kind[0].toUpperCase()}${kind.slice(1)}(${context.x});`);
    const [ts, js] = this.condition(context, 2);
    this.line(`assert(${ts});`, () => `if (!(${js})) throw 0;`);
  }

  /** A failure that something looks at, or nothing does. */
  drop({ inTry, inCallback }) {
    if (inTry) return;
    const isAwaited = this.isAsync && !inCallback && this.random.chance(50);
    const text = this.random.pick([
      "$;",
      "coin() && $;",
      "coin() ? $ : undefined;",
      "use($);",
      "if ($.isErr()) use(0);",
      "{ const kept = $; use(kept); }",
    ]);
    this.line(text.replace("$", isAwaited ? "(await saveLater())" : "save()").replace(/^\(/, ";("), (line) =>
      text.replace("$", `save(${line})`),
    );
  }

  alias(context) {
    if (this.kind !== "shape") return this.copy(context);
    const name = `copy${++this.count}`;
    const tag = `tag${this.count}`;
    const declaration = this.random.pick([`{ kind: ${tag} } = ${name}`, `${tag} = ${name}.kind`]);
    this.line(`{ const ${name} = ${context.x}; const ${declaration};`);
    this.block({ ...context, x: name, tag, isFrozen: true, copies: [...context.copies, name] }, 2);
    this.line("}");
  }

  /** The code after this switch takes the rest of its cases, so none is missing. */
  continued(context) {
    if (this.kind !== "mode" || context.inTry) return this.probe(context);
    const text = `switch (${context.x}) { case "${this.random.pick(MODES)}": return; }`;
    this.line(`${text} if (${context.x} === "a") {}`);
  }

  write(context) {
    if (this.hasSecondValue && !context.inCallback && this.random.chance(30)) {
      const [ts, js] = this.call("coin", context);
      return this.line(`other = ${ts};`, () => `other = ${js};`);
    }
    if (context.isFrozen || this.holder === "constant") return this.probe(context);
    const [ts, js] = this.fresh(context);
    const wait = this.isAsync && !context.inCallback && ts.startsWith("next") && this.random.chance(50) ? "await " : "";
    if (this.kind !== "list") return this.line(`${this.x} = ${wait}${ts};`, () => `${this.x} = ${js};`);
    const kept = this.random.pick(["x.filter((r) => r.isOk())", "x.slice()", "[...x]", undefined, undefined]);
    if (context.inTry) return;
    // The analysis does not know that a list is not empty, so it need not be. Its distinct elements stand for it.
    this.line(kept ? `x = ${kept};` : `if (coin()) x = [...x, ${ts}].slice();`, () =>
      kept ? `x = ${kept};` : `if (coin()) x = distinct([...x, ${js}]);`,
    );
  }

  probe(context) {
    const { random, kind } = this;
    const method = random.pick(["unwrap", "unwrap", "unwrapErr"]);
    if (kind === "result")
      return this.line(`${context.x}.${method}();`, (line) => `open(${line}, ${context.x}, "${method}");`);
    if (kind === "list") {
      const ts = random.pick([`for (const r of x) r.${method}();`, `void x.map((r) => r.${method}());`]);
      if (!context.inTry) this.line(ts, (line) => `for (const r of x) open(${line}, r, "${method}");`);
      return;
    }
    const start = this.firstLine + this.lines.length;
    const { subject, labels } = this.subject(context);
    const hasDefault = random.chance(30);
    // In a clause of its own, no later code can be taken for the rest of the match.
    this.line(
      `switch (0 as number) { default: switch (${subject}) {`,
      () => `switch (entered(${start}, ${subject})) {`,
    );
    for (const label of [
      ...random.some(labels, 1, labels.length),
      ...(random.chance(15) ? [random.pick(labels)] : []),
    ]) {
      this.line(`case "${label}": {`, (line) => `case label(${line}, ${subject}, "${label}"): {`);
      if (context.depth < 3 && random.chance(50)) this.block({ ...context, exits: [...context.exits, "break;"] }, 2);
      this.line(random.chance(70) ? "break; }" : "}");
    }
    const fallback = this.firstLine + this.lines.length;
    this.line(
      hasDefault ? "break; default: } }" : "} }",
      () => `break; default: unmatched(${hasDefault ? fallback : start}, ${subject}); }`,
    );
    this.switches.set(hasDefault ? fallback : start, { start, labels, code: hasDefault ? "002" : "001" });
  }

  branch(context) {
    for (let rung = 0, rungs = 1 + this.random.below(3); rung < rungs; rung++) {
      let [ts, js] = this.condition(context);
      if (this.kind === "mode" && !context.isFrozen && this.holder === "let" && this.random.chance(15)) {
        [ts, js] = this.call("nextMode", context).map((call) => `(x = ${call}) === "a"`);
      }
      const head = rung > 0 ? "} else if" : "if";
      this.line(`${head} (${ts}) {`, (line) => `${head} (${js}) { ran(${line});`);
      this.block(context, 2);
    }
    if (this.random.chance(40)) {
      this.line("} else {");
      this.block(context, 2);
    }
    this.line("}");
  }

  conditions(context) {
    if (this.kind !== "result") return this.branch(context);
    this.line("switch (true) {");
    for (let left = 2; left > 0; left--) {
      const [ts, js] = this.condition(context);
      this.line(`case ${ts}: {`, (line) => `case ${js} && ran(${line}): {`);
      this.block({ ...context, exits: [...context.exits, "break;"] }, 2);
      this.line(this.random.chance(70) ? "break; }" : "}");
    }
    this.switches.set(this.firstLine + this.lines.length, { code: "002" });
    this.line("default:");
    this.line("}");
  }

  named(context) {
    const name = `flag${++this.count}`;
    const [ts, js] = this.condition(context);
    this.line(`const ${name} = ${ts};`, () => `const ${name} = ${js};`);
    // An opaque call gives its answer once, which the analysis does not follow, so the name is tested once.
    this.line(`if (${this.random.chance(50) ? "!" : ""}${name}) {`);
    this.block(context, 2);
    this.line("}");
  }

  copy(context) {
    if (this.kind === "list") return this.probe(context);
    const name = `copy${++this.count}`;
    this.line(`{ const ${name} = ${context.x};`);
    this.block({ ...context, x: name, tag: undefined, isFrozen: true, copies: [...context.copies, name] }, 2);
    this.line("}");
  }

  snapshot(context) {
    if (this.kind !== "mode" || context.isFrozen || this.holder === "constant") return this.probe(context);
    const [ts, js] = this.call("nextMode", context);
    this.line(`{ const old = ${this.x}; ${this.x} = ${ts};`, () => `{ const old = ${this.x}; ${this.x} = ${js};`);
    this.line('if (old === "a") {}', (line) => `if (old === "a") ran(${line});`);
    this.line(`else if (${this.x} === "a") {} }`, (line) => `else if (${this.x} === "a") ran(${line}); }`);
  }

  codes({ inTry }) {
    if (inTry) return;
    const [first, second] = [0, 1].map(() => this.random.pick(["A", "B"]));
    this.line("{ const error = failure();");
    this.line(`if (hasCode(error, "${first}")) {}`, (line) => `if (error === "${first}") ran(${line});`);
    this.line(
      `else if (hasCode(error, "${second}")) {} }`,
      (line) => `else if (error === "${second}") ran(${line}); }`,
    );
  }

  loop(context) {
    if (context.inCallback || context.inFinally) return this.branch(context);
    const name = `loop${++this.count}`;
    const exits = [...context.exits, "break;", "continue;", `break ${name};`, `continue ${name};`];
    const [ts, js] = this.random.chance(20) ? ["true", "true"] : this.condition(context);
    const visit = `visit("${name}", [${[this.x, "other", ...context.copies]}]);`;
    const isDo = this.random.chance(30);
    this.line(isDo ? `${name}: do {` : `${name}: while (${ts}) {`, () =>
      isDo ? `${name}: do { ${visit}` : `${name}: while (${js}) { ${visit}`,
    );
    this.block({ ...context, exits });
    this.line(isDo ? `} while (${ts});` : "}", () => (isDo ? `} while (${js});` : "}"));
  }

  labelled(context) {
    const name = `block${++this.count}`;
    this.line(`${name}: {`);
    this.block({ ...context, exits: [...context.exits, `break ${name};`] });
    this.line("}");
  }

  attempt(context) {
    const inner = { ...context, inTry: true };
    const parts = this.random.pick([["catch"], ["finally"], ["catch", "finally"]]);
    this.line("try { risky();");
    this.block(inner);
    for (const part of parts) {
      this.line(`} ${part} {`);
      this.block(
        part === "finally" ? { ...context, inFinally: true } : { ...context, inTry: context.inTry || parts.length > 1 },
        2,
      );
    }
    this.line("}");
  }

  atOnce(context) {
    if (context.inCallback || context.inTry || this.kind === "list") return this.branch(context);
    // The compiler keeps its narrowing across a callback that writes, and the rules take its word for the type.
    const inner = { ...context, exits: [], inCallback: "now", isFrozen: context.isFrozen || this.kind !== "result" };
    const isList = this.random.chance(50);
    this.line(isList ? "times().forEach(() => {" : "(() => {");
    this.block(inner, 2);
    this.line(isList ? "});" : "})();");
  }

  deferred(context) {
    if (context.inCallback || context.inTry || this.kind === "list") return this.probe(context);
    this.line("later(() => {", (line) => `later(${line}, [${context.copies}], () => {`);
    this.block({ ...context, exits: [], inCallback: "later", isFrozen: true }, 2);
    this.line("});");
  }
}

/** One function, whose first line has the number `firstLine` in its file. A second value is a flag that its conditions also test. */
export function functionAt(seed, firstLine, hasSecondValue) {
  const writer = new Writer(seed, firstLine, hasSecondValue);
  const { kind, holder, key, x } = writer;
  const type = { mode: "Mode", shape: "Shape", result: "Res<number, string>", list: "Res<number, string>[]" }[kind];
  const parameter = holder === "property" ? `box: { ${key}: ${type} }` : `x: ${type}`;
  const input = { mode: "nextMode()", shape: "nextShape()", result: "nextRes()", list: "nextList()" }[kind];
  const start = holder === "property" ? `const box = { ${key}: ${input} };` : `let x = ${input};`;
  // Before the deferred callbacks run, whatever can change does.
  const change = holder === "constant" || kind === "list" ? "" : `${x} = ${input};`;
  writer.line(
    `export ${writer.isAsync ? "async " : ""}function f${seed}(${parameter}, other: boolean) {`,
    () => `${start} let other = ${hasSecondValue && "coin()"}; change(() => { ${change} });`,
  );
  writer.block({ depth: 0, x, exits: [], copies: [], inTry: false }, 6);
  writer.line(`${change} }`, () => "");
  return {
    seed,
    firstLine,
    switches: writer.switches,
    ts: writer.lines.map(({ ts }) => ts),
    js: writer.lines.map(({ js }) => js).join("\n"),
  };
}
