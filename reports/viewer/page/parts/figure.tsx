import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { toSvg } from "../to-svg.js";

/** Wraps a chart, and offers it as an SVG file. */
export function Figure(props: {
  name: string;
  class?: string;
  /** Returns the file's text. By default the file is redrawn from the page. */
  svg?: () => string;
  children: ComponentChildren;
}): JSX.Element {
  const content = useRef<HTMLDivElement>(null);
  const download = (): void => {
    if (content.current === null) return;
    const svg = props.svg?.() ?? toSvg(content.current);
    const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    Object.assign(document.createElement("a"), { href, download: `${props.name}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return (
    <figure class={props.class}>
      <div ref={content}>{props.children}</div>
      <button
        type="button"
        class="download"
        aria-label={`Download ${props.name.replaceAll("-", " ")} as SVG`}
        onClick={download}
      >
        Download SVG
      </button>
    </figure>
  );
}
