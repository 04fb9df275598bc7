import { rawSuccessRate } from "../rates.js";
import type { Labelled } from "../score/evidence.js";
import { scored } from "./mastery.js";
import type { Cell, Metric, Slice } from "./metric.js";
import { BAND, CONCEPT, meanOf, tabulated } from "./tabulate.js";

const MASTERED_BELOW = 0.01;
const BEYOND_REACH_ABOVE = 0.99;

const fixed = (slice: Slice): Labelled[] => slice.scored.filter(({ fixerRan }) => fixerRan);
const failureRate = meanOf(({ verdict }: Labelled) => verdict === "failed");

/** Of equally full bands, the easiest is marked. */
function markCapability(cells: readonly Cell[], slices: readonly Slice[]): Cell[] {
  const nodes = slices.flatMap((slice) => slice.nodes);
  const fullest = new Map<string, { band: string; size: number }>();
  for (const [concept = "", band = ""] of cells.map(({ at }) => at)) {
    const { length: size } = nodes.filter(
      (node) => node.concepts.includes(concept) && BAND.namesOf(node).includes(band),
    );
    if (size > (fullest.get(concept)?.size ?? 0)) fullest.set(concept, { band, size });
  }
  return cells.map((cell) => {
    const {
      at: [concept = "", band],
      value,
    } = cell;
    const marks = [
      fullest.get(concept)?.band === band && "most nodes",
      value !== null && value < MASTERED_BELOW && "mastered",
      value !== null && value > BEYOND_REACH_ABOVE && "beyond reach",
    ].filter((mark) => mark !== false);
    return { ...cell, marks };
  });
}

export const PERFORMANCE = {
  fixerRate: tabulated(
    "Needed the fixer",
    "rate",
    scored,
    [],
    meanOf((each) => each.fixerRan),
  ),
  fixerSuccess: tabulated("Solved by it, of those", "rate", fixed, [], rawSuccessRate),
  capability: {
    ...tabulated(
      "Capability: the failure rate by band",
      "rate",
      scored,
      [CONCEPT, BAND],
      failureRate,
    ),
    mark: markCapability,
  },
} satisfies Record<string, Metric>;
