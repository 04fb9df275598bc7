import { describe, expect, it } from "vitest";
import { directStrategy, repairStrategy } from "../../agents/strategies/repair.js";
import { type Message, ModelError, type Reply } from "../../models/model.js";
import { randomStream } from "../../support/random.js";
import { type CodingOptions, createCodingTask } from "../../tasks/coding/definition.js";
import { useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox({ timeoutSeconds: 0.5 });

const design = (title = "Double", four = "8") =>
  `<title>${title}</title><statement>Double x.</statement><signature>def f(x)</signature><examples>\n>>> f(4)\n${four}\n>>> f(0)\n0\n</examples>`;
const RIGHT = "def f(x):\n    return x + x  # SOLUTION_MARK";
const WRONG = "def f(x):\n    return x * x  # SOLUTION_MARK";
const TESTS = "assert f(2) == 4  # TEST_MARK\nassert f(3) == 6";

type Line = string | Partial<Reply> | Error;

/** Each role says its lines in turn, and then repeats the last. */
async function play(
  script: Record<string, Line[]>,
  {
    used = [] as string[],
    analyse = false,
    ...options
  }: Partial<CodingOptions> & { used?: string[]; analyse?: boolean } = {},
) {
  const lines: Record<string, Line[]> = {
    designer: [design()],
    tester: [TESTS],
    solver: [RIGHT],
    ...script,
  };
  const prompts: Record<string, string[]> = {};
  const ask = async (role, messages: readonly Message[]) => {
    const name = messages[0].source?.id === "reference" ? "reference" : role.name;
    const turn = (prompts[name] ??= []).push(messages.map(({ content }) => content).join("\n")) - 1;
    const line = lines[name][turn] ?? lines[name].at(-1);
    if (line instanceof Error) throw line;
    return {
      text: "",
      finish: "stop",
      ...(typeof line === "string" ? { text: line } : line),
    } as Reply;
  };
  const task = createCodingTask({
    concepts: [{ name: "loops", description: "going round" }],
    challenges: "designer",
    audit: "reference" in script,
    strategy: repairStrategy(4),
    ...options,
  });
  const outcome = await task.evaluate(
    { concepts: ["loops"], difficulty: "easy", analyse, item: "one" },
    {
      ask,
      hasModelFor: ({ name }) => name in lines,
      sandbox,
      random: randomStream(),
      usedTitles: async () => used,
      memoize: (_question, work) => work(sandbox),
      exchange: async () => [],
      claimTitle: () => undefined,
    },
  );
  return {
    outcome,
    prompts,
    calls: Object.fromEntries(Object.entries(prompts).map(([role, all]) => [role, all.length])),
  };
}

describe("what each role sees", () => {
  it("keeps tests from the solver's first prompt, and solutions from every prompt of the tester", async () => {
    const { prompts } = await play({
      tester: ["assert f(", TESTS],
      solver: [WRONG],
      fixer: [RIGHT],
    });
    expect(prompts.solver[0]).toContain("Double x.");
    expect(prompts.solver[0]).not.toMatch(/TEST_MARK|f\(3\)/);
    expect(prompts.tester).toHaveLength(2);
    expect(prompts.tester.join()).not.toContain("SOLUTION_MARK");
    expect(prompts.solver[1]).toMatch(/SOLUTION_MARK[^]*9 != 6/);
    expect(prompts.fixer[0]).toMatch(/TEST_MARK[^]*Attempt 4/);
  });

  it("tells the designer the concepts, the difficulty and the used titles, and holds it to them", async () => {
    const { prompts, outcome } = await play(
      { designer: [design("DOUBLE"), design("Twice")] },
      { used: ["Double"] },
    );
    expect(prompts.designer[0]).toMatch(/loops \(going round\)[^]*Difficulty: easy[^]*\* Double/);
    expect(outcome.title).toBe("Twice");
  });
});

describe("repair", () => {
  it("stops at the first pass", async () => {
    const { outcome, calls } = await play({ solver: [WRONG, "No idea.", RIGHT] });
    expect(outcome).toMatchObject({
      verdict: "passed",
      attempts: 3,
      attemptsAllowed: 4,
      fixerRan: false,
      firstAttemptPassed: false,
    });
    expect(calls).toMatchObject({ solver: 3, tester: 1 });
  });

  it("gives the fixer one go after four attempts, in which it cannot change the tests", async () => {
    const { outcome, calls } = await play({
      solver: [WRONG],
      fixer: [`${WRONG}\n\`\`\`python\nassert f(3) == 9\n\`\`\``],
    });
    expect(outcome).toMatchObject({
      verdict: "failed",
      reason: "wrong-answer",
      attempts: 4,
      fixerRan: true,
      erroredShare: 0,
    });
    expect(outcome.passedShare).toBeLessThan(1);
    expect(calls).toMatchObject({ solver: 4, fixer: 1 });
  });
});

it.each([
  [WRONG, "wrong-answer"],
  ["def f(x):\n    return y", "exception"],
  ["def f(x):\n    while True: pass", "too-slow"],
  ["def f(x):\n    return 'a' * 2_000_000_000", "too-large"],
  ["def f(x)\n    return", "does-not-load"],
  ["def double(x):\n    return 2 * x", "does-not-load"],
  ["I would double it.", "no-code"],
  [{ finish: "refusal" }, "refused"],
  [{ text: "```python\ndef f(x):\n    ret", finish: "length" }, "truncated"],
] as [Line, string][])("direct fails %j as %s", async (line, reason) => {
  const { outcome, calls } = await play({ solver: [line] }, { strategy: directStrategy });
  expect(outcome).toMatchObject({ verdict: "failed", reason, attempts: 1, attemptsAllowed: 1 });
  expect(calls.solver).toBe(1);
  expect(outcome.explanation?.includes("--max-tokens")).toBe(reason === "truncated");
});

describe("void", () => {
  it.each([
    ["assert f(2 == 4", "SyntaxError"],
    ["I have no tests.", "holds no tests"],
    ["assert double(2) == 4", "No test calls f"],
    ["def test_a():\n    f(2)", "pass whatever"],
  ])(
    "follows three suites like %j, and never counts against the solver",
    async (suite, complaint) => {
      const { outcome, prompts, calls } = await play({ tester: [suite] });
      expect(outcome).toMatchObject({ verdict: "void", reason: "no-suite" });
      expect(prompts.tester[2]).toContain(complaint);
      expect(calls).toMatchObject({ tester: 3, solver: 1 });
    },
  );

  it("follows three unusable designs", async () => {
    const { outcome, calls } = await play({ designer: ["Hello."] });
    expect([outcome.verdict, outcome.reason, calls]).toEqual([
      "void",
      "no-challenge",
      { designer: 3 },
    ]);
  });
});

describe("a bank", () => {
  const bank = (tests: string, reference?: string) => ({
    challenges: [
      {
        id: "one",
        title: "One",
        statement: "Double x.",
        entryPoint: "f",
        examples: [],
        concepts: [],
        difficulty: null,
        tests,
        reference,
      },
    ],
    strategy: directStrategy,
  });

  it("is trusted: only the solver is called, and it never sees the reference", async () => {
    const { outcome, calls, prompts } = await play({}, bank(TESTS, "REFERENCE_MARK"));
    expect([outcome.verdict, outcome.challenge, calls]).toEqual(["passed", "one", { solver: 1 }]);
    expect(prompts.solver[0]).not.toContain("_MARK");
  });
  it("voids a challenge whose tests are broken, but not one whose program lacks a part", async () => {
    expect((await play({}, bank("assert f("))).outcome).toMatchObject({
      verdict: "void",
      reason: "broken-suite",
    });
    expect(
      (await play({}, bank(`from solution import f, g\n${TESTS}`, `${RIGHT}\ng = f`))).outcome
        .verdict,
    ).toBe("failed");
  });
});

it("analysts add labels, and cannot touch the verdict even by failing", async () => {
  const analysts = {
    testValidator: [new ModelError("too-long", "x")],
    errorAnalyzer: ["<error_categories>wrong_algorithm</error_categories>"],
    patternAnalyzer: ["Nice."],
  };
  const { outcome } = await play(
    { solver: [WRONG], ...analysts },
    { strategy: directStrategy, analyse: true },
  );
  expect(outcome).toMatchObject({
    verdict: "failed",
    labels: { exceptions: ["AssertionError"], error_categories: ["wrong_algorithm"] },
  });
  expect((await play(analysts)).calls).not.toHaveProperty("errorAnalyzer");
});

describe("the audit", () => {
  const reference = ["def f(x):\n    return 2 * x  # REFERENCE_MARK"];
  const subtlyWrong = ["def f(x):\n    return 2 * x + (x == 3)"];
  const withSlip = [`${TESTS}\nassert f(5) == 555`];

  it("lets a disputed test fail nobody, and shows it and the reference to no role under test", async () => {
    const { outcome, prompts } = await play({
      reference,
      tester: withSlip,
      solver: [WRONG],
      fixer: [RIGHT],
    });
    expect(outcome).toMatchObject({
      verdict: "passed",
      metrics: { testsWritten: 3, testsDisputed: 1 },
    });
    expect([prompts.tester, prompts.solver, prompts.fixer].join()).not.toMatch(
      /555|REFERENCE_MARK/,
    );
    expect(prompts.reference[0]).not.toContain("f(4)");
    expect((await play({ tester: withSlip, fixer: [RIGHT] })).outcome.verdict).toBe("failed");
  });

  it("voids a right program, and never fails it, where the reference is subtly wrong", async () => {
    const { outcome, calls } = await play({ reference: subtlyWrong });
    expect(outcome).toMatchObject({
      verdict: "void",
      reason: "contested",
      explanation: expect.stringContaining("6 != 7"),
    });
    expect(calls.solver).toBe(1);
  });

  it("voids a challenge whose every test is disputed", async () => {
    const { outcome } = await play({ reference, tester: ["assert f(1) == 555"] });
    expect(outcome).toMatchObject({
      verdict: "void",
      reason: "all-disputed",
      metrics: { testsDisputed: 1 },
    });
  });

  it("adds the examples to the suite", async () => {
    const { outcome } = await play(
      { reference, solver: ["def f(x):\n    return 2 * x or 1"] },
      { strategy: directStrategy },
    );
    expect(outcome).toMatchObject({ verdict: "failed", passedShare: 0.75 });
  });

  it("has a challenge designed again, twice at most, if the reference misses an example", async () => {
    const mended = await play({ reference, designer: [design("A", "9"), design("B")] });
    expect(mended.outcome).toMatchObject({ verdict: "passed", title: "B" });
    expect(mended.prompts.designer[1]).toContain("8 != 9");
    const { outcome, calls } = await play({ reference, designer: [design("A", "9")] });
    expect([outcome.verdict, calls]).toEqual(["void", { designer: 3, reference: 3 }]);
  });
});

it("the error analyst sees the statement, and a reply with no label in it is counted", async () => {
  const { outcome, prompts } = await play(
    {
      solver: [WRONG],
      errorAnalyzer: ["**Error categories:** a_new_one"],
      patternAnalyzer: ["Hm."],
    },
    { strategy: directStrategy, analyse: true },
  );
  expect(prompts.errorAnalyzer[0]).toContain("Double x.");
  expect(outcome.metrics).toEqual({ unreadReplies: 2 });
  expect(outcome.transcript.at(-2)!.text).toContain("not counted: a_new_one");
});

it("a strategy of the user's own is graded on its last program when its next request is refused", async () => {
  const role = { name: "writer", playedBy: "model" } as const;
  const strategy = {
    ...directStrategy,
    async solve(_problem, { ask }) {
      for (;;) await ask(role, [{ role: "user", content: "Again." }]);
    },
  };
  const writer = [RIGHT, WRONG, new ModelError("too-long", "full")];
  expect((await play({ writer }, { strategy })).outcome).toMatchObject({
    verdict: "failed",
    firstAttemptPassed: true,
    labels: { stop: ["context-overflow"] },
  });
});
