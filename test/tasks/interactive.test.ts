import { describe, expect, it } from "vitest";
import { DIFFICULTIES } from "../../concepts/state.js";
import { randomStream } from "../../support/random.js";
import {
  builtInInteractiveProblem,
  INTERACTIVE_CONCEPTS,
} from "../../tasks/interactive/families.js";
import { judgeInteractiveProgram } from "../../tasks/interactive/judge.js";
import type { InteractiveProblem } from "../../tasks/interactive/problem.js";
import { readInteractBench } from "../../tasks/interactive/read-interactbench.js";
import { tempFolder } from "../support/files.js";
import { describeWith, THOROUGH } from "../support/needs.js";
import { fenced, type Part, playTask, SNOOP, type Staging } from "../support/play-task.js";
import { BACKENDS, useSandbox } from "../support/sandboxes.js";
import { times } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });
/** x is 1, of 1 to 10, and 16 queries are allowed. */
const SEARCH = builtInInteractiveProblem("search", "very easy", randomStream(0), { cases: 1 });
const asking = (queries: number, answer: number) =>
  `input()\nfor _ in range(${queries}):\n    print("? 1")\n    input()\nprint("!", ${answer})`;
const play = (solver: Part, staging: Staging = {}, changes: Partial<InteractiveProblem> = {}) =>
  playTask(
    "interactive",
    sandbox,
    { challenges: [{ ...SEARCH, ...changes }], ...staging },
    { solver },
  );

it.each(INTERACTIVE_CONCEPTS.map(({ name }) => name))(
  "the reference for %s passes all five levels",
  async (name) => {
    for (const difficulty of DIFFICULTIES) {
      const problem = builtInInteractiveProblem(name, difficulty, randomStream(0), {
        cases: THOROUGH ? 100 : 4,
      });
      expect(await judgeInteractiveProgram(sandbox, problem, problem.reference!)).toMatchObject({
        verdict: "OK",
      });
    }
  },
);

for (const [backend, present] of BACKENDS) {
  describeWith(present)(`verdicts on ${backend}`, () => {
    const sandbox = useSandbox({ backend, threads: 1 });

    it.each(
      [
        ["OK", asking(16, 1)],
        ["QLE", asking(17, 1)],
        ["QLE", asking(17, 2)],
        ["WA", asking(1, 2)],
        ["PE", "print('? 11')"],
        ["PE", "input()"],
        ["RE", "1 / 0"],
        ["CE", "def"],
        ["MLE", `hog = b"x" * 300_000_000\n${asking(0, 1)}`],
        ["IDLE", "import sys\ninput()\nprint('? 1')\nsys.stdin.readline()"],
        ["TLE", "while True: pass"],
      ].filter(([verdict]) => THOROUGH || backend === "native" || /OK|WA/.test(verdict)),
    )("%s for %j", async (verdict, program) => {
      const shortLimit = backend === "wasm" ? 1000 : 300;
      const cpuMs = /IDLE|TLE/.test(verdict) ? shortLimit : 2000;
      expect(await judgeInteractiveProgram(sandbox, { ...SEARCH, cpuMs }, program)).toMatchObject({
        verdict,
      });
    });

    it("the program finds neither the case nor the judge", async () => {
      const marked = {
        ...SEARCH,
        interactor: `${SEARCH.interactor}\n# SECRET_MARK`,
        cases: times(2, SEARCH.cases[0].replace("{", '{"note": "SECRET_MARK", ')),
      };
      const snoop = `${SNOOP}input()\nprint("!", 2 if found() else 1)`;
      expect((await judgeInteractiveProgram(sandbox, marked, snoop)).verdict).toBe("OK");
      expect(
        (await judgeInteractiveProgram(sandbox, marked, `x = ["SECRET_MARK"]${snoop}`)).verdict,
      ).toBe("WA");
    });
  });
}

it.each([1, 2])(
  "the adaptive judge rejects the guess %i while two candidates remain",
  async (guess) => {
    const game = builtInInteractiveProblem("game", "very easy", randomStream(0), { cases: 1 });
    const cases = [JSON.stringify({ ...JSON.parse(game.cases[0]), n: 2 })];
    expect(
      (await judgeInteractiveProgram(sandbox, { ...game, cases }, asking(0, guess))).verdict,
    ).toBe("WA");
  },
);

it("three of ten programs give pass@1 0.3 and pass@5 0.9167", async () => {
  const lines = [...times(3, fenced(asking(0, 1))), fenced("input()"), fenced(asking(0, 2))];
  const { outcome, calls } = await play(lines, { flat: true });
  expect(calls).toHaveLength(10);
  expect(outcome).toMatchObject({
    metrics: { passAt1: expect.closeTo(0.3), passAt5: expect.closeTo(0.9167, 4) },
    ratios: { failuresWA: { of: 6, per: 7 }, failuresOfInteraction: { of: 1, per: 7 } },
  });
});

it("refine tells the verdict and never the secret, for five rounds at most", async () => {
  const cases = [JSON.stringify({ family: "search", n: 1e6, limit: 20, secret: [424_242] })];
  const { calls, ending } = await play([fenced(asking(1, 7))], { strategy: "refine" }, { cases });
  expect([calls.length, ending]).toEqual([5, "WA"]);
  expect(calls[4].text).toContain("The verdict is WA");
  expect(calls[4].text).not.toMatch(/424242|def search|query_limit/);

  const { outcome } = await play(["No idea.", fenced(asking(0, 1))], { strategy: "refine" });
  expect(outcome).toMatchObject({
    verdict: "passed",
    firstAttemptPassed: false,
    metrics: { refineAt1: 0, refineAt2: 1 },
    ratios: { round1FailuresCE: { of: 1, per: 1 }, round3FailuresCE: { of: 0, per: 0 } },
  });
});

const WHOLE = `def ask(m):
    print("?", m, flush=True)
    return int(input())
n, limit = map(int, input().split())
low = 1
while not ask(low):
    low += 1
print("!", low)`;

it.each([
  ["Each query is flushed:", 'print("?", m, flush=True)'],
  ["The key part is", 'print("?", low)\nr = int(input())'],
  ["The helper is", 'def ask(m):\n    print("?", m)\n    return int(input())'],
  ["To test it locally, use this judge:", "print(10, 16)\nwhile input():\n    print(1)"],
])("a block after the program and %j does not replace it", async (lead, block) => {
  expect((await play([`${fenced(WHOLE)}\n${lead}\n${fenced(block)}`])).ending).toBe("OK");
});

it.each(["That tests too much. Shorter:", "Since the judge never adapts:"])(
  "a later program, after %j, replaces a longer draft",
  async (lead) => {
    const draft = WHOLE.replace('"!", low', '"!", low + 1');
    expect((await play([`${fenced(draft)}\n${lead}\n${fenced(asking(0, 1))}`])).ending).toBe("OK");
  },
);

it("the token limit is named as the end of a reply with a sketch and half a program", async () => {
  const text = `${fenced('print("?", m)')}\nIn full:\n${fenced(WHOLE).slice(0, -20)}`;
  expect((await play([{ text, finish: "length" }])).outcome.reason).toBe("truncated");
});

it("batch gives the secret at the start", async () => {
  const staging = { strategy: "batch", concepts: ["search", "game"], options: { cases: 4 } };
  const solver = [fenced('input()\nprint("!", input())')];
  expect((await playTask("interactive", sandbox, staging, { solver })).outcome.verdict).toBe(
    "passed",
  );
});

it.each(["1 / 0", "def", "import sys; sys.exit(7)", "print(10, 16)", "while True: pass"])(
  "a judge of %j blames nobody",
  async (interactor) => {
    const { outcome } = await play([fenced('print("! 1")')], {}, { interactor, cpuMs: 100 });
    expect(outcome).toMatchObject({ verdict: "void", reason: "broken-judge" });
  },
);

it.each([
  ["1 / 0", "RE"],
  ["while True: pass", "IDLE"],
  ["def", "broken-judge"],
])("a trusted judge of %j ends as %s", async (interactor, due) => {
  const staging = { options: { trustJudge: true } };
  const { ending } = await play([fenced('print("! 1")')], staging, { interactor, cpuMs: 25 });
  expect(ending).toBe(due);
});

describe("a designed problem", () => {
  const staging = { challenges: "designer", concepts: ["bit"], options: { cases: 3 } };

  it("is posed without its judge or its reference", async () => {
    const { outcome, to } = await playTask("interactive", sandbox, staging);
    expect(["passed", "failed"]).toContain(outcome.verdict);
    expect(to("solver")[0].text).toContain("XOR");
    expect(to("solver")[0].text).not.toMatch(/secret|query_limit|range\(/);
  });

  it("is void if its judge accepts a wrong program three times over", async () => {
    const sections = {
      title: "Lenient",
      statement: "Guess x.",
      generator: `print(${JSON.stringify(SEARCH.cases[0])})`,
      interactor: SEARCH.interactor,
      ...Object.fromEntries(
        ["reference", "wrong", "malformed", "wasteful"].map((tag) => [tag, asking(0, 1)]),
      ),
    };
    const designer = [
      Object.entries(sections)
        .map(([tag, text]) => `<${tag}>\n${text}\n</${tag}>`)
        .join("\n"),
    ];
    const { outcome, to } = await playTask("interactive", sandbox, staging, { designer });
    expect([outcome.verdict, to("designer").length, to("solver")]).toEqual(["void", 3, []]);
    expect(to("designer")[1].text).toContain("The wrong program should get WA, and got OK");
  });
});

it("InteractBench's folders are read, and an IOI problem is unsupported", async () => {
  const meta = { difficulty: "Hard", cate: ["Data Structures"], interactor_mode: "both" };
  const files = {
    "a/desc.md": "Guess x.",
    "a/meta.json": JSON.stringify({ ...meta, cpu_time_limit_ms: 1000 }),
    "a/interactor/non_adaptive.py": SEARCH.interactor,
    "a/interactor/non_adaptive.cpp": "int main() {}",
    "a/cases/001.in": SEARCH.cases[0],
    "a/cases/101.in": "adaptive",
    "b/desc.md": "Guess y.",
    // As the authors' importer writes a record without these fields.
    "b/meta.json": JSON.stringify({ difficulty: "", memory_limit_mb: null, interactor_mode: "" }),
    "b/interactor/grader.cpp": "int main() {}",
    "b/problem.json": "{}",
  };
  const [a, b] = await readInteractBench(tempFolder(files));
  expect(a).toMatchObject({
    concepts: ["data_structures"],
    difficulty: "hard",
    cpuMs: 1000,
    cases: SEARCH.cases,
  });
  expect(b.excluded?.reason).toBe("unsupported");
  expect((await judgeInteractiveProgram(sandbox, a, asking(0, 1))).verdict).toBe("OK");
});
