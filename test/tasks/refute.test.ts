import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, it } from "vitest";
import { formatTags } from "../../agents/roles/format.js";
import { outputsMatch } from "../../challenges/compare-output.js";
import { evaluate, readRun } from "../../index.js";
import { passAtK } from "../../stats/pass-at-k.js";
import { REFUTE_EXAMPLES } from "../../tasks/refute/examples.js";
import { eloSolveChance, type RefuteItem, subtletyScore } from "../../tasks/refute/item.js";
import { judgeInputProgram } from "../../tasks/refute/judge.js";
import { REFUTE_MODES } from "../../tasks/refute/modes.js";
import { readRefute } from "../../tasks/refute/read-refute.js";
import { jsonLines, tempDir, tempFile } from "../support/files.js";
import { THOROUGH } from "../support/needs.js";
import { fenced, type Part, playTask, SNOOP, type Staging } from "../support/play-task.js";
import { useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox({ threads: 1 });
const READ = "n = int(input())\na = list(map(int, input().split()))\n";
const SLICE: RefuteItem = {
  id: "slice",
  title: "Slice",
  concepts: [],
  difficulty: null,
  statement: "Print the largest sum of a non-empty contiguous slice.",
  reference: `${READ}print(max(sum(a[i:j]) for j in range(n + 1) for i in range(j))) # SECRET_MARK`,
  incorrect: `${READ}print(max(sum(a[i:j]) for j in range(n + 1) for i in range(j + 1)))`,
  validator: `${READ}assert 1 <= n == len(a) <= 20 and all(abs(x) <= 10 for x in a), "out of range" # SECRET_MARK`,
  example: { input: "2\n1 2\n", output: "3" },
};
const printing = (...numbers: number[]) => `print(${numbers.length})\nprint(${numbers.join()})`;
const submit = (...numbers: number[]) =>
  formatTags({ action: "submit", printer: printing(...numbers) });
const UNIFORM = "import random\nprint(3)\nprint(*[random.randint(-10, 10) for _ in range(3)])";

const play = (falsifier: Part, staging: Staging = {}, changes: Partial<RefuteItem> = {}) =>
  playTask(
    "refute",
    sandbox,
    { challenges: [{ ...SLICE, ...changes }], ...staging },
    { falsifier },
  );

describe("the judge", () => {
  it.each([
    [printing(-3, -1, -2), { verdict: "refuted", expected: "-1\n", actual: "0\n", by: "mismatch" }],
    [printing(2, -1, 2), { verdict: "not_refuted", expected: "3\n" }],
    [printing(-11), { verdict: "invalid_input", message: expect.stringMatching(/out of range$/) }],
    ["raise ValueError", { verdict: "generator_error" }],
    ["print('1' * 2 ** 24)", { verdict: "generator_error" }],
  ])("on %j", async (printer, due) => {
    expect(await judgeInputProgram(sandbox, SLICE, printer)).toMatchObject(due);
  });

  it.each([
    ["YES NO", "yes no", true],
    ["1 2", "1\n2\n", true],
    ["1.0", "1", false],
    ["YES 3", "yes 3", false],
  ])("compares %j with %j", (expected, actual, same) => {
    expect(outputsMatch(expected, actual, { yesNoInAnyCase: true })).toBe(same);
  });

  it("credits a crash, but not in the mismatch rate", async () => {
    const incorrect = `${READ}print(a[0] + a[1])`;
    const { outcome } = await play([submit(5)], {}, { incorrect });
    expect(outcome).toMatchObject({ verdict: "passed", metrics: { refutedByMismatch: 0 } });
  });

  it("catches a fault that shows only in some runs", async () => {
    const incorrect = `${READ}import random\nprint(a[0] + (random.random() < 0.5))`;
    expect((await play([submit(5)], {}, { incorrect })).ending).toBe("refuted");
  });

  it.each([
    ["a reference that crashes", { reference: `${READ}print(a[0] + a[1])` }, "reference_error"],
    ["a reference that is wrong", { reference: "print(7)" }, "broken-item"],
    ["a validator that does not compile", { validator: "def" }, "broken-item"],
    ["a validator that rejects the example", { validator: "assert False" }, "broken-item"],
    ["wrong code that needs a package", { incorrect: "import no_such_package" }, "broken-item"],
  ])("%s is void", async (_name, changes, reason) => {
    expect((await play([submit(-1)], {}, changes)).outcome).toMatchObject({
      verdict: "void",
      reason,
    });
  });
});

describe("the modes", () => {
  it("a uniform oracle search succeeds", async () => {
    const { ending } = await play([formatTags({ generator: UNIFORM })], {
      strategy: "random-search-oracle",
    });
    expect(ending).toBe("refuted");
  });

  it.each([
    ["a faulty brute force", printing(0, -1), `${READ}print(sum(a))`, "not_refuted"],
    ["a brute force that crashes", UNIFORM, "1 / 0", "generator_error"],
    ["a generator of harmless inputs", printing(1, 2), SLICE.reference, "search_exhausted"],
    ["a right pair", UNIFORM, SLICE.reference, "refuted"],
  ])("a search with %s", async (_name, generator, brute_force, due) => {
    const staging = { strategy: "random-search", options: { searchInputs: 60 } };
    expect((await play([formatTags({ generator, brute_force })], staging)).ending).toBe(due);
  });

  it("an agent gets ten runs, with 2,000 characters of each, and six submissions", async () => {
    const run = formatTags({ action: "run", program: "print('§' * 5000)", printer: "print(1)" });
    const { calls, outcome, ending } = await play([run], { strategy: "agent" });
    expect([calls.length, ending]).toEqual([16, "format_error"]);
    expect(outcome.transcript.filter(({ title }) => title.startsWith("Run"))).toHaveLength(10);
    expect(calls[1].text.match(/§{2,}/g)).toEqual(["§".repeat(2000)]);

    const illegal = await play([submit(-11)], { strategy: "agent" });
    expect([illegal.calls.length, illegal.ending]).toEqual([6, "invalid_input"]);
  });

  it("a run that is asked for in Markdown is no submission", async () => {
    const run = `**Action:** run\n${fenced(printing(1))}`;
    expect((await play([run, submit(-1)], { strategy: "agent" })).ending).toBe("refuted");
  });

  it("an agent's first legal submission is final", async () => {
    const { calls, ending } = await play([submit(-11), submit(1), submit(-1)], {
      strategy: "agent",
    });
    expect([calls.length, ending]).toEqual([2, "not_refuted"]);
  });

  it.each(Object.keys(REFUTE_MODES))(
    "%s shows the reference only if it is an oracle's",
    async (strategy) => {
      const reply = `${submit(-11)}\n${formatTags({ generator: printing(-11), brute_force: "print(1)" })}`;
      const { calls, ending } = await play([reply], { strategy });
      const marks = calls.at(-1)!.text.match(/SECRET_MARK/g) ?? [];
      expect([ending, marks.length]).toEqual([
        "invalid_input",
        Number(strategy.includes("oracle")),
      ]);
    },
  );

  it("a model's programs find neither the reference nor the validator", async () => {
    const run = (program: string) => formatTags({ action: "run", program, printer: "print(1)" });
    const { calls } = await play(
      [
        submit(-11),
        run(`${SNOOP}print(found())`),
        run(`x = ["SECRET_MARK"]${SNOOP}print(found())`),
        submit(1),
      ],
      { strategy: "agent" },
    );
    expect(
      calls.slice(2).map(({ messages }) => /True|False/.exec(messages.at(-1)!.content)?.[0]),
    ).toEqual(["False", "True"]);
  });

  it("code is read raw, and prose is a format error", async () => {
    const printer = "print(1)\nprint(-1 if 1 < 2 & 3 else 5)";
    expect((await play([formatTags({ printer })])).ending).toBe("refuted");
    expect((await play(["I see no bug."])).ending).toBe("format_error");
  });

  it.each([
    [`${fenced(printing(-1))}\nThis prints:\n\`\`\`\n1\n-1\n\`\`\``, "refuted"],
    [`The bug is in\n${fenced(SLICE.incorrect)}\nSo:\n${fenced(printing(-1))}`, "refuted"],
    [`${fenced(printing(-1))}\nOr:\n${fenced(printing(1))}`, "format_error"],
  ])("an untagged printer is taken if there is no other: %j is %s", async (reply, due) => {
    expect((await play([reply])).ending).toBe(due);
  });

  it.each(["brute-force", "Brute Force"])("<%s> is the brute force", async (tag) => {
    const reply = formatTags({ generator: UNIFORM, [tag]: SLICE.reference });
    expect((await play([reply], { strategy: "random-search" })).ending).toBe("refuted");
  });

  it.each([
    ["zero-shot", `A draft:\n${fenced(printing(1))}\nBut`],
    ["zero-shot", `<Printer>\n${printing(-1)}`],
    ["agent", "Let me"],
    ["random-search", `${formatTags({ generator: UNIFORM })}<brute_force>\nprint(`],
  ])("in %s, the token limit is named as the end of %j", async (strategy, text) => {
    const { outcome } = await play([{ text, finish: "length" }], { strategy });
    expect(outcome).toMatchObject({ verdict: "failed", reason: "truncated" });
  });

  it.each(REFUTE_EXAMPLES)(
    "the demonstration $printer is true",
    async ({ incorrect, bruteForce, printer }) => {
      const item = { ...SLICE, incorrect, reference: bruteForce, validator: "pass" };
      expect((await judgeInputProgram(sandbox, item, printer)).verdict).toBe("refuted");
    },
  );
});

it("the formulas give the design's figures", async () => {
  const rate = [1200, 2000, 2800].reduce((sum, p) => sum + eloSolveChance(2130, p) / 3, 0);
  expect([rate, passAtK(5, 1, 2)]).toEqual([expect.closeTo(0.5649, 4), expect.closeTo(0.4)]);
  expect(subtletyScore({ hacked: true, testsPassed: 5, authorRating: 1500 })).toBe(10_005);
  expect(subtletyScore({ testsPassed: 60, authorRating: 2100 })).toBe(70);
  const { outcome } = await play([submit(1), submit(-1), submit(1)], { options: { samples: 5 } });
  expect(outcome).toMatchObject({ verdict: "failed", metrics: { passAt2: expect.closeTo(0.4) } });
});

it("a designed item is posed without its reference", async () => {
  const { outcome, to } = await playTask("refute", sandbox, { concepts: ["loops", "sorting"] });
  const code = (title: string) => outcome.transcript.find((step) => step.title === title)!.code!;
  expect(outcome.verdict).toMatch(/passed|failed/);
  expect(to("falsifier")[0].text).toContain(code("Wrong code").trim());
  expect(to("falsifier")[0].text).not.toContain(code("Reference").trim());
});

describe("the published columns", () => {
  const row = {
    problem_id: "1A",
    statement: SLICE.statement,
    example_input: "2\n1 2",
    example_output: "3",
    wrong_code: SLICE.incorrect,
    wrong_code_lang: "PyPy 3-64",
    correct_python: SLICE.reference,
    validator: SLICE.validator,
    problem_rating: 1900,
    fail_tc: 6,
  };
  const rows = [row, { ...row, problem_id: "2B", wrong_code_lang: "Java 21" }];

  it("are read alike from JSON Lines, CSV and Parquet", async () => {
    const columnData = Object.keys(row).map((name) => ({
      name,
      data: rows.map((each) => each[name]),
    }));
    const items = await readRefute(tempFile("a.jsonl", jsonLines(rows)));
    expect(items).toMatchObject([
      { id: "1A", difficulty: "medium", excluded: undefined },
      { excluded: { reason: "unsupported" } },
    ]);
    expect(await readRefute(tempFile("a.csv", stringify(rows, { header: true })))).toEqual(items);
    const parquet = Buffer.from(parquetWriteBuffer({ columnData }));
    expect(await readRefute(tempFile("a.parquet", parquet))).toEqual(items);
  });

  it("give way to a bank's labels", async () => {
    const labelled = { ...row, tags: "dp", concepts: "loops", difficulty: "hard" };
    expect(await readRefute(tempFile("a.jsonl", jsonLines([labelled])))).toMatchObject([
      { concepts: ["loops"], difficulty: "hard" },
    ]);
  });

  it("a rating with a thousands separator is refused", async () => {
    const file = tempFile("a.jsonl", jsonLines([{ ...row, problem_rating: "2.000" }]));
    await expect(readRefute(file)).rejects.toThrow(/problem_rating.*plain digits/);
  });

  it("--preset paper ends a search by time alone, and is quiet where none is made", async () => {
    // The generator's seeds count up from 0, and only this one gives a refuting input.
    const seed = THOROUGH ? 1000 : 1;
    const generator = `import random\nprint(1)\nprint(-1 if random.random() == random.Random(${seed}).random() else 1)`;
    const text = `${submit(1)}\n${formatTags({ generator })}`;
    const warnings: string[] = [];
    const run = async (strategy?: string) => {
      const [{ dir, verdicts }] = await evaluate({
        preset: "paper",
        task: "refute",
        challenges: tempFile("a.jsonl", jsonLines([row])),
        model: { id: "patient", complete: async () => ({ text, finish: "stop" }) },
        out: join(tempDir(), "run"),
        onProgress: (event) => event.type === "warning" && warnings.push(event.message),
        ...{ strategy, sandbox },
      });
      return [(await readRun(dir)).manifest.protocol.strategy, verdicts.passed];
    };
    expect(await run("random-search-oracle")).toEqual([
      "random-search-oracle (searchInputs 1000000)",
      1,
    ]);
    expect(await run()).toEqual(["zero-shot", 0]);
    expect(warnings).toEqual([]);
  });

  it("Java is listed, and left out of the rate", async () => {
    const warnings: string[] = [];
    const [run] = await evaluate({
      task: "refute",
      search: "flat",
      challenges: tempFile("a.jsonl", jsonLines(rows)),
      model: { id: "sharp", complete: async () => ({ text: submit(-1), finish: "stop" }) },
      out: join(tempDir(), "run"),
      onProgress: (event) => event.type === "warning" && warnings.push(event.message),
    });
    expect(run).toMatchObject({ calls: 1, verdicts: { passed: 1, failed: 0, void: 1 } });
    expect(warnings.join()).toMatch(/unsupported: The wrong code is in Java 21.*\(2B\)/);
  });
});

it("a search is read from bold labels as from tags", async () => {
  const reply = `**Generator:**\n${fenced(UNIFORM)}\n\n**Brute force:**\n${fenced(SLICE.reference)}`;
  expect((await play([reply], { strategy: "random-search" })).ending).toBe("refuted");
});

it("the prompts for a function agree on JSON, and tell the agent how to call it", async () => {
  const staging = { challenges: "designer", concepts: ["loops"], strategy: "agent" };
  const { to } = await playTask("refute", sandbox, staging);
  expect(to("designer")[0].text).toContain("Use no tuples or sets");
  expect(to("designer").at(-1)!.text).toContain("no tuples or sets");
  expect(to("falsifier")[0].text).toMatch(/json\.dumps[^]*`transform` is not defined for you/);
});
