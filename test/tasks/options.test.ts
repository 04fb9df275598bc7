import { join } from "node:path";
import { expect, it } from "vitest";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { planBatch } from "../../engine/plan/plan-batch.js";
import { sandboxProvider } from "../../engine/sandbox-provider.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { itemsAtEveryLevel } from "../../tasks/items.js";
import { faultline } from "../support/faultline.js";
import { tempDir } from "../support/files.js";
import { thoroughIt } from "../support/needs.js";

async function planned(settings: object) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const parsed = parseSettings(settings);
  const [plan] = await planBatch(parsed, { models: [] }, sandboxProvider(parsed), { warn });
  return { ...plan.protocol, warnings };
}

const IDLE = [expect.stringContaining("has no part in this run")];

it.each([
  ["exploration", { queries: 48 }, { search: "flat" }, "single", []],
  ["exploration", { queries: 48 }, {}, "single (queries 48)", []],
  ["exploration", { parts: 3 }, {}, "single", IDLE],
  ["exploration", { parts: 3 }, { strategy: "summary" }, "summary (parts 3)", []],
  ["exploration", { pool: 4 }, { strategy: "parallel" }, "parallel", []],
  ["exploration", {}, { designer: "sim:weak" }, "single", IDLE],
  ["exploration", {}, { analyst: "sim:weak" }, "single", IDLE],
  ["interactive", { samples: 10, cases: 100 }, { search: "flat" }, "zero-shot", []],
  ["interactive", { samples: 10 }, {}, "zero-shot (samples 10)", []],
  ["refute", { rating: 2000, demonstrations: false }, {}, "zero-shot", []],
  ["refute", { searchSeconds: 5 }, {}, "zero-shot", IDLE],
  [
    "refute",
    { searchSeconds: 5 },
    { strategy: "random-search" },
    "random-search (searchSeconds 5)",
    [],
  ],
  ["contest", { credits: 1_000_000 }, {}, "compete", []],
  ["contest", { repetitions: 2 }, {}, "compete", IDLE],
  ["induction", { naming: "annotated" }, {}, "query", IDLE],
])("%s with %j and %j is ranked as %s", async (task, options, settings, strategy, warnings) => {
  expect(await planned({ task, tasks: { [task]: options }, ...settings })).toMatchObject({
    strategy,
    warnings,
  });
});

it("a flat run that stops short of its list says so, and is ranked apart", async () => {
  const whole = await planned({ task: "interactive", search: "flat" });
  expect(whole.warnings).toEqual([]);
  expect(await planned({ task: "interactive", search: "flat", budget: 3 })).toMatchObject({
    challenges: `the first 3 of ${whole.challenges}`,
    warnings: [expect.stringContaining("only the first 3 of the 35")],
  });
});

it("a generated list has each concept at each level, and all levels among its first five", () => {
  const list = itemsAtEveryLevel(BUILT_IN_CONCEPTS);
  expect(new Set(list.map(({ id }) => id)).size).toBe(50);
  expect(new Set(list.slice(0, 5).map(({ difficulty }) => difficulty)).size).toBe(5);
});

thoroughIt(
  "--task-option takes a name in any spelling, and on a resume is the saved task's",
  async () => {
    const out = join(tempDir(), "run");
    const flags = "--task exploration --search flat --max-calls 1".split(" ");
    await faultline(["run", ...flags, "--task-option", "printed-formula=true", "--out", out]);
    const resumed = async (option: string) =>
      (await faultline(["resume", out, "--task-option", option])).stderr;
    expect(await resumed("printedFormula=true")).toContain("limit of 1 call");
    expect(await resumed("printedFormula=false")).toContain("would change what");
    expect(await resumed("printedFormula=yes")).toContain("must be true or false");
  },
);

it("a node without a difficulty shows no value", async () => {
  const out = join(tempDir(), "run");
  await faultline([
    "run",
    ..."--task exploration --search flat --budget 1".split(" "),
    "--out",
    out,
  ]);
  expect((await faultline(["inspect", out])).stdout).toMatch(/hill +│ – +│ – +│ [✓✗]/);
});
