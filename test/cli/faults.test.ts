import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { expect, it } from "vitest";
import { labelledEvaluations } from "../../reports/score/evidence.js";
import { randomStream } from "../../support/random.js";
import { readRun } from "../../trees/saved-run.js";
import { sendJson, simulate } from "../support/chat-server.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { journalOf, tempDir, tempFile, treeText } from "../support/files.js";
import { firstUnlessThorough, thoroughIt } from "../support/needs.js";
import { serve } from "../support/serve.js";

const JSON_TYPE = { "content-type": "application/json" };
const failure =
  (status: number, code?: string, headers?: Record<string, string>, details?: object[]) =>
  (response: ServerResponse) =>
    sendJson(
      response,
      status,
      { error: { code: code ?? status, message: "Trouble.", details } },
      headers,
    );

const FAULTS: Record<string, (response: ServerResponse) => unknown> = {
  "429 with retry-after-ms": failure(429, "rate_limit_exceeded", { "retry-after-ms": "20" }),
  "429 with retry-after": failure(429, "slow_down", { "retry-after": "0.05" }),
  "429 with a date": (response) =>
    failure(429, undefined, { "retry-after": new Date().toUTCString() })(response),
  "429 with RetryInfo": failure(429, undefined, {}, [
    { "@type": "type.googleapis.com/google.rpc.RetryInfo", retryDelay: "0.02s" },
  ]),
  408: failure(408),
  409: failure(409),
  500: failure(500),
  "502 in HTML": (response) =>
    response.writeHead(502, { "content-type": "text/html" }).end("<h1>Bad gateway</h1>"),
  "503 with cut-off JSON": (response) => response.writeHead(503, JSON_TYPE).end('{"error": {"me'),
  "an error inside a 200": (response) =>
    sendJson(response, 200, { error: { code: 502, message: "Upstream." } }),
  "a 200 without choices": (response) => sendJson(response, 200, { id: "warming-up" }),
  "a server that gives up": (response) =>
    sendJson(response, 200, {
      choices: [{ message: { content: "def" }, finish_reason: "insufficient_system_resource" }],
    }),
  "a 200 in HTML": (response) =>
    response.writeHead(200, { "content-type": "text/html" }).end("<h1>Log in</h1>"),
  "cut-off JSON": (response) => response.writeHead(200, JSON_TYPE).end('{"choices": [{"mess'),
  "only keep-alive lines": (response) => response.writeHead(200, JSON_TYPE).end("\n\n\n"),
  "a reset": (response) => response.destroy(),
  "a reset inside the body": (response) =>
    response.writeHead(200, JSON_TYPE).write("{", () => response.destroy()),
  "no headers": () => undefined,
  "a stalled body": (response) => response.writeHead(200, JSON_TYPE).write("{"),
};

it.each(firstUnlessThorough(1, ["openai", "gemini"]))(
  "with three in ten requests failing in every way, the %s tree is the fault-free one",
  async (provider) => {
    const random = randomStream("faults");
    const faults = Object.values(FAULTS);
    let injected = 0;
    const faulty = await serve((request, response) =>
      random() < 0.3 ? void faults[injected++ % faults.length](response) : simulate(request),
    );
    const phases = readFileSync("test/support/three-phases.yaml", "utf8");
    const config = tempFile(
      "c.yaml",
      `${phases}retry: { firstDelaySeconds: 0.01 }\nrequestTimeout: 1`,
    );
    const run = async (url: string) => {
      const out = join(tempDir(), "run");
      const { runs } = await faultlineJson([
        "run",
        "--model",
        `${provider}:local`,
        "--base-url",
        url,
        "--config",
        config,
        "--out",
        out,
      ]);
      return {
        tree: treeText(out),
        // A reply that broke off was billed, so it is a call too.
        replies: journalOf(out).filter(({ reply }) => reply && reply.finish !== "error").length,
        phases: runs[0].phases.filter(({ evaluations }) => evaluations > 0).length,
      };
    };
    expect(await run(faulty.url)).toEqual({ ...(await run((await serve()).url)), phases: 3 });
    expect(injected).toBeGreaterThan(faults.length);
  },
);

it("a request that one prompt spoils is that evaluation's error, and the run goes on", async () => {
  const server = await serve((request, response) =>
    request.messages[1].content.includes("Topics: sorting.")
      ? failure(400, "context_length_exceeded")(response)
      : simulate(request),
  );
  const cwd = tempDir();
  const { runs } = await faultlineJson(
    [
      "run",
      "--model",
      "openai:local",
      "--base-url",
      server.url,
      "--budget",
      "6",
      "--concepts",
      "loops,sorting",
      "--timeout",
      "0.3",
    ],
    { cwd },
  );
  const spoiled = labelledEvaluations(await readRun(join(cwd, runs[0].dir))).filter(
    ({ concepts }) => concepts.join() === "sorting",
  );
  expect(spoiled.length).toBeGreaterThan(0);
  expect([runs[0].status, runs[0].verdicts.error]).toEqual(["done", spoiled.length]);
});

it("each role's key goes to its own server, and to no file or message", async () => {
  const keys = {
    SOLVING_KEY: "sk-solving-0123456789",
    DESIGN_KEY: "sk-design-0123456789",
    OPENAI_API_KEY: "sk-unrelated-0123456789",
  };
  const designing = await serve();
  const solving = await serve(async (request, response) => {
    const echo = request.headers.authorization;
    if (request.index > 20)
      return sendJson(response, 401, { error: { message: `Revoked: ${echo}` } });
    return `${await simulate(request)}\n# ${echo}`;
  });
  const cwd = tempDir();
  writeFileSync(
    join(cwd, ".env"),
    `\uFEFF# Keys\r\nexport DESIGN_KEY="${keys.DESIGN_KEY}"\r\nSOLVING_KEY=loses-to-the-environment\r\n`,
  );
  writeFileSync(
    join(cwd, "faultline.yaml"),
    `model: openai:pupil\nbase-url: ${solving.url}\napi_key_env: SOLVING_KEY\nbudget: 99\nroles:\n  solver: {temperature: 0.1, maxTokens: 777}\n  tester: {temperature: none}\n  fixer: {temperature: none}\n  designer: {model: "gemini:teacher", baseUrl: "${designing.url}", apiKeyEnv: DESIGN_KEY}\n`,
  );
  const env = { SOLVING_KEY: keys.SOLVING_KEY, OPENAI_API_KEY: keys.OPENAI_API_KEY };
  const { code, stdout, stderr } = await faultline(
    ["run", "--config", "faultline.yaml", "--budget", "20", "--out", "run"],
    { cwd, env },
  );
  expect([code, stderr]).toEqual([3, expect.stringContaining("Revoked: Bearer [key]")]);

  const keysIn = (value: unknown) =>
    Object.keys(keys).filter((name) => JSON.stringify(value).includes(keys[name]));
  const saved = readdirSync(join(cwd, "run")).map((name) =>
    readFileSync(join(cwd, "run", name), "utf8"),
  );
  expect([
    keysIn(solving.requests),
    keysIn(designing.requests),
    keysIn([saved, stdout, stderr]),
  ]).toEqual([["SOLVING_KEY"], ["DESIGN_KEY"], []]);
  expect(
    new Set(solving.requests.map(({ body }) => `${body.temperature} ${body.max_tokens}`)),
  ).toEqual(new Set(["0.1 777", "undefined 32768"]));
  expect(JSON.parse(readFileSync(join(cwd, "run/manifest.json"), "utf8")).budget).toBe(20);
});

thoroughIt("a dry run calls nothing, writes nothing, and brackets the real run", async () => {
  const server = await serve();
  const cwd = tempDir();
  const flags = ["run", "--model", "openai:local", "--base-url", server.url, "--budget", "25"];
  expect((await faultlineJson([...flags, "--dry-run"], { cwd })).estimate).toMatchObject({
    costUsd: null,
    unpriced: ["openai:local"],
  });
  const priced = [...flags, "--price", "openai:local=1,2"];
  const { estimate } = await faultlineJson([...priced, "--dry-run"], { cwd });
  expect([server.requests, readdirSync(cwd)]).toEqual([[], []]);
  const [real] = (await faultlineJson(priced, { cwd })).runs;
  for (const figure of ["calls", "costUsd"]) {
    expect(real[figure]).toBeGreaterThan(estimate[figure][0]);
    expect(real[figure]).toBeLessThan(estimate[figure][1]);
  }
});
