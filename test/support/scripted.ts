import type { Message } from "../../models/model.js";
import { makeStrategy } from "../../agents/strategies/strategies.js";
import type { Challenge } from "../../challenges/challenge.js";
import type { Outcome } from "../../challenges/outcome.js";
import { randomStream } from "../../support/random.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { computeMetrics } from "../../reports/metrics/measure.js";
import type { Job, Sandbox } from "../../sandbox/sandbox.js";
import { createCodingTask } from "../../tasks/coding/definition.js";

/** Says its lines in turn and then repeats the last, or answers each prompt. */
export type Lines = string[] | ((prompt: string, turn: number) => string);

export const SQUARE: Challenge = {
  id: "square",
  title: "Square",
  statement: "Return the square of x.",
  entryPoint: "f",
  signature: "def f(x)",
  examples: [{ call: "f(5)", expected: "25" }],
  concepts: [],
  difficulty: null,
  tests: "assert f(2) == 4\nassert f(3) == 9\nassert f(-4) == 16\nassert f(7) == 49",
  reference: "def f(x):\n    return x * x",
};

export const returning = (expression: string) =>
  `\`\`\`python\ndef f(x):\n    return ${expression}\n\`\`\``;
export const RIGHT = returning("x * x");

/** One challenge through the real task and sandbox, on scripted replies. */
export async function play(
  sandbox: Sandbox,
  name: string,
  options: object | undefined,
  script: Record<string, Lines>,
  changes: Partial<Challenge> = {},
) {
  const strategy = await makeStrategy(
    name,
    parseSettings({ strategies: options && { [name]: options } }),
  );
  const calls: { role: string; temperature: number; messages: readonly Message[]; text: string }[] =
    [];
  const jobs: Job[] = [];
  const to = (role: string) => calls.filter((call) => call.role === role);
  const task = createCodingTask({
    strategy,
    challenges: [{ ...SQUARE, ...changes }],
    concepts: [],
    audit: false,
  });
  const outcome = await task.evaluate(
    { concepts: [], difficulty: null, item: SQUARE.id, analyse: false },
    {
      async ask({ name: role, temperature }, messages) {
        const [lines, turn] = [script[role], to(role).length];
        const text = messages.map(({ content }) => content).join("\n");
        calls.push({ role, temperature, messages, text });
        if (!lines || !strategy.roles.some((each) => each.name === role))
          throw new Error(`Nobody plays the ${role}.`);
        return {
          text: Array.isArray(lines) ? (lines[turn] ?? lines.at(-1)!) : lines(text, turn),
          finish: "stop",
        };
      },
      hasModelFor: () => false,
      sandbox: { ...sandbox, run: (job) => (jobs.push(job), sandbox.run(job)) },
      memoize: (_question, work) => work(sandbox),
      random: randomStream("play"),
      usedTitles: async () => [],
      exchange: async () => [],
      claimTitle: () => undefined,
    },
  );
  const counts = Object.fromEntries(
    [...new Set(calls.map(({ role }) => role))].map((role) => [role, to(role).length]),
  );
  const submitted = outcome.transcript.findLast(({ checks }) => checks)?.code;
  return { outcome, calls, to, counts, jobs, submitted, strategy, own: pooled([outcome]) };
}

/** The strategy's own metrics, as `report` gives them. */
export function pooled(
  parts: readonly Pick<Outcome, "metrics" | "ratios">[],
): Record<string, number | null> {
  const evaluations = parts.map(({ metrics, ratios }) => ({
    node: "",
    phase: 1,
    verdict: "passed",
    attempts: 1,
    metrics,
    ratios,
  }));
  const run = { manifest: { protocol: { concepts: [] } }, tree: { nodes: [], evaluations } };
  return Object.fromEntries(
    computeMetrics([run as never]).all.general.own.cells.map(({ at, value }) => [at[0], value]),
  );
}

export const times = <T>(count: number, item: T): T[] => Array(count).fill(item);
