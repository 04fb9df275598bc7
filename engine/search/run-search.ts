import { isScored, type OutcomeSummary } from "../../challenges/outcome.js";
import type { StateLabels } from "../../concepts/state.js";
import { randomStream } from "../../support/random.js";
import type { Assignment } from "../../tasks/task.js";
import type { SavedSelection } from "../../trees/journal.js";
import { StateGraph } from "../../trees/state-graph.js";
import type {
  Evaluation,
  PhaseNumber,
  PhaseRecord,
  PhaseStopReason,
  Tree,
} from "../../trees/tree.js";
import { ItemPool } from "./item-pool.js";
import { LevelBalance } from "./level-balance.js";
import { createSelector, savedNodeIds } from "./saved-selections.js";
import type {
  OpenEvaluation,
  Search,
  SearchContext,
  SearchPhase,
  SearchProgress,
} from "./search.js";

export interface EvaluationRequest {
  readonly number: number;
  readonly node: string;
  readonly phase: PhaseNumber;
  readonly assignment: Assignment;
}

export interface SearchOptions extends Omit<
  SearchContext,
  "graph" | "random" | "itemPool" | "progress"
> {
  readonly search: Search;
  readonly seed: number;
  readonly lookahead: number;
  /** The selections saved before the run stopped, by evaluation number. They are replayed. */
  readonly savedSelections?: ReadonlyMap<number, SavedSelection>;
  /** A rejection ends the search, once the other open evaluations have settled. */
  evaluate(request: EvaluationRequest): Promise<OutcomeSummary>;
  onApplied?(evaluation: Evaluation, state: StateLabels): void;
  onPhaseEnd?(phase: PhaseRecord): void;
}

/**
 * Keeps `lookahead` evaluations open. Outcomes are applied in the order selected, and evaluation
 * i is selected right after outcome i − lookahead is applied, so timing never shapes the tree.
 */
export function runSearch(options: SearchOptions): { snapshot(): Tree; finished: Promise<void> } {
  const { search, seed, lookahead } = options;
  const saved = [...(options.savedSelections ?? [])].sort(([a], [b]) => a - b);
  const graph = new StateGraph(savedNodeIds(saved));
  const itemPool = options.items && new ItemPool(options.items);
  const nextSelection = createSelector(seed, saved, itemPool);
  const evaluations: Evaluation[] = [];
  const phases: PhaseRecord[] = [];
  const levels = new LevelBalance(options.items);
  const history: SearchProgress["history"][number][] = [];
  const scored = new Set<string>();
  const open: (OpenEvaluation & { number: number; summary: Promise<OutcomeSummary> })[] = [];

  /** Opens evaluations up to `lookahead`. Returns the stop reason once the phase is exhausted. */
  function fillWindow(phase: SearchPhase): PhaseStopReason | null {
    while (open.length < lookahead) {
      const number = evaluations.length + open.length + 1;
      const selection = nextSelection(phase, number);
      if (typeof selection === "string") return selection;
      const { item } = selection;
      itemPool?.remove(selection);
      levels.markOpened(selection.state);
      const opened = phase.open(selection);
      const { node } = opened;
      const { concepts, difficulty } = graph.node(node);
      // The analysts label outcomes in phase 3 only.
      const assignment = { concepts, difficulty, item, analyse: phase.number === 3 };
      const summary = options.evaluate({ number, node, phase: phase.number, assignment });
      summary.catch(() => undefined); // `runPhase` awaits it later.
      open.push({ ...opened, number, summary });
    }
    return null;
  }

  async function runPhase(phase: SearchPhase): Promise<void> {
    // An extended run returns to an earlier phase, and adds to its record.
    const earlier = phases.find((each) => each.phase === phase.number);
    const record: PhaseRecord = earlier ?? { phase: phase.number, evaluations: 0, stop: null };
    if (earlier) record.stop = null;
    else phases.push(record);
    let stop = fillWindow(phase);
    for (let oldest = open[0]; oldest; oldest = open[0]) {
      const { number, node } = oldest;
      const summary = await oldest.summary;
      open.shift();
      const before = graph.stats(node, phase.number).value;
      history.push({ node, result: summary });
      levels.record(graph.node(node), summary);
      oldest.apply(summary, randomStream(seed, "expand", number));
      const evaluation: Evaluation = { number, node, phase: phase.number, ...summary };
      if (isScored(summary)) {
        if (scored.has(node))
          evaluation.valueChange = graph.stats(node, phase.number).value - before;
        scored.add(node);
      }
      evaluations.push(evaluation);
      record.evaluations += 1;
      const { concepts, difficulty } = graph.node(node);
      options.onApplied?.(evaluation, { concepts, difficulty });
      stop ??= fillWindow(phase);
    }
    record.stop = stop;
    options.onPhaseEnd?.(record);
  }

  async function runAll(): Promise<void> {
    try {
      const progress = { levels, history };
      const context = {
        ...options,
        graph,
        itemPool,
        progress,
        random: randomStream(seed, "plant"),
      };
      for (const phase of search(context)) await runPhase(phase);
    } finally {
      await Promise.allSettled(open.map(({ summary }) => summary));
    }
  }

  return { snapshot: () => ({ nodes: graph.toNodes(), evaluations, phases }), finished: runAll() };
}
