import { join } from "node:path";
import PQueue from "p-queue";
import { DIFFICULTIES } from "../concepts/state.js";
import { openSandbox } from "../sandbox/open-sandbox.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import { groupBy } from "../support/collections.js";
import { randomStream } from "../support/random.js";
import { landscapeForState } from "../tasks/exploration/instances.js";
import { readCodeArc } from "../tasks/induction/read-codearc.js";
import { builtInInteractiveProblem } from "../tasks/interactive/families.js";
import { judgeInteractiveProgram } from "../tasks/interactive/judge.js";
import { playBaselines } from "../test/support/codearc.js";
import { DATA } from "../test/support/data.js";
import { BY_LEVEL, meanBaseline, MEASURED } from "../test/support/exploration.js";
import { report, seconds } from "./measure.js";

async function withNativeSandbox(work: (sandbox: Sandbox) => Promise<void>): Promise<void> {
  const sandbox = await openSandbox({ backend: "native" });
  await work(sandbox).finally(() => sandbox.close());
}

export function codeArc(): Promise<void> {
  return withNativeSandbox(async (sandbox) => {
    const began = performance.now();
    const all = await readCodeArc(join(DATA, "codearc/anonymous.jsonl.gz"), {
      options: { naming: "anonymised" },
      sandbox: () => Promise.resolve(sandbox),
    });
    report(
      "import",
      `${all.length} functions in ${((performance.now() - began) / 1000).toFixed(0)} s`,
    );
    const leftOut = all.filter(({ excluded }) => excluded);
    for (const group of groupBy(leftOut, ({ excluded }) => excluded?.explanation ?? ""))
      report(
        "excluded",
        `${group[0].excluded?.explanation ?? ""} (${group.map(({ id }) => id).join(", ")})`,
      );

    const targets = all.filter(({ excluded }) => !excluded);
    const played = await new PQueue({ concurrency: 8 }).addAll(
      targets.map((target) => async () => ({
        id: target.id,
        ...(await playBaselines(sandbox, target)),
      })),
    );
    const failing = played.filter(({ ceiling }) => !ceiling.passed).map(({ id }) => id);
    const surviving = played.filter(({ memoriser }) => memoriser.passed).map(({ id }) => id);
    const allBut = (ids: readonly string[]): string =>
      `${targets.length - ids.length} of ${targets.length}${ids.length > 0 ? ` (not ${ids.join(", ")})` : ""}`;
    report("the target passes", allBut(failing), ["all", failing.length === 0]);
    report("the memoriser is refuted", allBut(surviving), [
      "95%",
      surviving.length <= 0.05 * targets.length,
    ]);
    const minutes = (performance.now() - began) / 60_000;
    report("time", `${minutes.toFixed(1)} minutes`, ["under 15", minutes < 15]);
  });
}

export function longDialogue(): Promise<void> {
  return withNativeSandbox(async (sandbox) => {
    const problem = {
      ...builtInInteractiveProblem("search", "medium", randomStream(0), { cases: 1 }),
      cases: [JSON.stringify({ family: "search", n: 10, limit: 2000, secret: [1] })],
    };
    const program = 'input()\nfor _ in range(2000):\n    print("? 1")\n    input()\nprint("! 1")';
    const times: number[] = [];
    while (times.length < 11) {
      const time = await seconds(async () => {
        const { verdict, message } = await judgeInteractiveProgram(sandbox, problem, program);
        if (verdict !== "OK") throw new Error(message);
      });
      times.push(time);
    }
    const [median = NaN, slowest = NaN] = [5, 10].map((i) => times.toSorted((a, b) => a - b)[i]);
    report(
      "a case of 2,000 queries",
      `median ${median.toFixed(2)} s, slowest ${slowest.toFixed(2)} s`,
      ["under 1 s", slowest < 1],
    );
  });
}

const EPISODES = 5000;

export async function explorationBaselines(): Promise<void> {
  const compare = (name: string, ours: number[], figures: number[], tolerance: number): void =>
    report(name, ours.map((reward) => reward.toFixed(3)).join(" / "), [
      `within ${tolerance} of ${figures.join(" / ")}`,
      ours.every((reward, i) => Math.abs(reward - (figures[i] ?? NaN)) <= tolerance),
    ]);
  const time = await seconds(async () => {
    for (const { name, draw, rewards } of MEASURED) {
      const budgets = Object.keys(rewards).map(Number);
      const ours = await Promise.all(
        budgets.map((queries) => meanBaseline(draw, queries, EPISODES)),
      );
      compare(`${name} at ${budgets.join(" / ")}`, ours, Object.values(rewards), 0.02);
    }
    for (const [concept, figures] of Object.entries(BY_LEVEL)) {
      const ours = await Promise.all(
        DIFFICULTIES.map((level) => meanBaseline(landscapeForState(concept, level), 36, EPISODES)),
      );
      compare(`${concept} by level`, ours, figures, 0.03);
    }
  });
  report("time", `${time.toFixed(0)} s`, ["under 300", time < 300]);
}
