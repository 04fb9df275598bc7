import type { JSX } from "preact";
import { formatCount, formatDollars, formatPercent, formatScore } from "../../../format.js";
import type { PageContext } from "../page-context.js";
import { PhaseChoice } from "../parts/choice.js";
import { FindingList } from "../parts/findings.js";
import { DifficultyMap, HeatLegend, PairMap } from "../parts/heat-map.js";
import { LevelChart } from "../parts/level-chart.js";
import {
  ConceptTable,
  FailureTable,
  ProfileSummary,
  seriesWithFirstAttempts,
} from "../parts/profile.js";

export function OverviewView(ctx: PageContext): JSX.Element {
  const { model } = ctx;
  const { verdicts, calls, costUsd } = model;
  const figures = {
    Score: formatScore(model),
    "At the first attempt": formatScore(model.firstAttempt),
    Passed: `${verdicts.passed} of ${verdicts.passed + verdicts.failed}`,
    Void: `${verdicts.void} (${formatPercent(model.voidRate)})`,
    ...(calls > 0 && { Cost: `${formatDollars(costUsd)}, ${formatCount(calls, "call")}` }),
  };
  return (
    <>
      <div class="sides">
        <ProfileSummary model={model} />
        <LevelChart series={seriesWithFirstAttempts(model)} />
      </div>
      <dl class="figures">
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      {model.warnings.map((warning) => (
        <p class="warning" key={warning}>
          {warning}
        </p>
      ))}
      <div class="sides">
        <section>
          <FailureTable model={model} />
          <h3>Findings</h3>
          <FindingList model={model} />
        </section>
        <ConceptTable model={model} />
      </div>
      <div class="controls">
        <PhaseChoice {...ctx} />
        <HeatLegend />
      </div>
      <div class="maps">
        <DifficultyMap {...ctx} />
        <PairMap {...ctx} />
      </div>
      <p class="note">
        Open a cell for its challenges. The diagonal counts all that hold the concept. A search
        chooses its own questions, so these raw rates cannot be compared between models.
      </p>
    </>
  );
}
