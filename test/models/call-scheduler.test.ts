import { setMaxListeners } from "node:events";

import { describe, expect, it } from "vitest";
import { CallScheduler } from "../../models/call-scheduler.js";
import { type Model, ModelError, type ModelErrorKind } from "../../models/model.js";
import { nextRetryDelay } from "../../models/retry-policy.js";

describe("the delay before a retry", () => {
  const delay = (kind: ModelErrorKind, trouble = {}, retryAfterMs?: number, luck = 1) =>
    nextRetryDelay(
      new ModelError(kind, "", { retryAfterMs }),
      { failures: 1, silentMs: 0, everAnswered: true, ...trouble },
      { firstDelaySeconds: 0.5, patienceSeconds: 60 },
      () => luck,
    );

  it("doubles up to a ceiling, with jitter", () => {
    expect([1, 2, 3, 20].map((failures) => delay("unavailable", { failures }))).toEqual([
      500, 1000, 2000, 15_000,
    ]);
    expect(delay("unavailable", {}, undefined, 0)).toBe(250);
  });
  it("is never shorter than the server's hint", () => {
    expect([0, 1].map((luck) => delay("throttled", {}, 34_000, luck))).toEqual([34_000, 40_800]);
  });
  it("gives way to a stop when waiting cannot help", () => {
    expect(delay("quota")).toBeUndefined();
    expect(delay("throttled", {}, 3_600_000)).toBeUndefined();
    expect(delay("unavailable", { failures: 5, silentMs: 60_000 })).toBeUndefined();
    expect(delay("throttled", { failures: 5, silentMs: 60_000 })).toBeDefined();
    expect(delay("unreachable", { failures: 3, everAnswered: false })).toBeUndefined();
    expect(delay("unreachable", { failures: 3 })).toBeDefined();
  });
});

function caller(concurrency: number, requestTimeoutSeconds = 60) {
  const never = new AbortController().signal;
  setMaxListeners(0, never);
  return new CallScheduler({
    concurrency,
    requestTimeoutSeconds,
    firstDelaySeconds: 0.001,
    patienceSeconds: 60,
    stopSignal: never,
    abandon: never,
  });
}
const hooks = { rank: 0, onStart() {}, replied() {}, failed() {} };
const OK = { text: "", finish: "stop" } as const;

it("concurrency falls under throttling, and recovers", async () => {
  const seen: number[] = [];
  let inFlight = 0;
  const model: Model = {
    id: "m",
    async complete() {
      const refuse = seen.push(++inFlight) < 300 && inFlight > 2;
      await new Promise(setImmediate);
      inFlight -= 1;
      if (refuse) throw new ModelError("throttled", "");
      return OK;
    },
  };
  const shared = caller(8);
  await Promise.all(
    Array.from({ length: 600 }, (_, i) =>
      shared.call(model, { messages: [], seed: `${i}` }, hooks),
    ),
  );
  expect([seen.slice(0, 8), seen.slice(500)].map((span) => Math.max(...span))).toEqual([8, 8]);
  expect(Math.max(...seen.slice(100, 300))).toBeLessThanOrEqual(4);
});

it("a reply is handed over before its slot goes to the next call", async () => {
  const order: string[] = [];
  const model: Model = { id: "m", complete: async () => (order.push("request"), OK) };
  const shared = caller(1);
  await Promise.all(
    [1, 2].map(() =>
      shared.call(model, { messages: [] }, { ...hooks, replied: () => order.push("journal") }),
    ),
  );
  expect(order).toEqual(["request", "journal", "request", "journal"]);
});

it("the deadline holds for a model that ignores its signal", async () => {
  let calls = 0;
  const model: Model = {
    id: "m",
    complete: () => (++calls === 1 ? new Promise(() => undefined) : Promise.resolve(OK)),
  };
  expect([await caller(1, 0.02).call(model, { messages: [] }, hooks), calls]).toEqual([OK, 2]);
});
