// The facts in the table of libraries, checked by running the libraries.
import { betterFetch } from "@better-fetch/fetch";
import { createClient as createHeyClient } from "@hey-api/client-fetch";
import { createClient } from "@supabase/supabase-js";
import { QueryClient, QueryObserver } from "@tanstack/query-core";
import { Effect, Exit } from "effect";
import createFetchClient from "openapi-fetch";
import { match } from "ts-pattern";
import { describe, expect, test } from "vitest";
import { GUARDS, IMPLIES_SIDE, NULLABLE_ACCESSORS } from "../../src/libraries/conventions.ts";
import { LIBRARIES } from "../../src/libraries/table.ts";
import { call, ERROR, offers, SAMPLES, VALUE } from "./samples.ts";

const answering = (status) => async () =>
  new Response(JSON.stringify({ message: "text" }), { status, headers: { "content-type": "application/json" } });
const ORIGIN = "http://localhost";

const SIDES = ["success", "failure"];
const ROWS = LIBRARIES.filter(({ containers }) => containers).map((row) => [row.package, row, SAMPLES[row.package]]);
const ALL = ROWS.flatMap(([, , samples]) => samples).filter(({ container }) => container);

const throws = (work) =>
  Promise.resolve()
    .then(work)
    .then(
      () => false,
      () => true,
    );

describe.each(ROWS)("%s", (_, row, samples) => {
  test("each variant has its payload where its row says", () => {
    for (const sample of samples.filter(({ container }) => container)) {
      const { variants } = row.containers.find(({ name }) => name === sample.container);
      expect(new Set(variants.flatMap(({ side }) => side ?? []))).toEqual(new Set(SIDES));
      for (const { side, payload } of variants.filter((variant) => variant.side && variant.payload))
        expect(sample[side][payload], `${sample.container} ${payload}`).toBe(side === "success" ? VALUE : ERROR);
    }
  });

  test("each accessor throws on the other side only, and on none with its default", async () => {
    const untried = new Set(Object.keys(row.accessors ?? {}));
    for (const sample of samples) {
      for (const [name, accessor] of Object.entries(row.accessorsByModule?.[sample.module] ?? row.accessors ?? {})) {
        const { needs, getter, safeWith, throwsOn } = accessor;
        if (getter ? !(name in sample[needs]) : !offers(sample, name)) continue;
        untried.delete(name);
        const given = /^expect/.test(name) ? ["message"] : /With$/.test(name) ? [() => ERROR] : [];
        const open = (value) => () => (getter ? value[name] : call(sample, name, value, ...given));
        const values = throwsOn ? [VALUE, null, undefined] : SIDES.map((side) => sample[side]);
        const wanted = values.map((value) => (throwsOn ? throwsOn.includes(value) : value !== sample[needs]));
        expect(await Promise.all(values.map((value) => throws(open(value)))), name).toEqual(wanted);
        const defaults = Array(safeWith ?? 0).fill(() => 0);
        for (const value of safeWith ? values : [])
          expect(await throws(() => call(sample, name, value, ...defaults)), name).toBe(false);
      }
    }
    expect([...untried]).toEqual([]);
  });

  test("a positional matcher takes its handlers in the row's order", () => {
    for (const [name, { order }] of Object.entries(row.matchers ?? {}).filter(([, { order }]) => order)) {
      for (const sample of samples.filter((each) => offers(each, name)))
        expect(
          SIDES.map((side) => call(sample, name, sample[side], ...order.map((own) => () => own))),
          name,
        ).toEqual(SIDES);
    }
  });

  test("a call that inspects the error is given it", async () => {
    for (const name of (row.inspectsError ?? []).filter((each) => !/Both/.test(each))) {
      for (const sample of samples.filter((each) => /Result|Either|Task/.test(each.container) && offers(each, name))) {
        const seen = [];
        await call(sample, name, sample.failure, (given) => void seen.push(given));
        expect(
          seen.map((given) => given.error ?? given),
          name,
        ).toEqual([ERROR]);
      }
    }
  });
});

test.each([...GUARDS])("%s is true on the side of %s only", (name, side) => {
  const answers = ALL.filter((sample) => offers(sample, name)).map((sample) =>
    SIDES.filter((own) => call(sample, name, sample[own])),
  );
  expect(new Set(answers.map(String))).toEqual(new Set([side]));
});

test.each([...IMPLIES_SIDE])("%s is true on no other side than that of %s", (name, side) => {
  const other = SIDES.find((each) => each !== side);
  const given =
    name === "exists" ? [() => true] : /^(?:contains|includes)/.test(name) ? [side === "success" ? VALUE : ERROR] : [];
  const answers = ALL.filter((sample) => offers(sample, name)).map((sample) =>
    call(sample, name, sample[other], ...given),
  );
  expect(answers).not.toContain(true);
});

test.each([...NULLABLE_ACCESSORS])("%s gives the payload of the %s on that side only", (name, side) => {
  const payload = side === "success" ? VALUE : ERROR;
  const answers = ALL.filter((sample) => offers(sample, name)).map((sample) =>
    SIDES.filter((own) => call(sample, name, sample[own]) === payload),
  );
  expect(new Set(answers.map(String))).toEqual(new Set([side]));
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
