// The facts in the table of libraries, checked by running the libraries.
import { betterFetch } from "@better-fetch/fetch";
import { createClient as createHeyClient } from "@hey-api/client-fetch";
import { O, R } from "@mobily/ts-belt";
import { Option as Sapphire } from "@sapphire/result";
import { createClient } from "@supabase/supabase-js";
import { QueryClient, QueryObserver } from "@tanstack/query-core";
import { Effect, Exit, Option, UndefinedOr } from "effect";
import * as AsyncResult from "effect/reactivity/AsyncResult";
import * as FpOption from "fp-ts/lib/Option.js";
import createFetchClient from "openapi-fetch";
import { Left, Nothing } from "purify-ts";
import { match } from "ts-pattern";
import { Err, None, Ok, Some } from "ts-results";
import { expect, test } from "vitest";

const answering = (status) => async () =>
  new Response(JSON.stringify({ message: "text" }), { status, headers: { "content-type": "application/json" } });
const ORIGIN = "http://localhost";

test.each([
  ["ts-belt's R.getExn", () => R.getExn(R.Error("no")), () => R.getExn(R.Ok(1))],
  ["ts-belt's O.getExn", () => O.getExn(undefined), () => O.getExn(1)],
  ["ts-results' unwrap", () => Err("no").unwrap(), () => Ok(1).unwrap()],
  ["ts-results' expect", () => None.expect("no"), () => Some(1).expect("no")],
  [
    "AsyncResult.getOrThrow",
    () => AsyncResult.getOrThrow(AsyncResult.initial()),
    () => AsyncResult.getOrThrow(AsyncResult.success(1)),
  ],
  ["UndefinedOr.getOrThrow", () => UndefinedOr.getOrThrow(undefined), () => UndefinedOr.getOrThrow(1)],
])("%s throws on the wrong side only", (_, wrong, right) => {
  expect(wrong).toThrow();
  expect(right()).toBe(1);
});

test("the nullable accessors give no payload of the success for a failure", () => {
  const given = [
    FpOption.toNullable(FpOption.none),
    Option.getOrUndefined(Option.none()),
    Nothing.extract(),
    Left("no").extract(),
  ];
  expect(given).toEqual([null, undefined, undefined, "no"]);
});

test("the one-sided checks are true on one side only", () => {
  const always = () => true;
  expect([
    Option.exists(Option.none(), always),
    Option.contains(Option.none(), undefined),
    Exit.hasFails(Exit.succeed(1)),
  ]).toEqual([false, false, false]);
  expect(Sapphire.none.isNoneOr(() => false)).toBe(true);
});

test("an Exit without an error type still fails", () => {
  expect(Exit.isFailure(Effect.runSyncExit(Effect.die("defect")))).toBe(true);
});

test("ts-pattern tells -0 from 0", () => {
  expect(
    match(-0)
      .with(0, () => "zero")
      .otherwise(() => "other"),
  ).toBe("other");
});

test.each([200, 404])("for status %i, each client fills in either the data or the error", async (status) => {
  const fetch = answering(status);
  const replies = [
    await createFetchClient({ baseUrl: ORIGIN, fetch }).GET("/"),
    await createHeyClient({ baseUrl: ORIGIN, fetch }).get({ url: "/" }),
    await betterFetch(ORIGIN, { customFetchImpl: fetch }),
  ];
  for (const { data, error } of replies) expect([!!data, !!error]).toEqual([status === 200, status !== 200]);
});

test("Supabase's auth resolves with its error, and with a blank user", async () => {
  const options = {
    global: { fetch: answering(400) },
    auth: { persistSession: false, autoRefreshToken: false },
    realtime: { transport: class {} },
  };
  const reply = await createClient(ORIGIN, "key", options).auth.signInWithPassword({ email: "a@b.c", password: "p" });
  expect(reply).toMatchObject({ data: { user: null }, error: expect.any(Error) });
});

test("a query keeps its error when the snapshot is dropped", async () => {
  const query = new QueryObserver(new QueryClient(), {
    queryKey: [1],
    retry: false,
    queryFn: () => Promise.reject(new Error("no")),
  });
  await query.refetch();
  expect(query.getCurrentResult().error.message).toBe("no");
});
