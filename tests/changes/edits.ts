// A small repository as a model, random edits of it, and what those edits break. The model knows, since it makes them.
const FORMS = ["switch", "chain", "list"];

/** Each thing has an `id` that no edit changes, and names that edits do. */
export function modelFrom(random) {
  const model = { count: 0, style: 0, home: "unions", api: [], unions: [], functions: [] };
  model.fresh = (stem) => `${stem}${++model.count}`;
  for (let index = 0; index < 3; index++) {
    model.api.push({ name: model.fresh("save") });
    const cases = Array.from({ length: 4 }, () => ({ word: model.fresh("w") }));
    model.unions.push({ name: model.fresh("Union"), tag: index === 0 ? undefined : "kind", cases });
  }
  for (let index = 0; index < 12; index++) addFunction(model, random);
  return model;
}

function addFunction(model, random) {
  const own = {
    name: model.fresh("run"),
    file: random.pick(["a", "b", "deep/c"]),
    variable: model.fresh("value"),
    mark: model.fresh("mark"),
  };
  const union = random.pick(model.unions);
  const form = random.pick([...FORMS.slice(0, union.tag ? 2 : 3), "call"]);
  const named = random.chance(40) ? [...union.cases] : random.some(union.cases, 2, 3);
  model.functions.push(
    form === "call"
      ? { ...own, form, callee: random.pick(model.api), isDropped: random.chance(60) }
      : { ...own, form, union, named },
  );
}

function textOfFunction({ form, name, variable, union, named, callee, isDropped, mark }) {
  if (form === "call") return `export function ${name}() { ${isDropped ? "" : "void "}${callee.name}("${mark}"); }`;
  const words = named.map(({ word }) => `"${word}"`);
  if (form === "list") return `export const ${name}: ${union.name}[] = [${words.join(", ")}];`;
  const value = union.tag ? `${variable}.${union.tag}` : variable;
  const body =
    form === "switch"
      ? `switch (${value}) { ${words.map((word) => `case ${word}: return "${mark}";`).join(" ")} }`
      : words.map((word) => `if (${value} === ${word}) { String("${mark}"); }`).join(" else ");
  return `export function ${name}(${variable}: ${union.name}) { ${body} }`;
}

export function filesOf({ home, api, unions, functions, style }) {
  const declarations = [
    ...api.map(
      ({ name }) => `export declare function ${name}(mark: string): { ok: true } | { ok: false; error: "full" };`,
    ),
    ...unions.map(
      ({ name, tag, cases }) =>
        `export type ${name} = ${cases.map(({ word }) => (tag ? `{ ${tag}: "${word}" }` : `"${word}"`)).join(" | ")};`,
    ),
    // This is the evidence of a rename.
    ...unions.flatMap(({ cases }) =>
      cases.map(
        ({ word, first = word }) =>
          `export const is_${first}_ = (text: string) => [${first.slice(1)}, "${word}"].includes(text);`,
      ),
    ),
  ];
  const files = { [`src/${home}.ts`]: declarations.join("\n") };
  const names = [...api.map(({ name }) => name), ...unions.map(({ name }) => `type ${name}`)].join(", ");
  for (const each of functions) {
    const up = "../".repeat(each.file.split("/").length);
    const text = textOfFunction(each);
    files[`src/${each.file}.ts`] ??= `import { ${names} } from "${up}src/${home}.js";\n`;
    files[`src/${each.file}.ts`] += `${style % 2 ? text.replaceAll('"', "'").replace(/([{;]) /g, "$1\n  ") : text}\n`;
  }
  return files;
}

const omittedBy = ({ union, named }) => union.cases.filter((which) => !named.includes(which));

/** What each function's faults are at the base. */
export const stateOf = ({ functions, unions }) => ({
  cases: new Set(unions.flatMap(({ cases }) => cases)),
  functions: new Map(functions.map((each) => [each, each.form === "call" ? each.isDropped : omittedBy(each)])),
  named: new Map(functions.map((each) => [each, each.named?.length])),
});

/** As `name code cases`. */
export function brokenSince(base, { functions }) {
  return functions.flatMap((each) => {
    const old = base.functions.get(each);
    if (each.form === "call") return each.isDropped && !old ? `${each.name} 005` : [];
    const isTold = each.form === "switch" || (old !== undefined && base.named.get(each) >= 3 * old.length);
    const isNew = (which) => (each.form === "switch" ? !old?.includes(which) : !base.cases.has(which));
    const words = omittedBy(each)
      .filter(isNew)
      .map(({ word }) => word);
    return isTold && words.length > 0
      ? `${each.name} ${each.form === "switch" ? "001" : "006"} ${words.sort().join()}`
      : [];
  });
}

const someSite = ({ functions }, random, fits = () => true) =>
  random.pick(functions.filter((each) => each.union && fits(each)));
const someCall = ({ functions }, random) => random.pick(functions.filter(({ callee }) => callee));

export const EDITS = {
  "move a function": (model, random) =>
    (random.pick(model.functions).file = random.pick(["a", "b", "deep/c", "new/d"])),
  "rename a function": (model, random) => (random.pick(model.functions).name = model.fresh("run")),
  "rename a variable": (model, random) => (random.pick(model.functions).variable = model.fresh("value")),
  "rename a callee": (model, random) => (random.pick(model.api).name = model.fresh("save")),
  "rename a union": (model, random) => (random.pick(model.unions).name = model.fresh("Union")),
  "rename a tag": (model) => (model.unions[1].tag = model.fresh("tag")),
  "rename a case"(model, random) {
    const which = random.pick(random.pick(model.unions).cases);
    which.first ??= which.word;
    which.word = model.fresh("w");
  },
  "rename a file"(model, random) {
    const from = random.pick(model.functions).file;
    const to = model.fresh("moved/f");
    for (const each of model.functions) if (each.file === from) each.file = to;
  },
  "move the unions": (model) => (model.home = model.fresh("types/index")),
  reorder: (model) => model.functions.reverse(),
  reformat: (model) => model.style++,
  "mend a gap"(model, random) {
    const site = someSite(model, random);
    site?.named.push(...omittedBy(site).slice(0, 1));
  },
  "mend or drop a call"(model, random) {
    const call = someCall(model, random);
    if (call) call.isDropped = !call.isDropped;
  },
  "remove an arm": (model, random) =>
    someSite(model, random, ({ form, named }) => form === "switch" && named.length > 2)?.named.pop(),
  "add a case": (model, random) =>
    random.pick(model.unions).cases.splice(random.below(4), 0, { word: model.fresh("w") }),
  "add a function": addFunction,
};
