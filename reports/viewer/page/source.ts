/** Loads the page's data, either from the HTML file itself or from the `faultline view` server. */

import { escapeControlCharacters } from "../../safe-text.js";
import type { TextsByNumber, ViewerData, ViewerRun } from "../data.js";
import type { ViewerSnapshot } from "../live-data.js";

export interface DataSource {
  /** Calls `onData` with each new version, and `onStatus` with whether the source is reachable. */
  watch(onData: (site: ViewerData) => void, onStatus: (reachable: boolean) => void): void;
  texts(site: ViewerData, run: ViewerRun, evaluation: number): Promise<TextsByNumber>;
}

const POLL_MS = 1000;

export function openDataSource(): DataSource {
  const embedded = document.getElementById("site");
  return embedded ? fileSource(embedded) : SERVER_SOURCE;
}

function fileSource(embedded: Element): DataSource {
  return {
    watch(onData, onStatus) {
      unpack(embedded).then(
        (site) => onData(site as ViewerData),
        () => onStatus(false),
      );
    },
    async texts(site, run, evaluation) {
      const selector = `[data-run="${site.runs.indexOf(run)}"][data-evaluations~="${evaluation}"]`;
      const batch = document.querySelector(selector);
      return batch ? ((await unpack(batch)) as TextsByNumber) : {};
    },
  };
}

const SERVER_SOURCE: DataSource = {
  watch(onData, onStatus) {
    let known = "";
    const poll = async (): Promise<void> => {
      try {
        const snapshot = (await get("site", { known })) as ViewerSnapshot | null;
        if (snapshot) onData(snapshot.site);
        known = snapshot?.version ?? known;
        onStatus(true);
      } catch {
        onStatus(false);
      }
      setTimeout(() => void poll(), POLL_MS);
    };
    void poll();
  },
  texts: async (_site, { id }, evaluation) =>
    (await get("texts", { run: id, evaluation: String(evaluation) })) as TextsByNumber,
};

async function get(path: string, query: Record<string, string>): Promise<unknown> {
  const response = await fetch(`${path}?${new URLSearchParams(query).toString()}`);
  if (!response.ok) throw new Error(await response.text());
  return parse(await response.text());
}

async function unpack({ textContent }: Element): Promise<unknown> {
  const bytes = Uint8Array.from(atob(textContent), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return parse(await new Response(stream).text());
}

/** Parses JSON and escapes characters that could hide or reorder text, as in the terminal. */
function parse(json: string): unknown {
  return JSON.parse(json, (_key, value: unknown) =>
    typeof value === "string" ? escapeControlCharacters(value) : value,
  );
}
