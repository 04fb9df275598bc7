import { h, type JSX } from "preact";
import { useMemo } from "preact/hooks";
import { drawFigure } from "../../../figures/draw/draw.js";
import { type Shape, toSvgText } from "../../../figures/draw/shapes.js";
import type { Figure as FigureData } from "../../../figures/figure.js";
import type { ViewerData } from "../../data.js";
import { Choice } from "../parts/choice.js";
import { Figure } from "../parts/figure.js";
import { type Route, routeHref } from "../route.js";

/** Shows every chart, or one figure by choice. A graph is large, so it is drawn only if chosen. */
export function FiguresView({ site, route }: { site: ViewerData; route: Route }): JSX.Element {
  const { figures } = site;
  const chosen = figures.find(({ id }) => id === route.figure);
  const graphs = chosen ? [] : figures.filter(({ chart }) => chart.kind === "graph");
  const shown = chosen ? [chosen] : figures.filter((each) => !graphs.includes(each));
  return (
    <>
      <h1>Figures</h1>
      <div class="controls">
        <Choice
          label="Figure"
          route={route}
          name="figure"
          options={[["", "all charts"], ...figures.map(({ id, title }) => [id, title] as const)]}
        />
      </div>
      {graphs.length > 0 && (
        <ul>
          {graphs.map(({ id, title }) => (
            <li key={id}>
              <a href={routeHref({ ...route, figure: id })}>{title}</a>
            </li>
          ))}
        </ul>
      )}
      {shown.map((figure) => (
        <DrawnFigure key={figure.id} figure={figure} />
      ))}
    </>
  );
}

function DrawnFigure({ figure }: { figure: FigureData }): JSX.Element {
  const drawing = useMemo(() => drawFigure(figure), [figure]);
  return (
    <Figure name={figure.id} class="drawn" svg={() => toSvgText(drawing)}>
      <div class="scrolls" tabIndex={0}>
        {toElement(drawing)}
      </div>
    </Figure>
  );
}

function toElement({ name, attributes, children }: Shape): JSX.Element {
  return h(
    name,
    attributes,
    ...children.map((child) => (typeof child === "string" ? child : toElement(child))),
  );
}
