/** Which server each model reaches, what is billed there, and which runs may be pooled. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compareRuns, evaluate, makeLeaderboard, readRun } from "../../index.js";
import { type ChatServer, sendJson } from "../support/chat-server.js";
import { bankOf, flatRun, RIGHT, serve, WRONG } from "../support/doublings.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { journalOf, tempDir, tempFile } from "../support/files.js";
import { firstUnlessThorough, thoroughIt } from "../support/needs.js";

const modelsAt = ({ requests }: ChatServer) => requests.map(({ body }) => body.model);
const direct = (size: number, ...flags: string[]) =>
  flatRun(bankOf(size), "--strategy", "direct", ...flags);

thoroughIt("repeated base URLs pair with the models in order, also after a resume", async () => {
  const [a, b, c] = await Promise.all([0, 1, 2].map(() => serve(() => RIGHT)));
  const pairs = [
    "--model",
    "openai:z",
    "--base-url",
    a.url,
    "--model",
    "vllm:b",
    "--base-url",
    b.url,
  ];
  const { args, out } = direct(2, ...pairs, "--concurrency", "1");
  expect((await faultline([...args, "--max-calls", "1"])).code).toBe(3);
  expect((await faultline(["resume", out, "--max-calls", "3"])).code).toBe(3);
  const moved = ["--base-url", a.url, "--base-url", c.url, "--max-calls", "9"];
  const before = [a, b].map(modelsAt);
  expect((await faultline(["resume", out, ...moved])).code).toBe(0);
  expect(new Set(before[1])).toEqual(new Set(["b"]));
  expect([modelsAt(a), [...modelsAt(b), ...modelsAt(c)]]).toEqual([
    ["z", "z"],
    ["b", "b"],
  ]);
});

thoroughIt("each key goes to its own model's server alone", async () => {
  const [a, b] = [await serve(() => RIGHT), await serve(() => RIGHT)];
  const models = ["--model", "openai:a", "--model", "openai:b"];
  const flags = [...models, "--base-url", a.url, "--base-url", b.url, "--api-key-env", "KEY_A"];
  const env = { KEY_A: "secret-a", KEY_B: "secret-b" };
  expect(await faultline(direct(1, ...flags).args, { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("would send KEY_A to two servers"),
  });
  await faultlineJson(direct(1, ...flags, "--api-key-env", "KEY_B").args, { env });
  expect(
    [a, b].map(({ requests }) => requests.map(({ headers }) => headers.authorization)),
  ).toEqual([["Bearer secret-a"], ["Bearer secret-b"]]);
});

it.each(["vllm:a", "ollama:a"])("one base URL serves %s where there is no other", async (model) => {
  const server = await serve(() => RIGHT);
  await faultlineJson(direct(1, "--model", model, "--base-url", server.url).args);
  expect(modelsAt(server)).toEqual(["a"]);
});

it.each([
  [["openai:a"], "2 times and --model once"],
  [["openai:a", "openai:b", "openai:c"], "2 times and --model 3 times"],
  [["openai:a", "openai:a"], "openai:a is named twice"],
])("two base URLs are refused for %j", async (models, message) => {
  const urls = ["--base-url", "http://127.0.0.1:1", "--base-url", "http://127.0.0.1:2"];
  const { args } = direct(1, ...models.flatMap((model) => ["--model", model]), ...urls);
  expect(await faultline(args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

it("a model that is named twice is said to be", async () => {
  const { stderr } = await faultline([
    ...["run", "--task", "contest", "--search", "flat", "--dry-run"],
    ...["--model", "sim:strong", "--model", "sim:strong"],
  ]);
  expect(stderr).toContain("sim:strong is named twice");
});

it("a resume corrects the name of a model that has not replied, and of no other", async () => {
  const server = await serve(({ body }, response) =>
    body.model === "typo" ? sendJson(response, 404, { error: "no such model" }) : RIGHT,
  );
  const { args, out } = direct(2, "--model", "openai:typo", "--base-url", server.url);
  expect((await faultline(args)).code).toBe(3);
  const resume = (model: string, calls: string) =>
    faultline(["resume", out, "--model", model, "--max-calls", calls]);
  expect((await resume("openai:good", "1")).code).toBe(3);
  expect((await resume("openai:other", "9")).code).toBe(2);
  expect((await resume("openai:good", "9")).code).toBe(0);
  expect((await readRun(out)).manifest).toMatchObject({
    model: "openai:good",
    roles: { solver: { model: "openai:good" } },
    settings: { designer: "openai:good" },
    usage: [{ model: "openai:good", calls: 2 }],
  });
});

it("a resume corrects a designer's name, and one model's among several", async () => {
  const server = await serve(({ body }, response) =>
    String(body.model).includes("typo") ? sendJson(response, 404, { error: "none" }) : "No.",
  );
  const out = join(tempDir(), "run");
  const names = ["--model", "openai:a", "--model", "openai:b-typo", "--designer", "openai:d-typo"];
  const start = ["run", ...names, "--base-url", server.url, "--budget", "1", "--out", out];
  expect((await faultline(start)).code).toBe(3);
  const corrected = names.map((word) => word.replace("-typo", ""));
  const { runs } = await faultlineJson(["resume", out, ...corrected]);
  expect(runs.map(({ model }) => model)).toEqual(["openai:a", "openai:b"]);
  const { manifest } = await readRun(join(out, readdirSync(out)[0]));
  expect(manifest.protocol.designer).toBe("openai:d");
});

const usage = { prompt_tokens: 1000, completion_tokens: 1000 };
const usageMetadata = { promptTokenCount: 1000, candidatesTokenCount: 1000 };
it.each(
  firstUnlessThorough(2, [
    [
      "openai",
      200,
      { choices: [{ finish_reason: "error", message: { content: "def dou" } }], usage },
    ],
    ["gemini", 200, { candidates: [], usageMetadata }],
    ["openai", 200, { error: { message: "overloaded" }, usage }],
    ["openai", 200, { choices: [], usage }],
    ["openai", 500, { error: { message: "broke" }, usage }],
    ["gemini", 503, { error: { code: 503, message: "broke" }, usageMetadata }],
  ]),
)("a failure that %s bills with HTTP %i counts: %j", async (provider, status, body) => {
  const server = await serve(({ index }, response) =>
    index < 3 ? sendJson(response, status, body) : RIGHT,
  );
  const model = `${provider}:m`;
  const config = tempFile("c.yaml", "retry: { firstDelaySeconds: 0.001 }");
  const flags = ["--model", model, "--base-url", server.url, "--price", `${model}=500,500`];
  const { args, out } = direct(1, ...flags, "--config", config, "--max-cost", "1");
  expect((await faultlineJson(args, {}, 3)).runs).toMatchObject([{ calls: 1, costUsd: 1 }]);
  const resume = ["resume", out, "--max-cost", "9", "--max-calls"];
  expect((await faultlineJson([...resume, "2"], {}, 3)).runs).toMatchObject([{ calls: 2 }]);
  expect(server.requests).toHaveLength(2);
  expect((await faultlineJson([...resume, "9"])).runs).toMatchObject([
    { calls: 4, costUsd: 3.75, tokens: { input: 4000, output: 3500 }, verdicts: { passed: 1 } },
  ]);
  expect(journalOf(out).filter(({ type }) => type === "call")).toHaveLength(4);
});

thoroughIt("a flat run reaches a high concurrency, and a search says that it may not", async () => {
  let release = (): void => undefined;
  const allOpen = new Promise<void>((resolve) => (release = resolve));
  const { url } = await serve(async ({ index }) => {
    if (index === 23) release();
    await allOpen;
    return RIGHT;
  });
  const flags = ["--model", "openai:m", "--base-url", url, "--request-timeout", "20"];
  const { stderr, code } = await faultline(direct(24, ...flags, "--concurrency", "24").args);
  expect([code, stderr]).toEqual([0, expect.not.stringContaining("Retrying")]);
  expect((await faultline(["run", "--dry-run", "--concurrency", "64"])).stderr).toContain(
    "--lookahead 64",
  );
});

thoroughIt(
  "runs are not pooled, ranked or compared in silence across limits or servers",
  async () => {
    const [a, b] = [await serve(() => RIGHT), await serve(() => WRONG)];
    const challenges = bankOf(1);
    const run = async (changes: object) => {
      const usual = { model: "openai:m", baseUrl: a.url, search: "flat", strategy: "direct" };
      const [{ dir }] = await evaluate({ ...usual, challenges, out: tempDir(), ...changes });
      return readRun(dir);
    };
    const usual = await run({});
    const [slow, moved] = [
      await run({ timeout: 10, memoryMiB: 512 }),
      await run({ baseUrl: b.url }),
    ];
    const other = await run({ model: "openai:n", baseUrl: b.url, maxTokens: 99 });

    expect(makeLeaderboard([usual, slow])).toMatchObject({
      differences: ["timeout", "memory"],
      groups: [{ conditions: { timeout: "3 s" } }, { conditions: { timeout: "10 s" } }],
    });
    expect(compareRuns([usual], [slow]).warnings[0]).toContain("timeout (3 s against 10 s)");
    const servers = `the server of openai:m (${[a.url, b.url].sort().join(", ")})`;
    expect(makeLeaderboard([usual, moved]).entries[0].warnings[0]).toContain(servers);
    expect(compareRuns([usual], [moved]).warnings[0]).toContain(servers);
    expect(makeLeaderboard([usual, other]).entries[0].warnings).toEqual([
      expect.stringMatching(/differ in maxTokens \(the default, 99\), and are ranked together/),
    ]);
  },
);
