import { flat } from "./flat.js";
import { mcts } from "./mcts.js";
import type { Search } from "./search.js";

/** `walksList` marks a search that visits a fixed list, and so needs no labels and chooses nothing. */
export const SEARCHES: Readonly<Record<string, { search: Search; walksList: boolean }>> = {
  mcts: { search: mcts, walksList: false },
  flat: { search: flat, walksList: true },
};
