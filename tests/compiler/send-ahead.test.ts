// This leans on parts of the API that it does not export, so a new version of the compiler must pass here first.
import path from "node:path";
import { API } from "@typescript/native/sync";
import { expect, onTestFinished, test } from "vitest";
import { sendingAhead } from "../../src/compiler/send-ahead.ts";
import { FIXTURES } from "../support/project.ts";

const CONFIG = path.join(FIXTURES, "tsconfig.json");

/** A real compiler, and the names of the requests that reach it. */
function connect(version) {
  const session = new API({ cwd: FIXTURES });
  onTestFinished(() => session.close());
  session.parseConfigFile(CONFIG);
  const { value: request } = session.parseConfigFile.gen(CONFIG).next();
  const { channel } = session.client;
  const write = channel.writeTuple.bind(channel);
  const sent = [];
  channel.writeTuple = (type, method, payload) => (sent.push(String(method)), write(type, method, payload));
  return { session, request, sent, sendAhead: sendingAhead(session, version) };
}

test("a request that went ahead is not sent again, whatever is asked in between", () => {
  const { session, request, sent, sendAhead } = connect(701);
  sendAhead(request.method, request.params);
  expect(session.readConfigFile(CONFIG).config).toHaveProperty("compilerOptions");
  expect(session.parseConfigFile(CONFIG).options.strict).toBe(true);
  expect(sent).toEqual(["parseConfigFile", "readConfigFile"]);
});

test("one that fails does not fail the next", () => {
  const { session, sendAhead } = connect(701);
  sendAhead("noSuchMethod", {});
  expect(session.parseConfigFile(CONFIG).options.strict).toBe(true);
});

test("nothing goes ahead in a version whose channel is not known", () => {
  const { request, sent, sendAhead } = connect(702);
  sendAhead(request.method, request.params);
  expect(sent).toEqual([]);
});
