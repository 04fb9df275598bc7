/** The little of a task's own figures that fits beside a run's score. */

import { isScored, type OutcomeSummary } from "../challenges/outcome.js";
import { mean } from "../stats/moments.js";
import { groupBy } from "../support/collections.js";
import { toSafeLine } from "./safe-text.js";

const METRICS_SHOWN = 3;

export interface TaskHighlights {
  /** How often each, the commonest first. */
  readonly endings: Readonly<Record<string, number>>;
  /** The means of the metrics that the task gives first. */
  readonly leadingMetrics: Readonly<Record<string, number>>;
}

export function highlightsOf(evaluations: readonly OutcomeSummary[]): TaskHighlights {
  const ended = evaluations.filter((each) => isScored(each) && each.labels?.stop);
  const endings = groupBy(
    ended.flatMap(({ labels }) => labels?.stop ?? []),
    String,
  );
  const readings = groupBy(
    ended.flatMap(({ metrics = {} }) => Object.entries(metrics)),
    ([name]) => name,
  );
  return {
    endings: Object.fromEntries(
      endings.sort((a, b) => b.length - a.length).map((same) => [same[0], same.length]),
    ),
    leadingMetrics: Object.fromEntries(
      readings
        .slice(0, METRICS_SHOWN)
        .map((same) => [same[0][0], mean(same.map(([, value]) => value))]),
    ),
  };
}

export function highlightLines({ endings, leadingMetrics }: TaskHighlights): string[] {
  return Object.entries({ Endings: endings, Means: leadingMetrics }).flatMap(([title, figures]) => {
    const parts = Object.entries(figures).map(
      ([name, value]) => `${name} ${Number(value.toFixed(2))}`,
    );
    return parts.length > 0 ? toSafeLine(`${title}: ${parts.join(", ")}`) : [];
  });
}
