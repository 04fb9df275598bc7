import { type State, toRegressionCell } from "../../concepts/state.js";
import { mean, sum } from "../../stats/moments.js";
import { hasAllConcepts } from "../../stats/terms.js";
import { analyseWeaknesses, rankCandidates } from "../../stats/weakness/candidates.js";
import { groupBy, groupToMap } from "../../support/collections.js";
import { stateAt } from "./expansion.js";
import { TreePhaseRunner } from "./exploration.js";
import { probingPhase } from "./probing.js";
import { phaseReward } from "./rewards.js";
import type { SearchContext, SearchPhase } from "./search.js";

/** Keeps the states in order of hardness where nothing is suspected. */
const MIN_SUSPICION = 0.01;

/** Yields PrismBench's three phases. Limits are cumulative, so unspent budget carries over. */
export function* mctsSearch(context: SearchContext): Iterable<SearchPhase> {
  const { budget, settings } = context;
  const { phase1, phase2 } = settings.mcts;
  const exploration = new TreePhaseRunner(context);
  yield exploration.phase(1, phase1, Math.round(budget * phase1.share));
  exploration.rescore();
  const spentBefore = exploration.spent;
  yield exploration.phase(2, phase2, Math.round(budget * (phase1.share + phase2.share)));
  const states =
    settings.mcts.rules === "paper"
      ? statesAboveThreshold(context, spentBefore)
      : hardestStates(context);
  yield probingPhase(context, states, budget - exploration.spent);

  if (context.extendedBudget === undefined) return;
  // The user has asked for these evaluations, so convergence does not end them early.
  const left = context.extendedBudget - context.progress.history.length;
  yield exploration.phase(1, { ...phase1, convergence: 0 }, exploration.spent + left);
}

/** The paper's choice (Eq. 13): the nodes that phase 2 evaluated whose value exceeds θ, highest first. */
function statesAboveThreshold(
  { graph, settings, progress }: SearchContext,
  spentBefore: number,
): State[] {
  const valueOf = (node: string): number => graph.stats(node, 2).value;
  return [...new Set(progress.history.slice(spentBefore).map(({ node }) => node))]
    .filter((node) => valueOf(node) > settings.mcts.phase3.threshold)
    .sort((a, b) => valueOf(b) - valueOf(a))
    .map((node) => stateAt(graph, node));
}

/**
 * Returns the states whose mean R₂ over all their outcomes exceeds θ. A state comes first if it holds
 * a suspected weakness and its level is usually passed, since only then does a failure say something.
 */
function hardestStates({ graph, concepts, settings, progress }: SearchContext): State[] {
  const outcomes = progress.history.flatMap(({ node, result }) => {
    const state = stateAt(graph, node);
    const reward = phaseReward(2, result, state, settings.rewards);
    return reward === undefined
      ? []
      : { node, state, reward, successes: Number(result.verdict === "passed") };
  });
  const qualified = groupBy(outcomes, ({ node }) => node)
    .map((record) => ({
      state: record[0].state,
      hardness: mean(record.map(({ reward }) => reward)),
    }))
    .filter(({ hardness }) => hardness > settings.mcts.phase3.threshold);
  if (qualified.length === 0) return [];

  const observations = outcomes.map(({ state, successes }) => ({
    ...toRegressionCell(state),
    successes,
    trials: 1,
  }));
  const suspects = rankCandidates(analyseWeaknesses(observations, concepts));
  const byLevel = groupToMap(outcomes, ({ state }) => state.difficulty);
  return qualified
    .map(({ state, hardness }) => {
      const held = suspects.filter(({ conceptSet }) => hasAllConcepts(state, conceptSet));
      const suspicion = MIN_SUSPICION + sum(held.map(({ probability }) => probability));
      const level = byLevel.get(state.difficulty) ?? [];
      const levelRate = (1 + sum(level.map(({ successes }) => successes))) / (2 + level.length);
      return { state, rank: hardness * suspicion * levelRate };
    })
    .sort((a, b) => b.rank - a.rank)
    .map(({ state }) => state);
}
