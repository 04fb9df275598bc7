import type { Difficulty, State } from "../../../concepts/state.js";
import { hasAllConcepts } from "../../../stats/terms.js";
import type { ConceptSet } from "../../../stats/weakness/hypotheses.js";
import { range } from "../../../support/collections.js";
import { pickWeighted, type Random } from "../../../support/random.js";
import { attachToRoots, stateAt } from "../expansion.js";
import { TreePhaseRunner } from "../exploration.js";
import { ItemPool } from "../item-pool.js";
import { probingPhase } from "../probing.js";
import type { SearchContext, SearchPhase } from "../search.js";
import { openWithoutExpansion } from "../updates.js";
import { GuidedSelector } from "./guide.js";

/** Runs a short phase 1, then the most informative states, then probes of likely weaknesses. */
export function* guidedSearch(context: SearchContext): Iterable<SearchPhase> {
  const { budget, extendedBudget, settings, random, progress } = context;
  const { phase1, phase3 } = settings.mcts;
  const exploration = new TreePhaseRunner(
    context,
    settings.mcts.balanceLevels && context.itemPool !== undefined,
  );
  yield exploration.phase(1, phase1, Math.round(budget * settings.guided.phase1Share));
  exploration.rescore();

  const guide = selectorFromHistory(context);
  const probes = Math.floor((budget * settings.guided.phase3Share) / phase3.variations);
  yield guidedPhase(context, guide, budget - probes * phase3.variations);
  yield probingPhase(context, guide.candidateStates(random), budget - progress.history.length);
  if (extendedBudget) yield guidedPhase(context, selectorFromHistory(context), extendedBudget);
}

function selectorFromHistory({
  graph,
  concepts,
  settings,
  progress,
}: SearchContext): GuidedSelector {
  const guide = new GuidedSelector(concepts, settings.mcts.maxConcepts);
  for (const { node, result } of progress.history) guide.record(stateAt(graph, node), result);
  return guide;
}

/**
 * Until something is suspected, the choice in a bank is among this many random items. The most
 * informative of all would be the same few in every run, and bias the score.
 */
const ITEMS_OFFERED = 3;
/** A weakness shows best at one level, so the others wait until this many evaluations are spent. */
const EVALUATIONS_BEFORE_BALANCING = 120;
/** They then get this part of their due, which is just enough for the profile. */
const LEAST_OF_DUE = 0.2;

function guidedPhase(context: SearchContext, guide: GuidedSelector, limit: number): SearchPhase {
  const { graph, itemPool, settings, progress } = context;
  let spent = progress.history.length;
  return {
    number: 2,
    stopReason: () => (spent >= limit ? "budget" : undefined),
    select(random) {
      const { balanceLevels } = settings.mcts;
      const isDue =
        balanceLevels && (itemPool !== undefined || spent >= EVALUATIONS_BEFORE_BALANCING);
      const level = isDue ? progress.levels.neglected(itemPool, LEAST_OF_DUE) : undefined;
      const offered =
        itemPool &&
        (balanceLevels ? offerStates(itemPool, guide.suspect(), level, random) : itemPool.states());
      const state = guide.choose(random, offered, level);
      return state && itemPool ? itemPool.drawNear(state, random) : state && { state };
    },
    open(selection) {
      const state = selection.state as State;
      spent += 1;
      guide.markPending(state);
      const evaluation = openWithoutExpansion(context, attachToRoots(graph, state, 2), 2);
      return {
        node: evaluation.node,
        apply(result, random) {
          guide.record(state, result);
          evaluation.apply(result, random);
        },
      };
    },
  };
}

function offerStates(
  itemPool: ItemPool,
  suspect: ConceptSet | undefined,
  level: Difficulty | undefined,
  random: Random,
): State[] {
  const states = itemPool.states().filter(({ difficulty }) => difficulty === (level ?? difficulty));
  if (states.length === 0) return [];
  return [
    ...range(ITEMS_OFFERED).map(() =>
      pickWeighted(random, states, (state) => itemPool.countAt(state)),
    ),
    ...states.filter((state) => suspect && hasAllConcepts(state, suspect)),
  ];
}
