import type { JSX } from "preact";
import { groupBy } from "../../../../support/collections.js";
import { entryName } from "../../../comparability.js";
import type { ViewerData } from "../../data.js";
import { LevelChart } from "../parts/level-chart.js";
import { ProfileSummary, seriesWithFirstAttempts } from "../parts/profile.js";
import { LeaderboardView } from "./leaderboard.js";

/** The first page: where each model breaks, in words and in one chart for each group. */
export function HomeView({ site }: { site: ViewerData }): JSX.Element {
  const { report } = site;
  if (report.models.length === 0)
    return <p>There is no run here yet. One will appear as soon as “faultline run” starts it.</p>;
  return (
    <>
      <h1>Where {report.models.length === 1 ? "the model breaks" : "the models break"}</h1>
      {groupBy(report.models, ({ group }) => String(group)).map((models) => (
        <div class="sides" key={models[0].group}>
          {models.length === 1 ? (
            <ProfileSummary model={models[0]} />
          ) : (
            <div>
              {models.map((model) => (
                <p key={model.model}>{model.profile.summary.slice(0, 2).join(" ")}</p>
              ))}
            </div>
          )}
          <LevelChart
            series={
              models.length === 1
                ? seriesWithFirstAttempts(models[0])
                : models.map((model) => ({
                    name: entryName(report, model),
                    profile: model.profile,
                  }))
            }
          />
        </div>
      ))}
      <LeaderboardView site={site} />
    </>
  );
}
