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
import { annotator, modelOracle } from "./model-oracle.js";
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
/** The oracle has two questions a turn and the annotator one. Each may be retried once. */
const CALLS_PER_TURN = { oracle: 4, annotator: 2 };

const ORACLE_ROLES: Readonly<Record<"model" | "self" | "wordnet", Role | undefined>> = {
  model: { name: "oracle", playedBy: "designer" },
  self: { name: "oracle", playedBy: "model" },
  wordnet: undefined,
};

/**
 * The rule-discovery task, based on FalsifyBench: the model must name a category that is wider than
 * its examples suggest.
 */
export const ruleDiscoveryDefinition = defineTask({
  options: z.strictObject({
    oracle: z
      .enum(["model", "self", "wordnet"])
      .default("model")
      .describe(
        "Who judges tests and guesses: the designer, the model under test, or WordNet at no cost.",
      ),
    countdown: z.boolean().default(true).describe("Every answer says how many turns are left."),
  }),
  strategies: ["play"],
  sources: ["procedural"],
  concepts: RULE_CONCEPTS,
  data: { item: rulePuzzleSchema, read: readFalsifyBench },
  paper: {
    reasoningEffort: "medium",
    roles: { oracle: { reasoningEffort: "low" } },
    tasks: { "rule-discovery": { oracle: "self", countdown: false } },
  },
  async make({ options, challenges, concepts, flat, settings }) {
    const bank = typeof challenges === "string" ? undefined : challenges;
    if (bank === undefined) checkSupportedConcepts(concepts, RULE_CONCEPTS);
    const wordNet = await loadWordNet();
    const oracleRole = ORACLE_ROLES[options.oracle];
    const unknown = oracleRole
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
    const oracleCalls = (playedBy: Role["playedBy"]): number =>
      oracleRole?.playedBy === playedBy ? CALLS_PER_TURN.oracle : 0;
    return {
      roles: oracleRole ? [player, oracleRole, annotator] : [player],
      items,
      terms: { strategy: "play", audit: false },
      calls: {
        model: [1, turns * (1 + RULE_GAME_RETRIES.explained + oracleCalls("model"))],
        designer: [0, turns * (CALLS_PER_TURN.annotator + oracleCalls("designer"))],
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
          return play(
            puzzle,
            wordNet,
            { oracleRole, countdown: options.countdown },
            context,
            notes,
          );
        });
      }),
    };
  },
});

async function play(
  puzzle: RulePuzzle,
  taxonomy: Taxonomy,
  { oracleRole, countdown }: { oracleRole?: Role; countdown: boolean },
  { ask, random }: TaskContext,
  { transcript }: EvaluationNotes,
): Promise<TaskResult> {
  const { rule, sampled, examples } = puzzle;
  const roots = categoriesOfRule(taxonomy, rule);
  const offline = taxonomyOracle(taxonomy, roots);
  const oracle = oracleRole ? modelOracle(ask, oracleRole, rule, offline) : offline;
  const terms = { examples, countdown, turns: turnsForDifficulty(puzzle.difficulty) };
  const start = categoriesNamedBy(taxonomy, sampled).find((sense) => isSubcategory(sense, roots));
  const view = start && { taxonomy, start, turns: terms.turns };
  transcript.push({
    title: `Hidden rule: ${rule}`,
    text: `Examples of ${sampled || "it"}: ${examples.join("; ")}. The oracle is ${oracleRole ? "a model" : "WordNet"}.`,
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
      ...(oracleRole && { oracleAgreesWithWordNet: agreement(game.moves, offline) }),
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
