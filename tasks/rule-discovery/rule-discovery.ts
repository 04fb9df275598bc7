import { z } from "zod";
import type { Role } from "../../agents/roles/role.js";
import { describeState } from "../../concepts/state.js";
import type { SimulationContext } from "../../models/model.js";
import { InputError } from "../../support/errors.js";
import { scriptedPlayer } from "../game.js";
import { checkSupportedConcepts, itemFinder, requireCompleteState } from "../items.js";
import { evaluateWith, type EvaluationNotes, playEachConcept, type TaskResult } from "../result.js";
import type { TaskContext } from "../task.js";
import { defineTask } from "../task-definition.js";
import { confirmingPolicy, generalisingPolicy } from "./baselines.js";
import { playRuleGame, RULE_GAME_RETRIES, type RuleGameMove } from "./episode.js";
import { scoreRuleGame } from "./measure.js";
import { modelOracle, ORACLE_ROLES } from "./model-oracle.js";
import { type TaxonomyOracle, taxonomyOracle } from "./oracle.js";
import {
  categoriesOfRule,
  drawPuzzle,
  listPuzzles,
  RULE_CONCEPTS,
  type RulePuzzle,
  rulePuzzleSchema,
  turnsForDifficulty,
} from "./puzzle.js";
import { readFalsifyBench } from "./read-games.js";
import { categoriesNamedBy, isSubcategory, type Taxonomy } from "./taxonomy.js";
import { loadWordNet } from "./wordnet.js";

const player: Role = { name: "player", playedBy: "model" };
/** Three questions (membership, intention and relation), each of which may be retried once. */
const ORACLE_CALLS_PER_TURN = 6;

/**
 * The rule-discovery task, based on FalsifyBench: the model must name a category that is wider than
 * its examples suggest.
 */
export const ruleDiscoveryDefinition = defineTask({
  options: z.strictObject({
    oracle: z
      .enum(["model", "wordnet"])
      .default("model")
      .describe("Who judges tests and guesses: the designer, or WordNet at no cost."),
  }),
  strategies: ["play"],
  sources: ["procedural"],
  concepts: RULE_CONCEPTS,
  data: { item: rulePuzzleSchema, read: readFalsifyBench },
  async make({ options, challenges, concepts, flat, settings }) {
    const bank = typeof challenges === "string" ? undefined : challenges;
    if (bank === undefined) checkSupportedConcepts(concepts, RULE_CONCEPTS);
    const wordNet = await loadWordNet();
    const byModel = options.oracle === "model";
    const unknown = byModel
      ? undefined
      : bank?.find(({ rule }) => categoriesOfRule(wordNet, rule).length === 0);
    if (unknown)
      throw new InputError(
        `WordNet does not know "${unknown.rule}", the rule of game ${unknown.id}. Use oracle=model.`,
      );

    const items = bank ?? (flat ? listPuzzles(wordNet, concepts) : undefined);
    const findItem = items && itemFinder(items);
    const turns = items
      ? turnsForDifficulty(null)
      : turnsForDifficulty("very easy") * Math.min(concepts.length, settings.mcts.maxConcepts);
    return {
      roles: byModel ? [player, ...ORACLE_ROLES] : [player],
      items,
      terms: { strategy: "play", audit: false },
      calls: {
        model: [1, turns * (1 + RULE_GAME_RETRIES.explained)],
        designer: [0, turns * ORACLE_CALLS_PER_TURN],
      },
      evaluate: evaluateWith((assignment, context, notes) => {
        notes.title = assignment.item ?? describeState(assignment);
        return playEachConcept(assignment, (concept) => {
          const puzzle =
            findItem?.(assignment) ??
            drawPuzzle(
              wordNet,
              concept,
              requireCompleteState(assignment).difficulty,
              context.random,
            );
          return play(puzzle, wordNet, byModel, context, notes);
        });
      }),
    };
  },
});

async function play(
  puzzle: RulePuzzle,
  taxonomy: Taxonomy,
  byModel: boolean,
  { ask, random }: TaskContext,
  { transcript }: EvaluationNotes,
): Promise<TaskResult> {
  const { rule, sampled, examples } = puzzle;
  const roots = categoriesOfRule(taxonomy, rule);
  const offline = taxonomyOracle(taxonomy, roots);
  const oracle = byModel ? modelOracle(ask, rule, offline) : offline;
  const terms = { examples, turns: turnsForDifficulty(puzzle.difficulty) };
  const start = categoriesNamedBy(taxonomy, sampled).find((sense) => isSubcategory(sense, roots));
  const view = start && { taxonomy, start, turns: terms.turns };
  transcript.push({
    title: `Hidden rule: ${rule}`,
    text: `Examples of ${sampled || "it"}: ${examples.join("; ")}. The oracle is ${byModel ? "a model" : "WordNet"}.`,
  });

  const simulated = (moves: readonly RuleGameMove[], model: SimulationContext): string => {
    const policy = model.isAble(puzzle, examples.join()) ? generalisingPolicy : confirmingPolicy;
    return JSON.stringify(view ? policy({ ...view, moves }, model.random) : {});
  };
  const game = await playRuleGame(
    terms,
    oracle,
    (moves) => (messages) => ask(player, messages, (model) => simulated(moves, model)),
    transcript,
  );
  const { metrics, ratios, ...result } = await scoreRuleGame(game, oracle, transcript);

  const baselines: Record<string, number> = {};
  for (const [name, policy] of Object.entries({
    solvedByClimber: generalisingPolicy,
    solvedByConfirmer: confirmingPolicy,
  })) {
    if (view === undefined) break;
    const { ending } = await playRuleGame(terms, offline, (moves) =>
      scriptedPlayer(() => policy({ ...view, moves }, random)),
    );
    baselines[name] = Number(ending === "over");
  }
  return {
    ...result,
    metrics: { ...metrics, ...baselines },
    ratios: {
      ...ratios,
      ...(byModel && { oracleAgreesWithWordNet: agreement(game.moves, offline) }),
    },
  };
}

/** Counts how often the oracle agreed with WordNet, over tests whose items WordNet all knows. */
function agreement(
  moves: readonly RuleGameMove[],
  offline: TaxonomyOracle,
): { of: number; per: number } {
  const agrees = moves.flatMap(({ items, accepted }) =>
    items?.every((item) => offline.knows(item)) ? offline.conforms(items) === accepted : [],
  );
  return { of: agrees.filter(Boolean).length, per: agrees.length };
}
