import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { joinPythonFiles } from "../../languages/python/bundle.js";
import { casesToAssertions } from "../../languages/python/tests.js";
import { chatServer } from "../support/chat-server.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { ADD, jsonLines, tempDir, tempFolder } from "../support/files.js";
import { describeWith, THOROUGH } from "../support/needs.js";

const words = (text: string) => text.split(" ");
const BANK = jsonLines(["a", "b", "c, d"].map((id) => ({ ...ADD, id })));
const RIGHT = "def add(a, b):\n    return a + b";

async function serve(reply: Parameters<typeof chatServer>[0]) {
  const server = await chatServer(reply);
  onTestFinished(() => server.close());
  return { ...server, model: `--model openai:m --base-url ${server.url} --strategy direct` };
}

it("--system and --prompt reach the model, outlive their files, and set runs apart", async () => {
  const server = await serve(() => RIGHT);
  const cwd = tempFolder({
    "b.jsonl": BANK,
    "user.txt": "Solve: {{challenge}}\r\n",
    "system.txt": "Answer in {{language}}.",
  });
  const run = `run ${server.model} --challenges b.jsonl --search flat --concurrency 1`;
  await faultlineJson(
    [...words(`${run} --prompt solver=user.txt --out a --max-calls 1 --system`), "Be brief."],
    { cwd },
    3,
  );
  rmSync(join(cwd, "user.txt"));
  await faultlineJson(words("resume a --max-calls 9"), { cwd });
  expect(server.requests.at(-1)!.messages).toEqual([
    { role: "system", content: "Be brief." },
    { role: "user", content: expect.stringMatching(/^You solve[^]*\n\nSolve: ## Challenge/) },
  ]);
  await faultlineJson(words(`${run} --prompt solver=system.txt --out b`), { cwd });
  expect(server.requests.at(-1)!.messages[0].content).toBe("Answer in Python.");

  expect((await faultlineJson(words("leaderboard a b"), { cwd })).differences).toEqual(["prompts"]);
  const { a, b, pairs } = await faultlineJson(words("compare a b"), { cwd });
  expect([a.prompts === b.prompts, pairs]).toEqual([false, 3]);
});

it("--prompt reads what `prompts ID` prints", async () => {
  const server = await serve(() => RIGHT);
  const printed = (await faultline(words("prompts solver"))).stdout;
  const cwd = tempFolder({
    "b.jsonl": BANK,
    "p.yaml": `---\n${printed.replace("You solve", "You crack")}`,
  });
  await faultlineJson(
    words(`run ${server.model} --challenges b.jsonl --ids a --prompt solver=p.yaml`),
    { cwd },
  );
  expect(server.requests.map(({ messages }) => messages[0].content.slice(0, 9))).toEqual([
    "You crack",
  ]);
  const { stderr } = await faultline(words("run --prompt fixer=p.yaml"), { cwd });
  expect(stderr).toContain("has no wording for the prompt fixer");
});

it("--samples gives pass@k of the challenges that --ids names, and scores the first sample", async () => {
  const server = await serve(({ index }) => (index === 2 ? RIGHT : RIGHT.replace("+", "*")));
  const cwd = tempFolder({ "b.jsonl": BANK });
  const run = words(`run ${server.model} --challenges b.jsonl --samples 8`);
  const { runs } = await faultlineJson([...run, "--ids", "c, d"], { cwd });
  expect(runs[0]).toMatchObject({ calls: 8, score: 0, passAtK: { 1: 0.125, 5: 0.625, 8: 1 } });
  const { estimate } = await faultlineJson([...run, ...words("--ids a,b --dry-run")], { cwd });
  expect(estimate.calls).toEqual([16, 16]);
  expect((await faultline([...run, "--ids", "a,bb"], { cwd })).stderr).toContain(
    'no challenge "bb". Did you mean "b"?',
  );
});

it.each([
  ["--ids a", "--ids chooses from a bank"],
  ["--task refute --samples 2", "Use --task-option samples=N"],
  ["--packages scikit-learn", "names as they are imported"],
  ["--packages numpy --language cpp", "Python's packages"],
])("%s is refused", async (flags, message) => {
  const { code, stderr } = await faultline(words(`run ${flags}`), { cwd: tempDir() });
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

const PYTHON = resolve(".venv/test/bin/python");
const EXAMPLE = {
  call: `totals(pd.DataFrame({"k": ["a", "a"], "v": [1.0, np.nan]}))`,
  expected: `pd.Series([1.0], index=["a"])`,
};
const TOTALS = 'def totals(df):\n    return df.groupby("k")["v"].sum(min_count=1)';
const DESIGNER_REPLIES = {
  "Design one": `<title>Totals</title>
<statement>Return a series of the sum of v for each k, in order of k. It is missing where all of v is.</statement>
<signature>def totals(df)</signature>
<examples>
>>> ${EXAMPLE.call}
${EXAMPLE.expected}
>>> totals(pd.DataFrame({"k": ["b", "a"], "v": [2.0, 3.0]}))
pd.Series([2.0, 3.0], index=["b", "a"])
</examples>`,
  "Write the brute force": `<brute>
import pandas as pd
def totals(df):
    known = {k: [v for j, v in zip(df.k, df.v) if j == k and v == v] for k in sorted(df.k)}
    return pd.Series({k: sum(vs) if vs else None for k, vs in known.items()}, dtype=object)
</brute>
<inputs>
import pandas as pd
def valid(df):
    return len(df) > 0
def frame(rng, n):
    return (pd.DataFrame({"k": rng.choices("ab", k=n), "v": rng.choices([1.0, float("nan")], k=n)}),)
def small(rng):
    return frame(rng, rng.randint(2, 3))
def large(rng):
    return frame(rng, 50)
def edge():
    return []
</inputs>`,
};

describeWith(existsSync(PYTHON))("with pandas, from `bash scripts/venv.sh test`", () => {
  it("a judge on frames is checked, and in the thorough run passes a right answer and fails a wrong one", async () => {
    const server = await serve(
      ({ messages }) =>
        Object.entries(DESIGNER_REPLIES).find(([cue]) => messages[1].content.includes(cue))?.[1] ??
        TOTALS,
    );
    const samples = [`${TOTALS}.astype("Float64").rename(None)`, TOTALS.replace("min_count=1", "")];
    const cwd = tempFolder({
      "concepts.txt": "groupby: aggregating by group",
      "s.jsonl": jsonLines(samples.map((solution) => ({ task_id: "totals", solution }))),
    });
    const flags = `--designer openai:m --base-url ${server.url} --concepts concepts.txt --packages pandas,numpy`;
    await faultlineJson([...words(`design ${flags} --count 1 --out b.jsonl --python`), PYTHON], {
      cwd,
    });
    for (const { messages } of server.requests)
      expect(messages[0].content).toMatch(/numpy(,| and) pandas/);
    expect(readFileSync(join(cwd, "b.jsonl"), "utf8")).toContain(
      "pd.Series([3.0, 2.0], index=['a', 'b'])",
    );

    if (!THOROUGH) return;
    const { results } = await faultlineJson(
      [...words("grade --bank b.jsonl --samples s.jsonl --python"), PYTHON],
      { cwd },
    );
    expect(results.map(({ status }) => status)).toEqual(["passed", "failed"]);
    expect(results[1].counterexample).toMatchObject({
      call: expect.stringMatching(
        /^totals\(pd.DataFrame\(\{'k': \['.'\], 'v': \[float\('nan'\)\]\}\)\)$/,
      ),
      got: expect.stringContaining("pd.Series([0.0]"),
    });
  });

  it("arrays, series and frames cross between processes unchanged, and examples can hold them", () => {
    const files = ["plain_data", "array_data"].map(
      (name) => `tasks/coding/judge/python/${name}.py`,
    );
    const script = `${joinPythonFiles(files)}
import numpy as np, pandas as pd
times = pd.date_range("2024-03-30", periods=2, tz="UTC")
frame = pd.DataFrame({
    "int": pd.array([1, None], "Int64"), "text": ["a", None], "list": [[1], [2]], "zoned": times,
    "kind": pd.Categorical(["x", "y"], ["y", "x", "z"], True), "span": pd.to_timedelta([1, None], "D"),
    "day": times.tz_localize(None), "month": pd.period_range("2024-01", periods=2, freq="M"),
    "bin": pd.cut([1, 5], [0, 2, 9]), "date": times.date,
})
for each in (frame, frame[:0], frame.set_index(["kind", "day"]), frame[["int"]].set_axis([7, 7]), frame[[]]):
    copy = decode(encode([each]))[0]
    pd.testing.assert_frame_equal(copy, each)
    assert codec.comparable(copy) == codec.comparable(each)
pd.testing.assert_series_equal(decode(encode(frame.set_index("day")["int"])), frame.set_index("day")["int"])
for each in (np.zeros((0, 3), "uint8"), np.array([["a"], ["bc"]]), np.array(["2024-01-01"], "M8[D]")):
    np.testing.assert_array_equal(decode(encode(each)), each, strict=True)
shown = frame[["int", "text", "day", "span"]]
assert codec.comparable(eval(codec.source(shown))) == codec.comparable(shown)
assert codec.comparable(frame) != codec.comparable(frame.set_axis([1, 0]))
${TOTALS}
${casesToAssertions([EXAMPLE])}
print(_close(${EXAMPLE.call}, pd.Series([1.0], index=["b"])))`;
    expect(execFileSync(PYTHON, ["-c", script], { encoding: "utf8" })).toBe("False\n");
  });
});
