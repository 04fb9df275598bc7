import { countVerdicts } from "../challenges/outcome.js";
import type { StateLabels } from "../concepts/state.js";
import type { Tree } from "../trees/tree.js";
import { groupToMap } from "../support/collections.js";

/** The results of phase 3's challenge variations at one state. */
export interface ProbedState extends StateLabels {
  readonly node: string;
  readonly failed: number;
  readonly passed: number;
  readonly posed: number;
  /** `inconclusive` if the unscored challenges could have changed the classification. */
  readonly kind: "systematic" | "incidental" | "not-reproduced" | "inconclusive";
}

/** Returns whether at least four in five challenges failed. */
export function isSystematic(failed: number, posed: number): boolean {
  return 5 * failed >= 4 * posed;
}

/** Returns the states that phase 3 probed, those with the most failures first. */
export function probedStates({ nodes, evaluations }: Tree): ProbedState[] {
  const byNode = groupToMap(evaluations, ({ node }) => node);
  const variations = nodes.filter(({ variation }) => variation);
  const probed = new Set(variations.flatMap(({ parents }) => parents));
  return nodes
    .filter(({ id }) => probed.has(id))
    .map(({ id, concepts, difficulty }): ProbedState => {
      const probes = variations.filter(({ parents }) => parents.includes(id));
      const { passed, failed } = countVerdicts(probes.flatMap((v) => byNode.get(v.id) ?? []));
      const fallback = isSystematic(probes.length - passed, probes.length)
        ? "inconclusive"
        : failed > 0
          ? "incidental"
          : "not-reproduced";
      const kind = isSystematic(failed, probes.length) ? "systematic" : fallback;
      return { node: id, concepts, difficulty, failed, passed, posed: probes.length, kind };
    })
    .sort((a, b) => b.failed - a.failed);
}
