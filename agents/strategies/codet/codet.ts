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
import type { Role } from "../../roles/role.js";
import { solverRole } from "../../roles/solver.js";
import { awaitAll, awaitAllNotRejected, OUT_OF_CALLS } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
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
import {
  assertionWriterRole,
  CODET_SAMPLERS,
  greedySolverRole,
  type SampledSolution,
} from "./sampling.js";
import { formOf, type SolutionForm } from "./solution-form.js";

interface Options {
  readonly solutions: number;
  readonly assertionSamples: number;
  readonly limit: number;
  readonly secondsPerAssertion: number;
  readonly weight: keyof typeof GROUP_SIZE_WEIGHTS;
  readonly style: keyof typeof CODET_SAMPLERS;
  readonly stdio: "program" | "function";
  readonly greedyBaseline: boolean;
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
    stdio: [
      z
        .enum(["program", "function"])
        .describe(
          "Whether a Python program that reads standard input is asked for whole, or as a function of its input.",
        ),
      "program",
    ],
    greedyBaseline: [
      z
        .boolean()
        .describe("Draw one more solution at temperature 0, which is graded but not ranked."),
      false,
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
    const calls = Math.min(options.maxCalls, callsWanted(options));
    return {
      name: "codet",
      roles: [
        solverRole,
        assertionWriterRole,
        ...(options.greedyBaseline ? [greedySolverRole] : []),
      ],
      sees: "nothing",
      attemptsAllowed: 1,
      calls: [calls, calls],
      objection(problem) {
        const { asked } = formOf(problem, options.stdio);
        return options.style === "completion" &&
          (isExternal(asked) || asked.className !== undefined)
          ? "codet's completion style continues a Python function. Set its option style to chat."
          : undefined;
      },
      solve: (problem, context) => solve(problem, context, options, calls),
    };
  },
  { strategies: { codet: { preset: "paper", stdio: "function", greedyBaseline: true } } },
);

function callsWanted({ solutions, assertionSamples, greedyBaseline }: Options): number {
  return solutions + assertionSamples + Number(greedyBaseline);
}

async function solve(
  problem: PublicChallenge,
  context: StrategyContext,
  options: Options,
  calls: number,
): Promise<StrategyResult> {
  const { sandbox } = context;
  const form = formOf(problem, options.stdio);
  const { samples, greedy, assertions } = await drawSamples(form, context, options, calls);
  const distinct = [...new Set(assertions)];
  const passRow = async (program: string, target = form.tested): Promise<boolean[]> => {
    const setup = {
      program,
      target: withoutUnusedNumpy(target, program),
      timeoutSeconds: options.secondsPerAssertion,
    };
    const passes = await checkStatements(sandbox, setup, distinct);
    return assertions.map((assertion) => passes[distinct.indexOf(assertion)] === true);
  };
  const isDropped = async (program: string): Promise<boolean> =>
    (options.filterByExamples && (await failsAnExample(sandbox, problem, program))) ||
    (options.filterTrivial && (await isTrivialProgram(sandbox, form.tested, program, distinct)));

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
    trace: greedy ? [...trace, { ...greedy, title: "Greedy baseline" }] : trace,
    attemptsUsed: 1,
    fixerRan: false,
    stop: calls < callsWanted(options) ? OUT_OF_CALLS : stop,
    assess: (postHoc) =>
      assess(
        { samples, greedy },
        tiers,
        rows,
        assertions.length,
        (reference) => passRow(reference, { ...form.tested, language: postHoc.referenceLanguage }),
        postHoc,
      ),
  };
}

/** APPS's prelude imports numpy where it can, which alone may use up an assertion's time. */
function withoutUnusedNumpy(target: PublicChallenge, program: string): PublicChallenge {
  if (!target.stdio || /\bnp\b/.test(program)) return target;
  return { ...target, prelude: target.prelude?.replace(/import numpy as np$/m, "pass") };
}

interface Solutions {
  readonly samples: readonly SampledSolution[];
  readonly greedy?: SampledSolution;
}

/**
 * Samples solutions and assertions. A short budget is split between the two in proportion, and
 * leaves out the greedy solution.
 */
async function drawSamples(
  { asked, toProgram }: SolutionForm,
  { ask, sandbox }: StrategyContext,
  options: Options,
  calls: number,
): Promise<Solutions & { assertions: string[] }> {
  const sampler = CODET_SAMPLERS[options.style];
  const draw = async (role: Role): Promise<SampledSolution> => {
    const sample = await sampler.solution(ask, asked, role);
    return sample.program === undefined ? sample : { program: toProgram(sample.program) };
  };
  const wanted = options.solutions + options.assertionSamples;
  const sampled = Math.min(calls, wanted);
  const length = Math.ceil((sampled * options.solutions) / wanted);
  const solving = awaitAllNotRejected(Array.from({ length }, () => draw(solverRole)));
  const asserting = awaitAll(
    Array.from({ length: sampled - length }, () =>
      catchLaterRejection(sampler.assertions(ask, asked), false),
    ),
  );
  const baseline = Promise.resolve(
    calls > sampled ? catchLaterRejection(draw(greedySolverRole), false) : undefined,
  );
  await awaitAll<unknown>([solving, asserting, baseline]);

  const written = (await asserting).filter((sample) => Array.isArray(sample));
  const compiles = await filterCompilable(sandbox, written.flat());
  const kept = written.flatMap((sample) =>
    sample.filter((each) => compiles.has(each)).slice(0, options.limit),
  );
  const greedy = await baseline;
  return {
    samples: await solving,
    greedy: greedy && "refusal" in greedy ? undefined : greedy,
    assertions: options.deduplicate ? [...new Set(kept)] : kept,
  };
}

/** Computes CodeT's metrics. `baselinePassAt1` averages over the samples, unlike `greedyPassAt1`. */
async function assess(
  { samples, greedy }: Solutions,
  tiers: readonly ConsensusTier[],
  rows: readonly (readonly boolean[])[],
  assertions: number,
  passRow: (program: string) => Promise<boolean[]>,
  { judge, reference }: PostHocGrader,
): Promise<StrategyMetrics> {
  const correct = await awaitAll(samples.map(async ({ program }) => (await judge(program)).passed));
  const atK = [1, 2, 10, 50, 100, 1000]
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
    ...(greedy && { greedyPassAt1: Number((await judge(greedy.program)).passed) }),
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
