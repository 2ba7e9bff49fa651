// Generated sources that grow in one direction each. Every one has a gap, so that reporting is measured too.
const range = (count) => Array.from({ length: count }, (_, index) => index);
const union = (count, prefix) =>
  range(count)
    .map((index) => `"${prefix}${index}"`)
    .join(" | ");
const IMPORT = 'import { match, P } from "ts-pattern";\n';

export const longSwitch = (cases) => `
type Wide = ${range(cases + 1)
  .map((index) => `{ kind: "k${index}"; n${index}: number }`)
  .join(" | ")};
export function pick(wide: Wide) {
  switch (wide.kind) {
${range(cases)
  .map((index) => `    case "k${index}": return ${index};`)
  .join("\n")}
  }
}`;

export const manySwitches = (switches) =>
  range(switches)
    .map(
      (index) => `
export function pick${index}(mode: ${union(3, `m${index}-`)}) {
  switch (mode) { case "m${index}-0": return 0; case "m${index}-1": return 1; }
}`,
    )
    .join("");

export const oneLongFunction = (switches) => `
export function all(${range(switches).map((index) => `mode${index}: "a" | "b"`)}) {
${range(switches)
  .map((index) => `  switch (mode${index}) { case "a": return ${index}; }`)
  .join("\n")}
}`;

export function deepNesting(levels) {
  const types = range(levels).map(
    (level) => `type Level${level} = { kind: "end" } | { kind: "more"; next: Level${level + 1} };`,
  );
  const body = range(levels).reduceRight(
    (inner, level) =>
      `switch (value${".next".repeat(level)}.kind) { case "end": return ${level}; ${inner && `case "more": ${inner}`} }`,
    "",
  );
  return `${types.join("\n")}\ntype Level${levels} = null;\nexport function depth(value: Level0) { ${body} }`;
}

export function booleanColumns(columns) {
  const row = (at) => range(columns).map((column) => (column === at ? "true" : "P._"));
  return `${IMPORT}export const first = (flags: [${range(columns).fill("boolean")}]) => match(flags)
${range(columns)
  .map((at) => `  .with([${row(at)}], () => ${at})`)
  .join("\n")}
  .run();`;
}

/** A complete chain: an arm for each tuple of equal positions, as in a state table, and then one for each first member. */
export function tupleChain(width, members, finisher) {
  const names = range(width).map((column) => `c${column}`);
  const diagonal = range(members).map((index) => names.map((name) => `"${name}-${index}"`));
  const rows = [...diagonal, ...diagonal.map((row) => row.map((member, column) => (column === 0 ? member : "P._")))];
  const parameters = names.map((name) => `${name}: ${union(members, `${name}-`)}`);
  return `${IMPORT}export const pick = (${parameters}) => match([${names}])
${rows.map((row, index) => `  .with([${row}], () => ${index})`).join("\n")}
  .${finisher}();`;
}

/** Files that each have a union of their own, and match on the next file's. One in ten has a gap. */
export const manyFiles = (count) =>
  Object.fromEntries(
    range(count).map((index) => [
      `file${index}.ts`,
      `import { load as next } from "./file${index - (index % 10)}.js";
export type Reply = { ok: true; value: ${union(3, `v${index}-`)} } | { ok: false; error: Error };
export declare function load(): Reply;
export function read(reply: Reply) {
  ${index % 10 === 0 ? "next()" : "void next()"};
  if (!reply.ok) throw reply.error;
  switch (reply.value) { case "v${index}-0": case "v${index}-1": ${index % 10 === 0 ? "" : `case "v${index}-2":`} }
}`,
    ]),
  );
