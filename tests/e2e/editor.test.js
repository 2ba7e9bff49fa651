// Drives the language server of the ESLint extension for VS Code, as the editor does.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import rpc from "vscode-jsonrpc/node.js";
import { exampleCopy, withTimeoutError } from "../support/consumer.js";

async function startServer(project) {
  const binary = path.resolve("node_modules/.bin/vscode-eslint-language-server");
  const server = spawn(process.execPath, [binary, "--stdio"], { cwd: project });
  const connection = rpc.createMessageConnection(
    new rpc.StreamMessageReader(server.stdout),
    new rpc.StreamMessageWriter(server.stdin),
  );
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const workspaceFolder = { uri: pathToFileURL(project).href, name: "project" };
  const settings = {
    validate: "on",
    run: "onType",
    nodePath: null,
    experimental: {},
    problems: {},
    rulesCustomizations: [],
    codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
    workingDirectory: { directory: project },
    workspaceFolder,
  };
  const applied = [];
  connection.onRequest("workspace/configuration", ({ items }) => items.map(() => settings));
  connection.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: applied.push(edit) > 0 }));
  connection.onRequest(() => null);
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    capabilities: {},
    workspaceFolders: [workspaceFolder],
  });
  await connection.sendNotification("initialized", {});
  return { connection, applied };
}

async function open(connection, file, text) {
  const uri = pathToFileURL(file).href;
  let version = 1;
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, version, text, languageId: "typescript" },
  });
  return {
    uri,
    change: (changed) =>
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges: [{ text: changed }],
      }),
    diagnostics: async () => (await connection.sendRequest("textDocument/diagnostic", { textDocument: { uri } })).items,
  };
}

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
