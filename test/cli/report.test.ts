import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { dataFile } from "../support/data.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { tempDir } from "../support/files.js";
import { FORMULA, hostileRun } from "../support/hostile.js";
import { describeWithData } from "../support/needs.js";
import { expectFullReport } from "../support/report.js";

const DONE = "test/fixtures/format-1/done";
/** Some of the published files hold NaN. */
const readJson = (path: string) =>
  JSON.parse(readFileSync(path, "utf8").replaceAll(": NaN", ": null"));

async function exported(run: string, format: string) {
  const out = join(tempDir(), format);
  await faultlineJson(["export", run, "--format", format, "--out", out]);
  return out;
}

describeWithData("the imported Llama run", () => {
  const imported = async (file = dataFile("prismbench/llama-3.1-70b-tree.json")) => {
    const out = join(tempDir(), "llama");
    await faultlineJson(["import", file, "--model", "l70b", "--out", out]);
    return out;
  };

  it("gives a full report", async () => {
    const run = await imported();
    expectFullReport((await faultline(["report", run, "--full"])).stdout);
    const { metrics } = (await faultlineJson(["report", run])).models[0];
    expect(metrics.all.mastery.success.cells).toEqual([{ at: [], value: 0.4189, count: 74 }]);
    expect(metrics.all.general.voidReasons.cells).toContainEqual({
      at: ["broken-suite"],
      value: 47,
      count: 47,
    });
    expect((await faultline(["report", run, "--phase", "3"])).stdout).toMatch(
      /Success rate +│ +9.5% \(21\) │/,
    );
  });

  it("exports every file of the published site in its shape, and a tree that imports again", async () => {
    const [ours, theirs] = [
      await exported(await imported(), "prismbench"),
      dataFile("prismbench/site"),
    ];
    const files = readdirSync(theirs, { recursive: true, encoding: "utf8" }).filter((name) =>
      name.endsWith(".json"),
    );
    expect(files).toHaveLength(15);
    for (const file of files.filter((name) => name !== "capability.json")) {
      const [mine, published] = [readJson(join(ours, file)), readJson(join(theirs, file))];
      const keys = (data) => Object.keys(Array.isArray(data) ? data[0] : data);
      expect(keys(mine), file).toEqual(keys(published));
      const fields = (data) =>
        Object.keys(
          Object.values(data.comparative_analysis ?? data.concept_combinations ?? [{}])[0]!,
        );
      expect(fields(mine), file).toEqual(fields(published));
    }
    const { loops } = readJson(join(ours, "capability.json")).l70b.concept_mastery_distribution;
    expect(loops["very easy"]).toEqual({ success_rate: 0.5, visits: 8 });
    expect(
      readJson(join(ours, "models/l70b/metrics/tree/final.json")).nodes_by_concept[1].loops,
    ).toBe(9);

    const again = await faultlineJson([
      "inspect",
      await imported(join(ours, "models/l70b/trees/tree_1.json")),
    ]);
    expect([again.nodes.length, again.run.verdicts]).toEqual([
      153,
      { passed: 31, failed: 43, void: 0, error: 0 },
    ]);
  });
});

it("csv has a row for each evaluation, and dot a box for each node and an arrow for each edge", async () => {
  const { nodes, evaluations } = readJson(join(DONE, "tree.json"));
  const rows = parse(readFileSync(await exported(DONE, "csv")), { columns: true });
  expect(rows).toMatchObject(
    evaluations.map(({ number, verdict, node }) => ({
      evaluation: `${number}`,
      verdict,
      node,
      model: "sim:weak",
      simulated: "true",
    })),
  );
  expect(Number(rows[0]["metrics.testsWritten"])).toBe(evaluations[0].metrics.testsWritten);
  const dot = readFileSync(await exported(DONE, "dot"), "utf8");
  expect([dot.match(/fillcolor/g)!.length, dot.match(/ -> /g)!.length]).toEqual([
    nodes.length,
    nodes.flatMap(({ parents }) => parents).length,
  ]);
  expect((await faultline(["export", DONE, "--format", "cvs", "--out", "x"])).stderr).toContain(
    "csv",
  );
});

it("markup, escapes and formulas stay text in the terminal, CSV and DOT", async () => {
  const run = await hostileRun();
  const [csv, dot] = [
    readFileSync(await exported(run, "csv"), "utf8"),
    readFileSync(await exported(run, "dot"), "utf8"),
  ];
  const [text, json] = [
    await faultline(["report", run, "--full"]),
    await faultline(["report", run, "--json"]),
  ];
  for (const output of [text.stdout, text.stderr, json.stdout, csv, dot])
    expect(output).not.toMatch(/[^\P{Cc}\r\n]|\u202e/u);
  expect(text.stdout).toMatch(/│ constructor\\u001b\[2j +│ +0% \(1\) │/);

  const rows: Record<string, string>[] = parse(csv, { columns: true });
  expect(rows[0]).toMatchObject({
    title: expect.stringContaining(`'${FORMULA}`),
    concepts: "'=1+1, plain",
    challenge: "'+0;'=2+2",
  });
  expect(
    rows.flatMap((row) => Object.values(row)).filter((cell) => /^\s*[=+@-]/.test(cell)),
  ).toEqual([]);

  // Outside its quoted strings, the graph holds nothing but our own words.
  const skeleton = dot.replace(/"(?:[^"\\\n]|\\["\\n])*"/g, "S");
  expect(skeleton.split("\n").slice(4, -3)).toEqual([
    "    label=S;",
    ...Array(4).fill("    S [label=S, fillcolor=S];"),
  ]);
  expect(dot).toContain("&amp;amp");
});

it("a copy of a run counts once, and runs with other settings are pooled with a warning", async () => {
  const [copy, warmer] = [tempDir(), tempDir()];
  for (const dir of [copy, warmer]) cpSync(DONE, dir, { recursive: true });
  const manifest = readJson(join(DONE, "manifest.json"));
  writeFileSync(
    join(warmer, "manifest.json"),
    JSON.stringify({
      ...manifest,
      batch: "other",
      settings: { ...manifest.settings, temperature: 2 },
    }),
  );
  const { stdout, stderr } = await faultline(["leaderboard", DONE, copy, warmer, "--json"]);
  expect(stderr).toContain("is the same run as");
  expect(JSON.parse(stdout).entries).toMatchObject([
    {
      runs: 2,
      warnings: expect.arrayContaining([expect.stringContaining("differ in temperature")]),
    },
  ]);
});

describe("a damaged or unfinished run is reported as far as it goes", () => {
  const damaged = (harm: (file: (name: string) => string) => void, source = DONE) => {
    const dir = tempDir();
    cpSync(source, dir, { recursive: true });
    harm((name) => join(dir, name));
    return dir;
  };
  const whole = readJson(join(DONE, "tree.json")).evaluations.length;

  it.each([
    ["a torn tree", (file) => truncateSync(file("tree.json"), 300), /tree .* is damaged/],
    ["no tree", (file) => rmSync(file("tree.json")), /tree .* is damaged/],
    [
      "an empty manifest",
      (file) => writeFileSync(file("manifest.json"), ""),
      /manifest .* is damaged/,
    ],
    ["no journal", (file) => rmSync(file("journal.jsonl")), /journal .* is missing/],
    [
      "a spoiled journal",
      (file) => writeFileSync(file("journal.jsonl"), "\0\0\0\n", { flag: "r+" }),
      /line 1 is damaged/,
    ],
  ])("with %s", async (_, harm, warning) => {
    const { code, stdout, stderr } = await faultline([
      "report",
      damaged(harm),
      "--json",
      "--html",
      join(tempDir(), "page.html"),
    ]);
    const { models, warnings } = JSON.parse(stdout);
    expect([code, models[0].evaluations, models[0].simulated]).toEqual([0, whole, true]);
    expect([stderr, warnings.join()]).toEqual([
      expect.stringMatching(warning),
      expect.stringMatching(warning),
    ]);
  });

  it("when it stopped, or beside one that cannot be read", async () => {
    const future = damaged((file) => writeFileSync(file("manifest.json"), '{"formatVersion": 99}'));
    const { models, warnings } = await faultlineJson([
      "report",
      "test/fixtures/format-1/stopped",
      future,
    ]);
    expect(models).toMatchObject([{ finished: false }]);
    expect(warnings).toEqual([
      expect.stringContaining("is unfinished"),
      expect.stringMatching(/format 99.*left out/),
    ]);
    await faultlineJson(["report", future], {}, 2);
  });

  it("but is neither ranked, nor resumed without its journal, nor written over", async () => {
    await faultlineJson(
      ["leaderboard", damaged((file) => truncateSync(file("tree.json"), 300))],
      {},
      2,
    );
    const bare = damaged((file) => rmSync(file("journal.jsonl")), "test/fixtures/format-1/stopped");
    expect((await faultline(["resume", bare])).stderr).toContain("paid for again");
    expect((await faultline(["report", bare, "--html", join(bare, "tree.json")])).stderr).toContain(
      "part of a saved run",
    );
  });
});
