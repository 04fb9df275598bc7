/** CodePRM: searches over plans, scoring each step from the resulting code and test results. */

import { resolve } from "node:path";
import { z } from "zod";
import { InputError } from "../../../support/errors.js";
import { renderPrompt } from "../../prompt.js";
import { challengeVariables, type PublicChallenge } from "../../roles/format.js";
import type { AskModel, Role } from "../../roles/role.js";
import { awaitAll, CallBudget } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import type {
  PostHocGrader,
  StrategyContext,
  StrategyMetrics,
  StrategyResult,
} from "../strategy.js";
import { fitLinearScorer } from "./linear-scorer.js";
import {
  planCoderRole,
  PlanPipeline,
  type PlanPipelineOptions,
  type PlanProgram,
  stepRefinerRole,
} from "./pipeline.js";
import {
  backUpPlanValue,
  createPlanNode,
  type PlanNode,
  type PlanSearchConstants,
  selectPlanPath,
  stepLabels,
} from "./plan-tree.js";
import { proposeStepsPrompt, WHOLE_PLAN_PROMPT } from "./prompts.js";
import { readPlan, readProposals } from "./read-replies.js";
import { scorerRole, STEP_SCORERS, type StepScorer } from "./scorers.js";

const proposer: Role = { name: "proposer", playedBy: "model", temperature: 0.7 };
const CHAIN_LENGTH = 4;

interface Options extends PlanPipelineOptions, PlanSearchConstants {
  readonly mode: "mcts" | "best-of-n" | "rerank" | "collect";
  readonly width: number;
  readonly rollouts: number;
  readonly maxCalls: number;
}

const fraction = (text: string): z.ZodNumber => z.number().min(0).max(1).describe(text);

export const codePrm = defineStrategy(
  {
    mode: [
      z
        .enum(["mcts", "best-of-n", "rerank", "collect"])
        .describe(
          "rerank is best-of-n with no refinement, where the scorer alone chooses. collect searches with no scorer, and labels the steps.",
        ),
      "mcts",
    ],
    scorer: [
      z
        .enum(["judge", "remote", "linear", "random"])
        .describe("The paper's trained model is not among these."),
      "judge",
    ],
    data: [
      z
        .string()
        .meta({ format: "path" })
        .transform((path) => path && resolve(path))
        .describe("The collected steps that the linear scorer is fitted to."),
      "",
    ],
    width: [countOption("The steps proposed at a node.", 20), 3],
    rollouts: [countOption("Rollouts of the search, or chains under best-of-n and rerank."), 3, 16],
    flag: [z.enum(["threshold", "minimum"]).describe("Which steps are rewritten."), "threshold"],
    threshold: [fraction("Steps that score this or less are rewritten; θ in the paper."), 0.5],
    refineRounds: [z.int().min(0).max(10).describe("Rounds of refinement in each rollout."), 1],
    aggregate: [
      z.enum(["max", "min", "mean", "last"]).describe("How the steps' scores are combined."),
      "max",
    ],
    c: [z.number().nonnegative().describe("The constant c in the exploration weight β."), 4],
    cBase: [z.number().positive().describe("The base in the exploration weight β."), 10],
    gamma: [fraction("The discount γ."), 0.9],
    maxCalls: [MAX_CALLS_OPTION.min(2), 30, 400],
  },
  async ({ scorer: name, data, ...options }) => {
    const collects = options.mode === "collect";
    if (name === "linear" && data === "") {
      throw new InputError(
        "The linear scorer needs data: the file from export --format records of a run in the mode collect.",
      );
    }
    const fitted =
      name === "linear"
        ? await fitLinearScorer(data)
        : { scorer: STEP_SCORERS[name], error: undefined };
    const usesModel = !collects && (name === "judge" || name === "remote");
    // Each rollout takes a proposal and a program, and a score unless its plan is empty.
    const fewest = Math.min(options.maxCalls, 2 * options.rollouts);
    return {
      name: "codeprm",
      variant: collects
        ? undefined
        : [
            `scorer ${name}`,
            fitted.error === undefined ? [] : `fitted to an MSE of ${fitted.error.toFixed(6)}`,
          ]
            .flat()
            .join(", "),
      roles: [proposer, planCoderRole, stepRefinerRole, ...(usesModel ? [scorerRole] : [])],
      sees: "half",
      attemptsAllowed: options.rollouts,
      calls: [fewest, collects ? fewest : options.maxCalls],
      solve: (problem, context) =>
        solve(problem, context, options, collects ? undefined : fitted.scorer),
    };
  },
  { tasks: { coding: { split: "halves" } } },
);

async function solve(
  problem: PublicChallenge,
  context: StrategyContext,
  options: Options,
  scorer?: StepScorer,
): Promise<StrategyResult> {
  // Fail before any model call if there are too few tests to split, which voids the challenge.
  await context.tests();
  const budget = new CallBudget(context.ask, options.maxCalls);
  const pipeline = new PlanPipeline(problem, { ...context, ask: budget.ask }, options, scorer);
  const search = options.mode === "best-of-n" || options.mode === "rerank" ? bestOfN : treeSearch;
  const { pool } = pipeline;
  await budget.runWithin(
    () => search(problem, budget.ask, pipeline, options),
    () => pool.length > 0,
  );

  const best = pool.reduce((a, b) => (b.value > a.value ? b : a));
  const stop = best.passRate === 1 ? "passed-public-tests" : "out-of-rollouts";
  for (const program of pool) program.note += `\nValue: ${program.value.toFixed(2)}`;
  return {
    submitted: best,
    trace: pool,
    attemptsUsed: pool.find(({ passRate }) => passRate === 1)?.rollout ?? options.rollouts,
    fixerRan: false,
    stop: budget.stop ?? stop,
    async assess(postHoc): Promise<StrategyMetrics> {
      const metrics = {
        hiddenPassRate: (await postHoc.judge(best.program)).unseenShare,
        rollouts: pool.at(-1)?.rollout ?? 0,
        programs: pool.length,
        scorerFaults: pipeline.faults,
        ...(pipeline.unread > 0 && { unreadReplies: pipeline.unread }),
      };
      return { metrics, records: scorer ? undefined : await stepRecords(problem, pool, postHoc) };
    },
  };
}

async function treeSearch(
  problem: PublicChallenge,
  ask: AskModel,
  pipeline: PlanPipeline,
  options: Options,
): Promise<void> {
  const expand = async (
    node: PlanNode,
    path: readonly PlanNode[],
    failure?: string,
  ): Promise<void> => {
    const { text } = await ask(
      proposer,
      proposeStepsPrompt(
        problem,
        path.map(({ step }) => step),
        options.width,
        failure,
      ),
    );
    node.children = readProposals(text, options.width).map(createPlanNode);
    pipeline.unread += Number(node.children.length === 0);
  };
  const root = createPlanNode({ step: "", prior: 1 });
  await expand(root, []);
  for (let rollout = 1; rollout <= options.rollouts; rollout++) {
    const path = selectPlanPath(root, options);
    const { value, passRate, feedback } = await pipeline.run(path, rollout);
    backUpPlanValue(root, path, value, options);
    if (rollout < options.rollouts)
      await expand(path.at(-1) ?? root, path, passRate < 1 ? feedback : undefined);
  }
}

async function bestOfN(
  problem: PublicChallenge,
  ask: AskModel,
  pipeline: PlanPipeline,
  { rollouts, mode }: Options,
): Promise<void> {
  for (let rollout = 1; rollout <= rollouts; rollout++) {
    const { text } = await ask(
      proposer,
      renderPrompt(WHOLE_PLAN_PROMPT, { ...challengeVariables(problem), length: CHAIN_LENGTH }),
    );
    const plan = readPlan(text, CHAIN_LENGTH).map((step) => ({ step }));
    pipeline.unread += Number(plan.length === 0);
    await (mode === "rerank" ? pipeline.rate(plan, rollout) : pipeline.run(plan, rollout));
  }
}

async function stepRecords(
  problem: PublicChallenge,
  pool: readonly PlanProgram[],
  { judge }: PostHocGrader,
): Promise<StrategyMetrics["records"]> {
  const graded = await awaitAll(
    pool.map(async (each) => ({
      ...each,
      hiddenPassRate: (await judge(each.program)).unseenShare,
    })),
  );
  const labels = stepLabels(graded);
  return graded.map(({ steps, program = "", feedback, passRate, hiddenPassRate }, i) => ({
    ...{ problem: problem.statement, steps, labels: labels[i], code: program, feedback },
    ...{ publicPassRate: passRate, hiddenPassRate },
  }));
}
