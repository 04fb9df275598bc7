import { DirectedGraph } from "graphology";
import { bfsFromNode } from "graphology-traversal";
import { stateKey, type StateLabels } from "../concepts/state.js";
import type { NodeStats, PhaseNumber, TreeNode } from "./tree.js";

type Attributes = Omit<TreeNode, "id" | "parents">;

/** The search graph: one node for each state, however many ways it is reached. */
export class StateGraph {
  private readonly graph = new DirectedGraph<Attributes>({ allowSelfLoops: false });
  private readonly idOfState = new Map<string, string>();

  private readonly takenIds: Set<string>;
  private lastId = 0;

  /** `reservedIds` maps a `stateKey` to the node id that the state had before a resume. */
  constructor(private readonly reservedIds: ReadonlyMap<string, string> = new Map()) {
    this.takenIds = new Set(reservedIds.values());
  }

  /**
   * Finds or creates the state's node, and gives it any of these parents that it lacks. A new node
   * lies one below the parent that `depthFrom` names.
   */
  ensureNode(
    state: StateLabels,
    phase: PhaseNumber,
    parents: readonly string[] = [],
    depthFrom: "shallowest" | "deepest" = "shallowest",
  ): string {
    const depths = parents.map((parent) => this.node(parent).depth + 1);
    const depth =
      depths.length === 0 ? 0 : { shallowest: Math.min, deepest: Math.max }[depthFrom](...depths);
    const id = this.find(state) ?? this.create(this.newId(state), state, phase, depth);
    this.idOfState.set(stateKey(state), id);
    for (const parent of parents) this.graph.mergeEdge(parent, id);
    return id;
  }

  addVariation(parent: string): string {
    const number = 1 + this.children(parent).filter((id) => this.node(id).variation).length;
    const id = this.create(
      `${parent}.${number}`,
      this.node(parent),
      3,
      this.node(parent).depth + 1,
    );
    this.graph.setNodeAttribute(id, "variation", true);
    this.graph.addEdge(parent, id);
    return id;
  }

  find(state: StateLabels): string | undefined {
    return this.idOfState.get(stateKey(state));
  }

  node(id: string): Readonly<Attributes> {
    return this.graph.getNodeAttributes(id);
  }

  /** Returns the node ids in creation order. */
  ids(): string[] {
    return this.graph.nodes();
  }

  roots(): string[] {
    return this.graph.filterNodes((_, { depth }) => depth === 0);
  }

  parents(id: string): string[] {
    return this.graph.inNeighbors(id);
  }

  children(id: string): string[] {
    return this.graph.outNeighbors(id);
  }

  /** Maps the node and each of its ancestors to its shortest distance from the node. */
  ancestry(id: string): Map<string, number> {
    const distances = new Map<string, number>();
    const visit = (ancestor: string, _attributes: unknown, distance: number): void => {
      distances.set(ancestor, distance);
    };
    bfsFromNode(this.graph, id, visit, { mode: "inbound" });
    return distances;
  }

  stats(id: string, phase: PhaseNumber): Readonly<NodeStats> {
    return this.node(id).byPhase[phase] ?? { value: 0, total: 0, visits: 0 };
  }

  setStats(id: string, phase: PhaseNumber, stats: NodeStats): void {
    this.graph.getNodeAttribute(id, "byPhase")[phase] = stats;
  }

  toNodes(): TreeNode[] {
    return this.graph.mapNodes((id, node) => ({ id, ...node, parents: this.parents(id) }));
  }

  private newId(state: StateLabels): string {
    const reserved = this.reservedIds.get(stateKey(state));
    if (reserved !== undefined) return reserved;
    do this.lastId += 1;
    while (this.takenIds.has(`n${this.lastId}`));
    return `n${this.lastId}`;
  }

  private create(id: string, state: StateLabels, phase: PhaseNumber, depth: number): string {
    return this.graph.addNode(id, {
      concepts: [...state.concepts],
      difficulty: state.difficulty,
      phase,
      depth,
      byPhase: {},
    });
  }
}
