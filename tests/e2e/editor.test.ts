import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { exampleCopy, withTimeoutError } from "../support/consumer.ts";
import { open, startServer } from "../support/editor.ts";
import { Folder, SIZE } from "../support/folder.ts";
import { CHAIN, GROWN } from "../support/history.ts";

const CALLER = `import type { HttpError } from "./http-error.js";
export function status(error: HttpError<string>) {
  switch (error.kind) {
    case "response":
      return error.status;
  }
}
`;
const offsetOf = ({ line, character }) => CALLER.split("\n").slice(0, line).join("\n").length + 1 + character;

test("a squiggle shows, clears with its quick fix, and returns when the union grows", async () => {
  const { project, remove } = exampleCopy();
  onTestFinished(remove);
  const [callerFile, unionFile] = ["status.ts", "http-error.ts"].map((name) => path.join(project, "src", name));
  fs.writeFileSync(callerFile, CALLER);
  const { connection, applied } = await startServer(project);
  const caller = await open(connection, callerFile, CALLER);

  const diagnostics = await caller.diagnostics();
  expect(diagnostics).toMatchObject([
    { code: "exhaustion/exhaustive-match", message: expect.stringMatching(/Missing: ExceptionError$/) },
  ]);
  const [{ range, codeDescription }] = diagnostics;
  expect(CALLER.slice(offsetOf(range.start), offsetOf(range.end))).toBe("error.kind");
  expect(fs.readFileSync(new URL(codeDescription.href), "utf8")).toContain("EXHAUSTION001");

  const request = { textDocument: { uri: caller.uri }, range, context: { diagnostics } };
  const actions = await connection.sendRequest("textDocument/codeAction", request);
  await connection.sendRequest(
    "workspace/executeCommand",
    actions.find(({ title }) => title.startsWith("Add the missing cases")).command,
  );
  await expect.poll(() => applied.length, { timeout: 60_000 }).toBe(1);
  const [edit] = applied[0].documentChanges?.[0].edits ?? applied[0].changes[caller.uri];
  await caller.change(
    CALLER.slice(0, offsetOf(edit.range.start)) + edit.newText + CALLER.slice(offsetOf(edit.range.end)),
  );
  expect(await caller.diagnostics()).toEqual([]);

  const onDisk = fs.readFileSync(unionFile, "utf8");
  const union = await open(connection, unionFile, onDisk);
  await union.change(withTimeoutError(onDisk));
  expect(await union.diagnostics()).toEqual([]);
  expect(await caller.diagnostics()).toMatchObject([{ message: expect.stringMatching(/Missing: TimeoutError$/) }]);
});

// An editor inherits `CI` from the shell that starts it, and typescript-eslint's parser reads that variable.
test.each([undefined, "true"])(
  "with CI=%s, a branch's new case has a squiggle through commits, switches and a rebase",
  async (CI) => {
    const list = 'export const SIZES = ["s", "m", "l"];\n';
    const config = `import plugin from "eslint-plugin-exhaustion";\nexport default ["setup", "recommended", "changes"].flatMap((name) => plugin.configs[name]);`;
    const files = {
      ".gitignore": "node_modules",
      "eslint.config.js": config,
      "size.ts": SIZE,
      "list.ts": list,
      "rank.ts": CHAIN,
    };
    const folder = new Folder(files, ["typescript", "eslint"]).commit();
    folder.git("switch", "-c", "topic");
    const { connection } = await startServer(folder.root, { env: { CI } });
    const [union, copy, site] = await Promise.all(
      ["size.ts", "list.ts", "rank.ts"].map((name) => open(connection, folder.path(name), files[name])),
    );
    const told = async () =>
      [...(await copy.diagnostics()), ...(await site.diagnostics())].map(({ message }) =>
        message.replace(/:.*; /, " "),
      );
    const BOTH = ['EXHAUSTION006 Missing: "xl"', 'EXHAUSTION006 Missing: "xl"'];
    expect(await told()).toEqual([]);

    await union.change(GROWN);
    await union.diagnostics();
    expect(await told()).toEqual(BOTH);
    const diagnostics = await copy.diagnostics();
    const request = { textDocument: { uri: copy.uri }, range: diagnostics[0].range, context: { diagnostics } };
    const actions = await connection.sendRequest("textDocument/codeAction", request);
    expect(actions.map(({ title }) => title).join()).toMatch(/Add the missing cases.*with @partial/);

    folder.write({ "size.ts": GROWN });
    folder.commit();
    expect(await told()).toEqual(BOTH);
    folder.git("switch", "main");
    expect(await told()).toEqual([]);
    folder.git("switch", "topic");
    expect(await told()).toEqual(BOTH);

    folder.git("switch", "main");
    folder.write({ "size.ts": GROWN, "other.ts": "" });
    folder.commit().git("rebase", "main", "topic");
    expect(await told()).toEqual([]);
  },
);
