import type { Result } from "../../concepts/outcome.js";
import type { Random } from "../../concepts/random.js";
import { isStrictlyLarger } from "../../concepts/state.js";
import type { PhaseSettings } from "../settings/search-settings.js";
import { backUp } from "./backup.js";
import { quietStreak } from "./convergence.js";
import { chooseMove, plant, reachFromRoots, stateAt } from "./expansion.js";
import { phaseReward } from "./rewards.js";
import type { Ground, Phase } from "./search.js";
import { descend, type Outlook } from "./selection.js";
import { Stock } from "./stock.js";

/** Phases 1 and 2: the same loop of select, evaluate, back up and expand, on opposite rewards. */
export class Exploration {
  readonly stock: Stock | undefined;
  /** Evaluations opened so far. */
  spent = 0;
  readonly history: { node: string; result: Result }[] = [];
  private readonly roots: readonly string[];
  private readonly waiting: string[];
  private readonly opened = new Set<string>();
  private readonly scored = new Set<string>();
  /** Visits without reward: open evaluations, and selections that a bank could not serve. */
  private readonly extraVisits = new Map<string, number>();

  constructor(private readonly ground: Ground) {
    const { graph, concepts, items, settings, random } = ground;
    const { maxConcepts, maxPairs } = settings.mcts;
    this.roots = plant(graph, concepts, maxConcepts > 1 ? maxPairs : 0, random);
    this.waiting = [...this.roots];
    this.stock = items && new Stock(items);
  }

  /** Gives phase 2 its start from what phase 1 saw, at no cost. */
  rescore(): void {
    const { graph, settings } = this.ground;
    this.extraVisits.clear();
    for (const { node, result } of this.history) {
      backUp(graph, node, 2, this.reward(2, node, result), settings.mcts);
    }
  }

  /** The phase runs until `spent` reaches `limit`, or it converges. */
  phase(number: 1 | 2, rules: PhaseSettings, limit: number): Phase {
    const { graph, settings } = this.ground;
    const outlook: Outlook = {
      graph,
      roots: this.roots,
      epsilon: rules.epsilon,
      exploration: settings.mcts.exploration,
      total: (id) => graph.tally(id, number).total,
      visits: (id) => graph.tally(id, number).visits + (this.extraVisits.get(id) ?? 0),
      wasOpened: (id) => this.opened.has(id),
    };
    let streak = 0;

    const apply = (node: string, result: Result, random: Random): void => {
      const reward = this.reward(number, node, result);
      const change = backUp(graph, node, number, reward, settings.mcts);
      this.history.push({ node, result });
      if (reward === undefined) return;
      streak = quietStreak(streak, !this.scored.has(node), change, rules.convergence);
      this.scored.add(node);
      if (this.shouldExpand(number, node, rules)) this.expand(number, node, rules, outlook, random);
    };

    return {
      number,
      select: (random) => {
        if (streak >= settings.mcts.convergenceChecks) return { stop: "converged" };
        if (this.spent >= limit) return { stop: "budget" };
        const chosen = this.choose(number, outlook, random);
        if (chosen === undefined) return { stop: "complete" };
        const lineage = [...graph.lineage(chosen.node).keys()];
        this.spent += 1;
        this.addVisits(lineage, 1);
        return {
          ...chosen,
          apply: (result, draw) => {
            this.addVisits(lineage, -1);
            apply(chosen.node, result, draw);
          },
        };
      },
    };
  }

  private choose(
    phase: 1 | 2,
    outlook: Outlook,
    random: Random,
  ): { node: string; item?: string } | undefined {
    let wanted = this.waiting.shift();
    while (wanted !== undefined && this.opened.has(wanted)) wanted = this.waiting.shift();
    wanted ??= descend(outlook, random);
    this.opened.add(wanted);
    if (this.stock === undefined) return { node: wanted };

    // An outcome is always recorded at its challenge's own state, whichever one was wanted.
    const { graph } = this.ground;
    const taken = this.stock.takeNear(stateAt(graph, wanted), random);
    if (taken === undefined) return undefined;
    const node = isStrictlyLarger(taken.state, stateAt(graph, wanted))
      ? graph.reach(taken.state, phase, [wanted])
      : reachFromRoots(graph, taken.state, phase);
    if (!graph.lineage(node).has(wanted)) this.addVisits([wanted], 1);
    this.opened.add(node);
    return { node, item: taken.item };
  }

  private reward(phase: 1 | 2, node: string, result: Result): number | undefined {
    const { graph, settings } = this.ground;
    return phaseReward(phase, result, graph.node(node), settings.rewards);
  }

  private shouldExpand(
    phase: 1 | 2,
    node: string,
    { threshold, maxDepth }: PhaseSettings,
  ): boolean {
    const { graph } = this.ground;
    const reaches = (id: string): boolean => graph.tally(id, phase).value >= threshold;
    if (graph.node(node).depth >= maxDepth) return false;
    // Until phase 2 has found anything hard it pushes everywhere, or a strong model would stall it.
    return reaches(node) || (phase === 2 && !graph.ids().some(reaches));
  }

  private expand(
    phase: 1 | 2,
    node: string,
    { combineChance }: PhaseSettings,
    outlook: Outlook,
    random: Random,
  ): void {
    const { graph, settings } = this.ground;
    const selectPartner = (): string => descend(outlook, random);
    const rules = { combineChance, maxConcepts: settings.mcts.maxConcepts, selectPartner };
    const move = chooseMove(graph, node, rules, random);
    if (move) this.waiting.push(graph.reach(move.state, phase, move.parents));
  }

  private addVisits(nodes: readonly string[], count: number): void {
    for (const id of nodes) this.extraVisits.set(id, (this.extraVisits.get(id) ?? 0) + count);
  }
}
