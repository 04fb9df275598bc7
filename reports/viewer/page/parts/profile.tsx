/** The parts of a model's profile: its sentences, its ways of failing, and its concepts. */

import type { JSX } from "preact";
import { capitalised, formatWholePercent } from "../../../format.js";
import { describeFailure } from "../../../profile/failure-text.js";
import type { ModelReport } from "../../../report.js";
import { exampleHref } from "../route.js";
import type { ChartSeries } from "./level-chart.js";
import { PagedTable } from "./paged.js";

export function ProfileSummary({ model: { profile } }: { model: ModelReport }): JSX.Element {
  const { summary, nextStep } = profile;
  return (
    <div class="summary">
      {summary.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {nextStep.command && <pre class="message">{nextStep.command}</pre>}
    </div>
  );
}

/** Returns the model's rates, and those of its first attempts if they differ. */
export function seriesWithFirstAttempts({ profile }: ModelReport): ChartSeries[] {
  return profile.repaired.count > 0
    ? [
        { name: "with retries", profile },
        { name: "first attempt", profile: profile.firstAttempt },
      ]
    : [{ name: "passed", profile }];
}

export function FailureTable({ model: { profile } }: { model: ModelReport }): JSX.Element | null {
  if (profile.failures.length === 0) return null;
  return (
    <table class="list failures">
      <caption>How it fails</caption>
      <tbody>
        {profile.failures.map(({ mode, description, count, share, example }) => (
          <tr key={mode}>
            <th scope="row">
              {capitalised(description)}
              <small>
                <a href={exampleHref(example)}>
                  {describeFailure(example) || `Evaluation ${example.evaluation}`}
                </a>
              </small>
            </th>
            <td class="number">
              {formatWholePercent(share)}
              <small>{count}</small>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ConceptTable({ model: { profile } }: { model: ModelReport }): JSX.Element | null {
  if (profile.concepts.length < 2) return null;
  const signed = (value: number): string =>
    `${value > 0.005 ? "+" : ""}${Math.round(100 * value) || 0}`;
  return (
    <div class="numeric sheet">
      <h3>Concepts against their levels</h3>
      <PagedTable
        columns={["Concept", "Count", "Passed", "Expected", "Points (95%)"]}
        items={profile.concepts}
        row={({ concept, count, rate, expectedRate, interval }) => (
          <tr key={concept}>
            <th scope="row">{concept}</th>
            <td>{count}</td>
            <td>{formatWholePercent(rate)}</td>
            <td>{formatWholePercent(expectedRate)}</td>
            <td>{interval.map(signed).join(" to ")}</td>
          </tr>
        )}
      />
    </div>
  );
}
