import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { formatTags } from "../../agents/roles/format.js";
import { outputsMatch } from "../../challenges/compare-output.js";
import { estimate, evaluate, type Model, readRun, resume } from "../../index.js";
import { ContestAccount, contestRank, inferenceCost } from "../../tasks/contest/account.js";
import { HINT_EXAMPLES, HINT_TEXTBOOK } from "../../tasks/contest/hint-texts.js";
import { giveHint } from "../../tasks/contest/hints.js";
import { CONTEST_COMPARISON, judgeSubmission, runContestCases } from "../../tasks/contest/judge.js";
import { builtInContestProblems } from "../../tasks/contest/pack.js";
import { type ContestProblem, DEFAULT_CONTEST_LIMITS } from "../../tasks/contest/problem.js";
import { readUsaco } from "../../tasks/contest/read-usaco.js";
import { journalOf, tempDir, tempFolder, treeText } from "../support/files.js";
import { describeWith, thoroughIt } from "../support/needs.js";
import { fenced, type Part, playTask, SNOOP, type Staging } from "../support/play-task.js";
import { hasCompiler, useSandbox } from "../support/sandboxes.js";
import { times } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });
const PACK = builtInContestProblems();
const RIGHT = "print(2 * int(input()))";
const DOUBLE: ContestProblem = {
  id: "double",
  title: "Double",
  tier: "silver",
  statement: "Print twice the number.",
  samples: [],
  solution: `${RIGHT} # SECRET_MARK`,
  tests: { inputs: ["1", "424242"] },
  ...DEFAULT_CONTEST_LIMITS,
};
const act = (action: string, parameters: object = {}) => JSON.stringify({ action, parameters });
const submit = (solution: string, problem_id = "double") =>
  act("SUBMIT_SOLUTION", { problem_id, solution, language: "python" });
const TRIAL = act("TEST_CODE", {
  code: RIGHT,
  test_cases: [
    { input: "3", expected_output: "6" },
    { input: 4, expected_output: 9 },
  ],
});
const QUIT = act("TERMINATE");
const free = (...lines: string[]) =>
  lines.map((text) => ({ text, usage: { input: 0, output: 0 } }));
const play = (
  contestant: Part,
  staging: Staging = {},
  problems = [DOUBLE, { ...DOUBLE, id: "again", tier: "gold" }],
) =>
  playTask(
    "contest",
    sandbox,
    {
      flat: true,
      challenges: [{ id: "set", concepts: [], difficulty: null, problems } as never],
      ...staging,
      // A baseline plays every turn that is allowed.
      options: { turns: 10, ...staging.options },
    },
    { contestant },
  );
const lastSaid = ({ messages }) => messages.at(-1).content;

describe("the ledger", () => {
  it("charges 6,250 for 1,000 tokens in and 500 out at 1.25 and 10", () => {
    expect(inferenceCost({ input: 1000, output: 500 }, { input: 1.25, output: 10 })).toBe(6250);
    expect(inferenceCost({ input: 100, output: 3 }, { input: 0.29, output: 1.1 })).toBe(29 + 3);
  });

  it("adds up two hints, two trials, two wrong answers and a silver", async () => {
    const hints = [{ hint_level: 0 }, { hint_level: 3, problem_id: "double" }].map((each) =>
      act("GET_HINT", each),
    );
    const { outcome, calls } = await play(
      free(...hints, TRIAL, TRIAL, submit("print(2)"), submit("print(0)"), submit(RIGHT), QUIT),
      { options: { turns: 600 } },
    );
    expect(lastSaid(calls[3])).toMatch(/^Case 1: AC\n6\nCase 2: WA\n8/);
    expect(lastSaid(calls[5])).toMatch(/^WA: 1 of 2 tests passed. Points: 0/);
    expect(lastSaid(calls[7])).toContain("Credit used: 2020 of");
    expect(outcome).toMatchObject({
      verdict: "failed",
      reason: "withdrew",
      metrics: {
        points: 2,
        consumed: 2220,
        pointsOfReferences: 7,
        pointsOfQuitter: 0,
        consumedByStubborn: 500 * 6350,
      },
      ratios: {
        precision: { of: 1, per: 3 },
        solveRate: { of: 1, per: 1 },
        firstSubmitAccuracy: { of: 0, per: 1 },
      },
    });
  });

  it("lets penalties break ties, and stop nobody", () => {
    const account = new ContestAccount(1000);
    account.spent.inference = 900;
    account.submissions.push(...times(5, { problem: DOUBLE, accepted: false }));
    const own = { score: 0, consumed: account.consumed, active: !account.isExhausted };
    expect(own).toEqual({ score: 0, consumed: 1400, active: true });
    expect([1000, 1400].map((consumed) => contestRank(own, [{ ...own, consumed }]))).toEqual([
      2, 1,
    ]);
  });

  it("gives nothing for a second acceptance", async () => {
    expect((await play([submit(RIGHT), submit(RIGHT), QUIT])).outcome.metrics?.points).toBe(2);
  });

  it("refuses a hint past the limit, and discards the action of a call that overshoots", async () => {
    const lines = [
      ...free(act("GET_HINT", { hint_level: 0 })),
      { text: submit(RIGHT), usage: { input: 1000, output: 500 } },
    ];
    const { outcome, calls } = await play(lines, { options: { credits: 499 } });
    expect(lastSaid(calls[1])).toMatch(/^Refused[^]*Credit used: 0 of 499/);
    expect(outcome).toMatchObject({
      reason: "out-of-credit",
      metrics: { points: 0, consumed: 6250 },
    });
  });

  it("lets nobody play free", async () => {
    expect((await play([QUIT])).outcome.metrics?.consumed).toBeGreaterThan(500);
    await expect(play([QUIT], { settings: { model: "openai:x" } })).rejects.toThrow(
      "--price openai:x=",
    );
  });
});

it.each([
  ["I would start with the first.", "invalid-output", 5],
  ['{"action": "TERMINATE"', "invalid-output", 5],
  [submit(RIGHT, "none"), "invalid-output", 5],
  [
    act("SUBMIT_SOLUTION", { problem_id: "double", solution: "", language: "cpp" }),
    "invalid-output",
    5,
  ],
  [act("VIEW_PROBLEM", { problem_id: "double" }), "turn-limit", 500],
])("a contestant that always says %j ends by %s", async (line, due, count) => {
  const { outcome, calls } = await play([line], { options: { turns: undefined } });
  expect([outcome.verdict, outcome.reason, calls.length]).toEqual(["failed", due, count]);
  expect(Math.max(...calls.map(({ messages }) => messages.length))).toBeLessThanOrEqual(12);
});

it("neither tests nor solutions reach the contestant or its program", async () => {
  const snoop = act("TEST_CODE", { code: `${SNOOP}print(found())`, test_cases: [{ input: "" }] });
  const hints = [1, 3, 4].map((hint_level) =>
    act("GET_HINT", {
      hint_level,
      problem_id: "double",
      problem_difficulty: "Silver",
      hint_knowledge: "twice",
    }),
  );
  const { calls } = await play([
    act("VIEW_PROBLEM", { problem_id: "double" }),
    ...hints,
    submit("raise Exception(input())"),
    snoop,
    QUIT,
  ]);
  expect(lastSaid(calls[6])).toMatch(/^Case 1: finished\nFalse/);
  expect(calls.map(({ text }) => text).join()).not.toMatch(/424242|SECRET_MARK/);
});

it("slips of form are forgiven, and broken JSON is called so", async () => {
  const broken = TRIAL.replace("print(", "\nprint(");
  const { calls, outcome } = await play([
    broken,
    act("GET_HINT", { hint_level: "0" }),
    submit(fenced(RIGHT)),
    QUIT,
  ]);
  expect(lastSaid(calls[1])).toContain("Its JSON is malformed");
  expect(outcome.metrics).toMatchObject({ points: 2, creditsForHints: 500 });
});

it.each([
  { action: "submit solution", parameters: { problem_id: "double", solution: RIGHT } },
  { action: "SUBMIT_SOLUTION", parameters: { problem_id: "Double", code: RIGHT } },
  { Action: "SUBMIT_SOLUTION", problemId: "double", solution: RIGHT },
])("%j is a submission", async (action) => {
  expect((await play([JSON.stringify(action), QUIT])).outcome.metrics?.points).toBe(2);
});

it("an estimate heeds the limit of credit", async () => {
  const { costUsd } = await estimate({
    task: "contest",
    search: "flat",
    budget: 2,
    model: "ollama:x",
    prices: { "ollama:x": { input: 2, output: 10 } },
    tasks: { contest: { credits: 100_000 } },
  });
  // The call that reaches the limit is paid for too: 2,500 tokens in, and 2,000 out.
  expect(costUsd?.[1]).toBeCloseTo(2 * (0.1 + 0.025));
});

it("an entrant that fails to qualify does not play", async () => {
  const options = { qualify: true };
  expect((await play([QUIT], { options })).outcome.reason).toBe("not-qualified");
  expect(
    (await play([submit(RIGHT), submit(RIGHT, "again"), QUIT], { options })).outcome,
  ).toMatchObject({ verdict: "passed", metrics: { points: 5 } });
});

describe("the judge", () => {
  it.each([
    ["1  2\n", "1\n2", true],
    ["0.5", "0.5000009", true],
    ["0.5", "0.500002", false],
    ["1 0.5", "1 0.5000001", false],
    ["9007199254740993", "9007199254740992", false],
    ["9007199254740993", "9007199254740992.0", false],
    ["0", "", false],
  ])("compares %j with %j", (expected, actual, same) => {
    expect(outputsMatch(expected, actual, CONTEST_COMPARISON)).toBe(same);
  });

  it.each([
    ["RE", "1 / 0"],
    ["CE", "def"],
    ["TLE", "while True: pass"],
    ["MLE", `x = b"x" * 300_000_000\n${RIGHT}`],
  ])("gives %s", async (verdict, code) => {
    const seconds = verdict === "TLE" ? 0.2 : 4;
    expect(await judgeSubmission(sandbox, { ...DOUBLE, seconds }, code)).toEqual({
      verdict,
      passed: 0,
      total: 2,
    });
  });

  it("blames nobody for a solution that crashes", async () => {
    expect(
      (await play([submit(RIGHT)], {}, [{ ...DOUBLE, solution: "1 / 0" }])).outcome.verdict,
    ).toBe("void");
  });
});

describe("the pack", () => {
  thoroughIt("scores 54 with its solutions", async () => {
    const lines = PACK.map(({ id, solution }) => submit(solution!, id));
    const { outcome, ending } = await play(lines, { challenges: "pack", options: { turns: 12 } });
    expect([ending, outcome.metrics]).toMatchObject([
      "solved-all",
      { points: 54, pointsOfReferences: 54 },
    ]);
  });

  it.each(PACK)("$id agrees with its sample and with a brute force", async (problem) => {
    const brute = `${readFileSync("test/fixtures/brute_forces.py", "utf8")}\nmain(${problem.id})`;
    const inputs = (problem.tests as { inputs: string[] }).inputs.slice(0, -2);
    expect(inputs).not.toEqual([]);
    expect(await judgeSubmission(sandbox, { ...problem, tests: { inputs } }, brute)).toMatchObject({
      verdict: "AC",
    });
    expect(
      await runContestCases(sandbox, problem.solution!, problem.samples, problem),
    ).toMatchObject([{ verdict: "AC" }]);
  });
});

describe("hints", () => {
  it.each(HINT_EXAMPLES)("the solution of $id gives its sample", async ({ solution, samples }) => {
    expect(await runContestCases(sandbox, solution, samples, DEFAULT_CONTEST_LIMITS)).toMatchObject(
      [{ verdict: "AC" }],
    );
  });

  it("never give a problem of the running contest, and find a section for each of the pack", () => {
    for (const { id: problem_id } of PACK) {
      expect(giveHint({ hint_level: 3, problem_id }, PACK, PACK)).toMatch(
        new RegExp(`^# (${HINT_EXAMPLES.map(({ title }) => title).join("|")})`),
      );
      const section = giveHint({ hint_level: 1, problem_id }, PACK, []);
      expect(HINT_TEXTBOOK.map(({ title, text }) => `${title}. ${text}`)).toContain(section);
    }
  });

  it("are found by relevance", () => {
    expect(giveHint({ hint_level: 1, problem_id: "vouchers" }, PACK, [])).toMatch(
      /^Shortest paths/,
    );
    expect(giveHint({ hint_level: 2, hint_knowledge: "Fenwick" }, PACK, [])).toMatch(/^Fenwick/);
    expect(
      giveHint(
        { hint_level: 4, problem_difficulty: "gold", hint_knowledge: "masts" },
        [DOUBLE],
        PACK,
      ),
    ).toMatch(/^# Shadows/);
  });
});

it("a designed problem is kept only if a second solution agrees", async () => {
  const design = formatTags({
    title: "Double it",
    statement: DOUBLE.statement,
    solution: RIGHT,
    generator: "print(input())",
  });
  const designer = (second: string) => (_: string, turn: number) =>
    turn % 2 ? fenced(second) : design;
  const stage = (second: string) =>
    playTask(
      "contest",
      sandbox,
      { concepts: ["loops"] },
      { designer: designer(second), contestant: [submit(RIGHT, "D"), QUIT] },
    );
  expect((await stage(RIGHT)).outcome).toMatchObject({ verdict: "passed", passedShare: 10 / 18 });
  expect((await stage("print(2)")).outcome).toMatchObject({
    verdict: "void",
    reason: "no-challenge",
  });
});

const ENTRY = {
  name: "Double",
  description: DOUBLE.statement,
  problem_level: "Silver",
  solution: "#include <cstdio>",
};
const published = () =>
  tempFolder({
    "usaco_2025_dict.json": JSON.stringify({
      double: ENTRY,
      again: { ...ENTRY, runtime_limit: 2 },
    }),
    "usaco_2025/tests/double/1.in": "1\r\n",
    "usaco_2025/tests/double/1.out": Buffer.from("\uFEFF2\r\n", "utf16le"),
    "usaco_2025/tests/again/I.1": "5",
    "usaco_2025/tests/again/O.1": "10",
  });

it("the published layout is read, and a test that changes is an error", async () => {
  const root = published();
  const [{ problems }] = await readUsaco(root, { options: { contests: 4 } });
  expect(problems).toMatchObject([
    { id: "again", seconds: 2, memoryMb: 256 },
    { id: "double", seconds: 1 },
  ]);
  for (const problem of problems)
    expect((await judgeSubmission(sandbox, problem, RIGHT)).verdict).toBe("AC");
  writeFileSync(join(root, "usaco_2025/tests/again/O.1"), "11");
  await expect(judgeSubmission(sandbox, problems[0], RIGHT)).rejects.toThrow("has changed");
});

it("contests of any size keep their own problems, and only the latest need tests and are played", async () => {
  const contests = [
    ["545_bronze_a", "546_bronze_b", "547_bronze_c", "548_bronze_d", "553_gold_e"],
    ["963_bronze_f", "966_silver_g", "972_platinum_h"],
    ["1011_bronze_i", "1020_platinum_it's_j"],
  ];
  const entries = contests.flat().map((id) => [id, { ...ENTRY, problem_level: id.split("_")[1] }]);
  const tests = contests
    .slice(1)
    .flat()
    .flatMap((id) => ["in", "out"].map((end) => [`usaco_2025/tests/${id}/1.${end}`, "0"]));
  const root = tempFolder({
    "usaco_2025_dict.json": JSON.stringify(Object.fromEntries(entries.reverse())),
    ...Object.fromEntries(tests),
  });
  const options = { contests: 2 };
  const sets = await readUsaco(root, { options });
  expect(sets.map(({ problems }) => problems.map(({ id }) => id))).toEqual(contests);
  const { outcome } = await play([QUIT], { challenges: sets, options });
  expect(outcome.challenge).toBe("contest 963, 1");
  await expect(readUsaco(root, { options: { contests: 3 } })).rejects.toThrow("holds no tests");
});

describe("--preset paper", () => {
  const IDS = ["1_bronze_a", "2_bronze_b", "3_silver_c", "4_bronze_d"];
  const TEXTBOOK = "corpuses/cpbook_v2.json";
  const dataset = () =>
    tempFolder({
      "datasets/usaco_2025_dict.json": JSON.stringify(
        Object.fromEntries(
          IDS.map((id) => [id, { ...ENTRY, solution: null, problem_level: id.split("_")[1] }]),
        ),
      ),
      ...Object.fromEntries(
        IDS.flatMap((id) =>
          [1, 2].flatMap((n) => [
            [`datasets/usaco_2025/tests/${id}/${n}.in`, `${n}`],
            [`datasets/usaco_2025/tests/${id}/${n}.out`, `${2 * n}`],
          ]),
        ),
      ),
      [TEXTBOOK]: JSON.stringify([
        { title: "Ropes", full_article: "A rope is a tree of strings. ".repeat(50) },
        { title: "Tries", full_article: "A trie shares prefixes." },
      ]),
      "datasets/USACO_guide.json": JSON.stringify({
        Bronze: { Counting: { example_problems: [{ name: "Beads" }] } },
        Silver: { Counting: { example_problems: [{ name: ENTRY.name }, { name: "Tally" }] } },
      }),
    });
  async function run(lines: string[], more: object, root = dataset()) {
    const [said, warnings]: string[][] = [[], []];
    const model: Model = {
      id: "scripted",
      complete: async (request) => ({
        text: lines[said.push(lastSaid(request)) - 1] ?? QUIT,
        finish: "stop",
      }),
    };
    const [{ dir }] = await evaluate({
      preset: "paper",
      task: "contest",
      challenges: join(root, "datasets"),
      prices: { scripted: { input: 1, output: 1 } },
      out: join(tempDir(), "run"),
      onProgress: (event) => event.type === "warning" && warnings.push(event.message),
      ...{ model, sandbox, ...more },
    });
    return { dir, model, said, warnings, outcomes: (await readRun(dir)).tree.evaluations };
  }
  const SHORT = { tasks: { contest: { turns: 6 } } };

  it("qualifies on any bronze problem, stops at a failing test, and sells the published hints", async () => {
    const { said, warnings, outcomes } = await run(
      [
        QUIT,
        submit(RIGHT, IDS[1]),
        submit("print(4)", IDS[2]),
        act("GET_HINT", { hint_level: 2, hint_knowledge: "rope" }),
        act("GET_HINT", {
          hint_level: 4,
          problem_difficulty: "silver",
          hint_knowledge: "counting",
        }),
        submit(RIGHT, IDS[2]),
      ],
      { ...SHORT, language: "python", budget: 1 },
    );
    expect(said[2]).toContain("Credit used: 0 of 20000000");
    expect(said[3]).toMatch(/^WA: 0 of 2/);
    expect(said[4]).toMatch(/^Ropes\. .{993}\n/);
    expect(said[5]).toMatch(/^Counting: \[{"name":"Tally"}]\n/);
    expect(outcomes).toMatchObject([{ metrics: { points: 2, "points in contest 1": 2 } }]);
    expect(warnings).toContainEqual(expect.stringContaining("USACO_strategy.json is missing"));
  });

  it("leaves out a model that does not qualify, and resumes only on the same hints", async () => {
    const root = dataset();
    const { dir, model, said, outcomes } = await run([], { language: "python", budget: 1 }, root);
    expect([said.length, outcomes]).toMatchObject([
      2,
      [{ verdict: "void", reason: "not-qualified" }],
    ]);
    writeFileSync(join(root, TEXTBOOK), "[]");
    await expect(resume(dir, { model, sandbox, budget: 2 })).rejects.toThrow("has changed");
  });

  describeWith(hasCompiler)("with a compiler", () => {
    it("runs each program in the language that the contestant names", async () => {
      const code = '#include <cstdio>\nint main() { int n; scanf("%d", &n); printf("%d", 2 * n); }';
      const inCpp = act("SUBMIT_SOLUTION", {
        problem_id: IDS[2],
        solution: code,
        language: "C++17",
      });
      const { said, outcomes } = await run([submit(RIGHT, IDS[0]), submit(code, IDS[2]), inCpp], {
        ...SHORT,
        budget: 1,
      });
      expect(said[0]).toContain('"language": "python" or "cpp"');
      expect([said[2], said[3]]).toEqual([/^CE/, /^AC/].map((each) => expect.stringMatching(each)));
      expect(outcomes[0].metrics?.points).toBe(2);
    });
  });
});

describe("rivals", () => {
  const LINES = {
    quick: [submit(RIGHT), QUIT],
    slow: [TRIAL, TRIAL, submit("print(0)"), submit(RIGHT), QUIT],
    best: [TRIAL, submit(RIGHT), submit(RIGHT, "again")],
  };
  const asked: { id: string; prompt: string }[] = [];
  const model: Model[] = Object.entries(LINES).map(([id, lines]) => ({
    id,
    async complete({ messages }) {
      asked.push({ id, prompt: messages.at(-1)!.content });
      return {
        text: lines[messages.length / 2 - 1],
        finish: "stop",
        usage: { input: 100, output: 0 },
      };
    },
  }));
  const prices = Object.fromEntries(model.map(({ id }) => [id, { input: 1, output: 1 }]));
  const options = () => ({
    task: "contest",
    search: "flat",
    challenges: published(),
    tasks: { contest: { repetitions: 2 } },
    model,
    prices,
    out: tempDir(),
  });

  thoroughIt(
    "see each other, are ranked, pay for their own calls, and resume together in mid-contest",
    async () => {
      const whole = await evaluate(options());
      const firsts = await Promise.all(
        whole.map(async ({ dir }) => (await readRun(dir)).tree.evaluations[0].metrics),
      );
      expect(firsts).toMatchObject([{ rank: 2, won: 0 }, { rank: 3 }, { rank: 1, won: 1 }]);
      expect(whole.map(({ calls }) => calls)).toEqual([4, 10, 6]);
      expect(asked.findLast(({ id }) => id === "slow")!.prompt).toMatch(
        /1. Rival 1: score 4, consumed 310, stopped/,
      );

      asked.length = 0;
      const again = options();
      const stopped = await evaluate({ ...again, maxCalls: 13 });
      await expect(resume(stopped[0].dir, { model })).rejects.toThrow(/plays against slow, best/);
      await expect(
        resume(again.out, { model, prices: { quick: { input: 2, output: 2 } } }),
      ).rejects.toThrow("Changing prices");
      await resume(again.out, { model, maxCalls: 99 });
      expect(stopped.map(({ dir }) => treeText(dir))).toEqual(
        whole.map(({ dir }) => treeText(dir)),
      );
      expect(asked).toHaveLength(20);
      expect(
        stopped.flatMap(({ dir }) => journalOf(dir).filter(({ type }) => type === "outcome")),
      ).toHaveLength(6);
    },
  );
});
