import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { estimate, evaluate, readRun } from "../../index.js";
import { canonicalAnswer, isRightAnswer } from "../../tasks/tool-use/answers.js";
import { checkQuestions } from "../../tasks/tool-use/check-questions.js";
import { readBuiltInQuestions, readQuestions } from "../../tasks/tool-use/read-questions.js";
import { loadToolSet, runWithTools } from "../../tasks/tool-use/run-program.js";
import { blocks } from "../support/docs.js";
import { tempDir } from "../support/files.js";
import { thoroughIt } from "../support/needs.js";
import { type Part, playTask, SNOOP } from "../support/play-task.js";
import { useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox({ threads: 1 });

const TOOLS = `
import datetime
_DATA, _SOLD = "SECRET_MARK", []
class OutOfStock(KeyError):
    pass
def price(fruit: str) -> int:
    """Gives cents."""
    print("noise")
    if fruit != "fig":
        raise OutOfStock(fruit)
    return 35
def sell(fruits):
    _SOLD.extend(fruits)
    return len(_SOLD)
def opened():
    return datetime.date(2030, 1, 1)
`;
const run = (code: string) => `<thought>Easy.</thought>\n<execute>\n${code}\n</execute>`;
const say = (answer: unknown) => `<answer>${answer}</answer>`;
const ITEM = { id: "figs", concepts: [], difficulty: null, question: "Two figs?", tools: TOOLS };

function play(solver: Part, { tree = {}, value = "70", ...staging } = {}) {
  const challenges = [{ ...ITEM, expected: { value } }];
  const settings = { strategies: { "tree-of-code": tree } };
  return playTask("tool-use", sandbox, { challenges, settings, ...staging }, { solver });
}

function folder(questions: string, tools = TOOLS): string {
  const dir = tempDir();
  writeFileSync(join(dir, "questions.yaml"), questions);
  writeFileSync(join(dir, "shop.py"), tools);
  return dir;
}

it("has a built-in question for each tool set and level, whose solution gives its answer", async () => {
  const questions = await checkQuestions(sandbox, await readBuiltInQuestions(), 10);
  expect(questions.filter(({ excluded, solution }) => excluded ?? !solution)).toEqual([]);
  expect(new Set(questions.map((each) => `${each.concepts} ${each.difficulty}`)).size).toBe(25);
});

describe("--preset paper --strategy tree-of-code", () => {
  const paper = { preset: "paper", strategy: "tree-of-code" } as const;

  it("answers the built-in questions, and has the model decide the vote", async () => {
    const out = join(tempDir(), "run");
    const options = { ...paper, model: "sim:strong", ids: "rivers/flood-level", sandbox, out };
    const [{ verdicts, calls }] = await evaluate(options);
    const { manifest, tree } = await readRun(out);
    expect(manifest.protocol).toMatchObject({ task: "tool-use", flat: true });
    expect([verdicts.passed, calls]).toEqual([1, tree.evaluations[0].metrics!.nodes + 1]);
  });

  it("is what the task's own preset means, and leaves --task coding alone", () => {
    const settings = parseSettings(paper);
    expect(parseSettings({ preset: "paper", task: "tool-use" })).toEqual(settings);
    expect(parseSettings({ ...paper, task: "coding" })).toMatchObject({ task: "coding" });
    expect(parseSettings({ strategy: "tree-of-code" })).toMatchObject({ task: "coding" });
  });

  it("keeps to the tool sets in --concepts", async () => {
    const chosen = { ...paper, concepts: ["rivers"], sandbox };
    expect(await estimate(chosen)).toMatchObject({ evaluations: 5 });
  });
});

describe("a tree", () => {
  it("reflects on the programs that gave no result, and counts the votes of the rest", async () => {
    const replies = ["print(35)", "price('pear')", "print(None)", "print(70.0)"].map(run);
    const { outcome, calls } = await play([
      ...replies,
      run("print('so')\nprint(2 * price('fig'))"),
    ]);
    expect(outcome).toMatchObject({ verdict: "passed", firstAttemptPassed: false });
    expect(outcome.metrics).toMatchObject({ turns: 2, nodes: 6, votesCast: 4, votesForAnswer: 3 });
    expect(calls[3].text).toMatch(/Easy[^]*OutOfStock: 'pear'\n {2}program, line 1/);
    expect(calls[5].text).toContain("When run: None");
    expect(calls[0].text).toContain('def price(fruit: str) -> int:\n    """Gives cents."""\n\n');
  });

  it("takes the model's statement of the vote, or the count if it makes none", async () => {
    const tree = { width: 1, vote: "model" };
    const stated = await play([run("print('They cost 70 cents')"), say(70)], { tree });
    expect(stated.outcome).toMatchObject({ verdict: "passed", metrics: { majorityCorrect: 0 } });
    const cut = { text: "<answer>7", finish: "length" } as const;
    expect((await play([run("print(70)"), cut], { tree })).ending).toBe("correct");
  });

  it("lets a program ask a model, up to a limit", async () => {
    const program = run("print(int(ask_model('First?')) + int(ask_model('Second?')))");
    const tree = { width: 1, depth: 1 };
    const { ending, calls } = await play([program, "30", "40"], { tree });
    expect([ending, calls[2].text]).toEqual(["correct", "Second?"]);
    const limited = await play([program, "30"], { tree, options: { helperCalls: 1 } });
    expect([limited.ending, limited.calls.length]).toEqual(["nothing-ran", 2]);
  });

  it("does not run a program that was cut off", async () => {
    const { ending } = await play([{ text: "<execute>\nprint(70)\n", finish: "length" }]);
    expect(ending).toBe("truncated");
  });

  it("is void if a tool returns what cannot be passed on", async () => {
    const { outcome } = await play([run("print(opened())")]);
    expect(outcome).toMatchObject({ verdict: "void", reason: "broken-tools" });
  });
});

it("keeps the tools' data and the expected answer out of a program's reach", async () => {
  const { jobs, calls, outcome } = await play([run(`${SNOOP}\nprint(found())`)], {
    tree: { width: 1 },
    value: "EXPECTED_MARK",
  });
  expect(outcome.explanation).toContain('It answered "False"');
  expect(JSON.stringify([jobs, calls])).not.toContain("EXPECTED_MARK");
  expect(JSON.stringify(calls)).not.toContain("SECRET_MARK");
});

it("gives a program its tools' exceptions and state, whatever names it defines", async () => {
  const program = `send = sys = None
try:
    price(fruit="pear")
except LookupError as error:
    print(error, sell(each for each in "ab"), sell({"c": 1}.keys()))`;
  const toolSet = await loadToolSet(sandbox, TOOLS, 10);
  expect(await runWithTools(sandbox, toolSet, program)).toEqual({ printed: "'pear' 2 3\n" });
});

thoroughIt("counts a tool that never returns against the program that called it", async () => {
  const toolSet = await loadToolSet(sandbox, "def spin():\n    while True: pass", 0.1);
  expect(await runWithTools(sandbox, toolSet, "spin()")).toMatchObject({
    failure: expect.stringContaining("A tool was stopped"),
    hitLimit: true,
  });
});

describe("the baselines", () => {
  it("codeact keeps variables and the tools' state, and stops at the right output", async () => {
    const replies = [run("one = price('fig')\nprint(sell('a'))"), run("print(one * sell('b'))")];
    const { outcome, calls } = await play(replies, { strategy: "codeact" });
    expect(outcome).toMatchObject({ verdict: "passed", metrics: { turns: 2, outputWords: 13 } });
    expect(calls[1].messages.at(-1)!.content).toBe("1\n\nTurns left: 9.");
  });

  it("react makes one call a turn, and is told of a wrong answer unless that is turned off", async () => {
    const call = (tool: string) => `<action>{"tool": "${tool}", "args": {"fruit": "fig"}}</action>`;
    const told = await play([call("exec"), call("price"), say(35), say(70)], { strategy: "react" });
    expect(told.outcome).toMatchObject({ verdict: "passed", firstAttemptPassed: false });
    expect(told.calls[3].text).toMatch(/no tool named "exec"[^]*\n35\n[^]*answer is wrong/);
    const options = { answerFeedback: false };
    expect((await play([say(35), say(70)], { strategy: "react", options })).ending).toBe(
      "wrong-answer",
    );
  });
});

it.each([
  [{ value: "1250" }, ["1,250.0", "**1250**", "1250.", "1.25e3"], ["1250.01", "-1250", "1250 kg"]],
  [{ value: "0.3" }, ["0.30000000000000004", ".30"], ["0.3001", ""]],
  [{ value: "12345678901234567" }, ["12345678901234567.0"], ["12345678901234568"]],
  [{ value: "123456789012.25" }, ["123456789012.250"], ["123456789012.26"]],
  [{ value: "007" }, ["'007'"], ["7"]],
  [{ value: "7" }, ["007"], ["70", "[7, 8]"]],
  [{ value: "Salt Road" }, ['"Salt  Road".'], ["salt road", "not Salt Road"]],
  [{ value: "true" }, ["True"], ["False"]],
  [{ list: ["a, b", "2"] }, ["['a, b', 2.0]", '"a, b", "2"'], ["[2, 'a, b']", "['a, b']"]],
  [{ keywords: ["Room 1", "15"] }, ["At 15, in room 1."], ["room 12 at 15", "room 1 at 2.15"]],
])("takes %j to be %j, and not %j", (expected, right, wrong) => {
  expect([...right, ...wrong].filter((each) => isRightAnswer(each, expected))).toEqual(right);
});

it("counts as one vote the answers that differ only in form", () => {
  const answers = ["['a', 1]", "a,1.0", "1,000", "1000", "1000.5", "[1000]"];
  expect(new Set(answers.map(canonicalAnswer)).size).toBe(4);
});

describe("a user's questions", () => {
  const row = (fields: string) => `- {id: a, question: Why?, ${fields}}\n`;

  it("are read as the docs show them, and excluded if the solution disagrees", async () => {
    const page = "docs/tasks/tool-use.md";
    const example = blocks(page, "yaml")[1];
    const wrong = example.replace("basket", "wrong").replace("155", "156");
    const questions = await readQuestions(folder(example + wrong, blocks(page, "python")[0]));
    const checked = await checkQuestions(
      sandbox,
      [...questions, { ...questions[0], tools: "1/0" }],
      10,
    );
    expect(checked.map(({ excluded }) => excluded?.reason)).toEqual([
      undefined,
      "wrong-solution",
      "broken-tools",
    ]);
    expect(checked[0]).toMatchObject({ concepts: ["shop"], expected: { value: "155" } });
  });

  it.each([
    [row("tools: shop.py"), /line 1: "answer" is missing/],
    [row("tools: shop.py, answer: {a: 1}"), /one line of text, a number, or a list/],
    [row("tools: shop.py, answer: 1, keywords: [a]"), /both "answer" and "keywords"/],
    [row("tools: shops.py, answer: 1"), /line 1: Cannot read .*shops.py/],
    [row("tools: shop.py, answer: 1").repeat(2), /line 2: the id "a" is taken/],
  ])("are refused with the cause: %s", async (questions, message) => {
    await expect(readQuestions(folder(questions))).rejects.toThrow(message);
  });
});
