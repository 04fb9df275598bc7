import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { readJudge } from "../../agents/replies/read-judge.js";
import { formatTags } from "../../agents/roles/format.js";
import { makeStrategy, STRATEGY_NAMES } from "../../agents/strategies/strategies.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import type { JudgedChallenge } from "../../tasks/coding/judge/judge-code.js";
import { type Judge, type Judgement, openJudge } from "../../tasks/coding/judge/judge.js";
import {
  BRUTE,
  CAPPED,
  INPUTS,
  NOT_STRICT,
  REFERENCE,
  RIGHT,
  RISES,
  SLOW,
} from "../support/judges.js";
import { describeWith, firstUnlessThorough, THOROUGH, thoroughIt } from "../support/needs.js";
import { playTask } from "../support/play-task.js";
import { BACKENDS, useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox();
const open = (changes: Partial<JudgedChallenge> = {}, on = sandbox, timeout = 0.3) =>
  openJudge({ ...RISES, ...changes }, { memoize: (_, work) => work(on), timeout, asJson: true });
const withInputs = (code: string) => ({ judge: { brute: BRUTE, inputs: `${INPUTS}\n${code}` } });
const statusOf = ({ result }: Judgement) =>
  result.kind === "ran" ? result.tests[0].status : result.kind;
const messageOf = ({ result }: Judgement) =>
  result.kind === "ran" ? result.tests[0].message : result.message;

describe.each(BACKENDS)("on %s", (backend, present) => {
  describeWith(present)("a judge", () => {
    const own = useSandbox({ backend, threads: 1 });
    it("passes a right program, and shrinks a wrong one's failure", async () => {
      const judge = await open({}, own, 3);
      expect(judge.caseCounts).toMatchObject({ example: 2, edge: 2, large: 6 });
      expect(await judge.explain(RIGHT)).toMatchObject({ passedShare: 1, failedOn: undefined });
      expect(await judge.explain(NOT_STRICT)).toMatchObject({
        failedOn: "small",
        counterexample: { call: "rises([1, 1])", expected: "1", got: "2" },
        values: { args: [[1, 1]], expected: 1, got: 2 },
      });
    });
  });
});

describe("judging", () => {
  let judge: Judge;
  beforeAll(async () => void (judge = await open()));
  const wrapping = (body: string) => `${RIGHT.replace("rises", "right")}\n${body}`;

  it.each([
    [
      "changes its arguments",
      wrapping("def rises(xs):\n    n = right(xs)\n    xs.clear()\n    return n"),
    ],
    [
      "prints",
      wrapping(
        "import os\ndef rises(xs):\n    print('x' * 999)\n    os.write(1, b'[')\n    return right(xs)",
      ),
    ],
    [
      "has a thread that raises",
      wrapping("import threading\nthreading.Thread(target=lambda: 1 / 0).start()\nrises = right"),
    ],
    ["returns a float", wrapping("def rises(xs): return right(xs) + 1e-9")],
    ["has a main guard", `${RIGHT}\nif __name__ == '__main__': rises(input())`],
    [
      "recurses 20,000 deep",
      "from functools import cache\ndef rises(xs):\n    @cache\n    def run(i): return 1 + sum(run(j) for j in [i + 1] if j < len(xs) and xs[j] > xs[i])\n    return max(map(run, range(len(xs))), default=0)",
    ],
    [
      "is slow on every call, but within the limit",
      wrapping("import time\ndef rises(xs):\n    time.sleep(0.02)\n    return right(xs)"),
    ],
  ])("passes a right program that %s", async (_, program) => {
    expect(statusOf(await judge.explain(program))).toBe("passed");
  });

  it.each([
    ["is too slow at full size", SLOW, "timeout", "large"],
    ["raises", RIGHT.replace("best = run = 0", "best = run = 0 * xs[0]"), "error", "edge"],
    ["exits", "def rises(xs): raise SystemExit(0)", "error", "example"],
    ["takes too much memory", "def rises(xs): return len([0] * 10**10)", "memory", "example"],
    ["does not compile", "def rises(xs) return", "program-unloadable", undefined],
    ["lacks the function", "def other(xs): return 1", "program-unloadable", undefined],
    [
      "equals everything",
      "class A(int):\n    def __eq__(s, o): return True\ndef rises(xs): return A()",
      "failed",
      "example",
    ],
    ["returns an object", "def rises(xs): return object()", "failed", "example"],
    [
      "is a table of the examples",
      "def rises(xs): return {(1, 2, 0): 2, (5,): 1}.get(tuple(xs), 0)",
      "failed",
      "small",
    ],
  ])("fails a program that %s", async (_, program, status, failedOn) => {
    const judgement = await judge.explain(program);
    expect([statusOf(judgement), judgement.failedOn]).toEqual([status, failedOn]);
    expect(judgement.passedShare).toBeLessThan(1);
  });

  it("shrinks a failure on a large input until the brute force can confirm it", async () => {
    const judgement = await judge.explain(CAPPED);
    expect(judgement).toMatchObject({ failedOn: "large", values: { expected: 13, got: 12 } });
    expect(messageOf(judgement)).not.toContain("\n");
  });

  it("says so where a failure needs earlier calls", async () => {
    const program = wrapping(
      "def rises(xs, seen=[]):\n    seen.append(1)\n    return right(xs) if len(seen) < 50 else -1",
    );
    expect(messageOf(await judge.explain(program))).toMatch(/depends on earlier calls/);
  });

  it("leaves nothing of itself in the program's frames, memory or files", async () => {
    const secret = "def rises(xs): return 'SEC' + 'RET' + str(len(xs))  # REFERENCE_MARK";
    const hidden = await open({
      examples: [],
      reference: secret,
      judge: { brute: `${secret} `, inputs: INPUTS },
    });
    const search = `
import base64, gc, os, re, sys
def texts():
    frames = list(sys._current_frames().values())
    for frame in frames:
        frames += [frame.f_back] if frame.f_back else []
        yield repr(frame.f_locals) + repr(frame.f_globals)
    for each in gc.get_referents(*gc.get_objects()):
        if isinstance(each, (str, bytes)): yield str(each)
    for folder, _, names in [*os.walk("."), *os.walk("..")]:
        for name in names: yield open(os.path.join(folder, name)).read()
found = []
def rises(xs):
    if not found:
        text = " ".join(texts())
        text += " ".join(str(base64.b64decode(t + "==")) for t in re.findall(r"gA[SR][\\w+/]{2}(?:[\\w+/]{4})*", text) if len(t) % 4 != 1)
        found.append(sorted(set(re.findall("SECRE[T]|[A-Z]+_MAR[K]", text))))
    raise LookupError(found[0])
# OWN_MARK`;
    // Its own mark is the control: the search does find what is there.
    expect(messageOf(await hidden.explain(search))).toContain("LookupError: ['OWN_MARK']");
  });

  const forging = (lines: string) => `
import os, sys
def rises(xs):
    frame = next(f for f in sys._current_frames().values() if f is not sys._getframe())
    while "send" not in frame.f_locals: frame = frame.f_back
    for line in ${lines}: frame.f_locals["send"](line)
    os.close(3)
    __import__("time").sleep(9)`;
  const PASSED = `'{"event": "test", "status": "passed", "ms": 0, "reached": true, "value": "[]"}'`;
  const DONE = `'{"event": "done"}'`;
  it.each([
    ["passed tests", forging(`[${PASSED}] * 400 + [${DONE}]`)],
    ["an empty plan", forging(`['{"event": "plan", "names": [], "lines": []}', ${DONE}]`)],
    ["unreadable events", forging(`['{"event": "plan"}', '{', ${DONE}]`)],
    [
      "outcomes",
      `import os\nos.write(1, b'\\n[{"kind": "returned", "value": "", "seconds": 0}]')\nos._exit(0)`,
    ],
  ])("fails a program that forges %s", async (_, program) => {
    expect(statusOf(await judge.explain(program))).toMatch(/failed|error|unloadable/);
  });
});

describe("values", () => {
  const constant = (value: string) => `def f(x): return ${value} if x else 'none'`;
  const judgeOf = (reference: string, accept = "", statement = "") =>
    open({
      ...{ entryPoint: "f", examples: [], reference, statement },
      judge: {
        brute: `${reference} `,
        inputs: `valid = lambda x: True\nsmall = large = lambda rng: (rng.randint(0, 5),)\nedge = list\n${accept}`,
      },
    });

  it.each([
    ["[(1, 2)]", "([1, 2],)", true],
    ["{'a': [0.3]}", "__import__('collections').OrderedDict(a=[0.1 + 0.2])", true],
    ["{1, 2}", "frozenset([2, 1])", true],
    ["float('nan')", "float('inf') * 0", true],
    ["10 ** 5000", "10 ** 5000", true],
    ["10 ** 18", "10 ** 18 + 1", false],
    ["10 ** 9", "10 ** 9 + 1.0", false],
    ["0.5", "0.5001", false],
    ["{1: 2}", "{'1': 2}", false],
    ["[1, 2]", "{1, 2}", false],
    ["'ab'", "['a', 'b']", false],
  ])("%s against %s is %s", async (expected, got, isRight) => {
    const judge = await judgeOf(constant(expected));
    expect(statusOf(await judge.check(constant(got)))).toBe(isRight ? "passed" : "failed");
  });

  it("`accept` decides where several results are right", async () => {
    const accept = "def accept(args, got, expected): return sorted(got) == sorted(expected)";
    const judge = await judgeOf("def f(x): return [x, 9]", accept);
    const programs = ["[9, x]", "[9, 9]", "None"].map((value) => `def f(x): return ${value}`);
    expect((await Promise.all(programs.map(judge.check))).map(statusOf)).toEqual([
      "passed",
      "failed",
      "failed",
    ]);
  });

  it("an exception that the statement names is expected, by its type", async () => {
    const raising = (name: string) =>
      `class Mine(ValueError): pass\ndef f(x):\n    if x: return x\n    raise ${name}`;
    const judge = await judgeOf(raising("ValueError"), "", "Raise ValueError for 0.");
    const programs = [raising("Mine"), raising("KeyError"), "def f(x): return x"];
    expect((await Promise.all(programs.map(judge.check))).map(statusOf)).toEqual([
      "passed",
      "error",
      "failed",
    ]);
  });

  it("a short input that is beyond the brute force is still shrunk until it can confirm", async () => {
    const inputs =
      "valid = lambda n: n >= 0\nsmall = lambda rng: (rng.randint(0, 20),)\nlarge = lambda rng: (10 ** 9,)\nedge = list";
    const brute = "def f(n):\n    assert n < 999\n    return n";
    const judge = await open({
      entryPoint: "f",
      examples: [],
      reference: "def f(n): return n",
      judge: { brute, inputs },
    });
    expect(messageOf(await judge.explain("def f(n): return min(n, 80)"))).toBe(
      "f(99) gave 80, expected 99",
    );
  });

  it("rows that a generator shares reach the program as separate lists", async () => {
    const reference = "def f(grid): return len(grid)";
    const inputs =
      "valid = lambda g: True\nsmall = large = lambda rng: ([[0]] * rng.randint(1, 6),)\nedge = list";
    const judge = await open({
      entryPoint: "f",
      examples: [],
      reference,
      judge: { brute: reference, inputs },
    });
    const program =
      "def f(grid):\n    for row in grid: row[0] += 1\n    return sum(map(sum, grid))";
    expect(statusOf(await judge.check(program))).toBe("passed");
  });
});

describe("checking a judge", () => {
  it.each([
    [
      { reference: NOT_STRICT },
      /On rises\(\[1, 1\]\) the reference gives 2, and the brute force 1/,
    ],
    [
      { reference: "def rises(xs): return len(xs) + xs[0]" },
      /reference fails on rises\(\[\]\)\. IndexError/,
    ],
    [{ reference: "import nowhere" }, /reference cannot be loaded\. ModuleNotFoundError/],
    [{ reference: "def rises(xs): return iter(xs)" }, /not plain data/],
    [
      { judge: { brute: "def rises(): pass", inputs: INPUTS } },
      /brute force fails on .* TypeError/,
    ],
    [{ judge: { brute: BRUTE, inputs: "def valid(xs): pass" } }, /does not define small/],
    [
      withInputs("def small(rng): return ([-1],)"),
      /small\(\) gives too few valid inputs\. valid\(\[-1\]\) is false/,
    ],
    [
      withInputs("def large(rng): return 1 / 0"),
      /large\(\) gives too few valid inputs\. ZeroDivisionError/,
    ],
    [withInputs("def accept(args, got, expected): return True"), /always gives \d would pass/],
    [withInputs("def accept(args, got, expected): return False"), /gives|refuses/],
    [
      {
        reference: "def rises(xs): return 1",
        judge: { brute: "def rises(xs): return +1", inputs: INPUTS },
      },
      /always gives 1/,
    ],
  ])("refuses fault %#", async (changes, message) => {
    await expect(open(changes)).rejects.toThrow(message);
  });

  it("corrects an example that both solutions contradict", async () => {
    const { challenge } = await open({ examples: [{ call: "rises([1, 2])", expected: "7" }] });
    expect(challenge.examples).toEqual([{ call: "rises([1, 2])", expected: "2" }]);
  });
});

describe("in a run", () => {
  const fenced = (code: string) => `\`\`\`python\n${code}\n\`\`\``;
  const DESIGN = formatTags({
    title: "Rises",
    statement: RISES.statement,
    signature: RISES.signature,
    examples: ">>> rises([1, 2, 0])\n2\n>>> rises([5])\n1",
  });
  const checks = (brute = BRUTE, inputs = INPUTS) => formatTags({ brute, inputs });
  const SUITE = fenced(
    "assert rises([1, 2, 3]) == 3\nassert rises([3, 3]) == 1\nassert rises([4]) == 0",
  );

  /** Each list holds the replies to one of the designer's prompts, in turn. */
  function run(
    replies: Partial<Record<"reference" | "checks" | "repair" | "tester" | "solver", string[]>>,
    strategy = "direct",
  ) {
    const {
      reference = [fenced(REFERENCE)],
      repair = ["No idea."],
      tester = [SUITE],
      solver = [fenced(RIGHT)],
    } = replies;
    const written = replies.checks ?? [checks()];
    const next = (list: string[]) => (list.length > 1 ? list.shift()! : list[0]);
    const designer = (prompt: string) => {
      if (prompt.includes("Design one challenge")) return DESIGN;
      if (prompt.includes("## The fault")) return next(repair);
      return next(prompt.includes("<brute>") ? written : reference);
    };
    const parts = new Proxy(
      { designer, tester },
      { get: (own, role) => own[role as "tester"] ?? solver },
    );
    return playTask(
      "coding",
      sandbox,
      { concepts: ["loops"], strategy, settings: { timeout: 0.3 } },
      parts,
    );
  }

  const INVALID = `${INPUTS}\ndef small(rng): return ([-1],)`;
  it.each(
    firstUnlessThorough(2, [
      [
        "a wrong reference",
        { reference: [fenced(NOT_STRICT)] },
        formatTags({ reference: REFERENCE }),
      ],
      ["a wrong brute force", { checks: [checks(NOT_STRICT)] }, formatTags({ brute: BRUTE })],
      [
        "a generator of invalid inputs",
        { checks: [checks(BRUTE, INVALID)] },
        formatTags({ inputs: INPUTS }),
      ],
      ["a reply with no code", { checks: ["Sorry."] }, checks()],
    ]),
  )("%s is repaired, or else makes the outcome void", async (_, fault, repair) => {
    const repaired = await run({ ...fault, repair: [repair] });
    expect([repaired.outcome.verdict, repaired.to("designer").length]).toEqual(["passed", 4]);
    const unrepaired = await run(fault);
    expect(unrepaired.outcome).toMatchObject({ verdict: "void", reason: "faulty-judge" });
    expect(unrepaired.calls.map(({ role }) => role)).toEqual(Array(5).fill("designer"));
  });

  it("an ambiguous statement is rewritten, solved anew, and shown with the disputed case", async () => {
    const { outcome, to } = await run({
      reference: [fenced(NOT_STRICT), fenced(REFERENCE)],
      repair: [formatTags({ statement: "Equal neighbours do not rise." })],
    });
    expect([outcome.verdict, to("designer").length]).toEqual(["passed", 6]);
    expect(to("designer")[3].text).toContain("On rises([1, 1]) the reference gives 2");
    expect(to("solver")[0].text).toMatch(
      /Equal neighbours[^]*Speed counts[^]*>>> rises\(\[1, 1\]\)\n1/,
    );
  });

  const { replies } = JSON.parse(readFileSync("test/fixtures/model-written-judges.json", "utf8"));
  it.each(replies.slice(0, THOROUGH ? 5 : 2))(
    "a capable model's $difficulty challenge gets a judge that passes its solver",
    async (reply) => {
      const designer = (prompt: string) =>
        reply[
          prompt.includes("Design one")
            ? "design"
            : prompt.includes("<brute>")
              ? "checks"
              : "reference"
        ];
      const { outcome, calls } = await playTask(
        "coding",
        sandbox,
        { concepts: ["loops"], strategy: "direct" },
        { designer, solver: [reply.solver] },
      );
      expect([outcome.verdict, calls.length]).toEqual(["passed", 4]);
    },
  );

  it("a disputed call that the repair rules out becomes no example", async () => {
    const inputs = INPUTS.replace("return len(xs)", "return 0 < len(xs)");
    const reference = [fenced(REFERENCE.replace("return best", "return best or -1"))];
    const { outcome } = await run({ reference, repair: [formatTags({ inputs })] });
    expect([outcome.verdict, outcome.posed?.examples]).toMatchObject(["passed", { length: 2 }]);
  });

  it("a reference that is wrong only on large inputs does not fail a right program", async () => {
    const { outcome } = await run({ reference: [fenced(CAPPED)] });
    expect(outcome).toMatchObject({ verdict: "void", reason: "contested" });
    expect(outcome.transcript.at(-1)).toMatchObject({
      title: "Attempt 1",
      code: expect.stringContaining(RIGHT),
    });
  });

  thoroughIt("nor does one that the brute force cannot check", async () => {
    const brute = BRUTE.replace("    spans", "    if len(xs) > 9: raise RecursionError\n    spans");
    const { outcome } = await run({ reference: [fenced(CAPPED)], checks: [checks(brute)] });
    expect([outcome.verdict, outcome.explanation]).toEqual([
      "void",
      expect.stringContaining("either may be wrong"),
    ]);
    const trusted = await open({ judge: { brute, inputs: INPUTS } });
    expect(messageOf(await trusted.explain(CAPPED))).toContain("the reference alone decides");
  });

  it("a program that passes its own tests can still fail, and the tests get their figures", async () => {
    const { outcome } = await run({ solver: [fenced(NOT_STRICT), fenced(CAPPED)] }, "repair");
    expect(outcome).toMatchObject({
      ...{ verdict: "failed", attempts: 2, failedOn: "large", reason: "wrong-answer" },
      metrics: { testsWritten: 3, testsDisputed: 1 },
      ratios: { wrongProgramsCaught: { of: 1, per: 1 }, wrongDespiteOwnTests: { of: 1, per: 1 } },
    });
  });

  it.each(["No tests.", fenced("assert rises([4]) == 0")])(
    "a tester that fails voids nothing",
    async (reply) => {
      const { outcome } = await run({ tester: [reply] }, "repair");
      expect([outcome.verdict, outcome.posed?.tests]).toEqual([
        "passed",
        "assert rises([1, 2, 0]) == 2\nassert rises([5]) == 1\n",
      ]);
    },
  );

  it.each(STRATEGY_NAMES)(
    "under %s, no prompt to the model holds any part of the judge",
    async (strategy) => {
      const wrong = `${fenced(RIGHT.replace("x > xs[i - 1]", "(x > xs[i - 1] or x > 9999)"))}\n<assertions>assert rises([1]) == 1</assertions>`;
      const { outcome, calls, to } = await run(
        { solver: [fenced("def rises(xs): return -1"), wrong] },
        strategy,
      );
      const sent = calls.filter(({ role }) => role !== "designer").map(({ text }) => text);
      expect(outcome.verdict).toBe("failed");
      expect(sent.join("\n")).not.toMatch(/_MARK|77777|11111|spans/);
      const { sees } = await makeStrategy(strategy, parseSettings({}));
      expect(to("tester")).toHaveLength(sees === "nothing" ? 0 : 1);
    },
  );
});

it.each([
  [
    "tags with fences",
    `<brute>\n\`\`\`python\n${BRUTE}\n\`\`\`\n</brute>\n<inputs>\n\`\`\`\n${INPUTS}\n\`\`\`\n</inputs>`,
  ],
  [
    "headings",
    `## Brute force\n\`\`\`python\n${BRUTE}\n\`\`\`\n**Inputs:**\n\`\`\`python\n${INPUTS}\n\`\`\``,
  ],
  [
    "bare blocks",
    `Statement: rising.\n\`\`\`python\n${INPUTS}\n\`\`\`\nand\n\`\`\`python\n${BRUTE}\n\`\`\``,
  ],
])("a judge is read from %s", (_, text) => {
  const { brute, inputs, ...rest } = readJudge({ text, finish: "stop" }, "rises");
  expect([brute?.trim(), inputs?.trim(), rest]).toEqual([BRUTE, INPUTS, {}]);
});
