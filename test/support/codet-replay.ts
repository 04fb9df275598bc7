/** Plays CodeGen-Mono-16B's recorded samples for HumanEval through the codet strategy. */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { evaluate, makeReport, type Model, readRun } from "../../index.js";

interface Row {
  readonly prompt: string;
  readonly entry_point: string;
  readonly task_id: string;
  readonly samples: readonly string[];
}

export interface Replayed {
  /** The strategy's own metrics, pooled. */
  readonly metrics: Readonly<Record<string, number | null>>;
  readonly assertions: readonly number[];
  readonly score: number | null;
}

export async function replayCodeT(
  data: string,
  dir: string,
  wanted: (problem: number) => boolean,
): Promise<Replayed> {
  const rows = (name: string): Row[] =>
    gunzipSync(readFileSync(join(data, `${name}.jsonl.gz`)))
      .toString()
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line) as Row);
  const recorded = (kind: string, file: string): Map<string, string[]> => {
    const samples = new Map(
      rows(`codegen-16b-${file}`).map((row) => [row.prompt, [...row.samples]]),
    );
    return new Map(
      rows(`${kind}-prompts`).map((row) => [row.task_id, samples.get(row.prompt) ?? []]),
    );
  };
  const [solutions, assertions] = [
    recorded("solution", "solutions"),
    recorded("assertion", "assertions"),
  ];
  const problems = rows("solution-prompts").filter((_, i) => wanted(i));
  writeFileSync(join(dir, "bank.json"), JSON.stringify(problems));

  // One evaluation is open at a time, so the model need only count its calls to know the problem.
  let calls = 0;
  const model: Model = {
    id: "recorded:codegen-16b-mono",
    complete({ messages }) {
      const problem = problems[Math.floor(calls++ / 200)];
      const source = messages[0]?.content.endsWith("assert ") ? assertions : solutions;
      const text = source.get(problem?.task_id ?? "")?.shift();
      if (
        text === undefined ||
        !messages[0]?.content.includes(`def ${problem?.entry_point ?? ""}(`)
      )
        throw new Error("The recording has no such sample.");
      return Promise.resolve({ text, finish: "stop" });
    },
  };
  const out = join(dir, "run");
  await evaluate({
    ...{ model, out, search: "flat", challenges: join(dir, "bank.json"), lookahead: 1, timeout: 1 },
    strategy: "codet",
    strategies: { codet: { preset: "paper", style: "completion" } },
  });
  const run = await readRun(out);
  const [report] = makeReport([run]).models;
  return {
    metrics: Object.fromEntries(
      (report?.metrics.all.general.own.cells ?? []).map(({ at, value }) => [at.join(), value]),
    ),
    assertions: run.tree.evaluations.map(({ metrics }) => metrics?.assertions ?? NaN),
    score: report?.score ?? null,
  };
}
