import { countVerdicts } from "../../challenges/outcome.js";
import { sum } from "../../stats/moments.js";
import type { SavedRun } from "../../trees/saved-run.js";
import { formatModelName, shortId } from "../format.js";
import { toSafeLine } from "../safe-text.js";
import { viewTree } from "../tree-view.js";
import type { ExportResult } from "./exporter.js";

const PHASE_FILLS = { 1: "#cfe6f5", 2: "#fbe3b3", 3: "#f0d3e4" };

/** Exports one Graphviz graph, with a cluster for each run. */
export function exportDot(runs: readonly SavedRun[]): ExportResult {
  const lines = [
    "digraph faultline {",
    "  rankdir=LR;",
    '  node [shape=box, style="rounded,filled", fontname="Helvetica"];',
    ...runs.flatMap(cluster).map((line) => `  ${line}`),
    "}\n",
  ];
  const count = sum(runs.map(({ tree }) => tree.nodes.length));
  return { content: lines.join("\n"), count, noun: "node" };
}

function cluster(run: SavedRun, number: number): string[] {
  const name = (id: string): string => quote(`${number + 1}/${id}`);
  const { nodes } = viewTree(run);
  const boxes = nodes.map(({ id, concepts, difficulty, phase, evaluations }) => {
    const { passed, failed } = countVerdicts(evaluations);
    const label = quote(
      `${shortId(id)}: ${concepts.join(" + ") || "unlabelled"}`,
      [difficulty ?? [], passed + failed > 0 ? `passed ${passed} of ${passed + failed}` : []]
        .flat()
        .join(", "),
    );
    return `${name(id)} [label=${label}, fillcolor="${PHASE_FILLS[phase]}"];`;
  });
  const edges = nodes.flatMap(({ id, parents }) =>
    parents.map((parent) => `${name(parent)} -> ${name(id)};`),
  );
  const body = [`label=${quote(formatModelName(run.manifest), run.dir)};`, ...boxes, ...edges];
  return [`subgraph cluster_${number + 1} {`, ...body.map((line) => `  ${line}`), "}"];
}

/** Quotes lines as a DOT string. Graphviz interprets both backslash escapes and HTML entities. */
function quote(...lines: string[]): string {
  const escape = (line: string): string =>
    toSafeLine(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return `"${lines.map(escape).join("\\n")}"`;
}
