import type { ComponentChildren, JSX } from "preact";
import { counted, modelName } from "../../../format.js";
import type { Place } from "../place.js";
import { href } from "../route.js";

const TABS = { model: "Overview", cell: "Challenges", graph: "Search graph", metrics: "Metrics" };

export function ModelFrame({
  site,
  route,
  model,
  run,
  children,
}: Place & { children: ComponentChildren }): JSX.Element {
  const conditions =
    site.report.groups.find(({ group }) => group === model.group)?.conditions ?? {};
  const facts = [
    counted(model.runs.length, "run"),
    counted(model.evaluations, "evaluation"),
    ...["task", "strategy", "challenges"].map((name) => `${name}: ${conditions[name] ?? ""}`),
  ];
  return (
    <>
      <h1>{modelName(model)}</h1>
      <p class="note">{facts.join(" · ")}</p>
      <nav class="tabs" aria-label="Model">
        {Object.entries(TABS).map(([view, title]) => (
          <a
            key={view}
            href={href({ view, run: run.id })}
            aria-current={view === route.view && "page"}
          >
            {title}
          </a>
        ))}
      </nav>
      {children}
    </>
  );
}
