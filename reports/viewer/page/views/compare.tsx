import type { JSX } from "preact";
import { differingKeys, entryName } from "../../../comparability.js";
import { formatPercent, formatScore } from "../../../format.js";
import type { ModelReport } from "../../../report.js";
import { type PageContext, pageContext, runIds } from "../page-context.js";
import { Choice } from "../parts/choice.js";
import { Figure } from "../parts/figure.js";
import { FindingList } from "../parts/findings.js";
import { DifficultyMap, HeatLegend } from "../parts/heat-map.js";
import { IntervalBar, IntervalScale } from "../parts/interval-bar.js";
import { LevelChart } from "../parts/level-chart.js";

export function CompareView(a: PageContext): JSX.Element {
  const { site, route } = a;
  const { groups, models } = site.report;
  const b = pageContext(site, route, route.other) ?? a;
  const name = (model: ModelReport): string => entryName(site.report, model);
  const options = models.map((model) => [runIds(model)[0] ?? "", name(model)] as const);
  const conditions = [a, b].map(({ model }) => groups[model.group - 1]?.conditions ?? {});
  const differing = differingKeys(conditions).map(
    (each) => `${each} (${conditions.map((side) => side[each]).join(" against ")})`,
  );
  const [ofA, ofB] = [
    new Map(Object.entries(a.model.byConcept)),
    new Map(Object.entries(b.model.byConcept)),
  ];
  const rows = [
    { title: "Score", pair: [a.model, b.model] },
    { title: "At the first attempt", pair: [a.model.firstAttempt, b.model.firstAttempt] },
    ...[...new Set([...ofA.keys(), ...ofB.keys()])].map((title) => ({
      title,
      pair: [ofA.get(title), ofB.get(title)],
    })),
  ];
  return (
    <>
      <h1>Compare</h1>
      <div class="controls">
        <Choice label="A ●" route={route} name="run" options={options} />
        <Choice label="B ◆" route={route} name="other" options={options} />
      </div>
      <p class="verdict">
        {site.verdicts[models.indexOf(a.model)]?.[models.indexOf(b.model)] ??
          (a.model === b.model
            ? "Choose two different models."
            : "A and B have no scores on one scale to compare.")}
      </p>
      {differing.length > 0 && (
        <p class="warning">
          A and B differ in {differing.join(", ")}, so a gap may not be the models' own.
        </p>
      )}
      <div class="sides">
        <LevelChart
          series={[a, b].map(({ model }) => ({ name: name(model), profile: model.profile }))}
        />
        <Figure name="comparison">
          <table class="list board">
            <thead>
              <tr>
                <td />
                <th scope="col" class="number series-0">
                  A ●
                </th>
                <th scope="col" class="number series-1">
                  B ◆
                </th>
                <th scope="col">
                  <IntervalScale />
                </th>
              </tr>
            </thead>
            <tbody>
              {rows.map(({ title, pair }) => (
                <tr key={title}>
                  <th scope="row">{title}</th>
                  {pair.map((each, i) => (
                    <td key={i} class="number" title={each && formatScore(each)}>
                      {formatPercent(each?.score ?? null)}
                    </td>
                  ))}
                  <td class="bar">
                    <IntervalBar estimates={pair} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </Figure>
      </div>
      <div class="sides">
        {[a, b].map((side, i) => (
          <section key={i}>
            <h2>
              {"AB"[i]}: {name(side.model)}
            </h2>
            <DifficultyMap {...side} />
            <FindingList model={side.model} />
          </section>
        ))}
      </div>
      <HeatLegend />
    </>
  );
}
