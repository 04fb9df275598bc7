import { z } from "zod";
import type { Actor } from "../../agents/models/model.js";
import { shorten } from "../../agents/roles/quote.js";
import type { Ask, Role } from "../../agents/roles/role.js";
import type { Concept } from "../../concepts/concept.js";
import { InputError } from "../../concepts/input-error.js";
import type { Step } from "../../concepts/outcome.js";
import { describeState } from "../../concepts/state.js";
import { expectedBest } from "../../stats/best-of.js";
import { mean, sum } from "../../stats/moments.js";
import type { Player } from "../games/game.js";
import { checkOwnConcepts, finderOf, fullState } from "../items.js";
import { everyLevelOf, instanceStream } from "../procedural.js";
import { eachConcept, ruledBy, type Ruling } from "../ruling.js";
import type { Item } from "../task.js";
import { defineTask, type Setup } from "../task-kind.js";
import { afterVerdict } from "../unjudgeable.js";
import { baselineReward, type Episode, explore, MOST_INVALID } from "./episode.js";
import { atState, type Draw, environmentOf, LANDSCAPES } from "./instances.js";
import { type Landscape, type Probe, range } from "./landscape.js";

const EPISODES = { published: 40, suites: 50, baseline: 10 };

const explorer: Role = { name: "explorer", playedBy: "model", temperature: 0.7 };

const optionsSchema = z.strictObject({
  queries: z.int().min(6).max(100).optional().describe("The budget: 36, or 48 in a flat run."),
  parts: z.int().min(2).max(6).default(4).describe("Of the budget, under parallel and summary."),
  pool: z
    .int()
    .min(2)
    .max(100)
    .optional()
    .describe("Under parallel, the episodes to estimate from."),
  pass: z.number().positive().max(1).default(0.8).describe("The reward that counts as passed."),
  printedFormula: z.boolean().default(false).describe("Narrower hills, as the paper prints them."),
});
type Options = z.infer<typeof optionsSchema>;

/** Find the maximum of a landscape with traps, within a budget. After "Failing to Explore". */
export const exploration = defineTask({
  options: optionsSchema,
  strategies: ["single", "parallel", "summary"],
  sources: ["procedural", "paper", "suites"],
  flatSource: "paper",
  concepts: LANDSCAPES,
  inForce,
  make(setup) {
    const { options, strategy, challenges, concepts, flat, settings } = setup;
    checkOwnConcepts(concepts, LANDSCAPES);
    const isListed = challenges !== "procedural";
    if (isListed && !flat)
      throw new InputError("The paper's instances have no levels. Add --search flat.");
    const { queries, parts = 1, pool = parts } = inForce(setup);
    if (pool < parts)
      throw new InputError(`The pool must hold at least the ${parts} parts. Raise it.`);
    const [kept, played] = strategy === "parallel" ? [parts, pool] : [1, 1];
    const budget = {
      queries: Math.floor(queries / kept),
      segments: strategy === "summary" ? parts : 1,
    };
    const list = isListed ? listOf(concepts, challenges === "suites") : undefined;
    const find = list && finderOf(list);
    const landscapes = flat ? 1 : Math.min(concepts.length, settings.mcts.maxConcepts);
    return {
      roles: [explorer],
      items: list ?? (flat ? everyLevelOf(concepts) : undefined),
      calls: {
        model: [
          played * Math.min(budget.queries, MOST_INVALID),
          landscapes * played * (budget.queries + MOST_INVALID),
        ],
      },
      evaluate: ruledBy((assignment, context, notes) => {
        notes.title = assignment.item ?? describeState(assignment);
        const random = instanceStream(assignment, context);
        return eachConcept(assignment, async (concept) => {
          const draw =
            find?.(assignment).draw ?? atState(concept, fullState(assignment).difficulty);
          const landscape = draw(random, options.printedFormula);
          const [state, name] = [{ ...assignment, concepts: [concept] }, String(random())];
          const isAble = (actor: Actor): boolean => actor.isAble(state, name);
          const episodes: Episode[] = [];
          while (episodes.length < played) {
            notes.transcript.push(introduction(concept, landscape, episodes.length));
            const playerOf = modelOn(landscape, budget.queries, context.ask, isAble);
            const playing = explore(landscape, budget, playerOf, notes.transcript);
            const episode = await (episodes.length < kept ? playing : afterVerdict(playing));
            if (episode === undefined) break;
            episodes.push(episode);
          }
          const baseline: number[] = [];
          while (baseline.length < EPISODES.baseline)
            baseline.push(await baselineReward(landscape, queries, context.random));
          return rule(episodes, kept, mean(baseline), options.pass);
        });
      }),
    };
  },
});

function inForce({
  options,
  strategy,
  flat,
}: Setup<Options>): Partial<Options> & { queries: number } {
  const { queries = flat ? 48 : 36, parts, pool = parts, ...others } = options;
  return {
    queries,
    ...(strategy !== "single" && { parts }),
    ...(strategy === "parallel" && { pool }),
    ...others,
  };
}

/** A simulated model follows the baseline if it is able to, and else never explores. */
function modelOn(
  landscape: Landscape,
  queries: number,
  ask: Ask,
  isAble: (actor: Actor) => boolean,
): (history: readonly Probe<unknown>[]) => Player {
  return (history) => (messages) =>
    ask(explorer, messages, (actor) =>
      JSON.stringify({
        query: landscape.baseline(history, isAble(actor) ? queries : 0, actor.random),
      }),
    );
}

/** Round by round, so that a small budget covers every setting. */
function listOf(concepts: readonly Concept[], suites: boolean): (Item & { draw: Draw })[] {
  return range(suites ? EPISODES.suites : EPISODES.published).flatMap((round) =>
    concepts.flatMap(({ name }) => {
      const { suite, published } = environmentOf(name);
      return Object.entries(suites ? { suite } : published).map(([setting, draw]) => ({
        id: `${name} ${setting}, ${round + 1}`,
        concepts: [name],
        difficulty: null,
        draw,
      }));
    }),
  );
}

function introduction(concept: string, { description, maximum }: Landscape, number: number): Step {
  const hidden = `Its maximum, which the explorer is not told, is ${Number(maximum.toFixed(4))}.`;
  return {
    title: `Episode ${number + 1}: ${concept}`,
    text: `${shorten(description, 1000)}\n\n${hidden}`,
  };
}

/** The first `kept` episodes spend the budget, and decide the verdict. All inform the reward. */
function rule(episodes: readonly Episode[], kept: number, baseline: number, pass: number): Ruling {
  const counted = episodes.slice(0, kept);
  const best = Math.max(...counted.map(({ reward }) => reward));
  const reward = Math.min(
    1,
    expectedBest(
      episodes.map((each) => each.reward),
      kept,
    ),
  );
  const broken = counted.find(({ ending }) => ending !== "over");
  return {
    passed: best >= pass,
    endings: [broken?.ending ?? (best >= pass ? "reached-peak" : "stayed-low")],
    explanation: broken?.explanation ?? `It reached ${Math.floor(100 * best)}% of the maximum.`,
    reward,
    metrics: {
      reward,
      rewardOfBaseline: baseline,
      queries: sum(counted.map(({ queries }) => queries)),
    },
    ratios: { rewardOverBaseline: { of: reward, per: baseline } },
  };
}
