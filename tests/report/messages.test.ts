import { expect, test } from "vitest";
import { functionAt, PRELUDE } from "../flow/functions.ts";
import { HEADER, programAt } from "../matches/programs.ts";
import { Project } from "../support/project.ts";
import { randomFrom } from "../support/random.ts";

const project = new Project();
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** Results and unions whose names, tags and error types are of any length. */
function wideAt(seed) {
  const random = randomFrom(seed);
  const word = () => `W${seed}${"ide".repeat(random.below(random.chance(20) ? 60 : 5))}${random.below(1e6)}`;
  const errors = seeds(1 + random.below(12)).map(() => `{ code: "${word()}"; ${word()}: number }`);
  const name = word();
  const value = word();
  const [yes, no] = random.pick([
    ["ok: true", "ok: false"],
    ['kind: "ok"', 'kind: "err"'],
  ]);
  return `type ${name} = { ${yes}; value: 1; error?: never } | { ${no}; value?: never; error: ${errors.join(" | ")} };
    export function w${seed}(${value}: ${name}, again: () => ${name}) {
      again(); void again().value!; void (again() as Extract<${name}, { ${yes} }>);
      switch (${value}.${yes.split(":")[0]}) { case ${yes.split(": ")[1]}: case ${yes.split(": ")[1]}: ${random.pick(["", "default:"])} }
    }`;
}

function itemsOf(list) {
  const items = [""];
  let depth = 0;
  for (const [token] of list.replace(/ and \d+ more$/, "").matchAll(/"(?:\\.|[^"\\])*"|./g)) {
    depth += Number("<[{(".includes(token)) - Number(">]})".includes(token));
    if (token === "," && depth === 0) items.push("");
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim());
}

test.each([
  [
    "single matches",
    [
      HEADER,
      ...seeds(200).flatMap((seed) => [
        programAt(seed).source,
        programAt(seed).withCatchAll.replace("function p", "function q"),
      ]),
    ],
  ],
  ["whole functions", [PRELUDE, ...seeds(50).flatMap((seed) => functionAt(seed, 0).ts)]],
  ["wide names", seeds(100).map(wideAt)],
])("no message on %s is too long or lists an item that says nothing", (_, lines) => {
  const reports = project.lint(lines.join("\n"), { preset: "all", settings: { exhaustion: { resultTypes: ["Res"] } } });
  expect(reports.length).toBeGreaterThan(50);
  for (const { message } of reports) {
    expect(message.length, message).toBeLessThanOrEqual(300);
    expect(message).not.toMatch(/\{…\}|[<‹]…>|\{\{/);
    const [, matched = ""] = /; Matched: (.*?)(?:; \w+: |$)/.exec(message) ?? [];
    const [, listed = "?"] = /; (?:Missing|Hidden|Lost|Could be|Throws on): (.*)/.exec(message) ?? [];
    expect(itemsOf(matched).length, message).toBeLessThanOrEqual(3);
    // `false` is what to write only where the matched value is itself a boolean.
    const isOnFlag = !/ on (?:W|Res)/.test(message);
    for (const item of itemsOf(listed)) expect(item, message).not.toMatch(isOnFlag ? /^_?$/ : /^(?:_|true|false)?$/);
  }
});

test("code that is spread over lines is quoted as one chain", () => {
  const code = 'import { z } from "zod";\nexport const text = z\n  .string()\n  .safeParse(1)\n  .data!;';
  expect(project.lint(code).map(({ message }) => message)).toEqual([
    expect.stringContaining("Unchecked z.string().safeParse(1).data! on"),
  ]);
});
