import { isScored, type OutcomeSummary } from "../../challenges/outcome.js";
import type { StateLabels } from "../../concepts/state.js";
import { randomStream } from "../../support/random.js";
import type { Assignment } from "../../tasks/task.js";
import { StateGraph } from "../../trees/state-graph.js";
import type {
  Evaluation,
  PhaseNumber,
  PhaseRecord,
  PhaseStopReason,
  Tree,
} from "../../trees/tree.js";
import type { OpenEvaluation, Search, SearchContext, SearchPhase } from "./search.js";

export interface EvaluationRequest {
  readonly number: number;
  readonly node: string;
  readonly phase: PhaseNumber;
  readonly assignment: Assignment;
}

export interface SearchOptions extends Omit<SearchContext, "graph" | "random"> {
  readonly search: Search;
  readonly seed: number;
  readonly lookahead: number;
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
  const graph = new StateGraph();
  const evaluations: Evaluation[] = [];
  const phases: PhaseRecord[] = [];
  const scored = new Set<string>();
  const open: (OpenEvaluation & { number: number; summary: Promise<OutcomeSummary> })[] = [];

  /** Returns why the phase selects no more, once that is so. */
  function fillWindow(phase: SearchPhase): PhaseStopReason | null {
    while (open.length < lookahead) {
      const number = evaluations.length + open.length + 1;
      const selection = phase.select(randomStream(seed, "select", number));
      if ("stop" in selection) return selection.stop;
      const { node, item } = selection;
      const { concepts, difficulty } = graph.node(node);
      const assignment = { concepts, difficulty, item, analyse: phase.number === 3 };
      const summary = options.evaluate({ number, node, phase: phase.number, assignment });
      summary.catch(() => undefined); // It is awaited in its turn.
      open.push({ ...selection, number, summary });
    }
    return null;
  }

  async function runPhase(phase: SearchPhase): Promise<void> {
    const record: PhaseRecord = { phase: phase.number, evaluations: 0, stop: null };
    phases.push(record);
    let stop = fillWindow(phase);
    for (let oldest = open[0]; oldest; oldest = open[0]) {
      const { number, node } = oldest;
      const summary = await oldest.summary;
      open.shift();
      const before = graph.stats(node, phase.number).value;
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
      const context = { ...options, graph, random: randomStream(seed, "plant") };
      for (const phase of search(context)) await runPhase(phase);
    } finally {
      await Promise.allSettled(open.map(({ summary }) => summary));
    }
  }

  return { snapshot: () => ({ nodes: graph.toNodes(), evaluations, phases }), finished: runAll() };
}
