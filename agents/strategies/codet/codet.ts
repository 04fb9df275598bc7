/**
 * CodeT: samples many solutions and many assertions, trusting neither, and submits a solution from
 * the group with the strongest agreement.
 */

import { z } from "zod";
import { isExternal } from "../../../languages/calls/call-program.js";
import { catchLaterRejection } from "../../../models/model.js";
import { passAtK } from "../../../stats/pass-at-k.js";
import { groupToMap } from "../../../support/collections.js";
import type { PublicChallenge } from "../../roles/format.js";
import { solverRole } from "../../roles/solver.js";
import { awaitAll, awaitAllNotRejected, OUT_OF_CALLS } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import { withoutExamples } from "../examples.js";
import { checkStatements, filterCompilable } from "../statements.js";
import {
  type Attempt,
  type PostHocGrader,
  ratioMetric,
  type StrategyContext,
  type StrategyMetrics,
  type StrategyResult,
} from "../strategy.js";
import {
  type ConsensusTier,
  failsAnExample,
  GROUP_SIZE_WEIGHTS,
  isTrivialProgram,
  rankByConsensus,
  rankedPassAtK,
} from "./consensus.js";
import { assertionWriterRole, CODET_SAMPLERS } from "./sampling.js";

interface Options {
  readonly solutions: number;
  readonly assertionSamples: number;
  readonly limit: number;
  readonly secondsPerAssertion: number;
  readonly weight: keyof typeof GROUP_SIZE_WEIGHTS;
  readonly style: keyof typeof CODET_SAMPLERS;
  readonly deduplicate: boolean;
  readonly filterByExamples: boolean;
  readonly filterTrivial: boolean;
  readonly maxCalls: number;
}

export const codeT = defineStrategy(
  {
    solutions: [countOption("n: the solutions drawn."), 10, 100],
    assertionSamples: [countOption("m: the samples of assertions drawn."), 10, 100],
    limit: [countOption("The assertions kept from one sample.", 100), 5],
    secondsPerAssertion: [
      z.number().positive().max(60).describe("CPU seconds for each assertion."),
      0.1,
    ],
    weight: [
      z
        .enum(["sqrt", "linear", "log"])
        .describe("How the size of a group of solutions counts in its score."),
      "sqrt",
    ],
    style: [
      z
        .enum(["chat", "completion"])
        .describe("Whether a reply answers the prompt or continues it."),
      "chat",
    ],
    deduplicate: [
      z.boolean().describe("Count equal solutions, and equal assertions, once."),
      false,
    ],
    filterByExamples: [z.boolean().describe("Drop solutions that fail a public example."), false],
    filterTrivial: [
      z.boolean().describe("Drop solutions that return a constant or their input."),
      false,
    ],
    maxCalls: [MAX_CALLS_OPTION, 2000],
  },
  (options) => {
    const calls = Math.min(options.maxCalls, options.solutions + options.assertionSamples);
    return {
      name: "codet",
      roles: [solverRole, assertionWriterRole],
      sees: "nothing",
      attemptsAllowed: 1,
      calls: [calls, calls],
      objection: (problem) =>
        options.style === "completion" && (isExternal(problem) || problem.className !== undefined)
          ? "codet's completion style continues a Python function. Set its option style to chat."
          : undefined,
      solve: (problem, context) => solve(problem, context, options, calls),
    };
  },
);

async function solve(
  problem: PublicChallenge,
  context: StrategyContext,
  options: Options,
  calls: number,
): Promise<StrategyResult> {
  const { sandbox } = context;
  const wanted = options.solutions + options.assertionSamples;
  const { samples, assertions } = await drawSamples(problem, context, options, calls);
  const distinct = [...new Set(assertions)];
  const passRow = async (program: string, target = problem): Promise<boolean[]> => {
    const setup = {
      program,
      target,
      timeoutSeconds: options.secondsPerAssertion,
    };
    const passes = await checkStatements(sandbox, setup, distinct);
    return assertions.map((assertion) => passes[distinct.indexOf(assertion)] === true);
  };
  const isDropped = async (program: string): Promise<boolean> =>
    (options.filterByExamples && (await failsAnExample(sandbox, problem, program))) ||
    (options.filterTrivial && (await isTrivialProgram(sandbox, problem, program, distinct)));

  const rows = samples.map((): boolean[] => []);
  const byProgram = groupToMap([...samples.keys()], (i) => samples[i]?.program);
  await awaitAll(
    [...byProgram].map(async ([program, indices]) => {
      if (program === undefined || (await isDropped(program))) return;
      const row = await passRow(program);
      for (const i of options.deduplicate ? indices.slice(0, 1) : indices) rows[i] = row;
    }),
  );
  const tiers = rankByConsensus(rows, GROUP_SIZE_WEIGHTS[options.weight]);

  const trace = samples.map((sample, i): Attempt => {
    const rank = tiers.findIndex(({ members }) => members.includes(i));
    const passed = `It passes ${rows[i]?.filter(Boolean).length ?? 0} of ${assertions.length} assertions`;
    const ranking =
      rank < 0
        ? "is not ranked"
        : `is in tier ${rank + 1}, with a score of ${tiers[rank]?.score.toFixed(2) ?? ""}`;
    return { ...sample, title: `Sample ${i + 1}`, note: `${passed}, and ${ranking}.` };
  });
  const chosen =
    tiers[0]?.members[0] ??
    Math.max(
      0,
      samples.findIndex(({ program }) => program !== undefined),
    );
  const stop = tiers.length === 0 ? "no-consensus" : "consensus";
  return {
    submitted: trace[chosen] ?? { title: "No sample", absence: "no-code" },
    trace,
    attemptsUsed: 1,
    fixerRan: false,
    stop: calls < wanted ? OUT_OF_CALLS : stop,
    assess: (postHoc) =>
      assess(
        trace,
        tiers,
        rows,
        assertions.length,
        (reference) => passRow(reference, { ...problem, language: postHoc.referenceLanguage }),
        postHoc,
      ),
  };
}

/** Samples solutions and assertions. A short budget is split between the two in proportion. */
async function drawSamples(
  problem: PublicChallenge,
  { ask, sandbox }: StrategyContext,
  options: Options,
  calls: number,
): Promise<{ samples: Pick<Attempt, "program" | "absence">[]; assertions: string[] }> {
  const [sampler, bare] = [CODET_SAMPLERS[options.style], withoutExamples(problem)];
  const length = Math.ceil(
    (calls * options.solutions) / (options.solutions + options.assertionSamples),
  );
  const solving = awaitAllNotRejected(Array.from({ length }, () => sampler.solution(ask, bare)));
  const asserting = awaitAll(
    Array.from({ length: calls - length }, () =>
      catchLaterRejection(sampler.assertions(ask, bare), false),
    ),
  );
  await awaitAll<unknown>([solving, asserting]);

  const written = (await asserting).filter((sample) => Array.isArray(sample));
  const compiles = await filterCompilable(sandbox, written.flat());
  const kept = written.flatMap((sample) =>
    sample.filter((each) => compiles.has(each)).slice(0, options.limit),
  );
  return { samples: await solving, assertions: options.deduplicate ? [...new Set(kept)] : kept };
}

/** Computes CodeT's metrics. The baseline averages over the samples; it is not greedy decoding. */
async function assess(
  samples: readonly Attempt[],
  tiers: readonly ConsensusTier[],
  rows: readonly (readonly boolean[])[],
  assertions: number,
  passRow: (program: string) => Promise<boolean[]>,
  { judge, reference }: PostHocGrader,
): Promise<StrategyMetrics> {
  const correct = await awaitAll(samples.map(async ({ program }) => (await judge(program)).passed));
  const atK = [1, 2, 10, 100]
    .filter((k) => k <= samples.length)
    .flatMap((k) => {
      const baseline = passAtK(samples.length, correct.filter(Boolean).length, k);
      const ranked = tiers.length > 0 ? rankedPassAtK(tiers, correct, k) : baseline;
      return [
        [`baselinePassAt${k}`, baseline],
        [`rankedPassAt${k}`, ranked],
      ] as const;
    });
  const metrics = {
    ...Object.fromEntries(atK),
    assertions,
    noConsensus: Number(tiers.length === 0),
  };
  if (reference === undefined) return { metrics };
  const valid = await passRow(reference);
  const toxic = valid.filter((isValid, i) => !isValid && rows.some((row) => row[i]));
  return {
    metrics,
    ratios: {
      assertionAccuracy: ratioMetric(valid.filter(Boolean).length, assertions),
      toxicity: ratioMetric(toxic.length, assertions),
    },
  };
}
