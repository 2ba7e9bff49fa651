// The programs that the rules open for themselves, as an editor uses them.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parseSettings, LinterSession } from "../../src/session/index.ts";
import { open, startServer } from "../support/editor.ts";
import { Folder, GAP, REPOSITORY, SIZE } from "../support/folder.ts";

const UNTYPED = `import parser from "@typescript-eslint/parser";
import plugin from "eslint-plugin-exhaustion";
export default [...plugin.configs.recommended, { files: ["**/*.ts"], languageOptions: { parser } }];`;
const grown = (member) => SIZE.replace(";", ` | "${member}";`);

/** The resident memory of a process and of its children, in MiB. */
function memoryOf(pid) {
  const children = fs
    .readdirSync(`/proc/${pid}/task`)
    .flatMap((task) => fs.readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? []);
  const own = Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
  return children.reduce((sum, child) => sum + memoryOf(child), own);
}

const COLLECTS_OFTEN = ["--expose-gc", "--import", "data:text/javascript,setInterval(gc, 400).unref()"];

const SERVERS = {
  ESLint: {},
  oxlint: { command: [path.join(REPOSITORY, "node_modules/oxlint/bin/oxlint"), "--lsp"] },
};

describe.each([
  ["ESLint", "@typescript/native"],
  ["ESLint", "typescript"],
  ["oxlint", "@typescript/native"],
])("%s's language server with %s", (host, compiler) => {
  async function editing(flags = []) {
    const oxlintrc = JSON.stringify({
      extends: ["./node_modules/eslint-plugin-exhaustion/dist/oxlint/recommended.json"],
    });
    const files = { "size.ts": SIZE, "pick.ts": GAP, "eslint.config.js": UNTYPED, ".oxlintrc.json": oxlintrc };
    const folder = new Folder(files, [compiler, "eslint", "@typescript-eslint/parser"]);
    const { connection, pid } = await startServer(folder.root, { ...SERVERS[host], flags });
    const pick = await open(connection, folder.path("pick.ts"), GAP);
    const missing = async () =>
      (await pick.diagnostics()).flatMap(({ message }) => /Missing: (.*)/.exec(message)?.[1] ?? []).join();
    return { folder, connection, pid, pick, missing };
  }

  test("sees unsaved text, changes in other files, and a new baseline", async () => {
    const { folder, connection, pick, missing } = await editing();
    const afterEdit = async (text = GAP) => (await pick.change(`${text}// ${Math.random()}`), missing());
    expect(await missing()).toBe('"m", "l"');
    expect(await afterEdit(GAP.replace('"s":', '"s": case "m":'))).toBe('"l"');

    folder.write({ "size.ts": grown("saved") });
    expect(await afterEdit()).toBe('"m", "l", "saved"');
    const union = await open(connection, folder.path("size.ts"), grown("unsaved"));
    await union.diagnostics();
    expect(await afterEdit()).toBe('"m", "l", "unsaved"');

    folder.write({ "size.ts": 'export * from "./moved.js";', "moved.ts": grown("moved") });
    expect(await afterEdit()).toBe('"m", "l", "moved"');
    folder.run("baseline");
    expect(await afterEdit()).toBe("");
  });

  test("sees an extended config, an install, and an edit that is taken back", async () => {
    const { folder, connection, pick, missing } = await editing();
    const afterEdit = async () => (await pick.change(`${GAP}// ${Math.random()}`), missing());
    const config = JSON.parse(folder.read("tsconfig.json"));
    const size = 'export type Size = import("sizes").Size | undefined;';
    folder.write({
      "configs/base.json": JSON.stringify(config),
      "tsconfig.json": '{ "extends": "./configs/base.json" }',
      "size.ts": size,
    });
    expect(await afterEdit()).toBe("");
    folder.write({ "node_modules/sizes/index.d.ts": SIZE });
    expect(await afterEdit()).toBe('"m", "l", undefined');
    folder.write({ "node_modules/sizes/index.d.ts": grown("new") });
    expect(await afterEdit()).toBe('"m", "l", "new", undefined');
    folder.write({ "configs/base.json": JSON.stringify(config).replace('"strict":true', '"strict":false') });
    expect(await afterEdit()).toBe('"m", "l", "new"');

    const union = await open(connection, folder.path("size.ts"), SIZE);
    await union.diagnostics();
    expect(await afterEdit()).toBe('"m", "l"');
    await union.change(size);
    await union.diagnostics();
    expect(await afterEdit()).toBe('"m", "l", "new"');
  });

  test.runIf(process.platform === "linux")("keeps its memory flat over many edits", async () => {
    const { pid, pick, missing } = await editing(COLLECTS_OFTEN);
    const samples = [];
    // Each text is so large that keeping it, or anything that holds it, would show beside the collectors' swings.
    const padding = "x".repeat(2 ** 21);
    // Collectors let garbage pile up for a while. A leak, which has grown by 80 MiB by edit 80, never comes back down.
    const hasComeDown = () => samples.length >= 80 && samples.at(-1) < Math.min(...samples.slice(20, 40)) + 40;
    for (let edit = 1; edit <= 300 && !hasComeDown(); edit++) {
      await pick.change(`${GAP}// ${padding} ${edit}`);
      expect(await missing()).toBe('"m", "l"');
      samples.push(memoryOf(pid));
    }
    expect(hasComeDown(), String(samples)).toBe(true);
  });
});

test.each(["native", "classic"])(
  "on the %s compiler, the unsaved text of a file that is not heard of again ends",
  (compiler) => {
    const folder = new Folder({ "size.ts": SIZE, "pick.ts": GAP });
    const session = new LinterSession({ compiler });
    onTestFinished(() => (vi.useRealTimers(), session.close()));
    const rules = [{ ruleId: "exhaustion/exhaustive-match", code: "001", severity: 2, options: {} }];
    const missing = () => {
      const request = session.visit(folder.path("pick.ts"), GAP, { rules, settings: parseSettings() });
      return session.check({ parsed: session.parse(request.file, GAP), request }, rules[0])[0].missing;
    };
    missing();
    session.parse(folder.path("size.ts"), grown("discarded"));
    expect(missing()).toEqual(['"m"', '"l"', '"discarded"']);
    vi.setSystemTime(Date.now() + 61_000);
    expect(missing()).toEqual(['"m"', '"l"']);
  },
);
