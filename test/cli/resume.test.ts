import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { resume } from "../../index.js";
import { type Responder, sendJson, simulate } from "../support/chat-server.js";
import { faultline, faultlineJson, start } from "../support/faultline.js";
import { ADD, journalOf, jsonLines, tempDir, tempFile, treeText } from "../support/files.js";
import {
  type Baseline,
  command,
  KILL_CONCURRENCY,
  killAndResume,
  uninterrupted,
} from "../support/kill-trial.js";
import { describeWith, firstUnlessThorough, THOROUGH, thoroughIt } from "../support/needs.js";
import { serve } from "../support/serve.js";

const home = mkdtempSync(join(tmpdir(), "faultline-test-"));
let baseline: Baseline;
beforeAll(async () => void (baseline = await uninterrupted(join(home, "baseline"))));
afterAll(() => rmSync(home, { recursive: true }));

/** The baseline's command, against a server of the test's own. */
async function setUp(respond?: Responder, out = join(tempDir(), "run")) {
  const server = await serve(respond);
  const run = [...command(server.url), "--out", out];
  const completes = async (...flags: string[]) => {
    const runs =
      flags.length > 0 ? (await faultlineJson(["resume", out, ...flags])).runs : await resume(out);
    expect(treeText(out)).toBe(baseline.tree);
    expect(runs[0]).toMatchObject({
      status: "done",
      calls: baseline.calls,
      tokens: { input: 1000 * baseline.calls },
    });
    return runs[0];
  };
  return { server, out, run, completes };
}

it.each(THOROUGH ? [1, 2, 3] : [1])(
  "after kill %d the tree is the same, and only calls in flight are repeated",
  async (seed) => {
    expect(JSON.parse(baseline.tree).phases[2].evaluations).toBeGreaterThan(0);
    const { sameTree, inFlight, repeated } = await killAndResume(
      seed,
      join(tempDir(), "run"),
      baseline,
    );
    expect([sameTree, repeated]).toEqual([true, inFlight]);
    expect(inFlight).toBeLessThanOrEqual(KILL_CONCURRENCY);
  },
);

it("Ctrl-C exits 130 with the command to continue, and keeps the replies on their way", async () => {
  const { server, out, run, completes } = await setUp(async (request) => {
    if (request.index === 20) {
      running.child.kill("SIGINT");
      await new Promise((resolve) =>
        running.child.stderr?.on("data", (text) => text.includes("Stopping") && resolve(null)),
      );
    }
    return simulate(request);
  });
  const running = start(run);
  expect(await running.finished).toMatchObject({
    code: 130,
    stderr: expect.stringContaining(`faultline resume ${out}`),
  });
  await completes();
  expect(server.requests).toHaveLength(baseline.calls);
});

it("a lock keeps a second process out, until the first is gone", async () => {
  let hang = true;
  const { server, out, run, completes } = await setUp((request) =>
    hang ? undefined : simulate(request),
  );
  const first = start(run);
  await vi.waitUntil(() => server.requests.length > 0, 60_000);
  expect(await faultline(["resume", out])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`in use by process ${first.child.pid}`),
  });
  expect((await faultlineJson(["inspect", out])).run.status).toBe("running");
  first.child.kill("SIGKILL");
  await first.finished;
  expect((await faultlineJson(["inspect", out])).run.status).toBe("stopped");
  hang = false;
  await completes();
});

it("a torn last line and a lost tree cost no call", async () => {
  const { server, out, run, completes } = await setUp();
  await faultlineJson([...run, "--max-calls", "30"], {}, 3);
  expect(server.requests).toHaveLength(30);
  appendFileSync(join(out, "journal.jsonl"), '{"evaluation":9,"type":"call","key":"tor');
  writeFileSync(join(out, "tree.json"), '{"nod');
  expect((await faultline(["inspect", out])).stderr).toContain("faultline resume");
  await completes("--max-calls", `${baseline.calls}`);
  expect(journalOf(out).filter(({ type }) => type === "call")).toHaveLength(baseline.calls);

  rmSync(join(out, "tree.json"));
  await completes();
  expect(server.requests).toHaveLength(baseline.calls);
});

describeWith(spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "none", home]).status === 0)(
  "on a disk that fills",
  () => {
    it("the run stops, and goes on once there is room", async () => {
      // The small disk exists only in the command's own mount namespace, so the run is copied out.
      const [disk, rescued] = [tempDir(), join(tempDir(), "run")];
      const { server, run, completes, out } = await setUp(undefined, rescued);
      const script = `mount -t tmpfs -o size=150k none ${disk} && "$@"; code=$?; cp -r ${disk}/run ${out}; exit $code`;
      const full = await faultline([...run, "--out", join(disk, "run")], {
        under: ["unshare", "-rm", "sh", "-c", script, "sh"],
      });
      expect(full).toMatchObject({
        code: 3,
        stderr: expect.stringMatching(/ENOSPC[^]*Make room[^]*faultline resume/),
      });
      await completes();
      expect(server.requests.length - baseline.calls).toBeLessThanOrEqual(16);
    });
  },
);

it("the cost limit is passed only by calls in flight, and a higher one completes the run", async () => {
  const { server, run, out, completes } = await setUp();
  const each = 0.002; // 1,000 tokens at $1 and 500 at $2.
  const { runs } = await faultlineJson(
    [...run, "--price", "openai:local=1,2", "--max-cost", "0.06", "--concurrency", "4"],
    {},
    3,
  );
  expect(runs[0].stop.reason).toBe("max-cost");
  expect(runs[0].costUsd).toBeCloseTo(each * server.requests.length);
  expect(server.requests.length).toBeGreaterThanOrEqual(30);
  expect(server.requests.length).toBeLessThan(30 + 4);

  expect((await faultlineJson(["resume", out], {}, 3)).runs[0].calls).toBe(runs[0].calls);
  expect((await completes("--max-cost", "5")).costUsd).toBeCloseTo(each * baseline.calls);
  expect(server.requests).toHaveLength(baseline.calls);
});

it.each(
  firstUnlessThorough(1, [
    ["quota", 429, { code: "insufficient_quota" }],
    ["key", 401, { code: "invalid_api_key" }],
    ["outage", 503, {}],
    ["errors", 400, { message: "The account is on hold." }],
  ]),
)("a stop for %s blames no model, and a resume tries again", async (reason, status, error) => {
  let broken = true;
  // With the first wave of designs answered and nothing else, no evaluation can end well.
  const { run, out, completes } = await setUp(async (request, response) => {
    if (!broken || request.index < 4) return simulate(request);
    await vi.waitUntil(() => journalOf(out).length > 0, 60_000);
    return sendJson(response, status, { error });
  });
  const config = tempFile(
    "c.yaml",
    `${readFileSync("test/support/three-phases.yaml", "utf8")}retry: {firstDelaySeconds: 0.02, patienceSeconds: 0.3}`,
  );
  const { runs } = await faultlineJson([...run, "--config", config], {}, 3);
  expect(runs[0]).toMatchObject({ status: "stopped", stop: { reason } });
  expect(journalOf(out).filter(({ type }) => type === "outcome")).toEqual([]);
  broken = false;
  await completes();
});

thoroughIt("a server that is not there stops the run, and may be named anew", async () => {
  const { run, completes, server } = await setUp();
  await server.close();
  expect(await faultline(run)).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/cannot be reached.*ECONNREFUSED/),
  });
  await completes("--base-url", (await serve()).url);
});

describe("a resume that would change the run", () => {
  async function stopped() {
    const setting = await setUp();
    await faultlineJson([...setting.run, "--max-calls", "45"], {}, 3);
    return setting;
  }

  thoroughIt("is refused, while the first command's own flags are not", async () => {
    const { out, run, server, completes } = await stopped();
    expect(await faultline(["resume", out, "--seed", "1"])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("Changing seed would"),
    });
    const changes = {
      model: "openai:other",
      strategy: "direct",
      timeout: 9,
      concepts: "loops",
    };
    for (const [name, value] of Object.entries(changes))
      await expect(resume(out, { [name]: value })).rejects.toThrow(`Changing ${name} would`);
    expect(server.requests).toHaveLength(45);
    await completes(...run.slice(1, -2), "--max-calls", "9999");
  });

  thoroughIt("is refused if the manifest was edited", async () => {
    const { out, server } = await stopped();
    const path = join(out, "manifest.json");
    const tree = treeText(out);
    writeFileSync(path, readFileSync(path, "utf8").replaceAll('"seed": 0', '"seed": 5'));
    expect((await faultline(["resume", out, "--max-calls", "9999"])).code).toBe(2);
    expect([server.requests.length, treeText(out)]).toEqual([45, tree]);
  });
});

it("a run resumes without its bank's file, and from another folder", async () => {
  const bank = tempFile("bank.jsonl", jsonLines([ADD, { ...ADD, id: "two" }]));
  const cwd = tempDir();
  await faultlineJson(
    ["run", "--search", "flat", "--challenges", bank, "--max-calls", "1", "--out", "a"],
    { cwd },
    3,
  );
  rmSync(bank);
  cpSync(join(cwd, "a"), join(cwd, "b"), { recursive: true });
  expect(
    (await faultlineJson(["resume", join(cwd, "b"), "--max-calls", "99"])).runs[0],
  ).toMatchObject({ status: "done", evaluations: 2 });
});

thoroughIt("several models and runs share one limit, and resume together", async () => {
  const cwd = tempDir();
  const { runs } = await faultlineJson(
    [
      "run",
      "--model",
      "sim:weak",
      "--model",
      "sim:strong",
      "--runs",
      "2",
      "--budget",
      "3",
      "--max-calls",
      "25",
    ],
    { cwd },
    3,
  );
  expect(runs.reduce((sum, { calls }) => sum + calls, 0)).toBe(25);
  const resumed = await faultlineJson(["resume", "--max-calls", "999"], { cwd });
  expect(
    resumed.runs.map(({ model, seed, status }) => `${model} ${seed} ${status}`).sort(),
  ).toEqual(["sim:strong 0 done", "sim:strong 1 done", "sim:weak 0 done", "sim:weak 1 done"]);
  const { entries, groups } = await faultlineJson(["leaderboard", "--out", "board.json"], { cwd });
  expect([
    groups.length,
    entries.map((entry) => entry.runs),
    existsSync(join(cwd, "board.json")),
  ]).toEqual([1, [2, 2], true]);
});
