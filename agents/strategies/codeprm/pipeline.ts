/** The generate, verify and refine loop, which turns a plan into scored programs. */

import { mean } from "../../../stats/moments.js";
import type { PublicChallenge } from "../../roles/format.js";
import type { Role } from "../../roles/role.js";
import { solverRole } from "../../roles/solver.js";
import { askForText, formatFeedback, passedShare, requestAndTestProgram } from "../attempt.js";
import type { Attempt, StrategyContext } from "../strategy.js";
import { codeFromPlanPrompt, formatSteps, type PlanAttempt, refineStepPrompt } from "./prompts.js";
import type { StepScorer } from "./scorers.js";

export const planCoderRole: Role = { ...solverRole, temperature: 0 };
export const stepRefinerRole: Role = { name: "refiner", playedBy: "model", temperature: 0 };

const FEEDBACK = { shown: 5, limit: 2000 };
const UNKNOWN_SCORE = 0.5;

const AGGREGATES = {
  max: (scores: readonly number[]): number => Math.max(...scores),
  min: (scores: readonly number[]): number => Math.min(...scores),
  mean,
  last: (scores: readonly number[]): number => scores.at(-1) ?? 0,
};

export interface PlanPipelineOptions {
  readonly flag: "threshold" | "minimum";
  readonly threshold: number;
  readonly refineRounds: number;
  readonly aggregate: keyof typeof AGGREGATES;
}

/** A mutable step, shared between plans. Refining it changes every plan that contains it. */
export interface PlanStep {
  step: string;
}

export interface PlanProgram extends Attempt, PlanAttempt {
  readonly plan: readonly PlanStep[];
  readonly rollout: number;
  value: number;
  note: string;
}

/**
 * Returns the indices of the steps to rewrite: those at or below the threshold, or the
 * lowest-scoring step if there are none or `flag` is "minimum".
 */
export function stepsToRewrite(
  scores: readonly number[],
  { flag, threshold }: Pick<PlanPipelineOptions, "flag" | "threshold">,
): number[] {
  const low =
    flag === "threshold" ? scores.flatMap((score, i) => (score <= threshold ? i : [])) : [];
  return low.length > 0 || scores.length === 0 ? low : [scores.indexOf(Math.min(...scores))];
}

export class PlanPipeline {
  readonly pool: PlanProgram[] = [];
  /** How many times the scorer returned no usable scores. */
  faults = 0;
  /** How many times the scorer or the proposer returned nothing usable. */
  unread = 0;

  /** Without a scorer, as in the mode `collect`, programs are generated but never refined. */
  constructor(
    private readonly problem: PublicChallenge,
    private readonly context: StrategyContext,
    private readonly options: PlanPipelineOptions,
    private readonly scorer?: StepScorer,
  ) {}

  /** Runs one rollout and returns its last program. */
  async run(plan: readonly PlanStep[], rollout: number): Promise<PlanProgram> {
    const { problem, context, options, scorer } = this;
    let program = await this.generate(plan, rollout);
    for (let round = 0; scorer && plan.length > 0; round++) {
      if (program.passRate < 1 && round === options.refineRounds) break;
      const given = await this.score(program, scorer);
      const scores = given ?? plan.map(() => UNKNOWN_SCORE);
      if (program.passRate === 1) {
        program.value = 1 + AGGREGATES[options.aggregate](scores);
        break;
      }
      for (const index of given ? stepsToRewrite(scores, options) : [plan.length - 1]) {
        const better = await askForText(
          context.ask,
          stepRefinerRole,
          refineStepPrompt(problem, program, index),
          "advice",
        );
        const target = plan[index];
        if (target && better) target.step = better;
      }
      program = await this.generate(plan, rollout, program);
    }
    return program;
  }

  /** Writes one program, whose value is its steps' score whatever the tests say, or 0 without one. */
  async rate(plan: readonly PlanStep[], rollout: number): Promise<void> {
    const program = await this.generate(plan, rollout);
    program.value = 0;
    const scores = this.scorer && plan.length > 0 && (await this.score(program, this.scorer));
    if (scores) program.value = AGGREGATES[this.options.aggregate](scores);
  }

  private async score(program: PlanProgram, scorer: StepScorer): Promise<number[] | undefined> {
    const scores = await scorer(this.problem, program, this.context);
    this.faults += Number(scores === undefined);
    this.unread += Number(scores === undefined);
    program.note += scores
      ? `\nScores: ${scores.map((score) => score.toFixed(2)).join(", ")}`
      : "\nThe scorer gave no usable scores.";
    return scores;
  }

  private async generate(
    plan: readonly PlanStep[],
    rollout: number,
    previous?: PlanProgram,
  ): Promise<PlanProgram> {
    const steps = plan.map(({ step }) => step);
    const written = await requestAndTestProgram(
      this.context,
      planCoderRole,
      codeFromPlanPrompt(this.problem, steps),
      this.problem,
    );
    const passRate = passedShare(written.result);
    const program = {
      ...written,
      ...{ steps, plan, rollout, passRate, value: passRate },
      title: `Program ${this.pool.length + 1}`,
      revises: previous?.title,
      feedback:
        passRate === 1 ? "It passed all the public tests." : formatFeedback(written, FEEDBACK),
      note: `Rollout ${rollout}.\n${formatSteps(steps) || "No step could be read from the proposer's reply."}`,
    };
    this.pool.push(program);
    return program;
  }
}
