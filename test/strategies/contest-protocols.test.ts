/** CodePRM and A-ProS under `--preset paper`, on programs that read standard input. */

import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readBank } from "../../datasets/banks/read-bank.js";
import { evaluate, type Model, readRun } from "../../index.js";
import { computeMetrics } from "../../reports/metrics/measure.js";
import { estimateRating } from "../../reports/metrics/rating.js";
import { metricTables } from "../../reports/metrics/tables.js";
import { dataLines } from "../support/data.js";
import { journalOf, jsonLines, tempDir, tempFile } from "../support/files.js";
import { describeWith, describeWithData, thoroughIt } from "../support/needs.js";
import { lengthProblem, PRINTS_LENGTH } from "../support/published.js";
import { hasCompiler, useSandbox } from "../support/sandboxes.js";
import { times } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });

/** Runs the preset with a model that writes these programs in turn, and then repeats the last. */
async function runPaper(strategy: string, records: object[], programs: string[], more = {}) {
  const prompts: Record<string, string[]> = {};
  const model: Model = {
    id: "scripted",
    async complete({ messages, prompt }) {
      const asked = (prompts[prompt!.id] ??= []);
      const program = programs[asked.length] ?? programs.at(-1);
      asked.push(messages.map(({ content }) => content).join("\n"));
      const replies: Record<string, string> = {
        "codeprm.propose": '["Read it."]',
        "codeprm.score": "[1]",
        "a-pros.critic": `${"Look again. ".repeat(300)}<confidence>5</confidence>`,
      };
      return { text: replies[prompt!.id] ?? `\`\`\`\n${program}\n\`\`\``, finish: "stop" };
    },
  };
  const [{ dir }] = await evaluate({
    ...{ preset: "paper", strategy, model, sandbox, out: join(tempDir(), "run") },
    challenges: tempFile("bank.jsonl", jsonLines(records)),
    strategies: { codeprm: { rollouts: 1, refineRounds: 0 } },
    ...more,
  });
  const run = await readRun(dir);
  return { run, prompts, outcome: run.tree.evaluations[0], dir };
}

const doubling = (numbers: number[]) => ({
  inputs: numbers.map((n) => `${n}\n`),
  outputs: numbers.map((n) => `${2 * n}\n`),
});

describe("CodePRM", () => {
  const problem = {
    ...{ name: "Double", index: "A", full_description: "Double it.", rating: "1500" },
    train_in_outs: doubling([1]),
    test_in_outs: doubling([2, 3, 771, 772, 773, 774]),
  };
  const wrongOn = (numbers: string) => `n = int(input())\nprint(2 * n + (n in ${numbers}))`;

  it("gets feedback from the first half of the tests, and is graded on the rest alone", async () => {
    const { outcome, prompts, run, dir } = await runPaper("codeprm", [problem], [wrongOn("[3]")], {
      strategies: { codeprm: { rollouts: 1 } },
    });
    expect(prompts["codeprm.refine"][0]).toMatch(/passed 2 of 3 tests[^]*"7", expected "6"/);
    expect(JSON.stringify(prompts)).not.toContain("77");
    expect(outcome).toMatchObject({
      verdict: "passed",
      metrics: { hiddenPassRate: 1, sawGradingTests: 0 },
    });
    expect(run.manifest.protocol.strategy).toContain("split halves");
    expect(
      journalOf(dir).find(({ outcome }) => outcome).outcome.posed.harness.split,
    ).toBeUndefined();
    const tables = metricTables(computeMetrics([run]), "all", 5).flatMap(({ sheets }) => sheets);
    expect(tables.find(({ title }) => title === "Success by rating")!.rows).toEqual([
      ["1500", "100% (1)"],
    ]);
  });

  it("has a pass rate over every private test, after a crash or a time-out too", async () => {
    const program = `import os\nn = int(input())\nif n == 3: os._exit(1)\nwhile n == 772: pass\nprint(2 * n)`;
    const { outcome } = await runPaper("codeprm", [problem], [program], {
      tasks: { coding: { maxPublic: 2 } },
      sandbox: undefined,
      timeout: 0.1,
    });
    expect(outcome).toMatchObject({ verdict: "failed", metrics: { hiddenPassRate: 1 / 5 } });
  });

  it("counts packed tests, and voids a problem with one test before any call", async () => {
    const bank = [lengthProblem("one", []), lengthProblem("four", ["a", "ab", "abcd"])];
    const program = PRINTS_LENGTH.replace("len(sys.stdin.read())", "min(3, len(input()))");
    const { run, prompts } = await runPaper("codeprm", bank, [program]);
    expect(run.tree.evaluations).toMatchObject([
      { verdict: "void", reason: "too-few-tests" },
      { verdict: "failed", metrics: { hiddenPassRate: 0.5 } },
    ]);
    expect(prompts["codeprm.code"]).toHaveLength(1);
  });

  it("refuses maxPublic without halves, and tests without their outputs", async () => {
    await expect(
      runPaper("codeprm", [problem], [], { tasks: { coding: { split: "none", maxPublic: 2 } } }),
    ).rejects.toThrow(/maxPublic applies only to halves/);
    const broken = { ...problem, test_in_outs: { inputs: ["1"], outputs: [] } };
    await expect(readBank(tempFile("bank.jsonl", jsonLines([broken])))).rejects.toThrow(
      /"test_in_outs" cannot be used. It must have an output for each input/,
    );
  });
});

describeWith(hasCompiler)("A-ProS", () => {
  const tests = (numbers: number[]) => numbers.map((n) => ({ input: `${n}`, output: `${2 * n}` }));
  const problem = {
    ...{ name: "Double", description: "Double it.", cf_rating: 1600, cf_tags: ["math"] },
    public_tests: tests([1]),
    private_tests: tests([2, 771, 772]),
    memory_limit_bytes: 2 ** 26,
  };
  const printing = (expression: string, before = "") =>
    `#include <cstdio>\n${before}\nint main() { int n; scanf("%d", &n); printf("%d", ${expression}); }`;

  it("submits C++ to all the tests, and is shown the first that fails", async () => {
    const programs = [printing("m"), printing("n < 9 ? 2 * n : 0"), printing("2 * n")];
    const { outcome, prompts } = await runPaper("a-pros", [problem], programs);
    expect(prompts["a-pros.generator"][0]).toMatch(/C\+\+[^]*Tags: math\n\nRating: 1600/);
    expect(prompts["a-pros.generator"][1]).toContain("Look again. ".repeat(299));
    expect(prompts["a-pros.critic"][1]).toMatch(
      /compilation error[^]*wrong answer[^]*"0", expected "1542"\n {2}on the input "771"$/,
    );
    expect(outcome).toMatchObject({
      verdict: "passed",
      rating: 1600,
      metrics: { solvedByAttempt2: 0, firstSolvedAtAttempt3: 1, solvedByAttempt4: 1 },
      ratios: { shareOfCE: { of: 1, per: 2 }, shareOfWA: { of: 1, per: 2 } },
    });
  });

  thoroughIt("tells which test needed too much memory, though a later one is wrong", async () => {
    const fill =
      "volatile char a[1 << 27]; int fill() { for (int i = 0; i < 1 << 27; i += 4096) a[i] = 1; return 4; }";
    const programs = [printing("n == 2 ? fill() : 2", fill), printing("2 / (n - 1)")];
    const { outcome, prompts } = await runPaper("a-pros", [problem], programs);
    expect(prompts["a-pros.critic"][0]).toMatch(/memory limit exceeded[^]*on the input "2"$/);
    expect(outcome.ratios).toMatchObject({ shareOfMLE: { of: 1 }, shareOfRE: { of: 3 } });
  });
});

it("the estimated rating is where the fitted chance of success is 40%", () => {
  const at = (rating: number, passed: number) =>
    [...times(passed, true), ...times(10 - passed, false)].map((passed) => ({ rating, passed }));
  // With two ratings the fit is exact: the logit falls from ln 4 to −ln 4.
  const expected = 1200 + (600 * Math.log(4 * 1.5)) / Math.log(16);
  expect(estimateRating([...at(1200, 8), ...at(1800, 2)])).toBe(Math.round(expected));
  const unfit = [at(1200, 5), [...at(1200, 2), ...at(1800, 8)], [...at(1200, 0), ...at(1800, 0)]];
  expect(unfit.map(estimateRating)).toEqual([null, null, null]);
});

describeWithData("on APPS, with GPT-4 Turbo's programs", () => {
  thoroughIt(
    "both protocols pass what the published harness passes, and A-ProS nothing else",
    async () => {
      const [problems, samples, expected] = [
        "apps-stdin.jsonl.gz",
        "samples.jsonl.gz",
        "expected.jsonl",
      ].map((name) => dataLines(`apps/${name}`));
      const stable = samples
        .map((sample, i) => ({ ...sample, ...expected[i] }))
        .filter(({ unstable }) => !unstable);
      for (const { task_id: id, solution, passes } of stable.filter((_, i) => i % 10 === 0)) {
        const bank = problems.filter(({ problem_id }) => problem_id === id);
        const judged = await runPaper("a-pros", bank, [solution], { language: "python" });
        const halved = await runPaper("codeprm", bank, [solution]);
        expect(judged.outcome).toMatchObject({
          verdict: passes ? "passed" : "failed",
          attempts: passes ? 1 : 4,
        });
        if (passes) expect(halved.outcome.verdict).toBe("passed");
        const total = JSON.parse(bank[0].input_output).inputs.length;
        const passed = halved.outcome.metrics!.hiddenPassRate * Math.ceil(total / 2);
        expect(passed).toBeCloseTo(Math.round(passed));
      }
    },
    600_000,
  );
});
