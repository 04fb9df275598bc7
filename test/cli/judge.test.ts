import { statSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import { expect, it, vi } from "vitest";
import { readBank } from "../../datasets/banks/read-bank.js";
import { evaluate, grade, verify } from "../../index.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import { dataLines } from "../support/data.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { ADD, jsonLines, tempDir, tempFile, treeText } from "../support/files.js";
import { asBankRow, BRUTE, CAPPED, INPUTS, NOT_STRICT, RIGHT, RISES } from "../support/judges.js";
import { describeWithData, THOROUGH, thoroughIt } from "../support/needs.js";
import { statuses as statusesOf, useSandbox } from "../support/sandboxes.js";

const bankOf = (...rows: object[]) => tempFile("bank.jsonl", jsonLines(rows));
const ROW = asBankRow(RISES);
const sandbox = useSandbox();

it("verify names each fault, in the bank's order, and exits with 4", async () => {
  const bank = bankOf(
    ROW,
    { ...ROW, id: "wrong", reference: NOT_STRICT },
    { ...ROW, id: "example", examples: [{ args: [[1, 2]], expected: 5 }] },
    { ...ADD, reference: "def add(a, b): return a - b" },
    { ...ADD, id: "site", judge: "codeforces", reference: "def add(a, b): return a + b" },
  );
  const problem = (pattern: RegExp) => ({ ok: false, problems: [expect.stringMatching(pattern)] });
  expect((await faultlineJson(["verify", bank], {}, 4)).results).toEqual([
    { id: "rises", ok: true, problems: [] },
    { id: "wrong", ...problem(/the reference gives 2/) },
    { id: "example", ...problem(/states 5, but .* give 2/) },
    { id: "add", ...problem(/reference fails its own tests/) },
    { id: "site", ok: true, problems: [] },
  ]);
});

it("a judge is read from a table, and refused if a part is missing", async () => {
  const { judge, examples, concepts, ...flat } = ROW as typeof RISES;
  const csv = (row: object) => tempFile("bank.csv", stringify([row], { header: true }));
  for (const columns of [
    { judge: JSON.stringify(judge) },
    { "judge.brute": BRUTE, "judge.inputs": INPUTS },
  ])
    expect(await readBank(csv({ ...flat, ...columns }))).toMatchObject([{ judge }]);
  await expect(readBank(bankOf({ ...ROW, judge: { brute: BRUTE } }))).rejects.toThrow(
    /"judge.inputs" is missing/,
  );
  await expect(readBank(bankOf({ ...ROW, reference: null }))).rejects.toThrow(
    /"reference" is missing/,
  );
});

it("grade gives a counterexample, and refuses a faulty judge", async () => {
  const samples = bankOf(
    ...[NOT_STRICT, RIGHT].map((solution) => ({ task_id: "rises", solution })),
  );
  expect((await grade({ bank: bankOf(ROW), samples, sandbox })).results).toMatchObject([
    { status: "failed", counterexample: { args: [[1, 1]], expected: 1, got: 2 } },
    { status: "passed" },
  ]);
  await expect(
    grade({ bank: bankOf({ ...ROW, reference: NOT_STRICT }), samples, sandbox }),
  ).rejects.toThrow(/"rises" cannot be graded. On rises/);
});

thoroughIt(
  "grade keeps its other results where the brute force sides with one program",
  async () => {
    const samples = bankOf(...[RIGHT, CAPPED].map((solution) => ({ task_id: "rises", solution })));
    const onWarning = vi.fn();
    const { results } = await grade({
      bank: bankOf({ ...ROW, reference: CAPPED }),
      samples,
      sandbox,
      onWarning,
    });
    expect(results.map(({ status }) => status)).toEqual(["error", "passed"]);
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining("cannot be judged"));
  },
);

it("a run on a bank journals no input, and shows the counterexample first", async () => {
  const model = {
    id: "mine",
    complete: async () => ({ text: NOT_STRICT, finish: "stop" as const }),
  };
  const out = join(tempDir(), "run");
  await evaluate({
    model,
    sandbox,
    out,
    search: "flat",
    strategy: "direct",
    challenges: bankOf(ROW),
  });
  expect(statSync(join(out, "journal.jsonl")).size).toBeLessThan(10_000);
  const { stdout } = await faultline(["inspect", out, "--node", "n1"]);
  expect(stdout).toMatch(
    /Verdict: failed.*\n +Counterexample: rises\(\[1, 1\]\)\n +Expected: 1\n +Got: 2/,
  );
});

thoroughIt(
  "an exported bank keeps its judges, and the two protocols are never ranked together",
  async () => {
    const root = tempDir();
    const run = (name: string, ...flags: string[]) =>
      faultlineJson([
        "run",
        "--budget",
        "2",
        "--search",
        "uniform",
        "--out",
        join(root, name),
        ...flags,
      ]);
    await run("a");
    await run("b", "--audit", "on");
    await run("c", "--judge", "tester");
    expect(treeText(join(root, "b"))).toBe(treeText(join(root, "c")));
    expect(await faultlineJson(["leaderboard", root])).toMatchObject({ differences: ["judge"] });

    const bank = join(tempDir(), "bank.jsonl");
    await faultlineJson(["export", join(root, "a"), "--format", "bank", "--out", bank]);
    const whole = { judge: { brute: expect.any(String) }, tests: expect.any(String) };
    expect(await readBank(bank)).toMatchObject([whole, whole]);
    expect(await verify({ bank, sandbox })).toMatchObject({ passed: 2 });
    await expect(evaluate({ judge: "designer", audit: "off" })).rejects.toThrow(
      /needs --judge tester/,
    );
  },
);

describeWithData("on model-written judges of LeetCode problems", () => {
  /** The problems are the first and those that the official tests get wrong, or all in a thorough run. */
  function load() {
    const [bank, samples, expected] = ["bank.jsonl.gz", "samples.jsonl.gz", "expected.jsonl"].map(
      (name) => dataLines(`judges/${name}`),
    );
    const isMissed = ({ official, failure }) => official && failure === "wrong-answer";
    const chosen = bank.filter(
      ({ id }, i) =>
        THOROUGH || i % 80 === 0 || expected.some((row) => row.task_id === id && isMissed(row)),
    );
    const rows = expected
      .map((row, i) => ({
        ...row,
        solution: samples[i].solution,
        challenge: chosen.find(({ id }) => id === row.task_id),
      }))
      .filter((row) => row.challenge && !row.unstable);
    expect(rows.filter(isMissed)).toHaveLength(6);
    return { chosen, rows };
  }

  it(
    "every verdict is the recorded one, and each counterexample is valid and fails",
    { timeout: 900_000 },
    async () => {
      const { chosen, rows } = load();
      const samples = bankOf(...rows.map(({ task_id, solution }) => ({ task_id, solution })));
      const { results } = await grade({ bank: bankOf(...chosen), samples, sandbox });
      const statuses = { "wrong-answer": "failed", exception: "error", "too-slow": "timeout" };
      expect(results.map(({ status }) => status)).toEqual(
        rows.map(({ failure }) => statuses[failure] ?? "passed"),
      );

      const found = results.flatMap(({ counterexample, tests }, i) =>
        counterexample ? { ...rows[i], ...counterexample, tests } : [],
      );
      for (const { challenge, solution, args, expected, call } of found) {
        const isRight = `assert ${call} == ${pythonLiteral(expected)}`;
        const check = (program: string, tests: string, entryPoint = challenge.entry_point) =>
          statusesOf(sandbox, { kind: "suite", program, suite: tests, entryPoint });
        expect(
          await check(challenge.judge.inputs, `assert valid(*${pythonLiteral(args)})`, "valid"),
        ).toEqual(["passed"]);
        expect(await check(challenge.judge.brute, isRight)).toEqual(["passed"]);
        expect(await check(solution, isRight)).not.toEqual(["passed"]);
      }
      const short = found.filter(({ tests }) => tests[0].message.split("\n")[0].length < 80);
      expect(short.length).toBeGreaterThanOrEqual(0.9 * found.length);
    },
  );

  thoroughIt("verify refuses each wrong program as a reference", { timeout: 900_000 }, async () => {
    const { chosen, rows } = load();
    const wrong = rows
      .filter(({ passes, official }) => !passes && (THOROUGH || official))
      .map(({ challenge, solution }, id) => ({ ...challenge, id, reference: solution }));
    const right = THOROUGH ? chosen : chosen.slice(0, 1);
    const { results } = await verify({ bank: bankOf(...wrong, ...right), sandbox });
    expect(results.map(({ ok }) => ok)).toEqual([
      ...wrong.map(() => false),
      ...right.map(() => true),
    ]);
  });
});
