import { guidedSearch } from "./guided/guided.js";
import { mctsSearch } from "./mcts.js";
import type { Search } from "./search.js";
import { flatSearch, uniformSearch } from "./single-phase.js";

/** The searches by name. An `isFlat` search visits a fixed list in order, and needs no labels. */
export const SEARCHES: Readonly<
  Record<string, { search: Search; isFlat: boolean; minConcepts?: number }>
> = {
  mcts: { search: mctsSearch, isFlat: false },
  guided: { search: guidedSearch, isFlat: false, minConcepts: 2 },
  uniform: { search: uniformSearch, isFlat: false },
  flat: { search: flatSearch, isFlat: true },
};
