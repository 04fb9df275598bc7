import {
  combineStates,
  harderState,
  makeState,
  type State,
  strictlyDominates,
} from "../../concepts/state.js";
import { type Random, shuffled } from "../../support/random.js";
import type { StateGraph } from "../../trees/state-graph.js";
import type { PhaseNumber } from "../../trees/tree.js";

/** A state to add to the graph, and the ids of its parent nodes. */
export interface Expansion {
  readonly state: State;
  readonly parents: readonly string[];
}

/** How many partner nodes to try before giving up on combining. */
const PARTNER_DRAWS = 8;

/** Creates a "very easy" root per concept and a child per sampled pair. Returns the root ids. */
export function createRoots(
  graph: StateGraph,
  concepts: readonly string[],
  maxPairs: number,
  random: Random,
): string[] {
  const ensureNode = (names: string[], parents?: string[]): string =>
    graph.ensureNode(makeState(names, "very easy"), 1, parents);
  const roots = concepts.map((concept) => ensureNode([concept]));
  const pairs = concepts.flatMap((a, i) => concepts.slice(i + 1).map((b) => [a, b]));
  const drawn = new Set(shuffled(random, pairs).slice(0, maxPairs));
  for (const pair of pairs.filter((each) => drawn.has(each))) {
    ensureNode(
      pair,
      pair.map((concept) => ensureNode([concept])),
    );
  }
  return roots;
}

/** Returns the state's node, creating it under the roots of its concepts if it is new. */
export function attachToRoots(graph: StateGraph, state: State, phase: PhaseNumber): string {
  const known = graph.find(state);
  if (known !== undefined) return known;
  const roots = graph.roots().filter((root) => strictlyDominates(state, stateAt(graph, root)));
  return graph.ensureNode(state, phase, roots);
}

/** Returns a node's state. In a tree search, every node has both concepts and a difficulty. */
export function stateAt(graph: StateGraph, id: string): State {
  return graph.node(id) as State;
}

/** Combines with chance pₑ, or else raises the difficulty. Each is the other's fallback. */
export function chooseExpansion(
  graph: StateGraph,
  node: string,
  rules: { combineChance: number; maxConcepts: number; selectPartner: () => string },
  random: Random,
): Expansion | undefined {
  const current = stateAt(graph, node);
  const addsEdge = ({ state }: Expansion): boolean =>
    !graph.children(node).includes(graph.find(state) ?? "");

  const raise = (): Expansion | undefined => {
    const state = harderState(current);
    const move = state && { state, parents: [node] };
    return move && addsEdge(move) ? move : undefined;
  };
  const combine = (): Expansion | undefined => {
    for (let draw = 0; draw < PARTNER_DRAWS; draw++) {
      const partner = rules.selectPartner();
      const state = combineStates(current, stateAt(graph, partner));
      const move = { state, parents: [node, partner] };
      const grows = move.parents.every((parent) =>
        strictlyDominates(state, stateAt(graph, parent)),
      );
      if (grows && state.concepts.length <= rules.maxConcepts && addsEdge(move)) return move;
    }
    return undefined;
  };
  return random() < rules.combineChance ? (combine() ?? raise()) : (raise() ?? combine());
}
