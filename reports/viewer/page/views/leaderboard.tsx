import type { JSX } from "preact";
import { formatDollars, formatModelName, formatPercent } from "../../../format.js";
import type { ModelReport } from "../../../report.js";
import { strategyTable } from "../../../strategies/table.js";
import type { ViewerData } from "../../data.js";
import { runIds } from "../page-context.js";
import { Figure } from "../parts/figure.js";
import { IntervalBar, IntervalScale } from "../parts/interval-bar.js";
import { MetricTableView } from "../parts/metric-table.js";
import { routeHref } from "../route.js";

export function LeaderboardView({ site }: { site: ViewerData }): JSX.Element {
  const { groups, differences, models } = site.report;
  return (
    <>
      <h2>Leaderboard</h2>
      <p class="note">
        The score is the estimated pass rate over all the challenges of the source, with its 95%
        interval.
        {models.some(({ tiedWithNext }) => tiedWithNext) &&
          " ≈ cannot be told apart from the next."}
        {groups.length > 1 &&
          " Groups were run under different conditions, so they are ranked apart."}
      </p>
      {site.report.strategies.map((comparison, i) => (
        <MetricTableView key={i} {...strategyTable(comparison)} />
      ))}
      {groups.map(({ group, conditions }) => (
        <section key={group}>
          {groups.length > 1 && (
            <h3>
              Group {group}{" "}
              <small>
                {differences.map((name) => `${name}: ${conditions[name] ?? ""}`).join(" · ")}
              </small>
            </h3>
          )}
          <Figure name="leaderboard">
            <table class="list board ranking">
              <thead>
                <tr>
                  <th scope="col">Rank</th>
                  <th scope="col">Model</th>
                  <th scope="col">Score</th>
                  <th scope="col">
                    <IntervalScale />
                  </th>
                  {["First try", "Outcomes", "Cost"].map((title) => (
                    <th key={title} scope="col" class="number wide">
                      {title}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>{models.filter((model) => model.group === group).map(modelRow)}</tbody>
            </table>
          </Figure>
        </section>
      ))}
    </>
  );
}

function modelRow(model: ModelReport): JSX.Element {
  const { rank, tiedWithNext, finished, findings, firstAttempt, verdicts, costUsd, warnings } =
    model;
  const notes = [
    !finished && "unfinished",
    findings.length > 0 &&
      `weak at ${findings.map(({ concepts }) => concepts.join(" + ")).join(", ")}`,
    warnings.length > 0 && "see its warnings",
  ];
  return (
    <tr key={model.model}>
      <td>
        {rank ?? "–"}
        {tiedWithNext && " ≈"}
      </td>
      <th scope="row">
        <a href={routeHref({ view: "model", run: runIds(model)[0] })}>{formatModelName(model)}</a>
        <small>{notes.filter(Boolean).join(" · ")}</small>
      </th>
      <td class="figure">
        {formatPercent(model.score)}
        <small>{model.interval?.map((bound) => (100 * bound).toFixed(1)).join(" to ")}</small>
      </td>
      <td class="bar">
        <IntervalBar estimates={[model]} />
      </td>
      <td class="number wide">{formatPercent(firstAttempt.score)}</td>
      <td class="number wide">{verdicts.passed + verdicts.failed}</td>
      <td class="number wide">{formatDollars(costUsd)}</td>
    </tr>
  );
}
