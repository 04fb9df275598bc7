import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { assertionsOfStatement } from "../../agents/strategies/qualityflow/visible-tests.js";
import { runExpressions } from "../../agents/strategies/statements.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { evaluate, type Model, readRun } from "../../index.js";
import { fenceCode } from "../../languages/language.js";
import { dataFile, dataLines, dataText } from "../support/data.js";
import { tempDir } from "../support/files.js";
import { describeWithData, thoroughIt } from "../support/needs.js";
import { useSandbox } from "../support/sandboxes.js";
import { pooled } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });

/** Runs the preset with a model whose checker predicts what the program really returns. */
async function runPreset(
  rows: (object | string)[],
  draft: (challenge: string, turn: number) => string,
) {
  const dir = tempDir();
  const [challenges, out] = [join(dir, "bank.jsonl"), join(dir, "run")];
  writeFileSync(
    challenges,
    rows.map((row) => (typeof row === "string" ? row : JSON.stringify(row))).join("\n"),
  );
  const asked: { id: string; text: string; call: string }[] = [];
  const model: Model = {
    id: "scripted:exact",
    async complete({ messages, prompt }) {
      const { id, variables } = prompt!;
      const [call, challenge] = [String(variables.call), String(variables.challenge)];
      const turn = asked.filter((each) => each.id === id).length;
      asked.push({ id, call, text: messages.map(({ content }) => content).join("\n") });
      if (id === "qualityflow.generator")
        return { text: fenceCode(draft(challenge, turn)), finish: "stop" };
      if (id !== "qualityflow.trace" || messages.length === 2)
        return { text: "Hm.", finish: "stop" };
      const program = /```python\n([^]*)\n```/.exec(String(variables.program))![1];
      const result = await runExpressions(sandbox, { program, prelude: "from typing import *" }, [
        call,
      ]);
      const value = result.kind === "ran" ? result.tests[0].value : "";
      return { text: `<prediction>${value ?? ""}</prediction>`, finish: "stop" };
    },
  };
  await evaluate({ preset: "paper", strategy: "qualityflow", challenges, model, out, sandbox });
  const { evaluations } = (await readRun(out)).tree;
  return { evaluations, asked, own: pooled(evaluations) };
}

it("on MBPP, shows the three assertions to the generator and checks each draft on them", async () => {
  const tests = ["assert sq (2) == 4", "assert not sq(0)", "assert math.isclose(sq(1.5), 2.25)"];
  const code = "def sq(x):\n    return x * x";
  const { evaluations, asked, own } = await runPreset(
    [{ task_id: 11, text: "Square x.", code, test_list: tests, test_imports: ["import math"] }],
    (_, turn) => (turn < 5 ? "def sq(x):\n    return 2 * x" : code),
  );
  const drafts = asked.filter(({ id }) => id === "qualityflow.generator");
  expect(new Set(drafts.map(({ text }) => text)).size).toBe(6);
  for (const { text } of drafts) expect(text).toMatch(/Python function[^]*sq \(2\) == 4[^]*2\.25/);
  const traces = asked.filter(({ id }) => id === "qualityflow.trace");
  expect([...new Set(traces.map(({ call }) => call))]).toEqual(["sq(2)", "sq(0)", "sq(1.5)"]);
  expect(traces.filter(({ text }) => text.includes("2.25"))).toEqual([]);
  expect(evaluations).toMatchObject([{ verdict: "passed", firstAttemptPassed: false }]);
  expect(own).toMatchObject({
    sawGradingTests: 1,
    codeCheckerFirstDraftSpecificity: 1,
    codeCheckerFirstDraftSaidShare: 0,
    codeCheckerDraftingSaidShare: 1,
  });
});

it("on HumanEval, traces the docstring's examples through given helpers, and scores a problem that has no example", async () => {
  const row = (name: string, examples: string) => ({
    task_id: name,
    entry_point: name,
    prompt: `def mul(a, b):\n    return a * b\n\ndef ${name}(x):\n    """Square x.\n${examples}    """\n`,
    test: "def check(candidate):\n    assert candidate(77) == 5929",
  });
  const { evaluations, asked } = await runPreset(
    [row("worded", "    For x = 3, the output should be 9.\n"), row("bare", "")],
    (challenge) => `def ${/def (\w+)\(x/.exec(challenge)![1]}(x):\n    return mul(x, x)`,
  );
  expect(evaluations).toMatchObject([
    { verdict: "passed", labels: { stop: ["accepted"] }, metrics: { sawGradingTests: 0 } },
    { verdict: "passed", labels: { stop: ["no-visible-tests"] }, metrics: { strategyCalls: 1 } },
  ]);
  expect(asked.filter(({ text }) => text.includes("77"))).toEqual([]);
});

describeWithData("the published files", () => {
  const visibleIn = async (file: string) =>
    (await readBank(dataFile(file), { mbppTests: "shown" })).map(assertionsOfStatement);

  thoroughIt("give visible tests for all of MBPP+ and most of HumanEval", async () => {
    const mbpp = await visibleIn("evalplus/MbppPlus.jsonl.gz");
    expect([mbpp.filter(({ length }) => length >= 3).length, mbpp.flat().length]).toEqual([
      378, 1174,
    ]);
    const humanEval = await visibleIn("humaneval/HumanEval.jsonl.gz");
    expect(humanEval.filter(({ length }) => length > 0)).toHaveLength(152);
  });

  thoroughIt.each([
    ["humaneval/HumanEval", "humaneval/gpt-4-samples", "humaneval", "sample_passes"],
    ["evalplus/HumanEvalPlus", "humaneval/gpt-4-samples", "evalplus", "passes"],
    ["evalplus/MbppPlus", "evalplus/mbpp-gpt-4-turbo-samples", "evalplus", "passes"],
  ])(
    "%s, with recorded programs as the drafts, gets its harness's verdicts",
    async (file, samplesFile, folder, column) => {
      const byId = (path: string) => new Map(dataLines(path).map((row) => [row.task_id, row]));
      const [samples, expected] = [byId(`${samplesFile}.jsonl`), byId(`${folder}/expected.jsonl`)];
      const bank = await readBank(dataFile(`${file}.jsonl.gz`));
      const isUsed = bank.map(({ id }) => samples.has(id) && !expected.get(id).unstable);
      const used = bank.filter((_, i) => isUsed[i]);
      const lines = dataText(`${file}.jsonl.gz`).trim().split("\n");
      const { evaluations, own } = await runPreset(
        lines.filter((_, i) => isUsed[i]),
        (text) => {
          const { id, prelude = "" } = used.find(({ statement }) => text.includes(statement))!;
          const { solution, completion } = samples.get(id);
          return solution ?? prelude + completion;
        },
      );
      expect(evaluations.map(({ challenge, verdict }) => `${challenge} ${verdict}`)).toEqual(
        used.map(({ id }) => `${id} ${expected.get(id)[column] ? "passed" : "failed"}`),
      );
      expect(own.codeCheckerFinalRecall).toBeGreaterThan(0.95);
    },
    1_200_000,
  );
});
