import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { simulate } from "../support/chat-server.js";
import { dataFile, dataLines } from "../support/data.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { ADD, journalOf, jsonLines, tempDir, tempFile, treeText } from "../support/files.js";
import { describeWithData, firstUnlessThorough, THOROUGH, thoroughIt } from "../support/needs.js";
import { serve } from "../support/serve.js";

it("the default run ends all three phases, in the same tree at any concurrency", async () => {
  const cwd = tempDir();
  const [command, budget] = THOROUGH ? [["run"], 250] : [["run", "--budget", "25"], 25];
  const { stdout, stderr, code } = await faultline(command, { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(
    new RegExp(
      `^\\nsim:average \\(simulated\\) [^]*mostly passes[^]*Next: [^]*${budget} challenges: [^]*faultline view runs`,
    ),
  );
  expect(stderr).toMatch(/^\d+\/\d+: \d+ passed/m);
  expect(stdout + stderr).not.toContain("\x1b");

  const { run, nodes } = await faultlineJson(["inspect"], { cwd });
  expect(run.phases.at(-1)).toMatchObject({ phase: 3, evaluations: budget / 5 });
  const statements = journalOf(join(cwd, run.dir)).flatMap(
    ({ outcome }) => outcome?.posed?.statement ?? [],
  );
  expect(new Set(statements).size).toBe(statements.length);
  expect(nodes[0]).toMatchObject({
    id: "n1",
    concepts: ["loops"],
    difficulty: "very easy",
    phase: 1,
    depth: 0,
    parents: [],
    visits: expect.any(Number),
    value: expect.any(Number),
  });

  if (!THOROUGH) return;
  const { runs } = await faultlineJson([...command, "--concurrency", "1", "--out", "one"], { cwd });
  expect(runs[0]).toMatchObject({
    dir: "one",
    status: "done",
    evaluations: budget,
    costUsd: null,
    verdicts: { error: 0 },
  });
  expect(treeText(join(cwd, "one"))).toBe(treeText(join(cwd, run.dir)));
});

it.each(firstUnlessThorough(1, ["openai", "gemini"]))(
  "a three-phase run with all seven agents works through the %s SDK",
  async (provider) => {
    // Every program is wrong, so that the fixer and the error analyzer run.
    const server = await serve((request) =>
      /^You (?:solve|repair P)/.test(request.messages[0].content)
        ? "def transform(numbers): return []"
        : simulate(request),
    );
    const out = join(tempDir(), "run");
    const model = `${provider}:local`;
    const { runs } = await faultlineJson([
      "run",
      "--model",
      model,
      "--analyst",
      model,
      "--base-url",
      server.url,
      "--config",
      "test/support/three-phases.yaml",
      "--out",
      out,
    ]);
    const calls = server.requests.length;
    expect(runs[0]).toMatchObject({
      status: "done",
      calls,
      tokens: { input: 1000 * calls, output: 500 * calls },
      verdicts: { error: 0 },
    });
    expect(runs[0].phases.map(({ evaluations }) => evaluations)).toEqual([8, 1, 2]);
    expect(runs[0].usage.map(({ role }) => role)).toEqual(
      expect.arrayContaining([
        "designer",
        "tester",
        "solver",
        "fixer",
        "testValidator",
        "errorAnalyzer",
        "patternAnalyzer",
      ]),
    );
    expect(new Set(server.requests.map(({ protocol }) => protocol))).toEqual(new Set([provider]));
    expect(
      journalOf(out)
        .filter(({ type }) => type === "call")
        .map(({ messages }) => JSON.stringify(messages))
        .sort(),
    ).toEqual(server.requests.map(({ messages }) => JSON.stringify(messages)).sort());

    const shown = await faultline(["inspect", out, "--node", runs[0].probes[0].node, "--prompts"]);
    expect(shown.stdout).toMatch(
      /── Challenge[^]*── Attempt 1[^]*── Test validation \(model-labelled\)[^]*── To the solver/,
    );
  },
);

describeWithData("HumanEval", () => {
  thoroughIt("passes 140 in a flat run on GPT-4's programs, replayed as chat replies", async () => {
    const problems = dataLines("humaneval/HumanEval.jsonl.gz");
    const samples = dataLines("humaneval/gpt-4-samples.jsonl");
    const server = await serve(({ messages }) => {
      const i = problems.findIndex(({ prompt }) => messages[1].content.includes(prompt));
      return `Here is my solution.\n\n\`\`\`python\n${samples[i].solution}\n\`\`\`\n\nI hope it helps.`;
    });
    const out = join(tempDir(), "run");
    const { runs } = await faultlineJson([
      "run",
      "--search",
      "flat",
      "--challenges",
      dataFile("humaneval/HumanEval.jsonl.gz"),
      "--model",
      "openai:replay",
      "--base-url",
      server.url,
      "--out",
      out,
    ]);
    expect(runs[0].verdicts).toEqual({ passed: 140, failed: 24, void: 0, error: 0 });
    const { nodes } = await faultlineJson(["inspect", out]);
    expect(
      nodes[0].evaluations.map(({ challenge, verdict }) => [challenge, verdict === "passed"]),
    ).toEqual(dataLines("humaneval/expected.jsonl").map((row) => [row.task_id, row.sample_passes]));
  });
});

it("a simulated model fails a challenge that is not procedural", async () => {
  const { runs } = await faultlineJson(
    ["run", "--search", "flat", "--challenges", tempFile("b.jsonl", jsonLines([ADD]))],
    { cwd: tempDir() },
  );
  expect(runs[0].verdicts).toMatchObject({ passed: 0, failed: 1 });
});

describe("bad input exits 2 before any call, and writes nothing", () => {
  it.each([
    ["--budgte 5", /unknown option '--budgte'[^]*Did you mean --budget/],
    ["--budget many", /must be a number/],
    ["--budget 0", /--budget: it must be above 0/],
    ["--model gpt-4o", /provider:name/],
    ["--model opnai:x", /Did you mean "openai"/],
    ["--model sim:great", /weak, average, strong/],
    ["--designer groq:x", /Set GROQ_API_KEY/],
    ["--api-key-env NOT_SET", /Set NOT_SET/],
    ["--api-key-env sk-secret", /NAME of a variable/],
    ["--base-url localhost:80", /not an HTTP address/],
    ["--concepts lops", /Did you mean "loops"/],
    ["--concepts missing.txt", /Cannot read missing.txt/],
    ["--challenges missing.jsonl", /Cannot read missing.jsonl: there is no such file/],
    ["--challenges procedual", /Did you mean "procedural"/],
    ["--challenges bank.jsonl", /needs "concepts" and "difficulty" labels.*--search flat/],
    ["--search flat", /Add --challenges FILE/],
    ["--strategy clever", /repair, direct/],
    ["--task poetry", /Choose from: coding/],
    ["--sandbox docker", /--sandbox: it must be one of/],
    ["--max-cost 5", /--price openai:local=/],
    ["--out bank.jsonl/run", /Cannot write a run/],
  ])("%s", async (flags, message) => {
    const server = await serve();
    const cwd = tempDir();
    writeFileSync(join(cwd, "bank.jsonl"), jsonLines([ADD]));
    const { code, stdout, stderr } = await faultline(
      ["run", "--json", "--model", "openai:local", "--base-url", server.url, ...flags.split(" ")],
      { cwd },
    );
    expect([code, server.requests, readdirSync(cwd)]).toEqual([2, [], ["bank.jsonl"]]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/sk-secret|\n\s+at /);
    expect(JSON.parse(stdout).error.exitCode).toBe(2);
  });

  it("an --out that holds a run", async () => {
    const cwd = tempDir();
    await faultlineJson(["run", "--budget", "2", "--out", "all/first"], { cwd });
    const before = readFileSync(join(cwd, "all/first/journal.jsonl"), "utf8");
    for (const out of ["all/first", "all"]) {
      expect(await faultline(["run", "--out", out], { cwd })).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(/already holds a run.*resume/),
      });
    }
    expect(readFileSync(join(cwd, "all/first/journal.jsonl"), "utf8")).toBe(before);
    expect(existsSync(join(cwd, "all/manifest.json"))).toBe(false);
  });
});
