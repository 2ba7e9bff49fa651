// Random repositories whose unions share words and names, and random changes of all that a run depends on.
import { randomFrom } from "../support/random.ts";

const WORDS = ["red", "green", "blue", "grey", "pink", "teal", "gold", "plum"];
const quoted = (words) => words.map((word) => `"${word}"`);

/** The ways to declare a union of words, each of which exports it as `name`. */
const DECLARATIONS = [
  (name, words) => `export type ${name} = ${quoted(words).join(" | ")};`,
  (name, words) => `const all = [${quoted(words)}] as const;\nexport type ${name} = (typeof all)[number];`,
  (name, words) => `const all = { ${words.map((word) => `${word}: 1`)} };\nexport type ${name} = keyof typeof all;`,
  (name, words) =>
    `type Whole = ${words.map((word) => `{ is: "${word}" }`).join(" | ")};\nexport type ${name} = Whole["is"];`,
  (name, words) =>
    `const all = [${words.map((word) => `{ id: "${word}" }`)}] as const;\nexport type ${name} = (typeof all)[number]["id"];`,
  (name, words) => `interface Row { tone: ${quoted(words).join(" | ")} }\nexport type ${name} = Row["tone"];`,
];

const labels = (words) =>
  quoted(words)
    .map((word) => `case ${word}:`)
    .join(" ");

const PLACES = {
  switch: (id, type, words) => `export function ${id}(x: ${type}) { switch (x) { ${labels(words)} } }`,
  default: (id, type, words) =>
    `export function ${id}(x: ${type}) { switch (x) { ${labels(words)} return 1; default: return 0; } }`,
  chain: (id, type, words) =>
    `export const ${id} = (x: ${type}) => ${quoted(words)
      .map((word, at) => `x === ${word} ? ${at} : `)
      .join("")}9;`,
  list: (id, type, words) => `export const ${id}: ${type}[] = [${quoted(words)}];`,
  copy: (id, _, words) => `export const ${id} = [${quoted(words)}];`,
  table: (id, type, words) =>
    `const ${id}: Partial<Record<${type}, 1>> = { ${words.map((word) => `${word}: 1`)} };\nexport const ${id}At = (x: ${type}) => ${id}[x];`,
  call: (id, type) => `export function ${id}() { save${type}(); }`,
};

/** Where a union lives: in git, or in one of the inputs that git does not hold. */
const HOMES = {
  tracked: (at, text) => ({ from: `../unions/u${at}.js`, files: { [`unions/u${at}.ts`]: text } }),
  unknown: (at, text) => ({ from: `../made/u${at}.js`, files: { [`made/u${at}.ts`]: text } }),
  schema: (at, text, { name, words, canFail }) => ({
    from: `../made/u${at}.js`,
    files: {
      [`made/u${at}.ts`]: `// From GraphQL\n${text}`,
      [`u${at}.graphql`]: `enum ${name} { ${words.join(" ")} }\n# ${canFail}`,
    },
  }),
  built: (at, text) => ({
    from: `../p${at}/dist/index.js`,
    files: {
      [`p${at}/package.json`]: "{}",
      [`p${at}/src/index.ts`]: text,
      [`p${at}/dist/index.d.ts`]: text.replace(/^const/m, "declare const"),
    },
  }),
  installed: (at, text, { version }) => ({
    from: `kit${at}`,
    files: {
      [`node_modules/kit${at}/package.json`]: JSON.stringify({ name: `kit${at}`, version: `${version}.0.0` }),
      [`node_modules/kit${at}/index.d.ts`]: text,
    },
  }),
};

function placeIn({ unions, fresh, forms }, random, isWhole) {
  const union = random.pick(unions);
  const words = isWhole ? [...union.words] : random.some(union.words, 2, union.words.length);
  return {
    id: fresh(),
    file: random.below(3),
    form: random.pick(forms),
    union,
    words,
    isDisabled: false,
  };
}

/** With `isClean`, a plain run passes: each switch that has a gap is under a disable comment. */
export function repositoryFrom(seed, { homes = ["tracked"], forms = Object.keys(PLACES), isClean = false } = {}) {
  const random = randomFrom(seed);
  let count = 0;
  const unions = Array.from({ length: 3 }, () => {
    const home = random.pick(homes);
    const declare = home === "tracked" ? random.pick(DECLARATIONS) : DECLARATIONS[0];
    return {
      name: random.pick(["Tone", "Tone", "Hue"]),
      words: random.some(WORDS.slice(0, 5), 3, 4),
      home,
      declare,
      version: 1,
      canFail: false,
    };
  });
  const model = { unions, forms, fresh: () => `place${++count}`, config: {}, comments: 0 };
  model.places = Array.from({ length: 10 }, () => placeIn(model, random, random.chance(60)));
  for (const place of model.places) place.isDisabled = isClean && place.words.length < place.union.words.length;
  return { model, random };
}

export function filesOf({ unions, places, config, comments }) {
  const homes = unions.map((union, at) => {
    const outcome = union.canFail ? '{ ok: true } | { ok: false; error: "full" }' : "void";
    return HOMES[union.home](
      at,
      `${union.declare(union.name, union.words)}\nexport declare function save(): ${outcome};\n`,
      union,
    );
  });
  const imports = unions.map(
    ({ name }, at) => `import { type ${name} as U${at}, save as saveU${at} } from "${homes[at].from}";`,
  );
  const textOf = ({ id, form, union, words, isDisabled }) => {
    const code = PLACES[form](id, `U${unions.indexOf(union)}`, words);
    const spelled = comments > 0 ? `/** Note ${comments}. */\n${isDisabled ? "" : "// More.\n"}` : "";
    return (
      spelled + (isDisabled ? "// eslint-disable-next-line\n" : "") + (comments % 2 ? code.replaceAll('"', "'") : code)
    );
  };
  const sources = [0, 1, 2].map((at) => [
    `src/f${at}.ts`,
    [...imports, ...places.filter(({ file }) => file === at).map(textOf), ""].join("\n"),
  ]);
  const locked = unions.flatMap(({ home, version }, at) =>
    home === "installed" ? [[`node_modules/kit${at}`, { version: `${version}.0.0` }]] : [],
  );
  return {
    ".gitignore": "node_modules\nmade\ndist",
    "package.json": JSON.stringify({ type: "module", exhaustion: config }),
    "package-lock.json": JSON.stringify({ packages: Object.fromEntries(locked) }),
    ...Object.assign({}, ...homes.map(({ files }) => files)),
    ...Object.fromEntries(sources),
  };
}

function altered(union) {
  union.version++;
  return union;
}

export const CODE_CHANGES = {
  "a union grows"({ unions }, random) {
    const { words } = altered(random.pick(unions));
    words.push(random.pick(WORDS.filter((word) => !words.includes(word))));
  },
  "a place moves": ({ places }, random) => (random.pick(places).file = random.below(3)),
  "a place comes": (model, random) => model.places.push(placeIn(model, random, random.chance(70))),
  "a place is mended"({ places }, random) {
    const place = random.pick(places);
    place.words = [...place.union.words];
  },
};

export const ANY_CHANGES = {
  ...CODE_CHANGES,
  "a union shrinks": ({ unions }, random) => altered(random.pick(unions)).words.pop(),
  "a function comes to fail": ({ unions }, random) => (altered(random.pick(unions)).canFail = true),
  "a place is given another union": ({ places, unions }, random) => (random.pick(places).union = random.pick(unions)),
  "a disable comment goes": ({ places }, random) => (random.pick(places).isDisabled = false),
  "the preset is stricter": ({ config }) => (config.preset = "strict"),
  "a warning becomes an error": ({ config }) => (config.rules = { "exhaustion/no-catch-all": "error" }),
  "nothing is ignored any more": ({ config }) => delete config.ignores,
};

/** Makes some changes, and gives their names. */
export function changed(model, random, changes, first = []) {
  const names = [...first, ...Array.from({ length: 1 + random.below(3) }, () => random.pick(Object.keys(changes)))];
  for (const name of names) changes[name](model, random);
  return names;
}

export const ALL_HOMES = Object.keys(HOMES);
/** Those that a plain run may report. */
export const FAULTY_FORMS = ["switch", "switch", "default", "call"];
