/** The URL hash holds all the state that selects a view, so every view can be linked to. */

import { useLayoutEffect, useState } from "preact/hooks";
import type { FailureExample } from "../../findings/findings.js";
import { toSafeLine } from "../../safe-text.js";

const KEYS = [
  "view",
  "run",
  "other",
  "node",
  "evaluation",
  "phase",
  "concepts",
  "difficulty",
  "verdict",
  "colour",
  "figure",
] as const;

export type Route = Partial<Readonly<Record<(typeof KEYS)[number], string>>>;

export function routeHref(route: Route): string {
  const pairs = KEYS.flatMap((key) => (route[key] ? [[key, route[key]]] : []));
  return `#${new URLSearchParams(pairs).toString()}`;
}

export function navigate(route: Route): void {
  location.hash = routeHref(route);
}

export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  // `useEffect` runs after the first paint, so it would miss an earlier hash change.
  useLayoutEffect(() => {
    const onChange = (): void => setHash(location.hash);
    addEventListener("hashchange", onChange);
    return () => removeEventListener("hashchange", onChange);
  }, []);
  return Object.fromEntries(new URLSearchParams(hash.slice(1)));
}

export function exampleHref({ dir, node, evaluation }: FailureExample): string {
  return routeHref({ view: "node", run: toSafeLine(dir), node, evaluation: String(evaluation) });
}
