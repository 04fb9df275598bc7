import { z } from "zod";
import { truncateMiddle } from "../../agents/roles/format.js";
import type { AskModel, Role } from "../../agents/roles/role.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { describeState } from "../../concepts/state.js";
import type { SimulationContext } from "../../models/model.js";
import { mean, sum } from "../../stats/moments.js";
import { expectedBestOfK } from "../../stats/pass-at-k.js";
import { InputError } from "../../support/errors.js";
import type { GamePlayer } from "../game.js";
import {
  checkSupportedConcepts,
  instanceRandom,
  itemFinder,
  itemsAtEveryLevel,
  requireCompleteState,
} from "../items.js";
import {
  evaluateWith,
  ignoreFailureAfterVerdict,
  playEachConcept,
  type TaskResult,
} from "../result.js";
import { defineTask, type TaskSetup } from "../task-definition.js";
import {
  baselineReward,
  type ExplorationEpisode,
  MAX_INVALID_REPLIES,
  playExploration,
} from "./episode.js";
import { LANDSCAPE_CONCEPTS, landscapeForState, SWEEP_STEPS } from "./instances.js";
import type { Landscape, QueryResult } from "./landscape.js";
import { EPISODE_LISTS, listEpisodes } from "./lists.js";

const BASELINE_EPISODES = 10;

const explorer: Role = { name: "explorer", playedBy: "model", temperature: 0.7 };

const optionsSchema = z.strictObject({
  queries: z.int().min(6).max(100).optional().describe("The budget: 36, or 48 in a flat run."),
  parts: z
    .int()
    .min(2)
    .max(6)
    .default(4)
    .describe("How many parts the strategies parallel and summary divide the budget into."),
  pool: z
    .int()
    .min(2)
    .max(100)
    .optional()
    .describe("How many episodes the strategy parallel plays to estimate its reward."),
  pass: z.number().positive().max(1).default(0.8).describe("The reward that counts as passed."),
  printedFormula: z.boolean().default(false).describe("Narrower hills, as the paper prints them."),
  instance: z
    .int()
    .min(1)
    .max(SWEEP_STEPS)
    .default(1)
    .describe("Which instance the challenges fixed and sweep play."),
});
type Options = z.infer<typeof optionsSchema>;

/**
 * The exploration task: find the maximum of a deceptive landscape within a query budget. Based on
 * "Failing to Explore".
 */
export const explorationDefinition = defineTask({
  options: optionsSchema,
  strategies: ["single", "parallel", "summary"],
  sources: ["procedural", "paper", "suites", "fixed", "sweep"],
  flatSource: "paper",
  concepts: LANDSCAPE_CONCEPTS,
  paper: { challenges: "fixed" },
  effectiveOptions,
  make(setup) {
    const { options, strategy, challenges, concepts, flat, settings } = setup;
    checkSupportedConcepts(concepts, LANDSCAPE_CONCEPTS);
    const source = EPISODE_LISTS.get(challenges);
    if (source && !flat)
      throw new InputError("The paper's instances have no levels. Add --search flat.");
    const { queries, parts = 1, pool = parts } = effectiveOptions(setup);
    if (pool < parts)
      throw new InputError(`The pool must hold at least the ${parts} parts. Raise it.`);
    const [kept, played] = strategy === "parallel" ? [parts, pool] : [1, 1];
    const budget = {
      queries: Math.floor(queries / kept),
      segments: strategy === "summary" ? parts : 1,
    };
    const list = source && listEpisodes(source, concepts, options.instance);
    const find = list && itemFinder(list);
    const landscapes = flat ? 1 : Math.min(concepts.length, settings.mcts.maxConcepts);
    return {
      roles: [explorer],
      items: list ?? (flat ? itemsAtEveryLevel(concepts) : undefined),
      calls: {
        model: [
          played * Math.min(budget.queries, MAX_INVALID_REPLIES),
          landscapes * played * (budget.queries + MAX_INVALID_REPLIES),
        ],
      },
      evaluate: evaluateWith((assignment, context, notes) => {
        notes.title = assignment.item ?? describeState(assignment);
        const random = instanceRandom(assignment, context);
        return playEachConcept(assignment, async (concept) => {
          const draw =
            find?.(assignment).draw ??
            landscapeForState(concept, requireCompleteState(assignment).difficulty);
          const landscape = draw(random, options.printedFormula);
          const [state, name] = [{ ...assignment, concepts: [concept] }, String(random())];
          const isAble = (sim: SimulationContext): boolean => sim.isAble(state, name);
          const episodes: ExplorationEpisode[] = [];
          while (episodes.length < played) {
            notes.transcript.push(episodeIntro(concept, landscape, episodes.length));
            const playerOf = modelPlayer(landscape, budget.queries, context.ask, isAble);
            const playing = playExploration(landscape, budget, playerOf, {
              transcript: notes.transcript,
              hasPlayed: episodes.length > 0,
            });
            const episode = await (episodes.length < kept
              ? playing
              : ignoreFailureAfterVerdict(playing));
            if (episode === undefined) break;
            episodes.push(episode);
          }
          const baseline: number[] = [];
          while (baseline.length < BASELINE_EPISODES)
            baseline.push(await baselineReward(landscape, queries, context.random));
          return scoreEpisodes(episodes, kept, mean(baseline), options.pass);
        });
      }),
    };
  },
});

function effectiveOptions({
  options,
  strategy,
  challenges,
  flat,
}: TaskSetup<Options>): Partial<Options> & { queries: number } {
  const { queries = flat ? 48 : 36, parts, pool = parts, instance, ...others } = options;
  return {
    queries,
    ...(strategy !== "single" && { parts }),
    ...(strategy === "parallel" && { pool }),
    ...(EPISODE_LISTS.get(challenges)?.isFixed && { instance }),
    ...others,
  };
}

/**
 * Returns a player that asks the model. A simulated model follows the baseline if it is able, and
 * otherwise never explores.
 */
function modelPlayer(
  landscape: Landscape,
  queries: number,
  ask: AskModel,
  isAble: (sim: SimulationContext) => boolean,
): (history: readonly QueryResult<unknown>[]) => GamePlayer {
  return (history) => (messages) =>
    ask(explorer, messages, (sim) =>
      JSON.stringify({
        query: landscape.baseline(history, isAble(sim) ? queries : 0, sim.random),
      }),
    );
}

function episodeIntro(
  concept: string,
  { description, maximum }: Landscape,
  index: number,
): TranscriptStep {
  const hidden = `Its maximum, which the explorer is not told, is ${Number(maximum.toFixed(4))}.`;
  return {
    title: `Episode ${index + 1}: ${concept}`,
    text: `${truncateMiddle(description, 1000)}\n\n${hidden}`,
  };
}

/**
 * Scores the episodes. The first `kept` use up the query budget and decide the verdict; all of them
 * contribute to the reward.
 */
function scoreEpisodes(
  episodes: readonly ExplorationEpisode[],
  kept: number,
  baseline: number,
  pass: number,
): TaskResult {
  const counted = episodes.slice(0, kept);
  const best = Math.max(...counted.map(({ reward }) => reward));
  const reward = Math.min(
    1,
    expectedBestOfK(
      episodes.map((each) => each.reward),
      kept,
    ),
  );
  const aborted = counted.find(({ ending }) => ending !== "over");
  return {
    passed: best >= pass,
    endings: [aborted?.ending ?? (best >= pass ? "reached-peak" : "stayed-low")],
    explanation: aborted?.explanation ?? `It reached ${Math.floor(100 * best)}% of the maximum.`,
    reward,
    metrics: {
      reward,
      rewardOfBaseline: baseline,
      queries: sum(counted.map(({ queries }) => queries)),
    },
    ratios: { rewardOverBaseline: { of: reward, per: baseline } },
  };
}
