import {
  type Analyst,
  askAnalyst,
  errorAnalyzer,
  patternAnalyzer,
  testValidator,
} from "../../agents/roles/analysts.js";
import {
  formatChallenge,
  type PublicChallenge,
  truncateMiddle,
} from "../../agents/roles/format.js";
import { allTestsPassed, formatFeedback } from "../../agents/strategies/attempt.js";
import type { Attempt } from "../../agents/strategies/strategy.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { fenceCode } from "../../languages/language.js";
import { ModelError } from "../../models/model.js";
import type { TaskContext } from "../task.js";

export const ANALYSTS = [testValidator, errorAnalyzer, patternAnalyzer];

interface AnalystResults {
  readonly labels: Record<string, string[]>;
  readonly steps: TranscriptStep[];
  /** The number of replies that had no readable label. */
  readonly unread: number;
}

/**
 * Has the analysts label the tests, the submitted program and any failures of it or of the `earlier`
 * attempts. They cannot change the verdict.
 */
export async function runAnalysts(
  problem: PublicChallenge,
  suite: string,
  submitted: Attempt,
  context: TaskContext,
  earlier: readonly Attempt[] = [],
): Promise<AnalystResults> {
  const tests = `## Tests\n\n${fenceCode(suite)}`;
  const jobs: [Analyst, string[]][] = [[testValidator, [formatChallenge(problem), tests]]];
  const programOf = ({ program = "" }: Attempt): string =>
    `## Program\n\n${fenceCode(program, problem.language)}`;
  const failuresOf = (attempt: Attempt): string => `## Failures\n\n${formatFeedback(attempt)}`;
  const [failed, ...later] = [...earlier.filter(({ result }) => result), submitted].filter(
    ({ program, result }) => program !== undefined && !allTestsPassed(result),
  );
  if (failed) {
    const more = later.flatMap((attempt) => [programOf(attempt), failuresOf(attempt)]);
    jobs.push([
      errorAnalyzer,
      [formatChallenge(problem), programOf(failed), tests, failuresOf(failed), ...more],
    ]);
  }
  if (submitted.program !== undefined) jobs.push([patternAnalyzer, [programOf(submitted)]]);
  const results = await Promise.all(
    jobs
      .filter(([analyst]) => context.hasModelFor(analyst))
      .map(([analyst, material]) => runAnalyst(analyst, material, context)),
  );
  return {
    labels: Object.fromEntries(results.flatMap(({ labels }) => Object.entries(labels))),
    steps: results.flatMap(({ steps }) => steps),
    unread: results.filter(({ unread }) => unread > 0).length,
  };
}

async function runAnalyst(
  analyst: Analyst,
  material: readonly string[],
  { ask }: TaskContext,
): Promise<AnalystResults> {
  const title = `${analyst.title} (model-labelled)`;
  const noLabels = (text: string): AnalystResults => ({
    labels: {},
    steps: [{ title, text }],
    unread: 1,
  });
  try {
    const analysis = await askAnalyst(ask, analyst, material);
    if (analysis === undefined) return noLabels("The analyst's reply held no labels.");
    const lines = Object.entries(analysis.labels).map(
      ([family, labels]) => `${family}: ${labels.join(", ") || "none"}`,
    );
    const { labels, unlisted, note = "" } = analysis;
    if (unlisted)
      lines.push(
        `Unknown labels, which are not counted: ${truncateMiddle(unlisted.join(", "), 300)}`,
      );
    const text = [...lines, note].join("\n").trim();
    const isUnread = unlisted !== undefined && Object.values(labels).flat().length === 0;
    return { labels, steps: [{ title, text }], unread: Number(isUnread) };
  } catch (error) {
    if (error instanceof ModelError)
      return noLabels(`The analyst could not be asked: ${error.message}`);
    throw error;
  }
}
