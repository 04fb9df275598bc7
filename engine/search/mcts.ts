import type { State } from "../../concepts/state.js";
import { stateAt } from "./expansion.js";
import { TreeExploration } from "./exploration.js";
import { probingPhase } from "./probing.js";
import type { SearchContext, SearchPhase } from "./search.js";

/** PrismBench's three phases. The limits are cumulative, so unspent budget passes on. */
export function* mctsSearch(context: SearchContext): Iterable<SearchPhase> {
  const { budget, settings } = context;
  const { phase1, phase2 } = settings.mcts;
  const exploration = new TreeExploration(context);
  yield exploration.phase(1, phase1, Math.round(budget * phase1.share));
  exploration.rescore();
  yield exploration.phase(2, phase2, Math.round(budget * (phase1.share + phase2.share)));
  yield probingPhase(context, hardestStates(context), budget - exploration.spent);
}

/** Those whose phase 2 value exceeds θ, the highest first. */
function hardestStates({ graph, settings }: SearchContext): State[] {
  const hardness = (id: string): number => graph.stats(id, 2).value;
  return graph
    .ids()
    .filter((id) => hardness(id) > settings.mcts.phase3.threshold)
    .sort((a, b) => hardness(b) - hardness(a))
    .map((id) => stateAt(graph, id));
}
