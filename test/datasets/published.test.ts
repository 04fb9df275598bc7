/** On real data. CI grades a part of each set; the thorough run and `npm run bench` grade all. */

import { join } from "node:path";
import { expect, it } from "vitest";
import { readBank } from "../../datasets/banks/read-bank.js";
import { evaluate } from "../../engine/evaluate.js";
import { grade } from "../../engine/grade.js";
import { fenceCode } from "../../languages/language.js";
import { readRun } from "../../trees/saved-run.js";
import { dataFile, dataLines } from "../support/data.js";
import { replying } from "../support/doublings.js";
import { compareReadings, type Reading } from "../support/extraction.js";
import { jsonLines, tempDir, tempFile } from "../support/files.js";
import { describeWith, describeWithData, THOROUGH, thoroughIt } from "../support/needs.js";
import { disagreements, PUBLISHED, recordedReplies } from "../support/published.js";
import { hasCompiler, useSandbox } from "../support/sandboxes.js";

const ONE_IN = 12;
/** These are graded in any case, since each has a trap of its own. */
const TRAPS =
  /^(?:HumanEval\/32|Mbpp\/(?:7|115|124|164|278|404|581|722|737|793)|BigCodeBench\/642|1873_A)$/;
/** These take seconds each. */
const SLOW = /^(?:HumanEval\/(?:15|24|36|39|59|94|96|103|130|139|147)|Mbpp\/(?:255|599))$/;

const sandbox = useSandbox();

describeWithData("the verdicts are the official harness's", () => {
  for (const name of Object.keys(PUBLISHED)) {
    describeWith(!name.includes("C++") || hasCompiler)(name, () => {
      it("on every stable sample", async () => {
        const stride = name.includes("C++") ? 3 * ONE_IN : ONE_IN;
        const { grades, differing } = await disagreements(
          name,
          tempDir(),
          ({ unstable, task_id, question_id }, index) => {
            const id = String(task_id ?? question_id);
            return (
              !unstable && (THOROUGH || TRAPS.test(id) || (index % stride === 1 && !SLOW.test(id)))
            );
          },
          { sandbox },
        );
        expect(differing).toEqual([]);
        expect(grades.passed).toBeGreaterThan(0);
      }, 900_000);
    });
  }
});

describeWithData("real data", () => {
  thoroughIt(
    "has its programs read from o1-mini's replies as its publishers read them, or better",
    async () => {
      const readings = await compareReadings(sandbox, recordedReplies());
      const ids = (kind: Reading) =>
        readings.filter(({ reading }) => reading === kind).map(({ reply }) => reply.question_id);
      expect(ids("same")).toHaveLength(874);
      expect(ids("only ours")).toEqual(["3637", "abc384_g"]);
      expect(ids("neither")).toHaveLength(4);
    },
  );

  it("in an older layout gives the same challenges", async () => {
    const essentials = async (path: string) =>
      (await readBank(dataFile(path)))
        .slice(0, 1)
        .map(({ id, entryPoint, className, concepts, difficulty, signature }) => ({
          id,
          entryPoint,
          className,
          concepts,
          difficulty,
          signature,
        }));
    const leetCode = await essentials("leetcode/v0.3.0-layout-5.jsonl.gz");
    expect(leetCode).toEqual([
      {
        id: "shortest-distance-after-road-addition-queries-i",
        entryPoint: "shortestDistanceAfterQueries",
        className: "Solution",
        concepts: ["array", "breadth_first_search", "graph"],
        difficulty: "medium",
        signature:
          "def shortestDistanceAfterQueries(n: int, queries: List[List[int]]) -> List[int]",
      },
    ]);
    const older = dataFile("bigcodebench/older-layout-first-10.jsonl.gz");
    expect((await readBank(older))[0]).toMatchObject({
      concepts: ["itertools", "random"],
      harness: { kind: "unittest" },
    });
    expect((await readBank(older, { prompt: "instruct" }))[0].statement).toMatch(/^Calculates/);
  });

  it.each(["HumanEvalPlus", "MbppPlus"])(
    "in %s's other layout is never graded on its base tests alone",
    async (name) => {
      const bank = dataFile(`evalplus/${name}-OriginFmt-first-10.jsonl.gz`);
      const [{ id, reference }] = await readBank(bank);
      const samples = tempFile("samples", jsonLines([{ task_id: id, solution: reference }]));
      await expect(grade({ bank, samples, sandbox })).rejects.toThrow(/It imports numpy.*--python/);
    },
  );

  it("is searched by its own tags and levels, and a model's reply passes as a method", async () => {
    const records = dataLines("leetcode/v0.3.0-layout-5.jsonl.gz").slice(0, 3);
    const model = replying((prompt) => {
      const { completion } = records.find(({ entry_point: entry }) =>
        prompt.includes(`\`${entry.split(".")[1]}\``),
      );
      return `Here it is.\n\n${fenceCode(`${completion}\nprint(Solution().missing())`)}`;
    });
    const [{ dir, verdicts }] = await evaluate({
      model,
      sandbox,
      challenges: tempFile("bank", jsonLines(records)),
      out: join(tempDir(), "run"),
    });
    expect(verdicts).toMatchObject({ passed: 3, failed: 0 });
    expect((await readRun(dir)).manifest.protocol.concepts).toContain("graph");
  });
});
