// Seeded functions that merge errors or return a Result, each linted and then run on every input.
import ts from "typescript";
import { expect, test } from "vitest";
import { Project } from "../support/project.ts";
import { randomFrom } from "../support/random.ts";

const COUNT = 150;
const PRELUDE = `type Reply = { data: { id: number }; error: null } | { data: null; error: Error };
declare function load(): Reply; declare function show(value?: unknown): void;`;
const NAMES = ["a", "b", "c"];
const replyOf = (isOk) => (isOk ? { data: { id: 1 }, error: null } : { data: null, error: new Error() });
const project = new Project();

/** For each one-line function, whether it has a report with some code. */
function reportedAmong(lines, code) {
  const text = [PRELUDE.replace("\n", " "), ...lines].join("\n");
  expect(project.compile(text)).toEqual([]);
  const reports = project.lint(text).filter(({ message }) => message.startsWith(`EXHAUSTION${code}`));
  return lines.map((_, index) => reports.some(({ line }) => line === index + 2));
}

const compiled = (line, ...world) =>
  new Function(...world, `${ts.transpile(line.replace("export ", ""), { target: "es2022" })}; return run;`);

function mergingFunction(seed) {
  const random = randomFrom(seed);
  const guard = (index) => {
    const errors = random.some(NAMES, 2, 3).map((name) => `${name}.error`);
    const [first, ...others] = errors;
    const name = `error${index}`;
    const test = random.pick([name, `${name} !== null`, `${name} != null`, `!!${name}`]);
    return random.pick([
      `const ${name} = ${errors.join(random.pick([" ?? ", " || "]))}; if (${test}) return;`,
      `if (${errors.join(" ?? ")}) return;`,
      `let ${name} = ${first}; ${others.map((each) => `${name} ??= ${each};`).join(" ")} if (${test}) return;`,
      `const ${name} = ${errors.join(" ?? ")}; if (${test}) show(${name});`,
      `const ${name} = [${errors}].filter(Boolean); if (${name}.length > 0) return;`,
      `if ([${errors}].some((each) => each !== null)) return;`,
      `if ([${errors}].every(Boolean)) return;`,
    ]);
  };
  const guards = Array.from({ length: 1 + random.below(2) }, (_, index) => guard(index)).join(" ");
  return `{ const run = (a: Reply, b: Reply, c: Reply) => { ${guards} return ${random.pick(NAMES)}.data!.id; }; show(run); }`;
}

test("an unwrap behind merged errors is reported just when it can throw", () => {
  const lines = Array.from({ length: COUNT }, (_, seed) => mergingFunction(seed));
  const throwsOn = (line, bits) => {
    try {
      compiled(line.slice(1, -1), "show")(() => undefined)(...NAMES.map((_, at) => replyOf(bits & (1 << at))));
      return false;
    } catch {
      return true;
    }
  };
  const throwing = lines.filter((line) => [...Array(8).keys()].some((bits) => throwsOn(line, bits)));
  const reported = reportedAmong(lines, "003");
  expect(lines.filter((_, index) => reported[index])).toEqual(throwing);
  expect(throwing.length).toBeGreaterThan(COUNT / 5);
  expect(throwing.length).toBeLessThan(COUNT * 0.8);
});

function returningFunction(seed) {
  const random = randomFrom(seed);
  const step = (source) =>
    random.pick([
      `return ${source};`,
      `const reply = ${source}; return reply;`,
      `const reply = ${source}; if (reply.error) show(reply.error); return reply;`,
      `const reply = ${source}; if (reply.error) { show(); return reply; } return load();`,
      `const reply = ${source}; if (reply.error) return reply; show(reply.data); return reply;`,
      `const reply = ${source}; if (!reply.error) show(reply.data); return reply;`,
      `const reply = ${source}; const { error } = reply; if (error) show(error.message); return reply;`,
      `const reply = ${source}; show(reply); return reply;`,
    ]);
  return `{ const inner = (): Reply => { ${step("load()")} }; const outer = (): Reply => { ${step("inner()")} }; const run = () => { outer(); }; show(run); }`;
}

test("a returned Result that is dropped is reported just when its error can go unseen", () => {
  const lines = Array.from({ length: COUNT }, (_, seed) => returningFunction(seed));
  // The reply with this number fails, and the others do not.
  const losesOn = (line, failing) => {
    let count = 0;
    let isUnseen = false;
    const load = () => (count++ === failing ? ((isUnseen = true), replyOf(false)) : replyOf(true));
    compiled(line.slice(1, -1), "load", "show")(load, () => (isUnseen = false))();
    return isUnseen;
  };
  const losing = lines.filter((line) => [0, 1, 2].some((failing) => losesOn(line, failing)));
  const reported = reportedAmong(lines, "005");
  expect(lines.filter((_, index) => reported[index])).toEqual(losing);
  expect(losing.length).toBeGreaterThan(COUNT / 10);
});
