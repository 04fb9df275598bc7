/** The coding task in each language, and on whole programs. */

import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readProgram } from "../../agents/replies/read-code.js";
import { STRATEGY_NAMES } from "../../agents/strategies/strategies.js";
import type { Challenge } from "../../challenges/challenge.js";
import { applySteps } from "../../challenges/procedural/recipe.js";
import { STEP_KINDS } from "../../challenges/procedural/step-kinds.js";
import { inLanguage, signatureIn } from "../../challenges/translate.js";
import { estimate } from "../../engine/estimate.js";
import { evaluate } from "../../engine/evaluate.js";
import { grade } from "../../engine/grade.js";
import { callProgram } from "../../languages/calls/call-program.js";
import { runPythonTests } from "../../languages/calls/run-python-tests.js";
import { fenceCode } from "../../languages/language.js";
import { writeBraceProgram } from "../../models/simulated/brace-programs.js";
import { runConditions } from "../../reports/comparability.js";
import type { Job, Sandbox } from "../../sandbox/sandbox.js";
import { range } from "../../support/collections.js";
import { randomInteger, randomStream } from "../../support/random.js";
import { readRun } from "../../trees/saved-run.js";
import { replying } from "../support/doublings.js";
import { jsonLines, tempDir, tempFile } from "../support/files.js";
import { describeWith, THOROUGH, thoroughIt } from "../support/needs.js";
import { hasCompiler, useSandbox } from "../support/sandboxes.js";
import { play, SQUARE } from "../support/scripted.js";

const sandbox = useSandbox();
const OTHER_LANGUAGES = [
  ["javascript", true],
  ["typescript", true],
  ["cpp", hasCompiler],
] as const;

describe("a signature", () => {
  const signature =
    "def f(a: list[tuple[int, str]], default: dict[str, float | None], c: set[int] = 0) -> tuple[bool, ...]";

  it.each([
    [
      "cpp",
      "vector<bool> f(vector<pair<long long, string>> a, map<string, optional<double>> default_, set<long long> c)",
    ],
    ["javascript", "function f(a, default_, c)"],
    [
      "typescript",
      "function f(a: [number, string][], default_: Record<string, number | null>, c: number[]): boolean[]",
    ],
  ])("is written in %s", (language, written) => {
    expect(signatureIn({ signature, language })).toBe(written);
  });

  it("without plain types keeps a challenge out of C++ alone", () => {
    expect(inLanguage(SQUARE, "cpp")).toEqual({ problem: expect.stringContaining("plain type") });
    expect(inLanguage(SQUARE, "javascript")).toMatchObject({ language: "javascript" });
  });
});

it.each([
  [
    "javascript",
    "```js\nconst K = 2;\nfunction unused() {}\n```\n```js\nconst f = (x) =>\n  K * x;\nf.cache = /}/;\nconst shown = f(1);\nconsole.log(shown);\n```\n```bash\nnode f(1)\n```",
    "const K = 2;\nconst f = (x) =>\n  K * x;\nf.cache = /}/;\n",
  ],
  [
    "typescript",
    "Use this:\n\nexport function f(x: number) {\n  return x;\n}\nfunction main() {\n  f(1);\n}\nmain();\n\nIt is fast.",
    "export function f(x: number) {\n  return x;\n}\n",
  ],
  [
    "cpp",
    "```c++\nint f(int x) { return 0; }\n```\nBetter:\n```cpp\n#include <map>\ntemplate <class T>\nT g(T x)\n{\n  return '}' + 1'000;\n}\nint f(int x) { return g(x); }\nint main() {\n  f(1);\n}\n```\n```\nf(1) = 2\n```",
    "#include <map>\ntemplate <class T>\nT g(T x)\n{\n  return '}' + 1'000;\n}\nint f(int x) { return g(x); }\n",
  ],
  ["cpp", "I cannot write f(x).", undefined],
])("the %s in a reply is found without its demonstrations %#", (language, text, code) => {
  expect(readProgram({ text, finish: "stop" }, { entryPoint: "f", language })).toEqual(
    code ? { code } : { absence: "no-code" },
  );
});

describe("a reply with more than its program", () => {
  const RIGHT = {
    javascript: "function f(a) {\n  const t = a;\n  return t;\n}\n",
    cpp: "int f(int a) {\n  int t = a;\n  return t;\n}\n",
  };
  const read = (language, text, prelude?) =>
    readProgram({ text, finish: "stop" }, { entryPoint: "f", language, prelude });

  it.each([
    ["javascript", "const t = a;"],
    ["javascript", "const t = f(x);\nconsole.log(t);"],
    ["javascript", "function f(a) {\n  // ...\n}"],
    ["javascript", "function f(a)"],
    ["javascript", "const f = require('./f');"],
    ["cpp", "int t = f(x);\ncout << t;"],
    ["cpp", "int f(int a) {\n  ...\n}"],
  ])("in %s takes nothing from the snippet %j, before or after", (language, snippet) => {
    const blocks = [RIGHT[language], snippet].map((code) => fenceCode(code, language));
    for (const text of [blocks.join("\n"), blocks.toReversed().join("\n")])
      expect(read(language, text)).toEqual({ code: RIGHT[language] });
  });

  it.each([
    [
      "javascript",
      "const assert = require('assert');\n",
      "const test = () => assert(f(1));\ntest();",
    ],
    ["cpp", "bool issame(int a) { return a; }\n", "int main() { issame(f(1)); }"],
  ])("in %s loses what only its own tests use", (language, before, after) => {
    const text = fenceCode(before + RIGHT[language] + after, language);
    expect(read(language, text)).toEqual({ code: RIGHT[language] });
  });

  it.each(["int N = g(1), M = 2;", "enum N { M };", "int N() { return 1; } int M = 2;"])(
    "keeps %j, though only its own tests use the first name",
    (definition) => {
      const code = `${definition}\nint f(int a) { return M; }\n`;
      expect(read("cpp", fenceCode(`${code}int main() { N; }`, "cpp"))).toEqual({ code });
    },
  );

  it.each(["```", "~~~"])("continues the challenge's start with a body between %s", (fence) => {
    const text = `Here it is:\n${fence}cpp\n  return a;\n}\n${fence}\nThat is all.`;
    expect(read("cpp", text, "int f(int a) {\n")).toEqual({
      code: "int f(int a) {\nreturn a;\n}\n\n",
    });
  });

  it("keeps a helper of the challenge that only the tests call", () => {
    const helper = "int encode(int a) { return a; }\n";
    expect(read("cpp", fenceCode(RIGHT.cpp, "cpp"), `${helper}int f(int a) {\n`)).toEqual({
      code: helper + RIGHT.cpp,
    });
  });

  it("keeps the first lines of a body that has no fence", () => {
    const body = "    int t = 0;\n    while (a--) { t++; }\n    return t;\n}";
    expect(read("cpp", body, "int f(int a) {\n").code).toContain(`int f(int a) {\n${body}`);
  });
});

const OTHER_FORMS = {
  javascript: [
    "class Solution {\n  f(a) { return a + 1; }\n}\nconsole.log(new Solution().f());",
    "exports.f = (a) => a + 1;",
    "module.exports = function f(a) { return a + 1; };",
    "let f;\nf = (a) => (a ? f(a - 1) + 1 : 1);",
  ],
  typescript: ["class Solution {\n  static f(a: number) { return a + 1; }\n}"],
  cpp: [
    "class Solution {\n public:\n  int f(const int& a) const;\n};\nint Solution::f(const int& a) const { return a + 1; }",
    "int f(int a, int b) { return a + b; }\nint f(int a) { return f(a, 1); }",
  ],
};

const ECHOES = {
  javascript:
    'function f(mode, value) {\n  console.log("noise");\n  if (mode === "loop") for (;;);\n  if (mode === "raise") throw new Error("ValueError: no");\n  if (mode === "exit") process.exit(0);\n  return value;\n}',
  cpp: 'using Value = tuple<map<long long, set<string>>, vector<optional<double>>, vector<bool>, long long>;\nValue f(const string& mode, Value& value) {\n  puts("noise");\n  for (volatile bool loops = mode == "loop"; loops;);\n  if (mode == "raise") throw invalid_argument("ValueError: no");\n  if (mode == "exit") exit(0);\n  return value;\n}\nint main() { return 1; }',
};
const ECHO_SUITE = String.raw`
V = ({-1: {'é😀', 'a"\\\n\x01'}}, [0.1, None, 1e300], [True, False], -2**53 + 1)
assert f("echo", V) == V
assert f("echo", f("echo", V))[3] == V[3] + 1
def test_raises():
    unittest.TestCase().assertRaises(ValueError, f, "raise", V)
def test_raises_another():
    unittest.TestCase().assertRaises(KeyError, f, "raise", V)
def test_exits():
    unittest.TestCase().assertRaises(Exception, f, "exit", V)
def test_loops():
    f("loop", V)
`;

for (const [language, isPresent] of OTHER_LANGUAGES) {
  describeWith(isPresent)(language, () => {
    const program = language === "cpp" ? ECHOES.cpp : ECHOES.javascript;

    it("passes values and exceptions to and from tests in Python", async () => {
      const job = {
        kind: "suite",
        entryPoint: "f",
        program,
        suite: ECHO_SUITE,
        timeoutSeconds: 0.3,
      } as const;
      const result = await runPythonTests(sandbox, { entryPoint: "f", language }, job);
      const statuses = ["passed", "failed", "passed", "error", "error", "timeout"];
      expect(result).toMatchObject({ tests: statuses.map((status) => ({ status })) });
      expect(
        await runPythonTests(sandbox, { entryPoint: "g", language }, { ...job, entryPoint: "g" }),
      ).toMatchObject({ kind: "program-unloadable" });
    });

    it("tells a syntax error from an exception", async () => {
      const target = { entryPoint: "f", language };
      const [{ outcomes }] = await callProgram(
        sandbox,
        target,
        "f(a) { return a +; }",
        [["[2]"]],
        {},
      );
      expect(outcomes).toMatchObject([{ kind: "unloadable" }]);
    });

    it.each(OTHER_FORMS[language])("calls the function in %j", async (form) => {
      const target = { entryPoint: "f", language };
      const { code } = readProgram({ text: fenceCode(form, language), finish: "stop" }, target);
      const [{ outcomes }] = await callProgram(sandbox, target, code, [["[2]"]], {});
      expect(outcomes).toMatchObject([{ kind: "returned", value: "=3" }]);
    });

    it("gives a simulated model's steps the results that they have in Python", async () => {
      const random = randomStream("steps");
      const steps = STEP_KINDS.map((kind) => ({ kind, k: randomInteger(random, ...kind.range) }));
      const inputs = range(20).map((length) =>
        range(length).map(() => randomInteger(random, -50, 50)),
      );
      const names = steps.map(({ kind }, i) => `${kind.name}_${i + 1}`).join(", ");
      const pick =
        language === "cpp"
          ? `auto pick(int i, vector<long long> xs) { return vector{${names}}[i](xs); }`
          : `const pick = (i, xs) => [${names}][i](xs);`;
      const calls = steps.flatMap((_, i) => inputs.map((input) => JSON.stringify([i, input])));
      const [{ outcomes }] = await callProgram(
        sandbox,
        { entryPoint: "pick", language },
        writeBraceProgram(steps, language) + pick,
        [calls],
        {},
      );
      expect(outcomes.map((each) => ("value" in each ? each.value : each.kind))).toEqual(
        steps
          .flatMap((step) => inputs.map((input) => applySteps([step], input)))
          .map((output) => (output ? `=${JSON.stringify(output)}` : "raised")),
      );
    });

    thoroughIt(
      "runs the default search, and is ranked apart from Python",
      async () => {
        const out = join(tempDir(), "run");
        const [{ verdicts }] = await evaluate({
          language,
          sandbox,
          model: "sim:strong",
          budget: THOROUGH ? undefined : 2,
          out,
        });
        expect([verdicts.error, verdicts.passed > 0]).toEqual([0, true]);
        expect(runConditions((await readRun(out)).manifest).language).toBe(language);
      },
      1_800_000,
    );
  });
}

it("a language that cannot be run stops the command before any call, with the remedy", async () => {
  const pythonOnly: Sandbox = {
    ...sandbox,
    run: (job) => sandbox.run({ ...job, build: undefined } as Job),
  };
  const model = replying(() => "");
  await expect(
    evaluate({ model, language: "c++", sandbox: pythonOnly, out: join(tempDir(), "run") }),
  ).rejects.toThrow(/C\+\+ cannot be run here.*g\+\+ or clang\+\+/);
  expect(model.prompts).toEqual([]);
  await expect(estimate({ task: "induction", language: "cpp" })).rejects.toThrow(
    /induction cannot be set in cpp/,
  );
});

describe("a judge in Python", () => {
  const inputs = (wrap: string) =>
    `valid = lambda x: True\nsmall = lambda rng: (${wrap}(rng.randint(-5, 20)),)\nlarge = lambda rng: (${wrap}(10**6),)\nedge = lambda: [(${wrap}(10**9),)]`;
  const gradesOf = async (record: object, programs: string[], language?: string) => {
    const samples = tempFile(
      "samples",
      jsonLines(programs.map((solution) => ({ task_id: "a", solution }))),
    );
    return (
      await grade({
        bank: tempFile("bank", jsonLines([{ id: "a", statement: "Square x.", ...record }])),
        samples,
        language,
        sandbox,
      })
    ).results;
  };

  it("grades JavaScript on the values that it can hold, and finds a counterexample", async () => {
    const reference = "def f(x): return {x: (x * x,)}";
    const record = {
      entry_point: "f",
      signature: "def f(x)",
      reference,
      judge: { brute: `${reference} `, inputs: inputs("") },
    };
    expect(
      await gradesOf(
        record,
        ["const f = (x) => ({ [x]: [x * x] });", "const f = (x) => ({ [x]: [x * Math.abs(x)] });"],
        "javascript",
      ),
    ).toMatchObject([
      { status: "passed" },
      { status: "failed", counterexample: { call: expect.stringMatching(/^f\(-\d\)$/) } },
    ]);
  });

  it("grades a whole program by its tokens", async () => {
    const judge = { brute: "x = int(input())\nprint(x * x)", inputs: inputs("str") };
    const record = {
      stdio: true,
      reference: "print(int(input()) ** 2)",
      judge,
      examples: [{ input: "3", output: "9" }],
    };
    expect(
      await gradesOf(record, [
        "print('', int(input()) ** 2, end='')",
        "print(int(input()) ** 2 % 10**9)",
        "1 / 0",
      ]),
    ).toMatchObject([{ status: "passed" }, { status: "failed" }, { status: "error" }]);
  });
});

const FORMS: Record<string, { changes: Partial<Challenge>; program: string; assertion: string }> = {
  "a JavaScript function": {
    changes: { language: "javascript" },
    program: "function f(x) { return x * x; }",
    assertion: "f(3) == 9",
  },
  "a method": {
    changes: { className: "Solution", reference: undefined },
    program: "class Solution:\n    def f(self, x): return x * x",
    assertion: "f(3) == 9",
  },
  "a whole program": {
    changes: {
      entryPoint: "run",
      stdio: true,
      reference: "print(int(input()) ** 2)",
      examples: [{ call: 'run("3")', expected: '"9"' }],
      harness: {
        kind: "io",
        comparison: "tokens",
        visible: [{ input: "3", output: "9" }],
        hidden: [{ input: "4", output: "16" }],
      },
    },
    program: "x = int(input())\nprint(x * x)",
    assertion: 'run("3") == "9\\n"',
  },
};

describe.each(Object.entries(FORMS))("on %s", (_name, { changes, program, assertion }) => {
  const options = {
    codet: { solutions: 2, assertionSamples: 1 },
    qualityflow: { checker: "relaxed" },
  };

  it.each(STRATEGY_NAMES)("%s gets from a wrong first program to a right one", async (strategy) => {
    let written = 0;
    const reply = (prompt: string) => {
      if (prompt.includes("<assertions>"))
        return `<assertions>\nassert ${assertion}\n</assertions>`;
      if (!/code block|<execute>/.test(prompt))
        return '<advice>Square it.</advice>\n<proposals>[{"step": "Square it.", "weight": 1}]</proposals>\n<scores>[1]</scores>';
      const isWrong = written++ === 0 && strategy !== "direct";
      return fenceCode(isWrong ? program.replace("x * x", "x * y") : program, changes.language);
    };
    const script = new Proxy({}, { get: () => reply });
    const own = ["repair", "direct"].includes(strategy)
      ? undefined
      : (options[strategy as keyof typeof options] ?? {});
    const { outcome } = await play(sandbox, strategy, own, script, changes);
    expect([outcome.verdict, outcome.firstAttemptPassed]).toEqual([
      "passed",
      strategy === "direct",
    ]);
  });
});
