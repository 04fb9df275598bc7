/** Writes a report as Markdown, for a pull request or a job summary. */

import { entryName } from "../comparability.js";
import { capitalised, formatPercent, formatScore } from "../format.js";
import { describeFailure } from "../profile/failure-text.js";
import { levelRows } from "../profile/render.js";
import type { ModelReport, Report } from "../report.js";
import { toSafeLine } from "../safe-text.js";

export function markdownReport(report: Report): string {
  const { models } = report;
  const name = (model: ModelReport): string => escapeMarkdown(entryName(report, model));
  const ranking = table(
    ["Rank", "Model", "Score (95% interval)", "First attempt"],
    models.map((model) => [
      `${model.rank ?? "–"}${model.tiedWithNext ? " ≈" : ""}`,
      name(model),
      formatScore(model),
      formatPercent(model.firstAttempt.score),
    ]),
  );
  const sections = models.flatMap((model) => {
    const { profile, warnings } = model;
    const rows = levelRows(profile);
    const failures = profile.failures.map(({ description, count, example }) => [
      escapeMarkdown(capitalised(description)),
      String(count),
      escapeMarkdown(describeFailure(example)),
      escapeMarkdown(example.command),
    ]);
    return [
      `## ${name(model)}`,
      profile.summary.map((sentence) => `- ${escapeMarkdown(sentence)}`).join("\n"),
      ...(rows.length > 0
        ? [table(["Level", "", "Pass rate", "95% interval", "Based on"], rows)]
        : []),
      ...(failures.length > 0
        ? [table(["Way of failing", "Count", "Smallest case", "To open it"], failures)]
        : []),
      ...warnings.map((warning) => `> **Warning.** ${escapeMarkdown(warning)}`),
    ];
  });
  const tie = models.some(({ tiedWithNext }) => tiedWithNext)
    ? ["≈ cannot be told apart from the next."]
    : [];
  return `${[...(models.length > 1 ? ["## Ranking", ranking, ...tie] : []), ...sections].join("\n\n")}\n`;
}

function table(titles: readonly string[], rows: readonly (readonly string[])[]): string {
  return [titles, titles.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

/** What GitHub links even when it is escaped: addresses, mentions and references to pull requests. */
const LINKABLE = /((?:[a-z]{1,20}:\/\/|www\.|[\w.+-]{0,64}@|#(?=\d))[\w./:@?=%+#~-]+)/i;

/** Makes text safe for one line or cell of Markdown. */
export function escapeMarkdown(text: string): string {
  const escaped = toSafeLine(text)
    .split(LINKABLE)
    .map((part, i) => (i % 2 === 1 ? `\`${part}\`` : part.replace(/[\\`*_[\]<>|~&$#!]/g, "\\$&")))
    .join("");
  return escaped.replace(/^(\s*\d*)([-+=.)])/, "$1\\$2");
}
