/** Whole runs against services that misbehave. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, vi } from "vitest";
import type { RunOptions } from "../../engine/options.js";
import { withRenames } from "../../engine/plan/rename-models.js";
import type { ProgressEvent } from "../../engine/run/events.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { evaluate, readRun, resume } from "../../index.js";
import { randomStream } from "../../support/random.js";
import {
  type ChatRequest,
  type Responder,
  sendJson,
  simulate,
  startStream,
} from "../support/chat-server.js";
import { faultline } from "../support/faultline.js";
import { journalOf, tempDir, treeText } from "../support/files.js";
import { thoroughIt } from "../support/needs.js";
import { replyEvents, toEventText } from "../support/protocols.js";
import { useSandbox } from "../support/sandboxes.js";
import { serve } from "../support/serve.js";

const sandbox = useSandbox({ threads: 1 });
const SMALL = {
  sandbox,
  challenges: "procedural",
  judge: "tester",
  search: "uniform",
  strategy: "direct",
  budget: 12,
  timeout: 0.3,
  retry: { firstDelaySeconds: 0.001 },
} as const;

async function run(model: string, respond: Responder, options: RunOptions = {}) {
  const server = await serve(respond);
  const warnings: string[] = [];
  const onProgress = (event: ProgressEvent) =>
    event.type === "warning" && warnings.push(event.message);
  const [summary] = await evaluate({
    ...SMALL,
    model,
    baseUrl: server.url,
    out: join(tempDir(), "run"),
    onProgress,
    ...options,
  });
  return { ...summary, server, warnings };
}

const refusing =
  (isRefused: (request: ChatRequest) => unknown, error: object): Responder =>
  (request, response) =>
    isRefused(request) ? sendJson(response, 400, { error }) : simulate(request);

it.each([
  ["openai:m", undefined],
  ["openai:m", "responses"],
  ["anthropic:m", undefined],
  ["gemini:m", undefined],
] as const)(
  "%s %s: with three in ten streams cut, the tree is the undisturbed one",
  async (model, api) => {
    const random = randomStream("cuts", model);
    const cut = await run(
      model,
      async (request, response) => {
        const reply = await simulate(request);
        if (random() >= 0.3) return reply;
        const text = toEventText(replyEvents(request.protocol, reply));
        const part = text.slice(0, 1 + random() * text.length);
        if (random() < 0.5) startStream(response).end(part);
        else startStream(response).write(part, () => response.destroy());
        return undefined;
      },
      { api },
    );
    const whole = await run(model, simulate, { api });
    expect([cut.status, treeText(cut.dir)]).toEqual(["done", treeText(whole.dir)]);
    // Each broken stream was billed, with tokens that are unknown and not zero.
    expect(cut.calls).toBeGreaterThan(whole.calls);
    expect(cut.usage.some(({ unmetered }) => unmetered > 0)).toBe(true);
  },
);

it("a stream that stalls is timed out, journalled with what had come, and asked for again", async () => {
  const respond: Responder = (request, response) =>
    request.index > 0
      ? simulate(request)
      : void startStream(response).write(toEventText(replyEvents("openai", "half").slice(0, 2)));
  const { status, dir } = await run("openai:m", respond, { budget: 1, requestTimeout: 1 });
  const [first] = journalOf(dir).filter(({ type }) => type === "call");
  expect([status, first]).toMatchObject([
    "done",
    { costUsd: null, reply: { finish: "error", partialText: "half" } },
  ]);
});

it("a key that was named for one provider does not follow a rename to another", () => {
  const saved = parseSettings({ model: "groq:m", servers: { "groq:m": { apiKeyEnv: "MINE" } } });
  const serversAfter = (name: string) =>
    withRenames({ roles: {}, protocol: {} } as never, saved, new Map([["groq:m", name]])).settings
      ?.servers;
  expect([serversAfter("groq:n"), serversAfter("together:m")]).toEqual([
    { "groq:n": { apiKeyEnv: "MINE" } },
    {},
  ]);
});

it("an adjustment is told once, recorded, and kept by a resume", async () => {
  const respond = refusing(({ body }) => "temperature" in body, {
    message: "No.",
    param: "temperature",
  });
  const { dir, server, warnings } = await run("openai:m", respond, { concurrency: 1, maxCalls: 3 });
  expect(warnings).toEqual(["openai:m takes no temperature, so none is sent."]);
  expect(await resume(dir, { sandbox, maxCalls: 99 })).toMatchObject([
    { status: "done", adjustments: { "openai:m": { temperature: "omitted" } } },
  ]);
  expect(server.requests.filter(({ body }) => "temperature" in body)).toHaveLength(1);
});

it("a prompt filter on the first call, or a reply that is always dropped, costs one evaluation", async () => {
  const tries = new Map<string, number>();
  const { status, verdicts } = await run(
    "openai:m",
    (request, response) => {
      const prompt = request.messages[1].content;
      tries.set(prompt, (tries.get(prompt) ?? 0) + 1);
      const place = [...tries.keys()].indexOf(prompt);
      if (place === 0)
        return sendJson(response, 400, { error: { code: "invalid_prompt", message: "Flagged." } });
      return place === 1
        ? sendJson(response, 200, {
            choices: [{ message: { content: "x" }, finish_reason: "abort" }],
          })
        : simulate(request);
    },
    { concurrency: 1 },
  );
  expect([status, verdicts.error, [...tries.values()].slice(0, 3)]).toEqual(["done", 2, [1, 3, 1]]);
});

it("until a model has replied, a resume may change its temperature and limit", async () => {
  const { dir, stop, server } = await run(
    "openai:m",
    refusing(({ body }) => body.temperature !== 1, { message: "Bad request." }),
  );
  expect(stop?.reason).toBe("rejected");
  await resume(dir, { sandbox, temperature: 1, maxTokens: 900, maxCalls: 2 });
  expect(server.requests.at(-1)?.body).toMatchObject({ temperature: 1, max_tokens: 900 });
  await expect(resume(dir, { sandbox, temperature: 0.5 })).rejects.toThrow(
    "Changing temperature would",
  );
});

it("a stopped run of format 1 keeps its token limit and its API, on every resume", async () => {
  const { dir, server } = await run("anthropic:m", simulate, { maxCalls: 1 });
  writeFileSync(
    join(dir, "manifest.json"),
    JSON.stringify({ ...(await readRun(dir)).manifest, formatVersion: 1, adjustments: undefined }),
  );
  for (const maxCalls of [2, 3]) await resume(dir, { sandbox, maxCalls });
  expect(server.requests.map(({ protocol, body }) => [protocol, body.max_tokens])).toEqual([
    ["anthropic", 32768],
    ["openai", 4096],
    ["openai", 4096],
  ]);
});

it.each([
  ["ollama:m", undefined, 1],
  ["ollama:m", 4, 4],
  ["openai:m", undefined, 16],
])(
  "%s at a concurrency of %s finishes on a server that answers one request at a time",
  async (model, concurrency, most) => {
    let [queue, open, peak] = [Promise.resolve(), 0, 0];
    const { status, verdicts, server, calls } = await run(
      model,
      async (request) => {
        peak = Math.max(peak, ++open);
        // The first reply waits until as many requests are open as can be.
        await (queue = queue.then(() =>
          request.index === 0 ? vi.waitUntil(() => open >= most).then(() => sleep(50)) : sleep(1),
        ));
        open -= 1;
        return simulate(request);
      },
      { concurrency, budget: 16 },
    );
    expect([status, verdicts.error, peak, server.requests.length]).toEqual([
      "done",
      0,
      most,
      calls,
    ]);
  },
);

it("OpenRouter's own charge serves --max-cost, with no price", async () => {
  const usage = { prompt_tokens: 1, completion_tokens: 1, cost: 0.5 };
  const respond: Responder = (_, response) =>
    sendJson(response, 200, { choices: [{ message: { content: "No." } }], usage });
  expect(await run("openrouter:m", respond, { maxCost: 1, concurrency: 1 })).toMatchObject({
    costUsd: 1,
    stop: { reason: "max-cost" },
  });
});

thoroughIt(
  "doctor makes one call, and says what was accepted, what it cost and how long it took",
  async () => {
    const server = await serve((request, response) => {
      if (request.body.model === "missing")
        return sendJson(response, 404, { error: { message: "No such model." } });
      return "temperature" in request.body
        ? sendJson(response, 400, { error: { message: "No.", param: "temperature" } })
        : "OK";
    });
    const flags = [
      "--base-url",
      server.url,
      "--reasoning-effort",
      "low",
      "--temperature",
      "0.2",
      "--price",
      "openai:m=1,2",
    ];
    const { code, stdout } = await faultline([
      "doctor",
      "--model",
      "openai:m",
      "--model",
      "openai:missing",
      ...flags,
    ]);
    expect(stdout).toMatch(
      /openai:m answered at \S+ in [\d.]+ s: "OK"[^]*Accepted: maxTokens 32768, reasoningEffort low, stream true[^]*takes no temperature[^]*cost \$0.002\.[^]*openai:missing was not found/,
    );
    expect([code, server.requests.length]).toEqual([1, 3]);
  },
);
