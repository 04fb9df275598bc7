import type { Evaluation } from "../../../trees/tree.js";
import type { Metrics } from "../../metrics/measure.js";
import type { PhaseFilter } from "../../metrics/tables.js";
import { toSafeLine } from "../../safe-text.js";
import type { ModelReport } from "../../report.js";
import type { NodeWithEvaluations } from "../../tree-view.js";
import type { ViewerData, ViewerRun } from "../data.js";
import type { Route } from "./route.js";

/** The props of a view of one model. The route names a run, which determines the model. */
export interface PageContext {
  readonly site: ViewerData;
  readonly route: Route;
  readonly model: ModelReport;
  readonly run: ViewerRun;
}

export function pageContext(
  site: ViewerData,
  route: Route,
  id = route.run,
): PageContext | undefined {
  const run = site.runs.find((each) => each.id === id);
  const model = site.report.models.find((each) => runIds(each).includes(id ?? ""));
  return run && model && { site, route, model, run };
}

export function runIds({ runs }: ModelReport): string[] {
  return runs.map(({ dir }) => toSafeLine(dir));
}

export function runsOfModel({ site, model }: PageContext): ViewerRun[] {
  return site.runs.filter(({ id }) => runIds(model).includes(id));
}

export function selectedPhase({ model, route }: PageContext): PhaseFilter {
  return (
    (["1", "2", "3"] as const).find((phase) => phase === route.phase && model.metrics[phase]) ??
    "all"
  );
}

export function selectedMetrics(ctx: PageContext): Metrics {
  return ctx.model.metrics[selectedPhase(ctx)] ?? ctx.model.metrics.all;
}

/** Returns the concepts in the route's filter, which joins them with " + " as pair metrics do. */
export function selectedConcepts({ concepts }: Route): string[] {
  return concepts?.split(" + ") ?? [];
}

export function matchesStateFilter(
  route: Route,
  { concepts, difficulty }: NodeWithEvaluations,
): boolean {
  return (
    selectedConcepts(route).every((concept) => concepts.includes(concept)) &&
    (!route.difficulty || route.difficulty === difficulty)
  );
}

export function matchesFilters(route: Route, { phase, verdict }: Evaluation): boolean {
  return (
    (!route.phase || route.phase === String(phase)) && (!route.verdict || route.verdict === verdict)
  );
}
