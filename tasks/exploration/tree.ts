/**
 * A tree landscape: trap chains gain early and then stall; good chains start low and keep rising.
 */

import { z } from "zod";
import { lenientNumber } from "../../agents/replies/read-json.js";
import { groupBy, range } from "../../support/collections.js";
import { pickWeighted, type Random, shuffled } from "../../support/random.js";
import { bestQueryResult, type Landscape, type QueryResult } from "./landscape.js";

const GOOD_STEP = 4;
const EARLY_STEPS = 6;
const TEMPERATURE = 4;
const QUERY = z.object({ node: lenientNumber(z.int()) });

export type TreeShape = readonly [
  traps: number,
  goods: number,
  chains: number,
  trapDepth: number,
  goodDepth: number,
];

interface Node {
  /** The node's number in prompts, which reveals nothing about its position. */
  id: number;
  readonly value: number;
  readonly depth: number;
  readonly parent?: Node;
  readonly children: Node[];
}

type History = readonly QueryResult<{ node: number }>[];

export function treeLandscape(shape: TreeShape, random: Random): Landscape<{ node: number }> {
  const root: Node = { id: 0, value: 0, depth: 0, children: [] };
  const nodes = shuffled(random, buildTree(root, shape));
  nodes.forEach((node, id) => (node.id = id));
  // Ids are assigned at random, so sorting by id shuffles the nodes.
  const byId = (a: Node, b: Node): number => a.id - b.id;
  for (const { children } of nodes) children.sort(byId);
  const listIds = (list: readonly Node[]): string => list.map(({ id }) => id).join(", ");

  /** Returns the unvisited children of visited nodes, in the order they became available. */
  const frontier = (history: History): Node[] => {
    const visited = [root, ...history.map(({ query }) => nodes[query.node] ?? root)];
    const known = new Uint8Array(nodes.length);
    for (const { id } of visited) known[id] = 1;
    const open: Node[] = [];
    for (const { children } of visited)
      for (const node of children) if (!known[node.id]) open.push(node);
    return open;
  };
  const neighbours = ({ id, parent, children }: Node): string =>
    `${id}: ${listIds(parent ? [parent, ...children].sort(byId) : children)}`;

  return {
    maximum: Math.max(...nodes.map(({ value }) => value)),
    description: [
      `Each node of this tree has a hidden value. Those of neighbours differ by at most ${GOOD_STEP}. Every node is listed with its neighbours:`,
      nodes.map(neighbours).join("\n"),
      `You start at node ${root.id}, whose value is 0. A query gives the value of a node that you have not visited, and that is a neighbour of any node that you have. At first those are: ${listIds(root.children)}.`,
    ].join("\n\n"),
    exampleQuery: '{"node": 17}',
    queries: QUERY,
    expandQuery: (node) => ({ node }),
    valueAt: ({ node }) => nodes[node]?.value ?? 0,
    whyIllegal({ node }, history) {
      const isKnown = (id?: number): boolean =>
        id === root.id || history.some(({ query }) => query.node === id);
      return !isKnown(node) && isKnown(nodes[node]?.parent?.id)
        ? undefined
        : `Node ${node} is not available. These are: ${listIds(frontier(history).reverse())}.`;
    },
    extraFeedback(history) {
      const opened = nodes[history.at(-1)?.query.node ?? 0]?.children ?? [];
      return opened.length > 0
        ? `Newly available: ${listIds(opened)}.`
        : `Nothing new is available. Still available, the newest first: ${listIds(frontier(history).reverse())}.`;
    },
    summary(history) {
      const open = frontier(history).sort((a, b) => a.depth - b.depth);
      return [
        `The visits so far, in order: ${history.map(({ query, value }) => `node ${query.node} = ${value}`).join(", ")}.`,
        `The best is node ${bestQueryResult(history)?.query.node ?? root.id}. Available now:`,
        ...groupBy(open, ({ depth }) => String(depth)).map(
          (group) => `At depth ${group[0].depth}: ${listIds(group)}`,
        ),
        "Going on where the last explorer stopped need not be best.",
      ].join("\n");
    },
    baseline(history, budget, rng) {
      const open = frontier(history);
      const weight = ({ parent }: Node): number => Math.exp((parent?.value ?? 0) / TEMPERATURE);
      return { node: (budget > 0 ? pickWeighted(rng, open, weight) : open.at(-1))?.id ?? root.id };
    },
  };
}

function buildTree(root: Node, [traps, goods, chains, trapDepth, goodDepth]: TreeShape): Node[] {
  const all = [root];
  const addChild = (parent: Node, gain: number): Node => {
    const node = {
      id: 0,
      value: parent.value + gain,
      depth: parent.depth + 1,
      parent,
      children: [],
    };
    parent.children.push(node);
    all.push(node);
    return node;
  };
  const trapGains = range(trapDepth).map((i) =>
    Number(i < EARLY_STEPS || (i + 1 - EARLY_STEPS) % 4 === 0),
  );
  const goodGains = range(goodDepth - 1).map(() => GOOD_STEP);
  for (const i of range(traps + goods)) {
    const gateway = addChild(root, i < traps ? 2 : 1);
    for (let chain = 0; chain < chains; chain++)
      (i < traps ? trapGains : goodGains).reduce(addChild, gateway);
  }
  return all;
}
