import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { leaderboardJsonSchema } from "../../reports/leaderboard.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { journalOf } from "../support/files.js";
import { THOROUGH, thoroughIt } from "../support/needs.js";
import { expectFullReport } from "../support/report.js";
import { serve } from "../support/serve.js";

const cwd = mkdtempSync(join(tmpdir(), "faultline-test-"));
const json = (line: string, code = 0) => faultlineJson(line.split(" "), { cwd }, code);
const text = (line: string) => faultline(line.split(" "), { cwd });
const [STRONG, WEAK] = ["three/sim-strong-seed0", "three/sim-weak-seed0"];

const BUDGET = THOROUGH ? 150 : 60;

beforeAll(() =>
  json(
    `run --model sim:average --model sim:weak --model sim:strong --analyst sim:weak --budget ${BUDGET} --judge tester --timeout 0.3 --out three`,
  ),
);
afterAll(() => rmSync(cwd, { recursive: true }));

it("ranks the three simulated models in order, and writes what it prints", async () => {
  const board = await json("leaderboard three --out site/board.json");
  expect(board.entries).toMatchObject(
    ["strong", "average", "weak"].map((name, i) => ({
      model: `sim:${name}`,
      rank: i + 1,
      simulated: true,
    })),
  );
  for (const { score, interval, testAccuracy } of board.entries) {
    expect([
      interval[0] < score,
      score < interval[1],
      testAccuracy > 0.9,
      testAccuracy < 1,
    ]).toEqual([true, true, true, true]);
  }
  expect(JSON.parse(readFileSync(join(cwd, "site/board.json"), "utf8"))).toEqual(board);
  const { stdout } = await text("leaderboard three");
  expect(stdout).toContain("sim:strong (simulated)");
  expect(Math.max(...stdout.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(80);
  expect((await text(`leaderboard three --out ${WEAK}/tree.json`)).code).toBe(2);
});

thoroughIt("reports on the three in full, and on several runs of one with intervals", async () => {
  const { stdout } = await text("report three --full");
  expectFullReport(stdout);
  expect(stdout.match(/^(Findings|Solution patterns.*|Issues in the tests.*)$/gm)).toHaveLength(9);
  await json(
    "run --runs 2 --budget 15 --search uniform --judge tester --challenges procedural --timeout 0.3 --out twice",
  );
  const twice = (await text("report twice --full")).stdout;
  expectFullReport(twice);
  expect(twice).toMatch(/Success rate +│ +\d+% ±[\d.]+/);
});

thoroughIt(
  "marks neighbours that cannot be told apart, and ranks apart what is not comparable",
  async () => {
    const server = await serve();
    await json(
      "run --judge tester --model sim:weak --model sim:weak:weak=none --challenges procedural --budget 10 --out mixed/twins",
    );
    await json(
      `run --judge tester --model openai:real --base-url ${server.url} --challenges procedural --budget 10 --out mixed/real`,
    );
    const board = await json(`leaderboard mixed ${WEAK}`);
    expect(board.differences).toEqual(["models", "challenges", "designer", "audit", "timeout"]);
    expect(
      board.entries.map(({ group, rank, tiedWithNext }) => [group, rank, tiedWithNext]),
    ).toEqual([
      [1, 1, false],
      [2, 1, true],
      [2, 2, false],
      [3, 1, false],
    ]);
    expect(await text(`compare mixed/real ${WEAK}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("models (real against simulated)"),
    });
  },
);

it("the published schema is the leaderboard's own (npx vitest run -u rewrites it)", async () => {
  await expect(`${JSON.stringify(leaderboardJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../schemas/leaderboard.schema.json",
  );
});

it("compare exits 4 only when B is credibly worse, and says where", async () => {
  const worse = await json(`compare ${STRONG} ${WEAK}`, 4);
  expect([worse.verdict, worse.where[0].verdict, worse.where.length]).toEqual([
    "worse",
    "worse",
    15,
  ]);
  expect((await json(`compare ${WEAK} ${STRONG}`)).verdict).toBe("better");
  expect(await json(`compare ${WEAK} ${WEAK}`)).toMatchObject({
    verdict: "unclear",
    difference: 0,
  });
  expect((await text(`compare three ${WEAK}`)).code).toBe(2);
});

it("--fail-under exits 4 below the score, with the run saved", async () => {
  expect((await json("run --model sim:weak --budget 10 --fail-under 0.95", 4)).runs[0].status).toBe(
    "done",
  );
  await json("resume --fail-under 0.01");
  await json("run --fail-under 60", 2);
});

thoroughIt(
  "an exported bank holds only audited tests, and is searched at no design cost",
  async () => {
    const { challenges } = await json(`export ${WEAK} --format bank --out bank.jsonl`);
    const { run } = await json(`inspect ${WEAK}`);
    expect(challenges).toBeGreaterThan(0.85 * BUDGET);
    expect(challenges).toBeLessThanOrEqual(run.verdicts.passed + run.verdicts.failed);

    const [again] = (
      await json("run --model sim:strong --challenges bank.jsonl --budget 15 --out again")
    ).runs;
    expect(again).toMatchObject({ verdicts: { void: 0, error: 0 }, testAccuracy: null });
    expect(again.usage.map(({ role }) => role).filter((role) => role !== "fixer")).toEqual([
      "solver",
    ]);
    expect(again.verdicts.passed).toBeGreaterThan(again.verdicts.failed);

    await json("run --audit off --budget 3 --out unaudited");
    expect((await text("export unaudited --format bank --out no.jsonl")).stderr).toContain(
      "not audited",
    );
  },
);

it("inspect shows why a test was disputed", async () => {
  const { node } = journalOf(join(cwd, WEAK)).find(
    ({ outcome }) => outcome?.metrics?.testsDisputed > 0,
  );
  expect((await text(`inspect ${WEAK} --node ${node}`)).stdout).toMatch(
    /disputed +TestTransform.test_\d+\n +The reference fails it. \w+Error/,
  );
});
