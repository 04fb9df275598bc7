import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { withoutExamples } from "../../agents/strategies/examples.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { evaluate, type Model, readRun, type RunOptions } from "../../index.js";
import { fenceCode } from "../../languages/language.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { ModelRequest } from "../../models/model.js";
import { dataFile, dataLines } from "../support/data.js";
import { tempDir } from "../support/files.js";
import { describeWithData, thoroughIt } from "../support/needs.js";
import { useSandbox } from "../support/sandboxes.js";
import { pooled, SQUARE } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });

async function runPreset(
  row: object,
  reply: (request: ModelRequest) => string,
  more: RunOptions = {},
) {
  const dir = tempDir();
  const [challenges, out] = [join(dir, "bank.jsonl"), join(dir, "run")];
  writeFileSync(challenges, JSON.stringify(row));
  const prompts: string[] = [];
  const model: Model = {
    id: "scripted:sampler",
    complete(request) {
      prompts.push(request.messages.map(({ content }) => content).join("\n"));
      return Promise.resolve({ text: reply(request), finish: "stop" });
    },
  };
  await evaluate({ preset: "paper", strategy: "codet", challenges, model, out, sandbox, ...more });
  const { evaluations } = (await readRun(out)).tree;
  return { verdict: evaluations[0].verdict, prompts, own: pooled(evaluations) };
}

const STATEMENT = "Square n.\n\n-----Input-----\nn\n\n-----Output-----\nIts square.";
const APPS_ROW = {
  problem_id: 1,
  question: `${STATEMENT}\n\n-----Examples-----\nInput\n12\n\nOutput\n144\n\n-----Note-----\nIt is 144.`,
  input_output: JSON.stringify({ inputs: ["12\n", "7\n"], outputs: ["144\n", "49\n"] }),
};
const HEADER = "def solution(stdin: str) -> str";

it("on APPS, ranks 100 functions of the input, without the examples, beside a greedy one", async () => {
  let drawn = 0;
  const { verdict, prompts, own } = await runPreset(APPS_ROW, ({ prompt, temperature }) => {
    if (prompt?.id === "codet.assertions") return 'assert solution("3") == "9\\n"';
    const isRight = temperature !== 0 && ++drawn % 4 === 0;
    return fenceCode(`${HEADER}:\n    return str(int(stdin) ${isRight ? "**" : "*"} 2)`);
  });
  expect(prompts).toHaveLength(201);
  expect(prompts.filter((text) => text.includes("144") || !text.includes(HEADER))).toEqual([]);
  expect(verdict).toBe("passed");
  expect(own).toMatchObject({
    greedyPassAt1: 0,
    baselinePassAt1: 0.25,
    baselinePassAt50: 1,
    rankedPassAt1: 1,
  });
});

it("has a base model continue that function", async () => {
  const { verdict, own } = await runPreset(
    APPS_ROW,
    ({ messages }) =>
      messages[0].content.endsWith("assert ")
        ? 'solution("3") == "9"'
        : "    return str(int(stdin) ** 2)\nprint(solution(input()))",
    { strategies: { codet: { style: "completion", solutions: 1, assertionSamples: 1 } } },
  );
  expect([verdict, own.noConsensus, own.greedyPassAt1]).toEqual(["passed", 0, 1]);
});

it.each([
  [
    "Add.\n\nInput\n\nn\n\nOutput\n\nm",
    "\n\nExamples\n\nInput\n\n1\n\nOutput\n\n2\n\nNote\n\n2.",
    "",
  ],
  [
    STATEMENT,
    "\n-----Sample Input:-----\n1\n-----Sample Output:-----\n2\n-----EXPLANATION:-----\n2.",
    "\n-----Subtasks-----\nn < 9",
  ],
  [STATEMENT, "\n-----Example-----\n-----Input-----\n1\n-----Output-----\n2", ""],
  ["Add.", "\n-----Example-----\n1 gives 2", "\n-----Input-----\nn\n-----Output-----\nm"],
  [
    "Add.\n## Notes\nn > 0",
    "\n## Sample Input 1\n#.#\n## Sample Output 1\n2",
    "\n## Limits\nn < 9",
  ],
])("keeps %j, and takes out the sections %j", (before, examples, after) => {
  const statement = before + examples + after;
  expect(withoutExamples({ ...SQUARE, stdio: true, statement }).statement).toBe(before + after);
});

describeWithData("APPS", () => {
  it("loses each statement's examples, and nothing before them", async () => {
    const bank = await readBank(dataFile("apps/apps-stdin.jsonl.gz"));
    expect(bank).toHaveLength(49);
    expect(bank.map((each) => withoutExamples(each).statement)).toEqual(
      bank.map(({ statement }) => statement.split("-----Example")[0].trimEnd()),
    );
  });

  const asFunction = (program: string) => `import io, sys
${HEADER}:
    streams = sys.stdin, sys.stdout
    sys.stdin, sys.stdout = io.TextIOWrapper(io.BytesIO(stdin.encode())), io.StringIO()
    try:
        exec(${pythonLiteral(program)}, {**globals(), "__name__": "__main__"})
    except SystemExit:
        pass
    output = sys.stdout.getvalue()
    sys.stdin, sys.stdout = streams
    return output`;

  // No assertions were recorded, so the first test stands in for them.
  thoroughIt(
    "with recorded programs as the samples, gets its harness's pass rate, and ranking lifts it",
    async () => {
      const expected = dataLines("apps/expected.jsonl");
      const all = dataLines("apps/samples.jsonl.gz").map((each, i) => ({
        ...each,
        ...expected[i],
      }));
      let lift = 0;
      for (const row of dataLines("apps/apps-stdin.jsonl.gz")) {
        const samples = all.filter((each) => each.task_id === row.problem_id && !each.unstable);
        if (samples.length === 0) continue;
        const { inputs, outputs } = JSON.parse(row.input_output);
        const waiting = [...samples];
        const { own } = await runPreset(
          row,
          ({ prompt }) =>
            prompt?.id === "codet.assertions"
              ? `assert solution(${pythonLiteral(inputs[0])}) == ${pythonLiteral(outputs[0])}`
              : fenceCode(asFunction(waiting.pop().solution)),
          {
            strategies: {
              codet: { solutions: samples.length, assertionSamples: 1, greedyBaseline: false },
            },
          },
        );
        const share = samples.filter(({ passes }) => passes).length / samples.length;
        expect(own.baselinePassAt1, String(row.problem_id)).toBeCloseTo(share, 3);
        lift += own.rankedPassAt1! - share;
      }
      expect(lift).toBeGreaterThan(0);
    },
    1_200_000,
  );
});
