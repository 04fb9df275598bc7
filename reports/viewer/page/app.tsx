import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatModelName } from "../../format.js";
import type { ViewerData } from "../data.js";
import { type PageContext, pageContext, runIds } from "./page-context.js";
import { ThemeButton } from "./parts/theme-button.js";
import { type Route, routeHref, useRoute } from "./route.js";
import type { DataSource } from "./source.js";
import { CellView } from "./views/cell.js";
import { CompareView } from "./views/compare.js";
import { FiguresView } from "./views/figures.js";
import { GraphView } from "./views/graph.js";
import { HomeView } from "./views/home.js";
import { MetricsView } from "./views/metrics.js";
import { ModelFrame } from "./views/model-frame.js";
import { NodeView } from "./views/node.js";
import { OverviewView } from "./views/overview.js";

const MODEL_VIEWS = new Map<
  string | undefined,
  (props: PageContext & { source: DataSource }) => JSX.Element
>([
  ["model", OverviewView],
  ["metrics", MetricsView],
  ["graph", GraphView],
  ["cell", CellView],
  ["node", NodeView],
]);

export function App({ source }: { source: DataSource }): JSX.Element {
  const [site, setSite] = useState<ViewerData>();
  const [reachable, setReachable] = useState(true);
  useEffect(() => source.watch(setSite, setReachable), [source]);
  const route = useRoute();
  const ctx = site && pageContext(site, route);

  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [route.view, route.node]);
  useEffect(() => {
    document.title = ctx ? `${formatModelName(ctx.model)} · Faultline` : "Faultline";
  });

  const models = site?.report.models.map((model) => runIds(model)[0]) ?? [];
  const first = ctx ? runIds(ctx.model)[0] : models[0];
  const comparison = { view: "compare", run: first, other: models.find((id) => id !== first) };
  return (
    <>
      <header>
        <a class="brand" href="#">
          Faultline
        </a>
        <nav aria-label="Site">
          <a href="#" aria-current={!route.view && "page"}>
            Overview
          </a>
          {models.length > 1 && (
            <a href={routeHref(comparison)} aria-current={route.view === "compare" && "page"}>
              Compare
            </a>
          )}
          {models.length > 0 && (
            <a
              href={routeHref({ view: "figures" })}
              aria-current={route.view === "figures" && "page"}
            >
              Figures
            </a>
          )}
        </nav>
        <ThemeButton />
      </header>
      <main ref={main} tabIndex={-1}>
        {!reachable && (
          <p class="warning" role="alert">
            The data cannot be read just now. If it came from “faultline view”, start that again.
          </p>
        )}
        {site?.warnings.map((warning) => (
          <p class="warning" key={warning}>
            {warning}
          </p>
        ))}
        {site ? <View site={site} route={route} ctx={ctx} source={source} /> : <p>Loading…</p>}
      </main>
    </>
  );
}

function View(props: {
  site: ViewerData;
  route: Route;
  ctx?: PageContext;
  source: DataSource;
}): JSX.Element {
  const { site, route, ctx, source } = props;
  if (!route.view) return <HomeView site={site} />;
  if (route.view === "figures") return <FiguresView site={site} route={route} />;
  if (ctx && route.view === "compare") return <CompareView {...ctx} />;
  const Inner = MODEL_VIEWS.get(route.view);
  if (!ctx || !Inner) {
    return (
      <p>
        This link leads to nothing in these runs. <a href="#">See the overview.</a>
      </p>
    );
  }
  return (
    <ModelFrame {...ctx}>
      <Inner {...ctx} source={source} />
    </ModelFrame>
  );
}
