import type { State } from "../../concepts/state.js";
import { stateAt } from "./expansion.js";
import { Exploration } from "./exploration.js";
import { probing } from "./probing.js";
import type { Ground, Phase } from "./search.js";

/** PrismBench's three phases. The limits are cumulative, so unspent budget passes on. */
export function* mcts(ground: Ground): Iterable<Phase> {
  const { budget, settings } = ground;
  const { phase1, phase2 } = settings.mcts;
  const exploration = new Exploration(ground);
  yield exploration.phase(1, phase1, Math.round(budget * phase1.share));
  exploration.rescore();
  yield exploration.phase(2, phase2, Math.round(budget * (phase1.share + phase2.share)));
  yield probing(ground, hardestStates(ground), budget - exploration.spent, exploration.stock);
}

/** Those whose phase 2 value exceeds θ, the highest first. */
function hardestStates({ graph, settings }: Ground): State[] {
  const hardness = (id: string): number => graph.tally(id, 2).value;
  return graph
    .ids()
    .filter((id) => hardness(id) > settings.mcts.phase3.threshold)
    .sort((a, b) => hardness(b) - hardness(a))
    .map((id) => stateAt(graph, id));
}
