// Random one-line programs, and what they do when they are run on every value of their type.
import { match, P } from "ts-pattern";
import ts from "typescript";
import { randomFrom } from "../support/random.ts";
import { anyType, enumeration, patternFor, PRELUDE, tagged, units } from "./types.ts";

export const HEADER = `import { match, P } from "ts-pattern";${PRELUDE.replaceAll("\n", " ")}`;

const MOST_VALUES = 600;
const evaluate = new Function(
  "match",
  "P",
  `${ts.transpile(PRELUDE, { target: ts.ScriptTarget.ES2022 })}; return (code) => eval(code);`,
)(match, P);

function chain(random) {
  const type = anyType(random, 2);
  const one = () => patternFor(type, random, 2);
  const arms = Array.from({ length: 1 + random.below(6) }, () => (random.chance(15) ? `${one()}, ${one()}` : one()));
  const write = (list, end = "run()") =>
    `return match(value)${list.map((arm, index) => `.with(${arm}, () => ${index})`).join("")}.${end};`;
  return { type, arms, write, catchAll: "otherwise(() => 9)", before: ".with(" };
}

function switchStatement(random) {
  const isTagged = random.chance(40);
  const type = (isTagged ? tagged : random.pick([units, enumeration]))(random, 1);
  const labels = isTagged ? [...new Set(type.text.match(/"[klm]"/g))] : type.values;
  const arms = Array.from({ length: random.below(5) }, () => random.pick(labels));
  const write = (list, end = "") =>
    `switch (value${isTagged ? ".kind" : ""}) { ${list.map((arm, index) => `case ${arm}: return ${index};`).join(" ")} ${end} }`;
  return { type, arms, write, catchAll: "default: return 9;", before: "case " };
}

export function programAt(seed) {
  const random = randomFrom(seed);
  let program;
  do program = (random.chance(80) ? chain : switchStatement)(random);
  while (program.type.values.length > MOST_VALUES);
  const { type, arms, write, catchAll, before } = program;
  const declare = (body) => `export function p${seed}(value: ${type.text}) { ${body} }`;
  const source = declare(write(arms));
  const values = evaluate(`[${type.values}]`);
  const outcomesOf = (list) => {
    const run = evaluate(`(value) => { ${write(list, before === "case " ? "" : "otherwise(() => undefined)")} }`);
    return values.map(run);
  };
  const outcomes = outcomesOf(arms);
  const alone = arms.map((arm) => outcomesOf([arm]).filter((outcome) => outcome === 0).length);
  return {
    source,
    withCatchAll: declare(write(arms, catchAll)),
    armAt: (column) => source.slice(0, column).split(before).length - 2,
    hasGap: outcomes.includes(undefined),
    // An arm that no value of the type could take is defensive, not shadowed.
    dead: [...arms.keys()].filter((index) => !outcomes.includes(index) && alone[index] > 0),
    // One that takes every value may be a catch-all, which is another rule's business.
    wide: [...arms.keys()].filter((index) => alone[index] === values.length),
  };
}
