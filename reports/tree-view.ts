import { describeState } from "../concepts/state.js";
import { groupToMap } from "../support/collections.js";
import { type RunSummary, summarizeRun } from "../trees/run-summary.js";
import type { SavedRun } from "../trees/saved-run.js";
import type { Evaluation, TreeNode } from "../trees/tree.js";
import { formatCount, shortId } from "./format.js";
import { type ProbedState, probedStates } from "./probes.js";
import { renderRunDetails, toRunResult } from "./run-report.js";
import { renderTable } from "./table.js";

export interface NodeWithEvaluations<E = Evaluation> extends TreeNode {
  /** `visits` and `value` are from the phase that first evaluated the node, or else created it. */
  readonly visits: number;
  readonly value: number;
  readonly evaluations: readonly E[];
}

export interface TreeView<E = Evaluation> {
  readonly run: RunSummary;
  readonly nodes: readonly NodeWithEvaluations<E>[];
  readonly probes: readonly ProbedState[];
}

export function viewTree(run: SavedRun): TreeView {
  const byNode = groupToMap(run.tree.evaluations, ({ node }) => node);
  const nodes = run.tree.nodes.map((node) => {
    const evaluations = byNode.get(node.id) ?? [];
    const { visits = 0, value = 0 } = node.byPhase[evaluations[0]?.phase ?? node.phase] ?? {};
    return { ...node, visits, value, evaluations };
  });
  return { run: summarizeRun(run), nodes, probes: probedStates(run.tree) };
}

const MARKS = { passed: "✓", failed: "✗", void: "○", error: "!" };
const MARKS_SHOWN = 6;
const MAX_INDENT = 8;

/** Renders the search tree as a table. Each node appears once, under its first parent. */
export function renderTree(run: SavedRun): string {
  const { nodes } = viewTree(run);
  const children = groupToMap(nodes, ({ parents }) => parents[0]);
  const childrenOf = (
    id: string | undefined,
    level: number,
  ): { node: NodeWithEvaluations; level: number }[] =>
    (children.get(id) ?? []).toReversed().map((node) => ({ node, level }));

  const rows: (string | number)[][] = [];
  const stack = childrenOf(undefined, 0);
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { node, level } = next;
    const label = node.variation ? "variation" : describeState(node);
    const others = node.parents.length > 1 ? ` (+${node.parents.length - 1})` : "";
    const indent = "·".repeat(Math.min(level, MAX_INDENT));
    const state = `${indent} ${label}${others}`.trim();
    rows.push([shortId(node.id), state, ...valueCells(node), verdictMarks(node.evaluations)]);
    stack.push(...childrenOf(node.id, level + 1));
  }
  const columns = ["Node", "State", "V1", "V2", "Verdicts"].map((title) => ({ title }));
  const legend =
    `${formatCount(nodes.length, "node")}. A dot is a step down the tree; (+1) counts further parents.\n` +
    "V1 is high where the model did well in phase 1, and V2 where it struggled.\n" +
    Object.entries(MARKS)
      .map(([verdict, mark]) => `${mark} ${verdict}`)
      .join("  ");
  return `${renderTable(columns, rows)}\n${legend}\n\n${renderRunDetails(toRunResult(run))}`;
}

/** Returns the V1 and V2 cells, with a dash if no evaluation of the node itself earned a reward. */
function valueCells({ byPhase, evaluations, phase, difficulty }: NodeWithEvaluations): string[] {
  const isRewarded = difficulty !== null && evaluations.some((each) => each.phase === 1);
  const capability = isRewarded ? byPhase[1] : undefined;
  const challenge = evaluations.length > 0 ? byPhase[phase === 3 ? 3 : 2] : undefined;
  return [capability, challenge].map((stats) => stats?.value.toFixed(2) ?? "–");
}

function verdictMarks(evaluations: readonly Evaluation[]): string {
  if (evaluations.length <= MARKS_SHOWN)
    return evaluations.map(({ verdict }) => MARKS[verdict]).join("");
  return Object.entries(MARKS)
    .map(([verdict, mark]) => ({
      mark,
      count: evaluations.filter((each) => each.verdict === verdict).length,
    }))
    .flatMap(({ mark, count }) => (count > 0 ? `${count}${mark}` : []))
    .join(" ");
}
