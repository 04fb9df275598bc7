import type { JSX } from "preact";
import { counted, dollars, percent, withInterval } from "../../../format.js";
import { PhaseChoice } from "../parts/choice.js";
import { FindingList } from "../parts/findings.js";
import { DifficultyMap, HeatLegend, PairMap } from "../parts/heat-map.js";
import type { Place } from "../place.js";

export function OverviewView(place: Place): JSX.Element {
  const { model } = place;
  const { verdicts, calls, costUsd } = model;
  const figures = {
    Score: withInterval(model),
    "At the first attempt": withInterval(model.firstAttempt),
    Passed: `${verdicts.passed} of ${verdicts.passed + verdicts.failed}`,
    Void: `${verdicts.void} (${percent(model.voidRate)})`,
    ...(calls > 0 && { Cost: `${dollars(costUsd)}, ${counted(calls, "call")}` }),
  };
  return (
    <>
      <h2>Findings</h2>
      <FindingList model={model} />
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
      <div class="controls">
        <PhaseChoice {...place} />
        <HeatLegend />
      </div>
      <div class="maps">
        <DifficultyMap {...place} />
        <PairMap {...place} />
      </div>
      <p class="note">
        Open a cell for its challenges. The diagonal counts all that hold the concept. A search
        chooses its own questions, so these raw rates cannot be compared between models.
      </p>
    </>
  );
}
