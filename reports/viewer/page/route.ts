/** All that chooses a view is in the address, so every view has a link. */

import { useLayoutEffect, useState } from "preact/hooks";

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
  // A plain effect waits for the first paint, and would miss a change before it.
  useLayoutEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return Object.fromEntries(new URLSearchParams(hash.slice(1)));
}
