/** Runs each command of docs/papers.md, on items of our own in the layout of the paper's data. */

import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { readRun } from "../index.js";
import { faultlineJson } from "./support/faultline.js";
import { jsonLines, tempDir, tempFile, tempFolder } from "./support/files.js";
import { describeWith } from "./support/needs.js";
import { psb2Folder } from "./support/psb2.js";
import { hasCompiler } from "./support/sandboxes.js";

const bankOf = (record: object) => tempFile("bank.jsonl", jsonLines([record]));

const apps = () =>
  bankOf({
    id: 1,
    question: "Print twice the number.",
    input_output: JSON.stringify({ inputs: ["1\n", "2\n"], outputs: ["2\n", "4\n"] }),
  });

const mbpp = () =>
  bankOf({
    task_id: 1,
    text: "Write a function that doubles a number.",
    code: "def double(n):\n    return 2 * n",
    test_list: ["assert double(1) == 2", "assert double(2) == 4"],
  });

const refute = () =>
  bankOf({
    problem_id: "1A",
    statement: "Print the absolute value of n.",
    example_input: "2",
    example_output: "2",
    wrong_code: "print(input())",
    wrong_code_lang: "PyPy 3",
    correct_python: "print(abs(int(input())))",
    validator: "assert abs(int(input())) <= 9",
  });

const interactBench = () =>
  tempFolder({
    "a/desc.md": "Double the number.",
    "a/meta.json": JSON.stringify({ difficulty: "Easy" }),
    "a/cases/001.in": "4",
    "a/interactor/non_adaptive.py": [
      "import sys",
      "open(sys.argv[2], 'w').write('queries=0\\nquery_limit=1\\n')",
      "print(4, flush=True)",
      "sys.exit(sys.stdin.readline().strip() != '8')",
    ].join("\n"),
  });

const codeArc = () =>
  tempFolder({
    "dataset/anonymous/1.py": "def solution(n):\n    return 2 * n\n",
    "prompt_invocations/anonymous/num_invocations=10/llm/invocations.json": JSON.stringify({
      1: [1, 2, 3].map((n) => ({ input: `print(solution(${n}))` })),
    }),
  });

const falsifyBench = () =>
  bankOf({
    game_id: 1,
    target_hypothesis: "animal",
    sampling_hypothesis: "owl",
    initial_examples: ["barn owl", "tawny owl", "owlet"],
    distance: 6,
  });

/** Each paper's data, and the protocol that its run records. Runs are ranked and resumed by that. */
const PAPERS = {
  PrismBench: [undefined, "coding in python: repair (fixerRevisesTests true)"],
  "A-ProS": [apps, "coding in cpp: a-pros (paper, maxCalls 3) (split none)"],
  SEIDR: [
    psb2Folder,
    "coding in python: seidr (paper, strictStderr true, draftTests 5, maxCalls 2)",
  ],
  QualityFlow: [
    mbpp,
    "coding in python: qualityflow (paper, visible statement, maxCalls 6) (mbppTests shown)",
  ],
  PyCapsule: [mbpp, "coding in python: pycapsule (paper)"],
  CodeT: [apps, "coding in python: codet (paper, stdio function, greedyBaseline true, maxCalls 4)"],
  "Tree-of-Code": [undefined, "tool-use in python: tree-of-code (paper, vote model)"],
  CodePRM: [apps, "coding in python: codeprm (paper, maxCalls 6, scorer judge) (split halves)"],
  REFUTE: [refute, "refute in python: agent"],
  InteractBench: [interactBench, "interactive in cpp: zero-shot (trustJudge true)"],
  CodeARC: [codeArc, "induction in python: query (adversary true, expressions true)"],
  USACOArena: [
    () => resolve("test/fixtures/usaco"),
    "contest in python or cpp: compete (qualify true, qualifiers 3, unqualified void, turns 10000, chooseLanguage true, stopAtFailure true)",
  ],
  FalsifyBench: [falsifyBench, "rule-discovery in python: play (oracle self, countdown false)"],
  "Failing to Explore": [undefined, "exploration in python: single"],
} as const;

const COMMANDS = new Map(
  [...readFileSync("docs/papers.md", "utf8").matchAll(/^\| \[(.+?)\]\(.*?\| `(.+?)`/gm)].map(
    ([, paper, command]) => [paper, command],
  ),
);

/** A simulated model cannot read these challenges, and would use every call that a paper allows. */
const FEW_CALLS = `strategies:
  a-pros: { maxCalls: 3 }
  seidr: { maxCalls: 2 }
  qualityflow: { maxCalls: 6 }
  codet: { maxCalls: 4 }
  codeprm: { maxCalls: 6 }`;

it("the table has a command for each of these papers", () => {
  expect([...COMMANDS.keys()]).toEqual(Object.keys(PAPERS));
});

describeWith(hasCompiler)("the command of", () => {
  it.each(Object.entries(PAPERS))("%s runs its protocol", async (paper, [data, protocol]) => {
    const path = data?.();
    const values = {
      ...{ FILE: path, FOLDER: path, PSB2_FOLDER: path },
      ...{ M: "sim:strong", NAME: "agent", PATH: "python3" },
    };
    const flags = COMMANDS.get(paper)!
      .split(" ")
      .map((word) => values[word] ?? word);
    const cwd = tempDir();
    const short = ["--budget", "1", "--config", tempFile("calls.yaml", FEW_CALLS)];
    await faultlineJson(
      ["run", "--preset", "paper", "--model", "sim:strong", ...flags, ...short, "--out", "run"],
      { cwd },
    );

    const { manifest, tree } = await readRun(join(cwd, "run"));
    const { task, strategy, language = "python" } = manifest.protocol;
    expect(tree.evaluations[0].verdict).toMatch(/passed|failed/);
    expect(`${task} in ${language}: ${strategy}`).toBe(protocol);

    const { models } = await faultlineJson(["report", "run", "--full"], { cwd });
    expect(models).toHaveLength(1);
    if (paper !== "PrismBench") return;
    await faultlineJson(["export", "run", "--format", "svg", "--out", "figures"], { cwd });
    expect(readdirSync(join(cwd, "figures"))).toContain("growth.svg");
  });
});
