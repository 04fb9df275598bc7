/** Benchmarks `faultline design` and shared challenges, with simulated models. */

import { join } from "node:path";
import type { DesignResult } from "../engine/design/design.js";
import { evaluate } from "../index.js";
import type { RunResult } from "../reports/run-report.js";
import { sum } from "../stats/moments.js";
import { killAndResumeDesign } from "../test/support/kill-design.js";
import { inTempDir, measured, report } from "./measure.js";

export async function designKills(): Promise<void> {
  const trials = [];
  for (let seed = 0; seed < 30; seed++)
    trials.push(await inTempDir((dir) => killAndResumeDesign(seed, dir, 20)));
  const whole = trials.filter(
    ({ wasKilled, code, challenges }) => wasKilled && code === 0 && challenges === 20,
  );
  const repeated = sum(trials.map((each) => each.repeated + each.extraDesigns));
  report("whole banks", `${whole.length} of ${trials.length}`, [
    "all",
    whole.length === trials.length,
  ]);
  report("finished calls repeated", String(repeated), ["none", repeated === 0]);
}

/** Counts the designer's calls for three simulated models, in one command and in three. */
export function sharedChallenges(): Promise<void> {
  return inTempDir(async (dir) => {
    const designerCalls = async (model: string[], name: string): Promise<number> => {
      const runs = await evaluate({ model, strategy: "direct", out: join(dir, name) });
      return sum(
        runs.flatMap(({ usage }) =>
          usage.map(({ role, calls }) => (role === "designer" ? calls : 0)),
        ),
      );
    };
    const models = ["sim:weak", "sim:average", "sim:strong"];
    const together = await designerCalls(models, "together");
    let apart = 0;
    for (const [i, model] of models.entries()) apart += await designerCalls([model], `${i}`);
    report(
      "designer calls",
      `${together} against ${apart}, ${((100 * together) / apart).toFixed(0)}%`,
      ["at most 80%", together <= 0.8 * apart],
    );
  });
}

/** Designs a bank, and scores a second model on it with one call for each challenge. */
export function designedBank(): Promise<void> {
  return inTempDir(async (dir) => {
    const json = async (command: string): Promise<unknown> =>
      JSON.parse((await measured([...command.split(" "), "--json"], 0, { cwd: dir })).stdout);
    const { run } = (await json("design --designer sim:strong --out b.jsonl")) as DesignResult;
    report("150 challenges", `${run?.calls ?? NaN} calls`);
    const { runs } = (await json(
      "run --model sim:average --challenges b.jsonl --search flat --strategy direct",
    )) as { runs: [RunResult] };
    const [{ calls, score, interval }] = runs;
    const side =
      100 * Math.max(...(interval ?? [NaN]).map((bound) => Math.abs(bound - (score ?? NaN))));
    report("a second model", `${calls} calls, ±${side.toFixed(1)} points`, [
      "150 calls, ±8",
      calls <= 150 && side <= 8,
    ]);
  });
}
