import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { COMMAND, Folder } from "../support/folder.ts";
import { startRegistry } from "../support/registry.ts";

const unionOf = (...words) => `export type Status = ${words.map((word) => `"${word}"`).join(" | ")};`;
const release = (name, version, text, rest = {}) => ({
  manifest: { name, version, types: "index.d.ts", ...rest },
  files: { "index.d.ts": text },
});
const OLD = release("@shop/sdk", "1.0.0", unionOf("open", "paid"));
const NEW = release("@shop/sdk", "2.0.0", unionOf("open", "paid", "void"));
const SITES = [
  'import type { Status } from "@shop/sdk";',
  'export function whole(status: Status) { switch (status) { case "open": case "paid": } }',
  'export function part(status: Status) { switch (status) { case "open": } }',
].join("\n");

/** The lock file and the installed files. */
function installed(releases) {
  const packages = releases.map(({ manifest: { name, version } }) => [`node_modules/${name}`, { version }]);
  const files = releases.flatMap(({ manifest, files }) =>
    Object.entries({ "package.json": JSON.stringify(manifest), ...files }).map(([file, text]) => [
      `node_modules/${manifest.name}/${file}`,
      text,
    ]),
  );
  const lock = JSON.stringify({ lockfileVersion: 3, packages: Object.fromEntries(packages) });
  return { ...Object.fromEntries(files), "package-lock.json": lock };
}

async function upgraded(before, now, published = before, access) {
  const { address, requests } = await startRegistry(published, access);
  const npmrc = `registry=${address}\ncache=node_modules/.npm\nfetch-retries=0\nupdate-notifier=false\nnoproxy=127.0.0.1`;
  const folder = new Folder({ ".gitignore": "node_modules", ".npmrc": npmrc, "use.ts": SITES, ...installed(before) });
  folder.commit().write(installed(now));
  // Settings in the environment would outrank the project's own.
  const own = Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name));
  const PATH = `${folder.path("node_modules/.bin")}${path.delimiter}${process.env.PATH}`;
  const options = { cwd: folder.root, env: { ...Object.fromEntries(own), PATH } };
  const run = (...args) =>
    new Promise((resolve) =>
      execFile(
        process.execPath,
        [COMMAND, "--since", "HEAD", "--format", "compact", ...args],
        options,
        (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
      ),
    );
  return { folder, requests, run, address };
}

const gapsIn = ({ stdout }) => stdout.match(/Missing: .*"/g);

test("without the flag, what depends on a package is reported as in a plain run, and nothing is fetched", async () => {
  const { run, requests } = await upgraded([OLD], [NEW]);
  const result = await run();
  expect(gapsIn(result)).toEqual(['Missing: "void"', 'Missing: "paid", "void"']);
  expect(result.stdout).toContain("1 upgraded package were not compared (@shop/sdk); add --upgrades");
  expect(requests).toEqual([]);
});

test("--upgrades tells the new case alone, fetches once, and runs no script", async () => {
  const scripts = Object.fromEntries(["prepare", "prepack", "postinstall"].map((name) => [name, "exit 1"]));
  const { run, requests, folder } = await upgraded([{ ...OLD, manifest: { ...OLD.manifest, scripts } }], [NEW]);
  for (const compiler of ["native", "classic"]) {
    const result = await run("--upgrades", "--compiler", compiler);
    expect(gapsIn(result)).toEqual(['Missing: "void"', 'Missing: "void"']);
    expect(result.status).toBe(1);
  }
  expect(requests.filter((path) => path.endsWith(".tgz"))).toHaveLength(1);
  expect(folder.read("node_modules/@shop/sdk/index.d.ts")).toBe(NEW.files["index.d.ts"]);
});

test("it follows a union into the dependency of a dependency, and fetches no other package", async () => {
  const sdk = release("@shop/sdk", "1.0.0", 'import "other"; export type { Status } from "core";');
  const [before, now] = [OLD, NEW].map(({ manifest: { version }, files }) => [
    sdk,
    release("core", version, files["index.d.ts"]),
    release("other", version, "export {};"),
  ]);
  const { run, requests } = await upgraded(before, now);
  expect(gapsIn(await run("--upgrades"))).toEqual(['Missing: "void"', 'Missing: "void"']);
  expect(requests.filter((path) => !path.startsWith("/core"))).toEqual([]);
});

test("it fetches a dependency that only the old version had", async () => {
  const sdk = release("@shop/sdk", "1.0.0", 'export type { Status } from "core";', { dependencies: { core: "1" } });
  const { run, folder } = await upgraded([sdk, release("core", "1.0.0", OLD.files["index.d.ts"])], [NEW]);
  folder.write({ "node_modules/core": null });
  expect(gapsIn(await run("--upgrades"))).toEqual(['Missing: "void"', 'Missing: "void"']);
});

test("a fetch that fails is an error of one sentence", async () => {
  const { run } = await upgraded([OLD], [NEW], []);
  const { status, stdout, stderr } = await run("--upgrades");
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^@shop\/sdk@1\.0\.0 could not be fetched \(.*404.*\); [^\n]*\n$/);
});

test.for(["--version", "../elsewhere", "file:elsewhere", "1.0.0-a.tgz", "1.0.0 --force"])(
  "the version %s in a lock file is not fetched",
  async (version) => {
    const { run, requests } = await upgraded([release("@shop/sdk", version, "")], [NEW], []);
    expect((await run("--upgrades")).stdout).toContain("git does not hold the earlier state of @shop/sdk; accept");
    expect(requests).toEqual([]);
  },
);

test("a path in an archive that leads out of it is passed over", async () => {
  const files = { ...OLD.files, "../../../use.ts": "", "../sdk/index.d.ts": NEW.files["index.d.ts"] };
  const { run, folder } = await upgraded([OLD], [NEW], [{ ...OLD, files }]);
  expect(gapsIn(await run("--upgrades"))).toEqual(['Missing: "void"', 'Missing: "void"']);
  const written = fs.readdirSync(folder.path("node_modules/.cache"), { recursive: true });
  expect(written.filter((file) => file.endsWith(".ts"))).toEqual([]);
  expect(folder.read("use.ts")).toBe(SITES);
});

test("a lock file that is ahead of the installed packages is no pass", async () => {
  const { run, folder } = await upgraded([OLD], [OLD]);
  folder.write({ "package-lock.json": installed([NEW])["package-lock.json"] });
  expect((await run("--upgrades")).stdout).toContain("the lock file's version is not the installed one");
});

test("the cases that one union has gained are one event", async () => {
  const { run } = await upgraded([OLD], [release("@shop/sdk", "2.0.0", unionOf("open", "paid", "void", "held"))]);
  expect((await run("--upgrades")).stdout.match(/^The union .*/gm)).toEqual([
    expect.stringMatching(
      /^The union Status .* gained "(?:void|held)", "(?:void|held)", which 2 places lack: use.ts:2, use.ts:3.$/,
    ),
  ]);
});

test("a value that has come to take all of an old union does not make that union's cases new", async () => {
  const sdk = (version, type) =>
    release("@shop/sdk", version, `${unionOf("open", "paid", "void", "held")} export const status: ${type};`);
  const { run, folder } = await upgraded([sdk("1.0.0", 'Extract<Status, "open" | "paid">')], [sdk("2.0.0", "Status")]);
  folder.write({ "use.ts": 'import { status } from "@shop/sdk";\nswitch (status) { case "open": case "paid": }' });
  folder.git("commit", "use.ts", "-m", "Use");
  const { stdout } = await run("--upgrades");
  expect(gapsIn({ stdout })).toEqual([expect.stringMatching(/^Missing: "(?:void|held)", "(?:void|held)"$/)]);
  expect(stdout).not.toContain("gained");
});

test("it says which packages it compared, and fetches the rest only to prove a fault old", async () => {
  const result = 'export type Outcome = { ok: true } | { ok: false; error: "full" };';
  const releases = (version) => [release("@shop/sdk", version, result), release("other", version, "export {};")];
  const { run, folder } = await upgraded(releases("1.0.0"), releases("2.0.0"));
  const use = (end) =>
    `import "other";\nimport type { Outcome } from "@shop/sdk";\ndeclare function save(): Outcome;\n${end}`;
  folder.write({ "use.ts": use("void save();") });
  folder.git("commit", "use.ts", "-m", "Use");
  expect((await run("--upgrades")).stdout).toContain("No earlier version was needed");
  folder.write({ "use.ts": use("save();") });
  folder.git("commit", "use.ts", "-m", "Drop");
  expect((await run()).status).toBe(1);
  expect(await run("--upgrades")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("compared are @shop/sdk@1.0.0, other@1.0.0."),
  });
});

test.for([
  ["patches/@shop__sdk@1.0.0.patch", ""],
  ["patches/@shop+sdk+1.0.0.patch", "node_modules/@shop/sdk/"],
  [".yarn/patches/@shop-sdk-npm-1.0.0-5a3f.patch", ""],
])("the base has its own %s, and a patch that changes is an upgrade", async ([name, folderOfPackage]) => {
  const [plain, once, twice] = [["open"], ["open", "paid"], ["open", "paid", "void"]].map(
    (words) => `${unionOf(...words)}\n`,
  );
  const file = `${folderOfPackage}index.d.ts`;
  const patchTo = (text) => ({
    [name]: `diff --git a/${file} b/${file}\n--- a/${file}\n+++ b/${file}\n@@ -1 +1 @@\n-${plain}+${text}`,
  });
  const [published, ...installs] = [plain, once, twice].map((text) => [release("@shop/sdk", "1.0.0", text)]);
  const { run, folder } = await upgraded(...installs, published);
  folder.write(patchTo(once));
  folder.commit().write(patchTo(twice));
  expect(gapsIn(await run())).toEqual(['Missing: "void"', 'Missing: "paid", "void"']);
  expect(gapsIn(await run("--upgrades"))).toEqual(['Missing: "void"', 'Missing: "void"']);
});

test("a dependency that is given by a URL is not sought in the registry", async () => {
  const { run, folder, requests } = await upgraded([OLD], [NEW]);
  const lockOf = (version) => {
    const resolved = `https://example.com/sdk-${version}.tgz`;
    const packages = {
      "": { dependencies: { "@shop/sdk": resolved } },
      "node_modules/@shop/sdk": { version, resolved },
    };
    return { "package-lock.json": JSON.stringify({ packages }) };
  };
  folder.write(lockOf("1.0.0"));
  folder.commit().write(lockOf("2.0.0"));
  expect((await run("--upgrades")).status).toBe(1);
  expect(requests).toEqual([]);
});

test("a token for a group's path serves a tarball elsewhere on that host, whose address pnpm has given", async () => {
  const { run, folder, address } = await upgraded([OLD], [NEW], [OLD], { group: "/groups/7", token: "secret" });
  const lockOf = (version) => ({ "pnpm-lock.yaml": `packages:\n  "@shop/sdk@${version}": { resolution: {} }\n` });
  const tarball = `${new URL(address).origin}/@shop/sdk/-/release-1.0.0.tgz`;
  const npmrc = [
    folder.read(".npmrc").replace(address, `${new URL(address).origin}/public/`),
    `@shop:registry=${address}/`,
    `${address.replace("http:", "")}/:_authToken=secret`,
  ].join("\n");
  folder.write({ ...lockOf("1.0.0"), "package-lock.json": null, ".npmrc": npmrc });
  folder.commit().write({ ...lockOf("2.0.0"), "node_modules/.bin/pnpm": `#!/bin/sh\necho ${tarball}` });
  fs.chmodSync(folder.path("node_modules/.bin/pnpm"), 0o755);
  expect(gapsIn(await run("--upgrades"))).toEqual(['Missing: "void"', 'Missing: "void"']);
});
