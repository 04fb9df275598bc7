import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { publicExamples, withoutExamples } from "../../agents/strategies/examples.js";
import { makeStrategy, STRATEGY_NAMES } from "../../agents/strategies/strategies.js";
import { generateChallenge } from "../../challenges/procedural/generate.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { estimate, evaluate, type Model, readRun, resume } from "../../index.js";
import { casesToAssertions, splitCheckFunction } from "../../languages/python/tests.js";
import { ModelError } from "../../models/model.js";
import { simulatedModel } from "../../models/simulated/simulated-model.js";
import { renderNode, viewNode } from "../../reports/node-view.js";
import { renderReport } from "../../reports/render-report.js";
import { makeReport } from "../../reports/report.js";
import { randomStream } from "../../support/random.js";
import { createGrader } from "../../tasks/coding/grader.js";
import { createTestAccess } from "../../tasks/coding/test-access.js";
import { dataFile } from "../support/data.js";
import { journalOf, jsonLines, tempDir, tempFile, treeText } from "../support/files.js";
import { killAfter, stopAfter } from "../support/interrupt.js";
import { describeWithData, THOROUGH } from "../support/needs.js";
import { useSandbox } from "../support/sandboxes.js";
import { play, returning, SQUARE } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1, timeoutSeconds: 0.5 });
const PUBLISHED = STRATEGY_NAMES.filter((name) => !["repair", "direct"].includes(name));

describe.each(PUBLISHED)("%s", (strategy) => {
  it.runIf(THOROUGH || ["seidr", "codet"].includes(strategy))(
    "runs all three phases, and resumes after a stop to the same tree",
    async () => {
      const [whole, stopped] = [join(tempDir(), "whole"), join(tempDir(), "stopped")];
      const options = {
        // The judge is tried with each strategy in its own tests.
        judge: THOROUGH || strategy === "codeprm" ? ("designer" as const) : ("tester" as const),
        ...{ strategy, sandbox, budget: 5, timeout: 0.5, concurrency: 4 },
        mcts: { phase3: { threshold: 0, variations: 1 } },
        strategies: { codet: { solutions: 4, assertionSamples: 3 } },
      };
      const [{ calls }] = await evaluate({ ...options, out: whole });
      await (THOROUGH ? killAfter : stopAfter)(Math.floor(0.4 * calls), {
        ...options,
        out: stopped,
      });
      expect(await resume(stopped, { sandbox, maxCalls: 9999 })).toMatchObject([
        { status: "done", calls },
      ]);
      expect(treeText(stopped)).toBe(treeText(whole));

      const run = await readRun(whole);
      expect(run.tree.phases.map(({ evaluations }) => evaluations)).toEqual([3, 1, 1]);
      const [model] = makeReport([run]).models;
      expect([model.verdicts.error, model.verdicts.passed > 0]).toEqual([0, true]);
      expect(renderReport(makeReport([run]), "all")).toMatch(
        /How the attempts ended[^]*own metrics[^]*strategyCalls/,
      );
      const { node } = run.tree.evaluations.find(({ verdict }) => verdict === "passed")!;
      expect(renderNode(await viewNode(run, node), false)).toMatch(
        /── (Attempt|Program|Sample|Node|Track) 1[^]*── Labels and metrics[^]*stop: /,
      );
    },
  );

  it.each([2, 3, 4, 6])(
    "fails a wrong program when the context is full after %i calls",
    async (fit) => {
      let made = 0;
      const reply = () => {
        if (++made > fit) throw new ModelError("too-long", "full");
        return `${returning("1 / 0")}\n<assertions>assert f(1) == 1</assertions>`;
      };
      const script = new Proxy({}, { get: () => reply });
      const { outcome } = await play(sandbox, strategy, { preset: "paper" }, script);
      expect(outcome.verdict).toBe("failed");
      expect(outcome.transcript.filter(({ isAttempt }) => isAttempt).length).toBeGreaterThan(0);
    },
  );

  it.each([2, 3, 5])("keeps to a budget of %i calls, and still answers", async (maxCalls) => {
    const hopeless = new Proxy(
      {},
      { get: () => [`${returning("1 / 0")}\n<assertions>assert f(1) == 1</assertions>`] },
    );
    const {
      calls,
      outcome,
      strategy: made,
    } = await play(sandbox, strategy, { preset: "paper", maxCalls }, hopeless);
    expect(calls.length).toBeLessThanOrEqual(Math.min(maxCalls, made.calls[1]));
    expect(calls.length).toBeGreaterThanOrEqual(made.calls[0]);
    expect(outcome).toMatchObject({ verdict: "failed", labels: { stop: ["out-of-calls"] } });
  });
});

it("on a flat bank, no strategy lets a hidden test reach a prompt, and report sets them side by side", async () => {
  const bank = [0, 1, 2, 3].map((seed) => {
    const { entryPoint, ...challenge } = generateChallenge(
      { concepts: ["loops"], difficulty: "medium" },
      randomStream(seed),
      [],
    );
    // Only the last of these can be passed, so that the others have failures to leak.
    return {
      ...challenge,
      entry_point: entryPoint,
      hidden_tests: `assert transform([1]) ${seed < 3 ? "==" : "!="} "HIDDEN_MARK"`,
    };
  });
  const options = {
    search: "flat",
    challenges: tempFile("bank.jsonl", jsonLines(bank)),
    sandbox,
    prices: { "sim:average": { input: 1, output: 1 } },
  };
  const runs = [];
  for (const strategy of STRATEGY_NAMES) {
    const [{ dir, verdicts, calls }] = await evaluate({
      ...options,
      strategy,
      out: join(tempDir(), "run"),
    });
    expect([verdicts.failed >= 3, verdicts.error + verdicts.void], strategy).toEqual([true, 0]);
    const marked = journalOf(dir).filter((entry) => JSON.stringify(entry).includes("HIDDEN_MARK"));
    expect([...new Set(marked.map(({ type }) => type))].sort(), strategy).toEqual([
      "job",
      "outcome",
    ]);
    const [fewest, most] = (await estimate({ ...options, strategy })).calls;
    expect(fewest <= calls && calls <= most, strategy).toBe(true);
    runs.push(await readRun(dir));
  }
  const report = makeReport(runs);
  const [{ rows, solvability }] = report.strategies;
  expect([rows.length, solvability.length]).toEqual([9, 4]);
  expect(rows[0]).toMatchObject({
    strategy: "direct",
    calls: 1,
    costUsd: expect.closeTo(rows[0].tokens / 1e6, 5),
  });
  expect(rows.at(-1)).toMatchObject({ strategy: "codet", calls: 20, paired: { p: 1 } });
  expect(renderReport(report, "all")).toMatch(
    /Strategies of sim:average[^]*│ codet +│ +[\d.]+% \(.*\) │ +20.0 │ +\$\d/,
  );
});

it.each(["direct", "codet", "tree-of-code", "qualityflow"])(
  "%s is shown none of the tests that grade it",
  async (strategy) => {
    const prompts: string[] = [];
    const model: Model = {
      id: "spy",
      complete: (request) => (
        prompts.push(JSON.stringify(request.messages)),
        simulatedModel("weak").complete(request)
      ),
    };
    const { entryPoint, ...challenge } = generateChallenge(
      { concepts: ["loops"], difficulty: "very hard" },
      randomStream(0),
      [],
    );
    const bank = tempFile(
      "bank.jsonl",
      jsonLines([
        { ...challenge, entry_point: entryPoint, tests: 'assert transform([1]) == "TEST_MARK"' },
      ]),
    );
    await evaluate({
      model,
      strategy,
      search: "flat",
      challenges: bank,
      out: join(tempDir(), "run"),
    });
    expect([prompts.length > 0, prompts.join().includes("TEST_MARK")]).toEqual([true, false]);
  },
);

it("options are named in the run's protocol by how they depart from a preset", async () => {
  const variant = async (options: object) =>
    (await makeStrategy("seidr", parseSettings(parseSettings({ strategies: { seidr: options } }))))
      .variant;
  expect(
    await Promise.all(
      [{}, { arity: 2 }, { arity: 3 }, { preset: "paper" }, { preset: "paper", arity: 10 }].map(
        variant,
      ),
    ),
  ).toEqual([undefined, undefined, "arity 3", "paper", "paper, arity 10"]);
  expect(() => parseSettings({ strategies: { seidr: { arty: 2 } } })).toThrow(
    'Did you mean "arity"',
  );
});

it("the engine names no strategy", () => {
  const names = new RegExp(PUBLISHED.join("|"), "i");
  const files = readdirSync("engine", { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".ts"),
  );
  expect(files.filter((file) => names.test(readFileSync(join("engine", file), "utf8")))).toEqual(
    [],
  );
});

it("a strategy that says it sees no tests cannot have them", async () => {
  const examiner = createTestAccess(
    SQUARE,
    createGrader(SQUARE, { suite: SQUARE.tests! }, sandbox),
    "nothing",
    sandbox,
  );
  await expect(examiner.visible()).rejects.toThrow(/sees no tests/);
});

describeWithData("on HumanEval", () => {
  const bank = () => readBank(dataFile("humaneval/HumanEval.jsonl.gz"));
  const statuses = async ({ entryPoint, prelude, reference }, suite: string) => {
    const result = await sandbox.run({
      kind: "suite",
      entryPoint,
      prelude,
      program: reference,
      suite,
    });
    return result.kind === "ran" ? result.tests.map(({ status }) => status) : [result.kind];
  };

  it("check() splits into cases that the reference passes", async () => {
    const all = await Promise.all(
      (await bank()).map((each) =>
        statuses(each as never, splitCheckFunction(each.tests!, each.entryPoint)),
      ),
    );
    expect(new Set(all.flat())).toEqual(new Set(["passed"]));
    expect(all.filter(({ length }) => length > 1).length).toBeGreaterThan(155);
  });

  it("the examples that a statement writes out are found, and can be taken out", async () => {
    const shown = (await bank())
      .map((each) => ({ each, examples: publicExamples(each) }))
      .filter(({ examples }) => examples.length > 0);
    const results = await Promise.all(
      shown.map(({ each, examples }) => statuses(each as never, casesToAssertions(examples))),
    );
    const wrong = shown
      .filter((_, i) => results[i].some((status) => status !== "passed"))
      .map(({ each }) => each.id);
    // The first, second and fourth statements show wrong examples. The third defines a sequence.
    expect([shown.length, wrong]).toEqual([134, [47, 116, 130, 148].map((n) => `HumanEval/${n}`)]);
    const left = shown.map(({ each }) => withoutExamples(each));
    // These three define a sequence by its first terms.
    expect(
      left.filter((each) => publicExamples(each).length > 0).map(({ entryPoint }) => entryPoint),
    ).toEqual(["fib4", "fibfib", "tri"]);
    expect(
      left.filter(
        ({ statement, entryPoint }) =>
          !statement.includes(`def ${entryPoint}(`) || statement.includes(">>>"),
      ),
    ).toEqual([]);
  });
});
