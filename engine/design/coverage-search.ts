/** Chooses the states of a bank's new challenges, so that it covers the concepts and levels evenly. */

import { DIFFICULTIES, makeState, type State, type StateLabels } from "../../concepts/state.js";
import { type Random, randomInteger, shuffled } from "../../support/random.js";
import type { PhaseStopReason } from "../../trees/tree.js";
import type { Search } from "../search/search.js";
import { openWithoutExpansion } from "../search/updates.js";

/** The most concepts in a challenge at each level. */
const MAX_CONCEPTS = [2, 2, 3, 3, 3];
/** A failed design counts as this share of a challenge, so a state that always fails is given up. */
const FAILURE_WEIGHT = 0.25;
/** The search ends if this many designs in a row fail. */
const MAX_FAILURES_IN_A_ROW = 20;

export function coverageSearch(existing: readonly StateLabels[], count: number): Search {
  return function* (context) {
    const { graph, concepts, extendedBudget: budget = context.budget } = context;
    // An open evaluation counts as a challenge until it fails.
    const covered = existing.map((state) => ({ state, weight: 1 }));
    let [size, failuresInARow] = [existing.length, 0];
    const stopReason = (): PhaseStopReason | undefined => {
      if (size >= count) return "complete";
      if (failuresInARow >= MAX_FAILURES_IN_A_ROW) return "none-qualified";
      return covered.length - existing.length >= budget ? "budget" : undefined;
    };
    do {
      yield {
        number: 1,
        stopReason,
        select: (random) => ({ state: leastCovered(concepts, covered, random) }),
        open({ state }) {
          const entry = { state, weight: 1 };
          covered.push(entry);
          size += 1;
          const opened = openWithoutExpansion(context, graph.ensureNode(state, 1), 1);
          return {
            node: opened.node,
            apply(result, random) {
              opened.apply(result, random);
              failuresInARow = result.verdict === "passed" ? 0 : failuresInARow + 1;
              if (failuresInARow === 0) return;
              entry.weight = FAILURE_WEIGHT;
              size -= 1;
            },
          };
        },
      };
    } while (stopReason() === undefined);
  };
}

/** Returns the rarest level, with the concepts that are rarest at it, and then in the whole bank. */
function leastCovered(
  concepts: readonly string[],
  covered: readonly { state: StateLabels; weight: number }[],
  random: Random,
): State {
  const total = (applies: (state: StateLabels) => boolean): number =>
    covered.reduce((sum, { state, weight }) => sum + (applies(state) ? weight : 0), 0);
  const rarestFirst = <T>(items: readonly T[], countOf: (item: T) => number): T[] =>
    shuffled(random, items)
      .map((item) => ({ item, count: countOf(item) }))
      .sort((a, b) => a.count - b.count)
      .map(({ item }) => item);

  const [level = "medium"] = rarestFirst(DIFFICULTIES, (each) =>
    total(({ difficulty }) => difficulty === each),
  );
  const ranked = rarestFirst(
    concepts,
    (concept) =>
      total((state) => state.concepts.includes(concept) && state.difficulty === level) +
      total((state) => state.concepts.includes(concept)) / (covered.length + 1),
  );
  const size = randomInteger(random, 1, MAX_CONCEPTS[DIFFICULTIES.indexOf(level)] ?? 1);
  return makeState(ranked.slice(0, size), level);
}
