import { type Random, shuffled } from "../../support/random.js";
import {
  combineStates,
  harderState,
  isStrictlyLarger,
  makeState,
  type State,
} from "../../concepts/state.js";
import type { StateGraph } from "../../trees/state-graph.js";
import type { PhaseNumber } from "../../trees/tree.js";

/** A state to reach, and from where. */
export interface Expansion {
  readonly state: State;
  readonly parents: readonly string[];
}

/** Combining is impossible once this many selected partners have not fitted. */
const PARTNER_DRAWS = 8;

/** A very easy root for each concept, and a child for each pair that is drawn. Returns the roots. */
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

/** A new state that no move led to hangs under the roots of its concepts. */
export function attachToRoots(graph: StateGraph, state: State, phase: PhaseNumber): string {
  const known = graph.find(state);
  if (known !== undefined) return known;
  const roots = graph.roots().filter((root) => isStrictlyLarger(state, stateAt(graph, root)));
  return graph.ensureNode(state, phase, roots);
}

/** Every node of a tree search has both labels. */
export function stateAt(graph: StateGraph, id: string): State {
  return graph.node(id) as State;
}

/** Combines with chance pₑ, else raises the difficulty. If one is impossible, takes the other. */
export function chooseExpansion(
  graph: StateGraph,
  node: string,
  rules: { combineChance: number; maxConcepts: number; selectPartner: () => string },
  random: Random,
): Expansion | undefined {
  const own = stateAt(graph, node);
  const addsEdge = ({ state }: Expansion): boolean =>
    !graph.children(node).includes(graph.find(state) ?? "");

  const raise = (): Expansion | undefined => {
    const state = harderState(own);
    const move = state && { state, parents: [node] };
    return move && addsEdge(move) ? move : undefined;
  };
  const combine = (): Expansion | undefined => {
    for (let draw = 0; draw < PARTNER_DRAWS; draw++) {
      const partner = rules.selectPartner();
      const state = combineStates(own, stateAt(graph, partner));
      const move = { state, parents: [node, partner] };
      const grows = move.parents.every((parent) => isStrictlyLarger(state, stateAt(graph, parent)));
      if (grows && state.concepts.length <= rules.maxConcepts && addsEdge(move)) return move;
    }
    return undefined;
  };
  return random() < rules.combineChance ? (combine() ?? raise()) : (raise() ?? combine());
}
