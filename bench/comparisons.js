// Changes that grow in one direction, each at its usual size and at ten times that.
import { commitAll, generatedProject, writeSources } from "./corpus.js";
import { command } from "./hosts.js";
import { printGrowth } from "./measure.js";

const range = (count) => Array.from({ length: count }, (_, at) => at);
const wordsOf = (prefix, count, isGrown) => range(count + Number(isGrown)).map((at) => `${prefix}_${at}`);
const unionOf = (words) => words.map((word) => `"${word}"`).join(" | ");
const switchOn = (type, words) =>
  `export function on${type}(x: ${type}) { switch (x) { ${words.map((word) => `case "${word}":`).join(" ")} } }`;

/** A schema that git holds, a client that it does not, and a switch on some of the enums. */
function generatedEnums(enums, values, isGrown) {
  const all = range(enums).map((at) => ({ name: `Kind${at}`, words: wordsOf(`K${at}`, values, isGrown) }));
  const used = all.slice(0, 10);
  return {
    ".gitignore": "client.ts",
    "schema.prisma": all.map(({ name, words }) => `enum ${name} {\n${words.join("\n")}\n}`).join("\n"),
    "client.ts": `// By Prisma\n${all.map(({ name, words }) => `export type ${name} = ${unionOf(words)};`).join("\n")}`,
    "use.ts": [
      `import type { ${used.map(({ name }) => name)} } from "./client.js";`,
      ...used.map(({ name, words }) => switchOn(name, words.slice(0, values))),
    ].join("\n"),
  };
}

function keyedObjects(files, isGrown) {
  const words = wordsOf("size", 6, isGrown);
  const fields = words.slice(0, 6).map((word) => `${word}: 1`);
  const objects = range(10).map((at) => `export const row${at} = { ${fields} };`);
  return {
    "size.ts": `export type Size = ${unionOf(words)};\n${switchOn("Size", words.slice(0, 6))}`,
    ...Object.fromEntries(range(files).map((at) => [`rows${at}.ts`, objects.join("\n")])),
  };
}

function trackedClient(models, isGrown) {
  const modelAt = (at) =>
    `export interface Model${at} { state: State; next?: Model${(at + 1) % models}; ${isGrown ? "revision: number" : ""} }
export const load${at} = (id: string) => fetch(\`/v${Number(isGrown)}/${at}/\${id}\`) as unknown as Model${at};`;
  return {
    "client.ts": `declare const fetch: Function;\nexport type State = ${unionOf(wordsOf("state", 3, isGrown))};
${range(models).map(modelAt).join("\n")}`,
    "use.ts": `import type { State } from "./client.js";\n${switchOn("State", wordsOf("state", 3, false))}`,
  };
}

const CHANGES = {
  "files with objects that are keyed by a union's words": { usual: 200, filesOf: keyedObjects },
  "models of a tracked client that all change": { usual: 500, filesOf: trackedClient },
  "generated enums that all grow": { usual: 100, filesOf: (size, isGrown) => generatedEnums(size, 4, isGrown) },
  "values of one generated enum": { usual: 300, filesOf: (size, isGrown) => generatedEnums(1, size, isGrown) },
};

export const comparisons = (rounds) =>
  printGrowth("A comparison of growing changes", CHANGES, rounds, ({ filesOf }, size, name) => {
    const project = commitAll(generatedProject(`change-${name}`, filesOf(size, false)));
    writeSources(project, filesOf(size, true));
    return () => command(project, "--since", "HEAD");
  });
