import type { SearchResult } from "../../challenges/outcome.js";
import { type State, strictlyDominates } from "../../concepts/state.js";
import type { Random } from "../../support/random.js";
import type { PhaseSettings } from "../settings/search-settings.js";
import { attachToRoots, chooseExpansion, createRoots, stateAt } from "./expansion.js";
import { phaseReward } from "./rewards.js";
import type { SearchContext, SearchPhase, Selection } from "./search.js";
import { type SelectionStats, selectNode } from "./selection.js";
import { TREE_RULES, type TreeRules } from "./tree-rules.js";

/** Runs phases 1 and 2: the same select, evaluate, back up and expand loop, on opposite rewards. */
export class TreePhaseRunner {
  /** Evaluations opened so far. */
  spent = 0;
  private readonly roots: readonly string[];
  private readonly waiting: string[];
  private readonly timesOpened = new Map<string, number>();
  private readonly rules: TreeRules;
  private readonly scored = new Set<string>();
  /** Visits without reward: open evaluations, and selections that a bank could not serve. */
  private readonly extraVisits = new Map<string, number>();

  constructor(
    private readonly context: SearchContext,
    private readonly balancesLevels = context.settings.mcts.balanceLevels,
  ) {
    const { graph, concepts, settings, random } = context;
    const { maxConcepts, maxPairs } = settings.mcts;
    this.roots = createRoots(graph, concepts, maxConcepts > 1 ? maxPairs : 0, random);
    this.rules = TREE_RULES[settings.mcts.rules];
    this.waiting = [...this.roots];
  }

  /** Seeds phase 2's statistics by rescoring phase 1's results, without new evaluations. */
  rescore(): void {
    const { graph, settings, progress } = this.context;
    this.extraVisits.clear();
    for (const { node, result } of progress.history) {
      this.rules.backUp(graph, node, 2, this.reward(2, node, result), settings.mcts);
    }
  }

  /** Returns a phase that runs until `spent` reaches `limit` or the values converge. */
  phase(number: 1 | 2, phaseSettings: PhaseSettings, limit: number): SearchPhase {
    const { graph, settings } = this.context;
    const visits = (id: string): number =>
      graph.stats(id, number).visits + (this.extraVisits.get(id) ?? 0);
    const rules = this.rules.forPhase({
      graph,
      phase: number,
      settings: phaseSettings,
      mcts: settings.mcts,
      timesOpened: (id) => this.timesOpened.get(id) ?? 0,
      visits,
      scored: this.scored,
    });
    const stats: SelectionStats = {
      graph,
      roots: this.roots,
      epsilon: phaseSettings.epsilon,
      exploration: settings.mcts.exploration,
      total: (id) => graph.stats(id, number).total,
      visits,
      rootWeight: rules.rootWeight,
      stopsAt: rules.stopsAt,
    };

    const apply = (node: string, result: SearchResult, random: Random): void => {
      const reward = this.reward(number, node, result);
      rules.record(node, reward);
      if (reward === undefined) return;
      this.scored.add(node);
      if (rules.shouldExpand(node)) this.expand(number, node, phaseSettings, stats, random);
    };

    return {
      number,
      stopReason: () => {
        if (rules.hasConverged()) return "converged";
        return this.spent >= limit ? "budget" : undefined;
      },
      select: (random) => {
        const waiting = this.rules.evaluatesNewNodesFirst
          ? this.waiting.find((id) => !this.timesOpened.has(id))
          : undefined;
        const wanted = stateAt(graph, waiting ?? selectNode(stats, random));
        return this.selectionFor(wanted, random);
      },
      open: (selection) => {
        const node = this.nodeFor(selection, number);
        const ancestry = [...graph.ancestry(node).keys()];
        this.spent += 1;
        this.addVisits(ancestry, 1);
        return {
          node,
          apply: (result, rng) => {
            this.addVisits(ancestry, -1);
            apply(node, result, rng);
          },
        };
      },
    };
  }

  /** Returns a challenge near the wanted state, at another level if the balance calls for one. */
  private selectionFor(wanted: State, random: Random): Selection | undefined {
    const { itemPool, progress } = this.context;
    const nearest = itemPool ? itemPool.drawNear(wanted, random) : { state: wanted };
    if (nearest === undefined || !this.balancesLevels) return nearest && { ...nearest, wanted };

    const neglected = progress.levels.neglected(itemPool);
    const difficulty =
      neglected ?? progress.levels.nearestUndecided(nearest.state.difficulty, itemPool);
    const state = { ...wanted, difficulty };
    const drawn = itemPool ? itemPool.drawAtLevel(state, random) : { state };
    // An evaluation for a neglected level is an extra one, so the wanted node keeps its turn.
    return drawn && { ...drawn, wanted: neglected ? undefined : wanted };
  }

  /** Returns the node of the challenge's actual state, which may differ from the wanted state. */
  private nodeFor({ state: labels, wanted: wantedState }: Selection, phase: 1 | 2): string {
    const { graph } = this.context;
    const state = labels as State;
    const wanted = wantedState && graph.find(wantedState);
    const node =
      wanted !== undefined && strictlyDominates(state, stateAt(graph, wanted))
        ? graph.ensureNode(state, phase, [wanted])
        : attachToRoots(graph, state, phase);
    if (wanted !== undefined && !graph.ancestry(node).has(wanted)) this.addVisits([wanted], 1);
    for (const id of new Set([wanted ?? node, node]))
      this.timesOpened.set(id, (this.timesOpened.get(id) ?? 0) + 1);
    return node;
  }

  private reward(phase: 1 | 2, node: string, result: SearchResult): number | undefined {
    const { graph, settings } = this.context;
    return phaseReward(phase, result, graph.node(node), settings.rewards);
  }

  private expand(
    phase: 1 | 2,
    node: string,
    { combineChance }: PhaseSettings,
    stats: SelectionStats,
    random: Random,
  ): void {
    const { graph, settings } = this.context;
    const selectPartner = (): string => selectNode(stats, random);
    const rules = { combineChance, maxConcepts: settings.mcts.maxConcepts, selectPartner };
    const move = chooseExpansion(graph, node, rules, random);
    if (move)
      this.waiting.push(graph.ensureNode(move.state, phase, move.parents, this.rules.depthFrom));
  }

  private addVisits(nodes: readonly string[], count: number): void {
    for (const id of nodes) this.extraVisits.set(id, (this.extraVisits.get(id) ?? 0) + count);
  }
}
