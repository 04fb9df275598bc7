/** The rules of phases 1 and 2 that differ between our search and the PrismBench paper's. */

import { sum } from "../../stats/moments.js";
import type { StateGraph } from "../../trees/state-graph.js";
import type { PhaseSettings } from "../settings/search-settings.js";
import type { Settings } from "../settings/settings.js";
import type { SelectionStats } from "./selection.js";
import { backUp, backUpIntoValues, convergenceStreak } from "./updates.js";

export interface PhaseInput {
  readonly graph: StateGraph;
  readonly phase: 1 | 2;
  readonly settings: PhaseSettings;
  readonly mcts: Settings["mcts"];
  /** How many evaluations have been opened at the node itself, in any phase. */
  readonly timesOpened: (node: string) => number;
  /** Includes open evaluations, as visits without reward. */
  readonly visits: (node: string) => number;
  /** The nodes that have had a reward, in any phase. */
  readonly scored: ReadonlySet<string>;
}

export interface PhaseRules extends Pick<SelectionStats, "rootWeight" | "stopsAt"> {
  /** Backs the reward up, and notes what that says of convergence. */
  record(node: string, reward: number | undefined): void;
  hasConverged(): boolean;
  shouldExpand(node: string): boolean;
}

export interface TreeRules {
  /** Whether the roots and each new node are evaluated before any that the descent would choose. */
  readonly evaluatesNewNodesFirst: boolean;
  /** Which of a new node's parents it lies one below. */
  readonly depthFrom: "shallowest" | "deepest";
  readonly backUp: typeof backUp;
  forPhase(input: PhaseInput): PhaseRules;
}

const STANDARD: TreeRules = {
  evaluatesNewNodesFirst: true,
  depthFrom: "shallowest",
  backUp,
  forPhase({ graph, phase, settings, mcts, timesOpened, visits, scored }) {
    const reaches = (node: string): boolean => graph.stats(node, phase).value >= settings.threshold;
    let streak = 0;
    return {
      rootWeight: (root) => graph.stats(root, phase).total / visits(root),
      stopsAt: (node) => timesOpened(node) === 0,
      record(node, reward) {
        const change = backUp(graph, node, phase, reward, mcts);
        if (reward !== undefined)
          streak = convergenceStreak(streak, !scored.has(node), change, settings.convergence);
      },
      hasConverged: () => streak >= mcts.convergenceChecks,
      // Phase 2 expands every node until it finds a hard one, or a strong model would stall it.
      shouldExpand: (node) =>
        graph.node(node).depth < settings.maxDepth &&
        (reaches(node) || (phase === 2 && !graph.ids().some(reaches))),
    };
  },
};

/** The equations are numbered as in the paper. */
const PAPER: TreeRules = {
  evaluatesNewNodesFirst: false,
  depthFrom: "deepest",
  backUp: backUpIntoValues,
  forPhase({ graph, phase, settings, mcts, timesOpened }) {
    const valueOf = (node: string): number => graph.stats(node, phase).value;
    const isLowLeaf = (node: string): boolean =>
      timesOpened(node) > 0 &&
      valueOf(node) < settings.threshold &&
      graph.children(node).length === 0;
    const checks = mcts.convergenceChecks;
    /** How each of the latest rewards moved the values of its node and of that node's ancestors. */
    let moves: ReadonlyMap<string, number>[] = [];
    return {
      rootWeight: valueOf, // Eq. 10
      // A node is revisited, a limited number of times, while all its children do badly (section 4.4).
      stopsAt: (node) =>
        timesOpened(node) === 0 ||
        (timesOpened(node) <= checks && graph.children(node).every(isLowLeaf)),
      record(node, reward) {
        const before = [...graph.ancestry(node).keys()].map((id) => [id, valueOf(id)] as const);
        backUpIntoValues(graph, node, phase, reward, mcts);
        if (reward === undefined) return;
        const move = new Map(before.map(([id, value]) => [id, valueOf(id) - value]));
        moves = [...moves, move].slice(-checks);
      },
      // Eq. 18: after each of the last K rewards, every value was within Δ of what it was before them.
      hasConverged: () =>
        moves.length === checks &&
        graph.roots().every((root) => timesOpened(root) > 0) &&
        moves.every((move, k) =>
          [...move.keys()].every((node) => {
            const drift = sum(moves.slice(0, k + 1).map((each) => each.get(node) ?? 0));
            return Math.abs(drift) < settings.convergence;
          }),
        ),
      // Eq. 5
      shouldExpand: (node) =>
        valueOf(node) >= settings.threshold && graph.node(node).depth <= settings.maxDepth,
    };
  },
};

export const TREE_RULES = { standard: STANDARD, paper: PAPER };
