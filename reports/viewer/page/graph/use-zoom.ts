import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";

export type ZoomAction = "in" | "out" | "fit" | readonly [dx: number, dy: number];

/**
 * Adds pan and zoom to an SVG, and returns a function that applies a `ZoomAction`. Transforms the
 * first `<g>` directly, since re-rendering thousands of nodes would stutter.
 */
export function useZoom(
  svg: RefObject<SVGSVGElement | null>,
  onScale: (scale: number) => void,
): (move: ZoomAction) => void {
  const behaviour = useMemo(() => zoom<SVGSVGElement, unknown>().scaleExtent([0.5, 60]), []);
  useLayoutEffect(() => {
    const element = svg.current;
    if (!element) return;
    behaviour.on("zoom", ({ transform }: { transform: typeof zoomIdentity }) => {
      element.querySelector("g")?.setAttribute("transform", transform.toString());
      onScale(transform.k);
    });
    select(element).call(behaviour);
  }, [behaviour, svg, onScale]);

  return (move) => {
    if (!svg.current) return;
    const selection = select(svg.current);
    if (move === "fit") behaviour.transform(selection, zoomIdentity);
    else if (typeof move === "string") behaviour.scaleBy(selection, move === "in" ? 1.5 : 1 / 1.5);
    else {
      const { k } = zoomTransform(svg.current);
      behaviour.translateBy(selection, move[0] / k, move[1] / k);
    }
  };
}
