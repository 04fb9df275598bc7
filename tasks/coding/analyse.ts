import { ModelError } from "../../agents/models/model-error.js";
import { type Analyst, consult } from "../../agents/roles/analyst.js";
import { errorAnalyzer } from "../../agents/roles/error-analyzer.js";
import { patternAnalyzer } from "../../agents/roles/pattern-analyzer.js";
import { type Problem, quoteCode, quoteProblem, shorten } from "../../agents/roles/quote.js";
import { testValidator } from "../../agents/roles/test-validator.js";
import { passes } from "../../agents/strategies/attempt.js";
import { feedbackOn } from "../../agents/strategies/feedback.js";
import type { Attempt } from "../../agents/strategies/strategy.js";
import type { Step } from "../../concepts/outcome.js";
import type { TaskContext } from "../task.js";

export const ANALYSTS = [testValidator, errorAnalyzer, patternAnalyzer];

interface Findings {
  readonly labels: Record<string, string[]>;
  readonly steps: Step[];
  /** How many replies held no label that could be read. */
  readonly unread: number;
}

/** Runs after the verdict is settled, and cannot change it. */
export async function analyse(
  problem: Problem,
  suite: string,
  submitted: Attempt,
  context: TaskContext,
): Promise<Findings> {
  const tests = `## Tests\n\n${quoteCode(suite)}`;
  const jobs: [Analyst, string[]][] = [[testValidator, [quoteProblem(problem), tests]]];
  if (submitted.program !== undefined) {
    const program = `## Program\n\n${quoteCode(submitted.program)}`;
    if (!passes(submitted.result)) {
      const failures = `## Failures\n\n${feedbackOn(submitted)}`;
      jobs.push([errorAnalyzer, [quoteProblem(problem), program, tests, failures]]);
    }
    jobs.push([patternAnalyzer, [program]]);
  }
  const all = await Promise.all(
    jobs
      .filter(([analyst]) => context.isCast(analyst))
      .map(([analyst, material]) => findingsOf(analyst, material, context)),
  );
  return {
    labels: Object.fromEntries(all.flatMap(({ labels }) => Object.entries(labels))),
    steps: all.flatMap(({ steps }) => steps),
    unread: all.filter(({ unread }) => unread > 0).length,
  };
}

async function findingsOf(
  analyst: Analyst,
  material: readonly string[],
  { ask }: TaskContext,
): Promise<Findings> {
  const title = `${analyst.title} (model-labelled)`;
  const none = (text: string): Findings => ({ labels: {}, steps: [{ title, text }], unread: 1 });
  try {
    const analysis = await consult(ask, analyst, material);
    if (analysis === undefined) return none("The analyst's reply held no labels.");
    const lines = Object.entries(analysis.labels).map(
      ([family, labels]) => `${family}: ${labels.join(", ") || "none"}`,
    );
    const { labels, unlisted, note = "" } = analysis;
    if (unlisted)
      lines.push(`On no list, and so not counted: ${shorten(unlisted.join(", "), 300)}`);
    const text = [...lines, note].join("\n").trim();
    const isUnread = unlisted !== undefined && Object.values(labels).flat().length === 0;
    return { labels, steps: [{ title, text }], unread: Number(isUnread) };
  } catch (error) {
    if (error instanceof ModelError)
      return none(`The analyst could not be asked: ${error.message}`);
    throw error;
  }
}
