// Random types. Each has its source text, the source of every value that it has, and a maker of patterns for it.
// An open type stands for its endless values by those that patterns can mention and one that they cannot.

export const PRELUDE = `
enum Tone { Low, Mid, High }
enum Side { Port = "p", Star = "s" }
class Base { readonly base = 1 }
class Sub extends Base { readonly sub = 1 }
class Twin { readonly base = 1 }`;

const UNITS = ['"a"', '"ab"', '"b"', "0", "1", "-2", "3n", "true", "false", "null", "undefined"];
const KIND_PATTERNS = ["P.string", "P.number", "P.boolean", "P.bigint", "P.nullish", "P.nonNullable"];
const REFINED = [
  'P.string.startsWith("a")',
  'P.string.endsWith("b")',
  "P.string.minLength(2)",
  "P.number.gt(0)",
  "P.number.lte(0)",
];

const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

export const units = (random) => unitsFrom(UNITS, random);

function unitsFrom(pool, random) {
  const values = random.some(pool, 2, 4);
  const plain = () => random.pick(values);
  const pattern = () => (random.chance(75) ? plain() : random.pick([...KIND_PATTERNS, ...REFINED]));
  return { text: values.join(" | "), values, pattern };
}

export function enumeration(random) {
  const [text, ...values] = random.pick([
    ["Tone", "Tone.Low", "Tone.Mid", "Tone.High"],
    ["Side", "Side.Port", "Side.Star"],
  ]);
  return { text, values, pattern: () => random.pick(values) };
}

function open(random) {
  const [text, other, ...named] = random.pick([
    ["string", '"other"', '"a"', '"b"'],
    ["number", "99", "0", "1"],
  ]);
  return { text, values: [other, ...named], pattern: () => random.pick([...named, `P.${text}`]) };
}

function classes(random) {
  const names = random.pick([
    ["Sub", "Twin"],
    ["Base", "Twin"],
  ]);
  const values = [...new Set([...names, "Sub"])].map((name) => `new ${name}()`);
  return { text: names.join(" | "), values, pattern: () => `P.instanceOf(${random.pick(["Base", "Sub", "Twin"])})` };
}

function record(random, depth, tag) {
  const fields = random
    .some(["x", "y"], tag ? 0 : 1, 2)
    .map((key) => ({ key, type: anyType(random, depth - 1), isOptional: random.chance(15) }));
  const head = tag ? [`kind: "${tag}"`] : [];
  const options = fields.map(({ key, type, isOptional }) =>
    [...type.values, ...(isOptional ? ["undefined"] : [])]
      .map((value) => `${key}: ${value}`)
      .concat(isOptional ? [""] : []),
  );
  const member = ({ key, type, isOptional }) =>
    `${key}: ${isOptional && random.chance(60) ? `P.optional(${patternFor(type, random)})` : patternFor(type, random)}`;
  return {
    text: `{ ${[...head, ...fields.map(({ key, type, isOptional }) => `${key}${isOptional ? "?" : ""}: ${type.text}`)].join("; ")} }`,
    values: product(options).map((members) => `{ ${[...head, ...members].filter(Boolean).join(", ")} }`),
    pattern: () =>
      `{ ${[...(random.chance(85) ? head : []), ...fields.filter(() => random.chance(55)).map(member)].join(", ")} }`,
  };
}

const unionOf = (members, random) => ({
  text: members.map(({ text }) => text).join(" | "),
  values: members.flatMap(({ values }) => values),
  pattern: () => random.pick(members).pattern(),
});

export const tagged = (random, depth) =>
  unionOf(
    random.some(["k", "l", "m"], 2, 3).map((tag) => record(random, depth, tag)),
    random,
  );

function tuple(random, depth) {
  const elements = [anyType(random, depth - 1), anyType(random, depth - 1)];
  return {
    text: `[${elements.map(({ text }) => text).join(", ")}]`,
    values: product(elements.map(({ values }) => values)).map((row) => `[${row.join(", ")}]`),
    pattern: () => `[${elements.map((element) => patternFor(element, random)).join(", ")}]`,
  };
}

function array(random) {
  const element = () => random.pick(["true", "false", "P._"]);
  const some = (most) => Array.from({ length: random.below(most + 1) }, element);
  const variadic = () => [...some(2), `...P.array(${random.chance(60) ? "" : element()})`, ...some(1)];
  return {
    text: "boolean[]",
    values: [0, 1, 2, 3, 4, 5].flatMap((length) =>
      product(Array(length).fill(["true", "false"])).map((row) => `[${row}]`),
    ),
    pattern: () => `[${(random.chance(50) ? some(2) : variadic()).join(", ")}]`,
  };
}

const nullable = (random, depth) =>
  unionOf([tagged(random, depth), unitsFrom(["null", "undefined", '"a"'], random)], random);

export function anyType(random, depth) {
  const flat = [units, units, enumeration, open, classes];
  return random.pick(depth > 0 ? [...flat, record, tagged, tagged, tagged, tuple, tuple, nullable, array] : flat)(
    random,
    depth,
  );
}

export function patternFor(type, random, wildcards = 20) {
  if (random.chance(wildcards)) return "P._";
  if (random.chance(75)) return type.pattern();
  return random.pick([
    () => `P.union(${type.pattern()}, ${type.pattern()})`,
    () => `P.intersection(${type.pattern()}, ${type.pattern()})`,
    () => `P.not(${type.pattern()})`,
  ])();
}
