import path from "node:path";
import { groupBy } from "../../memo.js";
import { foldersAbove } from "../../paths.js";
import { LARGEST_FILE, type Changes, type Omission, type Unsettled } from "../../session/index.js";
import { counted, printable, shownPath, someOf } from "./text.js";

const MOST_LISTED = 10;

/** One sentence for each kind of thing that a comparison left out, with what to do. */
export function omissionLinesOf(omissions: readonly Omission[], cwd: string): string[] {
  const nameOf = (omission: Omission): string => ("file" in omission ? shownPath(omission.file, cwd) : omission.name);
  const groups = groupBy(omissions, (omission) => (omission.kind === "unreadable" ? omission.file : omission.kind));

  function sentenceOf(first: Omission, names: readonly string[]): string {
    const list = someOf(names, MOST_LISTED);
    switch (first.kind) {
      case "upgraded":
        return `The unions of ${counted(names.length, "upgraded package")} were not compared (${list}); add --upgrades, which fetches the earlier versions.`;
      case "uninstalled":
        return `The unions of ${list} were not compared, because the lock file's version is not the installed one; install the packages.`;
      case "unreadable":
        return `${list} could not be read (${first.reason}), so it was not compared; correct it.`;
      case "large":
        return `${counted(names.length, "file")} of more than ${String(LARGEST_FILE / 1e6)} MB went unread (${list}); list what is that large under \`ignores\`.`;
    }
  }
  return [...groups.values()].flatMap((all) =>
    all[0] ? printable(sentenceOf(all[0], [...new Set(all.map(nameOf))].sort())) : [],
  );
}

/** Says which packages were compared, and why some reports may be old. */
export function pastLinesOf(
  { doubts: { count, inputs }, fetched }: Pick<Changes, "doubts" | "fetched">,
  cwd: string,
  hasUpgrades: boolean,
): string[] {
  const nameOf = (input: Unsettled): string => {
    if (input.kind === "package") return input.name;
    return shownPath(
      input.kind === "output" && path.dirname(input.file) !== cwd ? path.dirname(input.file) : input.file,
      cwd,
    );
  };
  const all = new Set(inputs.map(nameOf));
  const names = [...all].filter((name) => !foldersAbove(name).some((folder) => all.has(folder))).sort();
  const advice = !hasUpgrades && inputs.some(({ kind }) => kind === "package") ? "add --upgrades, or accept" : "accept";
  const compared = fetched?.length
    ? `The earlier versions that were compared are ${fetched.toSorted().join(", ")}.`
    : "No earlier version was needed, because nothing that is reported or leaves out a case depends on an upgraded package.";
  return [
    ...(fetched ? [compared] : []),
    ...(count > 0
      ? [
          `${counted(count, "report")} may be old, because git does not hold the earlier state of ${someOf(names, MOST_LISTED)}; ${advice} what is old with \`exhaustion baseline\`.`,
        ]
      : []),
  ].map(printable);
}
