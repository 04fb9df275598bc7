import type { State } from "../../concepts/state.js";
import { stateAt } from "./expansion.js";
import { TreePhaseRunner } from "./exploration.js";
import { probingPhase } from "./probing.js";
import type { SearchContext, SearchPhase } from "./search.js";

/** Yields PrismBench's three phases. Limits are cumulative, so unspent budget carries over. */
export function* mctsSearch(context: SearchContext): Iterable<SearchPhase> {
  const { budget, settings } = context;
  const { phase1, phase2 } = settings.mcts;
  const exploration = new TreePhaseRunner(context);
  yield exploration.phase(1, phase1, Math.round(budget * phase1.share));
  exploration.rescore();
  yield exploration.phase(2, phase2, Math.round(budget * (phase1.share + phase2.share)));
  yield probingPhase(context, hardestStates(context), budget - exploration.spent);
}

/** Returns the states whose phase 2 value exceeds θ, highest first. */
function hardestStates({ graph, settings }: SearchContext): State[] {
  const hardness = (id: string): number => graph.stats(id, 2).value;
  return graph
    .ids()
    .filter((id) => hardness(id) > settings.mcts.phase3.threshold)
    .sort((a, b) => hardness(b) - hardness(a))
    .map((id) => stateAt(graph, id));
}
