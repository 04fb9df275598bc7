import { flat } from "./flat.js";
import { guided } from "./guided/guided.js";
import { mcts } from "./mcts.js";
import type { Search } from "./search.js";
import { uniform } from "./uniform.js";

/** `walksList` marks a search that visits a fixed list, and so needs no labels and chooses nothing. */
export const SEARCHES: Readonly<
  Record<string, { search: Search; walksList: boolean; fewestConcepts?: number }>
> = {
  mcts: { search: mcts, walksList: false },
  guided: { search: guided, walksList: false, fewestConcepts: 2 },
  uniform: { search: uniform, walksList: false },
  flat: { search: flat, walksList: true },
};
