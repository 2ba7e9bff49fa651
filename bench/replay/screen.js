// Picks the commits that change the declaration of a union. It reads them from git and asks for no types, so thousands take minutes.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";
import ts from "typescript";
import { repository } from "../corpus.js";

async function loadParts() {
  // The source finds its manifest by the package's name, which works only inside the package.
  const file = path.join(repository, `screen-${process.pid}.mjs`);
  const external = (id) => !id.startsWith(".") && !path.isAbsolute(id);
  await build({
    input: path.join(import.meta.dirname, "screen-parts.js"),
    platform: "node",
    external,
    output: { file },
  });
  return import(pathToFileURL(file).href).finally(() => fs.rmSync(file));
}

export async function screened(commits, clone) {
  const { classicCompiler, Edits, isSearched, Listings, Texts } = await loadParts();
  const compiler = classicCompiler(ts);
  const top = clone.folder;
  const viewOf = (from, to) => {
    const texts = new Map(clone.textsBetween(from, to, isSearched).map(([name, text]) => [`${top}/${name}`, text]));
    return { texts, read: (file) => texts.get(file) };
  };
  return commits.filter((commit) => {
    const now = viewOf(`${commit}~1`, commit);
    const difference = {
      top,
      now,
      base: viewOf(commit, `${commit}~1`),
      changed: new Set(now.texts.keys()),
      tracked: [],
    };
    const edits = new Edits({
      difference,
      texts: new Texts({ at: () => compiler }),
      listings: new Listings(),
      isIgnored: () => false,
    });
    return edits.pairs().some(([listing, old]) => listing.declares && listing.text !== old.text);
  });
}
