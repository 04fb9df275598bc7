import { countVerdicts } from "../challenges/outcome.js";
import type { StateLabels } from "../concepts/state.js";
import type { Tree } from "../trees/tree.js";
import { indexBy } from "../support/collections.js";

/** What phase 3 found at one state. */
export interface ProbedState extends StateLabels {
  readonly node: string;
  readonly failed: number;
  readonly passed: number;
  readonly posed: number;
  /** `inconclusive` where the challenges that judged nobody could have tipped it. */
  readonly kind: "systematic" | "incidental" | "inconclusive";
}

/** At least four failures in five. */
export function isSystematic(failed: number, posed: number): boolean {
  return 5 * failed >= 4 * posed;
}

/** The worst first. */
export function probedStates({ nodes, evaluations }: Tree): ProbedState[] {
  const byNode = indexBy(evaluations, ({ node }) => node);
  const leaves = nodes.filter(({ variation }) => variation);
  const probed = new Set(leaves.flatMap(({ parents }) => parents));
  return nodes
    .filter(({ id }) => probed.has(id))
    .map(({ id, concepts, difficulty }): ProbedState => {
      const own = leaves.filter(({ parents }) => parents.includes(id));
      const { passed, failed } = countVerdicts(own.flatMap((leaf) => byNode.get(leaf.id) ?? []));
      const unproven = isSystematic(own.length - passed, own.length)
        ? "inconclusive"
        : "incidental";
      const kind = isSystematic(failed, own.length) ? "systematic" : unproven;
      return { node: id, concepts, difficulty, failed, passed, posed: own.length, kind };
    })
    .sort((a, b) => b.failed - a.failed);
}
