import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readProgram, readSuite } from "../../agents/replies/read-code.js";
import { readDesign } from "../../agents/replies/read-design.js";
import { readAnalystLabels } from "../../agents/replies/read-labels.js";
import { DESIGNER_PROMPT } from "../../agents/roles/designer.js";
import { dataLines } from "../support/data.js";
import { describeWithData, THOROUGH } from "../support/needs.js";

const F = "def f(x):\n    return 2 * x\n";
const DRAFT = "def f(x):\n    return x\n";
const fence = (code: string, open = "```python", close = "```") => `${open}\n${code}${close}\n`;
const program = (text: string, finish = "stop" as const, prelude?: string) =>
  readProgram({ text, finish }, { entryPoint: "f", prelude });

describe("a program is found", () => {
  it.each(
    Object.entries({
      "in a fence": fence(F),
      "in a bare fence": fence(F, "```"),
      "in a tilde fence": fence(F, "~~~py", "~~~"),
      "in a long fence with a title": fence(F, "````Python3 title=a.py", "````"),
      "in a fence that follows prose on its line": `Here it is: ${fence(F)}`,
      "in a fence that closes on the last line": `\`\`\`python\n${F.trimEnd()}\`\`\``,
      "in a fence that opens on the first line": `\`\`\`python ${F}\`\`\``,
      "in a fence that never closes": `\`\`\`python\n${F}`,
      "in a fence inside a list": `1. Do this:\n${fence(F).replace(/^(?=.)/gm, "   ")}`,
      "in tags": `<code>\n${F}</code>`,
      "with no fence": F,
      "indented, with no fence": `Here:\n\n${F.replace(/^(?=.)/gm, "    ")}\nThat's it.`,
      "among prose, with no fence": `Sure! Here's the code (I think:\n\n${F}\nfor example, it's easy.\n"Quoted" text.\nNote: x = 3 gives 6\n- a point`,
      "after prose that mentions a fence": `I will answer in a \`\`\`python block.\n\n${fence(F)}`,
      "with CRLF": `Here:\n${fence(F)}`.replaceAll("\n", "\r\n"),
      "after reasoning": `<think>\n${fence(DRAFT)}</think>\n${fence(F)}`,
      "after reasoning with no opening tag": `Hmm.\n${fence(DRAFT)}</think>\n\n${F}`,
      "after a draft": `${fence(DRAFT)}Wait, that's wrong.\n${fence(F)}`,
      "after a draft in the same text, fenced": `${DRAFT}\nNo:\n${fence(F)}`,
      "before a usage block": `${fence(F)}Use it:\n${fence("from solution import f\nprint(f(2))\n")}${fence("4\n", "```text")}`,
      "before a formula that binds its name": fence(F) + fence("f = 2 × x\n", "```"),
      "before a partial quotation":
        fence(F) + fence("def f(x):\n    if not x:\n        return 0\n    ...\n"),
      "before a quotation with a gap":
        fence(F) + fence("def f(x):\n    y = 1\n    # ... rest as above\n"),
      "before a quoted signature": `${fence(F)}The signature is\n${fence("def f(x: int) -> int: ...\n")}`,
      "before demonstration calls": fence(`${F}\nprint(f(int(input())))\nf(3)\nassert f(1) == 5\n`),
      "before a demonstration with variables": fence(
        `${F}\nx = f(None)\nfor y in x:\n    y.show()\n`,
      ),
      "before sample data with a slip in it": fence(`${F}\nsample = [1, 2))\n`),
      "before a main guard": fence(
        `${F}\nif __name__ == "__main__":\n    print(1)\nelse:\n    print(2)\n`,
      ),
      "before tests of its own": fence(
        `import pytest\n${F}\ndef test_f():\n    pytest.approx(f(1))\ntest_f()\n`,
      ),
    }),
  )("%s", (_name, text) => {
    expect(program(text)).toEqual({ code: F });
  });

  it("with imports and helpers from other blocks, and only those it needs", () => {
    const text =
      fence("import math\nimport numpy\n") +
      fence("def f(x):\n    return g(x)\n") +
      fence("K = 2\ndef g(x):\n    return math.floor(K * x)\n");
    expect(program(text)).toEqual({
      code: "import math\nK = 2\ndef g(x):\n    return math.floor(K * x)\ndef f(x):\n    return g(x)\n",
    });
  });

  it.each([
    ["result: int = 2 * x\n    return result", "result = f(1)\nprint(result)"],
    ["result=[x]\n    return result", "result = f([1, 2])"],
    ["lo = hi = 0\n    return hi", "hi = mid - 1"],
    ["return (lambda y: y)(x)", "y = xs[i]"],
    ["return sorted(x, key=abs)", "key = abs(x)"],
    ["if x: last = x[-1]\n    return last", "last = int(input())"],
    ["return sum(x)", "sum = 1 + 2"],
    ["return sum(x)", "def sum(x):\n    return 0"],
  ])("with nothing borrowed for %j from %j", (body, aside) => {
    const code = `def f(x):\n    ${body}\n`;
    expect(program(fence(`${aside}\n`) + fence(code) + fence(`${aside}\n`))).toEqual({ code });
  });

  it("without a demonstration that hides a built-in", () => {
    const code = "def f(x):\n    return sum(x)\n";
    expect(program(fence(`${code}sum = f([1])\nprint(sum)\n`))).toEqual({ code });
  });

  it("with a table from another block, and the loop that fills it", () => {
    const [table, code] = [
      "T = [0] * 9\nfor i in range(9):\n    T[i] = 2 * i\n",
      "def f(x):\n    return T[x]\n",
    ];
    expect(program(fence(`${table}print(T)\n`) + fence(code))).toEqual({ code: table + code });
  });

  it("with a helper that was corrected afterwards", () => {
    const text =
      fence("def g(x):\n    return x\ndef f(x):\n    return g(x)\n") +
      "Oops:\n" +
      fence("def g(x):\n    return 2 * x\n");
    expect(program(text)).toEqual({
      code: "def g(x):\n    return 2 * x\ndef f(x):\n    return g(x)\n",
    });
  });

  it.each(
    Object.entries({
      "nested helpers": "def f(x):\n    def g(y):\n        return y\n\n    return g(x)\n",
      "a fence in a docstring":
        'def f(x):\n    """\n    ```\n    f(1)\n    ```\n    """\n    return "```"\n',
      "a string with lines at the margin": 'def f(x):\n    return """\nprint(f(1))\n"""\n',
      "a tag of reasoning in a string": 'def f(x):\n    return x.split("</think>")\n',
      "a table built at the top level":
        "import sys\nsys.setrecursionlimit(9999)\ndef g(n):\n    return n\nT = [\ng(1)]\nfor i in range(3):\n    T.append(g(i))\ndef f(x):\n    return T[x]\n",
      "a decorator, and a rebinding":
        "from functools import cache\n@cache\ndef f(x):\n    return x\nf = cache(f)\nf.seen = {}\n",
      "a table that the function fills from itself":
        "def f(x):\n    return x if x < 9 else SMALL[0]\nSMALL = [f(i) for i in range(9)]\n",
      "a constant that only an f-string reads": 'def f(x):\n    return f"{UNIT}"\nUNIT = "m"\n',
      "a second function that uses the first":
        "def f(x):\n    return x\ndef g(x):\n    return f(x)\n",
      "a syntax error of its own": "def f(x)\n    return (x\n",
    }),
  )("whole, with %s", (_name, code) => {
    expect(program(fence(code))).toEqual({ code });
  });

  it("as the body of a function whose start was shown", () => {
    const prelude = 'def f(x):\n    """Doubles."""\n';
    for (const text of ["    return 2 * x\n", fence("return 2 * x\n")]) {
      expect(program(text, "stop", prelude)).toEqual({ code: `${prelude}    return 2 * x\n` });
    }
  });

  it("before the token limit cut the reply off", () => {
    expect(program(`${fence(F)}Or:\n\`\`\`python\ndef f(x):\n    ret`, "length" as never)).toEqual({
      code: F,
    });
  });
});

it.each([
  ["", "length", "truncated"],
  ["```python\ndef f(x):\n    y = 2", "length", "truncated"],
  [`<think>\n${fence(F)}`, "stop", "truncated"],
  ["", "filtered", "refused"],
  ["I can't help.", "refusal", "refused"],
  ["Just double it.", "stop", "no-code"],
])("%j, ending in %s, is %s", (text, finish, absence) => {
  expect(program(text, finish as never)).toEqual({ absence });
});

describe("a suite", () => {
  const read = (text: string) => readSuite({ text, finish: "stop" });
  const T = (name: string, value: number) =>
    `class ${name}(unittest.TestCase):\n    def test_a(self):\n        self.assertEqual(f(1), ${value})\n`;

  it("takes a correction in place of its draft, with the imports of either", () => {
    expect(
      read(
        fence(`import unittest\n${T("A", 1)}`) +
          fence(T("A", 2)) +
          fence("python -m unittest\n", "```bash"),
      ),
    ).toEqual({ code: `import unittest\n${T("A", 2)}` });
    expect(read(fence("assert f(1) == 1\n") + fence("assert f(1) == 2\n"))).toEqual({
      code: "assert f(1) == 2\n",
    });
  });
  it("keeps its other assertions when one is quoted or corrected", () => {
    const code = "assert f(1) == 2\nassert f(2) == 4\nassert f(3) == 6\n";
    expect(read(fence(code.replace("6", "7")) + fence("assert f(3) == 6\n"))).toEqual({ code });
  });
  it.each([
    "self.assertEqual(f(1), 2)",
    "def test_a(self):\n    self.assertTrue(f(1))",
    "assert f(-1) == 2",
    "FAIL: test_a\n    self.assertEqual(f(1), 2)\nAssertionError",
  ])("stands alone beside the fragment %j", (fragment) => {
    const aside = fence(`${fragment}\n`, "```");
    expect(read(aside + fence(T("A", 2)) + aside)).toEqual({ code: T("A", 2) });
  });
  it("joins parts that test different things", () => {
    expect(read(fence(T("A", 1)) + fence(T("B", 2)))).toEqual({ code: T("A", 1) + T("B", 2) });
  });
  it("is found among prose", () => {
    expect(read("Here you go:\nassert f(1) == 2\nassert f(2) == 4\nGood luck!")).toEqual({
      code: "assert f(1) == 2\nassert f(2) == 4\n",
    });
    expect(read(fence(F))).toEqual({ absence: "no-code" });
  });
});

describe("a design", () => {
  const read = (text: string) => readDesign({ text, finish: "stop" });
  const design = (signature: string, examples: string) =>
    `<title>**T**</title><statement>S</statement><signature>${signature}</signature><examples>\n${examples}\n</examples>`;

  it("is read from the example in the designer's own prompt", () => {
    expect(read(DESIGNER_PROMPT.template.system!)).toMatchObject({
      title: "Longest quiet stretch",
      entryPoint: "longest_quiet",
      signature: "def longest_quiet(levels: list[int], limit: int) -> int",
      examples: [
        { call: "longest_quiet([30, 70, 20, 25], 40)", expected: "2" },
        { call: "longest_quiet([], 40)", expected: "0" },
      ],
    });
  });
  it("sheds fences, a body, comments and examples of exceptions", () => {
    const examples =
      "```python\n>>> f('a#b')  # first\n'x' # why\nBecause.\n>>> f(None)\nTraceback (most recent call last):\n>>> f([1,\n... 2])\n[1,\n 2]\n```";
    expect(
      read(design("```python\ndef f(x: dict[str, int]) -> str:\n    return 'leak'\n```", examples)),
    ).toEqual({
      title: "T",
      statement: "S",
      entryPoint: "f",
      signature: "def f(x: dict[str, int]) -> str",
      examples: [
        { call: "f('a#b')", expected: "'x'" },
        { call: "f([1, 2])", expected: "[1,\n2]" },
      ],
    });
  });
  it("may quote its own tags, but not lean on a variable", () => {
    const examples = ">>> f('<title></title>')\n0\n>>> x = 1\n>>> f(x)\n2\n>>> f(2)\n4";
    expect(read(design("def f(x)", examples))).toMatchObject({
      title: "T",
      examples: [{ expected: "0" }, { expected: "4" }],
    });
  });
  it("names what is wrong", () => {
    expect(read("<title>T</title>")).toEqual({
      problem: "The reply lacks <statement>, <signature>, <examples>.",
    });
    expect(read(design("f(x)", ">>> f(1)\n1"))).toEqual({
      problem: expect.stringContaining("`def` line"),
    });
    expect(read(design("def f(x)", ">>> f(1)\n1"))).toEqual({
      problem: expect.stringContaining("two examples"),
    });
  });
});

it("an analyst's labels are kept only from the fixed lists", () => {
  const families = { kinds: ["off_by_one", "too_slow"], others: ["x"] };
  expect(
    readAnalystLabels("<kinds>\n- Off by one\n- invented</kinds><note>N</note>", families),
  ).toEqual({
    labels: { kinds: ["off_by_one"] },
    unlisted: ["invented"],
    note: "N",
  });
  expect(readAnalystLabels("It is off_by_one.", families)).toBeUndefined();
});

describe("the readers never crash or hang", () => {
  const pieces = [
    "```",
    "```python",
    "~~~",
    "\n",
    "\r\n",
    " ",
    "    ",
    "def f(",
    "x",
    "):",
    "(",
    "]",
    '"""',
    "'",
    "\\",
    "#",
    "@",
    "=",
    ",",
    "<think>",
    "</think>",
    "<title>",
    "<examples>",
    ">>> ",
    "assert ",
    "import ",
    "class ",
    "for ",
    "return ",
    "\0",
    "😀",
  ];
  const readAll = (text: string, finish: "stop" | "length") => {
    const reply = { text, finish };
    const wrapped = {
      text: `<title>t</title><statement>s</statement><signature>def f(${text}</signature><examples>>>> ${text}`,
      finish,
    };
    return [
      program(text, finish as never, F),
      readSuite(reply),
      readDesign(reply),
      readDesign(wrapped),
    ];
  };

  it("on any mixture", () =>
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...pieces), { size: "large" }),
        fc.constantFrom("stop", "length"),
        (parts, finish) => {
          for (const reading of readAll(parts.join(""), finish as never)) {
            expect(["code", "absence", "problem", "title"]).toContain(Object.keys(reading)[0]);
          }
        },
      ),
      { numRuns: THOROUGH ? 1000 : 200 },
    ));

  it.each([
    ...pieces.filter((_, i) => THOROUGH || i % 4 === 0),
    "def f(x):\n    return x\n",
    fence(F),
    "x = f(x)\n",
  ])("on a model that repeats %j", (piece) => {
    const repeated = piece.repeat((THOROUGH ? 200_000 : 40_000) / piece.length);
    for (const text of [repeated, `\`\`\`python\n${F}${repeated}x\n\`\`\``])
      expect(readAll(text, "stop")).toHaveLength(4);
  });
});

describeWithData("real programs", () => {
  it("come through whole, fenced or not", () => {
    const problems = dataLines("humaneval/HumanEval.jsonl.gz");
    for (const [i, { solution }] of dataLines("humaneval/gpt-4-samples.jsonl").entries()) {
      for (const text of [solution, `Sure.\n\n${fence(`${solution}\n`)}\nDone.`]) {
        const reading = readProgram(
          { text, finish: "stop" },
          { entryPoint: problems[i].entry_point },
        );
        expect(reading).toEqual({ code: `${solution.trim()}\n` });
      }
    }
  });
});
