// Drives the language server of the ESLint extension for VS Code, as the editor does.
import { spawn } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import rpc from "vscode-jsonrpc/node.js";

export async function startServer(
  project,
  { command = [path.resolve("node_modules/.bin/vscode-eslint-language-server"), "--stdio"], flags = [], env = {} } = {},
) {
  const server = spawn(process.execPath, [...flags, ...command], { cwd: project, env: { ...process.env, ...env } });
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
    capabilities: { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } },
    workspaceFolders: [workspaceFolder],
  });
  await connection.sendNotification("initialized", {});
  return { connection, applied, pid: server.pid };
}

export async function open(connection, file, text) {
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
