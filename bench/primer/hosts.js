// What each host costs on the code bases, beside typed ESLint with typescript-eslint's two nearest rules.
import fs from "node:fs";
import path from "node:path";
import { alternate, median, printTable, ratio, seconds, timed, whole } from "../measure.js";
import { primer } from "./install.js";

const PEER = "typed ESLint, the peer rules";

const TSGOLINT = "oxlint --type-aware, the peer rules";

function hostsFor({ project, sources = "src" }, plugin) {
  const eslint = (...ours) => timed(primer, "--max-old-space-size=16384", "lint.js", project, sources, ...ours);
  const command = (...options) =>
    timed(project, "--max-old-space-size=16384", path.join(plugin, "entry/exhaustion.cjs"), sources, ...options);
  function oxlint(config, ...options) {
    const file = path.join(primer, "oxlintrc.json");
    fs.writeFileSync(file, JSON.stringify({ categories: { correctness: "off" }, ...config }));
    const program = path.join(primer, "node_modules/oxlint/bin/oxlint");
    return timed(
      project,
      program,
      "--config",
      file,
      "--disable-nested-config",
      "--format",
      "json",
      ...options,
      sources,
    );
  }
  const peerRules = {
    "typescript/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    "typescript/no-floating-promises": "error",
  };
  process.env.OXLINT_TSGOLINT_PATH = path.join(primer, "node_modules/.bin/tsgolint");
  return {
    [PEER]: () => eslint(),
    "typed ESLint": () => eslint(plugin),
    "the command": () => command(),
    "the command, classic": () => command("--compiler", "classic"),
    oxlint: () => oxlint({ extends: [path.join(plugin, "dist/oxlint/recommended.json")] }),
    [TSGOLINT]: () => oxlint({ rules: peerRules }, "--type-aware"),
  };
}

export async function measureHosts(plugin, codeBases, rounds) {
  const rows = [];
  for (const codeBase of codeBases) {
    const { name, lines } = codeBase;
    console.error(`Measuring ${name}`);
    const { [PEER]: peer, ...ours } = await alternate(rounds, hostsFor(codeBase, plugin));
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
      lines === undefined ? "" : whole(lines),
      seconds(peer.time),
      ...hosts.map((host) => ratio(ours[host].time, peer.time)),
    ]),
  );
  const spreadOf = (host, figure, other) => {
    const shareOf = ({ name, peer, ours }) => ({ name, share: ours[host][figure] / (ours[other] ?? peer)[figure] });
    const shares = rows.map(shareOf);
    const worst = shares.reduce((most, each) => (each.share > most.share ? each : most));
    return [ratio(median(shares.map(({ share }) => share)), 1), `${ratio(worst.share, 1)} (${worst.name})`];
  };
  printTable(
    "Over all code bases",
    ["Host", "CPU, median", "CPU, worst", "Memory, median", "Memory, worst"],
    hosts.map((host) => [host, ...spreadOf(host, "time"), ...spreadOf(host, "memory")]),
  );
  printTable(
    "The command beside other runs",
    ["Run", "CPU, median", "CPU, worst"],
    ["the command, classic", TSGOLINT].map((other) => [other, ...spreadOf("the command", "time", other)]),
  );
}
