/** An evaluation that could not be finished never improves a score, and keeps what is known of it. */

import { expect, it } from "vitest";
import { evaluate, makeLeaderboard, readRun } from "../../index.js";
import { sendJson } from "../support/chat-server.js";
import { bankOf, flatRun, numberOf, overflow, RIGHT, serve, WRONG } from "../support/doublings.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { journalOf, tempDir, tempFile } from "../support/files.js";
import { thoroughIt } from "../support/needs.js";

const outcomesOf = (dir: string) => journalOf(dir).flatMap(({ outcome }) => outcome ?? []);

it("a context overflow during repair leaves the failure that came before it", async () => {
  const { url } = await serve((request, response) => {
    if (request.messages.length > 2) return overflow(request, response);
    return numberOf(request) < 5 ? RIGHT : WRONG;
  });
  const { args, out } = flatRun(bankOf(10), "--model", "openai:m", "--base-url", url);
  const { runs } = await faultlineJson([...args, "--fail-under", "0.9"], {}, 4);
  expect(runs).toMatchObject([
    {
      verdicts: { passed: 5, failed: 5, error: 0 },
      score: 0.5,
      firstAttempt: { score: 0.5 },
      warnings: [expect.stringContaining("In 5 evaluations the server refused a later request")],
    },
  ]);
  const failure = outcomesOf(out).find(({ verdict }) => verdict === "failed");
  expect(failure).toMatchObject({ attempts: 1, reason: "wrong-answer" });
  expect(failure.transcript.filter(({ isAttempt }) => isAttempt)).toMatchObject([
    { code: "def double(n):\n    return n\n", checks: [{ status: "failed" }] },
  ]);
});

it("an outage during repair is an error, which keeps its attempt and does not pass the gate", async () => {
  const { url } = await serve((request, response) => {
    if (request.messages.length > 2) return sendJson(response, 500, { error: "down" });
    return numberOf(request) < 2 ? RIGHT : WRONG;
  });
  const config = tempFile("c.yaml", "retry: { firstDelaySeconds: 0.001, patienceSeconds: 0.001 }");
  const { args, out } = flatRun(bankOf(4), "--model", "openai:m", "--base-url", url);
  const flags = ["--config", config, "--skip-failing-calls", "--fail-under", "0.9", "--json"];
  const { code, stdout, stderr } = await faultline([...args, ...flags]);
  expect([code, stderr]).toEqual([4, expect.stringContaining("but 50.0% if its void and error")]);
  const [run] = JSON.parse(stdout).runs;
  expect(run).toMatchObject({
    verdicts: { passed: 2, error: 2 },
    scoreRange: [0.5, 1],
    firstAttempt: { score: 0.5 },
  });
  expect(run.warnings[0]).toMatch(/would be 50\.0%, and had they all passed, 100\.0%/);
  const { transcript } = outcomesOf(out).find(({ verdict }) => verdict === "error");
  expect(transcript.map(({ title }) => title)).toEqual(["Challenge", "Tests", "Attempt 1"]);
});

it("a first prompt that does not fit is an error, and the gate passes only if it could not matter", async () => {
  const { url } = await serve((request, response) =>
    numberOf(request) === 0 ? overflow(request, response) : RIGHT,
  );
  for (const [gate, code] of [
    ["0.75", 0],
    ["0.76", 4],
  ] as const) {
    const { args } = flatRun(bankOf(4), "--model", "openai:m", "--base-url", url);
    const { runs } = await faultlineJson([...args, "--fail-under", gate], {}, code);
    expect(runs).toMatchObject([{ verdicts: { passed: 3, error: 1 }, scoreRange: [0.75, 1] }]);
  }
});

thoroughIt(
  "repeats do not narrow an interval on part of a bank, or where a seed is used twice",
  async () => {
    const { url: baseUrl } = await serve((request) => (numberOf(request) < 5 ? RIGHT : WRONG));
    const entryOf = async (...commands: object[]) => {
      const runs = [];
      for (const options of commands)
        runs.push(...(await evaluate({ strategy: "direct", out: tempDir(), ...options })));
      return makeLeaderboard(await Promise.all(runs.map(({ dir }) => readRun(dir)))).entries[0];
    };
    const flat = { search: "flat", model: "openai:m", baseUrl, challenges: bankOf(11), budget: 10 };
    expect(await entryOf({ ...flat, runs: 3 })).toMatchObject({
      score: 0.5,
      interval: [0.2366, 0.7634],
      firstAttempt: { interval: [0.2366, 0.7634] },
    });
    const seeded = { challenges: "procedural", budget: 4 };
    expect((await entryOf(seeded, seeded)).interval).toEqual((await entryOf(seeded)).interval);
  },
);
