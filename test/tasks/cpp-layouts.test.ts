/** C++ in the refute, interactive and contest tasks, on our own items in the published layouts. */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { formatTags } from "../../agents/roles/format.js";
import { evaluate, readRun, resume, type RunOptions } from "../../index.js";
import { fenceCode } from "../../languages/language.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { randomStream } from "../../support/random.js";
import { readUsaco } from "../../tasks/contest/read-usaco.js";
import { builtInInteractiveProblem } from "../../tasks/interactive/families.js";
import { judgeInteractiveProgram } from "../../tasks/interactive/judge.js";
import { readInteractBench } from "../../tasks/interactive/read-interactbench.js";
import { cppPrograms } from "../../tasks/interactive/simulated-cpp.js";
import { readRefute } from "../../tasks/refute/read-refute.js";
import { jsonLines, tempDir, tempFile, tempFolder } from "../support/files.js";
import { describeWith, THOROUGH } from "../support/needs.js";
import { playTask } from "../support/play-task.js";
import { hasCompiler, useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox({ threads: 1 });
const withoutCompiler: Sandbox = {
  get info() {
    return sandbox.info;
  },
  run: async (job) =>
    "build" in job && job.build ? { kind: "fault", message: "No compiler." } : sandbox.run(job),
  close: async () => undefined,
};

const main = (body: string) =>
  `#include <cstdio>\nint main() { int n; scanf("%d", &n); ${body} }\n`;
const BROKEN = main("undeclared();");
const TESTLIB = `#include <cstdio>
// HEADER_MARK
inline int readInt(FILE* file) { int n = -1; fscanf(file, "%d", &n); return n; }`;

/** A flat run on a model that says its lines in turn, and then repeats the last. */
async function run(options: RunOptions, lines: string[]) {
  const prompts: string[] = [];
  const warnings: string[] = [];
  const model = {
    id: "scripted",
    async complete({ messages }) {
      prompts.push(messages.map(({ content }) => content).join("\n"));
      return { text: lines[prompts.length - 1] ?? lines.at(-1), finish: "stop" as const };
    },
  };
  const [{ dir }] = await evaluate({
    search: "flat",
    model,
    sandbox,
    concurrency: 1,
    out: join(tempDir(), "run"),
    onProgress: (event) => event.type === "warning" && warnings.push(event.message),
    ...options,
  });
  const { manifest, tree } = await readRun(dir);
  return { dir, model, prompts, warnings, protocol: manifest.protocol, outcomes: tree.evaluations };
}

describeWith(hasCompiler)("REFUTE", () => {
  const row = {
    problem_id: "1A",
    statement: "Print the absolute value of n.",
    example_input: "2",
    example_output: "2",
    wrong_code: `#if !defined(ONLINE_JUDGE) || __cplusplus <= 201703\n#error\n#endif\n${main('printf("%d", n);')}`,
    wrong_code_lang: "C++20 (GCC 13-64)",
    correct_cpp: main('printf("%d", n < 0 ? -n : n);'),
    correct_python: "print(abs(int(input())))",
    validator: "assert abs(int(input())) <= 9",
  };
  const python = {
    ...row,
    problem_id: "2B",
    wrong_code: "print(input())",
    wrong_code_lang: "PyPy 3",
  };
  const bank = (...rows: object[]) => tempFile("bank.jsonl", jsonLines(rows));
  const printing = (n: number) => formatTags({ action: "submit", printer: `print(${n})` });

  it.each([
    [-3, { verdict: "passed" }],
    [3, { verdict: "failed", reason: "not_refuted" }],
  ])("judges the input %d", async (n, due) => {
    const { outcomes, prompts } = await run(
      { task: "refute", strategy: "oracle", challenges: bank(row) },
      [printing(n)],
    );
    expect(outcomes).toMatchObject([due]);
    for (const code of [row.wrong_code, row.correct_cpp])
      expect(prompts[0]).toContain(fenceCode(code, "cpp"));
  });

  it("prefers the reference in the wrong code's language", async () => {
    const items = await readRefute(
      bank(
        python,
        { ...python, problem_id: "3", correct_python: "" },
        { ...row, problem_id: "4", correct_cpp: "" },
        { ...row, problem_id: "5", correct_cpp: "", correct_python: "" },
      ),
    );
    expect(JSON.stringify(items[0])).not.toContain("Language");
    expect(items).toMatchObject([
      { reference: row.correct_python },
      { reference: row.correct_cpp, referenceLanguage: "cpp", excluded: undefined },
      { reference: row.correct_python, incorrectLanguage: "cpp", excluded: undefined },
      { excluded: { reason: "broken-item" } },
    ]);
  });

  it("takes C++ for a brute force and for an agent's run, fenced or not", async () => {
    const challenges = await readRefute(bank(row, python));
    const play = (strategy: string, falsifier: string[], item = "1A") =>
      playTask("refute", sandbox, { challenges, strategy, item }, { falsifier });
    const reply = formatTags({ generator: "print(-1)", brute_force: row.correct_cpp });
    const search = await play("random-search", [reply]);
    expect(search.ending).toBe("refuted");
    expect(search.calls[0].text).toContain("the brute force may be in C++23");

    const program = fenceCode(row.correct_cpp, "cpp");
    const experiment = formatTags({ action: "run", program, printer: "print(-7)" });
    const agent = await play("agent", [experiment, printing(-1)]);
    expect(agent.calls[1].messages.at(-1)?.content).toMatch(/^Status: finished\n\n```\n7\n/);
    expect((await play("agent", [printing(-1)], "2B")).calls[0].text).not.toContain("C++");
  });

  it("pays no model for an item that does not compile", async () => {
    const challenges = await readRefute(bank({ ...row, wrong_code: BROKEN }));
    const { outcome, calls } = await playTask("refute", sandbox, { challenges });
    expect([outcome.verdict, calls]).toEqual(["void", []]);
    expect(outcome.explanation).toMatch(/CompileError.*undeclared/);
  });

  it("runs only the Python items where there is no compiler", async () => {
    const { outcomes, warnings } = await run(
      { task: "refute", challenges: bank(row, python), sandbox: withoutCompiler },
      [printing(-3)],
    );
    expect(outcomes).toMatchObject([{ verdict: "passed" }, { verdict: "void" }]);
    expect(warnings.join()).toMatch(/C\+\+ cannot be run here.*g\+\+ or clang\+\+.*\(1A\)/);
  });
});

describeWith(hasCompiler)("InteractBench", () => {
  /** Prints n, and wants 2n. It logs no counts for a negative answer. */
  const INTERACTOR = String.raw`#include "testlib.h"
int main(int, char** argv) {
  int n = readInt(fopen(argv[1], "r"));
  printf("%d\n", n);
  fflush(stdout);
  int answer = readInt(stdin);
  if (answer >= 0) fprintf(fopen(argv[2], "w"), "queries = %d\nquery_limit = 1\n", answer ? 1 : 2);
  return answer != 2 * n;
}`;
  const PROBLEM = {
    "data/problems/a/desc.md": "Double it.",
    "data/problems/a/meta.json": JSON.stringify({ cpu_time_limit_ms: 1000, difficulty: "Easy" }),
    "data/problems/a/interactor/non_adaptive.cpp": INTERACTOR,
    "data/problems/a/cases/001.in": "4",
    "data/problems/a/cases/002.in": "5",
    "data/problems/a/cases/101.in": "-1",
  };
  const HEADER = "third_party/testlib/testlib.h";
  const published = (changes = {}) =>
    join(tempFolder({ ...PROBLEM, [HEADER]: TESTLIB, ...changes }), "data/problems");
  const options = (challenges: string) => ({
    task: "interactive",
    challenges,
    tasks: { interactive: { samples: 1 } },
  });
  const RIGHT = main('printf("%d\\n", 2 * n);');

  it("judges C++ and Python, ranks them apart, and saves the header by its digest", async () => {
    const right = await run({ ...options(published()), language: "cpp", strategy: "skeleton" }, [
      fenceCode(RIGHT, "cpp"),
    ]);
    const wrong = await run(options(published()), [fenceCode("print(input())")]);
    expect(right.outcomes).toMatchObject([{ verdict: "passed" }]);
    expect(wrong.outcomes).toMatchObject([{ verdict: "failed", reason: "WA" }]);
    expect(right.prompts[0]).toMatch(/in C\+\+17.*```cpp\n#include.* 1 s of CPU/s);
    expect(wrong.prompts[0]).toMatch(/in Python 3.* 2 s of CPU/s);
    expect([right.protocol.language, wrong.protocol.language]).toEqual(["cpp", undefined]);
    expect(right.protocol.challenges).toBe(wrong.protocol.challenges);
    const saved = readFileSync(join(right.dir, "bank.json"), "utf8");
    expect(saved).toContain("testlibDigest");
    expect(saved).not.toContain("HEADER_MARK");
  });

  it("--preset paper draws ten programs in C++, and blames one that the judge dies on", async () => {
    const challenges = published({
      "data/problems/b/desc.md": "Double it.",
      "data/problems/b/meta.json": JSON.stringify({ difficulty: "Hard" }),
      "data/problems/b/interactor/non_adaptive.py": "print(1, flush=True)\n[0][int(input())]",
      "data/problems/b/cases/001.in": "1",
    });
    const { outcomes, prompts, protocol, warnings } = await run(
      { preset: "paper", task: "interactive", search: undefined, challenges },
      [fenceCode(RIGHT, "cpp")],
    );
    expect([prompts.length, protocol.language, warnings]).toEqual([20, "cpp", []]);
    expect(outcomes).toMatchObject([
      { verdict: "passed", ratios: { easyPassAt5: { of: 1, per: 1 } } },
      { reason: "RE", ratios: { hardPassAt1: { of: 0, per: 1 }, failuresRE: { of: 10, per: 10 } } },
    ]);
  });

  it("leaves the cases of a large folder in their files, and notices a change", async () => {
    const folder = published();
    const challenges = await readInteractBench(folder, {}, 1);
    expect(challenges).toMatchObject([{ cases: [], files: { cases: ["001.in", "002.in"] } }]);
    const play = async () =>
      (await playTask("interactive", sandbox, { challenges }, { solver: [fenceCode("print(8)")] }))
        .outcome;
    expect((await play()).explanation).toMatch(/^Case 2: Its answer is wrong/);
    writeFileSync(join(folder, "a/cases/002.in"), "4");
    expect((await play()).explanation).toMatch(/have changed.*Restore them/);
  });

  it.each([
    ["QLE", "print(0)", undefined],
    ["WA", "print(-5)", undefined],
    ["CE", BROKEN, "cpp"],
  ])("gives %s to %j", async (verdict, program, language) => {
    const [problem] = await readInteractBench(published());
    expect(await judgeInteractiveProgram(sandbox, problem, program, language)).toMatchObject({
      verdict,
    });
  });

  it("pays no model for an interactor that does not build", async () => {
    const challenges = await readInteractBench(
      published({ "data/problems/a/interactor/non_adaptive.cpp": BROKEN }),
    );
    const { outcome, calls } = await playTask("interactive", sandbox, { challenges });
    expect([outcome.verdict, outcome.reason, calls]).toEqual(["void", "broken-judge", []]);
  });

  it("names the remedy for a missing header, a changed one and a missing compiler", async () => {
    const [problem] = await readInteractBench(join(tempFolder(PROBLEM), "data/problems"));
    expect(problem.excluded?.explanation).toMatch(/testlib\.h.*third_party\/testlib/);

    const folder = published();
    const twice = { ...options(folder), tasks: { interactive: { samples: 2 } }, maxCalls: 1 };
    const { dir, model } = await run(twice, ["No idea."]);
    writeFileSync(join(folder, "../..", HEADER), "");
    await expect(resume(dir, { model, sandbox, maxCalls: 9 })).rejects.toThrow(
      /has changed.*Restore it/,
    );

    await expect(
      run({ task: "interactive", language: "cpp", sandbox: withoutCompiler }, []),
    ).rejects.toThrow(/g\+\+ or clang\+\+/);
  });

  it.each(["game", "bit", "math", "data_structures", "graph", "greedy"])(
    "the simulated solver has C++ for %s",
    async (name) => {
      const problem = builtInInteractiveProblem(name, "very hard", randomStream(0), {
        cases: THOROUGH ? 100 : 4,
      });
      const { right, faulty } = cppPrograms(problem.reference!)!;
      const verdicts: string[] = [];
      for (const program of THOROUGH || name === "game" ? [right, ...faulty] : [right])
        verdicts.push((await judgeInteractiveProgram(sandbox, problem, program, "cpp")).verdict);
      expect(verdicts).toEqual(["OK", "PE", "QLE"].slice(0, verdicts.length));
    },
  );
});

describeWith(hasCompiler)("USACOArena", () => {
  const RIGHT = main('printf("1 %d", n - 1);');
  const WRONG = '#include <cstdio>\nint main() { puts("no idea"); }';
  const CHECKER = `#include "testlib.h"
int main(int, char** argv) {
  FILE* output = fopen(argv[2], "r");
  return readInt(output) + readInt(output) != readInt(fopen(argv[1], "r"));
}`;
  const TESTS = "usaco_2025/tests/split";
  const published = (files: object = { [`${TESTS}/checker.cpp`]: CHECKER, "testlib.h": TESTLIB }) =>
    tempFolder({
      "usaco_2025_dict.json": JSON.stringify({
        split: {
          name: "Split",
          description: "Print two numbers that add up to n.",
          problem_level: "silver",
          solution: RIGHT,
        },
      }),
      [`${TESTS}/1.in`]: "6",
      [`${TESTS}/1.out`]: "3 3",
      ...files,
    });
  const act = (action: string, parameters: object = {}) => JSON.stringify({ action, parameters });
  const submit = (solution: string, language = "cpp") =>
    act("SUBMIT_SOLUTION", { problem_id: "split", solution, language });
  const play = (challenges: string, lines: string[], more: RunOptions = { language: "cpp" }) =>
    run(
      {
        task: "contest",
        challenges,
        prices: { scripted: { input: 1, output: 1 } },
        tasks: { contest: { repetitions: 1 } },
        ...more,
      },
      [...lines, act("TERMINATE")],
    );

  it("runs trials and submissions in C++, and lets the checker decide", async () => {
    const right = await play(published(), [
      act("TEST_CODE", { code: RIGHT, language: "C++17", test_cases: [{ input: "9" }] }),
      submit(fenceCode(RIGHT, "cpp")),
    ]);
    expect(right.outcomes).toMatchObject([
      { verdict: "passed", metrics: { points: 2, pointsOfReferences: 2, pointsOfStubborn: 0 } },
    ]);
    expect(right.prompts[0]).toMatch(/Programs are C\+\+17.*"language": "cpp"/s);
    expect(right.prompts[1]).toContain("Case 1: finished\n1 8");

    const wrong = await play(published(), [submit(WRONG), submit(BROKEN), submit("", "python")]);
    expect(wrong.outcomes).toMatchObject([{ verdict: "failed" }]);
    expect(wrong.prompts.at(-1)).toMatch(/WA: 0 of 1.*CE: 0 of 1.*Only C\+\+17/s);
    expect(wrong.protocol).toMatchObject({
      language: "cpp",
      challenges: right.protocol.challenges,
    });
  });

  it("takes a checker in Python, which needs no compiler", async () => {
    const checker =
      "import sys\nn, out = (open(name).read() for name in sys.argv[1:3])\nassert sum(map(int, out.split())) == int(n)";
    const { outcomes } = await play(
      published({ [`${TESTS}/checker.py`]: checker }),
      [submit("print(1, 1)", "python"), submit("print(2, 4)", "python")],
      { sandbox: withoutCompiler },
    );
    expect(outcomes).toMatchObject([
      { metrics: { points: 2, submissions: 2, pointsOfReferences: 0 } },
    ]);
  });

  it("pays no model if a checker is broken, or lacks its header or a compiler", async () => {
    const { outcomes, prompts } = await play(published({ [`${TESTS}/checker.cpp`]: BROKEN }), []);
    expect([outcomes[0].verdict, prompts]).toEqual(["void", []]);
    await expect(
      readUsaco(published({ [`${TESTS}/checker.cpp`]: CHECKER }), { options: { contests: 1 } }),
    ).rejects.toThrow(/checker\.cpp includes testlib\.h/);
    await expect(play(published(), [], { sandbox: withoutCompiler })).rejects.toThrow(
      /g\+\+ or clang/,
    );
  });
});
