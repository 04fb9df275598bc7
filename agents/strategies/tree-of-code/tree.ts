/** Grows a tree of programs and counts their votes, whatever the programs are for. */

import { sum } from "../../../stats/moments.js";
import { groupBy, zip } from "../../../support/collections.js";
import { pickRandom, type Random } from "../../../support/random.js";
import type { Prompt } from "../../prompt.js";
import type { Role } from "../../roles/role.js";
import { solverRole } from "../../roles/solver.js";
import { awaitAllNotRejected, type CallBudget } from "../budget.js";
import type { Attempt } from "../strategy.js";

export const firstWriter: Role = { ...solverRole, temperature: 0.1 };

export interface TreeOptions {
  readonly depth: number;
  readonly width: number;
  readonly maxLayerWidth: number;
  readonly writers: number;
  readonly promptStyles: number;
  readonly vote: "count" | "model";
  readonly maxCalls: number;
}

export interface Draft extends Pick<Attempt, "program" | "absence"> {
  readonly thought: string;
}

export interface Execution {
  /** What the program gave, or why it failed. */
  readonly output: string;
  /** The program's vote, if it ran. Its correctness is not checked. */
  readonly answer?: string;
}

export interface TreeNode extends Attempt, Draft, Execution {
  readonly ancestors: readonly TreeNode[];
}

export interface Tree {
  /** Every node, layer by layer. */
  readonly nodes: readonly TreeNode[];
  /** How many layers were written. */
  readonly turns: number;
  /** The nodes that ran, grouped by answer, with the largest group first. */
  readonly groups: readonly (readonly [TreeNode, ...TreeNode[]])[];
}

/** How programs of one kind are written and run. */
export interface Grower {
  readonly prompts: readonly Prompt[];
  /** Makes one model call, at once. */
  write(writer: Role, prompt: Prompt, ancestors: readonly TreeNode[]): Promise<Draft>;
  /** Runs a layer's programs, given the nodes of the layers above. */
  run(
    layer: readonly (Draft & { readonly writer: Role })[],
    above: readonly TreeNode[],
  ): Promise<Execution[]>;
}

export function writerRoles({ writers }: TreeOptions): Role[] {
  return Array.from({ length: writers }, (_, i) =>
    i === 0 ? firstWriter : { ...firstWriter, name: `solver${i + 1}` },
  );
}

/** Returns the fewest and the most nodes that a tree can have, if the calls do not run out. */
export function nodeRange({ depth, width, maxLayerWidth }: TreeOptions): [number, number] {
  const layers = Array.from({ length: depth }, (_, i) => Math.min(maxLayerWidth, width ** (i + 1)));
  return [Math.min(width, maxLayerWidth), sum(layers)];
}

/** Grows the tree breadth first. Only a node that gave no answer gets children. */
export async function growTree(
  grower: Grower,
  options: TreeOptions,
  budget: CallBudget,
  random: Random,
): Promise<Tree> {
  const [writers, prompts] = [writerRoles(options), grower.prompts.slice(0, options.promptStyles)];
  const nodes: TreeNode[] = [];
  let turns = 0;
  // Each parent is represented by its path from the root. The root's path is empty.
  let parents: (readonly TreeNode[])[] = [[]];
  while (turns < options.depth) {
    const slots = allocateSlots(
      parents,
      options.width,
      budget.allow(Math.min(options.maxLayerWidth, options.width * parents.length)),
    );
    if (slots.length === 0) break;
    const writing = awaitAllNotRejected(
      slots.map(async (ancestors) => {
        const [writer, prompt] = [pickRandom(random, writers), pickRandom(random, prompts)];
        const draft = await grower.write(writer, prompt, ancestors);
        return { draft, writer, ancestors, style: prompts.indexOf(prompt) + 1 };
      }),
    );
    const written = await budget.runWithin(
      () => writing,
      () => nodes.length > 0,
    );
    if (written === undefined) break;
    turns += 1;
    const executions = await grower.run(
      written.map(({ draft, writer }) => ({ ...draft, writer })),
      nodes,
    );
    const layer = zip(written, executions).map(
      ([{ draft, writer, ancestors, style }, execution], i): TreeNode => ({
        ...draft,
        ...execution,
        ancestors,
        title: `Node ${nodes.length + i + 1}`,
        revises: ancestors.at(-1)?.title,
        note: `Layer ${turns}, by the ${writer.name} with prompt ${style}.\n${execution.output}`,
      }),
    );
    nodes.push(...layer);
    parents = layer
      .filter(({ answer }) => answer === undefined)
      .map((node) => [...node.ancestors, node]);
  }

  // The sort is stable, so a tie goes to the shallowest node, and then to the earliest.
  const groups = groupBy(
    nodes.filter(({ answer }) => answer !== undefined),
    ({ answer = "" }) => answer,
  ).sort((a, b) => b.length - a.length);
  return { nodes, turns, groups };
}

/** Assigns a layer's slots to the parents round-robin, keeping each parent's children adjacent. */
function allocateSlots<T>(parents: readonly T[], width: number, slots: number): T[] {
  return parents.flatMap((parent, i) =>
    Array<T>(Math.min(width, Math.ceil(Math.max(0, slots - i) / parents.length))).fill(parent),
  );
}

/** Lists the groups for a model that decides the vote. */
export function formatVotes({ groups }: Tree): string {
  return groups
    .map((group, i) => `## Result ${i + 1}, from ${group.length}\n\n${group[0].output}`)
    .join("\n\n");
}

export function voteMetrics({ groups }: Tree, votesForAnswer: number): Record<string, number> {
  return { votesCast: groups.flat().length, votesForAnswer };
}

export function countWords(text: string): number {
  return text.match(/\S+/g)?.length ?? 0;
}
