import { expect, test } from "vitest";
import { applied, Project } from "../support/project.ts";

const files = {
  "kinds.ts": `export enum Hue { Red = "r", "Sea green" = "g" }
    export namespace Net { export enum Link { Up, Down } }
    export interface Lamp { hue: Hue; link: Net.Link }
    enum Secret { A, B } export declare const secret: Secret;
    declare const hidden: unique symbol; export declare const door: typeof hidden | 1;`,
  "types.ts": 'export type { Hue } from "./kinds.js";',
  "lamp.ts": 'import type { Lamp } from "./kinds.js"; export declare const lamp: Lamp;',
};
const compilerOptions = { verbatimModuleSyntax: true, noFallthroughCasesInSwitch: true };
const project = new Project({ files, compilerOptions });

/** The text after a suggestion, which has to compile and leave no report. */
function after(kind, text, config) {
  const [report] = project.lint(text, config);
  const suggestion = report.suggestions?.find(({ messageId }) => messageId === kind);
  if (!suggestion) return undefined;
  const fixed = applied(text, suggestion);
  expect([...project.compile(fixed), ...project.lint(fixed, config)], fixed).toEqual([]);
  return fixed;
}

const LAMP = 'import { lamp } from "./lamp.js";\n';
test.each([
  ["a renamed import", 'import { Hue as H } from "./kinds.js";', ["case H.Red:", 'case H["Sea green"]:']],
  ["a namespace import", 'import * as k from "./kinds.js";', ["case k.Hue.Red:"]],
  ["a type-only namespace", 'import type * as k from "./kinds.js";', ['import * as k from "./kinds.js";']],
  ["a type-only import", 'import type { Lamp, Hue } from "./kinds.js";', ["import { type Lamp, Hue } from"]],
  ["a type-only specifier", 'import { type Hue } from "./kinds.js";', ["import { Hue } from"]],
  ["an import of something else", 'import { secret } from "./kinds.js";', ["import { secret, Hue } from"]],
  ["a type-only re-export", 'import type { Hue } from "./types.js";', ['import { Hue as Hue2 } from "./kinds.js";']],
  ["no import", "", [`${LAMP}import { Hue } from "./kinds.js";`]],
  ["a name that is taken", "const Hue = 1;", ["import { Hue as Hue2 }", "case Hue2.Red:"]],
  ["a shadowed Error", "class Error {}", ["throw new globalThis.Error("]],
])("with %s", (_, line, parts) => {
  const fixed = after("addMissing", `${LAMP}${line}\nswitch (lamp.hue) {}`);
  for (const part of parts) expect(fixed).toContain(part);
});

test.each([
  ["an enum in a namespace", `${LAMP}switch (lamp.link) {}`, "case Net.Link.Down:"],
  ["an enum that is not exported", 'import { secret } from "./kinds.js";\nswitch (secret) {}', "case 1:"],
  ["raw values", `${LAMP}switch (lamp.link) { case 0: break; }`, "case 1:"],
  [
    "a constant object",
    'const Role = { Admin: "a", "Day guest": "g" } as const; declare const role: "a" | "g";\nswitch (role) { case Role.Admin: break; }',
    'case Role["Day guest"]:',
  ],
])("labels follow %s", (_, text, label) => {
  expect(after("listIgnored", text)).toContain(label);
});

test("tabs, single quotes, CRLF and missing semicolons are kept up", () => {
  const start = "export function f(m: 'a' | \"it's\") {\r\n\tswitch (m) {\r\n\t\tcase 'a':\r\n\t\t\tf('a') // again";
  const added = "\r\n\t\t\tbreak\r\n\t\tcase 'it\\'s':\r\n\t\t\tthrow new Error('Not implemented: it\\'s')";
  expect(after("addMissing", `${start}\r\n\t}\r\n}`)).toBe(`${start}${added}\r\n\t}\r\n}`);
});

test.each(['"', "\\", "\n", "\u2028", "${x}`", "*/", "</script>", "{{cases}}", "__proto__"])("%j stays text", (odd) => {
  const text = `export function f(m: "a" | ${JSON.stringify(odd)}) { switch (m) { case "a": return 1; } }`;
  const [{ message }] = project.lint(text);
  expect(message).not.toMatch(/[\n\u2028]/);
  expect(JSON.parse(message.split("Missing: ")[1])).toBe(odd);
  const run = new Function(
    `return ${after("addMissing", text)
      .replace(/^export /, "")
      .replace(/\(m: .*?\) \{ switch/s, "(m) { switch")}`,
  )();
  expect(() => run(odd)).toThrow("Not implemented");
});

const PRICE = 'import { match, use, type Price } from "./shop.js";\n';

test("the error side gets a nested switch", () => {
  const start = `${PRICE}export function f(price: Price) {\n  switch (price.kind) {\n    case "ok":\n      return 1;`;
  expect(after("addMissing", `${start}\n  }\n}`)).toBe(`${start}
    case "err":
      switch (price.error.kind) {
        case "refused":
          throw new Error("Not implemented: Err<ShopError> with Refused");
        case "offline":
          throw new Error("Not implemented: Err<ShopError> with Offline");
      }
  }
}`);
});

test("the error side gets a nested handler object", () => {
  const start = `${PRICE}export const f = (price: Price) => match(price, {\n  ok: use`;
  expect(after("addMissing", `${start} // fine\n});`)).toBe(`${start}, // fine
  err: {
    refused: () => {
      throw new Error("Not implemented: Refused");
    },
    offline: () => {
      throw new Error("Not implemented: Offline");
    },
  }
});`);
});

const CHAIN =
  'import { match } from "ts-pattern";\nexport const f = (n: 1 | 2 | 3, m: number) => match(n)\n  .with(1, () => 0)';

test("a chain gets its arms before the finisher, and P if it needs it", () => {
  expect(after("addMissing", `${CHAIN.replace("match(n)", "match(m)")}\n  // the end\n  .run();`)).toBe(
    `${CHAIN.replace("{ match }", "{ match, P }").replace("match(n)", "match(m)")}
  .with(P.number, () => {
    throw new Error("Not implemented: number");
  })
  // the end
  .run();`,
  );
});

test.each([
  ["recommended", "() => 9", "\n  .with(2, 3, () => 9)\n  .otherwise(() => 9);"],
  ["strict", "() => 9", "\n  .with(2, 3, () => 9)\n  .run();"],
  ["recommended", "(rest) => rest.toFixed().length", "\n  .with(2, 3, (rest) => rest.toFixed().length)\n  .run();"],
])("under %s, otherwise(%s) is spelled out", (preset, handler, end) => {
  expect(after("spellOut", `${CHAIN}\n  .otherwise(${handler});`, { preset })).toBe(CHAIN + end);
});

test("a wildcard pattern that would not compile after the new arm is replaced", () => {
  const start =
    'import { match } from "ts-pattern";\nexport const f = (v: { is: 1 } | { is: 2 }) => match(v).with({ is: 1 }, () => 0)';
  expect(after("spellOut", `${start}.with({}, () => 9).run();`)).toBe(`${start}.with({ is: 2 }, () => 9).run();`);
});

test.each([
  ["recommended", "{ ok: () => 0, err: () => 1, _: () => 1 }"],
  ["strict", "{ ok: () => 0, err: () => 1 }"],
])("under %s, a wildcard key is spelled out", (preset, handlers) => {
  const call = (table) => `${PRICE}export const f = (price: Price) => match(price, ${table});`;
  expect(after("spellOut", call("{ ok: () => 0, _: () => 1 }"), { preset })).toBe(call(handlers));
});

test.each([
  ["a symbol that cannot be named", 'import { door } from "./kinds.js";\nswitch (door) { case 1: break; }'],
  [
    "later code that asks for the case",
    "export function f(n: 1 | 2) { switch (n) { case 1: break; } return n === 2; }",
  ],
  [
    "later code that would read from never",
    "export function f(n: 1 | 2) { switch (n) { case 1: return; } n.toFixed(); }",
  ],
])("no cases are added for %s", (_, text) => {
  expect(after("addMissing", text)).toBeUndefined();
});

test("new labels use the constants that their neighbours use", () => {
  const text = `const ADD = "add", DROP = "drop"; const LIMIT = 3;
    export function f(type: typeof ADD | typeof DROP | "other") { switch (type) { case ADD: return LIMIT; } }`;
  expect(after("addMissing", text)).toMatch(/case DROP:[^]*case "other":/);
});

test.each([
  ['switch (x) { case "a": return 1; }', "Add the missing cases"],
  ['switch (x) { case "a": return 1; } throw new Error();', "Add the missing cases"],
  [
    'switch (x) { case "a": return 1; } return 0;',
    "Add the missing cases, which will throw and no longer reach the code below",
  ],
  ["return T[x] ?? 0;", "Spell out the hidden cases"],
  [
    "return (T[x] ?? 0) + Object.keys(T).length;",
    "Spell out the hidden cases in the table, which changes it for its other readers too",
  ],
])("the title for %s says what changes", (body, title) => {
  const text = `type X = "a" | "b" | "c"; const T: Partial<Record<X, number>> = { a: 1 };
    export function f(x: X) { ${body} }`;
  expect(project.lint(text, { preset: "all" })[0].suggestions[0].desc).toBe(title);
});

test("no arm is offered after a guard that takes only part of the input", () => {
  const text = (takes) => `import { match, P } from "ts-pattern";
    declare const isX: (key: ${takes}) => key is "x";
    export const f = (key: "x" | "y" | "z") => match(key).with(P.when(isX), () => 1).run();`;
  expect(after("addMissing", text('"x" | "y"'))).toBeUndefined();
  expect(after("addMissing", text("string"))).toContain('.with("z"');
});
