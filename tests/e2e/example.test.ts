import { spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { greeting, shouldRetry } from "../../examples/http-client/src/callers.ts";
import { match } from "../../examples/http-client/src/match.ts";
import { err, flatMap, map, mapError, ok } from "../../examples/http-client/src/result.ts";
import { getUser } from "../../examples/http-client/src/users.ts";
import { exampleCopy, withTimeoutError } from "../support/consumer.ts";

const { project, remove } = exampleCopy();
afterAll(remove);

function lint(folder) {
  const eslint = path.resolve("node_modules/eslint/bin/eslint.js");
  const { status, stdout } = spawnSync(process.execPath, [eslint, "-f", "json", folder], {
    cwd: project,
    encoding: "utf8",
  });
  return { status, messages: JSON.parse(stdout).flatMap(({ messages }) => messages.map(({ message }) => message)) };
}

test("the right callers see all three outcomes", async () => {
  const answers = { "/users/1": [200, '{"name":"one"}'], "/users/2": [404, '{"message":"no such user"}'] };
  const server = http.createServer(({ url }, response) => {
    const [status, body] = answers[url] ?? [502, "<html>"];
    response.writeHead(status, { connection: "close" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const results = await Promise.all([1, 2, 3].map((id) => getUser(origin, id)));
  await once(server.close(), "close");
  const refused = await getUser(origin, 1);

  expect([...results, refused].map((result) => [greeting(result), shouldRetry(result)])).toEqual([
    ["Hello, one", false],
    ["Refused with 404: no such user", false],
    ["Refused with 502: no reason given", true],
    ["Offline: fetch failed", true],
  ]);
  expect(refused.error.cause.cause.code).toBe("ECONNREFUSED");
});

test("the helpers change one side and leave the other", () => {
  const double = (number) => 2 * number;
  expect([map(ok(1), double), map(err(1), double)]).toEqual([ok(2), err(1)]);
  expect([mapError(ok(1), double), mapError(err(1), double)]).toEqual([ok(1), err(2)]);
  expect([flatMap(ok(1), err), flatMap(err(2), ok)]).toEqual([err(1), err(2)]);
  expect(() => match(err(1), { ok: double })).toThrow('No handler for "error"');
});

test("the wrong callers fail the build, each with its own report", () => {
  const { status, messages } = lint("wrong");
  expect(status).toBe(1);
  expect(messages.map((message) => message.slice(10, 13))).toEqual(["001", "001", "002", "003", "005"]);
});

test("a new variant is reported in each match that forgets it", () => {
  expect(lint("src")).toEqual({ status: 0, messages: [] });
  const file = path.join(project, "src/http-error.ts");
  fs.writeFileSync(file, withTimeoutError(fs.readFileSync(file, "utf8")));
  expect(lint("src").messages).toEqual([
    expect.stringMatching(/^EXHAUSTION001: Switch on Result .*; Missing: Err<HttpError<ApiError>> with TimeoutError$/),
    expect.stringMatching(/^EXHAUSTION001: Match on Result .*; Missing: Err<HttpError<ApiError>> with TimeoutError$/),
  ]);
});
