/** The same content gives the same reading, in whichever form a capable model writes it. */

import { describe, expect, it } from "vitest";
import { readProgram, readScript } from "../../agents/replies/read-code.js";
import { readDesign } from "../../agents/replies/read-design.js";
import { readAnalystLabels } from "../../agents/replies/read-labels.js";
import { ReplySections } from "../../agents/replies/section.js";
import { readCritique } from "../../agents/strategies/a-pros/prompts.js";
import { readAssertions } from "../../agents/strategies/assertion-samples.js";
import {
  readPlan,
  readProposals,
  readStepScores,
} from "../../agents/strategies/codeprm/read-replies.js";
import { readRequirements } from "../../agents/strategies/pycapsule/requirements.js";
import { readPrediction } from "../../agents/strategies/qualityflow/checks.js";

const fence = (code: string) => `\`\`\`python\n${code}\`\`\`\n`;
const program = (text: string, prelude?: string) =>
  readProgram({ text, finish: "stop" }, { entryPoint: "f", prelude });

describe("a program keeps", () => {
  const START = "OPS = {}\nclass Node:\n    pass\ndef f(e):\n    return OPS[e](Node())\n";

  it.each([
    'OPS["+"] = lambda a: f(a) + 1',
    'OPS["p"] = lambda a: print(a)',
    "OPS.update({1: f})",
    "OPS |= {1: f}",
    "for i in range(3):\n    OPS[i] = f",
    "if True:\n    OPS[1] = f",
    "Node.size = lambda self: f(self)",
    'setattr(Node, "size", f)',
    "table = OPS\ntable[1] = f",
    "def register(name, handler):\n    OPS[name] = handler\nregister(1, f)",
    "def build():\n    global OPS\n    OPS = {1: f}\n_ = build()",
    'NAMES = ["a"]\nOPS.update((name, f) for name in NAMES)',
    'setattr(f, "k", 2)',
    "add = OPS.__setitem__\nadd(2, f)",
    "f.seen = {}\nf.seen[1] = 2",
  ])("its set-up %j, and loses the demonstration after it", (setUp) => {
    const code = `${START}${setUp}\n`;
    const demonstration = "x = f(None)\nprint(OPS.get(x))\nf(OPS)\n";
    expect(program(fence(code + demonstration))).toEqual({ code });
    expect(program(code + demonstration)).toEqual({ code });
  });

  it("a set-up that stands in a later block", () => {
    const setUp = "OPS[1] = lambda a: f(a)\n";
    expect(program(fence(START) + fence(`${setUp}print(f(1))\n`))).toEqual({ code: START + setUp });
  });

  it("a loop that warms its cache", () => {
    const code =
      "from functools import cache\n@cache\ndef f(n):\n    return n and f(n - 1)\nfor i in range(5000):\n    f(i)\n";
    expect(program(fence(code))).toEqual({ code });
  });

  it.each([
    "def f(n):\n    if n:\n        return math.floor(n)\n    raise NotImplementedError\n",
    "def f(n):\n    try:\n        n = math.floor(n)\n    except TypeError:\n        ...\n    return n\n",
    "class S:\n    def f(self, n):\n        return math.floor(n)\nf = S().f\n",
  ])("the correction %j, with the imports of another block", (code) => {
    const draft = fence("import math\ndef f(n):\n    return 0\n");
    expect(program(`${draft}Corrected:\n${fence(code)}`)).toEqual({ code: `import math\n${code}` });
  });

  it("its whole draft beside a stub", () => {
    const code = "def f(n):\n    return 1\n";
    const stub = '@cache\ndef f(n):\n    """Later."""\n    raise NotImplementedError("to do")\n';
    expect(program(fence(code) + fence(stub))).toEqual({ code });
  });

  it("every statement of a script that has no fence", () => {
    const code =
      "n, *rest = map(int, input().split())\nn //= 2\nif n: rest.pop()\nprint(n); exit()\n";
    expect(readScript({ text: `Solution:\n${code}Done\n`, finish: "stop" })).toEqual({ code });
  });
});

describe("a function's body is read", () => {
  const prelude = 'def f(n):\n    """Doubles."""\n';
  const flush = (body: string) => body.replace(/^ {4}/gm, "");

  describe.each([
    "    return 2 * n\n",
    "    m = 2 * n\n    return m\n",
    "    if n:\n        return 2 * n\n    return 0\n",
    "    if n:\n        return 2 * n\n    else:\n        return 0\n",
    "    def g(k):\n        return 2 * k\n    return g(n)\n",
    "    # Twice.\n    return 2 * n\n",
    "    for _ in range(2):\n        yield n\n",
  ])("%j", (body) => {
    it.each(
      Object.entries({
        "as it stands": body,
        "with its first indent trimmed": body.trim(),
        "trimmed, in a fence": fence(body.trimStart()),
        "flush, in a fence": fence(flush(body)),
        "with only a closing fence": `${body}\`\`\``,
        "trimmed, with a closing fence and prose": `${body.trimStart()}\`\`\`\nIt returns twice n.`,
        "among prose": `Here is the body:\n\n${body}\nThis should return twice n.`,
        "before a demonstration": `${body}\nprint(f(2))\n`,
      }),
    )("%s", (_name, text) => {
      const { code } = program(text, prelude) as { code: string };
      expect(code.replace(/^ *#.*\n/gm, "")).toBe(prelude + body.replace(/^ *#.*\n/gm, ""));
    });
  });

  it("with the helper that follows it, and its strings unchanged", () => {
    const body = '    return g("""a\nb""")\n\ndef g(s):\n    return s\n';
    expect(program(body.trimStart(), prelude)).toEqual({ code: prelude + body });
    expect(program("Just return twice n.", prelude)).toEqual({ absence: "no-code" });
  });
});

describe.each([
  "<NAME>\nTEXT\n</NAME>",
  "**Name:** TEXT",
  "**Name**: TEXT",
  "**Name:**\nTEXT",
  "__Name__\n\nTEXT",
  "## Name\nTEXT",
  "### 2. Name:\n\nTEXT",
  "## **Name**\nTEXT",
  "1. **Name** (as asked):\nTEXT",
  "- **Name:** TEXT",
  "Name:\nTEXT",
  "NAME: TEXT",
])("parts written as %j", (form) => {
  const write = (parts: Record<string, string>) =>
    `Here you are.\n\n${Object.entries(parts)
      .map(([name, text]) =>
        form
          .replaceAll("NAME", name)
          .replace("Name", name[0].toUpperCase() + name.slice(1).replace("_", " "))
          .replace("TEXT", () => text),
      )
      .join("\n\n")}`;

  it("give a design, whose statement keeps its own labels", () => {
    const statement = "Return twice n.\n\n**Input:** an integer.\n\n### Constraints\nNone.";
    const text = write({
      title: "Double",
      statement,
      signature: "`def double(n: int) -> int`",
      examples: ">>> double(1)\n2\n>>> double(0)\n0",
    });
    expect(readDesign({ text, finish: "stop" })).toEqual({
      title: "Double",
      statement,
      entryPoint: "double",
      signature: "def double(n: int) -> int",
      examples: [
        { call: "double(1)", expected: "2" },
        { call: "double(0)", expected: "0" },
      ],
    });
  });

  it("give labels", () => {
    const text = write({
      error_categories: "off_by_one (stops early, by one)",
      note: "Too short.",
    });
    expect(readAnalystLabels(text, { error_categories: ["off_by_one", "too_slow"] })).toEqual({
      labels: { error_categories: ["off_by_one"] },
      note: "Too short.",
    });
  });

  it("give code", () => {
    const [generator, brute] = ["# Brute force: below\nprint(1)\n", "print(abs(int(input())))\n"];
    const text = write({ generator: fence(generator), brute_force: `${fence(brute)}It is slow.` });
    const parts = new ReplySections(text, ["generator", "brute_force"]);
    expect([parts.code("generator"), parts.code("brute_force")]).toEqual([generator, brute]);
  });

  it("give a prediction, requirements and scores", () => {
    expect(readPrediction(write({ prediction: "`assert f(1) == [2]`" }), "f(1)")).toBe("[2]");
    expect(readRequirements(write({ requirements: "numpy, `scipy`", code: fence("x\n") }))).toEqual(
      ["numpy", "scipy"],
    );
    expect(readStepScores(write({ scores: "[1, 0.25]" }), 2)).toEqual([1, 0.25]);
  });
});

it.each([
  "1. `double(1)` → `2`\n2. `double(0)` → `0`",
  "- double(1) == 2\n- double(0) returns 0",
  "```python\nassert double(1) == 2\nassert double(0) == 0\n```",
])("examples are read from %j", (examples) => {
  const text = `# Title: T\n## Statement\nS\n## Function signature\ndef double(n)\n## Examples\n${examples}`;
  expect(readDesign({ text, finish: "stop" })).toMatchObject({
    examples: [
      { call: "double(1)", expected: "2" },
      { call: "double(0)", expected: "0" },
    ],
  });
});

it.each([
  "1. **off_by_one**: it stops early, and is wrong\n2. `too_slow` – quadratic",
  "Off-by-one and too slow.",
  '["off_by_one", "too_slow"]',
])("labels are read from %j", (list) => {
  const families = { kinds: ["off_by_one", "too_slow", "is_wrong"] };
  expect(readAnalystLabels(`<kinds>${list}</kinds>`, families)).toEqual({
    labels: { kinds: ["off_by_one", "too_slow"] },
  });
});

it.each([
  "1. Multiply n by two. (0.7)\n2. Add n to itself. (0.3)",
  "Ideas:\n\n- **Multiply n by two.** (weight: 70%)\n- **Add n to itself.** (weight: 30%)",
  "**Step 1:** Multiply n by two.\n   - Weight: 0.7\n**Step 2:** Add n to itself.\n   - Weight: 0.3",
  "1) (0.7) Multiply n by two.\n2) (0.3) Add n to itself.",
  '```json\n[{"step": "Multiply n by two.", "weight": "0.7"}, {"step": "Add n to itself.", "weight": "0.3"}]\n```',
])("proposals are read from %j", (reply) => {
  expect(readProposals(reply, 3)).toEqual([
    { step: "Multiply n by two.", prior: 0.7 },
    { step: "Add n to itself.", prior: 0.3 },
  ]);
});

it.each([
  "Step 1: 0.75\nStep 2: 1",
  "**Step 1:** 0.75 (it misses a[0])\n**Step 2:** 1.0",
  "1. Sort the 3 lists - 0.75\n2. Merge them. Score: 1",
  "<scores>0.75, 1</scores>",
  "1. Reading a[0] is right.\n2. So is this.\n\n[0.75, 1]",
])("scores are read from %j", (reply) => {
  expect(readStepScores(reply, 2)).toEqual([0.75, 1]);
});

it("a plan, assertions and a confidence are read from lists and labels", () => {
  expect(readPlan("Plan:\n1. Sort xs[0].\n2. Merge.", 4)).toEqual(["Sort xs[0].", "Merge."]);
  expect(readAssertions("1. `assert f(1) == 2`\n- assert f(2) == 4", "f")).toEqual([
    "assert f(1) == 2",
    "assert f(2) == 4",
  ]);
  expect(readCritique("Sort it.\n\n**Confidence (1-5):** 4").confidence).toBe(4);
});

it("a design may open with its title as a heading, and end with its constraints", () => {
  const text =
    "# Double\n\n## Statement\nDouble n.\n\n## Signature\n`def f(n)`\n\n## Examples\n>>> f(1)\n2\n>>> f(2)\n4\n\nConstraints:\n- n < 9";
  expect(readDesign({ text, finish: "stop" })).toMatchObject({
    title: "Double",
    statement: "Double n.\n\nConstraints:\n- n < 9",
    examples: [{ expected: "2" }, { expected: "4" }],
  });
});

it.each([
  `Here is the generator:\n${fence("print(1)\n")}And here is the brute force:\n${fence("print(2)\n")}`,
  fence("# generator.py\nprint(1)\n") + fence("# brute.py\nprint(2)\n"),
])("two programs are told apart in %j", (reply) => {
  const sections = new ReplySections(reply, ["generator", "brute_force"]);
  expect(sections.code("generator")).toMatch(/print\(1\)\n$/);
  expect(sections.code("brute_force")).toMatch(/print\(2\)\n$/);
});

it.each([
  "### Candidate 1\nSort.\nWeight: 0.75\n\n### Candidate 2\nScan.\nWeight: 0.25",
  "- Step: Sort.\n- Weight: 0.75\n- Step: Scan.\n- Weight: 0.25",
])("a weight on its own line stays with its step in %j", (reply) => {
  expect(readProposals(reply, 3)).toEqual([
    { step: "Sort.", prior: 0.75 },
    { step: "Scan.", prior: 0.25 },
  ]);
});
