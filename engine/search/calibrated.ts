/** The search of `--calibrate`: asks the challenges of a bank that tell most about this model. */

import { isScored } from "../../challenges/outcome.js";
import { estimateFromDraws } from "../../stats/draws.js";
import { AbilityEstimate } from "../../stats/item-response/ability.js";
import { sum } from "../../stats/moments.js";
import { shuffled } from "../../support/random.js";
import type { Calibration } from "../../trees/manifest.js";
import type { PhaseStopReason } from "../../trees/tree.js";
import type { Search } from "./search.js";
import { openWithoutExpansion } from "./updates.js";

/** Each challenge that is open at once is chosen without the others' results. */
export const CALIBRATED_LOOKAHEAD = 5;
export const CALIBRATED_BUDGET = 50;

/**
 * A challenge is drawn in proportion to this power of its information. Always taking the best would
 * ask only a few kinds of challenge, and mistake a model's luck with those for its ability.
 */
const GREED = 10;
/** Steps of the golden ratio spread the draws evenly over the range of hardness. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/** With `precision`, the search stops once the score's interval is that narrow on each side. */
export function calibratedSearch({ items, models }: Calibration, precision?: number): Search {
  return function* (context) {
    const { graph, random, extendedBudget: budget = context.budget } = context;
    const ability = new AbilityEstimate(models.map((each) => each.ability));
    const offset = random();
    let unasked = shuffled(random, items).sort((a, b) => a.hardness - b.hardness);
    const spent = (): number => items.length - unasked.length;

    const stopReason = (): PhaseStopReason | undefined => {
      if (unasked.length === 0) return "complete";
      if (spent() >= budget) return "budget";
      if (precision === undefined) return undefined;
      const { value, interval } = estimateFromDraws(ability.drawRates(items));
      return interval.every((bound) => Math.abs(bound - value) <= precision)
        ? "converged"
        : undefined;
    };

    // The results that were still open when the interval was narrow enough may widen it again.
    do {
      yield {
        number: 1,
        stopReason,
        select() {
          const weights = ability.informationOf(unasked).map((each) => each ** GREED);
          let remaining = ((offset + spent() * GOLDEN_STEP) % 1) * sum(weights);
          const item = unasked.find((_, i) => (remaining -= weights[i] ?? 0) < 0) ?? unasked.at(-1);
          return item && { state: item, item: item.id };
        },
        open({ state, item: id }) {
          const item = unasked.find((each) => each.id === id);
          unasked = unasked.filter((each) => each !== item);
          const opened = openWithoutExpansion(context, graph.ensureNode(state, 1), 1);
          return {
            node: opened.node,
            apply(result, random) {
              if (item && isScored(result))
                ability.record(item, Number(result.verdict === "passed"));
              opened.apply(result, random);
            },
          };
        },
      };
    } while (stopReason() === undefined);
  };
}
