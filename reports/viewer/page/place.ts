import type { Evaluation } from "../../../trees/tree.js";
import type { Metrics } from "../../metrics/measure.js";
import type { Scope } from "../../metrics/sheets.js";
import { plainLine } from "../../plain-text.js";
import type { ModelReport } from "../../report.js";
import type { NodeView } from "../../tree-view.js";
import type { Site, SiteRun } from "../site.js";
import type { Route } from "./route.js";

/** What a view of one model is given. A route names a run, and through it that run's model. */
export interface Place {
  readonly site: Site;
  readonly route: Route;
  readonly model: ModelReport;
  readonly run: SiteRun;
}

export function placeOf(site: Site, route: Route, id = route.run): Place | undefined {
  const run = site.runs.find((each) => each.id === id);
  const model = site.report.models.find((each) => runIds(each).includes(id ?? ""));
  return run && model && { site, route, model, run };
}

export function runIds({ runs }: ModelReport): string[] {
  return runs.map(({ dir }) => plainLine(dir));
}

export function runsOf({ site, model }: Place): SiteRun[] {
  return site.runs.filter(({ id }) => runIds(model).includes(id));
}

export function scopeOf({ model, route }: Place): Scope {
  return (
    (["1", "2", "3"] as const).find((phase) => phase === route.phase && model.metrics[phase]) ??
    "all"
  );
}

export function metricsOf(place: Place): Metrics {
  return place.model.metrics[scopeOf(place)] ?? place.model.metrics.all;
}

/** Names are joined as in the metrics' pairs. */
export function conceptsOf({ concepts }: Route): string[] {
  return concepts?.split(" + ") ?? [];
}

export function isAtState(route: Route, { concepts, difficulty }: NodeView): boolean {
  return (
    conceptsOf(route).every((concept) => concepts.includes(concept)) &&
    (!route.difficulty || route.difficulty === difficulty)
  );
}

export function isWanted(route: Route, { phase, verdict }: Evaluation): boolean {
  return (
    (!route.phase || route.phase === String(phase)) && (!route.verdict || route.verdict === verdict)
  );
}
