// Picks the commits that may leave a copy behind. It reads them from git and asks for no types, so thousands take minutes.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";
import ts from "typescript";
import { repository } from "../corpus.js";

async function loadParts() {
  const file = path.join(repository, "node_modules/.cache/exhaustion-screen.mjs");
  const external = (id) => !id.startsWith(".") && !path.isAbsolute(id);
  await build({
    input: path.join(import.meta.dirname, "screen-parts.js"),
    platform: "node",
    external,
    output: { file },
  });
  return import(pathToFileURL(file).href);
}

/** Gives each such commit with its candidates. */
export async function screened(commits, clone) {
  const parts = await loadParts();
  const { CopySearch, growthsOf, isAddedBy, isSearched, parseSettings, searchedAmong, spellingsBetween } = parts;
  parts.useNumbering(parts.numberingFor(ts));
  const parse = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

  const top = clone.folder;
  const textsBetween = (from, to) =>
    new Map(clone.textsBetween(from, to, isSearched).map(([name, text]) => [`${top}/${name}`, text]));
  const texts = new Map();
  let reached;
  const now = { read: (file) => texts.get(file) };
  const found = new Map();
  for (const commit of commits) {
    if (reached !== clone.resolve(`${commit}~1`))
      for (const [file, text] of textsBetween(reached, `${commit}~1`)) texts.set(file, text);
    reached = commit;
    const changes = textsBetween(`${commit}~1`, commit);
    const earlier = new Map(Array.from(changes.keys(), (file) => [file, texts.get(file)]));
    for (const [file, text] of changes) texts.set(file, text);
    const difference = { top, now, base: { read: (file) => earlier.get(file) }, changed: new Set(changes.keys()) };
    const spellings = spellingsBetween(difference, parse);
    const growths = growthsOf(spellings.events, spellings, difference);
    if (growths.length === 0) continue;
    const files = searchedAmong([...texts.keys()], top);
    const isNew = (candidate) => isAddedBy(spellings, candidate);
    const search = new CopySearch({
      view: now,
      files: () => files,
      isSearched,
      parse,
      settingsOf: () => parseSettings(),
      isNew,
    });
    search.add(growths);
    const candidates = search.candidates.filter((each) => search.mayBeCopy(each));
    if (candidates.length > 0) found.set(commit, candidates);
  }
  return found;
}
