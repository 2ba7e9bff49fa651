// A run that lost some of its input or its output must not look like a success.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMAND, Folder, GAP, SIZE } from "../support/folder.ts";

const FILES = { "size.ts": SIZE, "pick.ts": GAP };
const shell = (folder, line) =>
  spawnSync("bash", ["-c", line, process.execPath, COMMAND], { cwd: folder.root, encoding: "utf8" });

/** Permissions do not bind root, so the system's refusal is staged for the paths that have `secret` in them. */
const REFUSE = `const fs = require("node:fs");
for (const name of ["openSync", "readdirSync"]) {
  const real = fs[name];
  fs[name] = (file, ...rest) => {
    if (String(file).includes("secret")) throw Object.assign(new Error("refused"), { code: "EACCES" });
    return real(file, ...rest);
  };
}`;
const refused = (files, ...args) =>
  new Folder({ ...files, "refuse.cjs": REFUSE }).node("--require", "./refuse.cjs", COMMAND, ...args);

describe.runIf(process.platform === "linux")("the output", () => {
  test.each([
    ["a full device", '"$0" "$1" --format sarif > /dev/full'],
    ["a file that fills up half way", 'trap "" XFSZ; ulimit -f 1; "$0" "$1" --format sarif > out'],
  ])("fails the run when it goes to %s", (_, line) => {
    expect(shell(new Folder({ "size.ts": SIZE }), line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^The output could not be written .*\n$/),
    });
  });

  test("may go to a file, or to a reader that stops listening", () => {
    const folder = new Folder(FILES);
    expect(shell(folder, '"$0" "$1" > out; set -o pipefail; "$0" "$1" | true')).toMatchObject({
      status: 1,
      stderr: "",
    });
    expect(fs.readFileSync(folder.path("out"), "utf8")).toMatch(/1 error and 0 warnings in 2 files.\n$/);
  });
});

describe.each(["native", "classic"])("on the %s compiler", (compiler) => {
  test("a file that cannot be read is named", () => {
    expect(refused({ ...FILES, "secret.ts": GAP }, "--compiler", compiler)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^secret.ts cannot be read \(EACCES\).*\n$/),
    });
  });

  test.runIf(process.platform !== "win32")("a file with a backslash in its name is named, unless it is ignored", () => {
    const folder = new Folder({ "size.ts": SIZE, "odd\\name.ts": GAP });
    expect(folder.run("--compiler", compiler)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^odd\\name.ts has a backslash.*\n$/),
    });
    folder.write({ "package.json": '{ "exhaustion": { "ignores": ["odd*"] } }' });
    expect(folder.run("--compiler", compiler).status).toBe(0);
  });
});

test("a folder that cannot be listed is named", () => {
  expect(refused({ "size.ts": SIZE, "secret/pick.ts": GAP })).toMatchObject({
    status: 0,
    stderr: "The folder secret could not be listed, so its files went unchecked.\n",
  });
});
