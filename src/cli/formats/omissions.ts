import { groupBy } from "../../memo.js";
import type { Omission } from "../../session/index.js";
import { counted, printable, shownPath, someOf } from "./text.js";

const MOST_LISTED = 10;

function groupOf(omission: Omission): string {
  if (omission.kind === "outdated") return JSON.stringify([omission.source, omission.cases]);
  if (omission.kind === "unreadable") return omission.file;
  if (omission.kind === "common") return JSON.stringify([omission.name]);
  return omission.kind;
}

/** One sentence for each kind of thing that a comparison left out, with what to do. */
export function omissionLinesOf(omissions: readonly Omission[], cwd: string): string[] {
  const nameOf = (omission: Omission): string => ("file" in omission ? shownPath(omission.file, cwd) : omission.name);
  const groups = groupBy(omissions, groupOf);

  function sentenceOf(first: Omission, names: readonly string[]): string {
    const list = someOf(names, MOST_LISTED);
    switch (first.kind) {
      case "upgraded":
        return `The unions of ${counted(names.length, "upgraded package")} were not compared (${list}); add --upgrades, which fetches the earlier versions.`;
      case "unfetchable":
        return `The unions of ${list} were not compared, because the earlier version is not from a registry; check the whole project against a baseline.`;
      case "unlocked":
        return `The unions of ${list} were not compared, because the base has no lock file; commit one, and add --upgrades.`;
      case "uninstalled":
        return `The unions of ${list} were not compared, because the lock file's version is not the installed one; install the packages.`;
      case "unreadable":
        return `${list} could not be read (${first.reason}), so it was not compared; correct it.`;
      case "outdated":
        return `The output ${someOf(names, 3)} lacks ${someOf(first.cases, MOST_LISTED)}, which ${shownPath(first.source, cwd)} has; generate or build again, so that its sites are checked.`;
      case "generated":
        return `The unions in ${list} were not compared, because git ignores that code and no tracked schema has them; commit the schema, or check the whole project against a baseline.`;
      case "submodule":
        return `The unions of the changed submodule ${list} were not compared; check the whole project against a baseline.`;
      case "common": {
        const files = [...new Set(first.files.map((file) => shownPath(file, cwd)))].sort();
        return `${counted(first.files.length, "place")} with the old cases of ${list} went untold, because so many that do not know it are seldom its copies (${someOf(files, 3)}); tie a real copy with @exhaustive.`;
      }
      case "large":
        return `${counted(names.length, "file")} of more than 1 MB went unsearched for copies (${list}); list what is generated under \`ignores\`.`;
    }
  }
  return [...groups.values()].flatMap((all) =>
    all[0] ? printable(sentenceOf(all[0], [...new Set(all.map(nameOf))].sort())) : [],
  );
}
