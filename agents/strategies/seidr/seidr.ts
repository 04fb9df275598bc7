/** SEIDR: a beam search over programs that nearly work, with repairs as the mutations. */

import { z } from "zod";
import type { Message } from "../../../models/model.js";
import type { PublicChallenge } from "../../roles/format.js";
import type { Role } from "../../roles/role.js";
import { solverRole } from "../../roles/solver.js";
import { allTestsPassed, askForText, passedShare, requestAndTestProgram } from "../attempt.js";
import { CallBudget } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import {
  type Attempt,
  type PostHocGrader,
  ratioMetric,
  type StrategyContext,
  type StrategyMetrics,
  type StrategyResult,
} from "../strategy.js";
import { type CandidateScore, meanScore, PARENT_SELECTIONS, scoreCandidate } from "./candidates.js";
import { withTests } from "./draft-tests.js";
import { draftPrompt, explainPrompt, repairPrompt, templateAdvice } from "./prompts.js";

const explainer: Role = { name: "explainer", playedBy: "model", temperature: 0 };
const debuggerRole: Role = { name: "debugger", playedBy: "model", temperature: 0 };

interface Options {
  readonly arity: number;
  readonly explanations: number;
  readonly explainer: "model" | "template";
  readonly programs: number;
  readonly ranking: keyof typeof PARENT_SELECTIONS;
  readonly strictStderr: boolean;
  readonly draftTests: number;
  readonly maxCalls: number;
}

type Candidate = Attempt & CandidateScore & { readonly generation: number };

export const seidr = defineStrategy(
  {
    arity: [
      countOption("N: the drafts, the parents kept, and the repairs of each explanation."),
      2,
      4,
    ],
    explanations: [countOption("Explanations for each parent.", 100), 1, 2],
    explainer: [z.enum(["model", "template"]).describe("Who explains a failure."), "model"],
    programs: [countOption("Most programs written; M in the paper."), 10, 100],
    ranking: [z.enum(["tournament", "lexicase"]).describe("How parents are chosen."), "tournament"],
    strictStderr: [
      z
        .boolean()
        .describe("Whether a test that writes to stderr scores 0. --preset paper turns it on."),
      false,
    ],
    draftTests: [
      z
        .int()
        .min(0)
        .max(100)
        .describe(
          "Tests shown for a draft, where a challenge has no examples. --preset paper shows 5.",
        ),
      0,
    ],
    maxCalls: [MAX_CALLS_OPTION, 2000],
  },
  (options) => {
    const { arity, explanations, programs, maxCalls } = options;
    const repairs = Math.max(0, programs - arity);
    const explained = options.explainer === "model" ? Math.ceil(repairs / arity) : 0;
    return {
      name: "seidr",
      roles: [solverRole, explainer, debuggerRole],
      sees: "assertions",
      attemptsAllowed: 1 + Math.ceil(repairs / (arity * explanations * arity)),
      calls: [1, Math.min(maxCalls, programs + explained)],
      solve: (problem, context) => solve(problem, context, options),
    };
  },
  // These are not in the table's `paper` values, by which saved runs are named and resumed.
  { strategies: { seidr: { preset: "paper", strictStderr: true, draftTests: 5 } } },
);

async function solve(
  problem: PublicChallenge,
  context: StrategyContext,
  options: Options,
): Promise<StrategyResult> {
  const budget = new CallBudget(context.ask, options.maxCalls);
  const trace: Candidate[] = [];
  await budget.runWithin(
    async () => {
      for await (const candidate of candidates(problem, { ...context, ask: budget.ask }, options))
        if (trace.push(candidate) === options.programs || meanScore(candidate) === 1) return;
    },
    () => trace.length > 0,
  );
  const best = bestOf(trace);
  const stop = budget.stop ?? "out-of-programs";
  return {
    submitted: best,
    trace,
    attemptsUsed: 1 + (trace.at(-1)?.generation ?? 0),
    fixerRan: false,
    stop: meanScore(best) === 1 ? "accepted" : stop,
    assess: (postHoc) => assess(trace, best, options.programs, postHoc),
  };
}

/** Returns the candidate with the highest mean score, and the earliest on a tie. */
function bestOf(trace: readonly Candidate[]): Candidate {
  return trace.reduce((a, b) => (meanScore(b) > meanScore(a) ? b : a));
}

/** Yields candidates endlessly and lazily: no model call is made until the next one is needed. */
async function* candidates(
  problem: PublicChallenge,
  context: StrategyContext,
  options: Options,
): AsyncGenerator<Candidate> {
  const { arity, explanations } = options;
  let count = 0;
  let current: Candidate[] = [];
  /** Samples the i-th of n siblings at temperature i/n, so the most likely program is first. */
  async function* siblings(
    role: Role,
    messages: Message[],
    parent?: Candidate,
    advice?: string,
  ): AsyncGenerator<Candidate> {
    for (let i = 0; i < arity; i++) {
      const temperature = i / arity;
      const written = await requestAndTestProgram(
        context,
        { ...role, temperature },
        messages,
        problem,
      );
      const scored = await scoreCandidate(written, problem, context.sandbox, options.strictStderr);
      const generation = parent ? parent.generation + 1 : 0;
      const summary = `Generation ${generation}, temperature ${temperature.toFixed(2)}, score ${meanScore(scored).toFixed(2)}.`;
      const note = advice === undefined ? summary : `${summary}\nAdvice: ${advice}`;
      const candidate = {
        ...written,
        ...scored,
        title: `Program ${++count}`,
        revises: parent?.title,
        generation,
        note,
      };
      current.push(candidate);
      yield candidate;
    }
  }

  const showsTests = options.draftTests > 0 && problem.examples.length === 0;
  const shown = showsTests
    ? withTests(problem, (await context.tests()).source, options.draftTests)
    : problem;
  yield* siblings(solverRole, draftPrompt(shown));
  for (;;) {
    const parents = PARENT_SELECTIONS[options.ranking](current, arity, context.random);
    current = [];
    for (const parent of parents) {
      for (let i = 0; i < explanations; i++) {
        const role = { ...explainer, temperature: i / explanations };
        const advice =
          options.explainer === "template"
            ? templateAdvice(parent.failure)
            : await askForText(
                context.ask,
                role,
                explainPrompt(problem, parent.program, parent.failure),
                "advice",
              );
        yield* siblings(
          debuggerRole,
          repairPrompt(problem, parent.program, advice),
          parent,
          advice,
        );
      }
    }
  }
}

/**
 * Computes SEIDR's metrics. The programs are not independent samples, so success within a budget of
 * k programs is counted directly and is not pass@k.
 */
async function assess(
  trace: readonly Candidate[],
  best: Candidate,
  programs: number,
  { judge }: PostHocGrader,
): Promise<StrategyMetrics> {
  const { passed, unseenShare } = await judge(best.program);
  const accepted = meanScore(best) === 1;
  const excess = trace.indexOf(best);
  const budgets = [...new Set([1, 10, 100, programs])].filter((k) => k <= programs);
  const successes: Record<string, number> = {};
  for (const k of budgets) {
    // This is what would have been submitted if the search had stopped after k programs.
    const early = bestOf(trace.slice(0, k));
    const isRight =
      early === best ? passed : allTestsPassed(early.result) && (await judge(early.program)).passed;
    successes[`successAt${k}`] = Number(isRight);
  }
  return {
    metrics: {
      programs: trace.length,
      testPassRate: unseenShare,
      passRateOfBest: passedShare(best.result),
      passRateOfLast: passedShare(trace.at(-1)?.result),
      ...successes,
    },
    ratios: { excessPrograms: ratioMetric(accepted ? excess : 0, accepted) },
  };
}
