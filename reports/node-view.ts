import type { TranscriptStep } from "../challenges/outcome.js";
import { describeState } from "../concepts/state.js";
import { InputError } from "../support/errors.js";
import type { SavedRun } from "../trees/saved-run.js";
import type { Evaluation } from "../trees/tree.js";
import { type EvaluationTexts, readEvaluationTexts } from "./evaluation-texts.js";
import { explainOutcome, formatCount, formatModelName, shortId } from "./format.js";
import { taskMetrics } from "./rates.js";
import { escapeControlCharacters, toSafeLine } from "./safe-text.js";
import { renderTable } from "./table.js";
import { type NodeWithEvaluations, type TreeView, viewTree } from "./tree-view.js";

export type FullEvaluation = Evaluation & EvaluationTexts;

/** Returns a node and its variations, with their texts from the journal. The id may be short. */
export async function viewNode(
  run: SavedRun,
  nodeId: string,
  { evaluation: only, warn }: { evaluation?: string; warn?: (message: string) => void } = {},
): Promise<TreeView<FullEvaluation>> {
  const view = viewTree(run);
  const node = findNode(view.nodes, nodeId, run.dir);
  const variations = view.nodes.filter(
    ({ variation, parents }) => variation && parents.includes(node.id),
  );
  const isWanted = ({ number }: Evaluation): boolean =>
    only === undefined || String(number) === only;
  const wanted = [node, ...variations].flatMap(({ evaluations }) => evaluations.filter(isWanted));
  if (only !== undefined && wanted.length === 0) {
    throw new InputError(
      `${nodeId} has no evaluation "${only}". Leave out --evaluation to see all.`,
    );
  }
  const texts = await readEvaluationTexts(
    run.dir,
    wanted.map(({ number }) => number),
    warn,
  );
  const nodes = [node, ...variations].map((each) => ({
    ...each,
    evaluations: each.evaluations
      .filter(isWanted)
      .map((result) => ({ ...result, transcript: [], calls: [], ...texts.get(result.number) })),
  }));
  return { ...view, nodes, probes: view.probes.filter((probe) => probe.node === node.id) };
}

function findNode(
  nodes: readonly NodeWithEvaluations[],
  nodeId: string,
  dir: string,
): NodeWithEvaluations {
  const [only, ...others] = nodes.filter(({ id }) => id === nodeId || shortId(id) === nodeId);
  if (only && others.length === 0) return only;
  const cause = only ? "has several nodes that begin" : "has no node";
  throw new InputError(
    `${dir} ${cause} "${nodeId}". "faultline inspect" lists the ids, and --json in full.`,
  );
}

export function renderNode({ run, nodes }: TreeView<FullEvaluation>, withPrompts: boolean): string {
  const [node] = nodes;
  if (node === undefined) return "";
  const heading = [
    `${toSafeLine(node.id)}: ${toSafeLine(describeState(node))} · ${formatModelName(run)}`,
    `Depth ${node.depth}, parents ${toSafeLine(node.parents.map(shortId).join(", ")) || "none"}`,
    ...Object.entries(node.byPhase).map(
      ([phase, { value, visits }]) =>
        `Phase ${phase}: value ${value.toFixed(3)}, ${formatCount(visits, "visit")}`,
    ),
  ];
  const evaluations = nodes.flatMap((each) => each.evaluations);
  const bodies = evaluations.map((evaluation) => renderEvaluation(evaluation, withPrompts));
  const rows = evaluations.map(({ number, title, verdict, explanation = "" }) => [
    number,
    title,
    verdict,
    explanation.split("\n", 1).join(""),
  ]);
  const columns = ["Evaluation", "Challenge", "Verdict", "Why"].map((title) => ({ title }));
  const summary =
    rows.length > 1 ? [`${renderTable(columns, rows)}\n--evaluation N shows one alone.`] : [];
  return [
    heading.join("\n"),
    ...summary,
    ...(bodies.length > 0 ? bodies : ["It was never evaluated."]),
  ].join("\n\n");
}

function renderEvaluation(evaluation: FullEvaluation, withPrompts: boolean): string {
  const { number, phase, challenge, title, verdict, reason, attempts, fixerRan } = evaluation;
  const name = challenge === title ? title : `${challenge} ${title}`;
  const effort =
    attempts > 0
      ? ` after ${formatCount(attempts, "attempt")}${fixerRan ? " and the fixer" : ""}`
      : "";
  const prompts = evaluation.calls.flatMap(({ role, model, messages, reply }): TranscriptStep[] => [
    {
      title: `To the ${role} (${model})`,
      text: messages.map((m) => `[${m.role}]\n${m.content}`).join("\n\n"),
    },
    { title: `From the ${role} (${reply.finish})`, text: reply.text },
  ]);
  const cause = explainOutcome(evaluation);
  const heading = [
    `━━ Evaluation ${number}, phase ${phase}: ${toSafeLine(name)}`,
    `Verdict: ${verdict}${reason ? ` (${toSafeLine(reason)})` : ""}${effort}`,
    ...(evaluation.recordedVerdict ? [`Recorded verdict: ${evaluation.recordedVerdict}`] : []),
    ...(cause ? [indent(cause, "  ")] : []),
  ];
  const facts = [
    ...Object.entries(evaluation.labels ?? {}).map(
      ([name, labels]) => `${name}: ${labels.join(", ") || "none"}`,
    ),
    ...taskMetrics(evaluation).map((pair) => pair.join(": ")),
  ];
  const summary = facts.length > 0 ? [{ title: "Labels and metrics", text: facts.join("\n") }] : [];
  const steps = [...evaluation.transcript, ...summary, ...(withPrompts ? prompts : [])];
  return [heading.join("\n"), ...steps.map(renderStep)].join("\n\n");
}

function renderStep({ title, text, code, checks = [] }: TranscriptStep): string {
  return [
    `── ${toSafeLine(title)}`,
    ...(text ? [indent(text, "  ")] : []),
    ...(code ? [indent(code, "  │ ")] : []),
    ...checks.flatMap(({ name, status, message }) => [
      `  ${toSafeLine(status).padEnd(9)}${toSafeLine(name)}`,
      ...(message ? [indent(message, " ".repeat(11))] : []),
    ]),
  ].join("\n");
}

/** Escapes and indents text. The margin stops model output from imitating a heading. */
function indent(text: string, margin: string): string {
  return escapeControlCharacters(text.trimEnd())
    .split("\n")
    .map((line) => (margin + line).trimEnd())
    .join("\n");
}
