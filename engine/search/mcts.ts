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
  yield probing(ground, budget - exploration.spent, exploration.stock);
}
