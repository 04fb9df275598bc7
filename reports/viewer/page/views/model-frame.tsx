import type { ComponentChildren, JSX } from "preact";
import { formatCount, formatModelName } from "../../../format.js";
import type { PageContext } from "../page-context.js";
import { routeHref } from "../route.js";

const TABS = { model: "Profile", cell: "Challenges", graph: "Search graph", metrics: "Metrics" };

export function ModelFrame({
  site,
  route,
  model,
  run,
  children,
}: PageContext & { children: ComponentChildren }): JSX.Element {
  const conditions =
    site.report.groups.find(({ group }) => group === model.group)?.conditions ?? {};
  const facts = [
    formatCount(model.runs.length, "run"),
    formatCount(model.evaluations, "evaluation"),
    ...["task", "strategy", "challenges"].map((name) => `${name}: ${conditions[name] ?? ""}`),
  ];
  return (
    <>
      <h1>{formatModelName(model)}</h1>
      <p class="note">{facts.join(" · ")}</p>
      <nav class="tabs" aria-label="Model">
        {Object.entries(TABS).map(([view, title]) => (
          <a
            key={view}
            href={routeHref({ view, run: run.id })}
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
