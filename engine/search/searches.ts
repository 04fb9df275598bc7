import { guidedSearch } from "./guided/guided.js";
import { mctsSearch } from "./mcts.js";
import type { Search } from "./search.js";
import { flatSearch, uniformSearch } from "./single-phase.js";

/** `walksList` marks a search that visits a fixed list, and so needs no labels and chooses nothing. */
export const SEARCHES: Readonly<
  Record<string, { search: Search; isFlat: boolean; fewestConcepts?: number }>
> = {
  mcts: { search: mctsSearch, isFlat: false },
  guided: { search: guidedSearch, isFlat: false, fewestConcepts: 2 },
  uniform: { search: uniformSearch, isFlat: false },
  flat: { search: flatSearch, isFlat: true },
};
