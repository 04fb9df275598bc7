import { range } from "../../support/collections.js";
import type { SavedRun } from "../../trees/saved-run.js";
import { conceptFigure } from "./concepts.js";
import { depthShareFigure, growthFigure, MODEL_COLOURS } from "./depths.js";
import type { Figure } from "./figure.js";
import { patternFigure } from "./patterns.js";
import { searchTreeFigure } from "./search-tree.js";
import { subjectsOf } from "./subjects.js";

/** Returns the PrismBench paper's figures for these runs, including those that have no data. */
export function makeFigures(runs: readonly SavedRun[]): Figure[] {
  const subjects = subjectsOf(runs);
  if (subjects.length === 0) return [];
  // A bar chart holds only as many models as there are colours.
  const size = MODEL_COLOURS.length;
  const growth = range(Math.ceil(subjects.length / size)).map((i) =>
    growthFigure(i === 0 ? "growth" : `growth-${i + 1}`, subjects.slice(i * size, (i + 1) * size)),
  );
  return [
    ...growth,
    depthShareFigure("depths", subjects),
    ...subjects.map((subject) => conceptFigure(`concepts-${subject.id}`, subject)),
    ...subjects.map((subject) => patternFigure(`patterns-${subject.id}`, subject)),
    ...subjects.flatMap(({ id, name, runs: own }) =>
      own.map((run, i) => {
        const { seed } = run.manifest;
        const which =
          own.length === 1 ? "" : `, run ${i + 1}${seed === null ? "" : ` (seed ${seed})`}`;
        return searchTreeFigure(`tree-${id}-${i + 1}`, name + which, run);
      }),
    ),
  ];
}
