// What each host costs on the code bases, beside typed ESLint with typescript-eslint's two nearest rules.
import fs from "node:fs";
import path from "node:path";
import { alternate, median, printTable, ratio, seconds, timed, whole } from "../measure.js";
import { primer } from "./install.js";

const PEER = "typed ESLint, the peer rules";

function hostsFor(project, plugin) {
  const eslint = (...ours) => timed(primer, "--max-old-space-size=6144", "lint.js", project, ...ours);
  const command = (compiler) => timed(project, path.join(plugin, "entry/exhaustion.cjs"), "--compiler", compiler);
  const oxlintrc = { categories: { correctness: "off" }, extends: [path.join(plugin, "dist/oxlint/recommended.json")] };
  fs.writeFileSync(path.join(project, ".oxlintrc.json"), JSON.stringify(oxlintrc));
  return {
    [PEER]: () => eslint(),
    "typed ESLint": () => eslint(plugin),
    "the command, native": () => command("native"),
    "the command, classic": () => command("classic"),
    oxlint: () => timed(project, path.join(primer, "node_modules/oxlint/bin/oxlint"), "--format", "json", "src"),
  };
}

export async function measureHosts(plugin, codeBases, rounds) {
  const rows = [];
  for (const { name, lines, project } of codeBases) {
    console.error(`Measuring ${name}`);
    const { [PEER]: peer, ...ours } = await alternate(rounds, hostsFor(project, plugin));
    rows.push({ name, lines, peer, ours });
    console.error(
      Object.values(ours)
        .map(({ time }) => ratio(time, peer.time))
        .join(" "),
    );
  }
  const hosts = Object.keys(rows[0].ours);
  printTable(
    "CPU time beside the peer rules",
    ["Code base", "Lines", "Peer, s", ...hosts],
    rows.map(({ name, lines, peer, ours }) => [
      name,
      whole(lines),
      seconds(peer.time),
      ...hosts.map((host) => ratio(ours[host].time, peer.time)),
    ]),
  );
  const spreadOf = (host, figure) => {
    const shares = rows.map(({ name, peer, ours }) => ({ name, share: ours[host][figure] / peer[figure] }));
    const worst = shares.reduce((most, each) => (each.share > most.share ? each : most));
    return [ratio(median(shares.map(({ share }) => share)), 1), `${ratio(worst.share, 1)} (${worst.name})`];
  };
  printTable(
    "Over all code bases",
    ["Host", "CPU, median", "CPU, worst", "Memory, median", "Memory, worst"],
    hosts.map((host) => [host, ...spreadOf(host, "time"), ...spreadOf(host, "memory")]),
  );
}
