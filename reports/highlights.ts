/** A short summary of task-specific metrics, shown beside a run's score. */

import { isScored, type OutcomeSummary } from "../challenges/outcome.js";
import { mean } from "../stats/moments.js";
import { groupBy } from "../support/collections.js";
import { formatPercent, roundToFourPlaces } from "./format.js";
import { toSafeLine } from "./safe-text.js";

const METRICS_SHOWN = 3;

export interface TaskHighlights {
  /** The number of scored evaluations with each `stop` label, most common first. */
  readonly endings: Readonly<Record<string, number>>;
  /** The means of the first few metrics that the task reports. */
  readonly leadingMetrics: Readonly<Record<string, number>>;
  /** The mean pass@k, by k, over the challenges that were sampled more than once. */
  readonly passAtK?: Readonly<Record<string, number>>;
}

export function highlightsOf(evaluations: readonly OutcomeSummary[]): TaskHighlights {
  const ended = evaluations.filter((each) => isScored(each) && each.labels?.stop);
  const endings = groupBy(
    ended.flatMap(({ labels }) => labels?.stop ?? []),
    String,
  );
  const passAtK = metricMeans(evaluations.filter(isScored))
    .filter(([name]) => /^passAt\d+$/.test(name))
    .map(([name, rate]) => [name.replace("passAt", ""), roundToFourPlaces(rate)] as const);
  return {
    ...(passAtK.length > 1 && { passAtK: Object.fromEntries(passAtK) }),
    endings: Object.fromEntries(
      endings.sort((a, b) => b.length - a.length).map((group) => [group[0], group.length]),
    ),
    leadingMetrics: Object.fromEntries(metricMeans(ended).slice(0, METRICS_SHOWN)),
  };
}

function metricMeans(evaluations: readonly OutcomeSummary[]): [name: string, mean: number][] {
  return groupBy(
    evaluations.flatMap(({ metrics = {} }) => Object.entries(metrics)),
    ([name]) => name,
  ).map((group) => [group[0][0], mean(group.map(([, value]) => value))]);
}

export function highlightLines({
  endings,
  leadingMetrics,
  passAtK = {},
}: TaskHighlights): string[] {
  const rates = Object.entries(passAtK).map(([k, rate]) => `pass@${k} ${formatPercent(rate)}`);
  const lines = Object.entries({ Endings: endings, Means: leadingMetrics }).flatMap(
    ([title, figures]) => {
      const parts = Object.entries(figures).map(
        ([name, value]) => `${name} ${Number(value.toFixed(2))}`,
      );
      return parts.length > 0 ? toSafeLine(`${title}: ${parts.join(", ")}`) : [];
    },
  );
  return rates.length > 0 ? [`Over all samples: ${rates.join(", ")}.`, ...lines] : lines;
}
